"""The rows kept at each node, beside the paper's bound. That overflows a float, so it is kept as an exponent."""

import math
from typing import NamedTuple

from tss.solvers.cliquewidth import Trace
from tss.text.words import raised

MOST_POINTS = 400


class Size(NamedTuple):
    step: int
    """From 1."""
    kept: int
    log10_bound: float


def table_sizes(trace: Trace) -> list[Size]:
    """Of a long expression, the largest table in each stretch, and the root."""
    sizes = [Size(step, node.kept, node.log10_bound) for step, node in enumerate(trace.nodes, 1)]
    stretch = math.ceil(len(sizes) / MOST_POINTS)
    largest = [max(sizes[i : i + stretch], key=lambda size: size.kept) for i in range(0, len(sizes), stretch)]
    return sorted({*largest, sizes[-1]})


def power_of_ten(exponent: float) -> str:
    return raised(10, round(exponent))
