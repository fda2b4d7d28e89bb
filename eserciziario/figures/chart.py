"""Charts: a grid, ticks with decimal commas, and axes named with their unit."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from eserciziario import units
from eserciziario.figures.drawing import Panel, finite
from eserciziario.figures.geometry import XY, Box
from eserciziario.figures.styles import named
from eserciziario.figures.svg import Canvas, Scale
from eserciziario.figures.text import size
from eserciziario.italian import number


@dataclass(frozen=True)
class Axis:
    """An axis that shows values held in N and mm in `unit`.

    It spans the data and zero, unless `low` or `high` cut it. `ticks` replaces the round numbers.
    """

    title: str = ""
    unit: str = ""
    low: float | None = None
    high: float | None = None
    ticks: Mapping[float, str] | None = None
    reverse: bool = False

    @property
    def caption(self) -> str:
        return f"{self.title} [{units.unit(self.unit).name}]" if self.unit else self.title

    def span(self, least: float, most: float) -> XY:
        """The ends of the axis for data between `least` and `most`."""
        low = min(least, 0) if self.low is None else self.low
        high = max(most, 0) if self.high is None else self.high
        margin = 0.06 * (high - low)
        low -= margin if self.low is None and low < -1e-9 * margin else 0
        high += margin if self.high is None and high > 1e-9 * margin else 0
        finite(low, high)
        return (low, high) if high > low else (low, low + (abs(low) or units.unit(self.unit).size))

    def marks(self, low: float, high: float, pixels: float, level: bool) -> dict[float, str]:
        """The ticks: multiples of 1, 2 or 5, as close as their labels allow."""
        if self.ticks is not None:
            return {value: text for value, text in self.ticks.items() if low <= value <= high}
        unit = units.unit(self.unit).size
        low, high = low / unit, high / unit
        power = 10.0 ** math.floor(math.log10((high - low) * 26 / pixels))
        for step in (power * multiple for multiple in (1, 2, 5, 10, 20, 50)):
            steps = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
            room = pixels * step / (high - low)
            if room >= 26:
                marks = {count * step * unit: number(count * step, 7) for count in steps}
                if not level or all(size(text)[0] + 10 <= room for text in marks.values()):
                    break
        return marks


class Chart(Panel):
    """Curves and points on two axes. What passes an axis's `low` or `high` is cut off."""

    def __init__(
        self,
        x: Axis,
        y: Axis,
        title: str = "",
        *,
        width: float = 260,
        height: float = 200,
        fixed: bool = True,
    ) -> None:
        super().__init__(title, width, height, fixed)
        self.x, self.y = x, y

    def canvas(self, bounds: Box) -> Canvas:
        xs, ys = self.x.span(bounds.x0, bounds.x1), self.y.span(bounds.y0, bounds.y1)
        left, right = xs[::-1] if self.x.reverse else xs
        bottom, top = ys[::-1] if self.y.reverse else ys
        w, h = self.width, self.height
        canvas = Canvas(
            Scale(left, w / (right - left)), Scale(top, h / (bottom - top)), Box(0, 0, w, h)
        )
        below, beside = self.x.marks(*xs, w, level=True), self.y.marks(*ys, h, level=False)
        for value, text in below.items():
            x = canvas.at((value, 0))[0]
            canvas.line([(x, 0), (x, h)], named("grid"), avoid=False)
            canvas.label(text, [((x, h), "s")], gap=7, pinned=True)
        for value, text in beside.items():
            y = canvas.at((0, value))[1]
            canvas.line([(0, y), (w, y)], named("grid"), avoid=False)
            canvas.label(text, [((0, y), "w")], gap=5, pinned=True)
        x, y = canvas.at((0, 0))
        frame = [(0, 0), (w, 0), (w, h), (0, h), (0, 0)]
        for line in [frame] + [[(x, 0), (x, h)]] * (0 < x < w) + [[(0, y), (w, y)]] * (0 < y < h):
            canvas.line(line, named("thin"), avoid=False)
        under = 11 + max((size(text)[1] for text in below.values()), default=0)
        aside = 10 + max((size(text)[0] for text in beside.values()), default=0)
        canvas.label(self.x.caption, [((w / 2, h), "s")], gap=under, pinned=True)
        canvas.label(self.y.caption, [((0, h / 2), "w")], gap=aside, turned=True, pinned=True)
        canvas.clip = canvas.plot.grown(0.01)
        return canvas

    def level(self, y: float, style: str = "dashed", label: str = "") -> None:
        """A level line across the chart."""
        self._ys += finite(y)
        self._rule((0, y), 1, style, label)

    def upright(self, x: float, style: str = "dashed", label: str = "") -> None:
        """An upright line across the chart."""
        self._xs += finite(x)
        self._rule((x, 0), 0, style, label)

    def _rule(self, through: XY, level: int, style: str, label: str) -> None:
        pen = named(style)

        @self._marks.append
        def _(canvas: Canvas) -> None:
            x, y = canvas.at(through)

            def spot(share: float) -> XY:
                return (self.width * (1 - share), y) if level else (x, self.height * share)

            canvas.line([spot(0), spot(1)], pen)
            sides = ("nw", "sw", "ne", "se") if level else ("se", "sw", "ne", "nw")
            shares = (0.01, 0.99, 0.25, 0.5, 0.75)
            canvas.label(label, [(spot(share), side) for share in shares for side in sides], pen)
