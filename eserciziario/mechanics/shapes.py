"""Plane shapes as their width along the depth, integrated in closed form.

Depths run down from the top. A shape is a sum of bands, each either a rectangle or a slice of a
circle, and a negative band takes material away. That is enough for root radii, bars and holes.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


class Band(NamedTuple):
    """A rectangle `size` wide or, given a radius, `size` circles cut between two depths."""

    top: float
    bottom: float
    size: float
    centre: float = 0.0
    radius: float = 0.0


@dataclass(frozen=True)
class Shape:
    """A plane shape. Shapes add and subtract."""

    bands: tuple[Band, ...]

    @classmethod
    def rectangle(cls, b: float, h: float, top: float = 0.0) -> "Shape":
        return cls((Band(top, top + h, b),))

    @classmethod
    def circles(cls, count: float, radius: float, depth: float) -> "Shape":
        """A row of round bars with their centres at one depth."""
        return cls((Band(depth - radius, depth + radius, count, depth, radius),))

    @classmethod
    def fillets(cls, r: float, face: float, below: bool) -> "Shape":
        """The two root radii below or above the plate whose face is at the depth `face`."""
        top, centre = (face, face + r) if below else (face - r, face - r)
        return cls((Band(top, top + r, 2 * r), Band(top, top + r, -1, centre, r)))

    def __add__(self, other: "Shape") -> "Shape":
        return Shape(self.bands + other.bands)

    def __sub__(self, other: "Shape") -> "Shape":
        return Shape(self.bands + tuple(band._replace(size=-band.size) for band in other.bands))

    def lowered(self, by: float) -> "Shape":
        return Shape(
            tuple(Band(t + by, b + by, size, c + by, r) for t, b, size, c, r in self.bands)
        )

    def above(self, depth: ArrayLike) -> Array:
        """Area, first and second moment about the top of what lies above each depth."""
        y = np.asarray(depth, dtype=float)[..., None]
        return self._primitives(y) - self._at_top.reshape((3,) + (1,) * (y.ndim - 1))

    @cached_property
    def h(self) -> float:
        """The depth of the lowest fibre."""
        return max(band.bottom for band in self.bands)

    @cached_property
    def A(self) -> float:
        return float(self.above(self.h)[0])

    @cached_property
    def centroid(self) -> float:
        return float(self.above(self.h)[1]) / self.A

    @cached_property
    def I(self) -> float:  # noqa: E743
        """The second moment of area about the centroid."""
        return float(self.above(self.h)[2]) - self.A * self.centroid**2

    @cached_property
    def _columns(self) -> tuple[Array, Array]:
        table = np.array(self.bands, dtype=float)
        curved = table[:, 4] > 0
        return table[~curved].T, table[curved].T

    @cached_property
    def _at_top(self) -> Array:
        return self._primitives(np.array([-np.inf]))

    def _primitives(self, y: Array) -> Array:
        """Antiderivatives of width, width·y and width·y², summed over the bands."""
        (top, bottom, width, _, _), curved = self._columns
        z = np.minimum(np.maximum(y, top), bottom)
        total = np.array([z @ width, (z * z) @ width / 2, (z * z * z) @ width / 3])
        if curved.size:
            top, bottom, count, centre, r = curved
            u = np.minimum(np.maximum(y, top), bottom) - centre
            half = np.sqrt(np.maximum(r * r - u * u, 0))
            area = u * half + r * r * np.arctan2(u, half)
            cube = half * half * half
            first = -2 / 3 * cube
            second = r * r * area / 4 - u * cube / 2
            about_top = [area, first + centre * area, second + centre * (2 * first + centre * area)]
            total += np.array(about_top) @ count
        return total
