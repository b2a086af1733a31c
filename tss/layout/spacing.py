"""Two steps that layouts share: points whose distances follow the graph's, and room for every name."""

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from tss.layout.names import likely_width, name_size
from tss.model.network import Network

Points = NDArray[np.float64]

ASPECT = 1.7
"""Of the canvas: between the presentation view with its table, and without."""

_PIVOTS = 30
_NARROWEST_CELL = 72.0  # a vertex and its badge
_CELL_ABOVE_NAME = 58.0  # a badge, a vertex, and the gaps round its name


def by_distance(distance: Points) -> Points:
    """Stress majorisation from a pivot embedding. networkx's layouts take seconds at 1,000 vertices."""
    n = len(distance)
    squares = distance[:, np.linspace(0, n - 1, min(n, _PIVOTS)).astype(int)] ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    axes, sizes, _ = np.linalg.svd(centred, full_matrices=False)
    points: Points = axes[:, :2] * np.sqrt(sizes[:2])
    points *= distance.max() / np.ptp(points)
    points += np.random.default_rng(0).normal(0, 0.05, points.shape)  # twins start on one spot
    inverse = np.divide(1, distance, out=np.zeros_like(distance), where=distance > 0)
    weight = inverse**2
    total = weight.sum(axis=1, keepdims=True)
    for _ in range(max(10, min(150, 30_000_000 // n**2))):
        push = inverse / np.maximum(cdist(points, points), 1e-6)
        points = (weight @ points + push.sum(axis=1, keepdims=True) * points - push @ points) / total
    points -= points.mean(axis=0)
    flat: Points = points @ np.linalg.svd(points, full_matrices=False)[2].T  # along its long side
    return flat


def cells_of(network: Network) -> Points:
    """Half the width and half the height that each vertex needs, with its name below it."""
    size = name_size(len(network))
    widths = [max(_NARROWEST_CELL, (likely_width(str(name)) + 0.6) * size) for name in network.vertices]
    return np.array([(width / 2, (_CELL_ABOVE_NAME + size) / 2) for width in widths])


def crowding(points: Points, cells: Points) -> tuple[NDArray[np.intp], Points]:
    """The pairs whose cells overlap, and by what factor each is too close."""
    pairs = KDTree(points / cells.max(axis=0)).query_pairs(2, p=np.inf, output_type="ndarray")
    apart = np.maximum(abs(points[pairs[:, 0]] - points[pairs[:, 1]]), 1e-6)
    factors = (cells[pairs].sum(axis=1) / apart).min(axis=1)
    return pairs[factors > 1], factors[factors > 1]


def pushed_apart(points: Points, cells: Points, tries: int, room: Points | None = None) -> Points:
    """Until no cells overlap, or the tries are spent. They stay within ``room`` on either side of the origin."""
    points = points.copy()
    for _ in range(tries):
        pairs, factors = crowding(points, cells)
        if not len(pairs):
            break
        shift = (points[pairs[:, 0]] - points[pairs[:, 1]]) * (1.04 * factors[:, None] - 1) / 2
        np.add.at(points, pairs[:, 0], shift)
        np.subtract.at(points, pairs[:, 1], shift)
        if room is not None:
            # Turned back, not stopped, or two vertices would meet in a corner and never part.
            points -= 1.1 * (points - points.clip(cells - room, room - cells))
    return points
