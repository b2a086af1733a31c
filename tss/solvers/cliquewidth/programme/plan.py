"""An irredundant expression as the steps of a dynamic programme, with what each label's future holds."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from tss.model.problem import Problem
from tss.solvers.cliquewidth import tuning
from tss.solvers.cliquewidth.collector import collector_paused
from tss.solvers.cliquewidth.expressions.expression import Expression, Join, Leaf, Union
from tss.solvers.cliquewidth.limits import check_memory, check_time
from tss.solvers.control import Control

DROPPED = -1


class Shape(NamedTuple):
    """All that a step's table depends on besides its inputs. It leaves out labels with no future neighbours."""

    joins: tuple[tuple[int, int], ...]
    """Pairs of input labels, numbered through the first input and then the second."""
    targets: tuple[int, ...]
    """For each input label, the output label it becomes, or ``DROPPED``."""
    future: tuple[int, ...]
    """For each output label, how many neighbours it has yet to be joined to."""
    useful: tuple[int, ...]
    """For each output label, the most active vertices that any of those neighbours can use."""
    max_threshold: tuple[int, ...]
    """For each output label, the largest threshold in it."""
    frontier: int
    """At least the number of future neighbours of all labels together."""


class Step(NamedTuple):
    node: int
    """The last operation that the step covers."""
    inputs: int
    """How many tables it takes from the stack. A leaf takes none."""
    vertex: int
    """Of a leaf."""
    size: int
    edges_built: bool
    """True only if all edges among its vertices are built, so that every future neighbour lies outside."""
    labels: tuple[int, ...]
    shape: Shape


@dataclass(slots=True)
class _Group:
    """The vertices of one label after one step."""

    label: int
    size: int
    max_threshold: int
    members: tuple[int, ...]
    """Complete only up to ``tuning.FEW_MEMBERS``."""
    side: int
    """The step that made it."""
    becomes: _Group | None = None
    future: int = 0
    useful: int = 0
    neighbours: tuple[int, ...] = ()
    place: int = DROPPED


class _Draft(NamedTuple):
    node: int
    inputs: int
    sources: list[_Group]
    joins: list[tuple[_Group, _Group]]
    groups: list[_Group]


@collector_paused()
def plan_steps(expression: Expression, problem: Problem, control: Control, fuse: bool = True) -> list[Step]:
    """List the steps. ``fuse`` makes one of a union and the η and ρ after it, which saves storing a large table."""
    drafts = _draft_steps(expression, problem, control, fuse)
    edges_built = all(a.side != b.side for draft in drafts for a, b in draft.joins)
    for draft in reversed(drafts):
        check_time(control)
        for group in draft.sources:
            assert group.becomes is not None
            group.future, group.useful = group.becomes.future, group.becomes.useful
            group.neighbours = group.becomes.neighbours
        for pair in draft.joins:
            for group, other in (pair, pair[::-1]):
                group.future += other.size
                group.useful = max(group.useful, other.max_threshold)
                if group.future <= tuning.FEW_MEMBERS:
                    group.neighbours += other.members
    steps = []
    for node, inputs, sources, joins, groups in drafts:
        check_time(control)
        live = [group for group in groups if group.future]
        for place, group in enumerate(live):
            group.place = place
        sources = [group for group in sources if group.future]
        targets = tuple([group.becomes.place for group in sources if group.becomes])
        for place, group in enumerate(sources):
            group.place = place
        future = tuple([group.future for group in live])
        frontier = sum(future)
        if len(live) > 1 and max(future) <= tuning.FEW_MEMBERS:
            frontier = len({v for group in live for v in group.neighbours})
        shape = Shape(
            tuple([(a.place, b.place) for a, b in joins]),
            targets,
            future,
            tuple([min(group.size, group.useful) for group in live]),
            tuple([group.max_threshold for group in live]),
            frontier,
        )
        size = sum([group.size for group in groups])
        labels = tuple([group.label for group in live])
        steps.append(Step(node, inputs, groups[0].members[0], size, edges_built, labels, shape))
    return steps


def _draft_steps(expression: Expression, problem: Problem, control: Control, fuse: bool) -> list[_Draft]:
    operations, degrees = expression.operations, problem.network.degrees
    drafts: list[_Draft] = []
    stack: list[list[_Group]] = []
    labelled: dict[int, list[_Group]] = {}  # the inputs of the step in the making, by their label now
    stored = 0
    for node, operation in enumerate(operations):
        if isinstance(operation, Leaf):
            v = operation.vertex
            threshold = problem.thresholds[v]
            # No help is of use to a vertex whose threshold is out of reach.
            stack.append([_Group(operation.label, 1, threshold if threshold <= degrees[v] else 0, (v,), node)])
            drafts.append(_Draft(node, 0, [], [], stack[-1]))
            continue
        if not labelled:
            inputs = 2 if isinstance(operation, Union) else 1
            sources = stack.pop(-2) + stack.pop() if inputs == 2 else stack.pop()
            joins: list[tuple[_Group, _Group]] = []
            for group in sources:
                labelled.setdefault(group.label, []).append(group)
        if isinstance(operation, Join):
            joins += [(a, b) for a in labelled.get(operation.a, ()) for b in labelled.get(operation.b, ())]
        elif not isinstance(operation, Union) and operation.a in labelled:
            labelled.setdefault(operation.b, []).extend(labelled.pop(operation.a))
        if not fuse or node + 1 == len(operations) or isinstance(operations[node + 1], Leaf | Union):
            stack.append([_gather(label, parts, node) for label, parts in labelled.items()])
            drafts.append(_Draft(node, inputs, sources, joins, stack[-1]))
            stored += len(labelled)
            labelled = {}
            check_time(control)
            check_memory(control, stored * tuning.BYTES_A_GROUP)
    return drafts


def _gather(label: int, parts: list[_Group], node: int) -> _Group:
    whole = _Group(label, 0, 0, (), node)
    for part in parts:
        part.becomes = whole
        whole.size += part.size
        whole.max_threshold = max(whole.max_threshold, part.max_threshold)
        if len(whole.members) < tuning.FEW_MEMBERS:
            whole.members += part.members
    return whole
