"""Random puzzles that the obvious picks do not solve. This runs in a worker."""

import random
from collections.abc import Callable
from dataclasses import replace
from functools import cache

from tss.gallery.puzzles import Puzzle
from tss.gallery.puzzles_lattice import lattice_instance
from tss.model.problem import Problem
from tss.solvers.control import Control

_ROWS = (4, 5, 4)
_EDGES = 17
_MOST_SEEDS = 4
_PRUNINGS = 3

Seeds = frozenset[int]


def random_puzzle(_: Control, number: int) -> Puzzle:
    """The same number gives the same puzzle: only ``random()`` is used, which repeats across Python versions."""
    draw = random.Random(number).random
    while True:
        instance = replace(
            lattice_instance(draw, _ROWS, _EDGES), latency=2 + int(draw() * 2), title=f"Random puzzle {number}"
        )
        if len(instance.network.components()) == 1 and _is_tricky(instance.problem(), draw):
            return Puzzle(
                f"random-{number}",
                instance,
                "The obvious picks are not enough here.",
                "You beat two rules of thumb. Always seeding the inactive vertex with the most neighbours takes "
                "more seeds, and so does always taking the seed that adds the most.",
            )


def _is_tricky(problem: Problem, draw: Callable[[], float]) -> bool:
    """Any working set that beats both rules of thumb shows that they miss the optimum, so no solver is needed."""

    @cache
    def reach(seeds: Seeds) -> int:
        return sum(map(len, problem.replay(seeds)))

    def pruned() -> Seeds:
        seeds = frozenset(range(problem.n))
        for v in sorted(seeds, key=lambda v: problem.thresholds[v] + 2 * draw()):
            if reach(seeds - {v}) == problem.n:
                seeds -= {v}
        return seeds

    def by_degree(seeds: Seeds) -> dict[int, int]:
        active = {v for reached in problem.replay(seeds) for v in reached}
        return {v: degree for v, degree in enumerate(problem.network.degrees) if v not in active}

    def by_reach(seeds: Seeds) -> dict[int, int]:
        return {v: reach(seeds | {v}) for v in range(problem.n) if v not in seeds}

    def falls_short(scores: Callable[[Seeds], dict[int, int]]) -> bool:
        """However ties are broken."""
        picks = {Seeds()}
        for _ in range(size):
            picks = {seeds | {v} for seeds in picks for v in _highest(scores(seeds))}
            if any(reach(seeds) == problem.n for seeds in picks):
                return False
        return True

    size = min(len(pruned()) for _ in range(_PRUNINGS))
    return size <= _MOST_SEEDS and falls_short(by_degree) and falls_short(by_reach)


def _highest(scores: dict[int, int]) -> list[int]:
    top = max(scores.values())
    return [v for v, score in scores.items() if score == top]
