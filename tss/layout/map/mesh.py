"""Forces between all pairs of points, summed on a grid by Fourier transform in place of pair by pair.

A point is a complex number, in cells from the middle of the grid.
"""

import numpy as np
from numpy.typing import NDArray
from scipy import fft

Points = NDArray[np.complex64]
Grid = NDArray[np.floating]


class Mesh:
    def __init__(self, cells: int) -> None:
        self.cells: int = fft.next_fast_len(cells, real=True)
        self.reach = self.cells / 2 - 1.5
        """How far from the middle a point may lie, along either axis."""
        # Twice as wide, so that nothing pushes round the back.
        steps = fft.fftfreq(2 * self.cells, 1 / (2 * self.cells)).astype(np.float32)
        self._offsets: Points = steps[:, None] + 1j * steps[None, :]
        self.squares: Grid = np.abs(self._offsets) ** 2
        """The squared distance from one cell to every other."""

    def law(self, strength: Grid) -> list[Points]:
        """A push of ``strength`` times the distance, which is given for each of ``squares``."""
        return [fft.rfft2(strength * part) for part in (self._offsets.real, self._offsets.imag)]

    def field(self, weights: Grid, law: list[Points]) -> Points:
        """In each cell, the push of all ``weights``."""
        spectrum = fft.rfft2(weights, s=self._offsets.shape)
        across, down = (fft.irfft2(spectrum * part)[: self.cells, : self.cells] for part in law)
        field: Points = across + 1j * down
        return field


class Footprints:
    """Each point is shared among the four cells around it."""

    def __init__(self, mesh: Mesh, points: Points) -> None:
        self._cells = cells = mesh.cells
        x, y = (np.clip(part, -mesh.reach, mesh.reach) + np.float32(cells / 2) for part in (points.real, points.imag))
        column, row = np.floor(x), np.floor(y)
        x, y = x - column, y - row
        self._at = (column * cells + row).astype(np.intp) + np.array([[0], [1], [cells], [cells + 1]])
        self._shares = np.stack([(1 - x) * (1 - y), (1 - x) * y, x * (1 - y), x * y])

    def weights(self) -> Grid:
        total = np.bincount(self._at.ravel(), self._shares.ravel(), self._cells**2)
        return total.astype(np.float32).reshape(self._cells, self._cells)

    def felt(self, field: Points) -> Points:
        felt: Points = (field.ravel()[self._at] * self._shares).sum(axis=0)
        return felt
