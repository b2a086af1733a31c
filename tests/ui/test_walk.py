"""A seeded random walk over every page. It checks no answer, only that nothing breaks, whatever follows whatever."""

import os
import random

import pytest
from playwright.sync_api import expect

PAGES = ["Explore", "Learn", "Tree algorithm", "Clique-width", "Trade-offs", "Challenge", "Homework"]
SMALL_GRAPHS = ["a b\nb c", "a b", "a b\nb c\nc a", "a b\nשרה c"]
TREE = "a b\nb c\nc d\nd e\nb f\nf g\nf h\nd i\ni j\nj k\nk l"
LARGER_GRAPHS = [TREE, TREE + "\nm n\nn o", TREE + "\nl e"]
# Those that leave the page, cover it, or start a download or a long search.
SKIPPED_BUTTONS = "Export|Present|Add to talk|Open in|Open on|Download|Copy|Random|Search on|Set a challenge"
FAULTS = "BidiComponent Error|Something went wrong|encountered an error|Traceback"
SEEDS = [int(seed) for seed in os.environ.get("TSS_WALKS", "1").split(",")]
PRESS_BUTTON = """(stage, [skipped, draw]) => {
  const usable = [...stage.querySelectorAll("button, tbody tr")].filter((each) =>
    each.checkVisibility() && !each.disabled && !new RegExp(skipped).test(each.ariaLabel ?? each.textContent));
  const chosen = usable[Math.floor(draw * usable.length)];
  chosen?.click();
  return chosen?.ariaLabel ?? chosen?.textContent;
}"""


class Walk:
    def __init__(self, app, seed):
        self.app, self.page, self.random = app, app.page, random.Random(seed)
        self.taken = []

    def visit(self, title):
        """Each change of the scene meets a player that has moved and a stage in which something is picked."""
        self.take(self.switch, title)
        changes = [(self.load, LARGER_GRAPHS), (self.load, SMALL_GRAPHS)]
        changes.insert(self.random.randrange(3), (self.edit,))
        for change in changes:
            for move in self.random.sample([self.seek, self.step, self.press, self.press, self.click_vertex], 5):
                if stages := self.page.locator(".tss-stage:visible").count():
                    self.take(move, self.page.locator(".tss-stage:visible").nth(self.random.randrange(stages)))
            if self.page.get_by_role("button", name="Open graph").count():
                self.take(*change)

    def take(self, move, *arguments):
        self.taken.append((move.__name__, move(*arguments)))
        self.app.settle()
        shown = self.page.evaluate("(faults) => document.body.innerText.match(`(${faults}).*`)?.[0]", FAULTS)
        assert not shown and not self.app.faults, (shown, self.app.faults, self.taken)

    def switch(self, title):
        self.page.get_by_test_id("stTopNavLink").filter(has_text=title, visible=True).click()
        expect(self.page).to_have_title(f"{title} · tss")
        return title

    def load(self, graphs):
        graph = self.random.choice(graphs)
        dialog = self.app.upload(("graph.txt", graph))
        self.app.button("Done").click()
        expect(dialog).to_have_count(0)
        return graph

    def edit(self):
        latency = self.random.randrange(4)
        if self.page.get_by_role("spinbutton", name="Round limit λ", disabled=False).count():
            self.app.enter("Round limit λ", latency)
        return latency

    def seek(self, stage):
        share = self.random.uniform(0.2, 1)  # far on, where a shorter scene has no such step
        scrub = "(slider, share) => { slider.value = slider.max * share; slider.dispatchEvent(new Event('input')); }"
        stage.locator("input[type=range]").evaluate_all(
            f"(all, share) => all.forEach((s) => ({scrub})(s, share))", share
        )
        return share

    def step(self, stage):
        keys = self.random.choices(["ArrowRight", "ArrowLeft", "ArrowDown", "ArrowUp", "n", "g", "1"], k=3)
        stage.focus()
        for key in keys:
            self.page.keyboard.press(key)
        return keys

    def press(self, stage):
        return stage.evaluate(PRESS_BUTTON, [SKIPPED_BUTTONS, self.random.random()])

    def click_vertex(self, stage):
        key, draw = stage.get_attribute("data-stage"), self.random.random()
        names = self.app.names(key) if stage.locator(".tss-graph:visible").count() else []
        if names:
            self.app.click_vertex(names[int(draw * len(names))], key)
        return draw


@pytest.mark.parametrize("seed", SEEDS)
def test_no_order_of_moves_breaks_a_page(app, seed):
    """For more walks than this one, set TSS_WALKS to seeds with commas."""
    walk = Walk(app.open(), seed)
    for title in walk.random.sample(PAGES, len(PAGES)):
        walk.visit(title)
    assert {name for name, _ in walk.taken} == {"switch", "load", "edit", "seek", "step", "press", "click_vertex"}
