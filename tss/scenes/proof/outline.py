"""A checked proof as a reader goes through it: groups that add up, and cases numbered from 1 in reading order."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from tss.analysis.checker import Step, seeds_shown
from tss.analysis.steps import case_count
from tss.model.problem import Problem


@dataclass(frozen=True)
class Group:
    """A region, perhaps with cases, and what is assumed where it stands."""

    step: Step
    chosen: tuple[int, ...]
    ruled_out: frozenset[int]
    first_case: int
    within: int
    """The number of the case that it stands in, or 0."""

    @property
    def region(self) -> list[int]:
        return list(self.step["region"])

    @property
    def choices(self) -> list[int]:
        """The members of the region that could be its seed."""
        return [v for v in self.region if v not in self.ruled_out]

    @property
    def needs(self) -> float:
        return self._shown[0]

    @property
    def uses(self) -> list[int]:
        return sorted(self._shown[1])

    @cached_property
    def case_count(self) -> int:
        return case_count(self.step)

    def holds(self, number: int) -> bool:
        """Whether the case of that number is somewhere inside."""
        return 0 <= number - self.first_case < self.case_count

    @cached_property
    def cases(self) -> list[Case]:
        cases: list[Case] = []
        number = self.first_case
        for case in self.step.get("cases", []):
            earlier = [each.seed for each in cases]
            chosen, ruled_out = (*self.chosen, case["seed"]), self.ruled_out.union(earlier)
            groups = _groups(case["then"], chosen, ruled_out, number)
            cases.append(Case(number, self.within, chosen, ruled_out, earlier, groups))
            number += 1 + cases[-1].case_count
        return cases

    @cached_property
    def _shown(self) -> tuple[float, set[int]]:
        return seeds_shown(self.step, frozenset(self.chosen), self.ruled_out)


@dataclass(frozen=True)
class Case:
    number: int
    within: int
    chosen: tuple[int, ...]
    ruled_out: frozenset[int]
    earlier: list[int]
    """The seeds of the cases before it on the same region."""
    groups: list[Group]

    @property
    def seed(self) -> int:
        return self.chosen[-1]

    @property
    def case_count(self) -> int:
        """Of the cases inside it."""
        return sum(group.case_count for group in self.groups)


def outline(question: Problem, steps: Step) -> list[Group]:
    """The groups that add up to the whole proof."""
    return _groups(steps, (), question.barred, 0)


def _groups(step: Step, chosen: tuple[int, ...], ruled_out: frozenset[int], within: int) -> list[Group]:
    groups, first_case = [], within + 1
    for part in _parts(step):
        groups.append(Group(part, chosen, ruled_out, first_case, within))
        first_case += groups[-1].case_count
    return groups


def _parts(step: Step) -> Iterator[Step]:
    if "all" not in step:
        yield step
    for part in step.get("all", ()):
        yield from _parts(part)
