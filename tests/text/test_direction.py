from PIL import ImageFont

from tests.exports.scenes import export, path_scene
from tss.exports import fonts
from tss.text.direction import in_reading_order

NAMES = ["דנה כהן", "محمد", "תלמיד 12", "Zoë"]
SENTENCE = "דנה כהן, محمد, 3 more and (תלמיד 12) → 2: Zoë"
PARTS = ["דנה כהן", "محمد", "3 more", "תלמיד 12", "2:", "Zoë"]
LEFT_EDGES = """(element, parts) => parts.map((part) => {
  const [range, text] = [document.createRange(), element.firstChild];
  range.setStart(text, text.data.indexOf(part));
  range.setEnd(text, text.data.indexOf(part) + part.length);
  return range.getBoundingClientRect().left;
})"""


def test_any_text_on_a_page_reads_from_left_to_right_and_names_stay_whole(browser):
    page = browser.new_page()
    page.set_content(export("html", path_scene(NAMES)).content.decode())
    page.evaluate(
        "(text) => document.body.append(Object.assign(document.createElement('aside'), {textContent: text}))", SENTENCE
    )
    sentence = page.locator("aside")
    edges = sentence.evaluate(LEFT_EDGES, PARTS)
    assert edges == sorted(edges)
    assert sentence.text_content() == in_reading_order(SENTENCE)
    edges = sentence.evaluate(LEFT_EDGES, ["כהן", "דנה", "12", "תלמיד"])
    assert edges == sorted(edges)
    assert page.locator("tbody th").all_text_contents() == NAMES
    page.close()


def test_marks_go_into_pictures_but_never_into_cells():
    scene = {**path_scene(NAMES), "title": SENTENCE}
    assert "דנה כהן\u200e, محمد\u200e, 3" in export("svg", scene).content.decode()
    assert "\u200e" not in export("csv", scene).content.decode()


def test_pixels_need_no_raqm(monkeypatch):
    monkeypatch.setattr(fonts, "_file_for", lambda character: fonts._own_file())
    ((text, font),) = fonts.runs("דנה 12, محمد and b", 16, True)
    final_dal, medial_meem, medial_hah, initial_meem = "\ufeaa\ufee4\ufea4\ufee3"
    assert list(text) == [*"12 ", "ה", "נ", "ד", *", ", final_dal, medial_meem, medial_hah, initial_meem, *" and b"]
    assert font.layout_engine == ImageFont.Layout.BASIC
