"""The search for a short proof by cases, in a connected graph with no given vertex. ``checker.py`` defines the steps.

It starts from disjoint regions, and merges neighbouring groups whenever cases show that together they need one seed
more. Then it tries other proofs of each step, from the top down, and keeps whichever has the fewest cases.
Effort is counted in steps tried, so a question gets the same proof each time unless the clock runs out.
"""

import random
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from tss.analysis.checker import Step
from tss.analysis.region_pool import RegionPool, mask_of, members_of, smallest
from tss.model.problem import Problem
from tss.solvers.control import Control

MOST_CASES = 40_000
DEEPEST = 30
"""Cases within cases. It keeps every walk of a proof, pickle's and JSON's too, far from the recursion limit."""

_FEW_CASES = 60  # a seed more is always worth this many, even if the proof stays partial
_GROWTH = 3  # about how many times more cases each further seed takes; it tells early that a whole proof is too long
_MOST_CASES_IN_A_MERGE = 400  # beyond that, all groups are merged at once
_MERGES_COMPARED = 3
_CASES_IN_A_SMALL_GROUP = 12
_FIRST_SAMPLES, _LATER_SAMPLES = 60, 6  # regions: for each vertex at the start, and for each step that is tried anew
_PACKINGS = 10  # greedy tries, where the first is one region short
_EFFORT_A_CASE, _MOST_EFFORT_A_VERTEX = 500, 900  # steps tried in shortening
_MOST_SHORTENED_WHEN_SMALL = 2500
_SHARE_AT_THE_TOP = 0.25  # of a step's effort; the rest goes to the steps inside it


class _Scope(NamedTuple):
    """Where a step stands. Any other vertex is chosen or belongs to another group, and so counts as a seed."""

    undecided: int
    ruled_out: int
    depth: int = 0

    def among(self, undecided: int) -> "_Scope":
        return _Scope(undecided, self.ruled_out, self.depth)

    def case(self, seed: int, earlier: int) -> "_Scope":
        return _Scope(self.undecided & ~(earlier | 1 << seed), self.ruled_out | earlier, self.depth + 1)


class _Step(NamedTuple):
    shows: int
    uses: int
    case_count: int = 0
    region: int = 0
    """0 for a sum."""
    inner: Sequence["_Step"] = ()
    """The parts of a sum, or what follows each of ``seeds``."""
    seeds: Sequence[int] = ()

    def groups(self) -> list["_Step"]:
        return [self] if self.region else list(self.inner)

    def length(self) -> tuple[int, int]:
        """Fewer cases read better, and so do more groups with as many cases."""
        return self.case_count, -len(self.groups())


class _GaveUpError(Exception):
    """The proof would be too long or too deep, or time is up."""


