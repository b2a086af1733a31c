"""Changes to an instance. Each returns a new one, which is what makes undo cheap."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar

from tss.model.errors import InputError, quoted
from tss.model.instance import Instance, Point, simple_edges

Value = TypeVar("Value")


def add_vertex(instance: Instance, name: str, position: Point) -> Instance:
    """The new vertex is in A and follows the threshold rule."""
    _check_free(instance, name)
    v = len(instance.names)
    return _reshaped(
        instance,
        names=(*instance.names, name),
        positions={**instance.positions, v: position},
        required=None if instance.required is None else instance.required | {v},
    )


def delete_vertex(instance: Instance, gone: int) -> Instance:
    def shifted(v: int) -> int:
        return v - (v > gone)

    def without(values: Mapping[int, Value]) -> dict[int, Value]:
        return {shifted(v): value for v, value in values.items() if v != gone}

    def others(vertices: frozenset[int]) -> frozenset[int]:
        return frozenset(map(shifted, vertices - {gone}))

    instance = _reshaped(instance)
    return replace(
        instance,
        names=instance.names[:gone] + instance.names[gone + 1 :],
        edges=tuple((shifted(u), shifted(v)) for u, v in instance.edges if gone not in (u, v)),
        own_thresholds=without(instance.own_thresholds),
        positions=without(instance.positions),
        required=None if instance.required is None else others(instance.required),
        given=others(instance.given),
        barred=others(instance.barred),
        root=None if instance.root is None or instance.root == gone else shifted(instance.root),
    )


def rename_vertex(instance: Instance, v: int, name: str) -> Instance:
    if name == instance.names[v]:
        return instance
    _check_free(instance, name)
    return replace(instance, names=(*instance.names[:v], name, *instance.names[v + 1 :]), expression=None)


def merge_vertices(instance: Instance, gone: int, kept: int) -> Instance:
    """Give ``kept`` the edges of ``gone``, and delete that. Its threshold, place and marks are not carried over."""
    if gone == kept:
        raise InputError("A vertex cannot be merged with itself.")
    moved = ((kept if u == gone else u, kept if v == gone else v) for u, v in instance.edges)
    root = kept if instance.root == gone else instance.root
    return delete_vertex(_reshaped(instance, edges=simple_edges(moved), root=root), gone)


def move_vertex(instance: Instance, v: int, position: Point) -> Instance:
    return replace(instance, positions={**instance.positions, v: position})


def set_edge(instance: Instance, u: int, v: int, present: bool) -> Instance:
    if u == v:
        raise InputError("An edge joins two different vertices.")
    edge = (min(u, v), max(u, v))
    if (edge in instance.edges) == present:
        return instance
    return _reshaped(instance, edges=simple_edges({edge}.symmetric_difference(instance.edges)))


def set_threshold(instance: Instance, v: int, threshold: int) -> Instance:
    return replace(instance, own_thresholds={**instance.own_thresholds, v: threshold})


def set_rule(instance: Instance, rule: str) -> Instance:
    """Every vertex follows ``rule`` from now on."""
    changed = replace(instance, rule=rule, own_thresholds={})
    _ = changed.thresholds  # refuses a bad rule now, not at the next solve
    return changed


def set_required(instance: Instance, v: int, required: bool) -> Instance:
    everyone = frozenset(range(len(instance.names)))
    members = everyone if instance.required is None else instance.required
    members = members | {v} if required else members - {v}
    return replace(instance, required=None if members == everyone else members, at_least=None)


def set_all_required(instance: Instance, required: bool) -> Instance:
    """A is everybody or nobody, under a goal that reads A."""
    goal = "fewest-seeds" if instance.seeks_reach else instance.goal
    return replace(instance, required=None if required else frozenset(), at_least=None, goal=goal)


def set_given(instance: Instance, v: int, given: bool) -> Instance:
    """Make v active from the start, which lifts a bar on it, or take that back."""
    if given:
        return replace(instance, given=instance.given | {v}, barred=instance.barred - {v})
    return replace(instance, given=instance.given - {v})


def set_barred(instance: Instance, v: int, barred: bool) -> Instance:
    """Forbid v as a seed, after which it is no longer given, or allow it again."""
    if barred:
        return replace(instance, barred=instance.barred | {v}, given=instance.given - {v})
    return replace(instance, barred=instance.barred - {v})


def _reshaped(instance: Instance, **changes: Any) -> Instance:
    """A changed graph outdates its expression, and must not deal random thresholds afresh."""
    own = dict(enumerate(instance.thresholds)) if instance.rule == "random" else instance.own_thresholds
    return replace(instance, own_thresholds=own, expression=None, **changes)


def _check_free(instance: Instance, name: str) -> None:
    if not name:
        raise InputError("A vertex needs a name.")
    if name in instance.names:
        raise InputError(f"There is already a vertex named {quoted(name)}.")
