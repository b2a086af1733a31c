"""How quickly the Explore page shows its first picture, answers an edit and takes a step, timed inside Chromium."""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from playwright.sync_api import Browser, expect, sync_playwright

from tests.driving import App, Server, launch
from tss.formats import save_instance
from tss.gallery.generators import generate
from tss.model.instance import Instance
from tss.solvers.warming import compile_ahead

EDIT_TARGET_MS = 200
STEP_TARGET_MS = 50
REPEATS = 30
FIRST_PICTURE_TARGET, LIVE_PAGE_TARGET = 1.25, 1.3  # times a one-line Streamlit page
ARRIVALS = 9
FIRST_PICTURE = ".tss-stage[data-frame]"
LIVE_PAGE = ".tss-stage[data-frame][data-stage=explore]"
ONE_LINE = "st.write('Hello')"
# The first screen's kinds of control with nothing of ours: the least that a page with them can cost.
BARE_CONTROLS = "st.button('a'); st.selectbox('b', ['x']); st.number_input('c'); st.checkbox('d')"
BARE_CONTROLS_SHOWN = "body:has(.stButton):has(.stSelectbox):has(.stNumberInput):has(.stCheckbox)"

# From the start of the navigation to the end of the refresh that paints what the selector finds.
TIME_UNTIL_SHOWN = """window.shown = new Promise((done) => {
  const watcher = new MutationObserver(() => {
    if (!document.querySelector(%r)) return;
    watcher.disconnect();
    requestAnimationFrame(() => setTimeout(() => done(performance.now())));
  });
  watcher.observe(document, {childList: true, subtree: true, attributeFilter: ["data-frame"]});
});"""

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


@contextmanager
def streamlit_page(source: str) -> Iterator[str]:
    peer = Server()
    options = [f"--server.port={peer.port}", "--server.address=127.0.0.1", "--server.headless=true"]
    command = [sys.executable, "-m", "streamlit", "run", "page.py", *options, "--browser.gatherUsageStats=false"]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "page.py").write_text(f"import streamlit as st; {source}")
        with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
            try:
                next(line for line in process.stdout or () if b"URL" in line)
                yield peer.url
            finally:
                process.kill()


def time_until_shown(browser: Browser, url: str, selector: str) -> float:
    """For a new visitor, whose browser has nothing cached."""
    app = App(browser, url)
    app.page.add_init_script(TIME_UNTIL_SHOWN % selector)
    app.page.goto(url, wait_until="commit")
    milliseconds: float = app.page.evaluate("window.shown")
    app.close()
    return milliseconds


def arrival_is_late(browser: Browser, url: str) -> bool:
    with streamlit_page(ONE_LINE) as peer, streamlit_page(BARE_CONTROLS) as bare:
        pages = [
            (url, FIRST_PICTURE),
            (url, LIVE_PAGE),
            (peer, "[data-testid=stMarkdown] p"),
            (bare, BARE_CONTROLS_SHOWN),
        ]
        for page in pages:
            time_until_shown(browser, *page)
        time.sleep(3)  # the workers finish loading
        turns = [[time_until_shown(browser, *page) for page in pages] for _ in range(ARRIVALS)]
    ours, live, theirs, least = map(statistics.median, zip(*turns, strict=True))
    picture_is_late, page_is_late = ours > FIRST_PICTURE_TARGET * theirs, live > LIVE_PAGE_TARGET * theirs
    print(
        f"first picture: median {ours:.0f} ms, a one-line page {theirs:.0f} ms, ×{ours / theirs:.2f} "
        f"(target ×{FIRST_PICTURE_TARGET}){'  MISSED' if picture_is_late else ''}\n"
        f"  the page with its controls takes over after {live:.0f} ms, ×{live / theirs:.2f} "
        f"(target ×{LIVE_PAGE_TARGET}){'  MISSED' if page_is_late else ''}\n"
        f"  four of Streamlit's controls alone take {least:.0f} ms, ×{least / theirs:.2f}",
        flush=True,
    )
    return picture_is_late or page_is_late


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


def main(arguments: Sequence[str] = ()) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--arrival", action="store_true", help="time only the arrival, and no edit or step")
    options = parser.parse_args(arguments)
    cases = [
        (edit_times, EDIT_TARGET_MS, generate("tree", 50)),
        (edit_times, EDIT_TARGET_MS, generate("cycle", 50)),
        (edit_times, EDIT_TARGET_MS, generate("distance-hereditary", 50)),
        (edit_times, EDIT_TARGET_MS, generate("barabasi-albert", 50)),
        (step_times, STEP_TARGET_MS, replace(generate("tree", 1000), latency=5)),
        (step_times, STEP_TARGET_MS, replace(generate("grid", 1000), latency=None, rule="1")),
    ]
    compile_ahead().join()  # as after the app's first start
    with Server() as server, sync_playwright() as playwright:
        browser = launch(playwright)
        missed = arrival_is_late(browser, server.url)
        for measure, target, instance in [] if options.arrival else cases:
            app = App(browser, server.url)
            times = measure(app, instance)
            app.close()
            median = statistics.median(times)
            missed |= median > target
            print(
                f"{measure.__name__.removesuffix('_times')}: {instance.title:<34} median {median:5.0f} ms, slowest "
                f"{max(times):5.0f} ms (target {target}){'  MISSED' if median > target else ''}",
                flush=True,
            )
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
