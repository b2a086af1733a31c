from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform

from tests.layout.classes import FIRST_NAMES, surveyed
from tss.gallery import EXAMPLES, worked_example
from tss.gallery.building import from_graph
from tss.gallery.generators import FAMILIES, generate
from tss.layout import placing
from tss.layout.spacing import cells_of, crowding
from tss.model.instance import Instance

DIAMETER = 36
INSTANCES = {
    **{key: example.instance() for key, example in EXAMPLES.items()},
    **{key: generate(key, 60) for key in FAMILIES},
    "no edges": from_graph(nx.empty_graph(9)),
    "clique": from_graph(nx.complete_graph(12)),
    "triangle": from_graph(nx.complete_graph(3)),
}


@pytest.mark.parametrize("key", INSTANCES)
def test_no_two_circles_overlap(key):
    assert pdist(list(placing.tidied(INSTANCES[key]).positions.values())).min() > DIAMETER


def test_a_tree_hangs_in_layers_from_its_root():
    instance = placing.tidied(replace(worked_example(), root=3))
    depth = nx.shortest_path_length(nx.Graph(instance.edges), 3)
    heights = sorted({y for _, y in instance.positions.values()})
    assert {v: heights.index(y) for v, (_, y) in instance.positions.items()} == depth


def test_placing_moves_no_vertex_that_has_a_place():
    instance = placing.placed(replace(worked_example(), positions={0: (5.0, 7.0)}))
    assert instance.positions[0] == (5.0, 7.0)
    assert len(instance.positions) == 12
    assert placing.placed(Instance()) == Instance()


def test_coordinates_of_another_scale_keep_their_shape():
    tiny = replace(generate("path", 3), positions={0: (0.0, 0.0), 1: (0.01, 0.0), 2: (0.01, 0.01)})
    assert placing.rescaled(tiny).positions == {0: (0, 0), 1: (62, 0), 2: (62, 62)}
    assert placing.rescaled(replace(tiny, positions=dict.fromkeys(range(3), (0.0, 0.0)))).positions == {}


@pytest.mark.parametrize("count", [25, 60])
def test_a_class_fills_a_screen_with_its_groups_apart(count):
    instance = surveyed(count, seed=count)
    points = np.array(placing.layout(instance.network))
    width, height = np.ptp(points, axis=0)
    assert 1.5 < width / height < 2
    assert not len(crowding(points, 0.995 * cells_of(instance.network))[0])
    nearest = squareform(pdist(points)).argsort(axis=1)[:, 1]
    assert np.mean(nearest // 10 == np.arange(count) // 10) > 0.8


def test_a_tree_of_a_class_leaves_room_for_each_name_and_crosses_no_edge():
    tree = replace(generate("tree", 60), names=tuple(FIRST_NAMES[:60]))
    points = np.array(placing.layout(tree.network))
    assert not len(crowding(points, 0.995 * cells_of(tree.network))[0])
    lines = [sorted(points[list(edge)].tolist(), key=lambda point: point[1]) for edge in tree.edges]
    assert all((a[0] - c[0]) * (b[0] - d[0]) >= 0 for (a, b), (c, d) in combinations(lines, 2) if a[1] == c[1])
