"""Colours for regions, such that two which touch do not read as one."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from math import dist

from tss.model.instance import Point
from tss.model.network import Network
from tss.stage.palette import REGIONS

_CELL = 45.0  # pixels; shading in neighbouring cells overlaps, or nearly
_OVERLAP = 100  # against 1 for an edge between two regions, should the colours run out
_SAME = 1000  # against 1 for a colour that is only alike
_RGB = [tuple(bytes.fromhex(colour[1:])) for colour in REGIONS]
_LOOKALIKES = {i: [j for j, other in enumerate(_RGB, 1) if dist(own, other) < 65] for i, own in enumerate(_RGB, 1)}


def region_tints(
    network: Network, positions: Mapping[int, Point], regions: Mapping[int, Sequence[int]]
) -> dict[int, int]:
    """Choose each region's ``Look.tint``. It is the number's own, unless a region next to it has one like that."""
    touching: dict[int, Counter[int]] = {number: Counter() for number in regions}
    number_of = {v: number for number, region in regions.items() for v in region}
    cells: dict[tuple[int, int], set[int]] = defaultdict(set)
    for v, number in number_of.items():
        touching[number].update({number_of[u] for u in network.adjacency[v] if u in number_of} - set(touching[number]))
        inside = [u for u in network.adjacency[v] if u > v and number_of.get(u) == number]
        for x, y in _shaded_points(positions, v, inside):
            cells[int(x // _CELL), int(y // _CELL)].add(number)
    for (column, row), numbers in cells.items():
        for near in product(range(column - 1, column + 2), range(row - 1, row + 2)):
            for number, other in product(numbers, cells.get(near, ())):
                touching[number][other] = _OVERLAP
    tints: dict[int, int] = {}
    for number in regions:
        clashes: Counter[int] = Counter()
        for other in touching[number].keys() & tints.keys():
            for tint in _LOOKALIKES[tints[other]]:
                clashes[tint] += touching[number][other] * (_SAME if tint == tints[other] else 1)
        own_first = [(number - 1 + shift) % len(REGIONS) + 1 for shift in range(len(REGIONS))]
        tints[number] = min(own_first, key=clashes.__getitem__)
    return tints


def _shaded_points(positions: Mapping[int, Point], v: int, inside: Sequence[int]) -> Iterator[Point]:
    """The vertex, and points along the bands from it."""
    if v not in positions:
        return
    x, y = positions[v]
    yield x, y
    for to_x, to_y in (positions[u] for u in inside if u in positions):
        steps = min(40, int(dist((x, y), (to_x, to_y)) / _CELL) + 1)
        yield from ((x + (to_x - x) * i / steps, y + (to_y - y) * i / steps) for i in range(1, steps))
