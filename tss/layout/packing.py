"""The components of a graph side by side, in about a screen's shape."""

import math
from collections.abc import Sequence

ASPECT = 1.5
"""Width against height."""


def packed_corners(sizes: Sequence[complex]) -> list[complex]:
    """Place boxes, each given as width + height·j, in rows beside the first and then in rows below it."""
    if not sizes:
        return []
    area = sum(size.real * size.imag for size in sizes)
    first = sizes[0]
    dominant = 2 * first.real * first.imag > area
    right = 1.02 * area / first.imag if dominant else max(first.real, math.sqrt(ASPECT * area))
    corners, x, y, row_height = [0j], first.real, 0.0, 0.0
    for size in sizes[1:]:
        if x + size.real / 2 > right and row_height:
            y, row_height = y + row_height, 0.0
            x = first.real if y + size.imag / 2 < first.imag else 0.0
            y = y if x else max(y, first.imag)
        corners.append(complex(x, y))
        x, row_height = x + size.real, max(row_height, size.imag)
    return corners
