import random
from dataclasses import replace
from itertools import combinations

import pytest

from tests.layout.classes import FIRST_NAMES, class_scene, surveyed
from tss.exports.composition import Composition
from tss.exports.fonts import width_of
from tss.exports.shapes import Box, Text
from tss.gallery.generators import generate

RNG = random.Random(0)
SCENES = {
    "a class": lambda: class_scene(surveyed(60)),
    "full names": lambda: class_scene(
        replace(surveyed(45), names=tuple(f"{name} Williamson"[:18] for name in FIRST_NAMES[:45]))
    ),
    "a huddle of the user's": lambda: class_scene(
        surveyed(60), {v: (RNG.gauss(0, 90), RNG.gauss(0, 60)) for v in range(60)}
    ),
    "a star": lambda: class_scene(replace(generate("star", 60), names=tuple(FIRST_NAMES[:60]))),
    "a year group": lambda: class_scene(
        replace(generate("barabasi-albert", 300), names=tuple(f"Pupil {v}" for v in range(300)))
    ),
}


def outline(shape):
    if isinstance(shape, Box):
        (x, y), (across, down) = shape.centre, shape.half
        return x - across, y - down, x + across, y + down
    width = width_of(shape.text, shape.size)
    left = shape.at[0] - width * {"left": 0, "center": 0.5, "right": 1}[shape.align]
    return left, shape.at[1] - 0.72 * shape.size, left + width, shape.at[1] + 0.18 * shape.size


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


@pytest.mark.parametrize("key", SCENES)
def test_a_picture_names_all_up_to_60_and_the_seeds_beyond_with_no_overlap(key):
    scene = SCENES[key]()
    (picture,) = Composition(scene, [0]).pictures()
    names = [shape for shape in picture.layers["names"] if isinstance(shape, Text) and shape.halo]
    everyone = [node["name"] for node in scene["network"]["nodes"]]
    assert {name.text for name in names} >= set(everyone if len(everyone) <= 60 else everyone[::3])
    assert min(name.size for name in names) >= 11
    boxes = list(map(outline, names))
    assert not any(overlap(*pair) for pair in combinations(boxes, 2))
    covered = [
        outline(shape) for shape in picture.layers["vertices"] + picture.layers["names"] if isinstance(shape, Box)
    ]
    assert not any(overlap(name, other) for name in boxes for other in covered)
    assert all(left >= 0 and right <= picture.width for left, _, right, _ in boxes)
