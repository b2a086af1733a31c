"""The activation process. It imports no solver, and replays all their answers."""

from array import array
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from tss.model.borrowed import BorrowedGraph
from tss.model.network import Network

_ACTIVE = 1 << 62  # no number of neighbours counts this down to 0
_SMALLEST_BULK_ROUND = 256


def activation_rounds(
    network: Network | BorrowedGraph, thresholds: Sequence[int], seeds: Iterable[int], latency: int | None
) -> list[list[int]]:
    """The vertices that turn active in each round, from the seeds to the last round with any.

    Each edge is looked at twice at most, so the cost is O(n + m) in all.
    """
    n, neighbours, degree = len(network.degrees), network.neighbours, network.degrees.__getitem__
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
        touched = sum(map(degree, newest))
        if touched >= bulk_from:
            missing_view -= _influence(network, newest, touched)
            ready = np.flatnonzero(missing_view <= 0)
            missing_view[ready] = _ACTIVE
            reached += ready.tolist()
        else:
            for v in newest:
                for u in neighbours(v):
                    missing[u] -= 1
                    if not missing[u]:
                        missing[u] = _ACTIVE
                        reached.append(u)
        if not reached:
            break
        rounds.append(reached)
        newest, reached = reached, []
    return rounds


def _influence(network: Network | BorrowedGraph, newest: list[int], touched: int) -> NDArray[np.intp]:
    """Per vertex, its neighbours among ``newest``, which have ``touched`` edge ends between them."""
    n = len(network.degrees)
    if touched <= network.edge_count + n:
        return network.neighbours_among(newest)
    # Seeds are often the hubs, and then the others are quicker to count.
    others = np.ones(n, dtype=bool)
    others[newest] = False
    return np.fromiter(network.degrees, np.intp, n) - network.neighbours_among(np.flatnonzero(others).tolist())


def round_of_each(n: int, rounds: Sequence[Sequence[int]]) -> list[int | None]:
    """Per vertex, the round at which it turns active, or None."""
    round_of: list[int | None] = [None] * n
    for number, vertices in enumerate(rounds):
        for v in vertices:
            round_of[v] = number
    return round_of
