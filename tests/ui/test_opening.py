from dataclasses import replace
from pathlib import Path

from playwright.sync_api import expect

from tests.formats.school_class import MUTUAL_TIES, TIES, mistyped_form
from tss.formats import save_instance, to_graphml
from tss.model.instance import Instance
from tss.ui.intake import take_in

SURVEY_FORM = Path(__file__).parents[1] / "formats" / "ordinary" / "survey-form.csv"
MINE = Instance(latency=4, rule="capped:2")


def opened(text):
    instance = take_in(None, [("graph", text.encode())], {}, MINE).instance
    return instance.latency, instance.rule


def test_a_graph_takes_the_visitors_settings_only_where_it_has_none():
    edge = Instance(("a", "b"), ((0, 1),))
    assert opened("a b") == opened("eta 1,2 (1(a) + 2(b))") == (4, "capped:2")
    assert opened("graph { latency=1; a -- b }") == (1, "capped:2")
    assert opened(to_graphml(edge)) == (None, "capped:2")
    assert opened(save_instance(edge)) == (None, "majority")
    assert opened(save_instance(replace(edge, latency=2, rule="1"))) == (2, "1")


def test_a_forms_export_is_uploaded_solved_and_played(app):
    dialog = app.open().upload((SURVEY_FORM.name, SURVEY_FORM.read_bytes()))
    expect(dialog).to_contain_text("Read 5 vertices and 5 edges")
    expect(dialog.locator(".tss-role-unused b")).to_have_text("Timestamp")
    expect(dialog.locator(".tss-role-vertex b")).to_have_text("Your name")
    expect(dialog.get_by_alt_text("The graph that was read")).to_be_visible()
    app.button("Done").click()
    expect(app.answer).to_contain_text("1 seed activates all 5 vertices within 3 rounds")
    assert app.settle().edges() == {
        frozenset(pair.split()) for pair in ("Ada Ben", "Ada Cy", "Ben Di", "Ben Eve", "Di Eve")
    }
    app.button("Play").click()
    expect(app.stage()).to_contain_text("5 of 5 vertices active")
    assert {look["state"] for look in app.looks().values()} == {"seed", "active"}


def test_a_question_and_the_roles_of_columns(app):
    app.open().button("Open graph").click()
    with app.page.expect_download() as download:
        app.button("Sample survey sheet").click()
    dialog, picker = app.page.get_by_role("dialog"), app.page.locator("input[type=file]")
    picker.set_input_files({"name": "class.csv", "mimeType": "text/csv", "buffer": download.value.path().read_bytes()})
    expect(dialog).to_contain_text("Read 8 vertices and 9 edges")
    app.choose("Role of column 4", "Not used")
    expect(dialog).to_contain_text("Read 8 vertices and 8 edges")
    app.choose("Role of column 1", "Not used")
    expect(dialog).to_contain_text("One column must name a vertex")
    app.choose("Role of column 1", "Vertex")
    expect(dialog).to_contain_text("Read 8 vertices and 8 edges")

    ties = b"ego,alter,friend,<b>advice</b>\na,b,1,0\na,c,1,0\nb,c,0,1\n"
    picker.set_input_files({"name": "ties.csv", "mimeType": "text/csv", "buffer": ties})
    expect(dialog).to_contain_text("Your current graph is unchanged")
    app.click_text("where “<b>advice</b>” is not 0: 3 vertices, 1 edge", exact=False)
    expect(dialog).to_contain_text("Read 3 vertices and 1 edge")
    app.click_text("where “friend” is not 0", exact=False)
    expect(dialog).to_contain_text("Read 3 vertices and 2 edges")


def test_mistyped_names_are_merged_and_the_true_class_is_solved(app):
    dialog = app.open().upload(("class.csv", mistyped_form()))
    expect(dialog).to_contain_text("Read 31 vertices")
    expect(dialog).to_contain_text("3 names have no row, and look mistyped")
    app.settle()
    dialog.get_by_text("Omar R.", exact=True).click()
    expect(dialog).to_contain_text("Read 30 vertices")
    app.button("Merge all").click()
    expect(dialog).to_contain_text(f"Read 28 vertices and {len(TIES)} edges")
    app.click_text("Keep only the mutual ties", exact=False)
    expect(dialog).to_contain_text(f"Read 28 vertices and {len(MUTUAL_TIES)} edges")
    app.click_text("Keep every tie", exact=False)
    expect(dialog).to_contain_text(f"Read 28 vertices and {len(TIES)} edges")
    app.button("Done").click()
    expect(app.answer).to_contain_text("activate all 28 vertices")
    expect(app.answer).to_contain_text("No smaller set does")
    assert app.settle().edges() == TIES
    cells = app.stage().locator(".tss-rounds tbody :is(td, button)")
    assert cells.count() > 28
    assert cells.evaluate_all("cells => cells.filter(c => c.scrollWidth > c.clientWidth).map(c => c.textContent)") == []
