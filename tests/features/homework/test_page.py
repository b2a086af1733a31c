import zipfile

from playwright.sync_api import expect

from tests.homework.students import code_of, solutions
from tss.homework.key import load_key


def drop(app, files):
    payloads = [{"name": name, "mimeType": "text/plain", "buffer": data} for name, data in files.items()]
    app.page.locator(".st-key-tss-hand-ins input[type=file]").set_input_files(payloads)


def download(app, label):
    with app.page.expect_download() as started:
        app.button(label).click()
    return started.value.path()


def test_set_try_download_and_mark(app):
    page = app.page
    page.goto(f"{app.url}/homework")
    sample = page.frame_locator("iframe")
    expect(sample.get_by_role("heading", name="4. Build the graph")).to_be_attached()
    app.click_text("Named sheets")
    page.get_by_label("Or one name a line").fill("<b>Ann</b> *x*\n=1+1\nCy")
    page.get_by_label("Or one name a line").blur()
    expect(sample.locator(".tss-student")).to_have_text("<b>Ann</b> *x*")
    app.settle().button("Make 3 sheets").click()
    with zipfile.ZipFile(download(app, "Download 3 sheets and the key")) as archive:
        key_file, names = archive.read("key.json"), archive.namelist()
    assert names[3:] == ["students/01-b-Ann-b-x.html", "students/02-1-1.html", "students/03-Cy.html"]
    tried = sample.get_by_label("Your code").input_value()

    # A week later, in a new session.
    page.reload()
    _, second, _ = load_key(key_file).sheets
    answers = solutions(second)
    answers["tree-table"][-1][0] = "3"
    page.get_by_role("tab", name="Mark hand-ins").click()
    drop(app, {"bo.txt": code_of(second, answers).encode(), "*cut*.txt": tried[:-9].encode()})
    expect(page.get_by_role("alert")).to_contain_text("Add the key")
    drop(app, {"key.json": key_file})
    expect(app.answer).to_contain_text("1 of 3 students handed in.")
    expect(page.get_by_role("alert")).to_contain_text("“*cut*.txt” is not marked. The code is damaged")
    detail = page.locator(".st-key-tss-marking-detail")
    expect(detail).to_contain_text("<b>Ann</b> *x* and Cy")
    expect(detail).to_contain_text("maxPath is not 1 + the largest path of a child. 1 student")
    page.get_by_label("Or paste codes").fill(tried)
    page.get_by_label("Or paste codes").blur()
    expect(page.locator(".tss-marks tbody tr")).to_have_text(["<b>Ann</b> *x*00000", "=1+1109.1101039.1", "Cymissing"])

    app.button("=1+1, tree-table: 9.1").click()
    app.stage().get_by_role("button", name="To the end").click()
    expect(page.locator(".tss-caption")).to_contain_text("maxPath = 1 +")
    assert app.rows()[-1][1] == "3 ✕"
    for kind, vertices in [("expression", 9), ("seeds", 13), ("spread", 13)]:
        app.button(f"=1+1, {kind}: 10").click()
        page.wait_for_function(f"document.querySelector('.tss-stage')?.stage.data.view.endsWith('{kind}')")
        assert len(app.names()) == vertices
    assert "'=1+1,,,10,9.1,10,10,39.1,40,marked" in download(app, "Marks as CSV").read_text("utf-8")
