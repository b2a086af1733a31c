"""How quickly the Explore page answers an edit and takes a step, timed inside Chromium."""

import statistics
import sys
from dataclasses import replace

from playwright.sync_api import expect, sync_playwright

from tests.driving import App, Server, launch
from tss.formats import save_instance
from tss.gallery.generators import generate
from tss.model.instance import Instance

EDIT_TARGET_MS = 200
STEP_TARGET_MS = 50
REPEATS = 30

# From the button going up to the first screen refresh that has the new answer in both headline and stage.
TIME_NEXT_EDIT = """({stage}) => { window.timing = new Promise((done) => addEventListener("pointerup", (event) => {
  const before = document.querySelector(".tss-answer").textContent;
  const check = () => {
    const text = document.querySelector(".tss-answer").textContent;
    if (stage.outdated || text === before || text !== stage.scene.title) return requestAnimationFrame(check);
    setTimeout(() => done(performance.now() - event.timeStamp));
  };
  requestAnimationFrame(check);
}, {once: true, capture: true})); }"""

# From the step to the end of the refresh that paints it.
TIME_STEPS = """async ({stage}, repeats) => {
  const times = [];
  for (let i = 1; i <= repeats; i++) {
    await new Promise((rested) => setTimeout(rested, 100));
    const start = performance.now();
    const painted = new Promise((done) => stage.graph.network.once("afterDrawing", () => setTimeout(done)));
    stage.player.seek(i % stage.player.count);
    await painted;
    times.push(performance.now() - start);
  }
  return times;
}"""


def load(app: App, instance: Instance) -> None:
    expect(app.open().upload(("instance.json", save_instance(instance)))).to_contain_text("Read ")
    app.button("Done").click()
    expect(app.answer).to_contain_text("activate", timeout=90_000)
    expect(app.page.get_by_role("dialog")).to_have_count(0)
    app.settle()


def edit_times(app: App, instance: Instance) -> list[float]:
    """Each click takes another vertex out of A, so no answer is reused."""
    load(app, instance)
    app.button("Pick A").click()
    times = []
    for name in instance.names[:REPEATS]:
        app.page.wait_for_timeout(300)
        app.stage().evaluate(TIME_NEXT_EDIT)
        app.click_vertex(name)
        times.append(app.page.evaluate("window.timing"))
        app.settle()
    return times


def step_times(app: App, instance: Instance) -> list[float]:
    load(app, instance)
    times: list[float] = app.stage().evaluate(TIME_STEPS, REPEATS)
    return times


def main() -> int:
    cases = [
        (edit_times, EDIT_TARGET_MS, generate("tree", 50)),
        (edit_times, EDIT_TARGET_MS, generate("cycle", 50)),
        (edit_times, EDIT_TARGET_MS, generate("distance-hereditary", 50)),
        (edit_times, EDIT_TARGET_MS, generate("barabasi-albert", 50)),
        (step_times, STEP_TARGET_MS, replace(generate("tree", 1000), latency=5)),
        (step_times, STEP_TARGET_MS, replace(generate("grid", 1000), latency=None, rule="1")),
    ]
    missed = False
    with Server() as server, sync_playwright() as playwright:
        browser = launch(playwright)
        for measure, target, instance in cases:
            app = App(browser, server.url)
            times = measure(app, instance)
            app.close()
            median = statistics.median(times)
            missed |= median > target
            print(
                f"{measure.__name__.removesuffix('_times')}: {instance.title:<34} median {median:5.0f} ms, slowest "
                f"{max(times):5.0f} ms (target {target}){'  MISSED' * (median > target)}",
                flush=True,
            )
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
