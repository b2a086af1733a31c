"""Run CP-SAT in a thread of its own, so that the caller's thread can stop it and can be interrupted."""

from concurrent.futures import ThreadPoolExecutor, wait
from math import ceil, floor
from typing import Any

import psutil
from ortools.sat.python import cp_model

from tss.solvers.control import Control
from tss.solvers.cpsat import tuning
from tss.solvers.cpsat.model import Model
from tss.solvers.incumbent import Incumbent

_ROUNDING = 1e-6


class _Listener(cp_model.CpSolverSolutionCallback):
    def __init__(self, model: Model) -> None:
        super().__init__()
        self._model = model

    def on_solution_callback(self) -> None:
        values = list(self.response_proto.solution)
        self._model.best.offer([v for v, seed in enumerate(self._model.seeds) if values[seed.index]], "cp-sat")

    def on_bound(self, bound: float) -> None:
        best = self._model.best
        proved = floor(bound + _ROUNDING) if best.maximising else ceil(bound - _ROUNDING)
        if not best.maximising and best.problem.budget is not None:
            # The model holds only sets within the budget, so it says nothing of larger ones.
            proved = min(proved, best.problem.budget + 1)
        best.tighten(proved, "cp-sat")


def search(best: Incumbent, control: Control, parameters: dict[str, Any]) -> None:
    """Run CP-SAT until the incumbent is settled, the control expires or the memory runs short."""
    process = psutil.Process()
    most_bytes = process.memory_info().rss + (control.memory_mb - tuning.BASE_MB) * tuning.MEMORY_MARGIN * 2**20
    model = Model(best)
    if not model.build(control):
        return
    listener = _Listener(model)
    solver = cp_model.CpSolver()
    for name, value in parameters.items():
        setattr(solver.parameters, name, value)
    solver.parameters.max_time_in_seconds = control.remaining()
    solver.parameters.random_seed = control.random_seed
    solver.parameters.catch_sigint_signal = False
    solver.best_bound_callback = listener.on_bound
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(solver.solve, model.cp, listener)
        try:
            while wait([running], tuning.POLL_SECONDS).not_done and not (control.expired() or best.settled):
                if process.memory_info().rss > most_bytes:
                    break
        finally:
            # A stop that arrives before the search has begun is lost, so it is repeated.
            while not running.done():
                solver.stop_search()
                wait([running], tuning.POLL_SECONDS)
    status = running.result()
    if status == cp_model.OPTIMAL:
        listener.on_bound(solver.objective_value)
    elif status == cp_model.INFEASIBLE and best.over_budget:
        listener.on_bound(best.value)
    elif status in (cp_model.INFEASIBLE, cp_model.MODEL_INVALID):
        raise RuntimeError(f"CP-SAT rejected a model that has a solution. {model.cp.validate()}")
