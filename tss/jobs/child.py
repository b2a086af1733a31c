"""The program that a worker process runs. It lives as long as its standard input stays open.

Both directions carry pickled tuples. In: ``("run", call, time_limit, memory_mb)`` and ``("stop",)``.
Out: ``(kind, value)``, where the kinds ``result``, ``refusal`` and ``fault`` end a job.
"""

import importlib
import os
import pickle
import queue
import sys
import threading
import time
import traceback
from collections.abc import Callable, Generator
from contextlib import suppress
from functools import partial
from typing import Any, BinaryIO

from tss.model.errors import InputError
from tss.solvers.control import Control, Progress
from tss.solvers.warming import load_ahead

# Imported one at a time while idle, so that a job waits for one of them at most.
_WARM_UP = (
    "networkx",
    "tss.solvers.heuristic",
    "tss.solvers.cliquewidth",
    "tss.solvers.auto",
    "pandas",
    "tss.solvers.cpsat.search",
    "tss.ui.intake",
    "tss.stage.scene",
)
_IDLE_BEFORE_WARMING = 0.02
_PROGRESS_INTERVAL = 0.05

Order = tuple[bytes, float, int, threading.Event]


class Outbox:
    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self._lock = threading.RLock()
        self._progress: Progress | None = None
        self._has_progress = threading.Event()
        threading.Thread(target=self._relay_progress, daemon=True).start()

    def send(self, kind: str, value: Any = None) -> None:
        data = pickle.dumps((kind, value), pickle.HIGHEST_PROTOCOL)
        with self._lock:
            try:
                self._stream.write(data)
                self._stream.flush()
            except OSError:
                os._exit(0)

    def report(self, progress: Progress) -> None:
        """Cheap enough for a solver's inner loop: only the latest report is sent."""
        with self._lock:
            self._progress = progress
        self._has_progress.set()

    def flush_progress(self) -> None:
        with self._lock:
            if self._progress is not None:
                self.send("progress", self._progress)
                self._progress = None

    def _relay_progress(self) -> None:
        while self._has_progress.wait():
            self._has_progress.clear()
            self.flush_progress()
            time.sleep(_PROGRESS_INTERVAL)


def main(warm_up: bool) -> None:
    incoming, outgoing = _claim_pipes()
    orders: queue.SimpleQueue[Order] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(incoming, orders), daemon=True).start()
    outbox = Outbox(outgoing)
    outbox.send("ready", os.getpid())
    chores: list[Callable[[], object]] = [partial(importlib.import_module, name) for name in _WARM_UP if warm_up]
    while True:
        # After every job too, since the server may have compiled more meanwhile.
        if warm_up and load_ahead not in chores:
            chores.append(load_ahead)
        _run(outbox, *_next_order(orders, chores, outbox))


def _next_order(orders: queue.SimpleQueue[Order], chores: list[Callable[[], object]], outbox: Outbox) -> Order:
    while chores:
        with suppress(queue.Empty):
            return orders.get(timeout=_IDLE_BEFORE_WARMING)
        with suppress(Exception):  # OR-Tools and Numba may be lacking; a job that needs a module will report it
            chores.pop(0)()
        if not chores:
            outbox.send("warm")
    return orders.get()


def _claim_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Move the pipes off the standard streams, where a stray print would corrupt them."""
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return incoming, outgoing


def _listen(stream: BinaryIO, orders: queue.SimpleQueue[Order]) -> None:
    stop = threading.Event()
    try:
        while True:
            match pickle.load(stream):
                case ("run", call, time_limit, memory_mb):
                    stop = threading.Event()
                    orders.put((call, time_limit, memory_mb, stop))
                case _:
                    stop.set()
    finally:
        os._exit(0)  # the server has gone, however it ended


def _run(outbox: Outbox, call: bytes, time_limit: float, memory_mb: int, stop: threading.Event) -> None:
    try:
        task, args = pickle.loads(call)
        outbox.send("started")
        try:
            result = task(Control(time_limit, memory_mb, stop=stop, on_progress=outbox.report), *args)
            if isinstance(result, Generator):
                result = _relay_yields(outbox, result)
        except InputError as error:
            # In parts, because pickle would call the constructor, and subclasses have their own.
            ending = "refusal", (type(error), error.args, vars(error))
        else:
            ending = "result", result
        outbox.flush_progress()
        outbox.send(*ending)
    except Exception as error:
        outbox.flush_progress()
        outbox.send("fault", (isinstance(error, MemoryError), traceback.format_exc()))


def _relay_yields(outbox: Outbox, series: Generator[Any, None, Any]) -> Any:
    while True:
        try:
            outbox.send("partial", next(series))
        except StopIteration as end:
            return end.value


if __name__ == "__main__":
    main(sys.argv[1] == "warm")
