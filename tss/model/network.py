"""A simple undirected graph on the indices 0…n−1, as solvers and the simulator read it."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tss.model.errors import InputError, quoted


@dataclass(frozen=True, eq=False)
class Network:
    vertices: Sequence[Any]
    """The caller's own vertex objects, by index."""
    adjacency: Sequence[Sequence[int]]

    @classmethod
    def from_edges(cls, vertices: Sequence[Any], edges: Iterable[tuple[int, int]]) -> Network:
        """``edges`` holds each edge once, and no loop."""
        adjacency: list[list[int]] = [[] for _ in vertices]
        for u, v in edges:
            adjacency[u].append(v)
            adjacency[v].append(u)
        return cls(vertices, adjacency)

    def __len__(self) -> int:
        return len(self.adjacency)

    @cached_property
    def degrees(self) -> list[int]:
        return list(map(len, self.adjacency))

    @cached_property
    def edge_count(self) -> int:
        return sum(self.degrees) // 2

    @cached_property
    def index(self) -> dict[Hashable, int]:
        return {vertex: i for i, vertex in enumerate(self.vertices)}

    @cached_property
    def csr(self) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """``(starts, ends)``: the neighbours of v are ``ends[starts[v]:starts[v + 1]]``."""
        starts = np.zeros(len(self) + 1, dtype=np.intp)
        np.cumsum(self.degrees, out=starts[1:])
        return starts, np.fromiter(chain.from_iterable(self.adjacency), np.intp, int(starts[-1]))

    def indices_of(self, vertices: Iterable[Any], role: str) -> list[int]:
        return indices_in(self.index, vertices, role)

    def neighbours(self, v: int) -> Iterable[int]:
        return self.adjacency[v]

    def neighbours_among(self, chosen: Sequence[int]) -> NDArray[np.intp]:
        """Per vertex, how many of ``chosen`` are its neighbours."""
        ends = b"".join(map(self._packed_rows.__getitem__, chosen))
        return np.bincount(np.frombuffer(ends, np.intp), minlength=len(self))

    @cached_property
    def _packed_rows(self) -> list[bytes]:
        """Joining these is three times as fast as gathering the same rows with NumPy."""
        starts, ends = self.csr
        packed = ends.tobytes()
        return [packed[start:end] for start, end in pairwise((starts * ends.itemsize).tolist())]

    def components(self) -> list[list[int]]:
        """The vertices of each component, in breadth-first order."""
        seen = bytearray(len(self))
        components = []
        for start in range(len(self)):
            if seen[start]:
                continue
            seen[start] = True
            component = [start]
            for v in component:
                for u in self.adjacency[v]:
                    if not seen[u]:
                        seen[u] = True
                        component.append(u)
            components.append(component)
        return components

    def is_forest(self) -> bool:
        return self.edge_count <= len(self) and self.edge_count == len(self) - len(self.components())

    def induced(self, kept: Sequence[int]) -> Network:
        """The subgraph on ``kept``, in which vertex i is ``kept[i]``."""
        renumbered = {v: i for i, v in enumerate(kept)}
        adjacency = [[renumbered[u] for u in self.adjacency[v] if u in renumbered] for v in kept]
        return Network([self.vertices[v] for v in kept], adjacency)


def indices_in(index: Mapping[Hashable, int], vertices: Iterable[Any], role: str) -> list[int]:
    """Look vertices up. ``role`` says where they were named, such as "in A"."""
    found = []
    for vertex in vertices:
        try:
            found.append(index[vertex])
        except (KeyError, TypeError):
            raise InputError(f"{quoted(vertex)}, named {role}, is not a vertex of the graph.") from None
    return found
