"""The working behind a table, as it would be done on paper. The trace holds only the rows that were kept."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate, product
from operator import add, ge, le

from tss.model.words import counted
from tss.solvers.cliquewidth import Join, Leaf, Relabel, TracedRow
from tss.stage.width.part import Part

_MOST_TRIED = 36
_MOST_LABELS_TOLD = 2


def dropped_rows(part: Part, step: int) -> list[TracedRow]:
    """The candidates that were not kept, where they are few and every row behind them is known."""
    node = part.nodes[step]
    below = [part.nodes[child] for child in part.children[step]]
    if not 0 < node.tried <= _MOST_TRIED or any(len(each.rows) < each.kept for each in (node, *below)):
        return []
    if isinstance(node.operation, Leaf):
        choices = [*range(part.trace.latency + 1), None]
        promised = {row.promise for row in node.rows}
        return [_created(part, node.operation, promise) for promise in choices if promise not in promised]
    kept = {row.sources for row in node.rows}
    pairs = product(*(range(len(child.rows)) for child in below))
    return [worked(part, step, sources) for sources in pairs if sources not in kept]


def worked(part: Part, step: int, sources: tuple[int, ...]) -> TracedRow:
    """What an operation makes of these rows of its children, before anything is forgotten."""
    operation, problem = part.nodes[step].operation, part.instance.problem()
    rows = _rows_below(part, step, sources)
    offers: dict[int, tuple[int, ...]] = {}
    needs: dict[int, tuple[int, ...]] = {}
    zeros = (0,) * part.trace.latency
    for row in rows:
        for label in row.offers:
            target = operation.b if isinstance(operation, Relabel) and label == operation.a else label
            offers[target] = tuple(map(add, offers.get(target, zeros), row.offers[label]))
            needs[target] = tuple(map(max, needs.get(target, zeros), row.needs[label]))
    if isinstance(operation, Join):
        for helped, helper in ((operation.a, operation.b), (operation.b, operation.a)):
            left = (max(0, need - offer) for need, offer in zip(needs[helped], offers[helper], strict=True))
            needs[helped] = tuple(accumulate(left, max))
    active = None if rows[0].active is None else sum(row.active or 0 for row in rows)
    if active is not None and not problem.seeks_reach:
        active = min(active, problem.at_least or 0)
    return TracedRow(sum(row.seeds for row in rows), active, offers, needs, sources, None)


def trimmed(part: Part, step: int, row: TracedRow) -> TracedRow:
    """Without the finished labels, and without the offers that no future neighbour can use."""
    future, useful = part.nodes[step].future, part.useful[step]
    offers = {}
    for label in future:
        pairs = zip(row.offers[label], row.needs[label], strict=True)
        offers[label] = tuple(accumulate((min(o, useful[label]) * (n < future[label]) for o, n in pairs), max))
    return replace(row, offers=offers, needs={label: row.needs[label] for label in future})


def objection(part: Part, step: int, row: TracedRow) -> tuple[str, str]:
    """Why a candidate was dropped: in a few words, and as a sentence."""
    node, v = part.nodes[step], part.vertex(step)
    if v is not None and row.promise is None and row.active is None and part.instance.is_required(v):
        return "is in A", f"{part.name(v)} is in A, so it must turn active."
    for label, needs in row.needs.items():
        most, future = max(needs, default=0), node.future.get(label, 0)
        if most > future:
            gets = f"only {future:,} more" if future else "no more"
            return "needs too much", f"Label {label} needs {counted(most, 'active neighbour')}, but gets {gets}."
    rival = trimmed(part, step, row)
    for number, kept in enumerate(node.rows, 1):
        if _as_good(kept, rival):
            usable = " that can be used" if any(rival.offers[a] != row.offers[a] for a in rival.offers) else ""
            active = "" if row.active is None else ", no fewer active"
            reason = f"Row {number} has no more seeds{active}, no larger need and no smaller offer{usable}."
            return f"row {number} is as good", reason
    if row.active is None:
        return "too many seeds", "Its seeds, with any that it forces elsewhere, are too many for a best answer."
    return "cannot be best", "It uses too many seeds, or leaves too many vertices inactive, for a best answer."


def working(part: Part, step: int, row: TracedRow) -> str:
    """How a row's numbers come about."""
    operation = part.nodes[step].operation
    if isinstance(operation, Leaf):
        raw, said = _created(part, operation, row.promise), _promise_words(part, operation.vertex, row.promise)
    else:
        raw, rows = worked(part, step, row.sources), _rows_below(part, step, row.sources)
        if isinstance(operation, Join):
            said = _join_words(operation, rows[0], raw) if part.trace.latency else "With λ = 0, edges change nothing."
        elif isinstance(operation, Relabel):
            said = _relabel_words(operation, rows[0], raw)
        else:
            said = _union_words(rows, raw)
    cut = [label for label in row.offers if row.offers[label] != raw.offers[label]]
    if cut:
        label = cut[0]
        before, after = _vector(raw.offers[label]), _vector(row.offers[label])
        said += f" Label {label}'s offer {before} is cut to {after}: no future neighbour can use more."
    return said


