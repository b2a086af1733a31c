"""The rules of a challenge: its task, the verdict on a set of seeds, and who was late and why."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.model.problem import Problem
from tss.model.process import activation_rounds, round_of_each
from tss.model.solution import Solution
from tss.scenes.spread.scene import SPREAD_LEGEND, spread_frames
from tss.scenes.spread.sentences import answer_sentence, subject, trial_sentence
from tss.stage.scene import Frame, LegendItem, Look, Scene, drawing
from tss.text.words import counted, listed, vertices

# Every click is judged in the server's own process, and nobody plays a larger graph by hand.
MOST_VERTICES = 300
MOST_EDGES = 3000
SUPERLATIVES = {"fewest-seeds": "smallest", "fewest-rounds": "fastest", "most-active": "best"}
COMPARISONS = {
    "fewest-seeds": ("No smaller set does.", "Fewer seeds can do it."),
    "fewest-rounds": ("No set within the budget is faster.", "It can be done in fewer rounds."),
    "most-active": ("No set within the budget reaches more.", "More can be reached."),
}
"""What a verdict says of a set that is best, and of one that is not."""
_REASONS_SHOWN = 3
_LEGEND = [*SPREAD_LEGEND, LegendItem(text="missed", look={"missed": True})]

Outcome = Literal["untried", "fails", "works", "unproved", "best"]
"""unproved: as good as the solver's answer, which is itself not proved best."""


@dataclass(frozen=True)
class Verdict:
    outcome: Outcome
    title: str
    sentence: str
    reasons: Sequence[str] = ()


def check_playable(instance: Instance) -> None:
    if not instance.names:
        raise InputError("The graph is empty, so there is nothing to pick.")
    if len(instance.names) > MOST_VERTICES or len(instance.edges) > MOST_EDGES:
        raise InputError(
            f"With {vertices(len(instance.names))} and {counted(len(instance.edges), 'edge')}, the graph is too large "
            f"to play by hand. A challenge has at most {MOST_VERTICES:,} vertices and {MOST_EDGES:,} edges."
        )


def task_sentence(problem: Problem) -> str:
    given = f" {subject(problem, problem.given)} active from the start." if problem.given else ""
    barred = f" {subject(problem, problem.barred)} barred from the seeds." if problem.barred else ""
    return f"{_aim(problem)}{given}{barred}"


def _aim(problem: Problem) -> str:
    within = " in any number of rounds" if problem.latency is None else f" within {counted(problem.latency, 'round')}"
    budget = f"at most {counted(problem.budget or 0, 'seed')}"
    if problem.seeks_reach:
        return f"With {budget}, activate as many as you can{within}."
    if problem.at_least is not None:
        target = f"any {vertices(problem.at_least)}"
    elif problem.required is None or len(problem.required) == problem.n:
        target = "every vertex"
    else:
        target = "every vertex with a solid border"
    if problem.seeks_rounds:
        return f"With {budget}, activate {target} in as few rounds as you can."
    cap = "" if problem.budget is None else f", and {problem.budget:,} at most"
    return f"Activate {target}{within}, with as few seeds as you can{cap}."


def judge(instance: Instance, seeds: Sequence[int], best: Solution[int] | None) -> Verdict:
    """Give the verdict on ``seeds``, for Challenge and for marking a sheet.

    ``best`` is the solver's answer, or None while there is none. Only its proved bound makes a set best.
    """
    problem = instance.problem()
    rounds = problem.replay(seeds)
    value = problem.value_of(rounds)
    if best is not None and best.status == "infeasible":
        reasons = _reasons(instance, rounds) if seeds else []
        return Verdict("fails", "This one cannot be done", answer_sentence(problem, best), reasons)
    proved = value is not None and best is not None and value == best.bound
    if not seeds and not proved:
        return Verdict("untried", "Your move", "Click a vertex to make it a seed. Click it again to take it back.")
    did = trial_sentence(problem, rounds) if seeds else "No seed is needed."
    if value is None:
        over = problem.budget is not None and len(seeds) > problem.budget
        return Verdict("fails", "Over budget" if over else "Not yet", did, _reasons(instance, rounds))
    unbeaten, beaten = COMPARISONS[problem.goal]
    if proved:
        return Verdict("best", "Solved", f"{did} {unbeaten}" if seeds else did)
    if best is None or best.value is None:
        return Verdict("works", "It works", f"{did} Whether any set does better is not known yet.")
    if problem.is_better(best.value, value):
        title = "Not the most yet" if problem.seeks_reach else f"It works, but is not {SUPERLATIVES[problem.goal]}"
        return Verdict("works", title, f"{did} {beaten}", _reasons(instance, rounds))
    title = "Level with the solver" if value == best.value else "Better than the solver"
    return Verdict("unproved", title, f"{did} The solver found nothing better, but has no proof that nothing is.")


