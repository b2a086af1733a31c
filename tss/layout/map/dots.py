"""Where each dot of the map goes. Components are laid out one by one, and packed with the largest on the left."""

import math
from typing import TypedDict

import numpy as np
from scipy.sparse import csr_array

from tss.layout.map.forces import by_forces
from tss.layout.map.mesh import Points
from tss.layout.map.rings import Rings
from tss.layout.packing import ASPECT, packed_corners
from tss.model.instance import Instance
from tss.model.network import Network
from tss.solvers.control import Control, Progress

MOST_LINKS = 30_000

_SIDE = 9999
_NARROWEST = 1.3  # width against height, of a component that forces shape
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


def place_dots(control: Control, instance: Instance) -> Places:
    """Place a large graph's dots, as a task for the pool. It always gets the same map, or a rougher one if stopped."""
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
        boxes.append(box + complex(_GAP, _GAP))
        placed += len(component)
    points[np.concatenate(components)] += np.repeat(packed_corners(boxes), list(map(len, components)))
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
    scale = ASPECT * math.sqrt(len(picture) - 1) / (abs(box) or 1)
    return [(point - corner) * scale for point in picture], box * scale
