"""The entries that the paper's recurrence reaches, arranged by node for a page to show."""

from collections.abc import Iterator
from dataclasses import dataclass

from tss.model.problem import Problem
from tss.solvers.cliquewidth.expressions.expression import Expression, Join, Relabel
from tss.solvers.cliquewidth.limits import GaveUpError
from tss.solvers.cliquewidth.tracing.recurrence import Key, Matrix, Recurrence
from tss.solvers.control import Control


@dataclass(frozen=True, slots=True)
class GammaEntry:
    alpha: Matrix
    """``alpha[j][i]`` vertices of label ``labels[j]`` turn active in round i = 0…λ."""
    r: Matrix
    """``r[j][i - 1]`` is taken off the thresholds of label ``labels[j]`` in round i = 1…λ."""
    value: bool
    asked: tuple[tuple[int, int], ...]
    """The child entries looked at, each as (node, position among that node's entries)."""
    because: tuple[tuple[int, int], ...]
    """For the value 1, the entry of each child that makes it so."""


@dataclass(frozen=True)
class GammaTrace:
    too_large: str = ""
    """Why the recurrence was given up. All else but ``visited`` is then empty."""
    visited: int = 0
    """How many entries it reached."""
    labels: tuple[int, ...] = ()
    doubled_above: int | None = None
    """Set when A is not every vertex: label a plus this number then stands for the vertices of a that are in A."""
    entries: tuple[tuple[GammaEntry, ...], ...] = ()
    """By node of the expression, in the order reached."""
    chosen: tuple[int, ...] = ()
    """By node, the entry that backtracking passes through. Empty if there is no answer."""
    seeds: tuple[int, ...] | None = None
    """As good as the pruned programme's, but not always the same vertices."""


def trace_gamma(expression: Expression, problem: Problem, control: Control, most_entries: int) -> GammaTrace:
    if not expression.operations:
        return GammaTrace(seeds=())
    recurrence = None
    try:
        recurrence = Recurrence(expression, problem, control, most_entries)
        root = recurrence.best()
    except GaveUpError as error:
        visited = len(recurrence.entries) if recurrence else 0
        return GammaTrace(f"The recurrence as written is too large for this instance. {error}", visited)
    # With doubled labels an η is four operations and a ρ is two. Only the last of them is a node of ours.
    node_of, last = {}, -1
    for node, operation in enumerate(expression.operations):
        last += {Join: 4, Relabel: 2}.get(type(operation), 1) if recurrence.doubled else 1
        node_of[last] = node
    keys: list[list[Key]] = [[] for _ in expression.operations]
    place: dict[Key, tuple[int, int]] = {}
    for key in recurrence.entries:
        if key.node in node_of:
            place[key] = (node_of[key.node], len(keys[node_of[key.node]]))
            keys[node_of[key.node]].append(key)

    def asked(key: Key) -> Iterator[tuple[int, int]]:
        for child in recurrence.entries[key].asked:
            yield from [place[child]] if child in place else asked(child)

    def entry(key: Key, children: int) -> GammaEntry:
        value, looked_at = recurrence.entries[key].value, tuple(asked(key))
        because = looked_at[len(looked_at) - children :] if value else ()
        return GammaEntry(key.alpha, key.r, value, tuple(dict.fromkeys(looked_at)), because)

    path = [] if root is None else sorted(place[key] for key in recurrence.backtrack(root) if key in place)
    return GammaTrace(
        visited=len(recurrence.entries),
        labels=tuple(recurrence.labels),
        doubled_above=recurrence.k if recurrence.doubled else None,
        entries=tuple(tuple(entry(key, len(expression.children[node])) for key in at) for node, at in enumerate(keys)),
        chosen=tuple(position for _, position in path),
        seeds=None if root is None else tuple(recurrence.seeds(root)),
    )
