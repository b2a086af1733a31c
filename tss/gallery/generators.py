"""Graph families, by size and random seed."""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass

import networkx as nx

from tss.gallery.building import from_graph
from tss.model.errors import InputError
from tss.model.instance import Instance, Point

_GAP = 90.0


@dataclass(frozen=True)
class Family:
    title: str
    build: Callable[[int, random.Random], nx.Graph]
    is_random: bool = False
    smallest: int = 1
    largest: int = 20_000
    place: Callable[[int], list[Point]] | None = None
    """For a family that has a natural picture."""


def generate(key: str, size: int, random_seed: int = 0) -> Instance:
    """A member of the family with exactly ``size`` vertices, named from 1."""
    family = FAMILIES[key]
    if not family.smallest <= size <= family.largest:
        raise InputError(f"{family.title}: choose from {family.smallest} to {family.largest:,} vertices.")
    graph = family.build(size, random.Random(random_seed))
    return from_graph(
        nx.convert_node_labels_to_integers(graph, first_label=1, ordering="sorted"),
        latency=2,
        positions=dict(enumerate(family.place(size))) if family.place else {},
        title=f"{family.title}, {size} vertices",
    )


def _columns(n: int) -> int:
    """As square as a full rectangle allows; otherwise the last row is short."""
    side = math.ceil(math.sqrt(n))
    return next((columns for columns in range(side, 2 * side) if n % columns == 0), side)


def _grid(n: int, _: random.Random) -> nx.Graph:
    columns = _columns(n)
    graph = nx.empty_graph(n)
    graph.add_edges_from((v, v + 1) for v in range(n - 1) if (v + 1) % columns)
    graph.add_edges_from((v, v + columns) for v in range(n - columns))
    return graph


def _in_rows(n: int) -> list[Point]:
    columns = _columns(n)
    return [(v % columns * _GAP, v // columns * _GAP) for v in range(n)]


def _in_a_snake(n: int) -> list[Point]:
    columns = max(8, math.ceil(math.sqrt(1.6 * n)))
    cells = (divmod(v, columns) for v in range(n))
    return [((columns - 1 - column if row % 2 else column) * _GAP, row * _GAP) for row, column in cells]


def _in_a_ring(n: int) -> list[Point]:
    radius = max(1.3 * _GAP, 0.8 * _GAP * n / math.tau)
    angles = (math.tau * v / n for v in range(n))
    return [(round(radius * math.sin(angle), 1), round(-radius * math.cos(angle), 1)) for angle in angles]


def _multipartite(n: int, rng: random.Random) -> nx.Graph:
    cuts = [0, *sorted(rng.sample(range(1, n), min(n - 1, 2 + n // 20))), n]
    return nx.complete_multipartite_graph(*(cuts[i + 1] - cuts[i] for i in range(len(cuts) - 1)))


def _grown(n: int, rng: random.Random, moves: tuple[str, ...]) -> nx.Graph:
    """Twins alone give the cographs; with pendant vertices, the distance-hereditary graphs."""
    graph = nx.path_graph(min(n, 2))
    for v in range(2, n):
        model, move = rng.randrange(v), rng.choice(moves)
        neighbours = [] if move == "pendant" else list(graph[model])
        if move != "false twin":
            neighbours.append(model)
        graph.add_edges_from((v, u) for u in neighbours)
    return graph


_TWINS = ("true twin", "false twin")

FAMILIES = {
    "path": Family("Path", lambda n, _: nx.path_graph(n), place=_in_a_snake),
    "cycle": Family("Cycle", lambda n, _: nx.cycle_graph(n), smallest=3, place=_in_a_ring),
    "star": Family("Star", lambda n, _: nx.star_graph(n - 1)),
    "grid": Family("Grid", _grid, place=_in_rows),
    "multipartite": Family("Complete multipartite", _multipartite, True, largest=300, place=_in_a_ring),
    "tree": Family("Random tree", lambda n, rng: nx.random_labeled_tree(n, seed=rng), True),
    "cograph": Family("Cograph", lambda n, rng: _grown(n, rng, _TWINS), True, largest=300),
    "distance-hereditary": Family(
        "Distance-hereditary", lambda n, rng: _grown(n, rng, (*_TWINS, "pendant", "pendant")), True, largest=5000
    ),
    "erdos-renyi": Family("Erdős–Rényi", lambda n, rng: nx.fast_gnp_random_graph(n, min(0.5, 4 / n), rng), True),
    "barabasi-albert": Family("Barabási–Albert", lambda n, rng: nx.barabasi_albert_graph(n, 2, rng), True, 3),
    "small-world": Family("Small-world", lambda n, rng: nx.watts_strogatz_graph(n, 4, 0.1, rng), True, 5),
}
