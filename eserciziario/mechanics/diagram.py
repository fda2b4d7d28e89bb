"""The internal forces along one straight member under a uniform load."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from eserciziario.errors import InputError
from eserciziario.italian import number


@dataclass(frozen=True)
class Diagram:
    """The line from `start` to `end`, plus a parabola that is `bulge` high at midspan."""

    length: float
    start: float
    end: float
    bulge: float = 0.0

    def __call__(self, s: Any) -> Any:
        """The value at the distance `s` from the first node: a number, or an array of them."""
        t = np.asarray(s, dtype=float) / self.length
        outside = t[~(abs(t - 0.5) <= 0.5 + 1e-9)]
        if outside.size:
            raise InputError(
                f"s = {number(outside[0] * self.length)}: l'ascissa deve stare sull'asta, "
                f"tra 0 e {number(self.length)}."
            )
        value = self.start * (1 - t) + self.end * t + 4 * self.bulge * t * (1 - t)
        return value if t.ndim else float(value)

    @property
    def vertex(self) -> float | None:
        """Where the parabola turns, if it does so between the ends."""
        t = 0.5 + (self.end - self.start) / (8 * self.bulge) if self.bulge else 0
        return t * self.length if 1e-6 < t < 1 - 1e-6 else None

    @property
    def max(self) -> float:
        return max(self.start, self.end, self(self.vertex or 0))

    @property
    def min(self) -> float:
        return min(self.start, self.end, self(self.vertex or 0))


@dataclass(frozen=True)
class InternalForces:
    """N, V and M, walking along a member from its first node to its second.

    N is positive in tension and V when it turns the piece clockwise. M is positive when it
    stretches the fibres on the walker's right: the bottom ones, going from left to right.
    """

    N: Diagram
    V: Diagram
    M: Diagram

    def backwards(self) -> "InternalForces":
        """The same forces, walking the other way."""
        N, V, M = self.N, self.V, self.M
        return InternalForces(
            Diagram(N.length, N.end, N.start),
            Diagram(V.length, V.end, V.start),
            Diagram(M.length, -M.end, -M.start, -M.bulge),
        )
