"""Arithmetic on many numbers at once, for a kernel: one number in each of ``LANES`` lanes.

Interpreted, a value is a row of a NumPy array. Compiled, it is a vector that stays in the processor's registers, which
is three times as fast as a loop over the lanes. Values take +, −, × and ÷, with each other or with a scalar.
"""

from typing import Any

import numpy as np

LANES = 16
"""Two of a usual processor's vectors. More no longer fit its registers."""

Lanes = Any


class Rows:
    """A matrix with ``LANES`` columns, or one such row, to be read and written a whole row at a time."""

    def __init__(self, matrix: Any) -> None:
        self._matrix = np.atleast_2d(matrix)

    def __getitem__(self, row: int) -> Lanes:
        return self._matrix[row].copy()

    def __setitem__(self, row: int, values: Lanes) -> None:
        self._matrix[row] = values


def in_all_lanes(number: float | np.float32) -> Lanes:
    """In single precision."""
    return np.float32(number)


def in_double_precision(values: Lanes) -> Lanes:
    return np.asarray(values, np.float64)


def lesser(a: Lanes, b: Lanes) -> Lanes:
    return np.minimum(a, b)


def greater(a: Lanes, b: Lanes) -> Lanes:
    return np.maximum(a, b)


def where_above(values: Lanes, limit: float | np.float32, above: Lanes, otherwise: Lanes) -> Lanes:
    return np.where(values > limit, above, otherwise)
