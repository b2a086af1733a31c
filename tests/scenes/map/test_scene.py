import random
from dataclasses import replace

from tss.gallery import worked_example
from tss.gallery.generators import generate
from tss.scenes.map.bands import bands_of
from tss.scenes.map.scene import map_scene, whole_scene
from tss.scenes.map.types import NEVER
from tss.scenes.spread.curve import activation_curve


def path(n, latency):
    instance = replace(generate("path", n), rule="1", latency=latency)
    return instance, instance.problem().replay([0])


def test_the_map_holds_every_vertex_and_the_last_frame_names_those_missed():
    scene = map_scene(*path(5, 2), "", None)
    assert scene["map"]["rounds"] == [0, 1, 2, NEVER, NEVER] and scene["seeds"] == ["1"]
    assert scene["frames"][-1]["caption"] == "1 vertex turns active. 3 of 5 vertices active. Missed: 4 and 5."


def test_a_long_spread_takes_several_rounds_a_step_but_stops_where_asked():
    frames = map_scene(*path(2000, None), "", None, stops=[1003])["frames"]
    assert len(frames) < 410 and {0, 1003, 1999} <= {frame["round"] for frame in frames}
    assert frames[1]["caption"] == "5 vertices turn active in rounds 1 to 5. 6 of 2,000 vertices active."


def test_only_a_graph_past_the_drawing_limit_gets_a_map():
    assert "map" not in whole_scene(worked_example(), [])
    scene = whole_scene(generate("star", 2001), [])
    assert len(scene["map"]["places"]["x"]) == 2001 and scene["map"]["bands"] == scene["map"]["curve"]["lines"] == []


def test_the_bands_cover_each_round_once_in_colours_of_their_own():
    chance = random.Random(0)
    for count in range(1, 60):
        bands = bands_of([range(int(10 ** chance.uniform(0, 4))) for _ in range(count)])
        ends, shades = [band["last"] for band in bands], [band["shade"] for band in bands]
        assert len(bands) == min(6, count - 1) and [0, *ends][-1] == count - 1
        assert ends == sorted(set(ends)) and shades == sorted(set(shades))


def test_the_curve_counts_all_that_are_active_by_each_round():
    curve = activation_curve({"some": [[0], [1, 2], [3]], "none": []}, 36_692)
    assert curve["lines"] == [{"name": "some", "points": [(0, 1), (1, 3), (2, 4)]}]
    assert (curve["rounds"], curve["counts"]) == ([0, 1, 2], [0, 10_000, 20_000, 30_000, 36_692])
