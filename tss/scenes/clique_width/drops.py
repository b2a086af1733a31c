"""Which rule dropped a row, told in the numbers of its table."""

from operator import ge, le
from typing import NamedTuple

from tss.scenes.clique_width.part import Part
from tss.scenes.clique_width.row_words import label_with_names, numbers
from tss.solvers.cliquewidth import TracedRow
from tss.text.words import counted, listed, vertices


class Drop(NamedTuple):
    rule: str
    """A key of ``glossary.RULES``."""
    verdict: str
    """Fits in a cell."""
    reason: str


def why_dropped(part: Part, step: int, row: TracedRow) -> Drop:
    """The first rule that applies to one of ``dropped_rows``."""
    for rule in (_given_or_barred, _required, _needs_too_much, _dominated, _over_the_limit, _short, _too_many_seeds):
        if drop := rule(part, step, row):
            return drop
    raise RuntimeError(f"No rule drops {row} at step {step + 1}.")


def limits(part: Part, step: int) -> str:
    """What the rules compare a row with, where its table does not show that."""
    bounds, instance, said = part.nodes[step].bounds, part.instance, []
    if bounds is None:
        return ""
    if bounds.most_seeds < len(instance.names) or bounds.most_seeds == instance.budget:
        source = "the budget β" if bounds.most_seeds == instance.budget else "a quick guess already does that well"
        others = f", and other parts use at least {bounds.seeds_elsewhere}" if bounds.seeds_elsewhere else ""
        said.append(f"The answer may have at most {counted(bounds.most_seeds, 'seed')} ({source}){others}.")
    if bounds.least_active > 0:
        source = "a quick guess already does that well" if instance.seeks_reach else "the count α"
        outside = vertices(len(instance.names) - part.nodes[step].size)
        said.append(f"We must activate {vertices(bounds.least_active)} ({source}). This part leaves out {outside}.")
    return " ".join(said)


def _given_or_barred(part: Part, step: int, row: TracedRow) -> Drop | None:
    v = part.vertex(step)
    if v is not None and v in part.instance.given and row.promise != 0:
        return Drop("given", "it is given", f"{part.name(v)} is given, so it is active in round 0 and costs nothing.")
    if v is not None and v in part.instance.barred and row.promise == 0:
        return Drop("barred", "it is barred", f"{part.name(v)} is barred, so it may not be a seed.")
    return None


def _required(part: Part, step: int, row: TracedRow) -> Drop | None:
    v = part.vertex(step)
    if v is None or row.promise is not None or row.active is not None or not part.instance.is_required(v):
        return None
    return Drop("required", "must turn active", f"{part.name(v)} is in the required set A, so it must turn active.")


def _needs_too_much(part: Part, step: int, row: TracedRow) -> Drop | None:
    for label, needs in row.needs.items():
        need, future = max(needs, default=0), len(part.to_come[step][label])
        if need > future:
            has = f"Label {label_with_names(part, step, label)} needs {counted(need, 'active neighbour')}"
            return Drop("needy", "needs too much", f"{has}, but later steps bring it {future}.")
    return None


def _dominated(part: Part, step: int, row: TracedRow) -> Drop | None:
    for number, kept in enumerate(part.nodes[step].rows, 1):
        if not (
            kept.seeds <= row.seeds
            and (kept.active or 0) >= (row.active or 0)
            and all(all(map(le, kept.needs[label], row.needs[label])) for label in kept.needs)
            and all(all(map(ge, kept.offers[label], row.offers[label])) for label in kept.offers)
        ):
            continue
        pairs: list[tuple[str, tuple[int, ...], tuple[int, ...]]] = [("fewer seeds", (kept.seeds,), (row.seeds,))]
        pairs.append(("more active vertices", (kept.active or 0,), (row.active or 0,)))
        for label in kept.offers:
            pairs.append((f"a larger offer for label {label}", kept.offers[label], row.offers[label]))
            pairs.append((f"a smaller need for label {label}", kept.needs[label], row.needs[label]))
        gains = [f"{gain} ({numbers(one)} against {numbers(other)})" for gain, one, other in pairs if one != other]
        if not gains:
            return Drop("beaten", f"same as row {number}", f"Row {number} has the same numbers, and one is enough.")
        return Drop("beaten", f"row {number} beats it", f"Row {number} has {listed(gains)}, and is worse in no column.")
    return None


def _over_the_limit(part: Part, step: int, row: TracedRow) -> Drop | None:
    bounds = part.nodes[step].bounds
    assert bounds is not None
    has, limit = f"It has {counted(row.seeds, 'seed')}", f"more than the limit of {bounds.most_seeds}."
    if row.seeds > bounds.most_seeds:
        return Drop("limit", "over the limit", f"{has}, {limit}")
    given = len(part.instance.given)
    helpers = max((needs[0] for needs in row.needs.values() if needs), default=0) - given
    early = f"seeds and the {given} given" if given else "seeds"
    for more, cause in (
        (bounds.seeds_elsewhere, f"other parts use at least {bounds.seeds_elsewhere}"),
        (helpers, f"needs {helpers} more, as only {early} can help in round 1"),
    ):
        if row.seeds + more > bounds.most_seeds:
            return Drop("limit", "over the limit", f"{has}, and {cause}: {row.seeds} + {more} is {limit}")
    return None


def _short(part: Part, step: int, row: TracedRow) -> Drop | None:
    bounds, outside = part.nodes[step].bounds, len(part.instance.names) - part.nodes[step].size
    assert bounds is not None
    if row.active is None or row.active + outside >= bounds.least_active:
        return None
    reason = (
        f"It activates {vertices(row.active)}. Even with every vertex outside this part, that makes only "
        f"{row.active} + {outside}, and we need {bounds.least_active}."
    )
    return Drop("short", "too few active", reason)


def _too_many_seeds(part: Part, step: int, row: TracedRow) -> Drop | None:
    node = part.nodes[step]
    helpers = {v for each in part.to_come[step].values() for v in each}
    if row.active is not None or not node.rows or row.seeds <= node.rows[0].seeds + len(helpers):
        return None
    cheapest = node.rows[0].seeds
    total = f"{cheapest} + {len(helpers)} is less than {row.seeds}"
    sure = f", and is sure to work if we also seed every neighbour to come ({part.names(helpers) or 'there is none'})"
    reason = f"It has {counted(row.seeds, 'seed')}. Row 1 has {cheapest}{sure}: {total}."
    return Drop("dear", "too many seeds", reason)
