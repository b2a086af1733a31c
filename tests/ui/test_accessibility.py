from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

PAGES = ["", "tree_algorithm", "clique_width", "trade_offs", "challenge", "learn"]
PAPERS = {"light": "#ffffff", "dark": "#10151c"}
OUR_PARTS = {"include": [".tss-stage", ".tss-headline", ".tss-message"]}


def serious_findings(app):
    violations = Axe().run(app.page, context=OUR_PARTS).response["violations"]
    return [
        (violation["id"], node["html"], node["failureSummary"])
        for violation in violations
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]


def check_both_themes(app, where):
    for scheme, paper in PAPERS.items():
        app.page.emulate_media(color_scheme=scheme, reduced_motion="reduce")
        app.page.wait_for_function(f"document.querySelector('.tss-stage').stage.graph.colours.paper === '{paper}'")
        assert serious_findings(app.settle()) == [], (where, scheme)


def test_axe_finds_nothing_serious_in_what_we_draw(app):
    app.page.emulate_media(reduced_motion="reduce")
    for path in PAGES:
        check_both_themes(app.open(path), path)
    app.open()
    assert app.read("stage.graph.colours.paper") == PAPERS["dark"]
    app.page.keyboard.press("ArrowRight")
    app.click_vertex("v3")
    for panel in ("Rounds", "Edit vertices", "Edit edges"):
        app.button(panel).click()
        expect(app.button(panel)).to_have_attribute("aria-pressed", "true")
        check_both_themes(app, panel)
