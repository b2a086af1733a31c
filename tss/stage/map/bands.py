"""Which rounds share a colour on the map."""

import json
from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate
from pathlib import Path
from typing import Any

import numpy as np

from tss.stage.map.types import Band

STYLE: dict[str, Any] = json.loads(Path(__file__).with_name("style.json").read_text("utf-8"))
"""Shared with the scripts. The colours of rounds differ in lightness too, and none is near the seeds'."""

_MOST_BANDS = 6


def bands_of(rounds: Sequence[Sequence[int]]) -> list[Band]:
    """One for each of a few rounds. Of many, each band takes an equal share of the vertices that are left."""
    reached, last = [0, *accumulate(map(len, rounds[1:]))], len(rounds) - 1
    spans: list[tuple[int, int]] = []
    first = 1
    while first <= last:
        left = _MOST_BANDS - len(spans)
        share = reached[first - 1] + (reached[last] - reached[first - 1]) / left
        end = last if left == 1 else max(first, min(bisect_left(reached, share), last - left + 1))
        spans.append((first, end))
        first = end + 1
    colours = zip(*(_shades(STYLE[theme]["rounds"], len(spans)) for theme in ("light", "dark")), strict=True)
    return [
        Band(last=end, text=f"{first:,}" if first == end else f"{first:,}–{end:,}", light=light, dark=dark)
        for (first, end), (light, dark) in zip(spans, colours, strict=True)
    ]


def _shades(ramp: list[str], count: int) -> list[str]:
    channels = np.array([list(bytes.fromhex(colour[1:])) for colour in ramp]).T
    stops = np.linspace(0, 1, count) if count != 1 else [0.5]
    along = np.linspace(0, 1, len(ramp))
    return ["#" + bytes(round(np.interp(stop, along, channel)) for channel in channels).hex() for stop in stops]
