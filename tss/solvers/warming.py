"""Do ahead of time what a first search would otherwise wait for."""

import threading
from contextlib import suppress
from functools import cache

from tss.solvers import accelerators
from tss.solvers.branching.fort_kernel import branch_on_forts
from tss.solvers.branching.price_kernel import branch_on_prices
from tss.solvers.compiled.loader import compile_now, read_cached
from tss.solvers.control import Control
from tss.solvers.heuristic.order_kernel import search_orders
from tss.solvers.heuristic.swap_kernel import anneal_for_count, anneal_for_set

KERNELS = (branch_on_prices, branch_on_forts, anneal_for_set, anneal_for_count, search_orders)
"""The two exact searches come first. They are all that a class needs, since they find sets as well as proofs."""
COMPILING_MESSAGE = "The exact search is being compiled, once for this install. It joins in when it is ready."
COMPILING_NOTE = "The exact search still had to be compiled, once for this install, so solving again may prove more."


@cache
def compile_ahead() -> threading.Thread:
    """Try the accelerators and compile the kernels in the background, once, so that ``accelerators.notice`` knows."""
    thread = threading.Thread(target=_probe_and_compile, name="tss-compiler", daemon=True)
    thread.start()
    return thread


def fill_cache() -> None:
    """Compile every kernel now, for those who would rather wait than have a first search run slowly."""
    for kernel in KERNELS:
        compile_now(kernel)
    if accelerators.uncompiled:
        raise RuntimeError(accelerators.notice())


def load_ahead(control: Control | None = None) -> None:
    """Read the kernels that are compiled so far. It takes half a second once, and never raises."""
    with suppress(OSError):
        read_cached(KERNELS, control or Control())


def _probe_and_compile() -> None:
    accelerators.probe()
    with suppress(RuntimeError):  # searches then run interpreted
        fill_cache()
