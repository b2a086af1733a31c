"""Facts about one round and a set A that CP-SAT does not find by itself.

A required vertex that is no seed can have at most d(v) − t(v) neighbours that are no seeds: its slack.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from math import inf

from tss.model.problem import Problem
from tss.solvers.cpsat import tuning


class OneRound:
    def __init__(self, problem: Problem) -> None:
        self._thresholds, self._barred = problem.thresholds, problem.barred
        self._closed = [{v, *around} for v, around in enumerate(problem.network.adjacency)]
        self._slack = [
            degree - t if required else inf
            for degree, t, required in zip(
                problem.network.degrees, problem.thresholds, problem.required_flags(), strict=True
            )
        ]

    def dominators(self, u: int) -> list[int]:
        """Neighbours that can take over from the seed u, whatever the other seeds are.

        Such a v reaches all that u does, and u is then served: by v alone, or since it has at least v's slack.
        Each swap raises a seed's rank, so some smallest set holds every dominator of each of its seeds.
        """
        closed, slack = self._closed, self._slack
        above = sorted((v for v in closed[u] - self._barred if self._rank(v) > self._rank(u)), key=self._rank)
        found = (v for v in above if (self._thresholds[u] <= 1 or slack[u] >= slack[v]) and closed[u] <= closed[v])
        return list(islice(found, tuning.MOST_DOMINATORS))

    def cliques(self, v: int) -> Iterator[tuple[frozenset[int], int]]:
        """Cliques around v, each with the seeds that it needs: all but one more than the largest slack in it."""
        clique, common = [v], self._closed[v] - {v}
        for u in sorted(common, key=lambda u: (self._slack[u], u)):
            if u in common:
                clique.append(u)
                common &= self._closed[u]
        clique.sort(key=lambda u: (self._slack[u], u))
        for size, last in enumerate(clique, 1):
            slack = self._slack[last]
            ends_a_level = size == len(clique) or self._slack[clique[size]] > slack
            if ends_a_level and size > 2 and 0 <= slack < size - 1:
                yield frozenset(clique[:size]), size - 1 - int(slack)

    def _rank(self, v: int) -> tuple[int, int]:
        return len(self._closed[v]), v


def with_dominators(seeds: Sequence[int], dominators: Sequence[Sequence[int]]) -> list[int]:
    """A set as good as ``seeds`` that holds every dominator of each of its seeds."""
    chosen = set(seeds)
    while movable := [u for u in chosen if not chosen.issuperset(dominators[u])]:
        for u in movable:
            if free := [v for v in dominators[u] if v not in chosen]:
                chosen ^= {u, free[-1]}
    return sorted(chosen)
