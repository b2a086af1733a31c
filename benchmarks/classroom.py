"""A class, then a lecture hall, each with one heavy solve on one server, over loopback.

So many browsers would not fit beside the server, so each visitor speaks Streamlit's websocket protocol.
The times end when the answer has arrived, and leave out the browser's drawing.
`--visitors 100 --waves 1` is a short run of one size; a wave takes a little over 30 s.
`--against REVISION_OR_FOLDER` instead compares the server's CPU time per visitor with that of other code.
"""

import argparse
import json
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.sync.client import ClientConnection, connect

from tests.driving import ROOT, Server
from tss.formats import encode_link
from tss.gallery import EXAMPLES
from tss.gallery.generators import generate
from tss.solvers.warming import compile_ahead

WAVES = {30: 6, 100: 3}  # by the number of visitors
TARGET_SECONDS = 2.0
CLASS_SIZE, TARGET_SHARE = 30, 0.95
COMPARED_WAVES, COMPARED_TARGET = 4, 2 / 3  # of release 1.1's CPU time
LEVEL = 1.05  # memory has levelled off if the last third of six or more waves adds less than this factor
STUDENT_PATIENCE = 10
PATIENCE = 240
COMPILE_AND_LIST_EXAMPLES = """import json, tss.gallery, tss.solvers.warming
tss.solvers.warming.compile_ahead().join()
print(json.dumps({key: example.title for key, example in tss.gallery.EXAMPLES.items()}))"""


class Wait(NamedTuple):
    first: float
    """Seconds until a valid answer is on the page."""
    last: float
    """Seconds until the search has ended."""
    what: str


class Tab:
    def __init__(self, socket: ClientConnection) -> None:
        self.socket = socket
        self.widgets: dict[str, Any] = {}
        self.fragments: dict[str, str] = {}
        self.headline = ""
        self.poll: Any = None

    def greeting(self, kept: str) -> WidgetState:
        """How a browser hands over work that is too large for a cookie."""
        self.run()
        mailbox = self.widgets["mailbox"]
        mail = {"visit": json.loads(mailbox.json)["visit"], "kept": kept, "gestures": []}
        return WidgetState(id=mailbox.id, json_value=json.dumps({"mail": mail}))

    def run(self, state: WidgetState | None = None, fragment: str = "") -> None:
        request = BackMsg()
        request.rerun_script.fragment_id = fragment
        request.rerun_script.widget_states.widgets.extend([state] if state else [])
        self.socket.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(self.socket.recv(PATIENCE, decode=False))
            kind = message.WhichOneof("type")
            if kind == "script_finished" and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                return
            if kind == "auto_rerun":
                self.poll = message.auto_rerun
            if kind == "delta" and message.delta.HasField("new_element"):
                self.note(message.delta.new_element, message.delta.fragment_id)

    def note(self, element: Any, fragment: str) -> None:
        kind = element.WhichOneof("type")
        body = getattr(element, kind)
        if kind == "exception" or (kind == "html" and 'role="alert"' in body.body):
            raise RuntimeError(f"The page showed an error: {body}")
        if kind == "html" and "tss-answer" in body.body:
            self.headline = body.body
        if kind == "bidi_component" and body.component_name == "tss_mailbox":
            self.widgets["mailbox"] = body
        elif kind in ("button", "number_input"):
            self.widgets[body.label], self.fragments[body.id] = body, fragment

    def answer(self, state: WidgetState | None, what: str, stop_after: float = PATIENCE) -> Wait:
        """Do something and wait for the search to end. After ``stop_after`` seconds, settle for any answer."""
        start, self.headline = time.perf_counter(), ""
        self.run(state, self.fragments.get(state.id, "") if state else "")
        first = None
        while True:
            waited = time.perf_counter() - start
            if " activate" in self.headline:
                first = first or waited
                if "a first answer" not in self.headline:
                    return Wait(first, waited, what)
            if waited > PATIENCE:
                raise RuntimeError(f"No answer came: {self.headline}")
            time.sleep(self.poll.interval)
            self.run(self.press("Stop") if first and waited > stop_after else None, self.poll.fragment_id)

    def press(self, label: str) -> WidgetState:
        return WidgetState(id=self.widgets[label].id, trigger_value=True)


def open_socket(server: Server, cookie: str = "") -> ClientConnection:
    address, headers = f"ws://127.0.0.1:{server.port}/_stcore/stream", {"Cookie": cookie} if cookie else {}
    return connect(address, additional_headers=headers, max_size=None, proxy=None, open_timeout=PATIENCE)


def visit(server: Server, seed: int, examples: Iterable[str] = EXAMPLES) -> list[Wait]:
    """Arrive, open any of the ``examples``, and change λ, with a second or two of thought before each click."""
    rng = random.Random(seed)
    example = EXAMPLES[rng.choice(list(examples))]
    latency = rng.choice([value for value in (1, 2, 3, 4) if value != example.instance().latency])
    time.sleep(rng.uniform(0, 5))
    with open_socket(server, "tss-kept=nothing") as socket:
        tab = Tab(socket)
        times = [tab.answer(None, "arrival")]
        time.sleep(rng.uniform(1, 3))
        tab.run(opener := tab.press("Open graph"), tab.fragments[opener.id])
        time.sleep(rng.uniform(1, 3))
        times.append(tab.answer(tab.press(example.title), example.title, STUDENT_PATIENCE))
        time.sleep(rng.uniform(1, 3))
        change = WidgetState(id=tab.widgets["Round limit λ"].id, double_value=latency)
        return [*times, tab.answer(change, f"{example.title}, λ = {latency}", STUDENT_PATIENCE)]


