"""The plausible readings in which cells name vertices. ``lists`` weighs them."""

import math
import operator
from collections.abc import Iterator
from itertools import combinations, pairwise

from tss.formats.tables.blocks import Block
from tss.formats.tables.columns import Column
from tss.formats.tables.headings import are_kin, is_detail, plain
from tss.formats.tables.overlap import MOST_COMPARED, Overlap, likeness
from tss.formats.tables.plan import Plan
from tss.formats.tables.table import Answered
from tss.formats.values import entry

_MOST_ENDS = 14
_MOST_SUBJECTS = 6
_UNIX_TIME = 10**9


def _sources(block: Block, given: Answered) -> list[Column]:
    if given.source is not None:
        return [block.columns[given.source]]
    return sorted(block.filled, key=lambda column: column.suspicion + is_detail(column.heading))[:_MOST_ENDS]


def edge_plans(block: Block, given: Answered, overlap: Overlap) -> list[Plan]:
    sources = sorted(column.index for column in _sources(block, given))
    if given.targets or given.source is not None:
        pairs = {(u, v) for u in sources for v in given.targets or range(len(block.columns[:_MOST_ENDS])) if u != v}
    else:
        pairs = {block.named_ends or (0, 1), *usual_ends(block), *combinations(sources, 2)}
        lists = {(u, v) for u, v in pairs if overlap.list_points(block.columns[v], block.columns[u]) > 0}
        pairs = pairs - lists | {(v, u) for u, v in lists}  # the cell with several names may come first
    return [Plan(block, "edges", u, (v,)) for u, v in sorted(pairs) if len(given.targets) < 2]


def usual_ends(block: Block) -> list[tuple[int, int]]:
    """The first two columns, after any that number or time the rows. Two pairs if that cannot be told."""
    columns = [c for c in block.filled if not (c.is_stamp or is_detail(c.heading) or block.is_unheaded(c))]
    pairs = [(one.index, other.index) for one, other in pairwise(columns[:3])]
    if len(columns) < 3 or not columns[0].is_numeric:
        return pairs[:1]
    lead, one, other = columns[:3]
    is_numbering = plain(lead.heading) == "id" and are_kin(one.heading, other.heading)
    if is_numbering or not (one.is_numeric or other.is_numeric):
        return pairs[1:]
    if not (one.numbers and other.numbers and lead.numbers):
        return pairs[:1]
    if len(columns) > 3 and len(lead.cells) > 5 and lead.is_rising and one.is_rising and not lead.is_distinct:
        return [(other.index, columns[3].index)]  # after a start and an end
    gain = likeness(one, other.values) - likeness(lead, one.values)
    step = math.gcd(*(int(b - a) for a, b in pairwise(lead.numbers) if math.isfinite(b - a)))
    low, high, last = min(one.numbers + other.numbers), max(one.numbers + other.numbers), max(lead.numbers)
    is_clock = lead.numbers == sorted(lead.numbers) and (step >= 5 or last > _UNIX_TIME > high or lead.is_measure)
    is_apart = 2 * len(lead.values - one.values - other.values) > len(lead.values) > 1
    if is_apart and (gain >= 0 if is_clock else gain >= 0.3 and (last > 2 * high or 3 * last < low)):
        return pairs[1:]
    # Programs list edges in order too, but with the smaller end first.
    may_be_clock = lead.is_rising and len(lead.cells) > 5 and any(map(operator.gt, lead.numbers, one.numbers))
    may_be_clock |= len(lead.values) == 1 and last > 2 * high and gain >= 0.5
    return pairs if may_be_clock and gain > -0.2 and not any(map(operator.eq, one.cells, other.cells)) else pairs[:1]


def survey_plans(block: Block, given: Answered, overlap: Overlap) -> list[Plan]:
    first, width = given.source or 0, len(block.columns)
    sources = sorted(_sources(block, given), key=lambda column: (not column.is_distinct, column.index))
    if given.targets:
        proposed = {(source.index, given.targets) for source in sources if source.index not in given.targets}
    else:
        proposed = {(first, tuple(range(first + 1, width)))}
        is_odd = width > 4 and all(len(row.cells) % 2 for row in block.rows)
        if is_odd and block.columns[2].is_numeric and not block.has_header:
            proposed.add((0, tuple(range(1, width, 2))))  # a weight after each neighbour
        for source in sources[:_MOST_SUBJECTS] if width > 2 else ():
            before = (column for column in block.filled if column.index < source.index)
            if block.has_header or all(c.is_stamp or c.is_serial or c.is_numeric != source.is_numeric for c in before):
                found = (tuple(sorted({c.index for c in columns})) for columns in _nominations(block, source, overlap))
                first_target = source.index + 1 if source.is_numeric else 0
                proposed |= {(source.index, targets) for targets in found if targets[1:] and targets[0] >= first_target}
    is_one_choice = block.columns[first].is_distinct and block.columns[-1].says("nominations")
    fewest = 1 if given.layout == "neighbours" or (is_one_choice and block.columns[-1].has_blanks) else 2
    return [Plan(block, "neighbours", u, targets) for u, targets in sorted(proposed) if len(targets) >= fewest]


def _nominations(block: Block, source: Column, overlap: Overlap) -> Iterator[list[Column]]:
    """Sets of columns that may name the neighbours of ``source``."""
    others = [column for column in block.columns[:MOST_COMPARED] if column is not source]
    yield [column for column in others if column.index > source.index and overlap.in_series(column)]
    if found := [column for column in others if overlap.fit(source, column, source.values) >= 0.5]:
        if block.has_header or (found[-1].index - found[0].index < len(found) and not source.is_numeric):
            yield found
        last = source.index if source.is_numeric else max(source.index, found[0].index)
        rest = [column for column in others if not column.heading and column.index > last]
        yield found + rest + [column for column in others if are_kin(column.heading, found[0].heading)]


def tie_options(plan: Plan) -> list[tuple[int, ...]]:
    """Each column that may say which rows are edges, all of those together, and none."""
    columns = list(tie_columns(plan))[:_MOST_ENDS] if plan.layout == "edges" else []
    gapped = tuple(column.index for column in columns if any(entry(text) == 0 for text in set(column.cells)))
    # A weight may have its first 0 below the sample.
    weights = [column for column in columns if column.says("weights")]
    numeric = [column for column in columns if column.is_numeric]
    weights = weights or (numeric[:1] if len(numeric) == 1 or not plan.block.has_header else [])
    return list(dict.fromkeys([*((i,) for i in gapped), *((column.index,) for column in weights), gapped, ()]))


def tie_columns(plan: Plan) -> Iterator[Column]:
    """The further columns that may say whether a row is an edge: no id, trait or time."""
    for column in plan.unused:
        is_id = plain(column.heading) == "id" or plan.block.is_unheaded(column)
        is_in_front = column.index < plan.subject.index and not (column.is_flag or column.says("weights"))
        if is_id or is_in_front or column.says("details", "traits"):
            continue
        is_coded = column.is_flag or (column.is_category and not column.is_stamp)
        if column.is_rising and not column.says("weights", "amounts"):  # a time, unless by chance
            if not (column.is_serial or len(column.values) > 3 or column.numbers[-1] > 2 * len(column.cells)):
                yield column
        elif column.says("weights") or column.is_numeric or is_coded:
            yield column
