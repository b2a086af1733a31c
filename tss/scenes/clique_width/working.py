"""The numbers behind a table, as they would be worked on paper. The trace holds only the rows that were kept."""

from dataclasses import replace
from itertools import accumulate, product
from operator import add

from tss.scenes.clique_width.part import Part
from tss.solvers.cliquewidth import Join, Leaf, Relabel, TracedRow


def dropped_rows(part: Part, step: int) -> list[TracedRow]:
    """The rows that were tried and not kept, as on the screen. The trace must hold all kept rows here and below."""
    node = part.nodes[step]
    if isinstance(node.operation, Leaf):
        promised = {row.promise for row in node.rows}
        choices = (promise for promise in (*range(part.trace.latency + 1), None) if promise not in promised)
        rows = [_created(part, node.operation, promise) for promise in choices]
    else:
        kept = {row.sources for row in node.rows}
        pairs = product(*(range(part.nodes[child].kept) for child in part.children[step]))
        rows = [_combined(part, step, sources) for sources in pairs if sources not in kept]
    return [trimmed(part, step, row) for row in rows]


def worked(part: Part, step: int, row: TracedRow) -> TracedRow:
    """What the operation makes of the row's promise or sources, before any offer is cut."""
    operation = part.nodes[step].operation
    if isinstance(operation, Leaf):
        return _created(part, operation, row.promise)
    return _combined(part, step, row.sources)


def trimmed(part: Part, step: int, row: TracedRow) -> TracedRow:
    """Without the offers that no neighbour to come can use. A label that is finished here keeps only its needs."""
    offers = {}
    for label, future in part.nodes[step].future.items():
        useful, pairs = part.useful(step, label), zip(row.offers[label], row.needs[label], strict=True)
        offers[label] = tuple(accumulate((min(offer, useful) * (need < future) for offer, need in pairs), max))
    return replace(row, offers=offers)


def _created(part: Part, leaf: Leaf, promise: int | None) -> TracedRow:
    rounds = range(1, part.trace.latency + 1)
    offers = tuple(int(promise is not None and promise < i) for i in rounds)
    needs = tuple(part.instance.thresholds[leaf.vertex] if promise and promise <= i else 0 for i in rounds)
    active = _counted(part, int(promise is not None))
    seeds = int(promise == 0 and leaf.vertex not in part.instance.given)
    return TracedRow(seeds, active, {leaf.label: offers}, {leaf.label: needs}, (), promise)


def _combined(part: Part, step: int, sources: tuple[int, ...]) -> TracedRow:
    operation, rows = part.nodes[step].operation, part.rows_below(step, sources)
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
    active = _counted(part, sum(row.active or 0 for row in rows))
    return TracedRow(sum(row.seeds for row in rows), active, offers, needs, sources, None)


def _counted(part: Part, active: int) -> int | None:
    if not part.instance.counts_active:
        return None
    enough = part.instance.needed_count
    return active if enough is None else min(active, enough)
