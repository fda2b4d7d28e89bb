"""A canvas in pixels, y down, that turns shapes and labels into SVG elements."""

import math
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from eserciziario.figures import text
from eserciziario.figures.geometry import XY, Box, clipped, hatching, moved, thinned, unit_vector
from eserciziario.figures.labels import Label, Placed, place
from eserciziario.figures.styles import INK, STYLES, WHITE, Style

Point = Sequence[float]
"""(x, y) in data coordinates, or (x, y, right, up) with an offset in pixels."""

_MARKERS: dict[str, list[XY]] = {
    "square": [(-3.5, -3.5), (3.5, -3.5), (3.5, 3.5), (-3.5, 3.5)],
    "triangle": [(0, -5), (4.5, 3.5), (-4.5, 3.5)],
    "diamond": [(0, -5), (5, 0), (0, 5), (-5, 0)],
}


class Scale(NamedTuple):
    """pixel = (value − origin) · factor, along one axis."""

    origin: float
    factor: float


def short(pixels: float) -> str:
    """A coordinate to a tenth of a pixel."""
    return f"{round(pixels * 10) / 10:g}"


def _outline(points: Sequence[XY]) -> str:
    return "M" + " ".join([f"{short(x)} {short(y)}" for x, y in points])


def _stroke(style: Style) -> str:
    if not style.width:
        return ""
    dash = f' stroke-dasharray="{style.dash}"' if style.dash else ""
    return f' stroke="{style.colour}" stroke-width="{style.width:g}"{dash}'


