"""Deciding whether k labels build a small graph, by trying every way to take it apart. Sets of vertices are bits.

Any expression can be made to add each edge just after the union that brings its ends together. So a set can be built,
ending with given labels, exactly when it splits in two and its vertices fall into at most k groups such that

- each group lies within one of the final labels,
- two groups with an edge across the split are fully adjacent, so that an η may join them, and
- each side can be built, ending with the groups as its labels.

These are the components and groups of Heule and Szeider's derivations (arXiv 1304.5498), searched from the top.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tss.model.network import Network
from tss.solvers.cliquewidth import tuning
from tss.solvers.cliquewidth.expressions.expression import Join, Leaf, Operation, Relabel, Union
from tss.solvers.cliquewidth.limits import check_memory, check_time
from tss.solvers.control import Control

Groups = tuple[int, ...]
"""Disjoint sets, none empty, in rising order."""


class _Split(NamedTuple):
    left: int
    groups: Groups


class _Group(NamedTuple):
    members: int
    across: int
    """The neighbours that some member has on the other side."""
    common: int
    """The neighbours of all members."""
    allowed: int
    """The vertices that may still join it, as far as labels and classes tell."""


def operations_within(network: Network, k: int, control: Control) -> list[Operation] | None:
    """An expression on the labels 1…k, which may add an edge twice. None proves that there is no such expression."""
    search, whole = _Search(network, k, control), (1 << len(network)) - 1
    if not search.builds((whole,), np.flatnonzero(search.possible)):
        return None
    operations = list(search.operations({whole: 1}))
    while isinstance(operations[-1], Relabel):  # nothing reads the labels of the whole graph
        operations.pop()
    return operations


class _Search:
    def __init__(self, network: Network, k: int, control: Control) -> None:
        self.k, self.control = k, control
        self.around = [sum(1 << u for u in neighbours) for neighbours in network.adjacency]
        self.widths = _class_counts(self.around)
        self.possible = self.widths <= k
        """By set. False once it is known that k labels cannot build it, whichever labels it is to end with."""
        self.possible[0] = False
        self.splits: dict[Groups, _Split | None] = {}
        self._classes: dict[int, Groups] = {}

    def builds(self, labels: Groups, sets: NDArray[np.intp]) -> bool:
        """Whether k labels build these vertices so that they end in ``labels``. ``sets`` has all possible subsets."""
        whole = sum(labels)
        if whole.bit_count() == 1:
            return True
        if labels not in self.splits:
            check_memory(self.control, len(self.splits) * tuning.BYTES_A_STATE)
            sets = sets[(sets & ~whole) == 0]
            coarsest = self.classes(whole)
            hopeful = labels == coarsest or self.builds(coarsest, sets)
            self.splits[labels] = self._find_split(labels, sets) if hopeful else None
            if labels == coarsest and self.splits[labels] is None:
                self.possible[whole] = False
        return self.splits[labels] is not None

    def classes(self, vertices: int) -> Groups:
        """Only vertices with the same neighbours outside the set can end with one label."""
        if vertices not in self._classes:
            by_outside: dict[int, int] = {}
            for v in _each(vertices):
                outside = self.around[v] & ~vertices
                by_outside[outside] = by_outside.get(outside, 0) | 1 << v
            self._classes[vertices] = tuple(sorted(by_outside.values()))
        return self._classes[vertices]

    def _find_split(self, labels: Groups, sets: NDArray[np.intp]) -> _Split | None:
        whole, possible = sum(labels), self.possible
        lefts = sets[(sets & whole & -whole != 0) & possible[sets] & possible[whole ^ sets]]
        unshared = self.widths[lefts] + self.widths[whole ^ lefts]
        fits = unshared - self._sharing_pairs(labels, lefts) <= self.k
        for left in lefts[fits][np.argsort(unshared[fits], kind="stable")].tolist():
            check_time(self.control)
            sides = left, whole ^ left
            if not (possible[left] and possible[whole ^ left]):
                continue
            atoms = [both for side in sides for kin in self.classes(side) for label in labels if (both := kin & label)]
            for groups in self._groupings(labels, sides, atoms):
                # No grouping is easier for a side than its atoms are.
                if not all(self.builds(_within(atoms, side), sets) for side in sides):
                    break
                if all(self.builds(_within(groups, side), sets) for side in sides):
                    return _Split(left, groups)
        return None

    def _sharing_pairs(self, labels: Groups, lefts: NDArray[np.intp]) -> NDArray[np.intp]:
        """For each split, the pairs across it that could be in one group. Each saves a label at most."""
        count = np.zeros(len(lefts), np.intp)
        for label in labels:
            for u, v in combinations(_each(label), 2):
                if not self.around[u] >> v & 1:
                    # A neighbour of only one of them must be on that one's side, with its edge already built.
                    differing = (self.around[u] ^ self.around[v] | 1 << u | 1 << v) & sum(labels)
                    with_u, on_the_left = differing & (self.around[u] | 1 << u), lefts & differing
                    count += (on_the_left == with_u) | (on_the_left == differing ^ with_u)
        return count

    def _groupings(self, labels: Groups, sides: tuple[int, int], atoms: list[int]) -> Iterator[Groups]:
        """Every way to group the vertices at the union. On each side, a group lies within one atom."""
        if len(atoms) <= self.k:
            return iter([tuple(sorted(atoms))])
        label_of = {atom: next(label for label in labels if label & atom) for atom in atoms}
        # One vertex of each atom comes first: those are what runs out of groups.
        order = [(atom & -atom, atom) for atom in atoms]
        order += [(1 << v, atom) for atom in atoms for v in _each(atom & (atom - 1))]

        def extend(groups: list[_Group], placed: int) -> Iterator[Groups]:
            check_time(self.control)
            if placed == len(order):
                yield tuple(sorted(group.members for group in groups))
                return
            bit, atom = order[placed]
            around, other_side = self.around[bit.bit_length() - 1], sides[bool(bit & sides[0])]
            for i, old in enumerate(groups if len(groups) == self.k else [*groups, _Group(0, 0, -1, -1)]):
                if old.allowed & bit:
                    allowed = old.allowed & (atom | label_of[atom] & other_side)
                    new = _Group(old.members | bit, old.across | around & other_side, old.common & around, allowed)
                    if new.across & ~new.common:  # an η would give one member's neighbour to all
                        continue
                    grown = [*groups[:i], new, *groups[i + 1 :]]
                    if all(not new.across & each.members or not each.members & ~new.common for each in grown):
                        yield from extend(grown, placed + 1)

        return extend([], 0)

    def operations(self, labels: dict[int, int]) -> Iterator[Operation]:
        """For vertices that ``builds`` accepted. ``labels`` has the number that each set is to end with."""
        whole = sum(labels)
        if whole.bit_count() == 1:
            yield Leaf(labels[whole], whole.bit_length() - 1)
            return
        split = self.splits[tuple(sorted(labels))]
        assert split is not None
        spare = (number for number in range(1, self.k + 1) if number not in labels.values())
        numbers, relabels = {}, []
        for label, number in labels.items():
            first, *others = (group for group in split.groups if group & label)
            numbers[first] = number
            for group in others:
                numbers[group] = next(spare)
                relabels.append(Relabel(numbers[group], number))
        sides = sorted((split.left, whole ^ split.left), key=int.bit_count, reverse=True)
        for side in sides:
            yield from self.operations({group & side: number for group, number in numbers.items() if group & side})
        yield Union()
        for one, other in combinations(sorted(numbers, key=numbers.__getitem__), 2):
            if any(self.around[v] & other & ~side for side in sides for v in _each(one & side)):
                yield Join(numbers[one], numbers[other])
        yield from relabels


def _class_counts(around: Sequence[int]) -> NDArray[np.int8]:
    """For every set, how many different neighbourhoods its vertices have outside it."""
    sets = np.arange(1 << len(around), dtype=np.int32)
    counts = np.zeros(len(sets), np.int8)
    for v in range(len(around)):
        first_of_its_class = sets & (1 << v) != 0
        for u in range(v):
            both_and_differences = around[u] ^ around[v] | 1 << u | 1 << v
            first_of_its_class &= sets & both_and_differences != both_and_differences
        counts += first_of_its_class
    return counts


def _within(groups: Sequence[int], side: int) -> Groups:
    return tuple(sorted(group & side for group in groups if group & side))


def _each(vertices: int) -> Iterator[int]:
    while vertices:
        yield (vertices & -vertices).bit_length() - 1
        vertices &= vertices - 1
