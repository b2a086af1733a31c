"""An answer to look at while a long solve goes on."""

from tss.jobs import Job
from tss.model.problem import Problem
from tss.model.solution import Solution
from tss.solvers.control import Answer
from tss.solvers.entry import replayed
from tss.ui.visitor import Visitor


class FirstAnswer:
    """The first set that the page hears of. It stays until the solve ends, so that the player is not reset."""

    def __init__(self, visitor: Visitor, problem: Problem, solve: Job) -> None:
        self._solve, self._maximising = solve, problem.goal == "most-active"
        self._kept: list[Solution[int]] = visitor.remember("first answer", solve, list)
        progress = solve.progress
        if not self._kept and not solve.wait(0) and progress is not None and progress.seeds is not None:
            answer = Answer("feasible", progress.seeds, progress.bound)
            self._kept.append(replayed(problem, answer, visitor.solver, solve.elapsed))

    def has_news(self) -> bool:
        """Whether the page would show more if it ran again."""
        progress = self._solve.progress
        return not self._kept and progress is not None and progress.seeds is not None

    def or_better(self, final: Solution[int] | None) -> Solution[int] | None:
        """A solve that was stopped early must not take back what was already shown."""
        first = self._kept[0] if self._kept else None
        if first is None or first.value is None:
            return final
        if final is None or final.value is None:
            return first
        return first if (first.value > final.value if self._maximising else first.value < final.value) else final
