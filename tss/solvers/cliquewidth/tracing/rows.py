"""A run of the pruned programme, one operation at a time, recorded for a page to step through."""

import math
from dataclasses import dataclass, replace
from itertools import product

from tss.model.problem import Problem
from tss.solvers.cliquewidth.expressions.expression import (
    Expression,
    Join,
    Leaf,
    Operation,
    Relabel,
    fit_expression,
    labelled_graphs,
)
from tss.solvers.cliquewidth.expressions.notation import parse_expression
from tss.solvers.cliquewidth.finder.search import find_expression
from tss.solvers.cliquewidth.limits import GaveUpError, check_memory
from tss.solvers.cliquewidth.programme.dominance import Cells
from tss.solvers.cliquewidth.programme.plan import Step, plan_steps
from tss.solvers.cliquewidth.programme.promises import NEED, OFFER, PromiseRules
from tss.solvers.cliquewidth.programme.rules import MISSED, SEEDS
from tss.solvers.cliquewidth.programme.run import Origin, Programme
from tss.solvers.cliquewidth.solver import giving_up_note, solve_over
from tss.solvers.cliquewidth.tracing.gamma import GammaTrace, trace_gamma
from tss.solvers.cliquewidth.tracing.recurrence import needs_double_labels
from tss.solvers.control import Control

MOST_OPERATIONS = 20_000
MOST_EDGES = 50_000
MOST_BY_HAND = 6
"""Vertices. Up to here no greedy answer prunes the tables, so that they can be filled in from the rules alone."""


@dataclass(frozen=True, slots=True)
class TracedRow:
    seeds: int
    active: int | None
    """The vertices promised a round, counted up to α. None when the requirement is a set A."""
    offers: dict[int, tuple[int, ...]]
    """By label, ``[i - 1]`` of its vertices are active before round i, as far as future neighbours can use them."""
    needs: dict[int, tuple[int, ...]]
    """By label, ``[i - 1]`` of its future neighbours must be active before round i."""
    sources: tuple[int, ...]
    """For each child, the position among its ``rows`` of the row that this one came from."""
    promise: int | None
    """At a leaf, its vertex's round: 0 for a seed or a given vertex, and None for never."""


@dataclass(frozen=True, slots=True)
class Bounds:
    """What the programme held a node's rows to."""

    most_seeds: int
    """In the whole graph: the budget, the seeds of a greedy answer, or else n."""
    seeds_elsewhere: int
    """The fewest in the tables of the other parts built so far."""
    least_active: int
    """In the whole graph, where active vertices are counted: α, or those of a greedy answer."""


@dataclass(frozen=True)
class Node:
    operation: Operation
    children: tuple[int, ...]
    first: int
    """The nodes from this one up to itself are its subtree."""
    size: int
    new_edges: tuple[tuple[int, int], ...]
    relabelled: tuple[int, ...]
    """The vertices whose label a ρ changes."""
    future: dict[int, int]
    """By label, the neighbours still to be joined to it. A label with none is left out, here and in the rows."""
    bounds: Bounds | None
    """None if an earlier table was empty."""
    tried: int
    kept: int
    rows: tuple[TracedRow, ...]
    """The kept rows up to the cap, by rising seeds. They include every source of the parent's rows."""
    chosen: int | None
    """The position in ``rows`` that backtracking passes through. None if there is no answer."""
    log10_bound: float
    """Of the (n + 1)^((2λ + 1)k) entries in the paper's table, with n this node's size."""