def challenge_scene(instance: Instance, seeds: Sequence[int], hinted: int | None = None) -> Scene:
    problem = instance.problem()
    rounds = problem.replay(seeds)
    untouched = rounds == [[]]
    frames = [Frame(label="No seeds", caption="", marks={})] if untouched else spread_frames(instance, rounds)
    if hinted is not None:
        for frame in frames:
            # The ring of the newest round would compete with the hint.
            frame["marks"] = {v: look for v, look in frame["marks"].items() if "ring" not in look}
            frame["marks"][hinted] = frame["marks"].get(hinted, Look()) | Look(ring="mark")
    network = drawing(replace(instance, root=None), instance.positions)
    return Scene(title=task_sentence(problem), network=network, frames=frames, table=None, legend=_LEGEND)


def _reasons(instance: Instance, rounds: Sequence[Sequence[int]]) -> list[str]:
    """Why vertices that count were left out, the nearest misses first."""
    problem = instance.problem()
    if not problem.seeks_reach and problem.round_met(rounds) is not None:
        if not problem.seeks_rounds or len(rounds) == 1:
            return []
        last = [instance.names[v] for v in sorted(rounds[-1]) if _counts(instance, v)]
        return [f"Last to turn active, in round {len(rounds) - 1}: {listed(last)}."]
    in_time = {v for reached in rounds for v in reached}
    round_of = round_of_each(problem.n, activation_rounds(problem.network, problem.thresholds, rounds[0], None))
    missed = [v for v in range(problem.n) if v not in in_time and _counts(instance, v)]
    missed.sort(key=lambda v: (round_of[v] or problem.n + 1, in_time.isdisjoint(problem.network.adjacency[v])))
    reasons = []
    if missed and (obstacle := _obstacle(instance, missed[0], round_of)) is not None and obstacle not in missed:
        ends = f"The spread towards {instance.names[missed[0]]} stops at {instance.names[obstacle]}."
        reasons.append(f"{ends} {_reason(instance, obstacle, round_of)}")
    room = _REASONS_SHOWN - len(reasons)
    shown = missed if len(missed) <= room else missed[: room - 1]
    reasons += [_reason(instance, v, round_of) for v in shown]
    if rest := missed[len(shown) :]:
        reasons.append(f"Also missed: {listed([instance.names[v] for v in rest], 8)}.")
    return reasons


def _obstacle(instance: Instance, missed: int, round_of: Sequence[int | None]) -> int | None:
    """The nearest vertex to ``missed`` at which the spread ends for good. It need not be in A."""
    if round_of[missed] is not None or instance.thresholds[missed] > instance.network.degrees[missed]:
        return None
    queue, seen = [missed], {missed}
    for v in queue:
        around = instance.network.adjacency[v]
        if any(round_of[u] is not None for u in around):
            return v
        queue += [u for u in around if u not in seen]
        seen.update(around)
    return None


def _counts(instance: Instance, v: int) -> bool:
    return instance.counts_active or instance.is_required(v)


def _reason(instance: Instance, v: int, round_of: Sequence[int | None]) -> str:
    """``round_of`` is the process left to run with no limit."""
    name, threshold, around = instance.names[v], instance.thresholds[v], instance.network.adjacency[v]
    needs = counted(threshold, "active neighbour")

    def helpers(before: int) -> str:
        names = [instance.names[u] for u in around if (turned := round_of[u]) is not None and turned < before]
        return f"only {len(names)}, from {listed(names, 4)}" if names else "none"

    if threshold > len(around) and v not in instance.barred:
        return f"{name} must be a seed: it needs {needs}, and has {counted(len(around), 'neighbour')} in all."
    if round_of[v] is None or instance.latency is None:
        return f"{name} never turns active: it needs {needs} and gets {helpers(len(round_of) + 1)}."
    late = f"{name} is late: it would turn active in round {round_of[v]}."
    if not instance.latency:
        return f"{late} With a round limit of 0, only seeds are in time."
    return f"{late} It needed {needs} by round {instance.latency - 1}, and had {helpers(instance.latency)}."
