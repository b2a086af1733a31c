"""Where vertices go on the canvas: trees in layers, a class to fill the screen, other graphs by graph distance."""

import math
from dataclasses import replace

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import shortest_path
from scipy.spatial import KDTree

from tss.layout.classes import class_layout
from tss.layout.names import CLASS_SIZES
from tss.layout.packing import packed_corners
from tss.layout.spacing import Points, by_distance, cells_of, pushed_apart
from tss.layout.trees import tidy_tree
from tss.model.instance import Instance, Point
from tss.model.network import Network
from tss.solvers.rooting import NO_PARENT, Rooting, root_forest

MAX_DRAWN_VERTICES = 2000
MAX_DRAWN_EDGES = 10_000
NEIGHBOURHOOD_SIZE = 60

_GAP = 84.0
_CLEARANCE = 62.0  # a circle, its name and its badge
_ASPECT = 1.6
_MOST_FILLED = 0.5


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
    """Place the vertices: trees in layers, the rest by stress majorisation. One network always gets one picture."""
    components = [sorted(component) for component in network.components()]
    components.sort(key=len, reverse=True)
    if len(network) in CLASS_SIZES and network.edge_count > len(network) - len(components):
        points = class_layout(network)
        return _as_points(points - points.min(axis=0))
    cells, pictures = cells_of(network), []
    for component in components:
        part = network.induced(component)
        if part.edge_count < len(part):
            pictures.append(_layers(part, component.index(root) if root in component else 0, cells[component]))
        else:
            pictures.append(_by_distance(part, cells[component]))
    points = np.zeros((len(network), 2))
    corners = packed_corners([complex(*np.ptp(picture, axis=0) + _GAP) for picture in pictures])
    for component, picture, corner in zip(components, pictures, corners, strict=True):
        points[component] = picture - picture.min(axis=0) + [corner.real, corner.imag]
    return _as_points(points)


def _as_points(points: Points) -> list[Point]:
    return [(x, y) for x, y in points.round(1).tolist()]


def _name_room(cells: Points) -> float:
    """The width that most vertices need."""
    return 2 * float(np.percentile(cells[:, 0], 80))


def _layers(tree: Network, root: int, cells: Points) -> Points:
    rooting = root_forest(tree, root)
    depth, slot = np.zeros(len(tree)), max(_GAP, _name_room(cells))
    for v in rooting.order[1:]:
        depth[v] = depth[rooting.parent[v]] + 1
    if len(tree) in CLASS_SIZES:
        children: dict[int, list[int]] = {v: [] for v in rooting.order}
        for v in rooting.order[1:]:
            children[rooting.parent[v]].append(v)
        across = np.array(tidy_tree(children, cells[:, 0].tolist()))
        across *= np.clip(_GAP * depth.max() / (np.ptp(across) + slot), 1, 2.5)  # a tall tree has room to spare
    else:
        across = _over_their_leaves(rooting) * slot
    drop = min(4 * _GAP, max(_GAP, (np.ptp(across) + slot) / (_ASPECT * 1.3 * max(1, depth.max()))))
    return np.column_stack([across, depth * drop])


def _over_their_leaves(rooting: Rooting) -> Points:
    """Each leaf has a column of its own."""
    leaves, start, taken = ([0] * len(rooting.order) for _ in range(3))
    for v in reversed(rooting.order):
        leaves[v] = leaves[v] or 1
        if rooting.parent[v] != NO_PARENT:
            leaves[rooting.parent[v]] += leaves[v]
    for v in rooting.order[1:]:
        parent = rooting.parent[v]
        start[v] = start[parent] + taken[parent]
        taken[parent] += leaves[v]
    return np.array([first + count / 2 for first, count in zip(start, leaves, strict=True)])


def _by_distance(network: Network, cells: Points) -> Points:
    n = len(network)
    starts, ends = network.csr
    distance = shortest_path(csr_array((np.ones(len(ends)), ends, starts), shape=(n, n)), unweighted=True)
    edge = 1.6 * max(_CLEARANCE, 0.8 * _name_room(cells))
    stretch = [1.15, 0.95] if n < CLASS_SIZES.stop else [1.5, 0.9]
    points = by_distance(distance) * edge * stretch
    if n >= CLASS_SIZES.stop:  # where all are a few steps apart, the ball is too small to hold them
        filled = cells.prod(axis=1).sum() / (math.pi * max(1, points.std(axis=0).prod()))
        points *= np.clip(math.sqrt(filled / _MOST_FILLED), 1, 3)
    return pushed_apart(points, cells, 60)
