"""Pick solvers by the structure of the instance, the cheapest proof first.

May import every other solver, the shared modules of ``solvers``, and the model.
"""

from dataclasses import replace
from math import comb

from tss.model.problem import Problem
from tss.solvers import branching, cpsat, heuristic, tree
from tss.solvers.accelerators import OR_TOOLS, load
from tss.solvers.auto import exhaustive, tuning
from tss.solvers.auto.components import Remainder
from tss.solvers.auto.racing import in_parallel, is_priced, leading_kernel, prove_from_below, race
from tss.solvers.compiled.loader import awaits_compiler, is_loaded
from tss.solvers.control import Answer, Control
from tss.solvers.incumbent import Incumbent
from tss.solvers.rounds import solve_with
from tss.solvers.warming import COMPILING_NOTE

_SMALL_NOTES = {
    "heuristic": "A greedy pick and a quick bound settled it, so no search was needed.",
    branching.SOLVER: "The graph is small, so an exact search by branching was used.",
    exhaustive.SOLVER: "The graph is small and few seeds are in play, so every set was tried.",
    "cp-sat": "The graph is small, so CP-SAT searched it exactly.",
}
_RACE_NOTES = {**_SMALL_NOTES, "heuristic": "The heuristic found a set that meets a quick bound."}


def solve(problem: Problem, control: Control, root: int | None = None, expression: str | None = None) -> Answer:
    """Solve with the cheapest method that suits the problem. The answer's note says which, and why."""
    if expression is not None:
        from tss.solvers import cliquewidth

        answer = cliquewidth.solve(problem, control.within(control.remaining() / 2), expression)
        if answer.status in ("optimal", "infeasible"):
            return _credited(answer, "clique-width", "An expression was supplied, so the clique-width solver used it.")
    if _suits_tree(problem):
        answer = tree.solve(problem, control, root)
        return _credited(answer, "tree", "The graph has no cycle, so the tree solver was used.")
    answer, solver = solve_with(_improve, problem, control)
    if expression is not None:
        answer = replace(answer, note=f"The supplied expression was too costly to solve over. {answer.note}")
    # These cannot be asked for by name on this graph, so they count as auto's own work.
    return replace(answer, solver="auto" if solver in (branching.SOLVER, exhaustive.SOLVER, "tree") else solver)


def _suits_tree(problem: Problem) -> bool:
    return not problem.counts_active and not problem.barred and problem.network.is_forest()


def _credited(answer: Answer, solver: str, reason: str) -> Answer:
    return replace(answer, solver=solver, note=f"{reason} {answer.note}".strip())


def _improve(best: Incumbent, control: Control) -> str:
    problem = best.problem
    if _suits_tree(problem):
        best.merge(tree.solve(problem, control), "tree")
        return "Every cycle passes through a given vertex, so the tree algorithm solved the rest."
    heuristic.start(best, control)
    worth_splitting = problem.n + problem.network.edge_count < control.remaining() * tuning.SIZE_SPLIT_A_SECOND
    if not (best.settled or problem.counts_active) and problem.n > tuning.TINY and worth_splitting:
        components = problem.network.components()
        if len(components) > 1:
            return _solve_by_components(best, components, control)
    return _solve_whole(best, control)


def _solve_by_components(best: Incumbent, components: list[list[int]], control: Control) -> str:
    """Solve trees and small components exactly, one by one. The others, at least one, stay together."""
    problem, degrees = replace(best.problem, budget=None), best.problem.network.degrees
    trees: list[int] = []
    others = []
    for component in components:
        if sum(degrees[v] for v in component) < 2 * len(component) and problem.barred.isdisjoint(component):
            trees += component
        else:
            others.append(component)
    fixed = [trees[i] for i in tree.solve(problem.induced(trees), control).seeds]
    others.sort(key=len)
    rest, unsolved = others.pop(), 1
    brief = control.within(control.remaining() * tuning.SPLITTING_SHARE).quiet()
    for component in others:
        if len(component) <= tuning.SMALL and not brief.expired():
            part = Incumbent(problem.induced(component), brief)
            if len(component) > tuning.TINY // 2:  # below that, branching ends before a bound is worked out
                heuristic.start(part, control)
            _try_quick_proofs(part, brief)
            if part.settled:
                fixed += [component[i] for i in part.seeds]
                continue
        rest, unsolved = rest + component, unsolved + 1
    remainder = Remainder(best, rest, fixed, control)
    heuristic.start(remainder.best, control)
    note = _solve_whole(remainder.best, control)
    if len(rest) == problem.n:
        return note
    solved = len(components) - unsolved
    return f"Of {len(components):,} components, {solved:,} could be solved exactly apart; for the rest, {_lower(note)}"


