"""Every solver and two naive picks on one question, each on its own and with the same time."""

import importlib
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.model.problem import Problem
from tss.solvers import accelerators
from tss.solvers.baselines import naive
from tss.solvers.control import Control, Progress
from tss.solvers.entry import solve_problem

RIVALS = {
    "random": "Random picks",
    "degree": "Highest degrees",
    "tree": "Tree",
    "heuristic": "Heuristic",
    "clique-width": "Clique-width",
    "cp-sat": "CP-SAT",
    "auto": "Automatic",
}
"""In the order in which they run: the quick ones first."""
SEARCHERS = 4
"""How many of them may use up their time."""


@dataclass(frozen=True)
class Result:
    rival: str
    status: Literal["optimal", "feasible", "infeasible", "unknown", "refused"]
    seeds: Sequence[int] = ()
    value: int | None = None
    bound: int | None = None
    seconds: float | None = None
    note: str = ""


def compare_rivals(control: Control, instance: Instance) -> Iterator[Result]:
    """Run each solver and naive pick on one question, as a task for the pool. Every value comes from a replay."""
    control, problem = replace(control, random_seed=instance.random_seed), instance.problem()
    for rival, title in RIVALS.items():
        if control.stop.is_set():
            return
        control.report(Progress(f"Running: {title}."))
        _load(rival)
        turn = replace(control, time_limit=control.time_limit / SEARCHERS, started=time.monotonic()).quiet()
        turn = turn.within(control.remaining())
        if rival in ("random", "degree"):
            yield _pick(problem, turn, "random" if rival == "random" else "degree")
            continue
        try:
            solution = solve_problem(problem, turn, rival, instance.root, instance.expression)
        except InputError as error:
            yield Result(rival, "refused", note=str(error))
        else:
            note = f"Stopped early. {solution.note}".strip() if control.stop.is_set() else solution.note
            yield Result(rival, solution.status, solution.seeds, solution.value, solution.bound, solution.seconds, note)


def _load(rival: str) -> None:
    """Before its clock starts: loading a solver can take longer than solving."""
    modules = {"heuristic": "heuristic", "clique-width": "cliquewidth", "cp-sat": "cpsat.search", "auto": "auto"}
    if rival in modules and (rival != "cp-sat" or accelerators.load(accelerators.OR_TOOLS)):
        importlib.import_module(f"tss.solvers.{modules[rival]}")


def _pick(problem: Problem, control: Control, order: Literal["degree", "random"]) -> Result:
    started = time.perf_counter()
    answer = naive(problem, control, order)
    value = problem.value_of(problem.replay(answer.seeds)) if answer.status == "feasible" else None
    seconds = time.perf_counter() - started
    if value is None:
        return Result(order, "unknown", seconds=seconds, note=answer.note)
    ranking = "in one random order" if order == "random" else "from the most neighbours down"
    until = "until they suffice" if problem.seeks_seeds else "up to the budget"
    return Result(order, "feasible", answer.seeds, value, None, seconds, f"Vertices {ranking}, {until}.")
