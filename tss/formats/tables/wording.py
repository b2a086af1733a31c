"""A reading as the user meets it: in words, as a grid, and as the answers that ask for it."""

from collections.abc import Callable, Sequence

from tss.formats.reading import Grid, Role
from tss.formats.tables.blocks import Block
from tss.formats.tables.plan import Graph, Plan
from tss.text.words import counted

_GRID_ROWS = 5


def describe(plan: Plan) -> str:
    columns, (first, *rest) = plan.block.columns, plan.objects
    span = f"{first.title} {'to' if rest[1:] else 'and'} {rest[-1].title}" if rest else first.title
    codes = " or ".join(f"{code:g}" for code in plan.codes)
    if plan.is_matrix:
        kind = "An adjacency matrix" if plan.layout == "matrix" else "A two-mode matrix, such as people by clubs"
        kind += f" (the {len(plan.targets)} columns {span})" if plan.unused else ""
        return kind + (f", where {codes} is no tie" if codes else "")
    if plan.is_padded:
        survey = "A friendship survey" if first.says("nominations") else "A survey"
        kind = survey if plan.block.has_header else "Lists of neighbours"
        return f"{kind}, where {plan.subject.title} names {'several ' if plan.split else ''}others in {span}"
    ties = " or ".join(columns[i].title for i in plan.ties if columns[i].has_zeros or columns[i].is_flag)
    ends = f" between {plan.subject.title} and {span}" if len(columns) > 2 else ""
    return f"A list of edges{ends}" + (ties and f", where {ties} is not 0") + (codes and f" or {codes}")


def size(plan: Plan, graph: Graph) -> str:
    is_survey = plan.is_padded and plan.block.has_header
    *vertex, edge = ("person", "people", "tie") if is_survey else ("vertex", "vertices", "edge")
    return f"{counted(len(graph[0]), *vertex)}, {counted(len(graph[1]), edge)}"


def grid(plan: Plan) -> Grid:
    block = plan.block
    roles: dict[int | None, Role] = dict.fromkeys(plan.targets, "marks" if plan.is_matrix else "neighbours")
    roles.update(dict.fromkeys(plan.ties, "tie"))
    roles[plan.source] = "vertex"
    return Grid(
        tuple(column.heading for column in block.columns) if block.has_header else (),
        tuple(tuple(column.cells[:_GRID_ROWS]) for column in block.columns),
        tuple(roles.get(column.index, "unused") for column in block.columns),
        bool(block.top),
    )


def numbers(columns: Sequence[int]) -> str:
    if len(columns) > 2 and columns[-1] - columns[0] == len(columns) - 1:
        return f"{columns[0] + 1}-{columns[-1] + 1}"
    return ",".join(str(i + 1) for i in columns) or "none"


def column_indices(answer: str, block: Block) -> tuple[int, ...] | None:
    """From a number, a heading, or a list such as ``2,4-6``. None if there is no such column."""
    headings = [heading.lower() for heading in block.headings]
    indices = {str(column.index + 1): column.index for column in block.columns}
    found: list[int] = []
    for part in [answer] if answer.lower() in headings else map(str.strip, answer.split(",")):
        first, _, last = part.partition("-")
        if first in indices and (last or first) in indices:
            found += range(indices[first], indices[last or first] + 1)
        elif part.lower() in headings:
            found.append(headings.index(part.lower()))
        elif part != "none":
            return None
    return tuple(sorted(set(found)))


def _code(plan: Plan) -> str:
    parts = [plan.layout, numbers([] if plan.source is None else [plan.source]), numbers(plan.targets)]
    ties = f"tie{numbers(plan.ties)}" if plan.ties else ""
    top = f"{'header' if plan.block.has_header else 'skip'}{plan.block.top}" if plan.block.top else ""
    return ":".join(filter(None, [*parts, ties, "split" if plan.split else "", "codes" if plan.codes else "", top]))


ANSWERS: dict[str, Callable[[Plan], str]] = {
    "layout": lambda plan: plan.layout,
    "header": lambda plan: "yes" if plan.block.top else "no",
    "tie": lambda plan: numbers(plan.ties),
    "split": lambda plan: "yes" if plan.split else "no",
    "reading": _code,
}
"""The answer to each key that a plan stands for. A question uses the first key that tells its readings apart."""
