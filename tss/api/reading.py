"""``tss.read``: the command line's readers, for Python."""

from __future__ import annotations

import json
import os
import warnings
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

from tss.api.attributes import graph_of
from tss.model.errors import InputError

if TYPE_CHECKING:
    import networkx as nx

File = str | os.PathLike[str] | IO[bytes] | IO[str]


def read(file: File, *, vertices: File | None = None, **options: str | int | bool) -> nx.Graph:
    """Read a graph in any format that the app reads, from a path or an open file.

    Thresholds, A, positions, λ and the rest become attributes, which ``tss.solve`` then uses.
    ``vertices`` is a table of vertices, and each option answers a question as ``--read KEY=VALUE`` does.
    What was merged or guessed is a warning. A file that can be read two ways raises ``InputError`` with the choices.
    """
    from tss.formats import AmbiguousFileError, ReadOptions, VertexTableError
    from tss.loading import choice_lines, load_bytes

    answers = ReadOptions({key.replace("_", "-"): _answer(value) for key, value in options.items()})
    content, name = _content(file)
    try:
        loaded = load_bytes(content, name, answers, None if vertices is None else _content(vertices)[0])
    except AmbiguousFileError as error:
        choices = [line for choice in error.questions for line in choice_lines(choice, _keyword)]
        raise InputError("\n".join([str(error), *choices])) from None
    except VertexTableError as error:
        raise InputError(f"{error} Give the graph's file first, and this one as vertices=.") from None
    for note in loaded.notes:
        warnings.warn(note, stacklevel=2)
    return graph_of(loaded.instance)


def _content(file: Any) -> tuple[bytes, str]:
    from tss.formats.files import file_content
    from tss.formats.limits import MAX_FILE_BYTES

    if isinstance(file, str) and "\n" in file:
        raise InputError("tss.read takes a path or an open file. For the text of a graph, use io.StringIO(text).")
    if isinstance(file, str | os.PathLike):
        return file_content(Path(file).expanduser()), Path(file).name
    if not hasattr(file, "read"):
        raise InputError(f"tss.read takes a path or an open file, not a {type(file).__name__}.")
    # open() decodes by the locale unless told otherwise, so an unread file's own bytes are safer than its text.
    is_unread = hasattr(file, "buffer") and file.seekable() and file.tell() == 0
    content = (file.buffer if is_unread else file).read(MAX_FILE_BYTES + 1)
    if isinstance(content, str):
        # The mark overrules an encoding that the text declares for itself.
        content = content.removeprefix("\ufeff").encode("utf-8-sig", errors="replace")
    name = getattr(file, "name", "")
    return content, Path(name).name if isinstance(name, str) else ""


def _answer(value: object) -> str:
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)


def _keyword(key: str, answer: str) -> str:
    return f"{key.replace('-', '_')}={json.dumps(answer, ensure_ascii=False)}"
