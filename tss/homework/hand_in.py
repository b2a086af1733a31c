"""The hand-in, a line that sheet/hand_in.js writes, and how it is found again. Version 1 must open for ever."""

import base64
import codecs
import html
import io
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Any

from tss.formats.json_text import parse_json
from tss.formats.limits import MAX_UNPACKED_BYTES, MEGABYTE
from tss.homework.roster import LONGEST_NAME
from tss.model.errors import InputError

VERSION = 1
MOST_FILES = 10_000

_START = re.compile(r"TSS([0-9]{1,4}):")
_REST = re.compile(r"([A-Za-z0-9_-]{1,100000}):([0-9a-f]{8})")
# What an e-mail or a course site's editor puts into a long line.
_WRAPPING = re.compile(r"<[^<>]*>|[\s>\u00ad\u200b\ufeff]")
_ZIP_MARK = b"PK\x03\x04"
_DEEPEST = 3


@dataclass(frozen=True)
class HandIn:
    sheet: str
    name: str
    """As the student typed it, on a sheet that has only a number."""
    saved: int
    """When the work was last changed, in milliseconds since 1970 by the student's clock."""
    answers: Mapping[str, Any]
    """By kind of question, and not yet checked."""


@dataclass(frozen=True)
class Upload:
    name: str
    content: bytes = b""
    fault: str = ""
    """Why it could not be opened."""


def unpacked(uploads: Iterable[Upload]) -> list[Upload]:
    """Each zip archive gives way to its files. A word processor's file stays one file, of its text."""
    return list(_Unpacker().files(uploads, 0))


def hand_ins_in(upload: Upload) -> list[HandIn | InputError]:
    """One entry for each code in the file. Never empty."""
    if upload.fault:
        return [InputError(upload.fault)]
    wide = upload.content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = upload.content.decode("utf-16" if wide else "utf-8", "replace")
    if 'id="tss-data"' in text:
        return [InputError("It is the sheet itself, which holds no answers. The hand-in is made at the sheet's end.")]
    text = _WRAPPING.sub("", html.unescape(_WRAPPING.sub("", text)))
    found: list[HandIn | InputError] = []
    for start in _START.finditer(text):
        if len(found) == MOST_FILES:
            return [InputError(f"It holds more than {MOST_FILES:,} codes.")]
        try:
            found.append(_decoded(start, _REST.match(text, start.end())))
        except InputError as error:
            found.append(error)
    return found or [InputError("It holds no hand-in. A hand-in is a line of text that starts with TSS1:")]


def _decoded(start: re.Match[str], rest: re.Match[str] | None) -> HandIn:
    if int(start[1]) > VERSION:
        raise InputError("It was made by a newer release. Update tss.")
    if rest is None or f"{zlib.crc32((start[0] + rest[1]).encode()):08x}" != rest[2]:
        raise InputError("The code is damaged or cut off. Ask for it again.")
    try:
        document = parse_json(base64.urlsafe_b64decode(rest[1] + "==").decode())
    except ValueError:
        document = None
    match document:
        case {"sheet": str(sheet), "name": str(name), "saved": int(saved), "answers": dict(answers)}:
            return HandIn(
                sheet, " ".join(name[:LONGEST_NAME].encode(errors="replace").decode().split()), saved, answers
            )
    raise InputError("The code is damaged: no sheet wrote it.")


class _Unpacker:
    """The limits hold for all archives together."""

    def __init__(self) -> None:
        self.bytes_left, self.files_left = MAX_UNPACKED_BYTES, MOST_FILES

    def files(self, uploads: Iterable[Upload], depth: int) -> Iterator[Upload]:
        for upload in uploads:
            if not upload.content.startswith(_ZIP_MARK) or depth == _DEEPEST:
                yield upload
                continue
            try:
                archive = zipfile.ZipFile(io.BytesIO(upload.content))
            except (zipfile.BadZipFile, ValueError, NotImplementedError):
                yield Upload(upload.name, fault="The zip archive is damaged or cut off.")
                continue
            members = [
                member for member in archive.infolist() if not member.is_dir() and not is_litter(member.filename)
            ]
            self.files_left -= len(members)
            if self.files_left < 0:
                yield Upload(upload.name, fault=f"The archives hold more than {MOST_FILES:,} files.")
            elif not members or {"[Content_Types].xml", "mimetype"}.intersection(archive.namelist()):
                parts = (
                    self._member(upload, archive, member) for member in members if member.filename.endswith(".xml")
                )
                yield Upload(upload.name, b"".join(part.content for part in parts))
            else:
                yield from self.files((self._member(upload, archive, member) for member in members), depth + 1)

    def _member(self, upload: Upload, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Upload:
        name = f"{upload.name}/{member.filename}"
        if member.file_size > self.bytes_left:
            return Upload(name, fault=f"Unpacked, it passes the limit of {MAX_UNPACKED_BYTES // MEGABYTE} MB in all.")
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            return Upload(name, fault="It is packed in an unusual way. Unpack the archive first.")
        self.bytes_left -= member.file_size
        try:
            with archive.open(member) as file:
                return Upload(name, file.read(member.file_size + 1))
        except (OSError, EOFError, ValueError, RuntimeError, zlib.error, zipfile.BadZipFile):
            return Upload(name, fault="It is damaged in the archive, or protected by a password.")


def is_code(text: str) -> bool:
    return _START.match(text) is not None


def is_litter(path: str) -> bool:
    """What a system leaves in folders by itself."""
    return any(part.startswith((".", "__MACOSX", "Thumbs.db")) for part in PurePosixPath(path).parts if part != "..")
