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
from itertools import chain, pairwise
from typing import Any

from tss.formats.decoding import ZIP_MARK
from tss.formats.json_text import parse_json
from tss.formats.limits import MAX_UNPACKED_BYTES, MEGABYTE
from tss.homework.roster import LONGEST_NAME
from tss.model.errors import InputError

VERSION = 1
MOST_FILES = 10_000

# What an e-mail, a word processor or a course site's editor puts into a long line.
_WRAPPING = re.compile(r"<[^<>]*+>|[\s>=\\\u00ad\u200b-\u200f\u2060\ufeff\ufffd]")
_GAP = f"(?:{_WRAPPING.pattern}){{0,200}}+"
_START = re.compile(f"T{_GAP}S{_GAP}S{_GAP}(?:[0-9]{_GAP}){{1,4}}:")
_CODE = re.compile(r"(TSS([0-9]+):([A-Za-z0-9_-]{0,100000}))(?::([0-9a-f]{8}))?")
_ENTITY = re.compile(r"&#?\w{1,32};")
_SHEET_MARK = '<script type="application/json" id="tss-data">'
_BLACKBOARD_RECEIPT = re.compile(r"_(attempt_[0-9][0-9 .:T-]*|[^\W\d_]+_[0-9]{4}(-[0-9]{2}){5})\.txt$")
_DEEPEST = 4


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
    """Replace each zip archive by its files. An office document stays one file, of all its parts."""
    return list(_Unpacker().files(uploads, 0))


def hand_ins_in(upload: Upload) -> list[HandIn | InputError]:
    """Read each code in a file, as a hand-in or as the fault that it has. A file that should hold one gets a fault."""
    if upload.fault:
        return [InputError(upload.fault)]
    wide = upload.content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = upload.content.decode("utf-16" if wide else "utf-8", "replace").replace("\0", "")
    found: list[HandIn | InputError] = []
    for code in _codes(text):
        if len(found) == MOST_FILES:
            return [InputError(f"It holds more than {MOST_FILES:,} codes.")]
        try:
            found.append(_decoded(code))
        except InputError as error:
            found.append(error)
    if _SHEET_MARK in text and not any(isinstance(entry, HandIn) for entry in found):
        return [InputError("It is the sheet itself, which holds no answers. The hand-in is made at the sheet's end.")]
    if found or _is_made_by_a_system(upload.name):
        return found
    return [InputError("It holds no hand-in. A hand-in is a line of text that starts with TSS1:")]


def holds_code(text: str) -> bool:
    return any(_codes(text))


def _codes(text: str) -> Iterator[re.Match[str]]:
    """The starts are found before any tag is taken out, since a typed < and a later > look like a tag too."""
    text = _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)
    for start, following in pairwise(chain(_START.finditer(text), [None])):
        assert start is not None
        code = _CODE.match(_WRAPPING.sub("", text[start.start() : following and following.start()]))
        # "TSS 2: trees" is prose. Every code goes on with "ey", which is how base64 begins a JSON object.
        if code and (start[0] == "TSS1:" or code[3].startswith("ey")):
            yield code


def _is_made_by_a_system(path: str) -> bool:
    """Such a file is no fault if it holds no code."""
    *folders, name = re.split(r"[/\\]", path)
    return "__MACOSX" in folders or name.startswith((".", "Thumbs.db")) or bool(_BLACKBOARD_RECEIPT.search(name))


def _decoded(code: re.Match[str]) -> HandIn:
    checked, version, packed, checksum = code.groups()
    if int(version) > VERSION:
        raise InputError("It was made by a newer release. Update tss.")
    if f"{zlib.crc32(checked.encode()):08x}" != checksum:
        raise InputError("The code is damaged or cut off. Ask for it again.")
    try:
        document = parse_json(base64.urlsafe_b64decode(packed + "==").decode())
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
            if not upload.content.startswith(ZIP_MARK):
                yield upload
                continue
            if depth == _DEEPEST:
                yield Upload(upload.name, fault=f"It lies inside {_DEEPEST} other archives. Unpack it first.")
                continue
            try:
                archive = zipfile.ZipFile(io.BytesIO(upload.content))
            except (zipfile.BadZipFile, ValueError, NotImplementedError):
                yield Upload(upload.name, fault="The zip archive is damaged or cut off.")
                continue
            members = [member for member in archive.infolist() if not member.is_dir()]
            self.files_left -= len(members)
            if self.files_left < 0:
                yield Upload(upload.name, fault=f"The archives hold more than {MOST_FILES:,} files.")
                continue
            files = list(self.files((self._member(upload, archive, member) for member in members), depth + 1))
            if not members or {"[Content_Types].xml", "mimetype"}.intersection(archive.namelist()):
                whole = Upload(upload.name, b"\n".join(part.content for part in files))
                files = [whole, *(part for part in files if part.fault)]
            yield from files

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
