"""Classes of pupils with first names, and their scenes."""

import random
from dataclasses import replace
from itertools import combinations

from tss.layout.placing import placed
from tss.model.instance import Instance
from tss.scenes.spread.scene import spread_scene

FIRST_NAMES = """
Amelia Noah Olivia Mohammed Isla Leo Ava Arthur Freya Oscar Lily Theo Ivy Maximilian Sophia Luca Grace Henry Willow
Jack Priya Mateo Zoë Kwame Hannah Yusuf Chloe Finn Alexandra Omar Mia Sebastian Nadia Ben Charlotte Diego Emma Ravi
Fatima Tom Ingrid Jamal Keiko Liam Marta Nikolai Phoebe Quentin Rosa Samuel Tara Umar Valentina William Ximena Yara
Zach Christopher Bea Dmitri Elif Gus Hugo Iris Jonas Kira Lars Mei Nina Otto Pablo Rania Sven Tess Uma Vera Wei Yuki
Ada Bruno
""".split()  # noqa: SIM905


def surveyed(count, seed=0):
    """Everyone names three friends, mostly in their own group of ten. The last pupil was absent."""
    rng, pairs = random.Random(seed), list(combinations(range(count - 1), 2))
    edges = set()
    for v in range(count - 1):
        own = [pair for pair in pairs if v in pair]
        edges.update(rng.choices(own, [40 if a // 10 == b // 10 else 1 for a, b in own], k=3))
    return Instance(tuple(FIRST_NAMES[:count]), tuple(sorted(edges)), latency=None)


def class_scene(instance, positions=None):
    """Every third pupil is a seed."""
    instance = placed(replace(instance, positions=positions or {}))
    return spread_scene(instance, instance.problem().replay(range(0, len(instance.names), 3)), "A class")
