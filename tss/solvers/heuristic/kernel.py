"""What the kernels share.

A kernel is written in the part of Python that Numba compiles, and allocates nothing. The same source runs
interpreted on memoryviews and compiled on the arrays behind them, so a search can change over in mid-run.
"""

from typing import Any

Buffer = Any
"""A NumPy array, or a memoryview of one."""
Tally = Any
"""The buffer that holds a kernel's counters."""

# The heuristic's kernels keep these at the front of their ``tally``. Work is counted in edges looked at.
WORK, RANDOM, SEEDS, UNPRUNED, BEST_COST, BEST_SIZE = range(6)
TALLY_LENGTH = 16
RANDOM_PERIOD = 2**31 - 2
VISIT = 4
"""The work of handling a vertex, besides its edges."""


def below(tally: Tally, limit: int) -> int:
    """A random number from 0 to ``limit`` − 1, by Lehmer's generator, which never overflows 64 bits."""
    state: int = tally[RANDOM] * 48271 % (RANDOM_PERIOD + 1)
    tally[RANDOM] = state
    return state * limit >> 31


def chance(tally: Tally) -> float:
    """A random number above 0 and at most 1."""
    return (below(tally, 1 << 30) + 1) / (1 << 30)


def allowance(tally: Tally, usual: int, most: int) -> int:
    """The work that one move may take. The heavy tail shares the time evenly between all sizes of move."""
    return min(most, int(usual / chance(tally)))