def _lower(sentence: str) -> str:
    return sentence[0].lower() + sentence[1:]


def _solve_whole(best: Incumbent, control: Control) -> str:
    is_early = branching.suits(best.problem) and awaits_compiler(leading_kernel(best.problem))
    note = _try_each_method(best, control)
    return f"{note} {COMPILING_NOTE}" if is_early and not best.settled else note


def _try_each_method(best: Incumbent, control: Control) -> str:
    _try_quick_proofs(best, control)
    if best.settled:
        return _SMALL_NOTES[best.found_by]
    if control.expired():
        return "The search ended early, so this is the first answer found."
    from tss.solvers import cliquewidth  # loading it would hold up the first answer

    # A forest that barred vertices keep from the tree solver is known to be narrow, so it needs no judging.
    is_narrow = best.problem.barred and best.problem.network.is_forest()
    solve_narrow = cliquewidth.solve if is_narrow else cliquewidth.try_solve
    narrow = solve_narrow(best.problem, control.within(control.remaining() / 2).quiet())
    if narrow is not None and narrow.status != "unknown":
        best.merge(narrow, "clique-width")
        return "The graph has a small clique-width, so the clique-width solver was used."
    if branching.suits(best.problem):
        share = 1 if awaits_compiler(leading_kernel(best.problem)) else tuning.RACE_SHARE
        race(best, control.within(max(tuning.RACE_SECONDS, control.remaining() * share)))
        if best.settled:
            return _RACE_NOTES[best.found_by]
        if control.expired():
            return "The heuristic looked for seeds, and the exact searches ended before they had a proof."
    if not cpsat.fits(best.problem, control, workers=1):
        heuristic.search(best, control)
        return f"An exact search would not fit in the time or in {control.memory_mb:,} MB, so the heuristic was used."
    if not load(OR_TOOLS):
        heuristic.search(best, control)
        return "No quick exact method fitted the graph, and CP-SAT is not available, so the heuristic was used."
    if best.problem.horizon == 1:
        _try_as_covering(best, control)
    with in_parallel(cpsat.raise_bound, best, control):
        heuristic.search(best, control)
    cpsat.prove(best, control)
    return "No quick exact method fitted the graph, so the heuristic looked for seeds while CP-SAT worked on a proof."


def _try_as_covering(best: Incumbent, control: Control) -> None:
    """Give CP-SAT the first turn for λ = 1, where presolve and the linear relaxation often finish at once."""
    share = control.remaining() * tuning.COVERING_SHARE
    if cpsat.fits(best.problem, control.within(share), workers=1):
        (prove_from_below if cpsat.is_small(best.problem) else cpsat.prove)(best, control.within(share))
        heuristic.search(best, control.within(share))
        if abs(best.value - best.bound) <= tuning.NEARLY_PROVED * best.value:
            cpsat.prove(best, control.within(control.remaining() * 2 / 3))


def _try_quick_proofs(best: Incumbent, control: Control) -> None:
    """Try each exact search briefly, loading as little as possible."""
    problem = best.problem
    if branching.suits(problem):
        brief = control.within(min(tuning.BRIEF_SECONDS, control.remaining() * tuning.BRIEF_SHARE))
        if problem.n <= tuning.TINY or problem.horizon >= tuning.LONG_LATENCY:
            branching.by_forts(best, brief, worth_loading=False)
        elif problem.counts_active and is_priced(problem) and is_loaded(branching.PriceSearch.kernel):
            branching.by_prices(best, brief)
        is_deep = problem.n > tuning.DEEP_VERTICES and problem.horizon >= tuning.DEEP_LATENCY
        if (problem.counts_active or is_deep) and is_loaded(leading_kernel(problem)):
            return  # the tries below would only hold up the race
    if problem.counts_active and problem.n <= tuning.SMALL:
        exhaustive.prove(best, control.within(control.remaining() * tuning.BRIEF_SHARE), tuning.FEW_SETS)
    cpsat.prove_quickly(best, control)
    if problem.n <= tuning.SMALL and (problem.counts_active or comb(problem.n, best.value) <= tuning.MANY_SETS):
        exhaustive.prove(best, control.within(control.remaining() * tuning.BRIEF_SHARE), tuning.MANY_SETS)
