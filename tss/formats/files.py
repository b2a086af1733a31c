"""The way in: from the bytes of one or two files to a loaded instance."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from unicodedata import normalize

from tss.formats import limits
from tss.formats.decoding import WORKBOOK_MARKS, decode, members, unpack
from tss.formats.detection import find_pasted, find_reader, is_json
from tss.formats.draft import Draft
from tss.formats.graphs.json_graphs import read_json_graph
from tss.formats.json_text import parse_json
from tss.formats.reading import NO_ANSWERS, VERTEX_PREFIX, Loaded, Reading, ReadOptions, listed
from tss.formats.saved import instance as saved
from tss.formats.tables import workbook
from tss.formats.tables.graph_table import read_table
from tss.formats.tables.headings import has_edge_header, is_vertex_table
from tss.formats.tables.lines import split_text
from tss.formats.tables.table import TextRow, TextTable
from tss.formats.tables.vertex_table import lay_over
from tss.model.errors import InputError, quoted
from tss.model.instance import Instance


@contextmanager
def _only_input_errors() -> Iterator[None]:
    """Report damage that no reader foresaw as an ``InputError``: a page must never show a traceback."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"The file could not be read ({type(error).__name__}). It may be damaged.") from error


@_only_input_errors()
def read_bytes(
    data: bytes, filename: str = "", options: ReadOptions = NO_ANSWERS, vertex_table: bytes | None = None
) -> Loaded:
    """Read a graph in any format. The content decides which; the name gives the title and at most a hint."""
    reading = Reading(filename, options)
    return _read_graph(data, reading) if vertex_table is None else _read_with_table(data, reading, vertex_table, "")


def _read_with_table(data: bytes, reading: Reading, table: bytes, table_name: str) -> Loaded:
    def listed_vertices() -> set[str]:
        return _cells(_vertex_table(table, Reading(table_name, reading.options, VERTEX_PREFIX)) or ())

    loaded = _read_graph(data, replace(reading, listed_vertices=listed_vertices))
    return merged(loaded, apply_vertex_table(loaded.instance, table, table_name, reading.options))


def _cells(rows: Iterable[TextRow]) -> set[str]:
    return {normalize("NFC", cell) for row in rows for cell in row.cells}


@_only_input_errors()
def read_path(path: Path | str, options: ReadOptions = NO_ANSWERS, vertex_table: Path | None = None) -> Loaded:
    table = None if vertex_table is None else file_content(Path(vertex_table))
    return read_bytes(file_content(Path(path)), Path(path).name, options, table)


@_only_input_errors()
def apply_vertex_table(
    instance: Instance, data: bytes, filename: str = "", options: ReadOptions = NO_ANSWERS
) -> Loaded:
    """Give ``instance`` the thresholds, A, positions and further vertices of a table."""
    reading = Reading(filename, options, VERTEX_PREFIX)
    table = _vertex_table(data, reading)
    if table is None:
        raise InputError("A vertex table must be CSV, TSV or a workbook, with a row for each vertex.")
    return reading.loaded(lay_over(instance, table, reading), "vertex table")


@_only_input_errors()
def read_together(files: Sequence[tuple[str, bytes]], options: ReadOptions = NO_ANSWERS) -> Loaded:
    """Read one graph, or a graph and its vertex table in either order. Each file is a name and its bytes."""
    if len(files) == 1:
        return read_bytes(files[0][1], files[0][0], options)
    if len(files) != 2:
        raise InputError(f"Bring one graph, and at most one table of its vertices, not {len(files)} files.")
    first, second = (_signs_of_vertex_table(name, data, options) for name, data in files)
    if first == second or not any(max(first, second)):
        raise InputError(
            f"It is not clear which of {listed([name for name, _ in files])} is the graph and which its vertex table. "
            "Give the vertex table a header such as id, threshold, or bring the files one at a time."
        )
    (graph_name, graph), (table_name, table) = files if first < second else reversed(files)
    return _read_with_table(graph, Reading(graph_name, options), table, table_name)


