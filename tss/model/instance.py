"""Everything a user sets up, saves and shares: a named graph and the question about it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any

from tss.model.network import Network
from tss.model.problem import Problem
from tss.model.question import Goal, Question
from tss.model.thresholds import apply_rule

Point = tuple[float, float]


@dataclass(frozen=True)
class Instance(Question):
    """Never changed in place. Vertices are indices into ``names``."""

    names: tuple[str, ...] = ()
    """Distinct and not empty."""
    edges: tuple[tuple[int, int], ...] = ()
    """In the form that ``simple_edges`` returns."""
    rule: str = "majority"
    own_thresholds: Mapping[int, int] = field(default_factory=dict)
    """The vertices that do not follow ``rule``."""
    latency: int | None = None
    required: frozenset[int] | None = None
    """A. None is every vertex, those added later included."""
    at_least: int | None = None
    """α. While it is set, it stands in for A."""
    budget: int | None = None
    goal: Goal = "fewest-seeds"
    root: int | None = None
    expression: str | None = None
    """A k-expression that the user supplied for this graph."""
    positions: Mapping[int, Point] = field(default_factory=dict)
    """Canvas coordinates, y downwards, for the vertices that have a place."""
    random_seed: int = 0
    title: str = ""
    given: frozenset[int] = frozenset()
    """Active at round 0, at no cost."""
    barred: frozenset[int] = frozenset()
    """May not be seeds, and can still turn active."""

    def __post_init__(self) -> None:
        self._refuse_given_and_barred(self.names)

    @cached_property
    def network(self) -> Network:
        return Network.from_edges(self.names, self.edges)

    @cached_property
    def thresholds(self) -> list[int]:
        by_rule = apply_rule(self.rule, self.network.degrees, self.random_seed)
        return [self.own_thresholds.get(v, t) for v, t in enumerate(by_rule)]

    def is_required(self, v: int) -> bool:
        return self.required is None or v in self.required

    def problem(self) -> Problem:
        question = (self.latency, self.required, self.at_least, self.budget, self.goal, self.given, self.barred)
        return Problem(self.network, self.thresholds, *question)

    def __getstate__(self) -> dict[str, Any]:
        # The cached network would triple what is sent to a worker.
        return {item.name: getattr(self, item.name) for item in fields(self)}


def simple_edges(pairs: Iterable[tuple[int, int]]) -> tuple[tuple[int, int], ...]:
    """Sorted pairs u < v, with no loop and no repeat."""
    return tuple(sorted({(u, v) if u < v else (v, u) for u, v in pairs if u != v}))


def bare_graph(instance: Instance) -> Instance:
    """Keep only the vertices and edges, so that work on the graph alone is reused for another question."""
    return Instance(instance.names, instance.edges)
