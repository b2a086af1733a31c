"""The three goals, answered by runs of the pruned programme over one expression."""

from contextlib import suppress
from dataclasses import replace

from tss.model.problem import Problem
from tss.solvers.cliquewidth import tuning
from tss.solvers.cliquewidth.expressions.expression import Expression, fit_expression
from tss.solvers.cliquewidth.expressions.notation import parse_expression
from tss.solvers.cliquewidth.finder.search import FoundExpression, search
from tss.solvers.cliquewidth.limits import GaveUpError
from tss.solvers.cliquewidth.programme.plan import Step, plan_steps
from tss.solvers.cliquewidth.programme.promises import PromiseRules
from tss.solvers.cliquewidth.programme.responses import ResponseRules
from tss.solvers.cliquewidth.programme.run import Programme
from tss.solvers.control import Answer, Control


def solve(problem: Problem, control: Control, expression: str | None = None) -> Answer:
    """Solve over ``expression``, or over one found for the graph. Giving up is the status ``unknown``."""
    try:
        if expression is None:
            chosen, note = _find(problem, control).expression, ""
        else:
            chosen, note = fit_expression(parse_expression(expression, control), problem.network)
    except GaveUpError as error:
        size = f"{problem.n:,} vertices and {problem.network.edge_count:,} edges"
        advice = "Try the cp-sat or the heuristic solver."
        return Answer("unknown", note=f"The clique-width solver had no expression for these {size}. {error} {advice}")
    return solve_over(problem, control, chosen, note)


def try_solve(problem: Problem, control: Control) -> Answer | None:
    """Solve if the graph looks narrow, or return None. Judging gets a tenth of the time, and solving a third."""
    affordable = control.remaining() / 3 * tuning.WORK_A_SECOND
    if problem.n * tuning.STEP_WORK + problem.network.edge_count * tuning.WORK_AN_EDGE > affordable / 3:
        return None
    if problem.counts_active:
        affordable /= 10  # rows then differ in their count of active vertices too
    try:
        found = _find(problem, control.within(control.remaining() / 10).quiet(), 100 * affordable)
    except GaveUpError:
        return None
    if found.work > affordable:
        return None
    answer = solve_over(problem, control.within(control.remaining() / 3), found.expression)
    return replace(answer, solver="clique-width") if answer.status in ("optimal", "infeasible") else None


def solve_over(problem: Problem, control: Control, expression: Expression, note: str = "") -> Answer:
    """Solve by the dynamic programme of the paper's section 2, over an expression from ``fit_expression``."""
    try:
        steps = plan_steps(expression, problem, control)
        if problem.seeks_rounds:
            answer = _fewest_rounds(problem, steps, control)
        else:
            seeds = _best_seeds(problem, steps, control)
            answer = Answer("infeasible") if seeds is None else Answer("optimal", seeds)
    except GaveUpError as error:
        return Answer("unknown", note=f"{note} {giving_up_note(expression, error)}".strip())
    used = f"The expression has {expression.k} label{'' if expression.k == 1 else 's'}."
    return replace(answer, note=" ".join(filter(None, (note, used, answer.note))))


def giving_up_note(expression: Expression, error: GaveUpError) -> str:
    return (
        f"The clique-width solver gave up on an expression with {expression.k} labels "
        f"(the clique-width is at most {expression.k}). {error} "
        "Try a smaller round limit λ, a narrower expression, or the cp-sat or the heuristic solver."
    )


def _find(problem: Problem, control: Control, hopeless_work: float = tuning.HOPELESS_WORK) -> FoundExpression:
    limited = not problem.seeks_rounds and problem.horizon < problem.n
    names = tuple(map(str, problem.network.vertices))
    rounds = problem.horizon if limited else tuning.TYPICAL_ROUNDS
    return search(problem.network, names, control, rounds, hopeless_work=hopeless_work)


def _run(problem: Problem, steps: list[Step], control: Control, latency: int | None) -> list[int] | None:
    """One run of the programme, for this round limit."""
    if (problem.needed_count or 0) > problem.n:
        return None
    if not steps:
        return []
    problem = replace(problem, latency=latency)
    rules = ResponseRules(problem, steps, control) if latency is None else PromiseRules(problem)
    return Programme(steps, rules, control).best_seeds()


def _best_seeds(problem: Problem, steps: list[Step], control: Control) -> list[int] | None:
    rounds = problem.horizon
    if rounds <= tuning.FEW_ROUNDS:
        return _run(problem, steps, control, rounds)
    if rounds == problem.n:
        return _run(problem, steps, control, None)
    # No round limit bounds the value, and any seeds that reach that bound in time are optimal.
    with suppress(GaveUpError):
        seeds = _run(problem, steps, control.within(control.remaining() / 3), None)
        if seeds is None:
            return None
        unlimited = replace(problem, latency=None)
        bound = unlimited.value_of(unlimited.replay(seeds))
        shorter = 2
        while seeds is None or problem.value_of(problem.replay(seeds)) != bound:
            if shorter > rounds // 2:
                break
            seeds, shorter = _run(problem, steps, control, shorter), shorter * 2
        else:
            return seeds
    return _run(problem, steps, control, rounds)


def _fewest_rounds(problem: Problem, steps: list[Step], control: Control) -> Answer:
    """Find the least λ. Short limits are the cheap ones, so the search climbs from 0 before it halves."""
    within_budget = replace(problem, goal="fewest-seeds")
    too_few, best, best_rounds = -1, None, problem.n + 1
    try:
        while too_few + 1 < best_rounds:
            latency = min(too_few + 1 + max(0, too_few - 2), (too_few + best_rounds) // 2)
            unlimited = best is None and latency >= tuning.FEW_ROUNDS
            seeds = _run(within_budget, steps, control, None if unlimited else latency)
            if seeds is not None:
                best, best_rounds = seeds, len(problem.replay(seeds)) - 1
            elif unlimited:
                break
            else:
                too_few = latency
    except GaveUpError as error:
        if best is None:
            raise
        return Answer("feasible", best, too_few + 1, f"The search for fewer rounds gave up. {error}")
    return Answer("infeasible") if best is None else Answer("optimal", best)
