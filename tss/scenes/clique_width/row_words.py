"""One row in plain words: what it claims about named vertices, and how its numbers come about."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from tss.scenes.clique_width.part import Part
from tss.scenes.clique_width.working import worked
from tss.solvers.cliquewidth import Join, Leaf, Relabel, TracedRow
from tss.text.words import counted

_MOST_LABELS_TOLD = 2


def numbers(values: Sequence[int]) -> str:
    """A cell in a sentence, where it must not break across lines."""
    return str(values[0]) if len(values) == 1 else "(" + "\N{NO-BREAK SPACE}".join(map(str, values)) + ")"


def label_with_names(part: Part, step: int, label: int) -> str:
    return f"{label} ({part.names(part.members(step, label))})"


def reads(part: Part, step: int, row: TracedRow) -> str:
    """As in "c is a seed. If b is a seed, then a is active by round 1"."""
    promises = part.promises(step, row)
    given = [v for v, promise in promises.items() if promise == 0 and v in part.instance.given]

    def claim(when: int | None) -> str:
        vertices = [v for v, promise in promises.items() if promise == when and v not in given]
        state = "may stay inactive" if when is None else _are_active(len(vertices), when)
        return f"{part.names(vertices)} {state}" if vertices else ""

    turning = ", and ".join(filter(None, map(claim, range(1, part.trace.latency + 1))))
    conditions = [_condition(part, step, label, need, i) for label in row.needs for i, need in _rises(row.needs[label])]
    if conditions:
        turning = f"If {', and '.join(conditions)}, then {turning}"
    free = f"{part.names(given)} {'is' if len(given) == 1 else 'are'} given" if given else ""
    said = " ".join(f"{each}." for each in (free, claim(0), turning, claim(None)) if each)
    offers = []
    for label in row.offers:
        if rises := _rises(row.offers[label]):
            (first, count), *later = rises
            more = "".join(f", and {count} from round {i} on" for i, count in later)
            receivers = part.names(part.to_come[step][label])
            offers.append(f"{counted(count, 'active neighbour')} to {receivers} from round {first} on{more}")
    return said + (f" That offers {'; and '.join(offers)}." if offers else "")


def working(part: Part, step: int, row: TracedRow) -> str:
    operation, raw = part.nodes[step].operation, worked(part, step, row)
    if isinstance(operation, Leaf):
        return _leaf_words(part, operation.vertex, row.promise)
    below = part.rows_below(step, row.sources)
    if isinstance(operation, Join):
        return _join_words(part, step, operation, below[0], raw)
    if isinstance(operation, Relabel):
        return _relabel_words(operation, below[0], raw)
    return _union_words(below, raw)


def cuts(part: Part, step: int, row: TracedRow) -> Iterator[tuple[int, str, str]]:
    """Each label whose offer is less than its working gives, the kind of cut, and why."""
    raw = worked(part, step, row)
    for label, offers in row.offers.items():
        if offers == raw.offers[label]:
            continue
        receivers, useful = part.to_come[step][label], part.useful(step, label)
        names, causes = part.names(receivers), {}
        if max(raw.offers[label]) > useful:
            one = f"{names} has threshold {part.instance.thresholds[receivers[0]]}"
            alone = f"{one} and can use no more" if useful else f"{one}, so help changes nothing"
            causes["surplus"] = alone if len(receivers) == 1 else f"none of {names} can use more than {useful}"
        if offers != tuple(min(offer, useful) for offer in raw.offers[label]):
            when = next(i for i, need in enumerate(row.needs[label], 1) if need >= len(receivers))
            causes["late"] = (
                f"this row needs {names} to be active before round {when}, so help for {names} from then on is too late"
            )
        change = f"Label {label}'s offer is cut from {numbers(raw.offers[label])} to {numbers(offers)}"
        yield label, next(iter(causes)), f"{change}: {', and '.join(causes.values())}."


def _rises(values: Sequence[int]) -> list[tuple[int, int]]:
    """Each round in which the number grows, with the number."""
    return [(i, value) for i, (before, value) in enumerate(pairwise((0, *values)), 1) if value > before]


def _are_active(count: int, by_round: int) -> str:
    if by_round == 0:
        return "is a seed" if count == 1 else "are seeds"
    return f"{'is' if count == 1 else 'are'} active by round {by_round}"


def _condition(part: Part, step: int, label: int, need: int, when: int) -> str:
    helpers = part.to_come[step][label]
    if need > len(helpers) or not part.labels[step].keys().isdisjoint(helpers):
        members = part.members(step, label)
        gains = f"{part.names(members)} {'gains' if len(members) == 1 else 'each gain'}"
        return f"{gains} {counted(need, 'active neighbour')} before round {when}"
    state = _are_active(need, when - 1)
    if when == 1 and not part.instance.given.isdisjoint(helpers):
        state = f"{'is' if need == 1 else 'are'} active in round 0"
    return f"{f'at least {need} of ' if need < len(helpers) else ''}{part.names(helpers)} {state}"


def _leaf_words(part: Part, v: int, promise: int | None) -> str:
    name, threshold = part.name(v), part.instance.thresholds[v]
    from_the_start = "It is active from the start, so it needs 0 neighbours, and offers 1 active vertex: itself."
    if promise is None:
        return f"{name} may stay inactive, so it needs nothing and offers nothing."
    if promise == 0 and v in part.instance.given:
        return f"{name} is given, and costs nothing. {from_the_start}"
    if promise == 0:
        return f"{name} counts as 1 seed. {from_the_start}"
    needs = f"{name} has threshold {threshold}, so it needs {counted(threshold, 'active neighbour')}"
    if promise == part.trace.latency:
        return f"{needs} before round {promise}. That is the last round, too late to help anyone, so it offers 0."
    return f"{needs} before round {promise}. It can help from round {promise + 1} on, so there it offers 1."


def _join_words(part: Part, step: int, join: Join, before: TracedRow, after: TracedRow) -> str:
    sentences = []
    for a, b in ((join.a, join.b), (join.b, join.a)):
        if any(before.needs[a]):
            left = tuple(max(0, need - offer) for need, offer in zip(before.needs[a], before.offers[b], strict=True))
            carried = ", as a need carries over to later rounds" if left != after.needs[a] else ""
            sentences.append(
                f"Label {label_with_names(part, step, a)} needed {numbers(before.needs[a])}. It is joined to label "
                f"{label_with_names(part, step, b)}, which offers {numbers(before.offers[b])}, so it "
                f"{'still' if before.needs[a] == after.needs[a] else 'now'} needs {numbers(after.needs[a])}{carried}."
            )
    return " ".join(sentences) or f"Labels {join.a} and {join.b} needed nothing, so the new edges change no need."


def _relabel_words(relabel: Relabel, before: TracedRow, after: TracedRow) -> str:
    a, b = relabel.a, relabel.b
    if not before.offers.get(a):
        return "The row is copied unchanged."
    if b not in before.offers:
        return f"The numbers of label {a} move to label {b}."
    return _pooled_words(b, [(before, a), (before, b)], after)


def _union_words(rows: Sequence[TracedRow], after: TracedRow) -> str:
    left, right = rows
    said = [f"Seeds: {left.seeds} + {right.seeds} = {after.seeds}."]
    if left.active is not None and right.active is not None:
        total = left.active + right.active
        capped = f", but we stop at the count α = {after.active}" if total != after.active else ""
        said.append(f"Active vertices: {left.active} + {right.active} = {total}{capped}.")
    shared = [label for label in sorted(left.offers.keys() & right.offers) if left.offers[label]]
    said += [_pooled_words(label, [(left, label), (right, label)], after) for label in shared[:_MOST_LABELS_TOLD]]
    if any(after.offers.values()) and len(shared) < len(after.offers):
        said.append("A label that only one part has keeps its numbers.")
    return " ".join(said)


def _pooled_words(label: int, sides: Sequence[tuple[TracedRow, int]], after: TracedRow) -> str:
    offers = " + ".join(numbers(row.offers[own]) for row, own in sides)
    needs = " and ".join(numbers(row.needs[own]) for row, own in sides)
    return (
        f"Label {label} offers {offers} = {numbers(after.offers[label])}, "
        f"and needs the larger of {needs}, which is {numbers(after.needs[label])}."
    )
