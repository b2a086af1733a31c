"""A real server and a real Chromium, used as a person would. The benchmarks use this too."""

import base64
import os
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import expect

import run
from tss.formats import encode_link

ROOT = Path(__file__).parents[1]
PATIENCE_MS = 90_000  # a cold server on a busy machine
expect.set_options(timeout=PATIENCE_MS)


class Server:
    def __init__(self, root=ROOT):
        self.root = root
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"

    def start(self):
        options = [f"--server.port={self.port}", "--server.address=127.0.0.1", "--server.headless=true"]
        options.append("--logger.enableRich=false")
        self.output = tempfile.TemporaryFile()  # noqa: SIM115
        command = [sys.executable, "-m", "streamlit", "run", "app.py", *options]
        self.process = subprocess.Popen(command, cwd=self.root, stdout=self.output, stderr=subprocess.STDOUT)
        for _ in range(900):
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", self.port)) == 0:
                    return self
            if self.process.poll() is not None:
                break
            time.sleep(0.1)
        raise RuntimeError(f"The server did not start:\n{self.stop()}")

    def stop(self):
        """Returns the server's log."""
        self.process.kill()
        self.process.wait()
        with self.output:
            self.output.seek(0)
            return self.output.read().decode(errors="replace")

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        log = self.stop()
        assert "Traceback" not in log, log


def launch(playwright):
    path = os.environ.get("TSS_BROWSER") or run.system_browser()
    return playwright.chromium.launch(executable_path=path, args=["--disable-quic", "--disable-gpu"])


class App:
    """One tab. It notes script errors, and every request that is not for its own server."""

    def __init__(self, browser, url, width=1366, height=768, **options):
        self.url = url
        self.context = browser.new_context(viewport={"width": width, "height": height}, **options)
        self.context.set_default_timeout(PATIENCE_MS)
        self.page = self.context.new_page()
        self.faults = []
        self.page.on("pageerror", lambda error: self.faults.append(error.stack or str(error)))
        self.page.on("websocket", self._note_request)
        self.context.on("request", self._note_request)

    def _note_request(self, request):
        if not request.url.replace("ws:", "http:", 1).startswith((self.url, "data:", "blob:", "file:")):
            self.faults.append(f"request to {request.url}")

    def without_charts(self):
        """Leave plotly's script unloaded. It is half the cost of opening a page."""
        # Playwright's own routing would switch the browser's cache off.
        channel = self.context.new_cdp_session(self.page)
        stand_in = {
            "responseCode": 200,
            "responseHeaders": [{"name": "Content-Type", "value": "text/javascript"}],
            "body": base64.b64encode(b"export default () => null").decode(),
        }
        answer = lambda paused: channel.send("Fetch.fulfillRequest", {"requestId": paused["requestId"], **stand_in})  # noqa: E731
        channel.on("Fetch.requestPaused", answer)
        channel.send("Fetch.enable", {"patterns": [{"urlPattern": "*/PlotlyChart.*.js"}]})
        return self

    def forget(self):
        """Become a new visitor, but keep the compiled scripts."""
        self.page.goto(f"{self.url}/_stcore/health")
        self.page.evaluate("localStorage.clear(), sessionStorage.clear()")
        self.page.mouse.move(0, 0)
        self.page.emulate_media(color_scheme="light", reduced_motion="no-preference")
        self._report_faults()

    def close(self):
        self.context.close()
        self._report_faults()

    def _report_faults(self):
        faults = self.faults[:]
        self.faults.clear()
        assert faults == [], faults

    def open(self, path="", instance=None):
        self.page.goto(f"{self.url}/{path}" + ("" if instance is None else f"?g={encode_link(instance)}"))
        expect(self.stage()).to_be_visible()
        return self.settle()

    def settle(self):
        """Wait until every gesture is applied and the page has finished running and loading its parts."""
        self.page.wait_for_function(
            """() => document.querySelector('[data-testid=stApp]')?.dataset.testScriptState === 'notRunning'
                && !JSON.parse(sessionStorage['tss.outbox'] ?? '{}').pending?.length
                && !document.querySelector('.tss-outdated, #tss-splash, .tss-detail[title^="That is a first answer"]')
                && !document.querySelector('[data-testid=stSkeleton]')""",
            polling=30,
        )
        return self

    def stage(self, key=None):
        return self.page.locator(f'[data-stage="{key}"]' if key else ".tss-stage").first

    @property
    def answer(self):
        return self.page.locator(".tss-answer").first

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=isinstance(name, str)).first

    def _between_runs(self):
        """While a run lasts, a widget and the one that replaces it may both be on the page."""
        expect(self.page.locator("[data-testid=stApp][data-test-script-state=notRunning]")).to_be_attached()
        return self.page

    def click_text(self, text, exact=True):
        self._between_runs().get_by_text(text, exact=exact).filter(visible=True).click()

    def choose(self, label, option):
        self._between_runs().get_by_role("combobox", name=label).click()
        self.page.get_by_role("option", name=option, exact=isinstance(option, str)).click()

    def enter(self, label, value):
        field = self._between_runs().get_by_label(label, exact=True).and_(self.page.locator("input:visible"))
        field.fill(str(value))
        field.press("Enter")

    def upload(self, *files):
        """Each file is a name and its text or bytes."""
        self.button("Open graph").click()
        payloads = [
            {"name": name, "mimeType": "text/plain", "buffer": data.encode() if isinstance(data, str) else data}
            for name, data in files
        ]
        self.page.locator("input[type=file]").set_input_files(payloads)
        return self.page.get_by_role("dialog")

    def read(self, expression, key=None):
        """Evaluate JavaScript in which ``stage`` is the stage's object."""
        return self.stage(key).evaluate(f"({{stage}}) => {expression}")

    def names(self, key=None):
        return self.read("stage.graph.nodes.map((node) => node.name)", key)

    def edges(self, key=None):
        names = self.names(key)
        return {frozenset((names[edge["from"]], names[edge["to"]])) for edge in self.read("stage.graph.edges", key)}

    def looks(self, key=None):
        """How each vertex is drawn now, by name."""
        return dict(zip(self.names(key), self.read("stage.graph.picture.looks", key), strict=True))

    def rows(self, key=None):
        """The cells on the page of the stage's main table."""
        return self.read("[...stage.table.body.rows].map((row) => [...row.cells].map((cell) => cell.textContent))", key)

    def spot(self, name, key=None):
        """Where a vertex is in the window."""
        v = self.names(key).index(name)
        graph = self.stage(key).locator(".tss-graph")
        graph.scroll_into_view_if_needed()
        box, point = graph.bounding_box(), self.read(f"stage.graph.network.canvasToDOM(stage.graph.nodes[{v}])", key)
        return box["x"] + point["x"], box["y"] + point["y"]

    def click_vertex(self, name, key=None):
        self.page.mouse.click(*self.spot(name, key))

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)
        self.page.mouse.up()

    def fits_window(self, locator):
        box, window = locator.bounding_box(), self.page.viewport_size
        return box["y"] >= 0 and box["y"] + box["height"] <= window["height"] and box["width"] <= window["width"]
