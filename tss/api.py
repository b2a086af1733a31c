"""``tss.solve`` and ``tss.simulate``: networkx graphs in, the caller's own vertices out."""

from __future__ import annotations

import warnings
from collections.abc import Hashable, Iterable, Mapping
from math import inf
from numbers import Real
from typing import TYPE_CHECKING, Any

from tss.model.borrowed import BorrowedGraph
from tss.model.errors import InputError, quoted
from tss.model.numbers import LARGEST, optional_whole_number, whole_number
from tss.model.problem import Problem
from tss.model.process import activation_rounds
from tss.model.question import Goal
from tss.model.solution import Activation, Solution
from tss.model.thresholds import apply_rule
from tss.solvers.control import DEFAULT_TIME_LIMIT, Control
from tss.solvers.entry import solve_problem, with_vertices

if TYPE_CHECKING:
    import networkx as nx

Thresholds = str | int | Mapping[Any, int]


def solve(
    graph: nx.Graph,
    thresholds: Thresholds = "majority",
    latency: int | None = None,
    required: Iterable[Hashable] | None = None,
    at_least: int | None = None,
    budget: int | None = None,
    goal: Goal = "fewest-seeds",
    solver: str = "auto",
    time_limit: float = DEFAULT_TIME_LIMIT,
    *,
    root: Hashable | None = None,
    expression: str | None = None,
    random_seed: int = 0,
) -> Solution[Any]:
    """Find seeds that activate ``required``, or ``at_least`` vertices, within ``latency`` rounds.

    A vertex turns active one round after as many neighbours as its threshold are active.
    ``thresholds`` is a rule such as ``"majority"``, an integer, or a value for every vertex.
    ``latency=None`` is unbounded and ``required=None`` is every vertex. The answer is proved best
    only when its status is ``optimal``. Bad input, or a solver that does not apply, raises ``InputError``.
    """
    if isinstance(time_limit, bool) or not isinstance(time_limit, Real) or not time_limit > 0:
        raise InputError(f"The time limit must be a number of seconds above 0, not {quoted(time_limit)}.")
    if required is not None and at_least is not None:
        raise InputError("Give either the set required (A) or the count at_least (α), not both.")
    control = Control(float(time_limit), random_seed=whole_number(random_seed, "The random seed"))
    network = _borrow(graph)
    problem = Problem(
        network.copied(),
        _thresholds_of(network, thresholds, control.random_seed),
        _latency_of(latency),
        None if required is None else frozenset(_indices_of(network, required, "in A")),
        optional_whole_number(at_least, "The count α"),
        optional_whole_number(budget, "The budget β"),
        goal,
    )
    root_index = None if root is None else network.indices_of([root], "as the root")[0]
    return with_vertices(solve_problem(problem, control, solver, root_index, expression), problem)


def simulate(
    graph: nx.Graph,
    seeds: Iterable[Hashable],
    thresholds: Thresholds = "majority",
    latency: int | None = None,
    *,
    random_seed: int = 0,
) -> Activation[Any]:
    """Run the activation process from ``seeds``, for ``latency`` rounds or until it stops."""
    network = _borrow(graph)
    rounds = activation_rounds(
        network,
        _thresholds_of(network, thresholds, whole_number(random_seed, "The random seed")),
        _indices_of(network, seeds, "as a seed"),
        _latency_of(latency),
    )
    return Activation([[network.vertices[v] for v in reached] for reached in rounds])


def _borrow(graph: nx.Graph) -> BorrowedGraph:
    if not hasattr(graph, "is_directed") or not hasattr(graph, "adjacency"):
        raise InputError(f"The graph must be a networkx graph, not a {type(graph).__name__}.")
    if graph.is_directed():
        warnings.warn("tss reads a directed graph as undirected.", stacklevel=3)
        graph = graph.to_undirected(as_view=True)
    return BorrowedGraph(list(graph), dict(graph.adjacency()))


def _indices_of(network: BorrowedGraph, vertices: Iterable[Hashable], role: str) -> list[int]:
    if isinstance(vertices, str) or not isinstance(vertices, Iterable):
        raise InputError(f"The vertices named {role} must come in a list or a set, not as {quoted(vertices)}.")
    return network.indices_of(vertices, role)


def _latency_of(latency: float | None) -> int | None:
    return None if latency == inf else optional_whole_number(latency, "The round limit λ")


def _thresholds_of(network: BorrowedGraph, thresholds: Thresholds, random_seed: int) -> list[int]:
    if isinstance(thresholds, str):
        return apply_rule(thresholds, network.degrees, random_seed)
    if not isinstance(thresholds, Mapping):
        return [whole_number(thresholds, "A threshold")] * len(network.vertices)
    values = []
    for vertex in network.vertices:
        try:
            value = thresholds[vertex]
        except KeyError:
            raise InputError(f"The thresholds give no value for the vertex {quoted(vertex)}.") from None
        plain = type(value) is int and 0 <= value <= LARGEST
        values.append(value if plain else whole_number(value, f"The threshold of {quoted(vertex)}"))
    return values
