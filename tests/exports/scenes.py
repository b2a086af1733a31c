from dataclasses import replace
from itertools import pairwise

from tss.exports import FORMATS
from tss.gallery import worked_example
from tss.layout.placing import placed
from tss.model.instance import Instance
from tss.scenes.spread.scene import spread_scene
from tss.solvers import tree
from tss.solvers.control import Control
from tss.stage.scene import BARRED_LEGEND, GIVEN_LEGEND

ODD_NAMES = (
    "<b>x</b>", "$a_1$", "100% \\ {~^}", "[a", "*b", "Zoë Łącki", "中文 Жук", 'Việt "q"', "a--b|c#&", "=1+1",
    "</script><!--", "\x00\x1b\u202e😀",
)  # fmt: skip


def export(name, scene, index=0):
    return FORMATS[name].write(Control(600), scene, index)


def worked_scene(names=None, title="The worked example"):
    instance = placed(worked_example())
    instance = replace(instance, names=names or instance.names)
    problem = instance.problem()
    rounds = problem.replay(tree.solve(problem, Control(), instance.root).seeds)
    return spread_scene(instance, rounds, title, tree.trace(problem, instance.root))


def path_scene(names):
    """The spread runs from one end to the other, a vertex a round."""
    n = len(names)
    positions = {v: (84.0 * (v % 50), 84.0 * (v // 50)) for v in range(n)}
    instance = Instance(tuple(names), tuple(pairwise(range(n))), rule="1", positions=positions)
    return spread_scene(instance, instance.problem().replay(range(n)[:1]))


def every_look_scene():
    """What the pages on the algorithms draw, besides the spread."""
    scene = worked_scene()
    looks = [{"ring": "focus"}, {"ring": "mark"}, {"added": True}, {"hue": 2}, {"faint": True}, {"missed": True}]
    looks += [{"given": True}, {"barred": True}]
    frames = [
        {"label": "Step 1", "looks": dict(enumerate(looks)), "built": [(0, 6)], "arrows": [(6, 1)]},
        {
            "marks": {0: {"badge": "∞"}},
            "marked_edges": [(2, 6)],
            "restarts": True,
            "built": [(2, 6)],
            "cells": {0: {1: "changed"}},
        },
        {
            "caption": "η, ρ and ⊕ act on A′.",
            "looks": {0: {"ring": "", "region": 1}, 6: {"region": 1}, 3: {"region": 12, "tint": 7}},
        },
    ]
    legend = [{"text": "label 2", "look": {"hue": 2, "badge": "2"}}, {"text": "new edge", "line": "marked"}]
    legend.append({"text": "region 1", "look": {"region": 1}})
    scene["network"]["headings"] = [{"text": "Above", "x": 100, "y": -30}]
    legend += [GIVEN_LEGEND, BARRED_LEGEND]
    scene["table"]["columns"] = [
        {**column, "help": f"About {column['title']}."} for column in scene["table"]["columns"]
    ]
    return {**scene, "frames": frames, "legend": legend, "builds": True}
