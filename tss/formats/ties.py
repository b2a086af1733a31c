"""From the pairs that a file lists to simple undirected edges, with the choice about ties that only one end names."""

from typing import Literal

import numpy as np
from numpy.typing import NDArray

from tss.formats.reading import Reading
from tss.text.words import counted

Integers = NDArray[np.int64]
Direction = Literal["directed", "undirected", "unstated"]


class Ties:
    """The distinct pairs among ``arcs``, whose rows are two vertices below ``n``, and the ways that each is listed.

    The rows of ``two_way`` are those that the file calls undirected, among directed ones.
    """

    def __init__(self, arcs: Integers, two_way: Integers, n: int, direction: Direction) -> None:
        self._n = max(n, 1)
        proper = arcs[arcs[:, 0] != arcs[:, 1]]
        self._loops, self._listed = len(arcs) - len(proper), len(proper)
        # The last bit is the direction, so the two directions of a pair are sorted next to each other.
        ordered = np.sort(2 * self._codes(proper) + (proper[:, 0] > proper[:, 1]))
        ordered = ordered[np.diff(ordered, prepend=-1) != 0] >> 1
        starts = np.flatnonzero(np.diff(ordered, prepend=-1))
        self._distinct_arcs, self._pairs = len(ordered), ordered[starts]
        self._is_mutual = np.diff(starts, append=len(ordered)) == 2
        # An undirected list names each pair once, so one that names some from both ends has directions.
        self._is_declared = direction == "directed"
        self.is_directed = self._is_declared or (direction == "unstated" and bool(self._is_mutual.any()))
        if len(two_way):
            self._is_mutual |= np.isin(self._pairs, self._codes(two_way))

    def __len__(self) -> int:
        return len(self._pairs)

    def _codes(self, arcs: Integers) -> Integers:
        codes: Integers = np.minimum(arcs[:, 0], arcs[:, 1]) * self._n + np.maximum(arcs[:, 0], arcs[:, 1])
        return codes

    def edges(self, reading: Reading) -> tuple[tuple[int, int], ...]:
        """Return the edges in the form of ``simple_edges``, and note what was merged or dropped."""
        pairs = self._pairs[self._is_mutual] if self._drops_one_way(reading) else self._pairs
        is_expected_twice = self._is_declared and not self._is_mutual.all()
        if repeats := self._listed - (self._distinct_arcs if is_expected_twice else len(self)):
            way = "" if is_expected_twice else ", in the same or the opposite direction"
            reading.note(f"Merged {counted(repeats, 'edge')} listed again{way}.")
        if self._loops:
            reading.note(f"Ignored {counted(self._loops, 'loop')} from a vertex to itself.")
        shared = np.arange(self._n).astype(object)  # one int object for each vertex, not for each end
        return tuple(zip(shared[pairs // self._n], shared[pairs % self._n], strict=True))

    def _drops_one_way(self, reading: Reading) -> bool:
        mutual = int(self._is_mutual.sum())
        one_way = len(self) - mutual
        if not self.is_directed:
            if reading.given("one-way") == "drop":
                reading.note("The file was read as undirected, so no tie was dropped as one-way.")
            return False
        if not one_way:
            if self._is_declared:
                reading.note("The graph is directed, but no tie is one-way.")
            return False
        count = f"{one_way:,} of {counted(len(self), 'tie')} {'is' if one_way == 1 else 'are'} one-way"
        options = {
            "keep": f"Keep every tie: {counted(len(self), 'edge')}",
            "drop": f"Keep only the mutual ties: {counted(mutual, 'edge')}",
        }
        drops = (
            reading.choose("one-way", f"{count}: named by only one end. Which ties are edges?", options, "keep")
            == "drop"
        )
        outcome = (
            "Only the mutual ones were kept. Every vertex stays" if drops else "All were kept, as undirected edges"
        )
        reading.note_answer(f"{count}: named by only one end. {outcome}.")
        return drops
