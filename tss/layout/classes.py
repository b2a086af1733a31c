"""A graph of a class's size, laid out to be read on a projector.

It fills a rectangle of the screen's shape, with room for every name. Groups of friends stand apart, and few edges cross
or run through a vertex.
"""

from dataclasses import dataclass

import networkx as nx
import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import shortest_path

from tss.layout.spacing import ASPECT, Points, by_distance, cells_of, crowding, pushed_apart
from tss.model.network import Network

Indices = NDArray[np.intp]

_FILLED = 0.43  # of the rectangle, by the vertices' cells: more makes names larger, and groups harder to tell apart
_EVENED = 0.6  # how far vertices move towards an even spread, which fills the corners
_LARGEST_OWN_SHAPE = 2100, 1350  # a drawing with no crossing is kept, if its names can still be read
_BETWEEN_GROUPS = 2.0  # the length of an edge between groups, where one inside a group has 1

# Then each vertex in turn moves to the cheapest of some free spots. Costs are in crossings.
_SWEEPS = 8
_WORK = 300_000  # sweeps × edges², which keeps a dense graph as quick as a sparse one
_SPOTS_DRAWN, _SPOTS_WEIGHED = 120, 20
_THROUGH_A_VERTEX = 4.0
_CLEARANCE = 27.0  # an edge nearer than this to a vertex seems to end there
_LENGTH_INSIDE, _LENGTH_BETWEEN = 0.6, 0.12  # for the square of an edge's length, in usual spacings
_NEAR_A_STRANGER, _NEAR_A_FRIEND = 7.0, 2.5


