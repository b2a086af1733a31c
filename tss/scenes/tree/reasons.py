"""Why the tree algorithm does what it does at one vertex, in words and with the real numbers."""

from collections.abc import Mapping, Sequence
from math import inf

from tss.model.instance import Instance
from tss.solvers.tree import Case, TreeStep
from tss.stage.narration import Narration
from tss.text.marked import marked
from tss.text.words import counted, first_of, listed, number_text

_MOST_LISTED = 4


def marked_list(instance: Instance, vertices: Sequence[int]) -> str:
    return listed([marked(instance.names[v]) for v in vertices], _MOST_LISTED)


def deadline_of(instance: Instance, step: TreeStep) -> float:
    """The paper's τ. With no round limit the solver counts from n, which admits the same children to Act."""
    return inf if instance.latency is None else instance.latency - step.max_path


class Reasons:
    """The sentences about one row of the trace. ``steps`` holds every vertex's row."""

    def __init__(self, instance: Instance, steps: Mapping[int, TreeStep], v: int) -> None:
        self.instance, self.steps, self.step = instance, steps, steps[v]
        self.name = marked(instance.names[v])
        self.deadline = deadline_of(instance, self.step)
        self.chain = [v]
        """From v down to the farthest descendant that waits for it."""
        while (above := steps[self.chain[-1]]).max_path:
            self.chain.append(next(u for u in above.children if steps[u].path == above.max_path - 1))
        self.child_rounds = sorted(steps[u].round for u in self.step.children)
        t = self.step.threshold
        self.unseeded_round = 1 if t == 0 else inf if t > len(self.child_rounds) else 1 + self.child_rounds[t - 1]
        """round(v) before the decision, which sets a seed's to 0."""

    def of_deadline(self) -> Narration:
        name, length, latency = self.name, self.step.max_path, self.instance.latency
        limit, deadline = "∞" if latency is None else latency, number_text(self.deadline)
        largest = number_text(length - 1) if length else "(−1)"
        heading = f"{name}: maxPath = 1 + {largest} = {length}, so deadline = {limit} − {length} = {deadline}"
        if not length:
            start = f"No child waits for {name}: each has path −1, which means “not waiting”."
            end = (
                "With no round limit, it has no deadline." if latency is None else f"It has until round λ = {latency}."
            )
            return Narration(heading, f"{start} {end}")
        links = [marked(self.instance.names[u]) for u in self.chain]
        chain = " → ".join(links if len(links) <= 5 else [*links[:2], "…", links[-1]])
        start = (
            f"The longest chain that waits for {name} is {chain}. It has {counted(length, 'link')}: that is maxPath."
        )
        if latency is None:
            return Narration(heading, f"{start} With no round limit, the chain may take as long as it likes.")
        return Narration(
            heading,
            f"{start} Each link takes a round, and {links[-1]} is due by round {latency}. "
            f"So {name} must be active by round {deadline}.",
        )

    def of_act(self) -> Narration:
        step, name = self.step, self.name
        heading = f"{name}: Act = {self._act_set()}"
        if self.deadline == 0:
            return Narration(
                heading, f"The deadline of {name} is round 0. No round comes before it, so no child can help."
            )
        when = "" if self.deadline == inf else f", and before its deadline, round {self.deadline}"
        parts = [f"Act lists the children that can help {name}: they turn active without its help{when}."]
        in_time = set(step.act)
        late = [u for u in step.children if u not in in_time]
        for title, group in (("Can help", step.act), ("Cannot", late)):
            if group:
                parts.append(f"{title}: {self._with_rounds(group)}.")
        return Narration(heading, " ".join(parts))

    def of_round(self) -> Narration:
        name, t, rounds = self.name, self.step.threshold, self.child_rounds
        own = number_text(self.unseeded_round)
        heading = f"{name}: round = {own}"
        if t == 0:
            return Narration(heading, f"{name} has threshold 0, so it turns active in round 1 with no help at all.")
        start = f"When do its children alone activate {name}? It needs {t:,} of them"
        never = "So that never happens, which we write as round ∞."
        if t > len(rounds):
            return Narration(heading, f"{start}, but has only {counted(len(rounds), 'child', 'children')}. {never}")
        last = number_text(rounds[t - 1])
        if len(rounds) == 1:
            found = f"{start}, and its only child has round {last}."
        else:
            values = listed([number_text(value) for value in rounds], 8)
            found = f"{start}. Their rounds are {values}, and the {_ordinal(t)}smallest is {last}."
        if self.unseeded_round == inf:
            return Narration(heading, f"{found} {never}")
        return Narration(f"{name}: round = 1 + {last} = {own}", f"{found} So {name} can follow in round {own}.")

    def of_decision(self, parent_was_needed: bool) -> Narration:
        """``parent_was_needed`` says whether the parent was in A′ before this step."""
        heading, why = self._decision(parent_was_needed)
        if self.step.children:
            return Narration(heading, why)
        never = ", round ∞" if self.unseeded_round == inf else ""
        start = f"{self.name} has no child to wait for it (maxPath 0) or help it (Act ∅{never})."
        return Narration(heading, f"{start} {why}")

    def _decision(self, parent_was_needed: bool) -> Narration:
        step, name = self.step, self.name
        subject = name if step.children else "It"
        if step.case == "given":
            return Narration(f"{name} is given", f"{subject} is active in round 0 at no cost, so its round is 0.")
        if step.case == "unneeded":
            why = f"{subject} is not in A and no child waits for it, so it need not turn active: it is not in A′."
            return Narration(f"{name} is not needed", f"{why} {self._free_round()}")
        if step.case == "b":
            return Narration(f"{name} is a seed: no time is left", self._no_time())
        due = f"{subject} must be active {_by(self.deadline)}"
        if step.threshold == 0:
            why = f"{due}. Its threshold is 0, so it turns active in round 1 with no help and no seed."
            return Narration(f"{name} turns active by itself", why)
        start = f"{due} and needs {counted(step.threshold, 'active neighbour')}"
        if step.case == "children":
            why = f"{start}. {self._in_time()}, which is enough. So {name} is active by round {step.round} at no cost."
            return Narration(f"{name} is activated by its children", why)
        if step.case == "a":
            joint = f". {self._in_time()}, and" if step.children else ", but"
            why = f"{start}{joint} {self._parent_is_too_little()}. So {name} is a seed, with round 0."
            return Narration(f"{name} is a seed: too few neighbours can help", why)
        assert step.parent is not None
        parent = marked(self.instance.names[step.parent])
        if step.children:
            start += f". {self._in_time()}, so it is one short"
        joins = "is in A′ already" if parent_was_needed else "is now needed: it joins A′"
        return Narration(
            f"{name} waits for its parent",
            f"{start}. Its parent {parent} can be that one, if active {_by(self.deadline - 1)}. "
            f"So {name} waits, and hands up its maxPath as path = {step.path}. {parent} {joins}.",
        )

    def question(self) -> Narration:
        """All that the decision depends on, in the same words whatever the decision is."""
        step = self.step
        facts = (
            f"It is {'in' if step.needed else 'not in'} A′, with deadline {number_text(self.deadline)} and threshold "
            f"{step.threshold:,}. Children that can help: {self._act_set() if step.act else 'none'}. "
            f"It has {'no' if step.parent is None else 'a'} parent."
        )
        return Narration(f"What happens to {self.name}?", facts)

    def objections(self) -> dict[Case, str]:
        """What is wrong with each wrong prediction. Where both reasons for a seed hold, neither is wrong."""
        step, name = self.step, self.name
        if not step.needed:
            return dict.fromkeys(("a", "b", "c", "children"), f"{name} is not in A′, so it need not turn active.")
        t, have = step.threshold, len(step.act)
        count = f"It needs {t:,}, and {counted(have, 'child', 'children')} can help"
        found: dict[Case, str] = {"unneeded": f"{name} is in A′, so it must turn active."}
        if self.deadline == 0:
            found["c"] = found["children"] = "Its deadline is round 0, and only a seed is active that early."
            if not self._too_few():
                found["a"] = "It has enough neighbours. What it lacks is time."
            return found
        found["b"] = f"There is time: its deadline is {number_text(self.deadline)}, not 0."
        if have >= t:
            found["a"] = found["c"] = f"{count}: nothing is missing."
            return found
        found["children"] = f"{count}."
        if step.case == "c":
            found["a"] = f"With its parent, {name} has enough."
        else:
            short = f"It lacks {t - have:,} neighbours, and its parent is only one."
            found["c"] = "A root has no parent to wait for." if step.parent is None else short
        return found

    def _too_few(self) -> bool:
        return len(self.step.act) + (self.step.parent is not None) < self.step.threshold

    def _parent_is_too_little(self) -> str:
        if self.step.parent is None:
            return "as a root it has no parent to help"
        return f"even with its parent it has only {len(self.step.act) + 1:,}"

    def _in_time(self) -> str:
        act = self.step.act
        when = "without its help" if self.deadline == inf else "in time"
        if not act:
            return f"No child is active {when}"
        names = marked_list(self.instance, act)
        if len(act) == 1:
            return f"Its child {names} is active {when}"
        return f"{len(act):,} children ({names}) are active {when}"

    def _no_time(self) -> str:
        name, step = self.name, self.step
        start = f"{name if step.children else 'It'} is in A, and λ is 0."
        if step.max_path:
            links, end = counted(step.max_path, "link"), marked(self.instance.names[self.chain[-1]])
            start = f"The chain from {name} down to {end} has {links}. A link takes a round, and λ is {step.max_path}."
        why = f"{start} So {name} must be active in round 0, and only a seed is."
        if not self._too_few():
            return why
        needs = counted(step.threshold, "neighbour")
        too_few = f"it needs {needs}, no child can help, and {self._parent_is_too_little()}"
        return f"{why} Its neighbours are too few as well: {too_few}."

    def _free_round(self) -> str:
        own, latency = self.step.round, self.instance.latency
        if own == inf or (latency is not None and own > latency):
            return "Its path is −1, which means “not waiting”."
        return f"It is active by round {own} all the same, at no cost."

    def _act_set(self) -> str:
        names = [marked(self.instance.names[u]) for u in self.step.act]
        return "{" + first_of(names, _MOST_LISTED) + "}" if names else "∅"

    def _with_rounds(self, children: Sequence[int]) -> str:
        names = self.instance.names
        entries = [f"{marked(names[u])} (round {number_text(self.steps[u].round)})" for u in children]
        return listed(entries, _MOST_LISTED)


def _by(round_number: float) -> str:
    return "at some point" if round_number == inf else f"by round {round_number}"


def _ordinal(number: int) -> str:
    """The word before "smallest", with its space."""
    suffix = "th" if 11 <= number % 100 <= 13 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return "" if number == 1 else f"{number:,}{suffix} "
