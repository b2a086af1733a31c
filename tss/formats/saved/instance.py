"""The saved instance: versioned JSON that holds every field. Every version must open for ever."""

import json
import math
from collections.abc import Mapping
from typing import Any

from tss.formats import limits
from tss.model.errors import InputError, quoted
from tss.model.instance import Instance, Point, simple_edges
from tss.model.numbers import optional_whole_number, whole_number
from tss.model.question import GOALS
from tss.model.thresholds import apply_rule

FORMAT = "tss-instance"
VERSION = 2
"""The newest. It adds ``given`` and ``barred``."""


def save_instance(instance: Instance) -> str:
    document = {"format": FORMAT, "version": version_of(instance), **to_document(instance)}
    lines = (f'  "{key}": {json.dumps(value, ensure_ascii=False)}' for key, value in document.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def version_of(instance: Instance) -> int:
    """The oldest version that holds ``instance``, so that earlier releases open all that they can answer rightly."""
    return 2 if instance.given or instance.barred else 1


def check_version(document: Mapping[str, Any], newest: int, kind: str) -> None:
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise InputError(f"The saved {kind} has no valid version number.")
    if version > newest:
        raise InputError(f"This {kind} was saved by a newer release, in format version {version}. Update tss.")


def load_instance(document: Mapping[str, Any]) -> Instance:
    check_version(document, VERSION, "instance")
    try:
        return from_document(document)
    except InputError as error:
        raise InputError(f"The saved instance is damaged. {error}") from None


def to_document(instance: Instance) -> dict[str, Any]:
    vertices = range(len(instance.names))
    places = map(instance.positions.get, vertices) if instance.positions else ()
    marked = {"given": sorted(instance.given), "barred": sorted(instance.barred)}
    return {
        "title": instance.title,
        "names": instance.names,
        "edges": instance.edges,
        "rule": instance.rule,
        "thresholds": list(map(instance.own_thresholds.get, vertices)) if instance.own_thresholds else None,
        "latency": instance.latency,
        "required": None if instance.required is None else sorted(instance.required),
        "at_least": instance.at_least,
        "budget": instance.budget,
        "goal": instance.goal,
        "root": instance.root,
        "expression": instance.expression,
        "positions": [place and [_shortest(place[0]), _shortest(place[1])] for place in places] or None,
        "random_seed": instance.random_seed,
        **(marked if version_of(instance) > 1 else {}),
    }


def _shortest(coordinate: float) -> float:
    """12 for both 12 and 12.0, so that equal instances give equal text."""
    return int(coordinate) if coordinate % 1 == 0 and abs(coordinate) < 2**53 else coordinate


def from_document(document: Mapping[str, Any]) -> Instance:
    """Trusts nothing, since files and links come from strangers."""
    names, edges = _list(document, "names"), _list(document, "edges")
    n = len(names)
    limits.check_graph_size(n, len(edges))
    if not all(type(name) is str for name in names) or len(set(names)) < n:
        raise InputError("“names” must be distinct texts.")
    limits.check_names(tuple(names))
    if not all(type(edge) is list and len(edge) == 2 for edge in edges):
        raise InputError("Each of “edges” must be a pair.")
    rule, goal = _text(document, "rule", "majority"), _text(document, "goal", "fewest-seeds")
    apply_rule(rule, ())
    if goal not in GOALS:
        raise InputError(f"{quoted(goal)} is not a goal.")
    random_seed = document.get("random_seed", 0)
    if type(random_seed) is not int:
        raise InputError("“random_seed” must be an integer.")
    return Instance(
        names=tuple(names),
        edges=simple_edges((_vertex(u, n, "edges"), _vertex(v, n, "edges")) for u, v in edges),
        rule=rule,
        own_thresholds={
            v: whole_number(t, f"The threshold of {quoted(names[v])}")
            for v, t in _per_vertex(document, "thresholds", n).items()
        },
        latency=optional_whole_number(document.get("latency"), "“latency”"),
        required=_vertex_set(document, "required", n),
        at_least=optional_whole_number(document.get("at_least"), "“at_least”"),
        budget=optional_whole_number(document.get("budget"), "“budget”"),
        goal=goal,
        root=None if document.get("root") is None else _vertex(document["root"], n, "root"),
        expression=None if document.get("expression") is None else _text(document, "expression", ""),
        positions={v: _point(place) for v, place in _per_vertex(document, "positions", n).items()},
        random_seed=random_seed,
        title=_text(document, "title", ""),
        given=_vertex_set(document, "given", n) or frozenset(),
        barred=_vertex_set(document, "barred", n) or frozenset(),
    )


def _list(document: Mapping[str, Any], key: str) -> list[Any]:
    value = document.get(key)
    if not isinstance(value, list):
        raise InputError(f"“{key}” must be a list.")
    return value


def _text(document: Mapping[str, Any], key: str, default: str) -> str:
    value = document.get(key, default)
    if not isinstance(value, str):
        raise InputError(f"“{key}” must be text.")
    limits.check_unicode(value, f"“{key}”")
    return value


def _per_vertex(document: Mapping[str, Any], key: str, n: int) -> dict[int, Any]:
    if document.get(key) is None:
        return {}
    if len(_list(document, key)) != n:
        raise InputError(f"“{key}” must have one entry for each vertex.")
    return {v: value for v, value in enumerate(document[key]) if value is not None}


def _vertex_set(document: Mapping[str, Any], key: str, n: int) -> frozenset[int] | None:
    return None if document.get(key) is None else frozenset(_vertex(v, n, key) for v in _list(document, key))


def _vertex(value: object, n: int, key: str) -> int:
    if type(value) is not int or not 0 <= value < n:
        raise InputError(f"{quoted(value)} in “{key}” is not the index of a vertex.")
    return value


def _point(value: object) -> Point:
    match value:
        case [int() | float() as x, int() | float() as y]:
            # By way of text, an integer too large for a float turns infinite and raises nothing.
            place = float(str(x + 0)), float(str(y + 0))
            if all(map(math.isfinite, place)):
                return place
    raise InputError("A position must be two finite numbers.")
