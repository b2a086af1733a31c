from __future__ import annotations

import re
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from tss.cli.terminal import ANSWERED, say, warn
from tss.formats.files import file_content
from tss.model.errors import InputError, quoted
from tss.text.words import counted, name_list

if TYPE_CHECKING:
    from tss.homework.hand_in import Upload
    from tss.homework.marking import Marks

SUMMARY = "mark the hand-ins of a homework"
SITE_NAMES = ("canvas", "moodle")

# An archive or a code, but not the few letters by which earlier marks name a pasted code.
_HAND_IN = re.compile(b"^PK\x03\x04|TSS1:(?!.{7}%b)" % "…".encode())


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("folder", metavar="FOLDER", type=Path, help="what tss homework wrote, its zip, or its key.json")
    parser.add_argument("hand_ins", metavar="HAND-IN", nargs="+", help="a file, a zip, a folder, or a pasted code")
    parser.add_argument("--output", metavar="marks.csv", type=Path, help="also write the marks as a table")
    parser.add_argument("--gradebook", choices=SITE_NAMES, help="write --output as that course site imports it")


def run(arguments: Namespace) -> int:
    from tss.homework.gradebook import GRADEBOOKS
    from tss.homework.hand_in import Upload
    from tss.homework.key import FILE_NAME
    from tss.homework.marking import key_among, mark_uploads

    source: Path = arguments.folder / FILE_NAME if arguments.folder.is_dir() else arguments.folder
    key = key_among([Upload(str(source), file_content(source))])
    if key is None:
        raise InputError(
            f"{quoted(source, 200)} holds no key. Name the folder that tss homework wrote, then the hand-ins."
        )
    output: Path | None = arguments.output
    if arguments.gradebook and output is None:
        raise InputError("--gradebook says how to write a file. Add --output marks.csv.")
    if output is not None:
        if output.is_dir() or not output.parent.is_dir():
            raise InputError(f"--output must name a file in a folder that exists, not {quoted(output, 200)}.")
        if output.is_file() and (output.samefile(source) or _HAND_IN.search(file_content(output))):
            raise InputError(f"--output would overwrite {quoted(output, 200)}, which is a key or a hand-in.")
    marks = mark_uploads(key, [upload for given in arguments.hand_ins for upload in _uploads(given, output)])
    warn(*marks.problems)
    say(*_report(marks))
    if output is not None:
        gradebook = GRADEBOOKS[arguments.gradebook](marks) if arguments.gradebook else None
        output.write_bytes(gradebook.content if gradebook else marks.csv())
        say(f"Wrote {output}")
        if gradebook:
            say(gradebook.steps)
            warn(*(f"Note: {note}" for note in gradebook.notes))
    return ANSWERED


def _uploads(given: str, output: Path | None) -> Iterator[Upload]:
    from tss.homework.hand_in import Upload, holds_code

    if holds_code(given):
        yield Upload(f"{given[:12]}…{given[-8:]}", given.encode(errors="replace"))
        return
    root = Path(given)
    # Windows leaves the * of "in/*.txt" to the program.
    found = root.rglob("*") if root.is_dir() else root.parent.glob(root.name) if "*" in root.name else ()
    paths = [path for path in sorted(found) if path.is_file() and not (output and path.resolve() == output.resolve())]
    for path in paths if paths or root.is_dir() else [root]:
        try:
            yield Upload(str(path), file_content(path))
        except InputError as error:
            yield Upload(str(path), fault=str(error))


def _report(marks: Marks) -> Iterator[str]:
    from tss.homework.kinds.kind import points

    yield marks.sentence()
    # Names come last, since their widths on a terminal are unknown.
    headings = [*marks.key.kinds, "Total"]
    if marks.marked:
        yield from ("", "  ".join([*headings, "Student"]))
    for result in marks.marked:
        cells = (*(mark.tenths for mark in result.marks), result.total)
        yield "  ".join(
            [*(points(cell).rjust(len(head)) for cell, head in zip(cells, headings, strict=True)), result.name]
        )
    if marks.missing:
        yield from ("", f"Missing: {name_list(marks.missing)}")
    if mistakes := marks.commonest_mistakes():
        yield from ("", "Commonest mistakes:")
        yield from (f"  {counted(students, 'student')}, {kind}: {text}" for kind, text, students in mistakes)
