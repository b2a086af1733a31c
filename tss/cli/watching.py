"""Long work in a terminal: a line of progress, and Ctrl-C as a request for the best so far."""

import shutil
import signal
import sys
from collections.abc import Callable

from tss.api.watching import Describe, Result, watched
from tss.cli.terminal import harmless, warn, write
from tss.solvers.control import Control

_LOG_INTERVAL = 1.0


def watch(work: Callable[[Control], Result], control: Control, describe: Describe) -> Result:
    line = _ProgressLine()
    previous = signal.getsignal(signal.SIGINT)
    try:
        return watched(work, control, describe, line.show)
    finally:
        # After a stop, an impatient second Ctrl-C must not cost the answer.
        signal.signal(signal.SIGINT, signal.SIG_IGN if control.stop.is_set() else previous)
        line.clear()


class _ProgressLine:
    """Rewritten in place on a terminal. In a log, a new line when something has changed."""

    def __init__(self) -> None:
        self._width = 0
        self._logged, self._next_log = "", 0.0

    def show(self, elapsed: float, text: str) -> None:
        if sys.stderr is None:
            return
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
