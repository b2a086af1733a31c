"""Where vertices go on the canvas: trees in layers, other graphs by graph distance."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import shortest_path
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from tss.model.instance import Instance, Point
from tss.model.network import Network
from tss.solvers.rooting import NO_PARENT, root_forest

MAX_DRAWN_VERTICES = 2000
MAX_DRAWN_EDGES = 10_000
NEIGHBOURHOOD_SIZE = 60

_GAP = 84.0
_CLEARANCE = 62.0  # a circle, its name and its badge
_ASPECT = 1.6
_PIVOTS = 30

Points = NDArray[np.float64]


def is_drawable(instance: Instance) -> bool:
    return len(instance.names) <= MAX_DRAWN_VERTICES and len(instance.edges) <= MAX_DRAWN_EDGES


def placed(instance: Instance) -> Instance:
    """Give a position to each vertex that has none, and leave the others where they are."""
    missing = [v for v in range(len(instance.names)) if v not in instance.positions]
    if not missing or not is_drawable(instance):
        return instance
    fresh = layout(instance.network.induced(missing), None if instance.positions else instance.root)
    left = max((x + 2 * _GAP for x, _ in instance.positions.values()), default=0.0)
    top = min((y for _, y in instance.positions.values()), default=0.0)
    added = {v: (fresh[i][0] + left, fresh[i][1] + top) for i, v in enumerate(missing)}
    return replace(instance, positions={**instance.positions, **added})


def tidied(instance: Instance) -> Instance:
    return placed(replace(instance, positions={}))


def rescaled(instance: Instance) -> Instance:
    """Bring another program's coordinates to the size of our circles, where they are far from it."""
    if len(instance.positions) < 2 or not is_drawable(instance):
        return instance
    points = np.array(list(instance.positions.values()))
    nearest = float(np.median(KDTree(points).query(points, k=2)[0][:, 1]))
    if not 1e-9 < nearest < 1e9:
        return replace(instance, positions={})
    if _CLEARANCE / 2 <= nearest <= 8 * _GAP:
        return instance
    scaled = _as_points((points - points.min(axis=0)) * _CLEARANCE / nearest)
    return replace(instance, positions=dict(zip(instance.positions, scaled, strict=True)))


def neighbourhood(network: Network, centre: int) -> dict[int, Point]:
    """The vertices nearest to ``centre``, laid out."""
    kept = [centre]
    for v in kept:
        room = NEIGHBOURHOOD_SIZE - len(kept)
        kept += [u for u in network.adjacency[v][: 2 * NEIGHBOURHOOD_SIZE] if u not in kept][:room]
    return dict(zip(kept, layout(network.induced(kept), 0), strict=True))


def layout(network: Network, root: int | None = None) -> list[Point]:
    """The same network always gets the same picture."""
    components = [sorted(component) for component in network.components()]
    components.sort(key=len, reverse=True)
    pictures = []
    for component in components:
        part = network.induced(component)
        if part.edge_count < len(part):
            pictures.append(_layers(part, component.index(root) if root in component else 0))
        else:
            pictures.append(_by_distance(part))
    points = np.zeros((len(network), 2))
    for component, picture in zip(components, _packed(pictures), strict=True):
        points[component] = picture
    return _as_points(points)


def _as_points(points: Points) -> list[Point]:
    return [(x, y) for x, y in points.round(1).tolist()]


def _name_room(network: Network) -> float:
    """The width that most names need."""
    return 8.0 * min(16.0, float(np.percentile([len(str(name)) for name in network.vertices], 80)))


def _layers(tree: Network, root: int) -> Points:
    rooting = root_forest(tree, root)
    leaves, depth, start = [0] * len(tree), [0] * len(tree), [0] * len(tree)
    for v in reversed(rooting.order):
        leaves[v] = leaves[v] or 1
        if rooting.parent[v] != NO_PARENT:
            leaves[rooting.parent[v]] += leaves[v]
    taken = [0] * len(tree)
    for v in rooting.order[1:]:
        parent = rooting.parent[v]
        depth[v], start[v] = depth[parent] + 1, start[parent] + taken[parent]
        taken[parent] += leaves[v]
    slot = max(_GAP, _name_room(tree) + 12)
    drop = min(4 * _GAP, max(_GAP, leaves[root] * slot / (_ASPECT * 1.3 * max(1, *depth))))
    return np.column_stack([(np.array(start) + np.array(leaves) / 2) * slot, np.array(depth) * drop])


def _by_distance(network: Network) -> Points:
    """Stress majorisation from a pivot embedding. networkx's layouts take seconds at 1,000 vertices."""
    n = len(network)
    starts, ends = network.csr
    distance = shortest_path(csr_array((np.ones(len(ends)), ends, starts), shape=(n, n)), unweighted=True)
    squares = distance[:, np.linspace(0, n - 1, min(n, _PIVOTS)).astype(int)] ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    axes, sizes, _ = np.linalg.svd(centred, full_matrices=False)
    points = axes[:, :2] * np.sqrt(sizes[:2])
    points *= distance.max() / np.ptp(points)
    points += np.random.default_rng(0).normal(0, 0.05, points.shape)  # twins start on one spot
    inverse = np.divide(1, distance, out=np.zeros_like(distance), where=distance > 0)
    weight = inverse**2
    total = weight.sum(axis=1, keepdims=True)
    for _ in range(max(10, min(150, 30_000_000 // n**2))):
        push = inverse / np.maximum(cdist(points, points), 1e-6)
        points = (weight @ points + push.sum(axis=1, keepdims=True) * points - push @ points) / total
    points -= points.mean(axis=0)
    points = points @ np.linalg.svd(points, full_matrices=False)[2].T  # the long side lies flat
    clearance = max(_CLEARANCE, 0.8 * _name_room(network))
    return _spaced(points * 1.6 * clearance * [1.15, 0.95], clearance)


def _spaced(points: Points, clearance: float) -> Points:
    """Push apart the vertices that would overlap."""
    for _ in range(60):
        pairs = KDTree(points).query_pairs(0.97 * clearance, output_type="ndarray")
        if not len(pairs):
            break
        apart = points[pairs[:, 0]] - points[pairs[:, 1]]
        length = np.maximum(np.linalg.norm(apart, axis=1, keepdims=True), 1e-6)
        shift = apart / length * (clearance - length) / 2
        np.add.at(points, pairs[:, 0], shift)
        np.subtract.at(points, pairs[:, 1], shift)
    return points


def _packed(pictures: Sequence[Points]) -> list[Points]:
    """Components side by side, in rows about as wide as a screen's shape asks for."""
    sizes = [np.ptp(picture, axis=0) + _GAP for picture in pictures]
    row_width = math.sqrt(_ASPECT * sum(width * height for width, height in sizes))
    row_width = max(row_width, 1.3 * max((width for width, _ in sizes), default=0))
    x = y = row_height = 0.0
    moved = []
    for picture, (width, height) in zip(pictures, sizes, strict=True):
        if x + width > row_width:
            x, y, row_height = 0.0, y + row_height, 0.0
        moved.append(picture - picture.min(axis=0) + [x, y])
        x, row_height = x + width, max(row_height, height)
    return moved
