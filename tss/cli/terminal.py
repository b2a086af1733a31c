"""Writing to a terminal, a file or a pipe, whatever its encoding and whatever the names hold."""

import codecs
import errno
import io
import json
import os
import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TextIO

from tss.model.errors import InputError, quoted
from tss.model.instance import Instance
from tss.text.direction import in_reading_order
from tss.text.words import counted, first_of, name_list

ANSWERED, FAULT, BAD_INPUT, NO_ANSWER = 0, 1, 2, 3

# What would move the cursor, recolour the screen or reverse the text.
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
_SPELLED = {
    "λ": "lambda", "α": "alpha", "β": "beta", "η": "eta", "ρ": "rho", "⊕": "+", "→": "->", "∞": "inf",
    "≤": "<=", "≥": ">=", "“": '"', "”": '"', "–": "-", "…": "...",
}  # fmt: skip
_NAMES_A_ROUND = 20
_ROUNDS_SHOWN = 30


def prepare_streams() -> None:
    codecs.register_error("tss-spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="tss-spell")


def _spell(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    lacking = error.object[error.start : error.end]
    return "".join(_SPELLED.get(character) or ascii(character)[1:-1] for character in lacking), error.end


def harmless(text: str) -> str:
    return _CONTROL.sub(lambda match: ascii(match[0])[1:-1], text)


def say(*lines: str) -> None:
    _write_lines(sys.stdout, lines)


def warn(*lines: str) -> None:
    _write_lines(sys.stderr, lines)


def _write_lines(stream: TextIO | None, lines: Sequence[str]) -> None:
    # A terminal may reorder a line around Hebrew or Arabic names. A file or a pipe gets no marks against that.
    shown = map(harmless, lines)
    if stream is not None and stream.isatty():
        shown = map(in_reading_order, shown)
    write(stream, "".join(line + "\n" for line in shown))


def say_json(document: Mapping[str, Any]) -> None:
    write(sys.stdout, json.dumps(document) + "\n")


def write(stream: TextIO | None, text: str) -> None:
    """A reader that has had enough, such as ``head``, is no error."""
    if stream is None:
        return
    try:
        stream.write(text)
        stream.flush()
    except OSError as error:
        # Or Python would fail again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # the second is how Windows says it
            raise


def check_output(output: Path, sources: Iterable[Path | None]) -> None:
    """Refuse an ``--output`` that cannot be written, or that is one of the files being read."""
    if output.is_dir() or not output.parent.is_dir():
        raise InputError(f"--output must name a file in a folder that exists, not {quoted(output)}.")
    if output.exists() and any(source and source.exists() and output.samefile(source) for source in sources):
        raise InputError(f"--output would overwrite {quoted(output)}, which is being read. Choose another name.")


def short_name_list(names: Sequence[str]) -> str:
    return first_of(names, _NAMES_A_ROUND, name_list)


def round_lines(instance: Instance, rounds: Sequence[Sequence[int]]) -> list[str]:
    """Every seed, and as much of the given vertices and the spread as a person would read."""

    def names(vertices: Sequence[int]) -> list[str]:
        return [instance.names[v] for v in vertices]

    lines = [f"Seeds: {name_list(names(instance.seeds_in(rounds))) or '(none)'}"]
    if instance.given:
        lines.append(f"Given: {short_name_list(names(sorted(instance.given)))}")
    lines += [f"Round {i}: {short_name_list(names(new))}" for i, new in enumerate(rounds[1 : _ROUNDS_SHOWN + 1], 1)]
    if (rest := len(rounds) - 1 - _ROUNDS_SHOWN) > 0:
        lines.append(f"And {counted(rest, 'more round')}; --json lists them all.")
    return lines
