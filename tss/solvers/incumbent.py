"""The best answer and the best bound so far, shared by the methods that work on one problem."""

from collections.abc import Sequence
from threading import Lock

from tss.model.problem import Problem
from tss.model.process import activation_rounds
from tss.solvers.control import Answer, Control, Progress


class Incumbent:
    """The best set and bound for ``fewest-seeds`` or ``most-active``. A set over budget is kept, to search from."""

    def __init__(self, problem: Problem, control: Control, enough: int = 0) -> None:
        if problem.given or not problem.is_solvable():
            raise ValueError("A search needs a solvable problem with no given vertices.")
        self.problem = problem
        self.maximising = problem.seeks_reach
        self.enough = enough
        """A set this small ends the search for the fewest seeds, proved smallest or not."""
        self.found_by = "heuristic"
        """The solver that found the seeds or, once there is a proof, that gave its bound."""
        self._bound_by, self._message = "heuristic", ""
        self._control, self._lock = control, Lock()
        self.seeds: list[int] = []
        self.value, self.bound = 0, problem.n
        if not self.maximising:
            self.seeds = _trivial_seeds(problem)
            self.value, self.bound = len(self.seeds), 0

    @property
    def over_budget(self) -> bool:
        return self.problem.budget is not None and len(self.seeds) > self.problem.budget

    @property
    def infeasible(self) -> bool:
        return not self.maximising and self.problem.budget is not None and self.bound > self.problem.budget

    @property
    def settled(self) -> bool:
        """Whether there is nothing left to look for."""
        if self.maximising:
            return self.value >= self.bound
        return self.value <= max(self.bound, self.enough) or self.infeasible

    def offer(self, seeds: Sequence[int], solver: str = "heuristic") -> None:
        """Keep ``seeds``, which must be valid, if they are better."""
        value = len(seeds)
        if self.maximising:
            problem = self.problem
            value = sum(map(len, activation_rounds(problem.network, problem.thresholds, seeds, problem.latency)))
        with self._lock:
            if value > self.value if self.maximising else value < self.value:
                self.seeds, self.value, self.found_by = list(seeds), value, solver
                if value == self.bound and self._bound_by != "heuristic":
                    self.found_by = self._bound_by
                self._report()

    def tighten(self, bound: int, solver: str = "heuristic") -> None:
        with self._lock:
            if bound < self.bound if self.maximising else bound > self.bound:
                self.bound, self._bound_by = bound, solver
                if self.settled:
                    self.found_by = solver
                self._report()

    def announce(self, message: str) -> None:
        """Have the progress carry ``message`` from now on."""
        with self._lock:
            if message != self._message:
                self._message = message
                self._report()

    def merge(self, answer: Answer, solver: str) -> None:
        """Take over what another solver found out about the same problem."""
        if answer.status in ("optimal", "feasible"):
            self.offer(answer.seeds, solver)
        if answer.bound is not None:
            self.tighten(answer.bound, solver)
        if answer.status == "optimal":
            self.tighten(self.value, solver)
        elif answer.status == "infeasible" and self.problem.budget is not None:
            self.tighten(self.problem.budget + 1, solver)

    def answer(self, note: str = "") -> Answer:
        if self.infeasible:
            return Answer("infeasible", bound=self.bound, note=note)
        if self.over_budget:
            found = f"The smallest set found has size {self.value}, over the budget of {self.problem.budget}."
            return Answer("unknown", bound=self.bound, note=f"{note} {found}".strip())
        return Answer("optimal" if self.value == self.bound else "feasible", self.seeds, self.bound, note)

    def _report(self) -> None:
        value, seeds = (None, None) if self.over_budget else (self.value, self.seeds)
        self._control.report(Progress(self._message, value=value, bound=self.bound, seeds=seeds))


def _trivial_seeds(problem: Problem) -> list[int]:
    """Vertices that meet the requirement with no spread at all or, where barred ones prevent that, all candidates."""
    if problem.at_least is not None:
        return problem.candidates()[: problem.at_least]
    if problem.required is None or problem.required & problem.barred:
        return problem.candidates()
    return sorted(problem.required)
