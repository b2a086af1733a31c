import io
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageColor, ImageSequence

from tests.exports.scenes import ODD_NAMES, every_look_scene, export, path_scene, worked_scene
from tss.exports import FORMATS, fonts, raster
from tss.exports.composition import Composition
from tss.exports.shapes import Box, Text
from tss.model.errors import InputError
from tss.solvers.control import Control
from tss.stage.palette import LIGHT

SVG = "{http://www.w3.org/2000/svg}"


def layer(file, name):
    return next(group for group in ElementTree.fromstring(file.content).iter(f"{SVG}g") if group.get("id") == name)


def texts(file, name):
    return [text.text for text in layer(file, name).iter(f"{SVG}text") if not text.get("aria-hidden")]


def fills(image, scene, index):
    """The colour of each vertex in the image, read beside its threshold."""
    (picture,) = Composition(scene, [index]).pictures()
    boxes = [shape for shape in picture.layers["vertices"] if isinstance(shape, Box) and shape.fill]
    density, pixels = image.width / picture.width, image.convert("RGB")
    names = {ImageColor.getrgb(LIGHT[name]): name for name in ("paper", "seed", "active")}
    spots = [((box.centre[0] - 0.65 * box.half[0]) * density, box.centre[1] * density) for box in boxes]
    return [names[pixels.getpixel(spot)] for spot in spots]


def expected_fills(scene, index):
    active = ["v1 v5", "a b c v3 v4 v6", "e f v2", "d"]
    round_of = {name: number for number, names in enumerate(active) for name in names.split()}
    numbers = [round_of[node["name"]] for node in scene["network"]["nodes"]]
    return ["paper" if number > index else "active" if number else "seed" for number in numbers]


def test_svg_shows_the_round_in_the_visual_language_of_the_canvas():
    file = export("svg", worked_scene(), 2)
    vertices = layer(file, "vertices")
    assert [box.get("fill") for box in vertices.iter(f"{SVG}rect")] == [LIGHT["seed"]] * 2
    circles = list(vertices.iter(f"{SVG}circle"))
    assert [sum(c.get("fill") == fill for c in circles) for fill in (LIGHT["active"], LIGHT["paper"], "none")] == [
        9,
        1,
        3,
    ]
    assert sum("stroke-dasharray" in circle.attrib for circle in circles) == 2
    assert len(layer(file, "edges")) == 11
    assert texts(file, "title") == ["The worked example"]
    assert texts(file, "caption") == ["Round 2 of 3: v2, e and f turn active. 11 of 12 vertices active."]
    assert {item["text"] for item in worked_scene()["legend"]} <= set(texts(file, "legend"))


def test_svg_keeps_names_as_text():
    shown = texts(export("svg", worked_scene(ODD_NAMES, "<i> & ]]>")), "names")
    assert {*ODD_NAMES[:-1], "[U+0000][U+001B][U+202E]😀"} <= set(shown)


def test_png_shows_the_frame_asked_for():
    image = Image.open(io.BytesIO(export("png", worked_scene(), 1).content))
    assert fills(image, worked_scene(), 1) == expected_fills(worked_scene(), 1)


def test_gif_loops_through_every_round_in_the_true_colours():
    scene = worked_scene()
    file = export("gif", scene)
    image = Image.open(io.BytesIO(file.content))
    assert (image.info["loop"], file.notes) == (0, ())
    shown = [fills(frame, scene, index) for index, frame in enumerate(ImageSequence.Iterator(image))]
    assert shown == [expected_fills(scene, index) for index in range(4)]


def test_a_long_gif_is_shortened_and_says_so(monkeypatch):
    monkeypatch.setattr(raster, "MOST_FRAMES", 3)
    file = export("gif", path_scene("abcdefg"))
    assert Image.open(io.BytesIO(file.content)).n_frames == 3
    assert "3 of the 7 frames" in file.notes[0]


def test_a_stopped_gif_is_not_passed_off_as_whole():
    control = Control()
    control.stop.set()
    with pytest.raises(InputError, match="stopped"):
        FORMATS["gif"].write(control, worked_scene(), 0)


def test_shipped_fonts_cover_our_symbols_and_european_names(monkeypatch):
    monkeypatch.setattr(fonts, "_SYSTEM_FONTS", ())
    caches = (fonts._fallback_files, fonts._file_for, fonts._advance)
    try:
        for cached in caches:
            cached.cache_clear()
        assert fonts.missing("λαβηρ∞′∅⊕✕→≤… Zoë Łącki Việt Жук 中") == {"中"}
        assert "".join(piece for piece, _ in fonts.runs("a中", 16, True)) == "a[U+4E2D]"
        assert "No font here has 中" in export("png", path_scene(["中"])).notes[0]
    finally:
        for cached in caches:
            cached.cache_clear()


def test_long_text_stays_on_the_sheet():
    scene = worked_scene(tuple(f"{i}{'W' * 999}" for i in range(12)), "word " * 60)
    composition = Composition(scene, range(4))
    assert "cut to 18" in composition.notes[0]
    for picture in composition.pictures():
        for text in (shape for shape in picture.shapes() if isinstance(shape, Text)):
            width = fonts.width_of(text.text, text.size, text.bold)
            left = text.at[0] - width * {"left": 0, "center": 0.5, "right": 1}[text.align]
            assert left >= 0 and left + width <= picture.width and 0 < text.at[1] < picture.height


def test_a_huge_drawing_keeps_its_names_only_where_one_can_zoom():
    scene = path_scene(["near", "far"])
    scene["network"]["nodes"][1].update(x=9e6, y=-9e6)
    file = export("png", scene)
    assert "left out" in file.notes[0] and max(Image.open(io.BytesIO(file.content)).size) < 3200
    assert "far" in texts(export("svg", scene), "names")
    assert "left out" in export("tikz", scene).notes[0]


def test_tikz_refuses_what_tex_cannot_hold():
    with pytest.raises(InputError, match=r"501 vertices.*SVG or PNG"):
        export("tikz", path_scene([str(v) for v in range(501)]))


@pytest.mark.parametrize("name", FORMATS)
def test_any_scene_can_be_written(name):
    assert export(name, path_scene([])).content
    assert len({export(name, every_look_scene(), index).content for index in (0, 1)}) == 2 - FORMATS[name].plays
