"""Answers in plain words. Everything here is plain text, to be escaped where it is shown."""

from collections.abc import Collection, Sequence
from typing import Any

from tss.model.problem import Problem
from tss.model.question import Question
from tss.model.solution import Solution
from tss.solvers.control import Progress
from tss.text.words import counted, listed, vertices


def value_text(problem: Problem, value: int) -> str:
    """The goal's value with its unit."""
    return vertices(value) if problem.seeks_reach else counted(value, "round" if problem.seeks_rounds else "seed")


def answer_sentence(problem: Problem, solution: Solution[Any]) -> str:
    """Say what a solution achieves, and whether that is proved best."""
    if solution.status == "unknown":
        return "No answer was found before the search ended."
    if solution.status == "infeasible":
        return _infeasible_sentence(problem, solution)
    assert solution.value is not None
    proved, bound = solution.status == "optimal", solution.bound
    seeds = _seeds_activate(problem, len(solution.seeds))
    if problem.seeks_reach:
        found = f"{seeds} {solution.value:,} of {vertices(problem.n)} {within_rounds(problem.latency)}"
        best = f"With {_budget(problem)}, no set activates more."
        open_end = bound is not None and f"at most {bound:,} can be reached"
    elif problem.seeks_rounds:
        found = f"{seeds} {_requirement(problem)} {within_rounds(solution.value)}"
        best = f"With {_budget(problem)}, no set is faster."
        open_end = bool(bound) and f"at least {bound:,} {'is' if bound == 1 else 'are'} needed"
    elif not solution.seeds:
        return _no_seed_sentence(problem)
    else:
        found = f"{seeds} {_requirement(problem)} {within_rounds(problem.latency)}"
        best = "No smaller set does."
        open_end = bool(bound) and f"at least {bound:,} {'is' if bound == 1 else 'are'} needed"
    if proved:
        return f"{found}. {best}"
    return f"{found}{f'; {open_end}' if open_end else ''}. This is not proved best."


def trial_sentence(problem: Problem, rounds: Sequence[Sequence[int]]) -> str:
    """What a visitor's own seeds achieve, given their replay."""
    seeds = problem.seeds_in(rounds)
    if not seeds:
        return "Click vertices to make them your seeds."
    start = "Your " + _seeds_activate(problem, len(seeds))
    active = {v for reached in rounds for v in reached}
    within = within_rounds(problem.round_limit)
    met = problem.round_met(rounds)
    if problem.seeks_reach:
        sentence = f"{start} {len(active):,} of {vertices(problem.n)} {within}."
    elif met is not None:
        sentence = f"{start} {_requirement(problem)} {within_rounds(met) if problem.seeks_rounds else within}."
    elif problem.at_least is not None:
        sentence = f"{start} only {vertices(len(active))} {within}, short of {problem.at_least:,}."
    else:
        required = frozenset(range(problem.n)) if problem.required is None else problem.required
        total = counted(len(required), "required vertex", "required vertices")
        sentence = f"{start} only {len(active & required):,} of the {total} {within}."
    if problem.budget is not None and len(seeds) > problem.budget:
        sentence += f" That is over the budget of {problem.budget:,}."
    if barred := sorted(problem.barred.intersection(seeds)):
        sentence += f" But {subject(problem, barred)} barred from the seeds."
    return sentence


def completion_sentence(problem: Problem, added: Sequence[int] | None, proved: bool) -> str:
    """Say which seeds were added to a visitor's own. ``added`` is None if none could finish them."""
    if added is None and not proved:
        return "The search ended before it could finish your set."
    if added is None:
        limit = f" within {_budget(problem)}" if problem.is_solvable() else ""
        return f"Your set cannot be finished{limit}."
    if not added:
        return "No further seed would help." if proved else "The search found no further seed that helps."
    best = "No fewer would finish your set." if problem.seeks_seeds else "No others would do better with yours."
    names = listed([str(problem.network.vertices[v]) for v in added])
    return f"Added {names}. {best if proved else 'This is not proved best.'}"


def starters(question: Question, rounds: Sequence[Sequence[int]]) -> str:
    """Who is active at round 0, counted."""
    seeds = counted(len(question.seeds_in(rounds)), "seed")
    return f"{seeds} and {_given(question)}" if question.given else seeds


def progress_sentence(problem: Problem, progress: Progress) -> str:
    """The best value and the bound so far, or nothing when neither is known."""
    parts = []
    if progress.value is not None:
        parts.append(f"best so far {value_text(problem, progress.value)}")
    if progress.bound:
        reach = problem.seeks_reach
        parts.append(f"at most {progress.bound:,} can be reached" if reach else f"at least {progress.bound:,} needed")
    return "; ".join(parts)


def _given(question: Question) -> str:
    return counted(len(question.given), "given vertex", "given vertices")


def subject(problem: Problem, chosen: Collection[int]) -> str:
    """As in "a is", or "a and b are"."""
    return (
        f"{listed([str(problem.network.vertices[v]) for v in sorted(chosen)], 4)} {'is' if len(chosen) == 1 else 'are'}"
    )


def _seeds_activate(problem: Problem, count: int) -> str:
    if problem.given:
        return f"{counted(count, 'seed')} and {_given(problem)} activate"
    return f"{counted(count, 'seed')} activate{'s' if count == 1 else ''}"


def within_rounds(latency: int | None) -> str:
    return "with no round limit" if latency is None else f"within {counted(latency, 'round')}"


def _budget(problem: Problem) -> str:
    return f"at most {counted(problem.budget or 0, 'seed')}"


def _requirement(problem: Problem) -> str:
    if problem.at_least is not None:
        return f"at least {vertices(problem.at_least)}"
    size = problem.n if problem.required is None else len(problem.required)
    kind = "" if size == problem.n else "required "
    few = {0: f"every {kind}vertex", 1: f"the one {kind}vertex", 2: f"both {kind}vertices"}
    return few.get(size, f"all {size:,} {kind}vertices")


def _no_seed_sentence(problem: Problem) -> str:
    if not problem.n:
        return "The graph is empty, so no seed is needed."
    if problem.round_met([[]]) is not None:
        return "No vertex is required, so no seed is needed."
    reach = f"{_requirement(problem)} {within_rounds(problem.latency)}"
    if problem.given:
        return f"No seed is needed: a spread from {_given(problem)} activates {reach}."
    return f"No seed is needed: thresholds of 0 start a spread to {reach}."


def _infeasible_sentence(problem: Problem, solution: Solution[Any]) -> str:
    if (problem.at_least or 0) <= problem.n and not problem.is_solvable():
        within = within_rounds(problem.round_limit)
        stuck = problem.unreachable()
        why = "cannot be reached in time" if problem.round_limit is not None else "can never be reached"
        return f"No set activates {_requirement(problem)} {within}: {subject(problem, stuck)} barred, and {why}."
    if problem.budget is None or (problem.at_least or 0) > problem.n:
        return f"No set activates {_requirement(problem)}: the graph has {vertices(problem.n)}."
    if problem.seeks_rounds:
        return f"No set of {_budget(problem)} ever activates {_requirement(problem)}."
    sentence = f"No set of {_budget(problem)} activates {_requirement(problem)} {within_rounds(problem.latency)}."
    if solution.bound is not None and solution.bound > problem.budget:
        sentence += f" It takes at least {solution.bound:,}."
    return sentence
