"""Many minimal regions of one graph, kept so that a question about all of them takes a few integer operations.

A set of vertices is an integer with a bit for each vertex, and a set of regions one with a bit for each region.
"""

import random
from collections.abc import Iterable

import numpy as np

from tss.model.problem import Problem
from tss.solvers.control import Control

LARGEST_LISTED = 16
"""Up to this many vertices, the pool holds every minimal region."""

_IN_LOW_BYTE = [[v for v in range(7, -1, -1) if byte >> v & 1] for byte in range(256)]
_IN_HIGH_BYTE = [[v + 8 for v in members] for members in _IN_LOW_BYTE]


def mask_of(vertices: Iterable[int]) -> int:
    return sum(1 << v for v in vertices)


def members_of(mask: int) -> list[int]:
    """The vertices, the highest first."""
    if mask < 1 << 16:
        return _IN_HIGH_BYTE[mask >> 8] + _IN_LOW_BYTE[mask & 255]
    found = []
    while mask:
        found.append(v := mask.bit_length() - 1)
        mask ^= 1 << v
    return found


class RegionPool:
    def __init__(self, problem: Problem, rng: random.Random) -> None:
        self.n, self.horizon, self.rng = problem.n, problem.horizon, rng
        self.adjacency = problem.network.adjacency
        self.neighbours = [mask_of(around) for around in self.adjacency]
        self.spare = [d - t for d, t in zip(problem.network.degrees, problem.thresholds, strict=True)]
        """A vertex turns active once no more than this many of its neighbours are inactive."""
        self.required = mask_of(range(self.n) if problem.required is None else problem.required)
        self.regions: list[int] = []
        self.holding = [0] * self.n
        """Per vertex, the regions that hold it."""
        self.numbers: dict[int, int] = {}
        self.is_complete = self.n <= LARGEST_LISTED
        if self.is_complete:
            for region in self._every_minimal_region():
                self.add(region)

    def add(self, region: int) -> None:
        if region not in self.numbers:
            self.numbers[region] = len(self.regions)
            bit = 1 << len(self.regions)
            for v in members_of(region):
                self.holding[v] |= bit
            self.regions.append(region)

    def within(self, vertices: int) -> int:
        """The regions that have no other vertex."""
        touched = 0
        for v in members_of(vertices ^ ((1 << self.n) - 1)):
            touched |= self.holding[v]
        return touched ^ ((1 << len(self.regions)) - 1)

    def size_digits(self, regions: int, vertices: int) -> list[int]:
        """Count each region's members among ``vertices`` in binary: per digit, highest first, those with a 0 there."""
        digits = [0] * vertices.bit_count().bit_length()
        for v in members_of(vertices):
            carry, place = self.holding[v] & regions, 0
            while carry:
                digits[place], carry = digits[place] ^ carry, digits[place] & carry
                place += 1
        return [regions ^ digit for digit in reversed(digits) if digit]

    def smallest_one(self, regions: int, size_digits: list[int]) -> int:
        return self.regions[smallest(regions, size_digits).bit_length() - 1]

    def sample(self, undecided: int, ruled_out: int, count: int, control: Control) -> bool:
        """Add up to ``count`` regions with few ``undecided`` members and otherwise only ``ruled_out`` ones.

        Return whether there is any such region.
        """
        late = members_of(self._late(undecided | ruled_out))
        for _ in range(count if late and not self.is_complete else 0):
            self.add(self._region_near(self.rng.choice(late), undecided, ruled_out))
            if control.expired():
                break
        return bool(late)

    def _region_near(self, centre: int, undecided: int, ruled_out: int) -> int:
        """Grow a set from a late vertex until it is a region, then drop what it can spare, the newest first."""
        rng, allowed = self.rng, undecided | ruled_out
        grown, region = [centre], 1 << centre
        pull: dict[int, float] = {}
        thrift = rng.random()  # how much it prefers vertices that few neighbours can hold back
        while len(grown) % 3 or not self._late(region):
            for u in self.adjacency[grown[-1]]:
                if (allowed ^ region) >> u & 1:
                    pull[u] = pull.get(u, ruled_out >> u & 1) + rng.random() / (1 + max(0, self.spare[u])) ** thrift
            if not pull:
                break
            grown.append(nearest := max(pull, key=pull.__getitem__))
            region |= 1 << nearest
            del pull[nearest]
        grown.reverse()
        for v in sorted(grown, key=lambda v: ruled_out >> v & 1):
            if self._late(region ^ 1 << v):
                region ^= 1 << v
        return region

    def _late(self, inactive: int) -> int:
        """The required vertices that are late when all but the ``inactive`` ones are seeds."""
        neighbours, spare, waiting = self.neighbours, self.spare, members_of(inactive)
        for _ in range(self.horizon):
            before, still = inactive, []
            for v in waiting:
                if (neighbours[v] & before).bit_count() > spare[v]:
                    still.append(v)
                else:
                    inactive ^= 1 << v
            if inactive == before or not inactive:
                break
            waiting = still
        return inactive & self.required

    def _every_minimal_region(self) -> list[int]:
        """Run the spread from all 2ⁿ seed sets at once."""
        sets = np.arange(1 << self.n, dtype=np.int32)
        sizes = sum((sets >> v & 1 for v in range(self.n)), np.zeros_like(sets))
        a_round_later = np.zeros_like(sets)
        for v in range(self.n):
            a_round_later |= np.where(sizes[sets & self.neighbours[v]] > self.spare[v], sets & 1 << v, 0)
        inactive = sets
        for _ in range(self.horizon):
            inactive = a_round_later[inactive]
        is_region = inactive & self.required != 0
        is_minimal = is_region.copy()
        for v in range(self.n):
            is_minimal &= (sets >> v & 1 == 0) | ~is_region[sets ^ 1 << v]
        return list(map(int, np.flatnonzero(is_minimal)))


def smallest(regions: int, size_digits: list[int]) -> int:
    """Those of the ``regions`` whose size is least."""
    for zeros in size_digits:
        regions = regions & zeros or regions
    return regions