@_only_input_errors()
def read_rows(data: bytes, filename: str = "") -> list[list[str]]:
    """Read the cells of a workbook's first sheet, for a list that is no graph, such as a roster."""
    reading = Reading(filename, NO_ANSWERS)
    return [row.cells for row in next(iter(workbook.read_sheets(unpack(data, reading), reading).values()))]


def _signs_of_vertex_table(filename: str, data: bytes, options: ReadOptions) -> tuple[bool, ...]:
    """From the strongest sign to the weakest."""
    table = _vertex_table(data, Reading(filename, options, VERTEX_PREFIX))
    if table is None or has_edge_header(table):
        return ()
    firsts = [row.cells[0] for row in table.sample]
    named = re.search("node|vert|threshold|knoten|sommet|nodo|attrib", filename, re.IGNORECASE) is not None
    # A list of edges almost always names some vertex twice.
    seconds = {row.cells[1] for row in table.sample if len(row.cells) > 1}
    return is_vertex_table(table), named, len(set(firsts)) == len(firsts) and seconds.isdisjoint(firsts)


def _vertex_table(data: bytes, reading: Reading) -> TextTable | None:
    """None for a file in one of the graph formats."""
    data = unpack(data, reading)
    if data.startswith(WORKBOOK_MARKS):
        sheets = workbook.read_sheets(data, reading)
        return sheets[workbook.vertex_sheet(sheets, reading)]
    text = decode(data, reading)
    return None if is_json(text, reading.suffix) or find_reader(text, reading.suffix) else split_text(text, reading)


def file_content(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(f"{quoted(path, 200)} is a folder, not a file.")
        limits.check_file_size(path.stat().st_size)
        with path.open("rb") as file:
            return file.read(limits.MAX_FILE_BYTES + 1)  # a pipe has no size to check
    except FileNotFoundError:
        raise InputError(f"There is no file {quoted(path, 200)}.") from None
    except OSError as error:
        raise InputError(f"The file {quoted(path, 200)} cannot be opened: {error.strerror}.") from None


def _read_graph(data: bytes, reading: Reading) -> Loaded:
    data = unpack(data, reading)
    if files := members(data):
        if any(members(content) for _, content in files):
            raise InputError("The zip archive holds another one. Unpack it.")
        loaded = read_together(files, reading.options)
        return replace(loaded, instance=replace(loaded.instance, title=reading.title))
    if data.startswith(WORKBOOK_MARKS):
        return _read_workbook(data, reading)
    draft = Draft(reading)
    text = decode(data, reading)
    if reader := find_pasted(text, reading.suffix):
        format_name = reader(text, draft)
    elif is_json(text, reading.suffix):
        document = parse_json(text)
        if isinstance(document, dict) and document.get("format") == saved.FORMAT:
            return replace(reading.loaded(saved.load_instance(document), "saved instance"), sets_latency=True)
        format_name = read_json_graph(document, draft)
    elif reader := find_reader(text, reading.suffix):
        format_name = reader(text, draft)
    else:
        draft.directed = text.startswith("# Directed graph")  # SNAP
        draft.may_be_directed = not text.startswith("# Undirected graph")
        draft.weighted = " {'weight': " in text  # networkx
        format_name = read_table(split_text(text, reading), draft)
    return draft.finish(format_name)


def _read_workbook(data: bytes, reading: Reading) -> Loaded:
    sheets, draft = workbook.read_sheets(data, reading), Draft(reading)
    edges = workbook.edge_sheet(sheets, reading)
    draft.may_be_directed = True
    format_name = read_table(sheets[edges], draft)
    # The copy shares its notes and choices with the original.
    vertex_reading = replace(reading, prefix=VERTEX_PREFIX)
    if vertices := workbook.further_vertex_sheet(sheets, edges, vertex_reading):
        reading.listed_vertices = partial(_cells, sheets[vertices])
    loaded = draft.finish(format_name)
    if vertices:
        return replace(loaded, instance=lay_over(loaded.instance, sheets[vertices], vertex_reading))
    return loaded


def merged(graph: Loaded, table: Loaded) -> Loaded:
    notes, choices = list(dict.fromkeys(graph.notes + table.notes)), graph.choices + table.choices
    format_name = f"{graph.format} with a vertex table"
    return replace(graph, instance=table.instance, format=format_name, notes=notes, choices=choices)
