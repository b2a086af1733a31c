"""The linear-time algorithm for forests: the paper's Algorithm 1, with one rule for every vertex.

docs/internals/tree-algorithm.md maps the paper's symbols to the names here.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf
from typing import Literal

import numpy as np

from tss.model.errors import NotApplicableError
from tss.model.problem import Problem
from tss.solvers.control import Answer, Control
from tss.solvers.rooting import NO_PARENT, Rooting, root_forest

Case = Literal["a", "b", "c", "children", "unneeded", "given"]
"""a and b make a seed, c waits for the parent; otherwise the children suffice, v is not in A′, or it is given."""

_SORTED_UP_TO = 64


@dataclass(frozen=True)
class TreeStep:
    """One row of the round/path table."""

    vertex: int
    parent: int | None
    children: list[int]
    threshold: int
    max_path: int
    act: list[int]
    round: float
    """The round reached from the children alone: a whole number, or infinity."""
    path: int
    needed: bool
    """Membership of A′."""
    case: Case


def solve(problem: Problem, control: Control, root: int | None = None) -> Answer:
    """Solve a forest exactly for a set A, or raise ``NotApplicableError``."""
    if problem.counts_active:
        asked = "the goal most-active" if problem.seeks_reach else "a count α"
        raise NotApplicableError(
            f"The tree solver needs a set A and cannot serve {asked}. Use clique-width, cp-sat, heuristic or auto."
        )
    rooting = root_forest(problem.network, root)
    if problem.seeks_rounds:
        return _fewest_rounds(problem, rooting, control)
    seeds = fewest_seeds(problem, rooting)
    if problem.budget is not None and len(seeds) > problem.budget:
        return Answer("infeasible", bound=len(seeds))
    return Answer("optimal", seeds)


def trace(problem: Problem, root: int | None = None) -> list[TreeStep]:
    """The table for A and λ, in the paper's order: leaves first, then reverse breadth-first."""
    steps: list[TreeStep] = []
    fewest_seeds(problem, root_forest(problem.network, root), steps)
    leaves = sorted((step for step in steps if not step.children), key=lambda step: step.vertex)
    return leaves + [step for step in steps if step.children]


def trace_behind(problem: Problem, rounds: Sequence[Sequence[int]], root: int | None = None) -> list[TreeStep]:
    """The table that gave the answer replayed in ``rounds``. For ``fewest-rounds``, λ is the one found."""
    return trace(replace(problem, latency=len(rounds) - 1) if problem.seeks_rounds else problem, root)


def fewest_seeds(problem: Problem, rooting: Rooting, steps: list[TreeStep] | None = None) -> list[int]:
    """Find a smallest seed set from the leaves up (the paper's Algorithm 1), adding each row to ``steps``."""
    if problem.barred:
        raise NotApplicableError(
            "The tree solver cannot serve barred vertices: it moves each seed as far up the tree as it can, "
            "and a barred vertex may be in the way. Use clique-width, cp-sat, heuristic or auto."
        )
    latency, given = problem.n if problem.latency is None else problem.latency, problem.given
    thresholds, in_a, parents = problem.thresholds, problem.required_flags(), rooting.parent
    # Each vertex hands its path and its round, when finite, up to its parent.
    max_paths = [0] * problem.n
    child_rounds: dict[int, list[int]] = {}
    recorded: dict[int, float] = {}
    seeds = []
    case: Case
    for v in reversed(rooting.order):
        t, parent, max_path = thresholds[v], parents[v], max_paths[v]
        rounds = child_rounds.pop(v, ())
        deadline = latency - max_path
        in_time = 0  # |Act(v)|
        for child_round in rounds:
            in_time += child_round < deadline
        own_round = 1 if t == 0 else inf if len(rounds) < t else 1 + _kth_smallest(rounds, t)
        path, needed = -1, in_a[v] or max_path > 0

        if v in given:
            case = "given"
            own_round = 0
        elif not needed:
            case = "unneeded"
        elif deadline == 0 or in_time + (parent != NO_PARENT) < t:
            case = "b" if deadline == 0 else "a"
            seeds.append(v)
            own_round = 0
        elif in_time < t:
            case = "c"
            path = max_path
        else:
            case = "children"

        if parent != NO_PARENT:
            if path >= max_paths[parent]:
                max_paths[parent] = path + 1
            if own_round != inf:
                child_rounds.setdefault(parent, []).append(int(own_round))
        if steps is not None:
            recorded[v] = own_round
            children = [u for u in problem.network.adjacency[v] if u != parent]
            act = [u for u in children if recorded[u] < deadline]
            above = None if parent == NO_PARENT else parent
            steps.append(TreeStep(v, above, children, t, max_path, act, own_round, path, needed, case))
    return seeds


def _kth_smallest(values: Sequence[int], k: int) -> int:
    if len(values) <= _SORTED_UP_TO:
        return sorted(values)[k - 1]
    return int(np.partition(values, k - 1)[k - 1])  # selection keeps a hub linear


def _fewest_rounds(problem: Problem, rooting: Rooting, control: Control) -> Answer:
    """Bisect on λ: more rounds never cost more seeds."""
    assert problem.budget is not None
    best = fewest_seeds(replace(problem, latency=None), rooting)
    if len(best) > problem.budget:
        return Answer("infeasible", note=f"Even with no round limit, the smallest set has size {len(best)}.")
    low, high = 0, len(problem.replay(best)) - 1
    while low < high:
        if control.expired():
            return Answer("feasible", best, bound=low)
        middle = (low + high) // 2
        seeds = fewest_seeds(replace(problem, latency=middle), rooting)
        if len(seeds) <= problem.budget:
            best, high = seeds, middle
        else:
            low = middle + 1
    return Answer("optimal", best)
