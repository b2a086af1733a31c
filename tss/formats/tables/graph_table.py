"""A table as a graph: the reading that won, carried out on every row, with notes on what it left out."""

from dataclasses import replace

from tss.formats import limits
from tss.formats.draft import QUESTION_ATTRIBUTES, Draft
from tss.formats.reading import AmbiguousFileError, Choice, Reading, VertexTableError, listed
from tss.formats.tables.counts import skip_counts
from tss.formats.tables.headings import VERTEX_ATTRIBUTES, are_kin, is_vertex_table, plain, terms
from tss.formats.tables.plan import Pair, Plan, Tally
from tss.formats.tables.ranking import Ranking
from tss.formats.tables.separators import split_line
from tss.formats.tables.table import TextTable, cell
from tss.formats.tables.unused import long_row_fault, note_unused
from tss.formats.tables.weights import unfold_weights
from tss.formats.tables.wording import describe, grid
from tss.formats.values import is_number
from tss.model.errors import InputError, quoted
from tss.text.words import counted

_FORMATS = {"matrix": "adjacency matrix", "two-mode": "two-mode matrix"}


def read_table(table: TextTable, draft: Draft) -> str:
    """Fill the draft, and return the name of the format."""
    reading = draft.reading
    if not table.sample:
        raise InputError("The file holds no vertices or edges.")
    table = skip_counts(table, draft)
    if not table.sample:
        return table.format
    ranking = Ranking(_without_totals(unfold_weights(table, reading)), reading)
    plan = ranking.best.plan
    if is_vertex_table(table) and not ranking.answers.keys() - {"header"} and not _lists_ties(plan):
        raise VertexTableError("This is a table of vertices, with no edges. Bring it with the graph, or after it.")
    if not ranking.is_clear:
        raise ranking.question()
    tally = _fill(plan, draft)
    _note_reading(ranking, tally, reading)
    note_unused(plan, tally, _take_attributes(plan, draft), reading)
    reading.choices += ranking.switches(bool(tally.untied))
    draft.description, draft.grid = describe(plan), grid(plan)
    is_list = plan.layout == "neighbours" and not plan.block.has_header
    return "adjacency list" if is_list else _FORMATS.get(plan.layout, table.format)


def _without_totals(table: TextTable) -> TextTable:
    """Cut off a last row that adds up some columns, and leaves the columns of names blank."""
    *rows, (_, last) = table.sample
    is_sum = len(last) > 2 and not last[1] and all(map(is_number, filter(None, last[1:]))) and terms(last[0], "totals")
    is_footer = is_sum and rows and table.is_short and not any(last[0] in row.cells for row in rows)
    return replace(table, end=table.skipped + len(rows)) if is_footer else table


def _lists_ties(plan: Plan) -> bool:
    """A survey or a matrix may have columns such as id, name and threshold too."""
    targets = plan.objects
    if plan.layout == "matrix" or any(plain(column.heading) in VERTEX_ATTRIBUTES for column in targets):
        return plan.layout == "matrix" and len(targets) > 2
    is_series = len(targets) > 1 and are_kin(targets[0].heading, targets[1].heading)
    shares_words = not targets[0].is_numeric and not targets[0].values.isdisjoint(plan.subject.values)
    return not plan.is_matrix and (plan.split or is_series or shares_words)


