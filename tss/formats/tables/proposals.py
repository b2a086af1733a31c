"""The plausible readings in which cells name vertices. ``lists`` weighs them."""

import math
from collections.abc import Iterator
from itertools import combinations, pairwise

from tss.formats.tables.columns import Column
from tss.formats.tables.frames import Frame
from tss.formats.tables.headings import are_kin, is_detail, plain, terms
from tss.formats.tables.overlap import MOST_COMPARED, Overlap, likeness
from tss.formats.tables.plan import Plan
from tss.formats.tables.table import Given

_MOST_ENDS = 14
_MOST_SUBJECTS = 6
_UNIX_TIME = 10**9


def _sources(frame: Frame, given: Given) -> list[Column]:
    if given.source is not None:
        return [frame.columns[given.source]]
    return sorted(frame.filled, key=lambda column: column.suspicion + is_detail(column.heading))[:_MOST_ENDS]


def edge_plans(frame: Frame, given: Given) -> list[Plan]:
    sources = sorted(column.index for column in _sources(frame, given))
    if given.targets or given.source is not None:
        pairs = {(u, v) for u in sources for v in given.targets or range(len(frame.columns[:_MOST_ENDS])) if u != v}
    else:
        pairs = {frame.named_ends or (0, 1), *usual_ends(frame), *combinations(sources, 2)}
    return [Plan(frame, "edges", u, (v,)) for u, v in sorted(pairs) if len(given.targets) < 2]


def usual_ends(frame: Frame) -> list[tuple[int, int]]:
    """The first two columns, after any that number or time the rows. Two pairs if that cannot be told."""
    columns = [c for c in frame.filled if not (c.is_stamp or is_detail(c.heading) or frame.is_unheaded(c))]
    pairs = [(one.index, other.index) for one, other in pairwise(columns[:3])]
    if len(columns) < 3 or not columns[0].is_numeric:
        return pairs[:1]
    lead, one, other = columns[:3]
    gain = likeness(one, other.values) - likeness(lead, one.values)
    is_apart = 2 * len(lead.values - one.values - other.values) > len(lead.values) > 1
    in_order = lead.numbers == sorted(lead.numbers)
    step = math.gcd(*(int(b - a) for a, b in pairwise(lead.numbers) if math.isfinite(b - a)))
    is_clock = in_order and (step >= 5 or min(lead.numbers) > _UNIX_TIME > max(one.numbers, default=0))
    if not (one.is_numeric or other.is_numeric) or (is_apart and gain >= (0 if is_clock else 0.5 - 0.2 * in_order)):
        return pairs[1:]
    has_loops = any(map(str.__eq__, one.cells, other.cells))
    return pairs if lead.is_rising and len(lead.cells) > 5 and gain > -0.2 and not has_loops else pairs[:1]


def survey_plans(frame: Frame, given: Given, overlap: Overlap) -> list[Plan]:
    first, width = given.source or 0, len(frame.columns)
    sources = sorted(_sources(frame, given), key=lambda column: (not column.is_distinct, column.index))
    if given.targets:
        proposed = {(source.index, given.targets) for source in sources if source.index not in given.targets}
    else:
        proposed = {(first, tuple(range(first + 1, width)))}
        for source in sources[:_MOST_SUBJECTS] if width > 2 else ():
            before = (column for column in frame.filled if column.index < source.index)
            if frame.has_header or all(c.is_stamp or c.is_serial or c.is_numeric != source.is_numeric for c in before):
                found = (tuple(sorted({c.index for c in columns})) for columns in _nominations(frame, source, overlap))
                proposed |= {(source.index, targets) for targets in found if len(targets) > 1}
    fewest = 1 if given.layout == "neighbours" else 2
    return [
        Plan(frame, "neighbours", source, targets) for source, targets in sorted(proposed) if len(targets) >= fewest
    ]


def _nominations(frame: Frame, source: Column, overlap: Overlap) -> Iterator[list[Column]]:
    """Sets of columns that may name the neighbours of ``source``."""
    others = [column for column in frame.columns[:MOST_COMPARED] if column is not source]
    yield [column for column in others if column.index > source.index and overlap.in_series(column)]
    if found := [column for column in others if overlap.fit(source, column, source.values) >= 0.5]:
        if frame.has_header or found[-1].index - found[0].index < len(found):
            yield found
        rest = [column for column in others if not column.heading and column.index > max(source.index, found[0].index)]
        yield found + rest + [column for column in others if are_kin(column.heading, found[0].heading)]


def tie_options(plan: Plan) -> list[tuple[int, ...]]:
    """Each column that may say which rows are edges, all of those together, and none."""
    columns = tie_columns(plan)[:_MOST_ENDS] if plan.layout == "edges" else []
    gapped = tuple(column.index for column in columns if column.has_zeros or column.has_blanks)
    # A weight may have its first 0 below the sample.
    weights = [column for column in columns if terms(column.heading, "weights")]
    weights = weights or (columns[:1] if len(columns) == 1 or not plan.frame.has_header else [])
    return list(dict.fromkeys([*((i,) for i in gapped), *((column.index,) for column in weights), gapped, ()]))


def tie_columns(plan: Plan) -> list[Column]:
    frame = plan.frame

    def may_be_tie(column: Column) -> bool:
        is_id = plain(column.heading) == "id" or frame.is_unheaded(column)
        if is_id or (column is frame.filled[0] and column.is_distinct) or terms(column.heading, "details", "traits"):
            return False
        if column.is_rising and not terms(column.heading, "weights", "amounts"):  # a time, unless by chance
            return not (column.is_serial or len(column.values) > 3 or column.numbers[-1] > 2 * len(column.cells))
        return column.is_flag or column.is_numeric or (column.is_category and not column.is_stamp)

    return [
        column for column in frame.filled if column.index not in (plan.source, *plan.targets) and may_be_tie(column)
    ]
