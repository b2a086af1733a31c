"""Long work that someone is watching: its progress as it moves, and an interrupt as a request for the best so far."""

import signal
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import replace
from typing import Any, TypeVar

from tss.solvers.control import Control, Progress

Result = TypeVar("Result")
Describe = Callable[[Progress], str]

_TICK = 0.1
_QUIET_START = 0.5
_PATIENCE_AFTER_STOP = 5.0


def watched(
    work: Callable[[Control], Result], control: Control, describe: Describe, show: Callable[[float, str], None]
) -> Result:
    """``show`` gets the seconds spent and a line of progress. The caller puts the handler of SIGINT back.

    ``work`` runs in a thread: Python would not handle Ctrl-C while this one was inside a library's search.
    """
    latest = Progress("Working")
    outcome: Future[Result] = Future()

    def note(progress: Progress) -> None:
        nonlocal latest
        latest = progress

    def run() -> None:
        try:
            outcome.set_result(work(replace(control, on_progress=note)))
        except BaseException as error:
            outcome.set_exception(error)

    signal.signal(signal.SIGINT, lambda *_: control.stop.set())
    threading.Thread(target=run, daemon=True).start()
    while not wait([outcome], _TICK).done and not control.stop.is_set():
        if (elapsed := time.monotonic() - control.started) >= _QUIET_START:
            progress = latest
            share = "" if progress.fraction is None else f" ({progress.fraction:.0%})"
            show(elapsed, " | ".join(filter(None, [describe(progress), progress.message + share])))
    if not wait([outcome], _PATIENCE_AFTER_STOP).done:
        raise KeyboardInterrupt
    return outcome.result()


def watched_in_a_cell(work: Callable[[Control], Result], control: Control, describe: Describe) -> Result:
    """Outside a notebook this only does the work: a script's Ctrl-C must still end the script."""
    ipython: Any = sys.modules.get("IPython")
    in_kernel = ipython is not None and hasattr(ipython.get_ipython(), "kernel")
    if not in_kernel or threading.current_thread() is not threading.main_thread():
        return work(control)
    line = _CellLine(ipython)
    previous = signal.getsignal(signal.SIGINT)
    try:
        return watched(work, control, describe, line.show)
    finally:
        signal.signal(signal.SIGINT, previous)
        line.clear()


class _CellLine:
    """One output of the cell, rewritten in place."""

    def __init__(self, ipython: Any) -> None:
        self._display = ipython.display.display
        self._handle: Any = None
        self._shown = ""

    def show(self, elapsed: float, text: str) -> None:
        line = f"{elapsed:.0f} s  {text} | Interrupt the kernel to keep the best so far"
        if self._handle is None:
            self._handle = self._display({"text/plain": line}, raw=True, display_id=True)
        elif line != self._shown:
            self._handle.update({"text/plain": line}, raw=True)
        self._shown = line

    def clear(self) -> None:
        if self._handle is not None:
            self._handle.update({"text/plain": ""}, raw=True)
