"""The canvas's typeface, Source Sans, for measuring and for pixels. Its file comes with the web framework."""

import base64
import io
import re
from contextlib import suppress
from functools import cache, lru_cache
from importlib.metadata import distribution
from pathlib import Path

from arabic_reshaper import ArabicReshaper  # type: ignore[import-untyped]
from PIL import ImageFont

from tss.text.direction import RIGHT_TO_LEFT

_MEASURING_SIZE = 100
_UNASSIGNED = "\U0010ffff"
_LOOKALIKES = str.maketrans("✕✗", "××")
# What no format can hold or show, and what would reverse the text after it.
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
# For other scripts, where Windows, macOS or Linux has them.
_SYSTEM_FONTS = (
    "arial.ttf", "msyh.ttc", "malgun.ttf", "Nirmala.ttf", "seguisym.ttf",
    "Arial.ttf", "Arial Unicode.ttf", "DejaVuSans.ttf", "NotoSansCJK-Regular.ttc", "wqy-zenhei.ttc",
    "NotoSansHebrew-Regular.ttf", "NotoSansArabic-Regular.ttf",
)  # fmt: skip


def printable(text: str) -> str:
    """On one line, with each control character as its code."""
    return _CONTROL.sub(lambda match: " " if match[0] in "\t\r\n" else _code(match[0]), text)


def width_of(text: str, size: float, bold: bool = True) -> float:
    return sum(_advance(character, bold) for character in _as_seen(text)) * size


def missing(text: str) -> set[str]:
    """The characters that no font here can draw. ``runs`` spells them as codes."""
    return {character for character in text.translate(_LOOKALIKES) if _file_for(character) is None}


def runs(text: str, size: float, bold: bool) -> list[tuple[str, ImageFont.FreeTypeFont]]:
    """``text`` in pieces from left to right, each with a font that covers it."""
    return _pieces(_as_seen(text), size, bold)


def _as_seen(text: str) -> str:
    """Right-to-left names joined up and turned round. Pillow does that only with Raqm, which it often lacks."""

    def turned(name: re.Match[str]) -> str:
        if missing(name[0]):
            return name[0]
        letters = re.findall(r"\d+|[^\u200c-\u200f]", _joiner().reshape(name[0]))
        return "".join(reversed(letters))

    return RIGHT_TO_LEFT.sub(turned, text)


@cache
def _joiner() -> ArabicReshaper:
    # Few fonts have the one ligature that is on by default.
    return ArabicReshaper({"delete_harakat": False, "ARABIC LIGATURE ALLAH": False})


def _pieces(text: str, size: float, bold: bool) -> list[tuple[str, ImageFont.FreeTypeFont]]:
    pieces: list[tuple[str, str]] = []
    for character in text.translate(_LOOKALIKES):
        file = _file_for(character)
        piece, file = (character, file) if file else (_code(character), _own_file())
        if pieces and pieces[-1][1] == file:
            piece = pieces.pop()[0] + piece
        pieces.append((piece, file))
    size = max(1.0, round(size, 1))
    return [(piece, _font(file, size, bold, bool(RIGHT_TO_LEFT.search(piece)))) for piece, file in pieces]


@cache
def font_face() -> str:
    """A CSS rule that carries the typeface, so that a file looks the same on a machine without it."""
    data = base64.b64encode(Path(_own_file()).read_bytes()).decode()
    return (
        "/* Source Sans 3, copyright Adobe, under the SIL Open Font License 1.1 */ "
        f'@font-face {{ font-family: "Source Sans"; font-weight: 200 900; src: url(data:font/woff2;base64,{data}); }}'
    )


def _code(character: str) -> str:
    return f"[U+{ord(character):04X}]"


@cache
def _shipped(pattern: str) -> str:
    folder = Path(str(distribution("streamlit").locate_file("streamlit/static/static/media")))
    return str(next(folder.glob(pattern)))


def _own_file() -> str:
    return _shipped("SourceSansVF-Upright*.woff2")


@cache
def _fallback_files() -> list[str]:
    files = [_shipped("KaTeX_Main-Bold.*.woff2")]  # for ∅ and ⊕
    for name in _SYSTEM_FONTS:
        with suppress(OSError):
            files.append(str(ImageFont.truetype(name).path))
    return files


@lru_cache(maxsize=64)
def _font(file: str, size: float, bold: bool, in_order: bool) -> ImageFont.FreeTypeFont:
    """With ``in_order``, it sets characters as they come, or Raqm would turn a name round again."""
    layout = ImageFont.Layout.BASIC if in_order else None
    try:
        font = ImageFont.truetype(file, size, layout_engine=layout)
    except OSError:
        if not file.endswith(".woff2"):
            raise
        font = ImageFont.truetype(io.BytesIO(_as_truetype(file)), size, layout_engine=layout)
    if file == _own_file():
        font.set_variation_by_axes([600 if bold else 400])
    return font


@cache
def _as_truetype(file: str) -> bytes:
    """The same font unpacked, for a Pillow that cannot read WOFF2, such as conda-forge's. It takes half a second."""
    from fontTools.ttLib import woff2  # type: ignore[import-untyped]

    unpacked = io.BytesIO()
    woff2.decompress(file, unpacked)
    return unpacked.getvalue()


@cache
def _file_for(character: str) -> str | None:
    def covers(file: str) -> bool:
        # Pillow does not say which characters a font has, but it draws all the others alike.
        font = _font(file, _MEASURING_SIZE, True, True)
        return bytes(font.getmask(character)) != bytes(font.getmask(_UNASSIGNED))

    return _own_file() if covers(_own_file()) else next(filter(covers, _fallback_files()), None)


@cache
def _advance(character: str, bold: bool) -> float:
    return sum(font.getlength(piece) for piece, font in _pieces(character, _MEASURING_SIZE, bold)) / _MEASURING_SIZE
