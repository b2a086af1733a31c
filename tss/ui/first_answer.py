"""A quick answer to look at while a long solve goes on."""

import time

from tss.jobs import Job
from tss.model.instance import Instance
from tss.model.solution import Solution
from tss.solvers.entry import solve_instance
from tss.ui.solving import job_for, question_of
from tss.ui.visitor import Visitor

_AFTER_SECONDS = 0.6
_SEARCH_SECONDS = 0.1  # within the pool's quick lane, so it does not queue behind the solve that it stands in for
_STARTING_FROM_THE_HEURISTIC = ("auto", "cp-sat", "heuristic")


class FirstAnswer:
    def __init__(self, visitor: Visitor, instance: Instance, solve: Job) -> None:
        self._wanted = visitor.solver in _STARTING_FROM_THE_HEURISTIC and (solve.stopped or not solve.wait(0))
        self._since: float = visitor.remember("first answer's clock", solve, time.monotonic)
        self._job: Job | None = None
        if self._is_due():
            question = question_of(instance)
            self._job = job_for(
                visitor, "first answer", solve_instance, question, "heuristic", time_limit=_SEARCH_SECONDS
            )
        self._ended = self._job is not None and self._job.wait(0)

    @property
    def solution(self) -> Solution[int] | None:
        found: Solution[int] | None = self._job.result if self._job and self._ended else None
        return found if found and found.rounds else None

    def has_news(self) -> bool:
        """Whether the page would show more if it ran again."""
        return self._is_due() if self._job is None else not self._ended and self._job.wait(0)

    def or_better(self, final: Solution[int] | None, maximising: bool) -> Solution[int] | None:
        """A solve that was stopped early must not take back what was already shown."""
        first = self.solution
        if first is None or first.value is None:
            return final
        if final is None or final.value is None:
            return first
        return first if (first.value > final.value if maximising else first.value < final.value) else final

    def _is_due(self) -> bool:
        return self._wanted and time.monotonic() - self._since >= _AFTER_SECONDS
