"""An answer as the facts of a saved view, and back. A stored claim that it is best counts for nothing until checked."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple, get_args

from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.model.numbers import optional_whole_number
from tss.model.solution import Solution, Status
from tss.scenes.spread.sentences import answer_sentence, value_text
from tss.solvers.control import Control
from tss.solvers.entry import SOLVERS, solve_instance
from tss.stage.view import SavedView, vertices_in

_CHECKING_SECONDS = 3.0
_SOLVING_SECONDS = 10.0


class RestoredAnswer(NamedTuple):
    solution: Solution[int]
    sentence: str


def answer_view(instance: Instance, solution: Solution[int]) -> SavedView:
    """The view of an answer that this process has found."""
    return SavedView("spread", instance, {"answer": answer_facts(instance, solution)}, trusted=True)


def seeds_view(instance: Instance, seeds: Iterable[int]) -> SavedView:
    """The spread from seeds that were picked by hand."""
    return SavedView("spread", instance, {"seeds": [instance.names[v] for v in sorted(seeds)]})


def answer_facts(instance: Instance, solution: Solution[int]) -> dict[str, Any]:
    seeds = [instance.names[v] for v in sorted(solution.seeds)]
    return {"status": solution.status, "seeds": seeds, "bound": solution.bound, "solver": solution.solver}


def solved_at(control: Control, saved: SavedView, latency: int | None) -> SavedView:
    """The view with the answer for another λ."""
    instance = replace(saved.instance, latency=latency)
    solution = solve_instance(control.within(_SOLVING_SECONDS).quiet(), instance)
    return replace(saved.at(latency, answer=answer_facts(instance, solution)), trusted=True)


def replayed_answer(instance: Instance, facts: object) -> Solution[int]:
    """The stored answer with its seeds replayed. Its status and bound are still only the word of the facts."""
    if not isinstance(facts, Mapping) or facts.get("status") not in get_args(Status):
        raise InputError("The saved answer has no valid status.")
    problem, seeds = instance.problem(), vertices_in(instance, facts.get("seeds"))
    has_seeds = facts["status"] in ("optimal", "feasible")
    rounds = problem.replay(seeds) if has_seeds else []
    value = problem.value_of(rounds) if has_seeds else None
    if has_seeds and value is None:
        raise InputError("The saved seeds do not answer the instance's question.")
    return Solution(
        status=facts["status"],
        seeds=problem.seeds_in(rounds),
        rounds=rounds,
        value=value,
        bound=optional_whole_number(facts.get("bound"), "The saved bound"),
        solver=facts["solver"] if facts.get("solver") in SOLVERS else "auto",
        seconds=0.0,
        note="",
    )


def restored_answer(control: Control, instance: Instance, facts: object, trusted: bool) -> RestoredAnswer:
    """Replay a stored answer. Unless it is ``trusted``, its status and bound are those that a short solve proves."""
    problem, stored = instance.problem(), replayed_answer(instance, facts)
    if trusted or stored.status == "unknown":
        return RestoredAnswer(stored, answer_sentence(problem, stored))
    found = solve_instance(control.within(_CHECKING_SECONDS).quiet(), instance)
    if stored.value is None:
        if found.status != "unknown":
            return RestoredAnswer(found, answer_sentence(problem, found))
        return RestoredAnswer(found, "This was saved as having no answer, which a short search could not confirm.")
    proved = found.status != "infeasible" and found.bound == stored.value
    solution = replace(stored, status="optimal" if proved else "feasible", bound=found.bound)
    if found.value is not None and problem.is_better(found.value, stored.value):
        remark = f" There is an answer with {value_text(problem, found.value)}."
    elif stored.status == "optimal" and not proved:
        remark = " It was saved as best, which a short search could not confirm."
    else:
        remark = ""
    return RestoredAnswer(solution, answer_sentence(problem, solution) + remark)
