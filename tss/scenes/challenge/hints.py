"""Hints that build on the seeds a student has placed. This runs in a worker."""

from collections.abc import Sequence
from dataclasses import dataclass

from tss.analysis.completion import completion
from tss.model.instance import Instance
from tss.model.problem import Problem
from tss.model.solution import Solution
from tss.scenes.challenge.game import SUPERLATIVES
from tss.solvers.control import Control
from tss.text.words import counted, listed, vertices


@dataclass(frozen=True)
class Hint:
    text: str
    vertex: int | None = None
    """The one to add or to take back."""


def find_hint(control: Control, instance: Instance, seeds: Sequence[int], best: Solution[int]) -> Hint:
    """``seeds`` are in the order placed, and earlier ones are kept first. ``best`` holds an answer."""
    problem, names, target = instance.problem(), instance.names, best.value
    assert target is not None
    witness = set(best.seeds)
    for count, seed in enumerate(seeds):
        if seed in witness:
            continue
        placed = seeds[: count + 1]
        completed, proved = completion(problem, placed, control.within(control.remaining() / 2).quiet())
        value = None if completed is None else problem.value_of(problem.replay(completed))
        if completed is not None and value is not None and not problem.is_better(target, value):
            witness = completed
            continue
        company = f" together with {listed([names[v] for v in seeds[:count]])}" if count else ""
        lead = f"No {SUPERLATIVES[problem.goal]} set holds" if proved else "The solver found no equally good set with"
        return Hint(f"{lead} {names[seed]}{company}. Take {names[seed]} back.", seed)
    standard = _standard(problem, target, best.status == "optimal")
    missing = witness.difference(seeds)
    if not missing:
        return Hint(f"{standard} Your seeds are already as good.")
    vertex = max(sorted(missing), key=problem.network.degrees.__getitem__)
    advice = "Keep what you have, and add" if seeds else "Start with"
    return Hint(f"{standard} {advice} {names[vertex]}.", vertex)


def _standard(problem: Problem, value: int, proved: bool) -> str:
    does = {
        "fewest-seeds": f"has {counted(value, 'seed')}",
        "fewest-rounds": f"takes {counted(value, 'round')}",
        "most-active": f"activates {vertices(value)}",
    }[problem.goal]
    return f"A {SUPERLATIVES[problem.goal]} set {does}." if proved else f"The best set that the solver found {does}."
