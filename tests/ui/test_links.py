"""A view can be returned to, linked to, and taken away with its panels."""

from playwright.sync_api import expect

from tests.exports.test_browser import download
from tss.formats import encode_link
from tss.gallery import EXAMPLES, worked_example


def link_from_export(app):
    app.button("Export").click()
    app.click_text("Link to this step")
    link = app.page.get_by_role("dialog").locator("code", has_text="step=").first.inner_text()
    app.page.keyboard.press("Escape")
    return link


def go_to(app, title):
    app.page.get_by_role("link", name=title, exact=True).click()


def test_the_tree_stepper_keeps_its_step_and_takes_it_and_its_pseudocode_away(app, tmp_path):
    app.open("tree_algorithm")
    app.read("stage.player.seek(7)")
    go_to(app, "Explore")
    expect(app.stage("explore")).to_be_visible()
    app.settle()
    go_to(app, "Tree algorithm")
    expect(app.stage("tree")).to_have_attribute("data-frame", "7")

    app.settle().button("Export").click()
    (tmp_path / "tree.html").write_bytes(download(app, "Web page as HTML", "HTML")[1])
    app.page.keyboard.press("Escape")
    expect(app.page.get_by_role("dialog")).to_have_count(0)
    link = link_from_export(app.settle())
    app.forget()
    app.page.goto(link)
    expect(app.stage("tree")).to_have_attribute("data-frame", "7")
    assert app.page.url.endswith("/tree_algorithm")

    app.page.goto((tmp_path / "tree.html").as_uri())
    app.button("Next vertex").click()
    app.click_vertex("v1")  # in the app this asks the server for another root
    expect(app.page.get_by_label("Pseudocode").locator("[aria-current]")).to_be_visible()
    app.page.goto(f"{app.url}/_stcore/health")


def test_a_link_opens_the_clique_width_lesson_and_its_export_has_tree_and_table(app, tmp_path):
    code = encode_link(EXAMPLES["paper-path"].instance())
    app.page.goto(f'{app.url}/clique_width?g={code}&view=clique-width&facts={{"guided":true}}&step=5')
    expect(app.stage("width")).to_have_attribute("data-frame", "4")
    assert app.read("stage.panels.guided")

    app.settle().button("Export").click()
    (tmp_path / "width.html").write_bytes(download(app, "Web page as HTML", "HTML")[1])
    app.page.goto((tmp_path / "width.html").as_uri())
    app.button("To the end").click()
    app.read("stage.visit(2)")
    assert app.read("stage.cursor.tree.element.offsetHeight") > 300
    expect(app.page.locator(".tss-width-panel tbody tr").first).to_be_visible()


def test_a_link_brings_its_own_seeds_and_the_proof(app):
    facts = '{"answer":{"status":"optimal","seeds":["v1","v4"]}}'
    start = f"{app.url}/?g={encode_link(worked_example())}&facts={facts}"
    app.page.goto(f"{start}&view=spread&step=2")
    expect(app.answer).to_contain_text("No smaller set does")
    expect(app.settle().stage()).to_have_attribute("data-frame", "1")
    assert {name for name, look in app.looks().items() if look["state"] == "seed"} == {"v1", "v4"}
    app.page.goto(f"{start}&view=proof&step=3")
    expect(app.button("Back to the spread")).to_be_visible()
    expect(app.settle().stage()).to_have_attribute("data-frame", "2")


def test_a_link_with_a_damaged_view_still_opens_its_graph(app):
    app.page.goto(f"{app.url}/?g={encode_link(worked_example())}&view=spread&step=last")
    expect(app.page.get_by_role("alert")).to_contain_text("not its view. “last” is not a step.")
    expect(app.answer).to_contain_text("2 seeds")
