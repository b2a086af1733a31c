from pathlib import Path

import pytest

import tss
from tests.exports.scenes import export, worked_scene
from tss.stage import bundle
from tss.stage.palette import DARK, LIGHT


def test_only_the_palette_uses_light_dark():
    """Everything else takes its colours from the palette's variables, which have a fallback."""
    sources = [path for path in Path(tss.__file__).parent.rglob("*") if path.suffix in (".css", ".js", ".py", ".html")]
    assert sum(path.suffix == ".css" for path in sources) > 5
    assert [path for path in sources if "light-dark(" in path.read_text("utf-8")] == [Path(bundle.__file__)]


@pytest.mark.parametrize("function", ["light-dark(", "not-known-here("])
def test_the_colours_follow_the_theme_with_or_without_light_dark(browser, function):
    page = browser.new_page()
    page.set_content(export("html", worked_scene()).content.decode().replace("light-dark(", function))
    for system, app, palette in [
        ("light", "", LIGHT),
        ("dark", "", DARK),
        ("dark", "light", LIGHT),
        ("light", "dark", DARK),
    ]:
        page.emulate_media(color_scheme=system)
        page.evaluate("(scheme) => (document.body.style.colorScheme = scheme)", app)
        colour = page.locator(".tss-footer").evaluate("(footer) => getComputedStyle(footer).backgroundColor")
        assert colour == f"rgb{tuple(bytes.fromhex(palette['panel'][1:]))}"
    page.close()
