"""The map of a whole network in the app, in Chromium with no GPU, while the solver works on the same graph."""

import argparse
import statistics
import sys
import time
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from tests.driving import App, Server, launch

MAP_TARGET_SECONDS = 10
STEP_TARGET_MS = 200
REPEATS = 30
NETWORK = "networks/email-Enron.txt.gz"

# From the step to the end of the refresh that paints it. Drawing the same dots one by one on a canvas is the peer.
TIME_STEPS = """async ({stage}, repeats) => {
  const timed = async (work) => {
    await new Promise((rested) => setTimeout(rested, 50));
    const start = performance.now();
    work();
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    return performance.now() - start;
  };
  const {x, y} = stage.map.map.places, {scale, left, top} = stage.map.seen(), ctx = stage.map.canvas.getContext("2d");
  const plainly = () => {
    x.forEach((_, v) => (ctx.beginPath(), ctx.arc(left + scale * x[v], top + scale * y[v], 1, 0, 7), ctx.fill()));
    ctx.getImageData(0, 0, 1, 1);
  };
  const times = {step: [], zoom: [], peer: []};
  for (let i = 1; i <= repeats; i++) times.step.push(await timed(() => stage.player.seek(i % stage.player.count)));
  for (let i = 1; i <= 6; i++) times.zoom.push(await timed(() => stage.map.zoom(i % 2 ? 1.5 : 1 / 1.5)));
  for (let i = 1; i <= 5; i++) times.peer.push(await timed(plainly));
  return times;
}"""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", metavar="FOLDER", type=Path, required=True, help="folder of public instances")
    network = parser.parse_args().data / NETWORK
    with Server() as server, sync_playwright() as playwright:
        app = App(launch(playwright), server.url).open()
        expect(app.upload((network.name, network.read_bytes()))).to_contain_text("Read 36,692 vertices")
        read = time.perf_counter()
        app.button("Done").click()
        app.stage().locator(".tss-map canvas").wait_for()
        app.page.evaluate("new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)))")
        seconds = time.perf_counter() - read
        expect(app.button("Play")).to_be_enabled()
        times = app.stage().evaluate(TIME_STEPS, REPEATS)
        app.close()
    step, zoom, peer = (statistics.median(times[name]) for name in ("step", "zoom", "peer"))
    late, slow = seconds > MAP_TARGET_SECONDS, step > STEP_TARGET_MS
    print(f"map of Enron, from reading the file: {seconds:.1f} s (target {MAP_TARGET_SECONDS}){'  MISSED' * late}")
    print(
        f"step: median {step:.0f} ms, slowest {max(times['step']):.0f} ms (target {STEP_TARGET_MS}){'  MISSED' * slow}"
    )
    print(f"zoom: median {zoom:.0f} ms. The dots alone as a canvas's circles: {peer:.0f} ms, {peer / step:.1f} steps.")
    return int(late or slow)


if __name__ == "__main__":
    sys.exit(main())