def _fill(plan: Plan, draft: Draft) -> Tally:
    body, tally = plan.block.table.after(plan.block.top), Tally()
    pairs = plan.pairs(body, tally)
    if plan.is_matrix:
        arcs: dict[Pair, None] = {}
        for arc in pairs:
            arcs[arc] = None
            limits.check_graph_size(edges=len(arcs) // 3)
        draft.directed = plan.layout == "matrix" and any(v and (v, u) not in arcs for u, v in arcs)
        draft.weighted = bool(tally.entries - {1})
        draft.respondents = plan.row_names if plan.layout == "matrix" else ()
        pairs = ((u, v) for u, v in arcs if draft.directed or u <= v or (v, u) not in arcs)
    draft.lists_nominations = plan.layout == "edges" and bool(plan.objects[0].says("nominations"))
    is_typed = len(plan.block.columns) == 2 and not (plan.is_padded or plan.block.has_header) and body.unit == "line"
    lone = draft.add_pairs(pairs, keeps_lone=not is_typed)
    if plan.is_padded:
        draft.directed |= plan.block.has_header
        draft.respondents = () if plan.subject.is_numeric else tally.respondents
    lone = _read_lone(lone, draft) if is_typed else lone
    is_strict = (len(plan.block.columns) == 2 or body.is_typed) and not draft.reading.given("layout")
    if is_strict and (fault := long_row_fault(plan.block, tally.long_rows, len(plan.block.columns))):
        options = {"edges": "Further columns, to leave out", "neighbours": "Further neighbours"}
        raise AmbiguousFileError(fault, [Choice("layout", "What are the further items?", options)])
    if lone and not plan.is_matrix:
        draft.reading.note(f"Kept {counted(len(lone), 'vertex', 'vertices')} without edges: {listed(lone)}.")
    return tally


def _read_lone(lone: list[str], draft: Draft) -> list[str]:
    """Rows with one name. In typed text, such a row may be an edge with another separator."""
    separators = ("dash", "space", "arrow", "comma", "semicolon", "tab")  # the last that fits counts
    splits = ((name, split_line(name, separator)) for name in lone for separator in separators)
    if pairs := {name: (parts[0], parts[1]) for name, parts in splits if len(parts) == 2 and all(parts)}:
        uses = [end for pair in pairs.values() for end in pair]
        likely = any(end in draft.index for end in uses) or len(set(uses)) < len(uses)
        options = {"edges": "Edges with another separator", "vertices": "Vertices without edges"}
        question = f"What are lines such as {quoted(next(iter(pairs)))}?"
        if draft.reading.choose("lone", question, options, "edges" if likely else "vertices") == "edges":
            draft.reading.note(f"Read as edges, though written differently from the rest: {listed(list(pairs))}.")
            draft.add_pairs(pairs.values())
            lone = [name for name in lone if name not in pairs]
    return draft.add_pairs((name, "") for name in lone)


def _note_reading(ranking: Ranking, tally: Tally, reading: Reading) -> None:
    plan, block = ranking.best.plan, ranking.best.plan.block
    first = listed(block.table.sample[block.titles].cells)
    has_odd_header = block.has_header and not block.named_ends and plan.layout == "edges" and not plan.split
    may_have_header = not (block.top or ranking.answers) and any(b.has_header and b.points > -3 for b in ranking.blocks)
    ties = " or ".join(block.columns[i].title for i in plan.ties)
    codes = [f"{value:g}" for value in sorted(tally.entries - {1})]
    rows, columns = len(set(plan.row_names) - {""}), len(plan.column_names)
    untied = f"Read {counted(tally.untied, 'row')} with 0, no or a blank in {ties} as no edge. Their vertices stay."
    sides = f"The matrix has {counted(rows, 'row')} of one kind and {counted(columns, 'column')} of another"
    notes = {
        f"Read {first} as a header, not as an edge.": has_odd_header,
        f"Read {first} at the top as part of the graph. It could also be a header.": may_have_header,
        "Vertex numbers written like 2.0 were read as whole numbers.": plan.has_float_names,
        untied: tally.untied,
        f"Read {listed(sorted(tally.respelled))} with their usual capitals and no full stop.": tally.respelled,
        f"Read {listed(sorted(tally.padding))} as no answer, and so as no tie.": tally.padding,
        f"Entries of {listed(codes)} were read as edges, like those of 1.": 1 in tally.entries and 0 < len(codes) < 3,
        f"{sides}, so the graph is bipartite: each edge joins a row to a column.": plan.layout == "two-mode",
    }
    for note in filter(notes.get, notes):
        reading.note(note)


def _take_attributes(plan: Plan, draft: Draft) -> set[int]:
    """Give the draft the thresholds and directions in further columns, and return those columns."""
    block, taken = plan.block, set()
    weights = [c for c in block.filled if c.index in plan.ties or (c.says("weights") and c in plan.unused)]
    draft.weighted |= any(column.is_numeric and not column.is_flag for column in weights)
    for column in plan.unused:
        if plain(column.heading) in QUESTION_ATTRIBUTES and plan.layout != "edges" and plan.source is not None:
            for row in block.table.after(block.top):
                if (name := cell(row, plan.source)) in draft.index:
                    draft.describe(name, {column.heading: cell(row, column.index)}, block.table.place(row))
        elif column.is_direction:
            draft.directed = draft.may_be_directed = any(text.lower() == "directed" for text in column.values)
            for row in block.table.after(block.top) if draft.directed else ():
                if cell(row, column.index).lower() == "undirected":
                    draft.mark_two_way(cell(row, plan.subject.index), cell(row, plan.targets[0]))
        else:
            continue
        taken.add(column.index)
    return taken
