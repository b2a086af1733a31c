"""The curve of active vertices by round, as points and ticks that the browser and the exports both draw."""

import math
from collections.abc import Mapping, Sequence
from itertools import accumulate

from tss.stage.scene import Curve, CurveLine

_MOST_POINTS = 400


def activation_curve(replays: Mapping[str, Sequence[Sequence[int]]], n: int) -> Curve:
    """A line for each named replay that is not empty."""
    lines = []
    for name, rounds in replays.items():
        if active := list(accumulate(map(len, rounds))):
            lines.append(CurveLine(name=name, points=[(number, active[number]) for number in sampled(len(active))]))
    last = max((line["points"][-1][0] for line in lines), default=0)
    return Curve(lines=lines, rounds=ticks_to(last, 8), counts=ticks_to(n, 4))


def sampled(count: int) -> list[int]:
    """Rounds from 0, of which there are ``count``: all of few, or of many an even choice with the last."""
    return sorted({*range(0, count, math.ceil(count / _MOST_POINTS)), count - 1})


def ticks_to(end: int, most: int) -> list[int]:
    """Round numbers from 0, and ``end`` itself."""
    end = max(1, end)
    step = next(step for power in range(12) for digit in (1, 2, 5) if (step := digit * 10**power) * most >= end)
    return [*(tick for tick in range(0, end, step) if end - tick >= 0.6 * step), end]