class Canvas:
    """Collects a panel's shapes, then places its labels around them."""

    def __init__(self, x: Scale, y: Scale, plot: Box) -> None:
        self.x, self.y, self.plot = x, y, plot
        self.clip: Box | None = None
        self.labels: list[Label] = []
        self.placed: list[Placed] = []
        self.levels: list[tuple[float, Style]] = []
        self._paths: list[tuple[str, str]] = []
        self._boxes = [plot]
        self._segments: list[tuple[XY, XY]] = []
        self._solids: list[Box] = []

    def at(self, point: Point) -> XY:
        """Where a point falls on the canvas."""
        x = (point[0] - self.x.origin) * self.x.factor
        y = (point[1] - self.y.origin) * self.y.factor
        return (x + point[2], y - point[3]) if len(point) == 4 else (x, y)

    def shows(self, point: XY) -> bool:
        return self.clip is None or self.clip.holds(point)

    def _runs(self, points: Sequence[XY], closed: bool) -> list[list[XY]]:
        runs = clipped(points, self.clip, closed) if self.clip else [points]
        thin = [thinned(run) for run in runs]
        self._boxes += map(Box.around, thin)
        return thin

    def line(self, points: Sequence[XY], style: Style, avoid: bool = True) -> list[list[XY]]:
        """Draw a polyline and return its visible runs. Labels keep off it if `avoid`."""
        runs = self._runs(points, closed=False)
        for run in runs:
            self._paths.append((_stroke(style._replace(width=style.width or 1)), _outline(run)))
            self._segments += pairwise(run if avoid else [])
        return runs

    def area(self, points: Sequence[XY], style: Style) -> list[list[XY]]:
        """Fill, hatch and outline a polygon; return what is visible of it."""
        runs = self._runs(points, closed=True)
        for run in runs:
            fill = f' fill="{style.fill}"' * (style.fill != "none")
            fill += ' fill-opacity=".13"' * (style.fill == style.colour != INK and style.width > 0)
            self._paths.append((fill + _stroke(style), _outline(run) + "z"))
            if style.hatch is not None:
                strokes = "".join(map(_outline, hatching(run, style.hatch)))
                self._paths.append((_stroke(Style(style.colour, 0.4)), strokes))
            self._segments += pairwise([*run, run[0]] if style.width else [])
        return runs

    def circle(self, centre: XY, radius: float, style: Style) -> None:
        x, y = centre
        r, across = short(radius), short(2 * round(radius, 1))
        arcs = f"a{r} {r} 0 1 0 {across} 0a{r} {r} 0 1 0-{across} 0"
        self._paths.append(
            (f' fill="{style.fill}"{_stroke(style)}', _outline([(x - radius, y)]) + arcs)
        )
        box = Box(x, y, x, y).grown(radius)
        self._boxes.append(box)
        self._solids += [box] * (radius < 7)

    def marker(self, centre: XY, style: Style) -> None:
        x, y = centre
        solid = Style(style.colour, 0, fill=style.colour)
        clip, self.clip = self.clip, None
        if style.marker == "cross":
            self.line([(x - 4, y - 4), (x + 4, y + 4)], style)
            self.line([(x - 4, y + 4), (x + 4, y - 4)], style)
        elif style.marker in _MARKERS:
            self.area([(x + dx, y + dy) for dx, dy in _MARKERS[style.marker]], solid)
        else:
            self.circle(centre, 3.6, style if style.marker == "ring" else solid)
        self._solids.append(Box(x, y, x, y).grown(4))
        self.clip = clip

    def arrow(self, points: Sequence[XY], style: Style, head: float = 8) -> None:
        """A polyline with a head, `head` pixels long, at its last point."""
        *shaft, tip = points
        head = min(head, max(math.dist(shaft[0], tip), 4))
        while len(shaft) > 1 and math.dist(shaft[-1], tip) < 0.8 * head:
            shaft.pop()
        along = unit_vector(shaft[-1], tip)
        self.line([*shaft, moved(tip, along, -0.8 * head)], style)
        barbs = [moved(tip, along, -head, side * 0.38 * head) for side in (1, -1)]
        self._segments += [(barb, tip) for barb in barbs]
        self.area([tip, *barbs], Style(width=0, fill=style.colour))

    def label(
        self,
        words: str,
        spots: Sequence[tuple[XY, str]],
        style: Style = STYLES["ink"],
        gap: float = 4,
        turned: bool = False,
        pinned: bool = False,
    ) -> None:
        spots = [spot for spot in spots if self.shows(spot[0])]
        if words and spots:
            self.labels.append(Label(words, spots, style.colour, gap, turned, pinned))

    def settle(self, room: Box | None) -> Box:
        """Place the labels, inside `room` if they fit, and return the box around everything."""
        self.placed = place(self.labels, self._segments, self._solids, self.clip or room)
        return Box.union([*self._boxes, *(placed.box for placed in self.placed)])

    def _level(self, y: float, box: Box) -> str:
        """A line across `box` that stops short of the labels in its way."""
        line, start = "", box.x0
        gaps = sorted(p.box.grown(2) for p in self.placed if p.box.y0 - 1 < y < p.box.y1 + 1)
        for gap in [*gaps, box._replace(x0=box.x1)]:
            line += _outline([(start, y), (gap.x0, y)]) * (gap.x0 > start)
            start = max(start, gap.x1)
        return line

    def elements(self, box: Box) -> str:
        """The SVG of all that was drawn, with the levels running across `box`."""
        paths = [
            *self._paths,
            *((_stroke(style), self._level(y, box)) for y, style in self.levels),
            *((_stroke(Style(p.label.colour, 0.5)), _outline(p.leader))
              for p in self.placed if p.leader),
        ]  # fmt: skip
        shapes = ""
        for attributes, group in groupby(paths, key=lambda path: path[0]):
            outlines = [outline for _, outline in group if outline]
            # Filled polygons stay apart: in one path, those of opposite sense would cancel.
            apart = "fill" in attributes and any(outline[-1] == "z" for outline in outlines)
            for outline in outlines if apart or not outlines else ["".join(outlines)]:
                shapes += f'<path d="{outline}"{attributes}/>'
        return (
            f'<g fill="none" stroke-linejoin="round">{shapes}</g>'
            f'<g stroke="{WHITE}" stroke-width="2.4" stroke-linejoin="round" paint-order="stroke">'
            f"{''.join(_text(placed.label, placed.box) for placed in self.placed)}</g>"
        )


def _text(label: Label, box: Box) -> str:
    colour = f' fill="{label.colour}"' * (label.colour != INK)
    lines = []
    for row, line in enumerate(label.text.split("\n")):
        baseline = 11 + row * text.LINE
        if label.turned:
            x, y, turn = -(box.y0 + box.y1) / 2, box.x0 + baseline, ' transform="rotate(-90)"'
        else:
            x, y, turn = (box.x0 + box.x1) / 2, box.y0 + baseline, ""
        markup = text.typeset(line)[0]
        lines.append(f'<text x="{short(x)}" y="{short(y)}"{turn}{colour}>{markup}</text>')
    return "".join(lines)
