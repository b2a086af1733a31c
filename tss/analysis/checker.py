"""The checker that every proof passes before anyone sees it. It trusts the simulator, and nothing else.

A *region* is a set of vertices that leaves a required vertex late even when every vertex outside it is a seed.
More seeds never slow a spread, so every answer has a seed in every region. A proof is a tree of three kinds of step:

    {"region": R}                                       one seed lies in R
    {"all": [step, ...]}                                steps that share no vertex add up
    {"region": R, "cases": [{"seed": v, "then": step}]}  one seed lies in R: try each of its vertices in turn
"""

from collections.abc import Collection, Iterator, Set
from math import inf
from typing import Any

from tss.model.network import Network
from tss.model.problem import Problem
from tss.model.process import activation_rounds
from tss.solvers.entry import WrongAnswerError

Step = dict[str, Any]


def check_proof(problem: Problem, proof: Step) -> float:
    """Return how many seeds the proof shows to be needed, or ∞ if no set works. Raise if it has a flaw."""
    _require(_are_regions(problem, set(_regions_in(proof))), "a set that it calls a region needs no seed")
    return seeds_shown(proof, problem.given, problem.barred)[0]


def seeds_shown(step: Step, chosen: Set[int], ruled_out: Set[int]) -> tuple[float, set[int]]:
    """Count the seeds that a step shows besides the ``chosen`` ones, and find the vertices among which they lie."""
    if "all" in step:
        total, used = 0.0, set[int]()
        for part in step["all"]:
            count, among = seeds_shown(part, chosen, ruled_out)
            _require(used.isdisjoint(among), "two of its groups overlap, so one seed could serve both")
            total += count
            used |= among
        return total, used

    _require(chosen.isdisjoint(step["region"]), "a region already holds a seed")
    _require(len(set(step["region"])) == len(step["region"]), "a region names a vertex twice")
    used = {v for v in step["region"] if v not in ruled_out}
    if "cases" not in step:
        return (1 if used else inf), used

    _require(sorted(case["seed"] for case in step["cases"]) == sorted(used), "its cases do not match their region")
    least = inf
    for case in step["cases"]:
        count, among = seeds_shown(case["then"], chosen | {case["seed"]}, ruled_out)
        least = min(least, count)
        used |= among
        ruled_out = ruled_out | {case["seed"]}  # every set with this seed has now been dealt with
    return 1 + least, used


def _regions_in(step: Step) -> Iterator[frozenset[int]]:
    if "region" in step:
        yield frozenset(step["region"])
    for inner in [*step.get("all", []), *(case["then"] for case in step.get("cases", []))]:
        yield from _regions_in(inner)


def _are_regions(problem: Problem, regions: Collection[frozenset[int]]) -> bool:
    """Whether each leaves a required vertex late when all outside it are seeds.

    One spread tests them all, on a graph that has a separate copy of each region. The seeds outside are left out
    of it: a member with two neighbours outside needs two fewer inside.
    """
    adjacency: list[list[int]] = []
    thresholds: list[int] = []
    required_copies: list[list[int]] = []
    for region in regions:
        copy_of = {v: copy for copy, v in enumerate(region, len(adjacency))}
        for v in copy_of:
            inside = [copy_of[u] for u in problem.network.adjacency[v] if u in region]
            outside = problem.network.degrees[v] - len(inside)
            adjacency.append(inside)
            thresholds.append(max(0, problem.thresholds[v] - outside))
        required_copies.append([copy_of[v] for v in region if problem.required is None or v in problem.required])
    rounds = activation_rounds(Network(range(len(adjacency)), adjacency), thresholds, (), problem.latency)
    in_time = {copy for reached in rounds for copy in reached}
    return not any(in_time.issuperset(copies) for copies in required_copies)


def _require(holds: bool, flaw: str) -> None:
    if not holds:
        raise WrongAnswerError(f"The proof is withheld, because {flaw}.")
