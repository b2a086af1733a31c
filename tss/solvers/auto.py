"""Pick a solver by the structure of the instance."""

from dataclasses import replace

from tss.model.problem import Problem
from tss.solvers import cpsat, heuristic, tree
from tss.solvers.control import Answer, Control
from tss.solvers.incumbent import Incumbent
from tss.solvers.rounds import solve_with


def solve(problem: Problem, control: Control, root: int | None = None, expression: str | None = None) -> Answer:
    if problem.goal != "most-active" and problem.at_least is None and problem.network.is_forest():
        answer = tree.solve(problem, control, root)
        note = f"The graph has no cycle, so the tree solver was used. {answer.note}".strip()
        return replace(answer, solver="tree", note=note)
    answer, solver = solve_with(_improve, problem, control)
    return replace(answer, solver=solver)


def _improve(best: Incumbent, control: Control) -> str:
    heuristic.start(best, control)
    if best.settled:
        return "The heuristic's first answer settled the question, so no exact search was needed."
    if not cpsat.fits(best.problem, control):
        heuristic.improve(best, control)
        return "The graph is too large for an exact search, so the heuristic was used."
    cpsat.prove(best, control)
    return "The graph is small enough for an exact search, so CP-SAT was used."
