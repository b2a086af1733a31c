"""An instance from whatever a user brings: a graph file, or a file that holds a k-expression."""

import codecs
import re
from collections.abc import Callable
from pathlib import Path

from tss.formats import Choice, Loaded, ReadOptions, apply_vertex_table, read_bytes
from tss.formats.decoding import decode, unpack
from tss.formats.files import file_content, merged
from tss.formats.limits import check_names
from tss.formats.reading import NO_ANSWERS, Reading
from tss.model.instance import Instance
from tss.solvers.cliquewidth import graph_of, parse_expression

_ANSWERS_SHOWN = 20
_HEAD_BYTES = 8192
_SPACING = re.compile(r"[\s$]|\\[,;! \\]|\\(?:left|right|[bB]igg?[lr]?)(?![a-z])")
# Looser than the grammar, so that a slip is reported as one and not read as a strange edge list.
_OPENING = re.compile(
    r"""\(*+(?:
        (?:η|ρ|\\?eta|\\?rho) [_{]*+ [0-9] (?:[-0-9,;>→}]|\\to|\\rightarrow)*+ \( [(0-9ηρ\\er]
      | [0-9]++ \( (?:"(?:[^"\\]|\\.)*+"|\\text\{(?:[^{}\\]|\\.|\{\})*+\}|[^()]++) \)++ (?:[+⊕]|\\oplus|\.?$)
      | (?:∅|empty|\\emptyset) $
    )""",
    re.VERBOSE,
)


def load_bytes(
    data: bytes, filename: str = "", options: ReadOptions = NO_ANSWERS, vertex_table: bytes | None = None
) -> Loaded:
    """Read a graph in any format, or build the one that a k-expression defines."""
    reading = Reading(filename, options)
    content = unpack(data, reading)
    if not _is_expression(content):
        return read_bytes(data, filename, options, vertex_table)
    return _expression_file(content, reading, vertex_table)


def load_path(path: Path, options: ReadOptions = NO_ANSWERS, vertex_table: Path | None = None) -> Loaded:
    return load_bytes(file_content(path), path.name, options, _table_content(vertex_table))


def load_expression_path(path: Path, options: ReadOptions = NO_ANSWERS, vertex_table: Path | None = None) -> Loaded:
    """Read a file as a k-expression, whatever it looks like."""
    reading = Reading(path.name, options)
    return _expression_file(unpack(file_content(path), reading), reading, _table_content(vertex_table))


def choice_lines(choice: Choice, spell: Callable[[str, str], str]) -> list[str]:
    """List a reader's question and its answers. ``spell(key, answer)`` is what the user types to give one."""
    shown = list(choice.options.items())[:_ANSWERS_SHOWN]
    lines = (
        f"  {spell(choice.key, answer):<31} {label}{' (as read)' if answer == choice.answer else ''}"
        for answer, label in shown
    )
    return [choice.text, *lines, *(["  …"] if len(choice.options) > len(shown) else [])]


def instance_of_expression(text: str, title: str = "") -> Instance:
    """Make the graph that ``text`` builds, with ``text`` as its expression."""
    names, edges = graph_of(parse_expression(text))
    check_names(names)
    return Instance(names, edges, expression=text.strip(), title=title)


def _table_content(path: Path | None) -> bytes | None:
    return None if path is None else file_content(path)


def _is_expression(content: bytes) -> bool:
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    head = content[:_HEAD_BYTES].decode("utf-16" if wide else "utf-8-sig", errors="replace")
    return _OPENING.match(_SPACING.sub("", head)) is not None


def _expression_file(content: bytes, reading: Reading, vertex_table: bytes | None) -> Loaded:
    loaded = reading.loaded(instance_of_expression(decode(content, reading), reading.title), "k-expression")
    if vertex_table is None:
        return loaded
    return merged(loaded, apply_vertex_table(loaded.instance, vertex_table, "", reading.options))