def class_layout(network: Network) -> Points:
    """Place a class's vertices by stress majorisation, with communities apart, and then undo crossings."""
    n, cells = len(network), cells_of(network)
    edges = np.array([(u, v) for u, around in enumerate(network.adjacency) for v in around if u < v])
    plain = by_distance(_distances(n, edges, np.ones(len(edges))))
    if len(edges) < 3 * n and len(network.components()) == 1 and not _has_crossing(plain, edges):
        points = _in_its_own_shape(plain, cells)
        if (np.ptp(points, axis=0) <= _LARGEST_OWN_SHAPE).all():
            return points
    group = _groups(n, edges)
    lengths = np.where(group[edges[:, 0]] == group[edges[:, 1]], 1, _BETWEEN_GROUPS)
    points, room = _filling(by_distance(_distances(n, edges, lengths)), cells)
    _Untangling(points, edges, cells, group, room).run(min(_SWEEPS, _WORK // len(edges) ** 2))
    return points


def _groups(n: int, edges: Indices) -> Indices:
    graph = nx.empty_graph(n)
    graph.add_edges_from(edges.tolist())
    group = np.zeros(n, np.intp)
    for number, members in enumerate(nx.community.louvain_communities(graph, resolution=0.8, seed=0)):
        group[list(members)] = number
    return group


def _distances(n: int, edges: Indices, lengths: Points) -> Points:
    """Whoever has no path to the others stands at the edge of the picture."""
    ends = edges.T.astype(np.int32)
    distance: Points = shortest_path(csr_array((lengths, tuple(ends)), shape=(n, n)), directed=False)
    return np.where(np.isinf(distance), distance[np.isfinite(distance)].max() + 1, distance)


def _in_its_own_shape(points: Points, cells: Points) -> Points:
    """A grid or a ring is only stretched."""
    width, height = np.ptp(points, axis=0)
    points = points * [min(1.5, max(1, ASPECT * height / width)), 1] * 2 * cells[0, 1]
    points = pushed_apart(points * min(1.5, crowding(points, cells)[1].max(initial=1)), cells, 200)
    return points * float(crowding(points, cells)[1].max(initial=1))


def _filling(points: Points, cells: Points) -> tuple[Points, Points]:
    """The points in a rectangle about the origin with no cells overlapping, and half its sides."""
    ranks = points.argsort(axis=0).argsort(axis=0) / (len(points) - 1)
    shares = (points - points.min(axis=0)) / np.ptp(points, axis=0)
    room = np.sqrt(cells.prod(axis=1).sum() / _FILLED * np.array([ASPECT, 1 / ASPECT]))
    points = (2 * (_EVENED * ranks + (1 - _EVENED) * shares) - 1) * (room - cells)
    while len(crowding(points := pushed_apart(points, cells, 100, room), cells)[0]):
        points, room = 1.05 * points, 1.05 * room
    return points, room


def _sides(starts: Points, ends: Points, points: Points) -> tuple[Points, Points]:
    """For each segment and point: how far the point lies to one side of it, and how far along it, as a share."""
    along, to = (ends - starts)[..., None, :], points - starts[..., None, :]
    squares = np.maximum(along[..., 0] ** 2 + along[..., 1] ** 2, 1e-9)
    aside = (along[..., 0] * to[..., 1] - along[..., 1] * to[..., 0]) / np.sqrt(squares)
    return aside, (along[..., 0] * to[..., 0] + along[..., 1] * to[..., 1]) / squares


def _has_crossing(points: Points, edges: Indices) -> bool:
    aside, _ = _sides(points[edges[:, 0]], points[edges[:, 1]], points)
    parts = aside[:, edges[:, 0]] * aside[:, edges[:, 1]] < 0
    return bool((parts & parts.T).any())


def _grazes(aside: Points, along: Points) -> NDArray[np.bool_]:
    return (abs(aside) < _CLEARANCE) & (along > 0.01) & (along < 0.99)


@dataclass
class _Untangling:
    points: Points
    """Moved in place."""
    edges: Indices
    cells: Points
    group: Indices
    room: Points

    def run(self, sweeps: int) -> None:
        random, n = np.random.default_rng(0), len(self.points)
        spacing = 2 * np.sqrt(self.room.prod() / n)
        for sweep in range(sweeps):
            for v in random.permutation(n):
                steps = random.normal(0, spacing * (1.2 - sweep / sweeps), (_SPOTS_DRAWN, 2))
                spots = self._free(v, self.points[v] + steps * random.uniform(0.2, 1.5, (_SPOTS_DRAWN, 1)))
                spots = np.vstack([self.points[v], spots[:_SPOTS_WEIGHED]])
                self.points[v] = spots[self._costs(v, spots, spacing).argmin()]

    def _free(self, v: int, spots: Points) -> Points:
        spots = spots.clip(self.cells[v] - self.room, self.room - self.cells[v])
        needs = self.cells + self.cells[v]
        meets = abs(spots[:, :1] - self.points[:, 0]) < needs[:, 0]
        meets &= abs(spots[:, 1:] - self.points[:, 1]) < needs[:, 1]
        meets[:, v] = False
        free: Points = spots[~meets.any(axis=1)]
        return free

    def _costs(self, v: int, spots: Points, spacing: float) -> Points:
        points, own = self.points, (self.edges == v).any(axis=1)
        around, (starts, ends) = self.edges[own].sum(axis=1) - v, self.edges[~own].T
        others = np.arange(len(points)) != v
        # Indices: of v's edges [spot, neighbour, vertex], and of the other edges [edge, spot or neighbour].
        own_aside, own_along = _sides(spots[:, None], points[around], points)
        spot_aside, spot_along = _sides(points[starts], points[ends], spots)
        neighbour_aside, _ = _sides(points[starts], points[ends], points[around])
        crossings = own_aside[..., starts] * own_aside[..., ends] < 0
        crossings &= spot_aside.T[:, None] * neighbour_aside.T < 0
        through = (_grazes(own_aside, own_along) & others).sum(axis=(1, 2)) + _grazes(spot_aside, spot_along).sum(
            axis=0
        )
        squares = ((spots[:, None] - points) ** 2).sum(axis=2) / spacing**2
        friends = self.group == self.group[v]
        costs: Points = (
            crossings.sum(axis=(1, 2))
            + _THROUGH_A_VERTEX * through
            + squares[:, around] @ np.where(friends[around], _LENGTH_INSIDE, _LENGTH_BETWEEN)
            + np.exp(-squares) @ (others * np.where(friends, _NEAR_A_FRIEND, _NEAR_A_STRANGER))
        )
        return costs
