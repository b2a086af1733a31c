import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

PAGES = ["", "tree_algorithm", "clique_width", "trade_offs", "challenge", "learn"]
OUR_PARTS = {"include": [".tss-stage", ".tss-headline", ".tss-message"]}


def serious_findings(app):
    violations = Axe().run(app.page, context=OUR_PARTS).response["violations"]
    return [
        (violation["id"], node["html"], node["failureSummary"])
        for violation in violations
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious_in_what_we_draw(app, scheme):
    app.page.emulate_media(color_scheme=scheme, reduced_motion="reduce")
    for path in PAGES:
        app.open(path)
        assert app.read("stage.graph.colours.paper") == {"light": "#ffffff", "dark": "#10151c"}[scheme]
        assert serious_findings(app) == [], path
    app.open()
    app.page.keyboard.press("ArrowRight")
    app.click_vertex("v3")
    for panel in ("Rounds", "Edit vertices", "Edit edges"):
        app.button(panel).click()
        expect(app.button(panel)).to_have_attribute("aria-pressed", "true")
        assert serious_findings(app) == [], panel
