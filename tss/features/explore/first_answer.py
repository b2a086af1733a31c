"""An answer to look at while a long solve goes on."""

import time
from dataclasses import replace

from tss.jobs import Job
from tss.model.problem import Problem
from tss.model.solution import Solution
from tss.solvers.control import Answer
from tss.solvers.entry import replayed

_SECOND_LOOK = 2.0  # seconds after the first, by when a search has made its large gains


class FirstAnswer:
    """The first set that a solve reports, renewed only once, since every new set resets the player."""

    def __init__(self, problem: Problem, solve: Job, solver: str) -> None:
        self._problem, self._solve, self._solver = problem, solve, solver
        self._shown: Solution[int] | None = None
        self._next_look: float | None = 0.0
        self._is_linked = False

    def start_from(self, linked: Solution[int]) -> None:
        """Show the seeds of a link or a slide, unless the solve beats them. Only the solve can prove them best."""
        self._shown = replace(linked, status="feasible", bound=None, solver=self._solver)
        self._next_look, self._is_linked = None, True

    def has_news(self) -> bool:
        """Whether ``look`` would change what is shown."""
        progress = self._solve.progress
        if self._next_look is None or time.monotonic() < self._next_look or progress is None or progress.value is None:
            return False
        return self._shown is None or self._beats(progress.value, self._shown.value)

    def look(self) -> None:
        progress = self._solve.progress
        if self.has_news() and progress is not None and progress.seeds is not None:
            self._next_look = None if self._shown else time.monotonic() + _SECOND_LOOK
            answer = Answer("feasible", progress.seeds, progress.bound)
            self._shown = replayed(self._problem, answer, self._solver, self._solve.elapsed)

    def or_better(self, final: Solution[int] | None) -> Solution[int] | None:
        """A solve that was stopped early must not take back what was already shown."""
        shown = self._shown
        if shown is None or shown.value is None:
            return final
        if self._is_linked and final and final.value == shown.value and set(final.seeds) != set(shown.seeds):
            return replace(final, seeds=shown.seeds, rounds=shown.rounds)
        return shown if final is None or self._beats(shown.value, final.value) else final

    def _beats(self, value: int, other: int | None) -> bool:
        return other is None or (self._problem.is_better(value, other))
