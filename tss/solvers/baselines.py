"""The picks that people make without a solver: the highest degrees, or at random."""

import random
from bisect import bisect_left
from typing import Literal

from tss.model.problem import Problem
from tss.solvers.control import Answer, Control


def naive(problem: Problem, control: Control, pick: Literal["degree", "random"]) -> Answer:
    """Rank the vertices once, and take the first β or, for ``fewest-seeds``, as few of the first as work."""
    ranking = problem.candidates()
    random.Random(control.random_seed).shuffle(ranking)
    if pick == "degree":
        ranking.sort(key=problem.network.degrees.__getitem__, reverse=True)
    size = _shortest_prefix(problem, ranking, control) if problem.seeks_seeds else problem.budget
    seeds = ranking[:size]
    if problem.value_of(problem.replay(seeds)) is None:
        return Answer("unknown", note="These picks do not meet the requirement within the budget.")
    return Answer("feasible", seeds)


def _shortest_prefix(problem: Problem, ranking: list[int], control: Control) -> int:
    def works(size: int) -> bool:
        return not control.expired() and problem.round_met(problem.replay(ranking[:size])) is not None

    return bisect_left(range(len(ranking)), True, key=works)
