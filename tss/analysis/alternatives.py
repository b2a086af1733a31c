"""Another smallest set, or the proof that there is none."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf

from tss.analysis.completion import completion
from tss.analysis.proof import disjoint_regions, question_behind
from tss.analysis.regions import check_regions, holding_back, late_among
from tss.model.instance import Instance
from tss.model.problem import Problem
from tss.model.process import round_of_each
from tss.model.solution import Solution
from tss.solvers.control import Control
from tss.solvers.entry import WrongAnswerError

Seeds = frozenset[int]

_SWAPPING_SHARE = 0.3  # of the time; swaps find most other sets, but cannot prove that there is none


@dataclass(frozen=True)
class Alternative:
    solution: Solution[int] | None
    """The same answer with other seeds, replayed. None if none was found."""
    exhausted: bool = False
    """Proved: every smallest set has been seen. Without this or a solution, time ran out."""


def has_smallest_set(problem: Problem, solution: Solution[int]) -> bool:
    """Whether it makes sense to ask for another."""
    return problem.seeks_seeds and solution.status == "optimal" and bool(solution.seeds)


def another_set_task(
    control: Control, instance: Instance, solution: Solution[int], seen: Sequence[Sequence[int]] = ()
) -> Alternative:
    """Run ``another_set`` as a task for the pool."""
    return another_set(instance.problem(), solution, replace(control, random_seed=instance.random_seed), seen)


def another_set(
    problem: Problem, solution: Solution[int], control: Control, seen: Iterable[Collection[int]] = ()
) -> Alternative:
    """Find a smallest set that is neither the solution's nor among ``seen``. It needs ``has_smallest_set``."""
    problem, control = replace(problem, budget=len(solution.seeds)), control.quiet()
    known = list(dict.fromkeys(map(frozenset, (solution.seeds, *seen))))
    found = next(_swaps(problem, solution, known, control.within(_SWAPPING_SHARE * control.remaining())), None)
    if found is None:
        search = _Search(problem, known, control)
        found = search.beyond(known[0], [], _candidates(problem, solution, control))
        if found is None:
            return Alternative(None, exhausted=search.proved)
    rounds = problem.replay(found)
    if problem.value_of(rounds) != solution.value:
        raise WrongAnswerError("The other set failed its replay, so it is withheld.")
    return Alternative(replace(solution, seeds=problem.seeds_in(rounds), rounds=rounds))


def _candidates(problem: Problem, solution: Solution[int], control: Control) -> list[int]:
    """With a region for each seed, no smallest set has a seed to spare for any other vertex."""
    if question := question_behind(problem, solution):
        regions, _ = disjoint_regions(question, len(solution.seeds), solution.seeds, control)
        check_regions(question, regions)
        if len(regions) >= len(solution.seeds):
            return [v for region in regions for v in region if v not in problem.barred]
    return problem.candidates()


def _swaps(problem: Problem, solution: Solution[int], known: list[Seeds], control: Control) -> Iterator[Seeds]:
    """New sets that differ from a known one in one seed."""
    question = question_behind(problem, solution)
    for seeds in reversed(known):
        for seed in sorted(seeds):
            rest = seeds - {seed}
            for v in problem.candidates() if question is None else _region_missed(question, rest):
                if control.expired():
                    return
                if (other := rest | {v}) not in known and problem.value_of(problem.replay(other)) is not None:
                    yield other


def _region_missed(problem: Problem, seeds: Seeds) -> list[int]:
    """Where one more seed would have to go."""
    rounds = round_of_each(problem.n, problem.replay(seeds))
    round_of = {v: inf if number is None else number for v, number in enumerate(rounds)}
    region = holding_back(problem, late_among(problem, round_of, round_of)[0], round_of)
    return [v for v in region if v not in problem.barred]


class _Search:
    """Any other set of the same size holds a vertex that a known one lacks. The solver is asked about each in turn."""

    def __init__(self, problem: Problem, known: list[Seeds], control: Control) -> None:
        self.problem, self.known, self.control = problem, known, control
        self.proved = True
        """Whether every branch that gave nothing was proved empty."""

    def beyond(self, seeds: Seeds, placed: list[int], candidates: list[int]) -> Seeds | None:
        """A new set that holds ``placed``, as the known ``seeds`` do, and otherwise only ``candidates``."""
        branches: dict[int, Seeds] = {}
        for v in candidates:
            if v not in seeds and (other := self._holding([*placed, v])) is not None:
                if other not in self.known:
                    return other
                branches[v] = other
        left = [v for v in candidates if v in seeds or v in branches]
        for v, other in branches.items():
            left.remove(v)  # the later branches need not find again what holds v
            if found := self.beyond(other, [*placed, v], left):
                return found
        return None

    def _holding(self, placed: list[int]) -> Seeds | None:
        if known := next((seeds for seeds in self.known if seeds.issuperset(placed)), None):
            return known
        if self.control.expired():
            self.proved = False
            return None
        seeds, proved = completion(self.problem, placed, self.control.within(self.control.remaining() / 2))
        if seeds is None:
            self.proved &= proved
            return None
        return frozenset(seeds)
