"""Text is measured and drawn alike, whichever font formats Pillow was built to read."""

import pytest
from PIL import ImageFont

from tss.exports import fonts

TEXT = "λ ≤ 3, Zoë Łącki ∅ ⊕ Жук"


@pytest.fixture
def forget_fonts():
    def forget():
        for cached in (fonts._font, fonts._file_for, fonts._advance):
            cached.cache_clear()

    yield forget
    forget()


def test_a_pillow_that_cannot_read_woff2_gives_the_same_widths_and_pixels(monkeypatch, forget_fonts):
    def drawn():
        forget_fonts()
        pieces = [piece for bold in (False, True) for piece in fonts.runs(TEXT, 24, bold)]
        return fonts.width_of(TEXT, 24), [(text, bytes(font.getmask(text))) for text, font in pieces]

    expected, truetype, refused = drawn(), ImageFont.truetype, set()

    def without_woff2(file, *args, **options):
        if str(file).endswith(".woff2"):
            refused.add(file)
            raise OSError("unimplemented feature")
        return truetype(file, *args, **options)

    monkeypatch.setattr(ImageFont, "truetype", without_woff2)
    assert drawn() == expected
    assert len(refused) == 2  # the typeface, and the one for symbols
