"""A caller's networkx graph, read where it stands. Copying it would cost more than one simulation does."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from itertools import chain, compress
from operator import contains
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tss.model.network import Network, indices_in


class BorrowedGraph:
    def __init__(self, vertices: Sequence[Any], adjacency: Mapping[Any, Collection[Any]]) -> None:
        self.vertices = vertices
        self.index: dict[Hashable, int] = dict(zip(vertices, range(len(vertices)), strict=True))
        self._rows = list(map(adjacency.__getitem__, vertices))
        for v in compress(range(len(vertices)), map(contains, self._rows, vertices)):
            self._rows[v] = [u for u in self._rows[v] if self.index[u] != v]  # a loop carries no influence
        self.degrees = list(map(len, self._rows))
        self.edge_count = sum(self.degrees) // 2

    def indices_of(self, vertices: Iterable[Any], role: str) -> list[int]:
        return indices_in(self.index, vertices, role)

    def neighbours(self, v: int) -> Iterable[int]:
        return map(self.index.__getitem__, self._rows[v])

    def neighbours_among(self, chosen: Sequence[int]) -> NDArray[np.intp]:
        found = Counter(chain.from_iterable(map(self._rows.__getitem__, chosen)))
        counts = np.zeros(len(self._rows), np.intp)
        counts[np.fromiter(map(self.index.__getitem__, found), np.intp)] = np.fromiter(found.values(), np.intp)
        return counts

    def copied(self) -> Network:
        index_of = self.index.__getitem__
        return Network(self.vertices, [tuple(map(index_of, row)) for row in self._rows])
