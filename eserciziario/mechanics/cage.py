"""The longitudinal bars of a rectangular column, spread along its perimeter."""

import math

from eserciziario.errors import NoValue
from eserciziario.mechanics.bars import MAX_SPACING, Bars, bars_for


def column_bars(A_req: float, b: float, h: float, c: float) -> Bars:
    """Bars for the corners and at most 300 mm apart, alike on the four sides of a square."""
    gaps = sum(math.ceil((side - 2 * c) / MAX_SPACING) for side in (b, h))
    return bars_for(A_req, min_count=2 * gaps, multiple=4 if b == h else 2)


class Cage:
    """Bars with their centres at `c` from the faces: the thickest at the corners, the rest in
    facing pairs where the gaps are widest. A plain area is taken as its likely bars.
    """

    def __init__(self, b: float, h: float, c: float, area: float) -> None:
        self.b, self.h, self.c, self.area = b, h, c, area
        self.bars = area if isinstance(area, Bars) else column_bars(0.995 * area, b, h, c)
        if self.bars.count < 4 or any(count % 2 for count, _ in self.bars.groups):
            raise NoValue(
                f"L'armatura {self.bars} non si dispone in modo simmetrico: serve una barra in "
                "ogni spigolo, e un numero pari di barre per ogni diametro."
            )
        self._spans, self.gaps = (b - 2 * c, h - 2 * c), [1, 1]
        """`gaps` counts the intervals between the bars along b and along h."""
        for _ in range(self.bars.count // 2 - 2):
            self.gaps[self.spacings[1] > self.spacings[0]] += 1
        sizes = sorted(self.bars.diameters, reverse=True)[::2]
        self._corners, split = sizes[:2], 1 + self.gaps[0]
        self._between = sizes[2:split], sizes[split:]

    @property
    def spacings(self) -> tuple[float, float]:
        """The distance between the centres of the bars along b and along h."""
        return self._spans[0] / self.gaps[0], self._spans[1] / self.gaps[1]

    def rows(self, turned: bool = False) -> list[tuple[Bars, float]]:
        """The rows of bars with their depth along h, or along b if `turned`."""
        face, flank = self._between[:: -1 if turned else 1]
        outer = Bars([(1, size) for size in (*self._corners, *face)])
        rows = [outer, *(Bars([(2, size)]) for size in flank), outer]
        spacing = self.spacings[not turned]
        return [(row, self.c + index * spacing) for index, row in enumerate(rows)]

    def layers(self, turned: bool = False) -> list[tuple[float, float]]:
        """The rows as (area, depth), adding up to exactly the given area."""
        return [(row * self.area / self.bars, depth) for row, depth in self.rows(turned)]
