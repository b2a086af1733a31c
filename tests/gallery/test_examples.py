from dataclasses import replace
from statistics import mean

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


def test_parameters_shape_the_graph():
    assert len(generate("complete", 9).edges) == len(generate("erdos-renyi", 9, density=1).edges) == 36
    assert generate("erdos-renyi", 9, density=0).edges == generate("erdos-renyi", 9, density=1e-20).edges == ()
    assert len(generate("erdos-renyi", 200, density=0.3).edges) == pytest.approx(0.3 * 19_900, rel=0.05)
    assert len(generate("barabasi-albert", 30, edges=3).edges) == 3 * 27
    lattice = generate("small-world", 30, neighbours=6, rewiring=0)
    assert nx.utils.graphs_equal(graph_of(lattice), nx.circulant_graph(30, [1, 2, 3]))
    assert lattice.title == "Ring lattice (small-world), 30 vertices, neighbours 6, rewiring 0"


@pytest.mark.parametrize(
    ("key", "size", "chosen", "cause"),
    [
        ("small-world", 20, {"neighbours": 3}, "an even number from 2 to 18"),
        ("small-world", 20, {"neighbours": 20}, "an even number from 2 to 18"),
        ("small-world", 630, {"neighbours": 628}, "from 2 to 100"),
        ("small-world", 20, {"rewiring": 1.5}, "from 0 to 1"),
        ("barabasi-albert", 5, {"edges": 5}, "a whole number from 1 to 4"),
        ("erdos-renyi", 20_000, {"density": 0.5}, "about 99,995,000 edges"),
    ],
)
def test_a_parameter_out_of_range_is_refused(key, size, chosen, cause):
    with pytest.raises(InputError, match=cause):
        generate(key, size, **chosen)


def rounds_and_reach(instance, threshold):
    seeds = instance.network.indices_of(EXAMPLES["ring"].seeds, "as seeds")
    rounds = replace(instance, rule=str(threshold), latency=None).problem().replay(seeds)
    return len(rounds) - 1, sum(map(len, rounds))


def test_long_ties_speed_up_one_spread_and_stall_the_other():
    ring, rewired = EXAMPLES["ring"].instance(), EXAMPLES["ring-rewired"].instance()
    assert EXAMPLES["ring-rewired"].seeds == EXAMPLES["ring"].seeds
    assert (len(set(rewired.edges) - set(ring.edges)), len(ring.edges), rewired.positions) == (8, 80, ring.positions)
    assert (rounds_and_reach(ring, 1), rounds_and_reach(rewired, 1)) == ((10, 40), (6, 40))
    assert (rounds_and_reach(ring, 2), rounds_and_reach(rewired, 2)[1]) == ((19, 40), 12)
    others = [generate("small-world", 40, seed, rewiring=0.1) for seed in range(200)]
    assert round(mean(rounds_and_reach(other, 1)[0] for other in others)) == 6
    assert 10 < mean(rounds_and_reach(other, 2)[1] for other in others) < 16
