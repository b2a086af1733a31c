"""``tss.show``: a result, with the graph that it came from, as a figure."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from tss.api.arguments import borrow, thresholds_of
from tss.api.attributes import OMITTED, completed, names_of, positions_of
from tss.api.results import Activation, Simulated, Solution, Solved, activation_sentence, origin_of
from tss.model.borrowed import BorrowedGraph
from tss.model.errors import InputError
from tss.model.instance import Instance, simple_edges
from tss.model.network import Network
from tss.model.problem import Problem
from tss.scenes.spread.sentences import answer_sentence
from tss.solvers.control import Control

if TYPE_CHECKING:
    import networkx as nx

    from tss.api.figure import Figure

_OTHER_GRAPH = "This result belongs to another graph, or the graph has changed since. Solve or simulate again."


def show(graph: nx.Graph, result: Solution[Any] | Activation[Any] | None = None, *, why: bool = False) -> Figure:
    """Show a solution or a simulation as a player and a table, which a notebook draws in its cell.

    With ``why=True`` it plays the proof of a solution in place of its spread. With no result it draws the graph.
    """
    from tss.api.figure import Figure, SpreadSubject, proof_figure

    borrowed = borrow(graph)
    origin: Solved | Simulated | None = None if result is None else origin_of(result)
    if why and not isinstance(origin, Solved):
        raise InputError("Only a solution has a proof. Pass what tss.solve returned.")
    if origin is None:
        stated = completed(graph, borrowed, True, thresholds=OMITTED, required=OMITTED, given=OMITTED, barred=OMITTED)
        required = None if stated["required"] is None else frozenset(borrowed.indices_of(stated["required"], "in A"))
        given, barred = (frozenset(borrowed.indices_of(stated[role], f"as {role}")) for role in ("given", "barred"))
        thresholds = thresholds_of(borrowed, stated["thresholds"], 0)
        problem = Problem(borrowed.copied(), thresholds, required=required, given=given, barred=barred)
        return Figure(SpreadSubject(_instance(graph, problem), [], ""))
    if isinstance(origin, Simulated):
        assert result is not None
        problem = Problem(
            _in_order_of(borrowed, origin.vertices), origin.thresholds, origin.latency, given=origin.given
        )
        rounds = [problem.network.indices_of(reached, "in the result") for reached in result.rounds]
        if list(map(set, problem.replay(rounds[0]))) != list(map(set, rounds)):
            raise InputError(_OTHER_GRAPH)
        # A simulation has no set A, so nothing is marked as missed.
        instance = replace(_instance(graph, problem), required=frozenset())
        return Figure(SpreadSubject(instance, rounds, activation_sentence(rounds, problem.n, origin.latency)))
    problem, solution = origin.problem, origin.solution
    if _edges(_in_order_of(borrowed, problem.network.vertices)) != _edges(problem.network):
        raise InputError(_OTHER_GRAPH)
    instance = replace(_instance(graph, problem), root=origin.root)
    if why:
        return proof_figure(Control(), instance, solution)
    return Figure(SpreadSubject(instance, solution.rounds, answer_sentence(problem, solution), origin.tree_steps()))


def _in_order_of(graph: BorrowedGraph, vertices: Any) -> Network:
    if graph.index.keys() != set(vertices):
        raise InputError(_OTHER_GRAPH)
    return graph.copied().induced(graph.indices_of(vertices, "in the result"))


def _edges(network: Network) -> tuple[tuple[int, int], ...]:
    return simple_edges((u, v) for u, row in enumerate(network.adjacency) for v in row if u < v)


def _instance(graph: nx.Graph, problem: Problem) -> Instance:
    vertices = problem.network.vertices
    return Instance(
        tuple(names_of(vertices)),
        _edges(problem.network),
        own_thresholds=dict(enumerate(problem.thresholds)),
        latency=problem.latency,
        required=problem.required,
        at_least=problem.at_least,
        budget=problem.budget,
        goal=problem.goal,
        given=problem.given,
        barred=problem.barred,
        positions=positions_of(graph, vertices),
    )
