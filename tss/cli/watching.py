"""Long work in a terminal: its progress as it moves, and Ctrl-C as a request for the best so far."""

import shutil
import signal
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import replace
from typing import TypeVar

from tss.cli.terminal import harmless, warn, write
from tss.solvers.control import Control, Progress

Result = TypeVar("Result")

_TICK = 0.1
_QUIET_START = 0.5
_LOG_INTERVAL = 1.0
_PATIENCE_AFTER_STOP = 5.0


def watch(work: Callable[[Control], Result], control: Control, describe: Callable[[Progress], str]) -> Result:
    """Run ``work`` in a thread: Python would not handle Ctrl-C while this one was inside a library's search."""
    line = _ProgressLine(describe)
    outcome: Future[Result] = Future()

    def run() -> None:
        try:
            outcome.set_result(work(replace(control, on_progress=line.note)))
        except BaseException as error:
            outcome.set_exception(error)

    previous = signal.signal(signal.SIGINT, lambda *_: control.stop.set())
    try:
        threading.Thread(target=run, daemon=True).start()
        while not wait([outcome], _TICK).done and not control.stop.is_set():
            line.show(time.monotonic() - control.started)
        if not wait([outcome], _PATIENCE_AFTER_STOP).done:
            raise KeyboardInterrupt
    finally:
        # After a stop, an impatient second Ctrl-C must not cost the answer.
        signal.signal(signal.SIGINT, signal.SIG_IGN if control.stop.is_set() else previous)
        line.clear()
    return outcome.result()


class _ProgressLine:
    """Rewritten in place on a terminal. In a log, a new line when something has changed."""

    def __init__(self, describe: Callable[[Progress], str]) -> None:
        self._describe = describe
        self._latest = Progress("Working")
        self._width = 0
        self._logged, self._next_log = "", 0.0

    def note(self, progress: Progress) -> None:
        self._latest = progress

    def show(self, elapsed: float) -> None:
        if elapsed < _QUIET_START or sys.stderr is None:
            return
        progress = self._latest
        share = "" if progress.fraction is None else f" ({progress.fraction:.0%})"
        text = " | ".join(filter(None, [self._describe(progress), progress.message + share]))
        if sys.stderr.isatty():
            # A line that wrapped could not be rewritten.
            shown = harmless(f"{elapsed:5.1f} s  {text} | Ctrl-C stops")[: shutil.get_terminal_size().columns - 1]
            write(sys.stderr, "\r" + shown.ljust(self._width))
            self._width = len(shown)
        elif text != self._logged and elapsed >= self._next_log:
            warn(f"{elapsed:5.1f} s  {text}")
            self._logged, self._next_log = text, elapsed + _LOG_INTERVAL

    def clear(self) -> None:
        if self._width:
            write(sys.stderr, "\r" + " " * (self._width + len("^C")) + "\r")
