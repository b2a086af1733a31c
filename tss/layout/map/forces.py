"""A connected graph laid out by forces: edges pull, all vertices push, and a crowd makes room for itself.

A coarse copy of the graph is laid out first and then refined, which is what unfolds a long path or a grid.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.random import Generator
from scipy.sparse import csr_array, triu
from scipy.sparse.csgraph import shortest_path

from tss.layout.map.groups import Groups, coarsened, communities
from tss.layout.map.mesh import Footprints, Mesh, Points

# Lengths are in cells of the mesh, or in radii: the points' root mean square distance from their middle.
_STEPS = 80  # on each copy; more cost time and change little
_COARSEST = 12  # vertices
_LARGEST_RADIUS = 48  # cells; a finer mesh separates more dots, at the square of the cost
_MESH_WIDTH = 4.2  # radii; a wider mesh lets outliers shrink the rest
_TIES_BETWEEN = 0.006  # what all ties between communities weigh, against those within; more gives a hairball
_MOST_TIES_BETWEEN = 0.5  # of all edges; so weak a split is found in random graphs too, and is not worth showing
_SMALL_WORLD = 1.5  # times log₂ n: the most steps from one vertex to the rest
_EVEN_DEGREES = 0.5  # their standard deviation, against their mean
_SPRING_LENGTH = 3.0  # cells, beyond which an edge pulls no harder, so that few ties let groups drift apart
_PUSH_RANGE = 0.3  # radii, beyond which the push fades
_LEAST_PUSH = 0.003  # with none, paths and trees stretch to a line; with much, they fill a disc
_FILL = 0.35  # the share of the picture that dots cover when packed; more hides the gaps between communities
_CROWD_RANGE, _CROWD_PUSH = 0.12, 1.2  # radii; cells a step
_SAME_SPOT = 0.3  # of the distance between packed dots
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
_MOMENTUM, _STRIDE, _TOP_SPEED = 0.8, 0.6, 3.0


def by_forces(adjacency: csr_array, random: Generator, goes_on: Callable[[float], bool]) -> Points:
    """Place a connected graph by multilevel forces.

    ``goes_on`` hears the share of the work that is done. Once it says no, the result is rough, but whole.
    """
    n, degree = adjacency.shape[0], adjacency.sum(axis=1)
    is_small_world = shortest_path(adjacency, unweighted=True, indices=0).max() <= _SMALL_WORLD * math.log2(n)
    # A grid or a ring has a shape of its own, which cutting it into communities would tear.
    is_lattice = not is_small_world and degree.std() < _EVEN_DEGREES * degree.mean()
    copies, parents = [_springs(adjacency, np.zeros(n, int) if is_lattice else communities(adjacency, random))], []
    while copies[-1].shape[0] > _COARSEST:
        groups, coarse = coarsened(copies[-1], random)
        parents.append(groups)
        copies.append(coarse)
    # A step costs about as much for the mesh as for the edges, so the small copies are far from free.
    costs = [math.sqrt(copy.shape[0]) for copy in copies]
    done, points = 0.0, _noise(copies[-1].shape[0], random)
    for level in reversed(range(len(copies))):
        if level < len(parents):
            points = points[parents[level]] + 0.3 * _noise(len(parents[level]), random)
        if len(points) > 1:
            motion = _Motion(copies[level], points)
            for step in range(_STEPS):
                if not goes_on((done + costs[level] * step / _STEPS) / sum(costs)):
                    break
                motion.step()
            points = motion.points
        done += costs[level]
    return _unstacked(_magnified(points) if is_small_world else points)


def _springs(adjacency: csr_array, community: Groups) -> csr_array:
    """A hub's many edges pull no harder than a leaf's one, and edges between communities pull little."""
    edge, degree = adjacency.tocoo(), adjacency.sum(axis=1)
    between = community[edge.row] != community[edge.col]
    strength = 1 / degree[edge.row] + 1 / degree[edge.col]
    if _TIES_BETWEEN < between.mean() < _MOST_TIES_BETWEEN:
        strength[between] *= _TIES_BETWEEN / between.mean()
    return csr_array((strength, (edge.row, edge.col)), shape=adjacency.shape)


def _magnified(points: Points) -> Points:
    """Halfway to an even density from the middle out, so that a thin fringe does not take the room of the core."""
    centred = points - points.mean()
    distance = np.maximum(np.abs(centred), 1e-6)
    steps = np.linspace(0, 1, 5)
    even = np.interp(distance, [0, *np.quantile(distance, steps[1:] ** 2)], steps) * math.sqrt(2) * centred.std()
    magnified: Points = centred * (1 + even / distance) / 2
    return magnified


def _unstacked(points: Points) -> Points:
    """The mesh cannot part points that share a spot, as the leaves of a hub do. They open out as a sunflower."""
    pitch = points.std() * math.sqrt(_FILL * math.tau / len(points))
    spots = np.round(points / (_SAME_SPOT * pitch))
    order = np.argsort(spots, kind="stable")
    rank = np.arange(len(points)) - np.searchsorted(spots[order], spots[order])
    points[order] += 0.4 * pitch * np.sqrt(rank) * np.exp(1j * _GOLDEN_ANGLE * rank)
    return points


def _noise(count: int, random: Generator) -> Points:
    return random.standard_normal(2 * count, np.float32).view(np.complex64)


class _Motion:
    def __init__(self, springs: csr_array, points: Points) -> None:
        self.points, self._velocity = points, np.zeros_like(points)
        self._radius = radius = min(_LARGEST_RADIUS, 5 + 0.45 * math.sqrt(len(points)))
        self._mesh = mesh = Mesh(int(_MESH_WIDTH * radius))
        near = 1 / (mesh.squares + 0.5)
        self._push = mesh.law(near / np.sqrt(1 + mesh.squares / (_PUSH_RANGE * radius) ** 2))
        self._crowding = mesh.law(near * np.exp(-mesh.squares / (_CROWD_RANGE * radius) ** 2) / math.tau)
        self._full_cell = max(1, len(points) / (_FILL * math.tau * radius**2))
        self._springs = triu(springs, format="csr").astype(np.float32)
        self._strength = self._springs.data.copy()
        self._ends = [end.astype(np.intp) for end in self._springs.tocoo().coords]

    def step(self) -> None:
        mesh, springs, points = self._mesh, self._springs, self.points
        points -= points.mean()
        points *= self._radius / points.std()
        points /= np.maximum(1, np.abs(points) / mesh.reach)

        span = points[self._ends[0]] - points[self._ends[1]]
        springs.data[:] = self._strength / np.sqrt(1 + (span.real**2 + span.imag**2) / _SPRING_LENGTH**2)
        columns = np.column_stack([points.real, points.imag, np.ones_like(points.real)])
        x, y, stiffness = (springs @ columns + springs.T @ columns).T
        pull = x + 1j * y - stiffness * points

        footprints = Footprints(mesh, points)
        weights = footprints.weights()
        push = footprints.felt(mesh.field(weights, self._push))
        crowding = footprints.felt(mesh.field(np.maximum(0, weights / self._full_cell - 1), self._crowding))
        # Just strong enough to hold the picture at its size, whether the graph is sparse or dense.
        balance = -(points.conj() * pull).real.sum() / (points.conj() * push).real.sum()
        push *= max(balance, _LEAST_PUSH * stiffness.mean() * self._radius**2 / len(points))

        self._velocity *= _MOMENTUM
        self._velocity += _STRIDE * (pull + push) / (stiffness + 0.1 * stiffness.mean()) + _CROWD_PUSH * crowding
        self._velocity /= np.maximum(1, np.abs(self._velocity) / _TOP_SPEED)
        points += self._velocity