@dataclass(frozen=True)
class Trace:
    expression: Expression
    """Irredundant, and numbered as the problem's vertices are."""
    proved_least: bool
    latency: int
    """The λ of the tables. ``note`` says so if it is not the one asked for."""
    note: str
    nodes: tuple[Node, ...]
    """In post-order, so backtracking reads them from the last to the first."""
    seeds: tuple[int, ...] | None
    """None if no set fits the budget."""
    gamma: GammaTrace
    gamma_labels: int
    """The k of the paper's tables, which have each label twice where A is not every vertex."""

    def labels_at(self, node: int) -> dict[int, int]:
        """The label of each vertex built below ``node``, just after its operation."""
        subtree = replace(self.expression, operations=self.expression.operations[self.nodes[node].first : node + 1])
        *_, (_, members) = labelled_graphs(subtree)
        return {v: label for label, vertices in members.items() for v in vertices}

    def promises_at(self, node: int, row: int) -> dict[int, int | None]:
        """The round that a row promises each vertex below ``node``: 0 if a seed or given, and None for never."""
        promises, pending = {}, [(node, row)]
        for below, position in pending:
            at = self.nodes[below]
            if isinstance(at.operation, Leaf):
                promises[at.operation.vertex] = at.rows[position].promise
            pending += zip(at.children, at.rows[position].sources, strict=True)
        return promises


def trace(
    problem: Problem,
    control: Control,
    expression: str | None = None,
    most_rows: int = 40,
    most_entries: int = 20_000,
    gamma_seconds: float = 2.0,
) -> Trace:
    """Solve and record, or raise ``GaveUpError``. A recurrence that is too large leaves only its own part out."""
    if problem.n * 2 > MOST_OPERATIONS or problem.network.edge_count > MOST_EDGES:
        raise _too_long()
    if expression is None:
        found = find_expression(problem.network, control)
        chosen, note, proved_least = found.expression, "", found.proved_least
    else:
        chosen, note = fit_expression(parse_expression(expression, control), problem.network)
        proved_least = chosen.k <= 2 and (chosen.k < 2 or problem.network.edge_count > 0)
    if len(chosen.operations) > MOST_OPERATIONS:
        raise _too_long()
    problem, remark = _with_few_rounds(problem, control, chosen)
    try:
        nodes, seeds = _record(chosen, problem, control, max(1, most_rows))
    except GaveUpError as error:
        raise GaveUpError(giving_up_note(chosen, error)) from None
    gamma = trace_gamma(chosen, problem, control.within(gamma_seconds), most_entries)
    note = f"{note} {remark}".strip()
    return Trace(chosen, proved_least, problem.horizon, note, nodes, seeds, gamma, _gamma_labels(chosen, problem))


def _gamma_labels(expression: Expression, problem: Problem) -> int:
    return expression.k * (2 if needs_double_labels(problem) else 1)


def _too_long() -> GaveUpError:
    return GaveUpError(f"Stepping through is limited to {MOST_OPERATIONS:,} operations and {MOST_EDGES:,} edges.")


def _with_few_rounds(problem: Problem, control: Control, expression: Expression) -> tuple[Problem, str]:
    """Tables need a λ. Where the question gives none, take the least that has an optimal answer."""
    if not problem.seeks_rounds and problem.latency is not None and problem.latency <= problem.n:
        return problem, ""
    answer = solve_over(problem, control.quiet(), expression)
    if answer.status == "unknown":
        raise GaveUpError(answer.note)
    fixed = replace(problem, goal="most-active" if problem.seeks_reach else "fewest-seeds")
    if answer.status == "infeasible":
        return replace(fixed, latency=1), "There is no answer for any λ. The tables are for λ = 1."
    rounds = problem.replay(answer.seeds)
    if not problem.seeks_rounds:
        wanted = sum(map(len, rounds)) if problem.seeks_reach else problem.at_least
        hurried = replace(problem, goal="fewest-rounds", budget=len(answer.seeds), at_least=wanted)
        quickest = solve_over(hurried, control.within(control.remaining() / 2).quiet(), expression)
        rounds = hurried.replay(answer.seeds if quickest.status == "unknown" else quickest.seeds)
    latency = len(rounds) - 1
    return replace(fixed, latency=latency), f"The tables are for λ = {latency}, which is enough for a best answer."


