"""Sheets in Chromium, from disk and offline. No server runs."""

import csv
import re
import zipfile
from html import escape

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.homework.students import SheetTab, homework, solutions
from tss.cli import main
from tss.homework.key import load_key
from tss.homework.kinds import KINDS
from tss.homework.pages import homework_files, sheet_page
from tss.scenes.tree.reasons import Reasons
from tss.solvers import tree
from tss.text.marked import unmarked

PHONE = {"width": 390, "height": 844, "has_touch": True, "is_mobile": True}


def with_slips(sheet):
    """One in each question."""
    answers = solutions(sheet)
    answers["spread"][answers["spread"].index(["3"])] = ["8"]
    answers["tree-table"][-1][0] = "3"
    answers["seeds"].append(min(set(range(9)) - set(answers["seeds"])))
    answers["expression"].pop()
    return answers


def pages_of(pdf):
    sizes = re.findall(rb"/MediaBox \[0 0 ([0-9]+)[.0-9]* ([0-9]+)", pdf)
    assert set(sizes) == {(b"594", b"841")}  # A4
    return len(sizes)


def test_the_round_trip(browser, tmp_path, capsys):
    folder, back = tmp_path / "week", tmp_path / "back"
    (tmp_path / "class.csv").write_text("Name\n<b>Ann</b>\n=1+1\n" + "".join(f"Pupil {i}\n" for i in range(28)))
    options = ["--students", str(tmp_path / "class.csv"), "--output", str(folder), "--level", "easy"]
    assert main(["homework", *options, "--random-seed", "7"]) == 0
    files, key = sorted((folder / "students").iterdir()), load_key((folder / "key.json").read_bytes())
    assert len(files) == 30

    laptop = SheetTab(browser).load(files[0])
    expect(laptop.page.locator(".tss-student")).to_have_text("<b>Ann</b>")
    for exercise in key.sheets[0].exercises:
        laptop.answer_with(exercise, solutions(key.sheets[0])[exercise.kind])
    code = laptop.code
    laptop.page.reload()
    right = laptop.download(back)
    assert right.read_text() == f"{code}\n"
    assert laptop.load(files[2]).read("stage.answer", "seeds") == []  # each sheet keeps its own work
    laptop.close()

    phone = SheetTab(browser, **PHONE).load(files[1])
    for exercise in key.sheets[1].exercises:
        phone.answer_with(exercise, with_slips(key.sheets[1])[exercise.kind])
    expect(phone.page.locator(".tss-feedback")).not_to_contain_text("smallest")
    assert phone.page.evaluate("document.documentElement.scrollWidth") <= 390
    pasted = phone.code
    phone.close()

    with zipfile.ZipFile(tmp_path / "site.zip", "w") as archive:
        archive.write(right, f"Ann_1_file/{right.name}")
    capsys.readouterr()
    assert main(["grade", str(folder), str(tmp_path / "site.zip"), pasted, "--output", str(tmp_path / "m.csv")]) == 0
    assert "2 of 30 students handed in." in capsys.readouterr().out
    rows = list(csv.reader((tmp_path / "m.csv").read_text("utf-8-sig").splitlines()))
    assert [[row[0], *row[3:8]] for row in rows[1:4]] == [
        ["<b>Ann</b>", "10", "10", "10", "10", "40"],
        ["'=1+1", "8.7", "8.8", "5.6", "9.1", "32.2"],
        ["Pupil 0", "", "", "", "", ""],
    ]


def test_the_longest_sheet_prints_on_two_pages_and_its_key_on_one(browser, tmp_path):
    files, tab = dict(homework_files(homework(3, "hard"))), SheetTab(browser)
    for name, pages in {"students/student-01.html": 2, "worksheets.html": 6, "key.html": 3}.items():
        path = tmp_path / name.removeprefix("students/")
        path.write_bytes(files[name])
        tab.page.goto(path.as_uri())
        assert pages_of(tab.page.pdf(prefer_css_page_size=True)) == pages
    tab.close()


def test_without_scripts_a_sheet_says_what_to_do_and_shows_its_paper_version(browser, tmp_path):
    tab = SheetTab(browser)
    for sandbox, is_preview in [("sandbox", True), ("", False)]:
        preview = f'<iframe {sandbox} srcdoc="{escape(sheet_page(homework(), 1))}"></iframe>'
        (tmp_path / "site.html").write_text(preview, "utf-8-sig")
        tab.page.goto((tmp_path / "site.html").as_uri())
        sheet = tab.page.frame_locator("iframe")
        expect(sheet.get_by_role("heading", name="4. Build the graph")).to_be_visible()
        expect(sheet.get_by_text("Download this file, and open it")).to_be_visible(visible=is_preview)
        expect(sheet.locator(".tss-paper svg").first).to_be_visible(visible=is_preview)
    tab.close()


def test_a_practice_sheet_from_the_keyboard(browser, tmp_path):
    key = homework(practice=True)
    (tmp_path / "sheet.html").write_text(sheet_page(key, 1), "utf-8")
    spread, table, seeds, expression = key.sheets[0].exercises
    tab = SheetTab(browser).load(tmp_path / "sheet.html")
    press, results = tab.page.keyboard.press, tab.page.locator(".tss-result")

    tab.page.locator(".tss-entries select").first.focus()
    for (entry,) in KINDS["spread"].solution(spread):
        press(entry[0])
        press("Tab")
    press("Enter")
    expect(results.first).to_contain_text("10 of 10 points")

    tab.answer_with(table, with_slips(key.sheets[0])["tree-table"])
    for exercise, role, picks in [(seeds, "Seed", seeds.seeds), (expression, "Vertex", expression.instance.edges[0])]:
        tab.button(f"{role} a").focus()
        for v in picks:
            press(exercise.instance.names[v])
            press("Space")
    tab.button("Mark the whole sheet").press("Enter")
    expect(tab.page.locator(".tss-total")).to_have_text("10 + 8.8 + 10 + 0.8 = 29.6 of 40 points.")
    assert Axe().run(tab.page).response["violations"] == []
    steps = {step.vertex: step for step in tree.trace(table.instance.problem(), 0)}
    expect(results.nth(1)).to_contain_text(unmarked(Reasons(table.instance, steps, 0).of_deadline().why))
    expect(tab.page.locator("[aria-invalid=true]")).to_have_accessible_name(f"maxPath of {table.instance.names[0]}")
    tab.close()


def test_work_outlasts_a_reload_where_storage_is_forbidden(browser, tmp_path):
    (tmp_path / "sheet.html").write_text(sheet_page(homework(), 1), "utf-8")
    tab = SheetTab(browser)
    tab.page.add_init_script("Object.defineProperty(window, 'localStorage', { get() { throw new Error('no'); } })")
    tab.load(tmp_path / "sheet.html").page.get_by_label("Your name").fill("Zoë")
    expect(tab.page.locator(".tss-warning")).to_contain_text("cannot store your work")
    tab.page.reload()
    expect(tab.page.get_by_label("Your name")).to_have_value("Zoë")
    tab.close()
