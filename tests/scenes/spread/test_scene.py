import random
from dataclasses import replace

import pytest

from tests.oracles import random_graph
from tss.gallery.building import from_graph
from tss.gallery.generators import generate
from tss.layout import placing
from tss.scenes.spread.scene import spread_scene


@pytest.mark.parametrize("seed", range(40))
def test_every_frame_shows_the_state_of_its_round(seed):
    rng = random.Random(seed)
    instance = from_graph(random_graph(rng, 12), latency=rng.choice([0, 2, None]))
    instance = placing.placed(replace(instance, own_thresholds={v: rng.randint(0, 3) for v in range(12)}))
    rounds = instance.problem().replay(rng.sample(range(12), 2))
    adjacency, looks, active = instance.network.adjacency, [{} for _ in range(12)], set()
    frames = spread_scene(instance, rounds)["frames"]
    for frame, reached in zip(frames, rounds, strict=True):
        carried = {(u, v) for v in reached for u in adjacency[v] if u in active and instance.thresholds[v]}
        assert set(frame["arrows"]) == carried
        active |= set(reached)
        for v, look in frame["looks"].items():
            looks[v].update(look)
        for v, look in enumerate(looks):
            assert ("state" in look) == (v in active)
            have = len(active & set(adjacency[v]))
            assert look["badge"] == ("" if v in active else f"{have}/{instance.thresholds[v]}")
    assert {v for v, look in frames[-1]["marks"].items() if look.get("missed")} == set(range(12)) - active


def test_a_neighbourhood_of_a_long_cascade_is_short():
    instance = replace(generate("path", 5000), latency=None)
    rounds = instance.problem().replay([0])
    scene = spread_scene(instance, rounds, part=placing.neighbourhood(instance.network, 2500))
    assert not placing.is_drawable(instance)
    assert len(scene["network"]["nodes"]) == placing.NEIGHBOURHOOD_SIZE
    assert len(scene["frames"]) == placing.NEIGHBOURHOOD_SIZE + 3
    assert scene["table"]["rows"][0]["cells"][:4] == ["2501", "1", "2500", "2500"]
