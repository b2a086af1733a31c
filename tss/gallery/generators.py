"""Graph families, by size, random seed and their usual parameters."""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass

import networkx as nx

from tss.gallery.building import from_graph
from tss.model.errors import InputError
from tss.model.instance import Instance, Point

_GAP = 90.0
_MOST_EDGES = 200_000
_LARGEST_COUNT = 100  # rewiring a larger, nearly complete ring takes minutes
_LARGEST_DRAWN_AS_A_RING = 60


@dataclass(frozen=True)
class Parameter:
    key: str
    title: str
    meaning: str
    default: Callable[[int], float]
    """For a number of vertices."""
    step: int | None = None
    """A count is a multiple of this, and less than the number of vertices. None is a chance, from 0 to 1."""

    def checked(self, value: float, size: int) -> float:
        if self.step is None:
            if not 0 <= value <= 1:
                raise InputError(f"{self.title}: choose a number from 0 to 1.")
            return value if 1 - value < 1 else 0  # networkx divides by log(1 − value)
        allowed = range(self.step, min(size, _LARGEST_COUNT + 1), self.step)
        if value not in allowed:
            kind = "an even" if self.step == 2 else "a whole"
            raise InputError(
                f"{self.title}: with {size:,} vertices, choose {kind} number from {allowed[0]} to {allowed[-1]:,}."
            )
        return int(value)


@dataclass(frozen=True)
class Family:
    title: str
    build: Callable[..., nx.Graph]
    """From the size, a random generator, and the value of each parameter."""
    is_random: bool = False
    smallest: int = 1
    largest: int = 20_000
    place: Callable[[int], list[Point]] | None = None
    """For a family that has a natural picture."""
    parameters: tuple[Parameter, ...] = ()
    edges: Callable[..., float] | None = None
    """About how many there will be, from the size and the value of each parameter."""


def generate(key: str, size: int, random_seed: int = 0, **chosen: float) -> Instance:
    """Make a member of the family with exactly ``size`` vertices, named from 1. ``chosen`` sets its parameters."""
    family = FAMILIES[key]
    if not family.smallest <= size <= family.largest:
        raise InputError(f"{family.title}: choose from {family.smallest} to {family.largest:,} vertices.")
    defaults = {each.key: each.default(size) for each in family.parameters}
    by_key = {each.key: each for each in family.parameters}
    values = {name: by_key[name].checked(value, size) for name, value in (defaults | chosen).items()}
    if family.edges and (edges := family.edges(size, *values.values())) > _MOST_EDGES:
        raise InputError(
            f"That would make about {edges:,.0f} edges, and the most is {_MOST_EDGES:,}. "
            f"Lower the number of vertices or the {family.parameters[0].title.lower()}."
        )
    graph = family.build(size, random.Random(random_seed), *values.values())
    changed = [f"{by_key[name].title.lower()} {value:g}" for name, value in values.items() if value != defaults[name]]
    return from_graph(
        nx.convert_node_labels_to_integers(graph, first_label=1, ordering="sorted"),
        latency=2,
        positions=dict(enumerate(family.place(size))) if family.place else {},
        title=", ".join([family.title, f"{size} vertices", *changed]),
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


def _in_a_zigzag_ring(n: int) -> list[Point]:
    """Every other vertex stands further in, or the edge that skips it would run through it."""
    if n > _LARGEST_DRAWN_AS_A_RING:
        return []
    radius = max(0.9 * _GAP, 0.42 * _GAP * n / math.tau)
    polar = ((radius + (0 if v % 2 else 0.9 * _GAP), math.tau * v / n) for v in range(n))
    return [(round(1.3 * far * math.sin(angle), 1), round(-far * math.cos(angle), 1)) for far, angle in polar]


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
_DENSITY = Parameter("density", "Density", "The chance that any two vertices are joined.", lambda n: min(0.5, 4 / n))
_NEWCOMER = Parameter(
    "edges", "Edges per newcomer", "Each new vertex joins this many, and prefers the well connected.", lambda _: 2, 1
)
_NEIGHBOURS = Parameter(
    "neighbours", "Neighbours", "Each vertex starts joined to this many on the ring, half either way.", lambda _: 4, 2
)
_REWIRING = Parameter(
    "rewiring", "Rewiring", "The chance that an edge has one end moved to a random vertex.", lambda _: 0.1
)

FAMILIES = {
    "path": Family("Path", lambda n, _: nx.path_graph(n), place=_in_a_snake),
    "cycle": Family("Cycle", lambda n, _: nx.cycle_graph(n), smallest=3, place=_in_a_ring),
    "star": Family("Star", lambda n, _: nx.star_graph(n - 1)),
    "grid": Family("Grid", _grid, place=_in_rows),
    "complete": Family("Complete", lambda n, _: nx.complete_graph(n), largest=300, place=_in_a_ring),
    "multipartite": Family("Complete multipartite", _multipartite, True, largest=300, place=_in_a_ring),
    "tree": Family("Random tree", lambda n, rng: nx.random_labeled_tree(n, seed=rng), True),
    "cograph": Family("Cograph", lambda n, rng: _grown(n, rng, _TWINS), True, largest=300),
    "distance-hereditary": Family(
        "Distance-hereditary", lambda n, rng: _grown(n, rng, (*_TWINS, "pendant", "pendant")), True, largest=5000
    ),
    "erdos-renyi": Family(
        "Random (Erdős–Rényi)",
        lambda n, rng, density: nx.fast_gnp_random_graph(n, density, rng),
        is_random=True,
        parameters=(_DENSITY,),
        edges=lambda n, density: density * math.comb(n, 2),
    ),
    "barabasi-albert": Family(
        "Scale-free (Barabási–Albert)",
        lambda n, rng, edges: nx.barabasi_albert_graph(n, edges, rng),
        is_random=True,
        smallest=3,
        parameters=(_NEWCOMER,),
        edges=lambda n, edges: edges * (n - edges),
    ),
    "small-world": Family(
        "Ring lattice (small-world)",
        lambda n, rng, neighbours, rewiring: nx.watts_strogatz_graph(n, neighbours, rewiring, rng),
        is_random=True,
        smallest=5,
        place=_in_a_zigzag_ring,
        parameters=(_NEIGHBOURS, _REWIRING),
        edges=lambda n, neighbours, _: n * neighbours / 2,
    ),
}
