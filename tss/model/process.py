"""The activation process. It shares no code with any solver, and replays all their answers."""

from array import array
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from tss.model.network import Network

_ACTIVE = 1 << 62  # no number of neighbours counts this down to 0
_SMALLEST_BULK_ROUND = 256


def activation_rounds(
    network: Network, thresholds: Sequence[int], seeds: Iterable[int], latency: int | None
) -> list[list[int]]:
    """The vertices that turn active in each round, from the seeds to the last round with any.

    Each edge is looked at twice at most, so the cost is O(n + m) in all.
    """
    n, adjacency, degree = len(network), network.adjacency, network.degrees.__getitem__
    missing = array("q", thresholds)
    missing_view = np.frombuffer(missing, dtype=np.int64)
    newest = sorted(set(seeds))
    missing_view[newest] = _ACTIVE
    rounds = [newest]
    # A bulk round costs O(n), so it is taken only for rounds that touch about as many edges.
    bulk_from = max(_SMALLEST_BULK_ROUND, n // 16)
    reached: list[int] = np.flatnonzero(missing_view == 0).tolist()
    missing_view[reached] = _ACTIVE
    for _ in range(n if latency is None else latency):
        if sum(map(degree, newest)) >= bulk_from:
            reached += _bulk_round(network, missing_view, newest)
        else:
            for v in newest:
                for u in adjacency[v]:
                    missing[u] -= 1
                    if not missing[u]:
                        missing[u] = _ACTIVE
                        reached.append(u)
        if not reached:
            break
        rounds.append(reached)
        newest, reached = reached, []
    return rounds


def _bulk_round(network: Network, missing: NDArray[np.int64], newest: list[int]) -> list[int]:
    starts, ends = network.csr
    frontier = np.array(newest)
    first = starts[frontier]
    lengths = starts[frontier + 1] - first
    slots = np.repeat(first - np.cumsum(lengths) + lengths, lengths)
    slots += np.arange(len(slots))
    missing -= np.bincount(ends.take(slots), minlength=len(missing))
    reached = np.flatnonzero(missing <= 0)
    missing[reached] = _ACTIVE
    return reached.tolist()


def round_of_each(n: int, rounds: Sequence[Sequence[int]]) -> list[int | None]:
    """Per vertex, the round at which it turns active, or None."""
    round_of: list[int | None] = [None] * n
    for number, vertices in enumerate(rounds):
        for v in vertices:
            round_of[v] = number
    return round_of
