"""How large an expression may be, and how any part of the solver gives up."""

from tss.model.errors import InputError
from tss.solvers.control import Control

MOST_CHARACTERS = 1_000_000
MOST_LABELS = 100
MOST_EDGES = 1_000_000
"""Of a graph that an expression defines. A short text can describe very many."""


class GaveUpError(InputError):
    """A limit of time, memory or width ended the work. The message says which."""


def check_time(control: Control) -> None:
    if control.expired():
        raise GaveUpError("It was stopped." if control.stop.is_set() else "It reached the time limit.")


def check_memory(control: Control, needed_bytes: float) -> None:
    # The other half is left to Python, the graph and short-lived copies.
    if needed_bytes > control.memory_mb * 2**20 / 2:
        raise GaveUpError(f"It would pass the memory limit of {control.memory_mb:,} MB.")