class CaseSearch:
    """``regions`` are disjoint ones to start from. ``best`` is at all times a sound proof."""

    def __init__(self, problem: Problem, regions: Sequence[Sequence[int]], random_seed: int) -> None:
        self.rng, self.control, self.effort = random.Random(random_seed), Control(), 0
        self.pool = RegionPool(problem, self.rng)
        self.whole = _Scope(mask_of(problem.candidates()), mask_of(problem.barred))
        self.best = _separate(list(map(mask_of, regions)), self.whole.undecided)
        for group in self.best.groups():
            self.pool.add(group.region)

    def reach(self, target: int, control: Control) -> int:
        """Raise the proof towards ``target`` seeds, and return how many it shows."""
        self.control, whole, sampling = control, self.whole, control.within(control.remaining() / 4)
        self.pool.sample(whole.undecided, whole.ruled_out, _FIRST_SAMPLES * self.pool.n, sampling)
        with suppress(_GaveUpError):
            while (missing := target - self.best.shows) > 0:
                hopeful = MOST_CASES if self.pool.is_complete else MOST_CASES // _GROWTH ** (missing - 1)
                limit = min(MOST_CASES, max(hopeful, self.best.case_count + _FEW_CASES))
                raised = None
                if self.pool.is_complete and self.best.case_count > _MOST_CASES_IN_A_MERGE:
                    raised = self._split(whole, target, limit)  # the steps between would only be thrown away
                if (raised := raised or self._raised(self.best, whole, limit, _MERGES_COMPARED)) is None:
                    break
                self.best = raised
        return self.best.shows

    def shorten(self, control: Control) -> None:
        self.control = control
        effort = min(_MOST_EFFORT_A_VERTEX * self.pool.n, _EFFORT_A_CASE * self.best.case_count)
        # A small graph with thousands of cases is nearly complete, and there every order of them is as long.
        if not self.pool.is_complete or self.best.case_count < _MOST_SHORTENED_WHEN_SMALL:
            self.best = self._shortened(self.best, self.whole, effort)

    def groups(self, vertices: Sequence[int]) -> list[Step]:
        """The steps that add up to the proof, with ``vertices[v]`` in place of v."""
        written: dict[int, list[int]] = {}

        def write(step: _Step) -> Step:
            if not step.region:
                return {"all": [write(part) for part in step.inner]}
            if step.region not in written:
                written[step.region] = sorted(vertices[v] for v in members_of(step.region))
            if not step.seeds:
                return {"region": written[step.region]}
            cases = [{"seed": vertices[v], "then": write(then)} for v, then in zip(step.seeds, step.inner, strict=True)]
            return {"region": written[step.region], "cases": cases}

        return [write(group) for group in self.best.groups()]

    def _split(self, scope: _Scope, target: int, limit: int, noise: float = 0) -> _Step | None:
        """Show ``target`` seeds by disjoint regions, or else by at most ``limit`` cases. None if fewer are enough."""
        if self.control.expired():
            raise _GaveUpError
        pool, (undecided, ruled_out, depth) = self.pool, scope
        if not (regions := pool.within(undecided | ruled_out)):
            if pool.is_complete or not pool.sample(undecided, ruled_out, 2, self.control):
                return None
            regions = pool.within(undecided | ruled_out)
        digits = pool.size_digits(regions, undecided)
        if packed := self._packing(regions, digits, undecided, target):
            return packed
        region = pool.smallest_one(regions, digits)
        if (size := (region & undecided).bit_count()) == 1:  # its one vertex is a seed, which takes no case
            rest = self._split(scope.among(undecided & ~region), target - 1, limit, noise)
            return rest and _sum([_Step(1, region & undecided, region=region), rest])
        if size > limit or depth >= DEEPEST:
            raise _GaveUpError
        region, waiting = self._region_to_split(regions, digits, undecided, noise)
        limit -= len(waiting)
        cases: dict[int, _Step] = {}
        while waiting:
            seed, then = self._next_case(scope, waiting, mask_of(cases), target - 1, limit)
            if then is None:
                return None
            waiting.remove(seed)
            cases[seed] = then
            limit -= then.case_count
        if limit < 0:
            raise _GaveUpError
        return _cases(region, list(cases), list(cases.values()))

    def _next_case(
        self, scope: _Scope, waiting: list[int], earlier: int, target: int, limit: int
    ) -> tuple[int, _Step | None]:
        """A case that regions settle goes first: ruling its vertex out costs nothing, and helps the others."""
        if target > 1 and waiting[1:]:
            undecided = scope.undecided & ~earlier
            regions = self.pool.within(scope.undecided | scope.ruled_out)
            digits = self.pool.size_digits(regions, undecided)
            has_room = (
                self.pool.smallest_one(regions, digits) & undecided
            ).bit_count() * target < undecided.bit_count()
            for seed in waiting if has_room else ():
                left = regions ^ regions & self.pool.holding[seed]
                if left and (packed := self._packing(left, digits, undecided ^ 1 << seed, target)):
                    return seed, packed
        return waiting[0], self._split(scope.case(waiting[0], earlier), target, limit)

    def _packing(self, regions: int, digits: list[int], undecided: int, target: int) -> _Step | None:
        """Show ``target`` seeds with no cases, if a short search can."""
        self.effort += 1
        region = self.pool.smallest_one(regions, digits)
        if target == 1 or not region & undecided:
            return _Step(target, region & undecided, region=region)
        if (region & undecided).bit_count() * target > undecided.bit_count():
            return None
        best = 0
        for attempt in range(_PACKINGS):
            packed = self._packed(regions, digits, undecided, target, attempt > 0)
            if len(packed) == target:
                return _separate(packed, undecided)
            if not packed or (best := max(best, len(packed))) < target - 1:
                break
            regions ^= 1 << self.pool.numbers[packed[0]]
        return None

    def _packed(self, regions: int, digits: list[int], undecided: int, most: int, at_random: bool) -> list[int]:
        """Regions that share no undecided vertex, the smallest first."""
        pool, packed = self.pool, list[int]()
        while regions and len(packed) < most:
            tied = smallest(regions, digits)
            if at_random:
                tied = tied & (1 << int(self.rng.random() * tied.bit_length())) - 1 or tied
            packed.append(pool.regions[tied.bit_length() - 1])
            touched = 1 << tied.bit_length() - 1
            for v in members_of(packed[-1] & undecided):
                touched |= pool.holding[v]
            regions ^= regions & touched
        return packed

    def _region_to_split(self, regions: int, digits: list[int], undecided: int, noise: float) -> tuple[int, list[int]]:
        """A smallest region and the order of its cases. Ruling out a vertex of many small regions helps the most."""
        holding = self.pool.holding
        tied = smallest(regions, digits)
        second = smallest(regions ^ tied, digits)
        third = smallest(regions ^ tied ^ second, digits)
        weight = {
            v: 9 * (holding[v] & tied).bit_count()
            + 3 * (holding[v] & second).bit_count()
            + (holding[v] & third).bit_count()
            for v in members_of(undecided)
        }
        order = sorted(weight, key=lambda v: (-weight[v] * (1 - noise * self.rng.random()), v))
        if second and self.rng.random() < noise / 3:
            tied = second
        for v in order:
            tied = tied & holding[v] or tied
        region = self.pool.regions[tied.bit_length() - 1]
        return region, [v for v in order if region >> v & 1]

    def _raised(self, step: _Step, scope: _Scope, limit: int, tries: int) -> _Step | None:
        """Show one seed more than ``step`` does, in at most ``limit`` cases. None if no more are needed."""
        found: list[_Step] = []
        for _ in range(tries if len(step.groups()) > 1 else 0):
            with suppress(_GaveUpError):
                if merged := self._merged(step, scope, min(limit, step.case_count + _MOST_CASES_IN_A_MERGE)):
                    found.append(merged)
                    limit = merged.case_count
        if found:
            return min(found, key=lambda each: (each.case_count, each.uses.bit_count()))
        return self._split(scope, step.shows + 1, limit)

    def _merged(self, step: _Step, scope: _Scope, limit: int) -> _Step | None:
        """Join a random group, its neighbours one by one and the unused vertices, until they need a seed more."""
        others, unused = step.groups(), scope.undecided & ~step.uses
        joined = shown = 0
        while len(others) > 1:
            near = 0
            for v in members_of(joined):
                near |= self.pool.neighbours[v]
            for v in members_of(near & unused):
                near |= self.pool.neighbours[v]
            others.sort(key=lambda g: ((g.uses & near).bit_count() / (g.uses.bit_count() or 1)) + self.rng.random() / 2)
            group = others.pop()
            joined, shown = joined | group.uses, shown + group.shows
            room = limit - sum(other.case_count for other in others)
            if merged := self._split(scope.among(joined | unused), shown + 1, room):
                return _sum([*others, merged])
        return None

    def _split_at_random(self, scope: _Scope, target: int, limit: int) -> _Step | None:
        return self._split(scope, target, limit, self.rng.random())

    def _grouped(self, scope: _Scope, target: int, limit: int) -> _Step | None:
        """Show ``target`` seeds afresh, by merging groups."""
        step: _Step | None = self._small_groups(scope, target)
        while step and step.shows < target:
            step = self._raised(step, scope, limit, 1)
        return step

    def _peeled(self, scope: _Scope, target: int, limit: int) -> _Step | None:
        """Show ``target`` seeds afresh, as one small group and the rest."""
        for group in reversed(self._small_groups(scope, target - 1).groups()):
            rest = scope.among(scope.undecided & ~group.uses)
            if others := self._split(rest, target - group.shows, limit - group.case_count):
                return _sum([group, others])
        return None

    def _small_groups(self, scope: _Scope, most: int) -> _Step:
        """Disjoint regions that show up to ``most`` seeds. Half the time, some are grown into groups with cases."""
        pool, grows = self.pool, self.rng.random() < 0.5
        regions = pool.within(scope.undecided | scope.ruled_out)
        if self.rng.random() < 0.5:  # or the smallest would always be among them
            regions = regions & self.rng.getrandbits(regions.bit_length()) or regions
        digits = pool.size_digits(regions, scope.undecided)
        if not grows:
            packings = (self._packed(regions, digits, scope.undecided, most, True) for _ in range(4))
            return _separate(max(packings, key=len), scope.undecided)
        step = _sum([])
        while step.shows < most and (first := self._packed(regions, digits, scope.undecided, 1, True)):
            group = self._grown(_separate(first, scope.undecided), scope, most - step.shows)
            step, scope = _sum([step, group]), scope.among(scope.undecided & ~group.uses)
            regions &= pool.within(scope.undecided | scope.ruled_out)
        return step

    def _grown(self, group: _Step, scope: _Scope, most: int) -> _Step:
        """Add vertices to a region for as long as fewer than it has make the group need one seed more."""
        pool, size = self.pool, group.uses.bit_count()
        regions, grown = pool.within(scope.undecided | scope.ruled_out), group.uses
        while group.shows < most and (beyond := regions & ~pool.within(grown | scope.ruled_out)):
            outside = scope.undecided & ~grown
            grown |= self._packed(beyond, pool.size_digits(beyond, outside), outside, 1, True)[0] & outside
            if (grown ^ group.uses).bit_count() >= size:
                break
            try:
                group = self._split(scope.among(grown), group.shows + 1, _CASES_IN_A_SMALL_GROUP) or group
            except _GaveUpError:
                break
        return group

    def _shortened(self, step: _Step, scope: _Scope, effort: float) -> _Step:
        """A step that shows as much in no more cases."""
        if not step.case_count or self.control.expired():
            return step
        start = self.effort
        self.pool.sample(scope.undecided, scope.ruled_out, _LATER_SAMPLES, self.control)
        while step.case_count and self.effort - start < _SHARE_AT_THE_TOP * effort and not self.control.expired():
            self.effort += 1
            attempt = self.rng.choice([self._split_at_random, self._grouped, self._peeled])
            with suppress(_GaveUpError):
                step = min(step, attempt(scope, step.shows, step.case_count) or step, key=_Step.length)
        inner = list(step.inner)
        each = (effort - (self.effort - start)) / max(1, sum(part.case_count for part in inner))
        for i, part in enumerate(inner):
            if step.region:
                within = scope.case(step.seeds[i], mask_of(step.seeds[:i]))
            else:
                within = scope.among(scope.undecided & ~sum(other.uses for other in inner) | part.uses)
            if each > 0:
                inner[i] = self._shortened(part, within, each * part.case_count)
        if not step.region:
            return _sum(inner)
        return _cases(step.region, step.seeds, inner) if step.seeds else step


def _separate(regions: Sequence[int], undecided: int) -> _Step:
    return _sum([_Step(1, region & undecided, 0, region) for region in regions])


def _sum(parts: Sequence[_Step]) -> _Step:
    if len(parts) == 1:
        return parts[0]
    groups = [group for part in parts for group in part.groups()]
    shows = uses = case_count = 0
    for group in groups:
        shows, uses, case_count = shows + group.shows, uses | group.uses, case_count + group.case_count
    return _Step(shows, uses, case_count, inner=groups)


def _cases(region: int, seeds: Sequence[int], inner: Sequence[_Step]) -> _Step:
    uses, case_count = mask_of(seeds), len(seeds)
    for then in inner:
        uses, case_count = uses | then.uses, case_count + then.case_count
    return _Step(1 + min(then.shows for then in inner), uses, case_count, region, inner, seeds)
