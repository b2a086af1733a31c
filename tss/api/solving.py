"""``tss.solve`` and ``tss.simulate``."""

from __future__ import annotations

import warnings
from collections.abc import Hashable, Iterable
from functools import partial
from numbers import Real
from typing import TYPE_CHECKING, Any

from tss.analysis.steps import with_names
from tss.api.arguments import Thresholds, borrow, indices_of, latency_of, thresholds_of
from tss.api.attributes import OMITTED, completed
from tss.api.results import Activation, Simulated, Solution, Solved, remember
from tss.api.watching import watched_in_a_cell
from tss.model.borrowed import BorrowedGraph
from tss.model.errors import InputError, quoted
from tss.model.numbers import optional_whole_number
from tss.model.problem import Problem
from tss.model.process import activation_rounds
from tss.model.question import Goal
from tss.scenes.spread.sentences import progress_sentence
from tss.solvers.control import DEFAULT_TIME_LIMIT, Control
from tss.solvers.entry import solve_problem, with_vertices

if TYPE_CHECKING:
    import networkx as nx


def solve(
    graph: nx.Graph,
    thresholds: Thresholds = OMITTED,
    latency: int | None = OMITTED,
    required: Iterable[Hashable] | None = OMITTED,
    at_least: int | None = OMITTED,
    budget: int | None = OMITTED,
    goal: Goal = OMITTED,
    solver: str = "auto",
    time_limit: float = DEFAULT_TIME_LIMIT,
    *,
    root: Hashable | None = OMITTED,
    expression: str | None = OMITTED,
    random_seed: int = OMITTED,
    attributes: bool | None = None,
    why: bool = False,
    given: Iterable[Hashable] | None = OMITTED,
    barred: Iterable[Hashable] | None = OMITTED,
) -> Solution[Any]:
    """Find seeds that activate ``required``, or ``at_least`` vertices, within ``latency`` rounds.

    A vertex turns active one round after as many neighbours as its threshold are active.
    ``thresholds`` is a rule (``"majority"`` by default), an integer, or a value for every vertex.
    ``latency=None`` is unbounded and ``required=None`` is every vertex, as they are by default.
    ``given`` vertices are active at round 0 at no cost, and ``barred`` ones may not be seeds.
    A graph from ``tss.read`` supplies what is omitted, and so does any other with ``attributes=True``.
    The answer is proved best only when its status is ``optimal``; ``why=True`` adds the proof, and its regions.
    Bad input, or a solver that does not apply, raises ``InputError``.
    """
    if isinstance(time_limit, bool) or not isinstance(time_limit, Real) or not time_limit > 0:
        raise InputError(f"The time limit must be a number of seconds above 0, not {quoted(time_limit)}.")
    network = borrow(graph)
    asked = completed(
        graph,
        network,
        attributes,
        thresholds=thresholds,
        latency=latency,
        required=required,
        at_least=at_least,
        budget=budget,
        goal=goal,
        root=root,
        expression=expression,
        random_seed=random_seed,
        given=given,
        barred=barred,
    )
    if asked["required"] is not None and asked["at_least"] is not None:
        raise InputError("Give either the set required (A) or the count at_least (α), not both.")
    control = Control(float(time_limit), random_seed=asked["random_seed"])
    problem = Problem(
        network.copied(),
        thresholds_of(network, asked["thresholds"], control.random_seed),
        latency_of(asked["latency"]),
        None if asked["required"] is None else frozenset(indices_of(network, asked["required"], "in A")),
        optional_whole_number(asked["at_least"], "The count α"),
        optional_whole_number(asked["budget"], "The budget β"),
        asked["goal"],
        _optional_set(network, asked["given"], "as given"),
        _optional_set(network, asked["barred"], "as barred"),
    )
    root_index = None if asked["root"] is None else network.indices_of([asked["root"]], "as the root")[0]
    work = partial(solve_problem, problem, solver=solver, root=root_index, expression=asked["expression"])
    solved = Solved(problem, watched_in_a_cell(work, control, partial(progress_sentence, problem)), root_index)
    _warn_of_lacking_accelerators(solved.solution.status)
    reasons = _reasons(solved, control.random_seed) if why else {}
    solution: Solution[Any] = Solution(**vars(with_vertices(solved.solution, problem)), **reasons)
    remember(solution, solved)
    return solution


def simulate(
    graph: nx.Graph,
    seeds: Iterable[Hashable],
    thresholds: Thresholds = OMITTED,
    latency: int | None = OMITTED,
    *,
    random_seed: int = OMITTED,
    attributes: bool | None = None,
    given: Iterable[Hashable] | None = OMITTED,
) -> Activation[Any]:
    """Run the activation process from ``seeds`` and ``given``, for ``latency`` rounds or until it stops."""
    network = borrow(graph)
    asked = completed(
        graph, network, attributes, thresholds=thresholds, latency=latency, random_seed=random_seed, given=given
    )
    by_vertex, limit = thresholds_of(network, asked["thresholds"], asked["random_seed"]), latency_of(asked["latency"])
    free = _optional_set(network, asked["given"], "as given")
    rounds = activation_rounds(network, by_vertex, free.union(indices_of(network, seeds, "as a seed")), limit)
    activation = Activation([[network.vertices[v] for v in reached] for reached in rounds])
    remember(activation, Simulated(network.vertices, by_vertex, limit, free))
    return activation


def _optional_set(network: BorrowedGraph, vertices: Any, role: str) -> frozenset[int]:
    return frozenset(() if vertices is None else indices_of(network, vertices, role))


def _reasons(solved: Solved, random_seed: int) -> dict[str, Any]:
    from tss.analysis.proof import prove

    proof = prove(solved.problem, solved.solution, Control(random_seed=random_seed), solved.root)
    own = solved.problem.network.vertices
    regions = [[own[v] for v in region] for region in proof.regions]
    return {"regions": regions, "proof": proof.steps and with_names(proof.steps, own)}


def _warn_of_lacking_accelerators(status: str) -> None:
    if status in ("feasible", "unknown"):
        from tss.solvers.accelerators import notice

        if line := notice():
            warnings.warn(line, stacklevel=3)