def _vector(values: Iterable[int]) -> str:
    """In a sentence, where it must not break across lines."""
    return "(" + "\N{NO-BREAK SPACE}".join(map(str, values)) + ")"


def _rows_below(part: Part, step: int, sources: Sequence[int]) -> list[TracedRow]:
    return [part.nodes[child].rows[source] for child, source in zip(part.children[step], sources, strict=True)]


def _created(part: Part, leaf: Leaf, promise: int | None) -> TracedRow:
    instance, rounds = part.instance, range(1, part.trace.latency + 1)
    offers = tuple(int(promise is not None and promise < i) for i in rounds)
    needs = tuple(instance.thresholds[leaf.vertex] if promise and promise <= i else 0 for i in rounds)
    active: int | None = int(promise is not None)
    if not instance.seeks_reach:
        active = None if instance.at_least is None else min(int(promise is not None), instance.at_least)
    return TracedRow(int(promise == 0), active, {leaf.label: offers}, {leaf.label: needs}, (), promise)


def _as_good(row: TracedRow, rival: TracedRow) -> bool:
    return (
        row.seeds <= rival.seeds
        and (row.active or 0) >= (rival.active or 0)
        and all(all(map(le, row.needs[label], rival.needs[label])) for label in row.needs)
        and all(all(map(ge, row.offers[label], rival.offers[label])) for label in row.offers)
    )


def _promise_words(part: Part, v: int, promise: int | None) -> str:
    name = part.name(v)
    if promise is None:
        return f"{name} is promised no round, so it needs nothing and offers nothing."
    if promise == 0:
        return f"{name} is a seed: it costs 1, needs nothing and is on offer in every round."
    needed = counted(part.instance.thresholds[v], "active neighbour")
    later = f", and is on offer from round {promise + 1}" if promise < part.trace.latency else ""
    return f"{name} is promised round {promise}: it needs {needed} before then{later}."


def _join_words(join: Join, before: TracedRow, after: TracedRow) -> str:
    sentences = [
        f"Label {a}: need {_vector(before.needs[a])} less offer {_vector(before.offers[b])} "
        f"leaves {_vector(after.needs[a])}."
        for a, b in ((join.a, join.b), (join.b, join.a))
        if any(before.needs[a])
    ]
    return " ".join(sentences) or f"Labels {join.a} and {join.b} need nothing, so the new edges take nothing off."


def _relabel_words(relabel: Relabel, before: TracedRow, after: TracedRow) -> str:
    a, b = relabel.a, relabel.b
    if not before.offers.get(a):
        return "The row is copied unchanged."
    if b not in before.offers:
        return f"The numbers of label {a} move to label {b}."
    return _pooled_words(b, [(before, a), (before, b)], after)


def _union_words(rows: Sequence[TracedRow], after: TracedRow) -> str:
    left, right = rows
    shared = [label for label in sorted(left.offers.keys() & right.offers) if left.offers[label]]
    pooled = [_pooled_words(label, [(left, label), (right, label)], after) for label in shared[:_MOST_LABELS_TOLD]]
    copied = "A label that only one side has is copied." if any(after.offers.values()) else ""
    return f"Seeds: {left.seeds} + {right.seeds} = {after.seeds}. {' '.join(pooled) or copied}".strip()


def _pooled_words(label: int, sides: Sequence[tuple[TracedRow, int]], after: TracedRow) -> str:
    offers = " + ".join(_vector(row.offers[own]) for row, own in sides)
    needs = ", ".join(_vector(row.needs[own]) for row, own in sides)
    return (
        f"Label {label} offers {offers} = {_vector(after.offers[label])}, "
        f"and needs max({needs}) = {_vector(after.needs[label])}."
    )
