"""How one outcome differs from another, in plain text."""

from collections.abc import Sequence

from tss.model.instance import Instance
from tss.scenes.compare.outcome import Outcome, counterparts
from tss.scenes.spread.sentences import value_text
from tss.text.words import counted, listed, vertices

_NAMES_IN_A_LINE, _NAMES_IN_A_CAPTION = 4, 8


def change_sentence(before: Outcome, after: Outcome) -> str:
    """Say what became of the value and of the seeds, as in "Was 5 seeds, now 4. v3 is no longer needed."."""
    return f"{_value_change(before, after)} {_seed_change(before, after)}".strip()


def heading(label: str, outcome: Outcome, other: Instance) -> str:
    """The outcome's size, and those of its settings that ``other`` does not share."""
    size = counted(len(outcome.seeds), "seed") if outcome.rounds else "no answer"
    theirs = _settings(other)
    return ", ".join([f"{label}: {size}", *(text for text in _settings(outcome.instance) if text not in theirs)])


def round_sentence(label: str, outcome: Outcome, number: int) -> str:
    """Where one side stands in a round, which may be past its last."""
    names, rounds = outcome.instance.names, outcome.rounds
    if not rounds:
        return f"{label}: no answer."
    if not number:
        seeds = listed([names[v] for v in outcome.seeds], _NAMES_IN_A_CAPTION)
        return f"{label}: starts from {seeds or 'no seed'}."
    active = f"{sum(map(len, rounds[: number + 1])):,} of {len(names):,} active"
    if number >= len(rounds):
        return f"{label}: {active}, ended in round {len(rounds) - 1:,}."
    return f"{label}: {active}, {len(rounds[number]):,} of them new."


def round_change(before: int | None, after: int | None) -> str:
    """What became of the round in which a vertex turns active. None is never."""
    if before == after:
        return ""
    if before is None or after is None:
        return "now reached" if before is None else "not reached"
    return f"{abs(after - before):,} {'earlier' if after < before else 'later'}"


def _settings(instance: Instance) -> list[str]:
    limit, budget = instance.round_limit, instance.budget
    rule = [] if len(instance.own_thresholds) == len(instance.names) else [f"t = {instance.rule}"]
    return [*rule, f"λ = {'∞' if limit is None else limit}", "no budget" if budget is None else f"β = {budget:,}"]


def _value(outcome: Outcome) -> str:
    solution = outcome.solution
    if solution is None:
        return f"{vertices(outcome.active)} active after {counted(len(outcome.rounds) - 1, 'round')}"
    if solution.value is None:
        return "impossible" if solution.status == "infeasible" else "unanswered"
    text = value_text(outcome.instance.problem(), solution.value)
    text += " active" if outcome.instance.seeks_reach else ""
    return text if solution.status == "optimal" else f"{text} (not proved best)"


def _value_change(before: Outcome, after: Outcome) -> str:
    was, now = _value(before), _value(after)
    if was == now:
        return f"Still {now}."
    first, second = before.solution, after.solution
    if first and second and first.status == second.status == "optimal" and before.instance.goal == after.instance.goal:
        now = f"{second.value:,}"
    return f"Was {was}, now {now}."


def _seed_change(before: Outcome, after: Outcome) -> str:
    if not before.rounds or not after.rounds:
        return ""
    same = counterparts(before.instance, after.instance)
    earlier, later = {same.get(v) for v in before.seeds}, set(after.seeds)
    gone = [before.instance.names[v] for v in before.seeds if same.get(v) not in later]
    new = [after.instance.names[v] for v in after.seeds if v not in earlier]
    if not gone and not new:
        return f"The same {'seed' if len(later) == 1 else 'seeds'}." if later else ""
    # A solver may pick another set for no reason, and a class would look for one.
    if None not in earlier and _is_as_good(after, [v for v in earlier if v is not None]):
        return "The solver picked another set, but the earlier one is as good."
    if not new:
        return _phrase(gone, "is", "are") + (" no longer needed." if after.solution else " no longer picked.")
    if not gone:
        return f"{_phrase(new, 'joins', 'join')} the seeds."
    return f"{_phrase(new, 'replaces', 'replace')} {listed(gone, _NAMES_IN_A_LINE)}."


def _is_as_good(outcome: Outcome, seeds: Sequence[int]) -> bool:
    if outcome.solution is None or not outcome.instance.given.isdisjoint(seeds):
        return False
    problem = outcome.instance.problem()
    return problem.value_of(problem.replay(seeds)) == outcome.solution.value


def _phrase(names: Sequence[str], singular: str, plural: str) -> str:
    one = len(names) == 1
    lead = ("Vertex " if one else "Vertices ") if names[0][0].isdigit() else ""  # or "now 8. 3 replaces" reads as 8.3
    return f"{lead}{listed(names, _NAMES_IN_A_LINE)} {singular if one else plural}"
