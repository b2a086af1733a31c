import csv
import io
import re
import zipfile

from playwright.sync_api import expect

from tests.homework.students import SheetTab, code_of, solutions
from tss.homework.key import load_key
from tss.homework.kinds import KINDS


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

    app.button("=1+1, Run the tree algorithm: 9.1").click()
    app.stage().get_by_role("button", name="To the end").click()
    expect(page.locator(".tss-caption")).to_contain_text("maxPath = 1 +")
    assert app.rows()[-1][1] == "3 ✕"
    for kind, vertices in [("expression", 9), ("seeds", 13), ("spread", 13)]:
        app.button(f"=1+1, {KINDS[kind].title}: 10").click()
        page.wait_for_function(f"document.querySelector('.tss-stage')?.stage.data.view.endsWith('{kind}')")
        assert len(app.names()) == vertices
    assert "'=1+1,,,10,9.1,10,10,39.1,40,marked" in download(app, "Marks as CSV").read_text("utf-8")


def test_from_a_dutch_moodle_roster_to_both_gradebooks(app, browser, tmp_path):
    page = app.page
    page.goto(f"{app.url}/homework")
    app.enter("Title", "Week 3")
    for kind in ("tree-table", "expression"):
        app.settle().click_text(KINDS[kind].title)
    app.settle().click_text("Named sheets")
    roster = tmp_path / "Cijfers.csv"
    roster.write_text(
        "Voornaam,Achternaam,ID-nummer,Instelling,Afdeling,E-mailadres,Cursustotaal (Cijfer)\n"
        'Anna,"de Vries",s101,,,anna@uni.nl,-\nZoë,Bakker,s102,,,zoe@uni.nl,-\nDaan,Smit,s103,,,daan@uni.nl,-\n',
        "utf-8",
    )
    page.locator(".st-key-homework-roster input[type=file]").set_input_files(roster)
    names = page.locator(".st-key-tss-roster-names")
    expect(names).to_contain_text("Anna de Vries [s101] · Zoë Bakker [s102]")
    for column, own_id in [("E-mailadres", "anna@uni.nl"), ("ID-nummer", "s101")]:
        app.choose("Ids for the gradebook from", column)
        expect(names).to_contain_text(f"Anna de Vries [{own_id}]")
    app.settle().button("Make 3 sheets").click()
    with zipfile.ZipFile(download(app, "Download 3 sheets and the key")) as archive:
        archive.extractall(tmp_path)
    key, tab, codes = load_key((tmp_path / "key.json").read_bytes()), SheetTab(browser), []
    for sheet, path, count in zip(key.sheets, sorted((tmp_path / "students").iterdir()), (2, 1), strict=False):
        tab.load(path)
        for exercise in sheet.exercises[:count]:
            tab.answer_with(exercise, solutions(sheet)[exercise.kind])
        codes.append(tab.code)
    tab.close()
    form = io.StringIO()
    csv.writer(form).writerows(
        [
            ["Vooraf", "Code", "Achteraf"],
            ["t < 2? <3", codes[0], 'R&D, "zie\nboven"'],
            ["<!-- hoi", codes[1], "3 > 2 -->"],
        ]
    )

    page.get_by_role("tab", name="Mark hand-ins").click()
    drop(app, {"antwoorden.csv": form.getvalue().encode()})
    expect(app.answer).to_contain_text("2 of 3 students handed in.")
    page.get_by_role("link", name="Challenge").click()
    expect(app.stage("challenge")).to_be_visible()
    page.get_by_role("link", name="Homework").click()
    expect(page.get_by_text("Kept from before: antwoorden.csv")).to_be_visible()
    expect(page.locator(".tss-marks th[scope=col]")).to_have_text(
        ["Student", "Follow the spread", "Find a smallest set", "Total"]
    )
    expect(page.get_by_role("alert")).to_have_count(0)
    files = {}
    for site in ("Canvas", "Moodle"):
        app.settle().button(re.compile(f"^For {site}")).click()
        files[site] = download(app, f"Download for {site}").read_text("utf-8").splitlines()
        page.keyboard.press("Escape")
    assert files["Moodle"] == [
        "ID number,Email address,Full name,Week 3",
        "s101,anna@uni.nl,Anna de Vries,20",
        "s102,zoe@uni.nl,Zoë Bakker,10",
    ]
    assert files["Canvas"][2] == "Anna de Vries,,s101,anna@uni.nl,,20"
    app.button("Remove").click()
    expect(page.locator(".tss-marks")).to_have_count(0)
    page.get_by_role("tab", name="Set homework").click()
    expect(names).to_contain_text("Anna de Vries [s101]")
