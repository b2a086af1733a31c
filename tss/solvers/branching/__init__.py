"""An exact search for small graphs and a set A, on bit masks. It has no start-up cost, and shines when λ is long.

The seeds must meet every fort. Branch on the vertices of a fort that they miss, and when they meet all known forts
yet fail, learn a new one from the failure.
"""

from collections.abc import Iterator

from tss.solvers.control import Control
from tss.solvers.incumbent import Incumbent

SOLVER = "branching"


class _OutOfTimeError(Exception):
    pass


def prove(best: Incumbent, control: Control) -> None:
    """Try one size after another, from the bound up."""
    search = _Search(best, control)
    try:
        while not best.settled:
            seeds = search.complete(0, search.needless(), best.bound, search.forts)
            if seeds is None:
                best.tighten(best.bound + 1, SOLVER)
            else:
                best.offer(list(_members(seeds)), SOLVER)
    except _OutOfTimeError:
        pass


def _members(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


class _Search:
    def __init__(self, best: Incumbent, control: Control) -> None:
        problem = self.problem = best.problem
        self.control = control
        self.unbounded = problem.horizon == problem.n
        self.required = sum(1 << v for v, flag in enumerate(problem.required_flags()) if flag)
        around = [sum(1 << u for u in neighbours) for neighbours in problem.network.adjacency]
        self.rules = [(1 << v, around[v], problem.thresholds[v]) for v in range(problem.n)]
        self.rules.sort(key=lambda rule: rule[1].bit_count())
        self.forts: list[int] = []

    def needless(self) -> int:
        """With no round limit, a vertex of threshold 1 is no better a seed than a neighbour, which activates it."""
        needless = later = 0
        for bit, around, threshold in reversed(self.rules) if self.unbounded else ():
            if threshold <= 1 and around & later:
                needless |= bit
            later |= bit
        return needless

    def complete(self, seeds: int, barred: int, room: int, missed: list[int]) -> int | None:
        """``seeds`` and at most ``room`` more vertices, none of them barred, that work. None if there are none."""
        if self.control.expired():
            raise _OutOfTimeError
        if not missed:
            fort = self._new_fort(seeds, barred)
            if fort is None:
                return seeds
            missed = [fort]
        missed = sorted((fort & ~barred for fort in missed), key=int.bit_count)
        disjoint = covered = 0
        for fort in missed:
            if not fort & covered:
                disjoint, covered = disjoint + 1, covered | fort
        if disjoint > room:
            return None
        for bit, _, _ in reversed(self.rules):
            if bit & missed[0]:
                known = len(self.forts)
                left = [fort for fort in missed if not fort & bit]
                if room > 1 or not left:
                    found = self.complete(seeds | bit, barred, room - 1, left)
                    if found is not None:
                        return found
                missed += self.forts[known:]
                barred |= bit
        return None

    def _new_fort(self, seeds: int, barred: int) -> int | None:
        """Add every seed that leaves A unfinished, barred ones last. The vertices left over are a fort."""
        active = self._spread(seeds)
        if not self.required & ~active:
            return None
        fort = 0
        for bit, _, _ in sorted(self.rules, key=lambda rule: bool(rule[0] & barred)):
            if self.unbounded:
                seeds = active
            if not bit & seeds:
                more = self._spread(seeds | bit)
                if self.required & ~more:
                    seeds, active = seeds | bit, more
                else:
                    fort |= bit
        self.forts.append(fort)
        return fort

    def _spread(self, active: int) -> int:
        waiting = [rule for rule in self.rules if not rule[0] & active]
        for _ in range(self.problem.horizon):
            reached = sum([bit for bit, around, threshold in waiting if (around & active).bit_count() >= threshold])
            if not reached:
                break
            active |= reached
            waiting = [rule for rule in waiting if not rule[0] & reached]
        return active
