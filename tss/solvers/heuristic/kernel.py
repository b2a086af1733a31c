"""What the heuristic's kernels share: their first counters, and random numbers."""

from tss.solvers.compiled.kernel import Int64s, inlined

# Work is counted in edges looked at.
WORK, RANDOM, SEEDS, UNPRUNED, BEST_COST, BEST_SIZE = range(6)
COUNTERS = 16
RANDOM_PERIOD = 2**31 - 2
VISIT = 4
"""The work of handling a vertex, besides its edges."""


@inlined
def randrange(counters: Int64s, limit: int) -> int:
    """A random number from 0 to ``limit`` − 1, by Lehmer's generator, which never overflows 64 bits."""
    state: int = counters[RANDOM] * 48271 % (RANDOM_PERIOD + 1)
    counters[RANDOM] = state
    return state * limit >> 31


@inlined
def uniform(counters: Int64s) -> float:
    """A random number above 0 and at most 1."""
    return (randrange(counters, 1 << 30) + 1) / (1 << 30)


@inlined
def work_limit(counters: Int64s, usual: int, most: int) -> int:
    """The work that one move may take. The heavy tail shares the time evenly between all sizes of move."""
    return min(most, int(usual / uniform(counters)))
