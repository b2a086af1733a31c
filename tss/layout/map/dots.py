"""Where each dot of the map goes. Components are laid out one by one, and packed with the largest on the left."""

import math
from collections.abc import Sequence
from typing import TypedDict

import numpy as np
from scipy.sparse import csr_array

from tss.layout.map.forces import by_forces
from tss.layout.map.mesh import Points
from tss.layout.map.rings import Rings
from tss.model.instance import Instance
from tss.model.network import Network
from tss.solvers.control import Control, Progress

MOST_LINKS = 30_000

_SIDE = 9999
_ASPECT, _NARROWEST = 1.5, 1.3  # width against height: of the map, and of a component that forces shape
_SMALLEST_SHAPED = 0.02  # of all vertices: in a smaller component, forces would cost more than they show
_FEWEST_SHAPED = 12
_DEEPEST_IN_RINGS = 1.0  # times the root of its size: a deeper tree is mostly paths, which forces fold better
_GAP = 0.9  # between components, where a vertex has an area of about 1


class Places(TypedDict):
    x: list[int]
    y: list[int]
    """From 0, and downwards."""
    links: list[int]
    """The edges to draw, as their ends in turn. Of very many, a sample."""


def bare_graph(instance: Instance) -> Instance:
    """Only what the places depend on, so that another question about the graph finds its map made."""
    return Instance(instance.names, instance.edges)


def place_dots(control: Control, instance: Instance) -> Places:
    """A task for the pool. The same graph always gets the same map, or a rougher one if it is stopped."""
    network, random = instance.network, np.random.default_rng(0)
    starts, ends = network.csr
    adjacency = csr_array((np.ones(len(ends)), ends, starts), shape=(len(network),) * 2)
    components = sorted(network.components(), key=len, reverse=True)
    points, placed = np.zeros(len(network), np.complex64), 0

    def goes_on(share: float) -> bool:
        control.report(Progress(fraction=(placed + share * len(component)) / len(network)))
        return not control.expired()

    boxes = []
    for component in components:
        if (picture := _in_rings(network, component)) is None:
            picture = _level(by_forces(adjacency[component][:, component], random, goes_on))
        points[component], box = _scaled(picture)
        boxes.append(box)
        placed += len(component)
    points[np.concatenate(components)] += np.repeat(_corners(boxes), list(map(len, components)))
    points *= _SIDE / max(1, points.real.max(), points.imag.max())
    links = np.array(instance.edges, np.intp).reshape(-1, 2)
    if len(links) > MOST_LINKS:
        links = links[np.sort(random.choice(len(links), MOST_LINKS, replace=False))]
    x, y = (axis.round().astype(int).tolist() for axis in (points.real, points.imag))
    return Places(x=x, y=y, links=links.ravel().tolist())


def _in_rings(network: Network, component: list[int]) -> list[complex] | None:
    """For a bushy tree, and for any component that is small on the map."""
    size = len(component)
    small = size < max(_FEWEST_SHAPED, _SMALLEST_SHAPED * len(network))
    if not small and sum(network.degrees[v] for v in component) >= 2 * size:
        return None
    rings = Rings(network.adjacency, component[-1])
    if not small and rings.depth > _DEEPEST_IN_RINGS * math.sqrt(size):
        return None
    places = rings.places()
    return [places[v] for v in component]


def _level(points: Points) -> list[complex]:
    """Turned so that the long side lies flat, and widened a little if it is round, as no screen is."""
    centred = points - points.mean()
    turned = centred * np.exp(-0.5j * np.angle((centred**2).sum()))
    widening = max(1, _NARROWEST * np.ptp(turned.imag) / np.ptp(turned.real))
    level: list[complex] = (turned.real * widening + 1j * turned.imag).tolist()
    return level


def _scaled(picture: list[complex]) -> tuple[list[complex], complex]:
    """With an area in proportion to its vertices, and its corner at 0. Then the opposite corner."""
    xs, ys = [point.real for point in picture], [point.imag for point in picture]
    corner = complex(min(xs), min(ys))
    box = complex(max(xs), max(ys)) - corner
    scale = _ASPECT * math.sqrt(len(picture) - 1) / (abs(box) or 1)
    return [(point - corner) * scale for point in picture], box * scale


def _corners(boxes: Sequence[complex]) -> list[complex]:
    """The boxes in rows beside the first, and then in rows below it."""
    sizes = [box + complex(_GAP, _GAP) for box in boxes]
    area = sum(size.real * size.imag for size in sizes)
    first = sizes[0]
    dominant = 2 * first.real * first.imag > area
    right = 1.02 * area / first.imag if dominant else max(first.real, math.sqrt(_ASPECT * area))
    corners, x, y, row_height = [0j], first.real, 0.0, 0.0
    for size in sizes[1:]:
        if x + size.real / 2 > right and row_height:
            y, row_height = y + row_height, 0.0
            x = first.real if y + size.imag / 2 < first.imag else 0.0
            y = y if x else max(y, first.imag)
        corners.append(complex(x, y))
        x, row_height = x + size.real, max(row_height, size.imag)
    return corners
