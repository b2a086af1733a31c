"""The way in: from the bytes of one or two files to a loaded instance."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from tss.formats import limits, saved
from tss.formats.decoding import ZIP_MARK, decode, unpack
from tss.formats.detection import find_reader, is_json
from tss.formats.draft import Draft
from tss.formats.edge_table import read_table
from tss.formats.json_graphs import read_json_graph
from tss.formats.json_text import parse_json
from tss.formats.reading import NO_ANSWERS, VERTEX_PREFIX, Loaded, Reading, ReadOptions, VertexTableError
from tss.formats.table import split_text
from tss.formats.vertex_table import lay_over
from tss.model.errors import InputError, quoted
from tss.model.instance import Instance


def read_bytes(
    data: bytes, filename: str = "", options: ReadOptions = NO_ANSWERS, vertex_table: bytes | None = None
) -> Loaded:
    """Read a graph in any format. The content decides which; the name gives the title and at most a hint."""
    loaded = _read_graph(data, Reading(filename, options))
    return loaded if vertex_table is None else _with_vertex_table(loaded, vertex_table, "", options)


def read_path(path: Path | str, options: ReadOptions = NO_ANSWERS, vertex_table: Path | None = None) -> Loaded:
    table = None if vertex_table is None else _content(Path(vertex_table))
    return read_bytes(_content(Path(path)), Path(path).name, options, table)


def apply_vertex_table(
    instance: Instance, data: bytes, filename: str = "", options: ReadOptions = NO_ANSWERS
) -> Loaded:
    """``instance`` with the thresholds, A, positions and further vertices of a table."""
    reading = Reading(filename, options, VERTEX_PREFIX)
    data = unpack(data, reading)
    text = decode(data, reading)
    if is_json(text) or find_reader(text, reading.suffix):
        raise InputError("A vertex table must be CSV, TSV or xlsx, with a row for each vertex.")
    return reading.loaded(lay_over(instance, split_text(text, reading), reading), "vertex table")


def read_together(files: Sequence[tuple[str, bytes]], options: ReadOptions = NO_ANSWERS) -> Loaded:
    """One graph, or a graph and its vertex table in either order. Each file is a name and its bytes."""
    if len(files) == 1:
        return read_bytes(files[0][1], files[0][0], options)
    (graph_name, graph), (table_name, table) = files
    try:
        return _with_vertex_table(read_bytes(graph, graph_name, options), table, table_name, options)
    except VertexTableError:
        return _with_vertex_table(read_bytes(table, table_name, options), graph, graph_name, options)


def _content(path: Path) -> bytes:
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
    draft = Draft(reading)
    text = decode(data, reading)
    if is_json(text):
        document = parse_json(text)
        if isinstance(document, dict) and document.get("format") == saved.FORMAT:
            return reading.loaded(saved.load_instance(document), "saved instance")
        format_name = read_json_graph(document, draft)
    elif reader := find_reader(text, reading.suffix):
        format_name = reader(text, draft)
    else:
        format_name = read_table(split_text(text, reading), draft)
    return reading.loaded(draft.finish(), format_name)


def _with_vertex_table(graph: Loaded, data: bytes, filename: str, options: ReadOptions) -> Loaded:
    table = apply_vertex_table(graph.instance, data, filename, options)
    return _merged(graph, table)


def _merged(graph: Loaded, table: Loaded) -> Loaded:
    notes = list(dict.fromkeys(graph.notes + table.notes))
    return Loaded(table.instance, f"{graph.format} with a vertex table", notes, graph.choices + table.choices)