def heavy_visit(server: Server, seed: int) -> float:
    instance = replace(generate("small-world", 600, seed), latency=4)
    with open_socket(server) as socket:
        tab = Tab(socket)
        seconds = tab.answer(tab.greeting(encode_link(instance)), "heavy").last
    if "not proved" not in tab.headline:
        raise RuntimeError("The heavy solve did not run to its limit.")
    return seconds


def cpu_seconds(server: Server) -> float:
    """Those of the server's own process, which all visitors wait for. The workers' are left out."""
    return sum(psutil.Process(server.process.pid).cpu_times()[:2])


def misses_targets(visitors: int, waves: int) -> bool:
    answers: list[Wait] = []
    memory = []
    with Server() as server, ThreadPoolExecutor(visitors + 1) as threads:
        process = psutil.Process(server.process.pid)
        visit(server, -1)  # the teacher comes first
        for wave in range(waves):
            busy = cpu_seconds(server)
            heavy = threads.submit(heavy_visit, server, wave)
            visits = [threads.submit(visit, server, wave * visitors + number) for number in range(visitors)]
            times = [answer for done in visits for answer in done.result()]
            answers += times
            quick = sum(wait.first <= TARGET_SECONDS for wait in times)
            busy = cpu_seconds(server) - busy
            seconds = heavy.result()
            memory.append(process.memory_info().rss / 2**20)
            workers = sum(child.memory_info().rss for child in process.children(recursive=True)) / 2**20
            print(
                f"{visitors} visitors, wave {wave + 1}: {quick} of {len(times)} answers "
                f"within {TARGET_SECONDS:g} s; heavy solve {seconds:.0f} s; "
                f"server {busy / visitors * 1000:.0f} ms a visit and {memory[-1]:.0f} MB, workers {workers:.0f} MB",
                flush=True,
            )
    took = [wait.first for wait in answers]
    share = sum(seconds <= TARGET_SECONDS for seconds in took) / len(took)
    print(f"{share:.1%} of {len(took)} answers within {TARGET_SECONDS:g} s (target {TARGET_SHARE:.0%}), no errors")
    print(f"median {statistics.median(took):.2f} s, 95th percentile {statistics.quantiles(took, n=20)[-1]:.2f} s")
    late = Counter(wait.what for wait in answers if wait.last > TARGET_SECONDS)
    print(f"{1 - late.total() / len(answers):.1%} of the searches had also ended by then; later: {late.most_common(6)}")
    if waves < 6:
        return share < TARGET_SHARE
    growth = memory[-1] / memory[-1 - waves // 3]
    print(f"server memory over the last {waves // 3} waves: ×{growth:.3f} (target below ×{LEVEL})")
    return share < TARGET_SHARE or growth >= LEVEL


@contextmanager
def checkout_of(revision_or_folder: str) -> Iterator[Path]:
    if Path(revision_or_folder, "app.py").is_file():
        yield Path(revision_or_folder).resolve()
        return
    with tempfile.TemporaryDirectory() as folder:
        archive = Path(folder, "code.zip")
        if subprocess.run(["git", "archive", f"--output={archive}", revision_or_folder], cwd=ROOT).returncode:
            sys.exit(f"--against names neither a revision nor a folder with app.py: {revision_or_folder}")
        shutil.unpack_archive(archive, folder)
        yield Path(folder)


def misses_comparison(other: Path, visitors: int, waves: int) -> bool:
    """Both servers get the same visitors at the same moments, so that a change in the machine's speed hits both."""
    listed = subprocess.check_output([sys.executable, "-c", COMPILE_AND_LIST_EXAMPLES], cwd=other)
    examples = [key for key, title in json.loads(listed).items() if key in EXAMPLES and EXAMPLES[key].title == title]
    with Server() as ours, Server(other) as theirs, ThreadPoolExecutor(2 * visitors) as threads:
        servers = ours, theirs

        def serve(seeds: Sequence[int]) -> list[float]:
            """Each server's milliseconds for a visit."""
            before = [cpu_seconds(server) for server in servers]
            for done in [threads.submit(visit, server, seed, examples) for seed in seeds for server in servers]:
                done.result()
            return [(cpu_seconds(s) - start) / len(seeds) * 1000 for s, start in zip(servers, before, strict=True)]

        serve([-1])  # the teacher comes first
        costs = []
        for wave in range(waves):
            costs.append(serve(range(wave * visitors, (wave + 1) * visitors)))
            print(f"wave {wave + 1}: {costs[-1][0]:.0f} ms a visit, against {costs[-1][1]:.0f} ms", flush=True)
    now, then = map(statistics.mean, zip(*costs, strict=True))
    print(
        f"server CPU time over {waves * visitors} visits: {now:.0f} ms each, against {then:.0f} ms, "
        f"×{now / then:.2f} (target ×{COMPARED_TARGET:.2f} of release 1.1)"
    )
    return now > COMPARED_TARGET * then


def main(arguments: Sequence[str] = ()) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--visitors", type=int, help="default: 30, and then 100")
    parser.add_argument("--waves", type=int, help="default: 6 for 30 visitors, and 3 for more")
    parser.add_argument(
        "--against", metavar="REVISION_OR_FOLDER", help=f"by default with {COMPARED_WAVES} waves of {CLASS_SIZE}"
    )
    options = parser.parse_args(arguments)
    compile_ahead().join()  # as after the app's first start
    if options.against:
        with checkout_of(options.against) as other:
            return int(misses_comparison(other, options.visitors or CLASS_SIZE, options.waves or COMPARED_WAVES))
    sizes = [options.visitors] if options.visitors else WAVES
    missed = [misses_targets(size, options.waves or WAVES.get(size, 3)) for size in sizes]
    return int(any(missed))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
