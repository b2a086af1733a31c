import random
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import pytest

from tests.oracles import random_graph
from tss.analysis.clusters import blocking_clusters
from tss.gallery.building import from_graph, from_walks
from tss.scenes.map.scene import whole_scene

PATH_AND_CLIQUE = from_walks("a b c x y z", "a-b-c-x-y-z-x", rule="fraction:2/5")


def clusters(instance, seeds):
    return blocking_clusters(instance, instance.problem().replay(seeds))


@pytest.mark.parametrize("seed", range(40))
def test_the_clusters_are_all_that_the_textbooks_theorem_names(seed):
    rng = random.Random(seed)
    graph, q = random_graph(rng, 8), Fraction(rng.randint(1, 6), 6)
    seeds = {0, *(v for v in graph if not graph.degree(v))}

    def density(members):
        return min(Fraction(len(set(graph[v]) & set(members)), graph.degree(v)) for v in members)

    others = sorted(set(graph) - seeds)
    dense = [some for size in range(1, 8) for some in combinations(others, size) if density(some) > 1 - q]
    found = clusters(from_graph(graph, rule=f"fraction:{q}"), seeds)
    assert sorted(v for cluster in found for v in cluster.members) == sorted(set().union(*dense))
    assert all(cluster.density == density(cluster.members) > 1 - q for cluster in found)


def test_the_last_frame_outlines_the_cluster_and_gives_its_density():
    scene = whole_scene(PATH_AND_CLIQUE, PATH_AND_CLIQUE.problem().replay([0]))
    outlined = [{v for v, look in frame["marks"].items() if look.get("region")} for frame in scene["frames"]]
    assert outlined == [set(), set(), {3, 4, 5}]
    assert "a cluster of density 2/3" in scene["frames"][-1]["caption"]
    assert scene["legend"][-1]["text"] == "cluster"


@pytest.mark.parametrize(
    ("changes", "blocked"),
    [
        ({"latency": 1}, False),  # cut short
        ({"latency": 2}, True),  # it ends on its own in the last round
        ({"rule": "majority"}, True),
        ({"rule": "2"}, False),
        ({"own_thresholds": {3: 9}}, False),
        ({"required": frozenset({1})}, False),
        ({"at_least": 3}, False),
        ({"at_least": 4}, True),
        ({"goal": "most-active", "budget": 1, "required": frozenset()}, True),
        ({"given": frozenset({4})}, False),
    ],
)
def test_only_a_stall_that_the_share_explains_has_a_cluster(changes, blocked):
    assert bool(clusters(replace(PATH_AND_CLIQUE, **changes), [0])) == blocked
