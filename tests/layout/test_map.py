from math import inf

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import KDTree

from tss.layout.map import dots
from tss.layout.map.dots import place_dots
from tss.model.instance import Instance, simple_edges
from tss.solvers.control import Control


def instance_of(graph):
    graph = nx.convert_node_labels_to_integers(graph)
    return Instance(tuple(map(str, graph)), simple_edges(graph.edges))


def points_of(graph, control=None):
    places = place_dots(control or Control(inf), instance_of(graph))
    return np.column_stack([places["x"], places["y"]])


def nearest_others(points, count=1):
    return KDTree(points).query(points, k=range(2, count + 2))


def test_communities_lie_apart():
    points = points_of(nx.planted_partition_graph(6, 100, 0.12, 0.008, seed=1))
    assert (nearest_others(points, 5)[1] // 100 == np.arange(600)[:, None] // 100).mean() > 0.95


@pytest.mark.parametrize("graph", [nx.path_graph(1500), nx.cycle_graph(1500), nx.grid_2d_graph(40, 40)], ids=str)
def test_a_path_or_a_grid_is_unfolded_and_not_torn(graph):
    points, (u, v) = points_of(graph), np.array(instance_of(graph).edges).T
    width, height = np.ptp(points, axis=0)
    assert width / 3 < height < width
    assert np.linalg.norm(points[u] - points[v], axis=1).max() < 0.06 * width
    assert np.mean([(min(pair), max(pair)) in set(zip(u, v, strict=True)) for pair in _nearest_pairs(points)]) > 0.9


def _nearest_pairs(points):
    return list(enumerate(nearest_others(points)[1][:, 0]))[::20]


def hubs_with_leaves():
    graph = nx.complete_graph(5)
    graph.add_edges_from((leaf % 5, leaf) for leaf in range(5, 1500))
    return graph


@pytest.mark.parametrize(
    "graph",
    [nx.star_graph(1500), nx.balanced_tree(3, 6), nx.empty_graph(1500), nx.complete_graph(150), hubs_with_leaves()],
    ids=str,
)
def test_every_vertex_gets_a_dot_of_its_own(graph):
    points = points_of(graph)
    even = np.sqrt(np.prod(np.ptp(points, axis=0)) / len(points))
    assert points.min() >= 0 and np.quantile(nearest_others(points)[0], 0.1) > even / 20


@pytest.mark.parametrize("largest", [40, 600])
def test_components_do_not_overlap(largest):
    parts = [nx.wheel_graph(largest), *map(nx.cycle_graph, range(3, 13)), *map(nx.path_graph, [1, 2, 5, 9] * 15)]
    graph = nx.disjoint_union_all(parts)
    points = points_of(graph)
    for component in map(list, nx.connected_components(graph)):
        inside = (points >= points[component].min(axis=0)) & (points <= points[component].max(axis=0))
        assert inside.all(axis=1).sum() == len(component)
    assert 1 < np.divide(*np.ptp(points, axis=0)) < 2.6


def test_the_map_is_always_the_same_reports_its_progress_and_is_whole_when_stopped(monkeypatch):
    monkeypatch.setattr(dots, "MOST_LINKS", 100)
    instance, heard = instance_of(nx.barabasi_albert_graph(300, 2, seed=1)), []
    places = place_dots(Control(inf, on_progress=lambda progress: heard.append(progress.fraction)), instance)
    assert places == place_dots(Control(inf), instance)
    assert heard == sorted(heard) and heard[0] < 0.2 and 0.95 < heard[-1] <= 1
    assert len(set(zip(places["links"][::2], places["links"][1::2], strict=True)) & set(instance.edges)) == 100
    stopped = place_dots(Control(0), instance)
    assert len(set(zip(stopped["x"], stopped["y"], strict=True))) > 290
