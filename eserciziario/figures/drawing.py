"""What every panel can draw. A call records a mark; the scale is chosen when all are known."""

import math
from collections.abc import Callable, Iterable

from eserciziario.figures.geometry import XY, Box, between, centroid, moved, part_way, unit_vector
from eserciziario.figures.labels import SIDES, side_towards
from eserciziario.figures.styles import Style, named
from eserciziario.figures.svg import Canvas, Point
from eserciziario.figures.text import size


def finite(*values: float) -> tuple[float, ...]:
    """The values as floats. A drawing never hides a NaN or an infinity."""
    if not all(map(math.isfinite, values)):
        raise ValueError(f"A drawing needs finite numbers, not {values}.")
    return tuple(map(float, values))


def heading(angle: float) -> XY:
    """The direction on the canvas of `angle` degrees, anticlockwise from the right."""
    (radians,) = finite(math.radians(angle))
    return math.cos(radians), -math.sin(radians)


def _side(side: str) -> str:
    if side not in SIDES:
        raise ValueError(f"Unknown side {side!r}: choose from {', '.join(SIDES)}.")
    return side


class Panel:
    """One SVG of a picture. `width` and `height` are those of the data, without the labels."""

    def __init__(self, title: str, width: float, height: float, fixed: bool) -> None:
        self.title, self.width, self.height, self.fixed = title, width, height, fixed
        self.legend: dict[str, tuple[str, Style]] = {}
        self._marks: list[Callable[[Canvas], None]] = []
        self._xs: list[float] = []
        self._ys: list[float] = []

    def bounds(self) -> Box:
        """The box around the data."""
        xs, ys = self._xs or [0.0], self._ys or [0.0]
        return Box(min(xs), min(ys), max(xs), max(ys))

    def canvas(self, bounds: Box) -> Canvas:
        """An empty canvas on which `bounds` fits."""
        raise NotImplementedError

    def paint(self, canvas: Canvas) -> None:
        for mark in self._marks:
            mark(canvas)

    def include(self, *points: Point) -> list[Point]:
        """Keep these points in view, without drawing them."""
        checked: list[Point] = [finite(*point) for point in points]
        if not checked or any(len(point) not in (2, 4) for point in checked):
            raise ValueError("A mark needs points, each (x, y) or (x, y, right, up).")
        self._xs += [point[0] for point in checked]
        self._ys += [point[1] for point in checked]
        return checked

    def _style(self, name: str, kind: str, legend: str) -> Style:
        pen = named(name)
        if kind == "area":
            pen = pen._replace(width=min(pen.width, 1.3), dash=pen.dash * (pen.fill == "none"))
        if legend:
            self.legend[legend] = kind, pen
        return pen

    def line(
        self, points: Iterable[Point], style: str = "ink", label: str = "", *, legend: str = ""
    ) -> None:
        """A polyline. Its label goes wherever there is room along it."""
        path, pen = self.include(*points), self._style(style, "line", legend)

        @self._marks.append
        def _(canvas: Canvas) -> None:
            runs = canvas.line([canvas.at(point) for point in path], pen)
            if label and runs:
                anchors = [part_way(runs[0], share) for share in (0.6, 0.8, 0.4, 0.95, 0.2)]
                sides = ("n", "ne", "nw", "e", "s", "se", "sw", "w")
                canvas.label(label, [(at, side) for at in anchors for side in sides], pen)

    def area(
        self,
        points: Iterable[Point],
        style: str = "concrete",
        label: str = "",
        *,
        legend: str = "",
        hatch: float | None = None,
    ) -> None:
        """A filled polygon, labelled at its centroid. `hatch` is an angle, in degrees."""
        path, pen = self.include(*points), self._style(style, "area", legend)
        pen = pen if hatch is None else pen._replace(hatch=hatch)

        @self._marks.append
        def _(canvas: Canvas) -> None:
            for run in canvas.area([canvas.at(point) for point in path], pen):
                if label:
                    centre, surface = centroid(run)
                    if label not in ("+", "−") or surface > 14 * max(Box.around(run).height, 14):
                        canvas.label(label, [(centre, "c")], pen)

    def rectangle(
        self,
        corner: Point,
        opposite: Point,
        style: str = "concrete",
        label: str = "",
        *,
        legend: str = "",
    ) -> None:
        """An area with level and upright sides."""
        (x0, y0, r0, u0), (x1, y1, r1, u1) = (*corner, 0, 0)[:4], (*opposite, 0, 0)[:4]
        corners = [corner, (x1, y0, r1, u0), opposite, (x0, y1, r0, u1)]
        self.area(corners, style, label, legend=legend)

    def point(
        self, at: Point, style: str = "ink", label: str = "", side: str = "ne", *, legend: str = ""
    ) -> None:
        """A marker, whose shape comes with the style."""
        (at,), pen, side = self.include(at), self._style(style, "point", legend), _side(side)

        @self._marks.append
        def _(canvas: Canvas) -> None:
            if canvas.shows(canvas.at(at)):
                canvas.marker(canvas.at(at), pen)
                canvas.label(label, [(canvas.at(at), side)], pen, gap=7.5)

    def label(self, at: Point, text: str, side: str = "c", style: str = "ink") -> None:
        """A text on one side of a point (n, ne, e, ... or c for centred), moved if need be."""
        (at,), pen, side = self.include(at), named(style), _side(side)
        self._marks.append(lambda canvas: canvas.label(text, [(canvas.at(at), side)], pen))

    def arrow(self, tail: Point, head: Point, label: str = "", style: str = "ink") -> None:
        """An arrow between two points, labelled beyond its head."""
        self._arrow(tail, head, label, style, label_at_head=True)

    def force(
        self,
        at: Point,
        angle: float,
        label: str = "",
        style: str = "load",
        *,
        length: float = 36,
        pull: bool = False,
    ) -> None:
        """An arrow `length` pixels long that ends at a point, or starts there if `pull`.

        It points at `angle` degrees on the page: 0 is right, 90 up, −90 down.
        """
        (x, y, right, up), (ux, uy) = (*at, 0, 0)[:4], heading(angle)
        reach = length if pull else -length
        far = (x, y, right + reach * ux, up - reach * uy)
        tail, head = (at, far) if pull else (far, at)
        self._arrow(tail, head, label, style, label_at_head=pull)

    def _arrow(self, tail: Point, head: Point, label: str, style: str, label_at_head: bool) -> None:
        ends, pen = self.include(tail, head), named(style)
        pen = pen._replace(width=max(pen.width, 1.6)) if pen.hatch is not None else pen

        @self._marks.append
        def _(canvas: Canvas) -> None:
            a, b = map(canvas.at, ends)
            if math.dist(a, b) > 0.5:
                canvas.arrow([a, b], pen)
            a, b = (a, b) if label_at_head else (b, a)
            canvas.label(label, [(b, side_towards(unit_vector(a, b)))], pen)

    def couple(
        self,
        at: Point,
        label: str = "",
        style: str = "load",
        *,
        clockwise: bool = False,
        angle: float = 90,
        radius: float = 17,
    ) -> None:
        """A curved arrow around a point, `radius` pixels away, with its middle at `angle`."""
        (at,), pen = self.include(at), named(style)
        arc = [heading(angle + turn) for turn in range(-105, 106, 15)][:: -1 if clockwise else 1]

        @self._marks.append
        def _(canvas: Canvas) -> None:
            points = [moved(canvas.at(at), towards, radius) for towards in arc]
            canvas.arrow(points, pen)
            canvas.label(label, [(points[len(arc) // 2], side_towards(heading(angle)))], pen)

    def dimension(self, start: Point, end: Point, label: str, offset: float = 18) -> None:
        """A dimension line `offset` pixels above the two points, or below if negative.

        An upright one goes to their right, or to their left if negative.
        """
        ends, pen = self.include(start, end), named("thin")
        finite(offset)

        @self._marks.append
        def _(canvas: Canvas) -> None:
            a, b = sorted(map(canvas.at, ends), key=lambda p: (round(p[0], 3), p[1]))
            along, sense = unit_vector(a, b), math.copysign(1, offset)
            for point in (a, b):
                if abs(offset) > 4:
                    witness = [moved(point, along, 0, d) for d in (3 * sense, offset + 3 * sense)]
                    canvas.line(witness, pen)
                canvas.line([moved(point, along, d, offset + d) for d in (-3, 3)], pen)
            a, b = moved(a, along, 0, offset), moved(b, along, 0, offset)
            canvas.line([a, b], pen)
            side = side_towards(moved((0, 0), along, 0, sense))
            turned = abs(along[0]) < 0.01 and 14 < size(label)[0] < math.dist(a, b) + 4
            spots = [(between(a, b, share), side) for share in (0.5, 0.35, 0.65)]
            canvas.label(label, spots, gap=3.2, turned=turned)

    def level(self, y: float, style: str = "guide") -> None:
        """A level line across the whole panel, which meets that of the next on one depth axis."""
        self._ys += finite(y)
        pen = named(style)
        self._marks.append(lambda canvas: canvas.levels.append((canvas.at((0, y))[1], pen)))
