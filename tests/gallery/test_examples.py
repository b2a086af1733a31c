from dataclasses import replace

import networkx as nx
import pytest

from tss.gallery import EXAMPLES
from tss.gallery.generators import FAMILIES, generate
from tss.model.errors import InputError
from tss.solvers.control import Control
from tss.solvers.entry import solve_instance


def graph_of(instance):
    graph = nx.empty_graph(len(instance.names))
    graph.add_edges_from(instance.edges)
    return graph


@pytest.mark.parametrize(
    ("key", "changes", "optimum"),
    [
        ("worked-example", {}, 2),
        ("paper-path", {"latency": 2}, 1),
        ("karate", {"latency": 1}, 9),
        ("karate", {}, 5),
        ("karate", {"latency": 3}, 5),
        ("dominating-set", {}, 3),
        ("distance-domination", {}, 3),
        ("percolation", {}, 5),
    ],
)
def test_the_figures_in_the_descriptions_hold(key, changes, optimum):
    solution = solve_instance(Control(), replace(EXAMPLES[key].instance(), **changes))
    assert (solution.status, solution.value) == ("optimal", optimum)


@pytest.mark.parametrize("key", EXAMPLES)
def test_every_example_is_proved_as_it_opens(key):
    assert solve_instance(Control(time_limit=600), EXAMPLES[key].instance()).status == "optimal"


def test_the_vertex_cover_example_covers_every_edge():
    instance = EXAMPLES["vertex-cover"].instance()
    seeds = set(solve_instance(Control(), instance).seeds)
    assert all(seeds & set(edge) for edge in instance.edges)


@pytest.mark.parametrize("key", FAMILIES)
def test_a_generator_gives_the_size_asked_for_and_repeats(key):
    for size in (FAMILIES[key].smallest, 7, 30):
        instance = generate(key, size, 3)
        assert instance.names == tuple(str(v + 1) for v in range(size))
        assert instance == generate(key, size, 3)
    assert (generate(key, 30, 3) != generate(key, 30, 4)) == FAMILIES[key].is_random
    with pytest.raises(InputError, match="choose from"):
        generate(key, 10**6)


def test_generated_graphs_belong_to_their_families():
    assert nx.is_isomorphic(graph_of(generate("grid", 20)), nx.grid_2d_graph(4, 5))
    for seed in range(5):
        assert nx.is_tree(graph_of(generate("tree", 20, seed)))
        cograph = nx.isomorphism.GraphMatcher(graph_of(generate("cograph", 12, seed)), nx.path_graph(4))
        assert not cograph.subgraph_is_isomorphic()
        parts = nx.complement(graph_of(generate("multipartite", 12, seed)))
        assert all(nx.density(parts.subgraph(part)) == 1 or len(part) == 1 for part in nx.connected_components(parts))
