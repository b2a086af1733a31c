"""Do ahead of time what a first search would otherwise wait for."""

import threading
from contextlib import suppress
from functools import cache

from tss.solvers import accelerators
from tss.solvers.control import Control


@cache
def compile_ahead() -> threading.Thread:
    """For a server as it starts. It returns at once, and only the first call does anything.

    Child processes try the accelerators, so that ``accelerators.notice`` knows of them, and compile the searches.
    """
    thread = threading.Thread(target=_compile, name="tss-compiler", daemon=True)
    thread.start()
    return thread


def load_ahead() -> None:
    """For an idle worker: read what is compiled so far. It takes half a second once, and never raises."""
    from tss.solvers.compiled.loader import load_cached

    with suppress(OSError):
        load_cached(Control())


def _compile() -> None:
    from tss.solvers.compiled.loader import fill_cache

    accelerators.probe()
    with suppress(OSError, RuntimeError):  # searches then run interpreted
        fill_cache()
