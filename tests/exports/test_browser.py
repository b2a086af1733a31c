from playwright.sync_api import expect

from tests.exports.scenes import ODD_NAMES, every_look_scene, export, worked_scene
from tss.exports.timeline import cells_at, moments


def saved_page(folder, scene):
    path = folder / "spread.html"
    path.write_bytes(export("html", scene).content)
    return path.as_uri()


def download(app, choice, title):
    app.click_text(choice)
    with app.page.expect_download() as started:
        app.button(f"Download {title}").click()
    return started.value.suggested_filename, started.value.path().read_bytes()


def test_the_dialog_exports_the_frame_on_screen(app):
    app.open()
    expect(app.answer).to_contain_text("2 seeds")
    app.settle()
    app.button("Step forward").click()
    app.button("Export").click()
    expect(app.page.get_by_role("img", name="Preview of the file")).to_have_js_property("naturalWidth", 1520)

    name, content = download(app, "Picture as SVG", "SVG")
    assert name.endswith("-round-1-of-3.svg") and b"Round 1 of 3" in content
    name, content = download(app, "Animation as GIF", "GIF")
    assert name.endswith(".gif") and content.startswith(b"GIF89a")
    name, content = download(app, "Table as CSV", "CSV")
    assert name.endswith("-table-round-1-of-3.csv") and content.decode().count("● active") == 6

    app.page.keyboard.press("Escape")
    expect(app.page.get_by_role("dialog")).to_have_count(0)
    expect(app.stage()).to_have_attribute("data-frame", "1")


def test_the_page_plays_offline_with_names_as_text(new_app, tmp_path):
    app, title = new_app(offline=True), "</title><script>throw 1</script>"
    app.page.goto(saved_page(tmp_path, worked_scene(ODD_NAMES, title)))
    expect(app.page.get_by_role("heading")).to_have_text(title)
    assert app.page.title() == title
    assert {row[0] for row in app.rows()} == set(app.names()) == set(ODD_NAMES)
    app.page.get_by_label("Speed").select_option("10")
    app.button("Play").click()
    expect(app.stage()).to_have_attribute("data-frame", "3")
    assert {row[-1] for row in app.rows()} == {"■ seed", "● active"}
    assert "vis.js is dual licensed" in (tmp_path / "spread.html").read_text("utf-8")


def test_the_page_fits_a_frame_on_a_slide(app, tmp_path):
    saved_page(tmp_path, worked_scene())
    slide = tmp_path / "slide.html"
    slide.write_text('<body style="margin:0"><iframe src="spread.html" sandbox="allow-scripts" width=800 height=450>')
    app.page.goto(slide.as_uri())
    frame = app.page.frame_locator("iframe")
    frame.get_by_role("button", name="Step forward").click()
    expect(frame.locator(".tss-position")).to_have_text("Round 1 of 3")
    for part in (".tss-title", ".tss-graph", ".tss-table", ".tss-player", ".tss-caption"):
        box = frame.locator(part).bounding_box()
        assert box["y"] >= 0 and box["height"] > 10 and box["y"] + box["height"] <= 453, part


def test_pictures_and_tables_fold_frames_as_the_player_does(app, tmp_path):
    scene = every_look_scene()
    app.page.goto(saved_page(tmp_path, scene))
    for index, moment in enumerate(moments(scene, range(3))):
        picture = app.read(f"stage.timeline.at({index})")
        assert (picture["looks"], picture["cells"]) == (moment.looks, cells_at(scene, index))
        assert [list(map(tuple, picture[key])) for key in ("trail", "built")] == [moment.trail, moment.built]
