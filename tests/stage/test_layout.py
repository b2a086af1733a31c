from dataclasses import replace

import networkx as nx
import pytest
from scipy.spatial.distance import pdist

from tss.gallery import EXAMPLES, worked_example
from tss.gallery.building import from_graph
from tss.gallery.generators import FAMILIES, generate
from tss.model.instance import Instance
from tss.stage import layout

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
    assert pdist(list(layout.tidied(INSTANCES[key]).positions.values())).min() > DIAMETER


def test_a_tree_hangs_in_layers_from_its_root():
    instance = layout.tidied(replace(worked_example(), root=3))
    depth = nx.shortest_path_length(nx.Graph(instance.edges), 3)
    heights = sorted({y for _, y in instance.positions.values()})
    assert {v: heights.index(y) for v, (_, y) in instance.positions.items()} == depth


def test_placing_moves_no_vertex_that_has_a_place():
    instance = layout.placed(replace(worked_example(), positions={0: (5.0, 7.0)}))
    assert instance.positions[0] == (5.0, 7.0)
    assert len(instance.positions) == 12
    assert layout.placed(Instance()) == Instance()


def test_coordinates_of_another_scale_keep_their_shape():
    tiny = replace(generate("path", 3), positions={0: (0.0, 0.0), 1: (0.01, 0.0), 2: (0.01, 0.01)})
    assert layout.rescaled(tiny).positions == {0: (0, 0), 1: (62, 0), 2: (62, 62)}
    assert layout.rescaled(replace(tiny, positions=dict.fromkeys(range(3), (0.0, 0.0)))).positions == {}
