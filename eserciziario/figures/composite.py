"""An encased profile, with the stress block of each of its materials on one depth axis.

x = 0 is the axis of the web and y is the depth. Compression is positive and drawn to the right.
"""

import math

import numpy as np

from eserciziario.figures.sketch import Diagram, Sketch
from eserciziario.figures.steel import profile_outline
from eserciziario.italian import number
from eserciziario.mechanics.profiles import SteelProfile


class EncasedSketch(Sketch):
    """The section of `PlasticSection.encased`. Given x, the concrete above it is compressed."""

    def __init__(
        self,
        b: float,
        h: float,
        c: float,
        profile: SteelProfile,
        A_s: float,
        count: int,
        title: str = "Sezione [mm]",
        *,
        x: float | None = None,
        size: float = 150,
    ) -> None:
        super().__init__(title, width=size, height=size, down=True)
        self.b, self.h, self.c, self.x, self.profile = b, h, c, x, profile
        self.top = (h - profile.h) / 2
        self.radius = math.sqrt(A_s / count / math.pi) if A_s else 0.0
        self.rectangle((-b / 2, 0), (b / 2, h), "concrete")
        if x is not None and x > 0:
            self.rectangle((-b / 2, 0), (b / 2, min(x, h)), "compression")
        self.area(profile_outline(profile, self.top), "steel")
        for across in np.linspace(c - b / 2, b / 2 - c, count // 2 if A_s else 0).tolist():
            for depth in (c, h - c):
                self.circle((across, depth), self.radius)
        self._axis(self)

    def dimensioned(self, bars: str) -> "EncasedSketch":
        """Add the sizes of the concrete and of the profile, the cover, and the name of the bars."""
        side, h, c, profile = self.b / 2, self.h, self.c, self.profile
        flange, top, foot = profile.b / 2, self.top, self.h - self.top
        self.dimension((-side, 0), (side, 0), f"b = {number(self.b)}", 14)
        self.dimension((-side, 0), (-side, h), f"h = {number(h)}", -14)
        self.dimension((-flange, h), (flange, h), f"b_f = {number(profile.b)}", -14)
        self.dimension((side, top), (side, foot), f"h_a = {number(profile.h)}", 14)
        if self.radius:
            self.dimension((side, 0), (side, c), f"c = {number(c)}", 14)
            self.force((side - c + self.radius, h - c), 170, bars, "thin", length=30)
        self.force((profile.t_w / 2, h / 2), 180, str(profile), "thin", length=12)
        return self

    def blocks(self, f_cd: float, f_ad: float, f_sd: float) -> list[Diagram]:
        """The strain line, with no scale, then the stresses of concrete, profile and bars."""
        h, x = self.h, self.h / 2 if self.x is None else self.x
        strains = Diagram(self, "Deformazioni", width=64)
        reach = max(x, h - x)
        upper, lower = (1, 1) if math.isinf(x) else (x / reach, (x - h) / reach)
        strains.include((-1, 0), (1, 0))
        strains.profile([(upper, 0), (lower, h)])
        self._axis(strains)
        panels = [
            strains,
            self._stresses("Cls [MPa]", [(0, h)], f_cd, 0, x),
            self._stresses("Profilo [MPa]", [(self.top, h - self.top)], f_ad, f_ad, x),
        ]
        if self.radius:
            rows = [(depth - self.radius, depth + self.radius) for depth in (self.c, h - self.c)]
            panels.append(self._stresses("Barre [MPa]", rows, f_sd, f_sd, x))
        return panels

    def _stresses(
        self, title: str, spans: list[tuple[float, float]], f_c: float, f_t: float, x: float
    ) -> Diagram:
        diagram = Diagram(self, title, width=76 if f_t else 34)
        diagram.include((-f_t, 0), (f_c, 0))
        for top, foot in spans:
            for stress, start, end in ((f_c, top, min(x, foot)), (-f_t, max(x, top), foot)):
                if stress and end > start:
                    diagram.profile([(stress, start), (stress, end)], signs=len(spans) == 1)
        if x > spans[0][0]:
            diagram.label((f_c / 2, spans[0][0]), number(f_c), "n", "compression")
        if f_t and x < spans[-1][1]:
            diagram.label((-f_t / 2, spans[-1][1]), number(-f_t), "s", "tension")
        self._axis(diagram)
        return diagram

    def _axis(self, panel: Sketch | Diagram) -> None:
        if self.x is not None and 0 <= self.x <= self.h:
            panel.level(self.x, "axis")
