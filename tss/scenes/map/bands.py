"""Which rounds share a colour on the map."""

import json
from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate
from pathlib import Path
from typing import Any

from tss.scenes.map.types import Band

STYLE: dict[str, Any] = json.loads((Path(__file__).parent / "web" / "style.json").read_text("utf-8"))
"""Shared with the scripts. The colours of rounds differ in lightness too, and none is near the seeds'."""

_SHADES = len(STYLE["light"]["rounds"])


def bands_of(rounds: Sequence[Sequence[int]]) -> list[Band]:
    """One for each of a few rounds. Of many, each band takes an equal share of the vertices that are left."""
    reached, last = [0, *accumulate(map(len, rounds[1:]))], len(rounds) - 1
    spans: list[tuple[int, int]] = []
    first = 1
    while first <= last:
        left = _SHADES - len(spans)
        share = reached[first - 1] + (reached[last] - reached[first - 1]) / left
        end = last if left == 1 else max(first, min(bisect_left(reached, share), last - left + 1))
        spans.append((first, end))
        first = end + 1
    shades = [round(i * (_SHADES - 1) / (len(spans) - 1)) for i in range(len(spans))] if len(spans) > 1 else [2]
    return [
        Band(last=end, text=f"{first:,}" if first == end else f"{first:,}–{end:,}", shade=shade)
        for (first, end), shade in zip(spans, shades, strict=False)
    ]
