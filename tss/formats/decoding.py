"""From bytes to text: compression, byte-order marks and code pages."""

import bz2
import codecs
import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath

from tss.formats import limits
from tss.formats.code_pages import CODE_PAGES, foreign_words, likeliest
from tss.formats.reading import AmbiguousFileError, Choice, Reading, listed
from tss.model.errors import InputError, quoted

ZIP_MARK = b"PK\x03\x04"
WORKBOOK_MARKS = (ZIP_MARK, b"\xd0\xcf\x11\xe0")
"""How xlsx and ods start, and how xls does."""
_BZIP2 = re.compile(rb"BZh[1-9]1AY&SY")
_MOST_LAYERS = 3
_ASIDE = re.compile(r"\.|readme|licen[cs]e|citation|thumbs\.db", re.IGNORECASE)
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}encoding\s*=\s*["']([\w.-]{1,30})""")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b]")
_OTHER_FILES = {
    b"%PDF-": "a PDF document, not a graph",
    b"\x89PNG": "a picture, not a graph",
    b"\xff\xd8\xff": "a picture, not a graph",
    b"{\\rtf": "rich text. Save it as plain text",
    b"version https://git-lfs": "only a Git LFS pointer. Download the file that it stands for",
}


def unpack(data: bytes, reading: Reading) -> bytes:
    """Unpack a compressed file. A workbook or an archive of two files stays as it is."""
    limits.check_file_size(len(data))
    for _ in range(_MOST_LAYERS + 1):
        with unpacking():
            if data.startswith(b"\x1f\x8b"):
                data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limits.MAX_UNPACKED_BYTES + 1)
            elif _BZIP2.match(data):
                data = bz2.BZ2File(io.BytesIO(data)).read(limits.MAX_UNPACKED_BYTES + 1)
            elif len(files := members(data)) == 1:
                reading.filename, data = files[0]
            else:
                return data
        limits.check_unpacked_size(len(data))
    raise InputError(f"The file is compressed more than {_MOST_LAYERS} times over.")


@contextmanager
def unpacking() -> Iterator[None]:
    try:
        yield
    except (OSError, EOFError, zlib.error, zipfile.BadZipFile, RuntimeError, UnicodeError):
        raise InputError("The compressed file is damaged, cut off or protected by a password.") from None


def members(data: bytes) -> list[tuple[str, bytes]]:
    """List the one or two data files in a zip archive, by name. A workbook, and whatever is no archive, has none."""
    if not data.startswith(ZIP_MARK):
        return []
    with unpacking():
        archive = zipfile.ZipFile(io.BytesIO(data))
        limits.check_unpacked_size(sum(member.file_size for member in archive.infolist()))
        if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in archive.infolist()):
            raise InputError("The zip archive uses an unusual compression. Unpack it first.")
        names = archive.namelist()
        if "xl/workbook.xml" in names or ("mimetype" in names and b".spreadsheet" in archive.open("mimetype").read(99)):
            return []
        if "mimetype" in names or "[Content_Types].xml" in names:
            raise InputError("Of office documents, only .xlsx, .xls and .ods are read. Save the table as .xlsx.")
        files = [name for name in names if not name.endswith("/") and not _ASIDE.match(PurePosixPath(name).name)]
        tables = [name for name in files if re.search("node|vert|edge|link", PurePosixPath(name).name, re.IGNORECASE)]
        files = tables if len(tables) == 2 else files
        if len(files) not in (1, 2):
            raise InputError(
                f"The zip archive must hold one graph, and at most a table of its vertices, but holds "
                f"{listed(files) or 'neither'}. Unpack it."
            )
        return [(name, archive.open(name).read(archive.getinfo(name).file_size + 1)) for name in files]


def decode(data: bytes, reading: Reading) -> str:
    """Decode the text, with every line ending as a line feed."""
    for start, kind in _OTHER_FILES.items():
        if data.startswith(start):
            raise InputError(f"The file is {kind}.")
    text = _decoded(data, reading).lstrip("\ufeff").rstrip("\x00\x1a")
    if _CONTROL.search(text):
        raise InputError("The file holds binary data, not text in one of the graph formats.")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").replace("\n\ufeff", "\n")
    limits.check_items(text.count("\n"), "lines")
    return _without_fence(text)


def _without_fence(text: str) -> str:
    """Text copied from Markdown comes between two lines of backticks."""
    opening = re.match(r"\s*+```[\w-]*+ *+(?=\n)", text)
    return text if opening is None else text[opening.end() :].rstrip().removesuffix("```")


def _decoded(data: bytes, reading: Reading) -> str:
    marked = next((encoding for mark, encoding in _BYTE_ORDER_MARKS if data.startswith(mark)), _wide_encoding(data))
    if marked:
        text = _attempt(data, marked)
        if text is None:
            raise InputError(f"The file starts as {marked.upper()} text, but is damaged or cut off.")
        return text
    text = _attempt(data, "utf-8")
    if text is None and (declared := _DECLARED.match(data)):
        text = _attempt(data, declared[1].decode())
    return _guess_code_page(data, reading) if text is None else text


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 without its mark shows in the zero byte of every Latin letter, digit and separator."""
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) * 10 <= len(data[:2000]) or min(even, odd) * 4 > max(even, odd):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _guess_code_page(data: bytes, reading: Reading) -> str:
    options = {page: label for page, label in CODE_PAGES.items() if _attempt(data, page) is not None}
    best = likeliest(data, list(options))
    mended = data.decode(errors="replace")
    faults = mended.count("\ufffd")
    # In a code page, few bytes would happen to form UTF-8.
    if len(mended) - len(mended.encode("ascii", "ignore")) - faults >= faults * (1 if best[0] == "cp1252" else 4):
        best, options["utf-8"] = ["utf-8"], "UTF-8 with damaged characters"
    question = "Which encoding is the text in?"
    if wanted := reading.given("encoding"):
        options.setdefault(wanted, wanted)
    elif len(best) > 1:
        words = foreign_words(data)[:3]
        shown = {page: f"{options[page]}: {listed([word.decode(page, 'replace') for word in words])}" for page in best}
        cause = "The text is not UTF-8, and its names could be in more than one script."
        raise AmbiguousFileError(cause, [Choice(reading.prefix + "encoding", question, shown)])
    page = reading.choose("encoding", question, {page: options[page] for page in (*best, *options)}, best[0])
    text = mended if page == "utf-8" else _attempt(data, page)
    if text is None:
        raise InputError(f"The file cannot be read in the encoding {quoted(page)}.")
    reading.note(
        f"The text is not valid UTF-8, and was read as {options[page]}. If names look wrong, change the encoding."
    )
    return text


def _attempt(data: bytes, encoding: str) -> str | None:
    try:
        # Python also lists escape schemes as encodings, and Punycode takes quadratic time.
        return None if re.search("escape|punycode|idna", codecs.lookup(encoding).name) else data.decode(encoding)
    except (ValueError, LookupError):
        return None