def _record(
    expression: Expression, problem: Problem, control: Control, most_rows: int
) -> tuple[tuple[Node, ...], tuple[int, ...] | None]:
    steps, rules = plan_steps(expression, problem, control, fuse=False), PromiseRules(problem)
    programme = Programme(steps, rules, control, greedy=problem.n > MOST_BY_HAND)
    tables: list[Cells] = []
    bounds: list[Bounds] = []
    waiting: list[int] = []  # the fewest seeds of each part that is not yet in a union
    best, stored = None, 0
    for step, (table, fewest) in zip(steps, programme.tables(), strict=False):
        del waiting[len(waiting) - step.inputs :]
        least_active = problem.n - programme.most_missed if rules.counting else 0
        bounds.append(Bounds(programme.most_seeds, sum(waiting), least_active))
        waiting.append(fewest)
        tables.append(table.cells.copy())
        tables[-1][SEEDS] += fewest
        stored += table.cells.nbytes + min(most_rows, table.cells.shape[1]) * (600 + 50 * len(table.cells))
        check_memory(control, 2 * stored)
        best = programme.best_row(table)
    origins = programme.origins
    # From the root down, each node shows the rows that its parent's rows came from, and then its cheapest.
    wanted: list[list[int]] = [[] for _ in steps]
    chosen: dict[int, int] = {}
    if best is not None:
        chosen[len(steps) - 1], wanted[-1] = best, [best]
    shown: list[dict[int, int]] = [{} for _ in steps]
    for node in reversed(range(len(tables))):
        cheapest = tables[node][SEEDS].argsort(kind="stable")[:most_rows].tolist()
        rows = sorted(
            list(dict.fromkeys(wanted[node] + cheapest))[:most_rows], key=lambda i: (tables[node][SEEDS, i], i)
        )
        shown[node] = {row: position for position, row in enumerate(rows)}
        for child, sources in zip(expression.children[node], origins[node].sources, strict=False):
            wanted[child] = sources[rows].tolist()
            if node in chosen:
                chosen[child] = int(sources[chosen[node]])
    nodes: list[Node] = []
    for (node, step), (new_edges, relabelled) in zip(enumerate(steps), _changes(expression), strict=True):
        children, reached = expression.children[node], node < len(tables)
        below = [shown[child] for child in children]
        nodes.append(
            Node(
                operation=expression.operations[node],
                children=children,
                first=nodes[children[0]].first if children else node,
                size=step.size,
                new_edges=new_edges,
                relabelled=relabelled,
                future=dict(sorted(zip(step.labels, step.shape.future, strict=True))),
                bounds=bounds[node] if reached else None,
                tried=origins[node].tried if reached else 0,
                kept=tables[node].shape[1] if reached else 0,
                rows=tuple(_row(rules, step, tables[node], origins[node], row, below) for row in shown[node]),
                chosen=shown[node][chosen[node]] if chosen else None,
                log10_bound=(2 * rules.rounds + 1) * _gamma_labels(expression, problem) * math.log10(step.size + 1),
            )
        )
    if not steps:
        return (), None if problem.value_of([[]]) is None else ()
    return tuple(nodes), None if best is None else tuple(programme.backtrack(best))


def _changes(expression: Expression) -> list[tuple[tuple[tuple[int, int], ...], tuple[int, ...]]]:
    """For each operation, the edges it adds and the vertices it relabels."""
    changes, operations = [], expression.operations
    moving: tuple[int, ...] = ()
    for node, (operation, members) in enumerate(labelled_graphs(expression)):
        edges = product(members[operation.a], members[operation.b]) if isinstance(operation, Join) else ()
        changes.append((tuple(edges), moving))
        following = operations[node + 1] if node + 1 < len(operations) else None
        moving = tuple(members.get(following.a, ())) if isinstance(following, Relabel) else ()
    return changes


def _row(
    rules: PromiseRules, step: Step, table: Cells, origin: Origin, row: int, below: list[dict[int, int]]
) -> TracedRow:
    values = sorted(zip(step.labels, rules.by_label(table, len(step.labels))[..., row].tolist(), strict=True))
    sources = origin.sources[:, row].tolist()
    return TracedRow(
        seeds=int(table[SEEDS, row]),
        active=step.size - int(table[MISSED, row]) if rules.counting else None,
        offers={label: tuple(-count for count in each[OFFER]) for label, each in values},
        needs={label: tuple(each[NEED]) for label, each in values},
        sources=tuple(positions[source] for positions, source in zip(below, sources, strict=False)),
        promise=sources[0] if not below and sources[0] <= rules.rounds else None,
    )
