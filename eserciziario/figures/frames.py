"""The scheme of a frame and its N, V and M diagrams. The frame is in N and mm.

Each function returns a sketch, on which more can be drawn. Sketches of one frame with the same
`width` and `height` have the same scale.
"""

import math
from collections.abc import Collection, Iterator, Mapping
from itertools import pairwise

from eserciziario.figures.geometry import XY, between, cut, unit_vector
from eserciziario.figures.labels import side_towards
from eserciziario.figures.sketch import Sketch
from eserciziario.figures.svg import Point
from eserciziario.italian import number, pick
from eserciziario.mechanics.diagram import Diagram
from eserciziario.mechanics.frame import Ends, Frame, SolvedFrame
from eserciziario.units import measure, unit

_DOWN, _UP, _LEFT, _RIGHT = (0, -1), (0, 1), (-1, 0), (1, 0)
_CORNERS = [(x * 0.5**0.5, y * 0.5**0.5) for y in (1, -1) for x in (-1, 1)]
_DEPTH = {"fixed": 8, "pin": 22, "roller-x": 27, "roller-y": 27}
_ARROW, _ORDINATE = 28, 38
_DIAGRAMS = {
    "N": ("Sforzo normale", "kN", "tension", "compression"),
    "V": ("Taglio", "kN", "third", "fourth"),
    "M": ("Momento flettente", "kNm", "tension", "tension"),
}


def scheme(
    structure: Frame | SolvedFrame,
    title: str = "Schema statico",
    *,
    symbols: Mapping[str | Ends, str] | None = None,
    names: Collection[str] | None = None,
    spans: tuple[str, str] | None = ("", ""),
    width: float = 190,
    height: float = 190,
) -> Sketch:
    """Members, supports, hinges, loads and dimensions; for a solved frame, its reactions too.

    `symbols` names the load on a node or a member: {"P": "G", ("A", "B"): "q"}. `names` lists the
    nodes to name, all by default. `spans` names the level and the upright dimension, ("L", "H");
    with None there are no dimensions.
    """
    frame = structure.frame if isinstance(structure, SolvedFrame) else structure
    sketch = Sketch(title, width=width, height=height)
    _members(sketch, frame)
    for node, kind in frame.supports.items():
        shape = "pin" if kind == "fixed" and node in frame.hinges else kind.split("-")[0]
        sketch.support(frame.nodes[node], shape, _angle(_ground(frame, node)))
    for node in frame.nodes:
        if names is None or node in names:
            towards = _roomiest(frame, node)
            reach = 9 if node in frame.supports else 3
            sketch.label(_off(frame.nodes[node], towards, reach), node, _side(towards))
    _loads(sketch, frame, symbols or {})
    if isinstance(structure, SolvedFrame):
        for node in frame.supports:
            _reactions(sketch, structure, node)
    if spans:
        _dimensions(sketch, frame, spans, 72 if isinstance(structure, SolvedFrame) else 0)
    return sketch


def diagram(
    solved: SolvedFrame,
    force: str,
    title: str | None = None,
    *,
    full: float | None = None,
    width: float = 190,
    height: float = 190,
) -> Sketch:
    """The diagram of "N", "V" or "M" with its significant values, M on the tension side.

    `full` is the value drawn at full size: the largest, by default. Fix it in an explorer, so that
    the diagram grows with the load.
    """
    force = pick(force, _DIAGRAMS, "Sollecitazione {} sconosciuta.")
    name, unit_name, *styles = _DIAGRAMS[force]
    title = f"{name} {force} [{unit_name}]" if title is None else title
    frame, sketch = solved.frame, Sketch(title, width=width, height=height)
    walks = [sorted(ends, key=frame.nodes.__getitem__) for ends in frame.members]
    curves: dict[Ends, Diagram] = {(a, b): getattr(solved.forces(a, b), force) for a, b in walks}
    largest = max(max(curve.max, -curve.min) for curve in curves.values())
    pixels = _ORDINATE / max(full or largest, largest / 3) if largest else 0
    values: list[tuple[Point, float, XY]] = []
    written: set[tuple[str, str, XY | None]] = set()

    for ends, curve in curves.items():
        a, b = frame.nodes[ends[0]], frame.nodes[ends[1]]
        along = unit_vector(a, b)
        normal = _positive_side(frame, ends, force, curve)
        steps = 24 if curve.bulge else 1
        line = [(curve(curve.length * i / steps), i / steps) for i in range(steps + 1)]
        for sense, style in zip((1, -1), styles, strict=True):
            for run in cut(line, 0, 0, sense):
                if max(abs(value) for value, _ in run) > 1e-6 * largest:
                    outline = [(0, run[0][1]), *run, (0, run[-1][1])]
                    points = [_off(between(a, b, t), normal, v * pixels) for v, t in outline]
                    sketch.area(points, style, hatch=_angle(normal) % 180)
        for t, value in _significant(curve):
            shown = number(abs(value) if force == "M" else value, 6)
            # A value is written once where it carries on: round a corner for M, straight for N, V.
            here = {
                (node, shown, None if force == "M" else (round(along[0], 6), round(along[1], 6)))
                for node, end in zip(ends, (0, 1), strict=True)
                if t == end or (curve.start == curve.end and not curve.bulge and t == 0.5)
            }
            if abs(value) > 1e-6 * largest and not here & written:
                outwards = (normal[0] * value, normal[1] * value)
                values.append((_off(between(a, b, t), normal, value * pixels), value, outwards))
            written |= here

    _members(sketch, frame)
    for at, value, outwards in values:
        sign = "" if force == "M" else "+" if value > 0 else "−"
        sketch.label(at, sign + number(_size(value) / unit(unit_name).size), _side(outwards))
    if not largest:
        sketch.label(_centre(frame), f"{force} = 0", "n")
    return sketch


def _size(value: float) -> float:
    """The magnitude without the solver's last digits, so that a tie rounds as it does by hand."""
    return float(f"{abs(value):.6g}")


def _significant(curve: Diagram) -> Iterator[tuple[float, float]]:
    """The share of the length and the value, at the ends and at the vertex."""
    if not curve.bulge and math.isclose(curve.start, curve.end):
        yield 0.5, curve.start
        return
    yield from ((0, curve.start), (1, curve.end))
    if curve.vertex:
        yield curve.vertex / curve.length, curve(curve.vertex)


def _positive_side(frame: Frame, ends: Ends, force: str, curve: Diagram) -> XY:
    """M goes on the tension side and V above a beam if positive; the rest goes outside."""
    a, b = frame.nodes[ends[0]], frame.nodes[ends[1]]
    x, y = unit_vector(a, b)
    if force == "M":
        return y, -x
    if force == "V" and x > 0.5:
        return -y, x
    inside = _dot((-y, x), unit_vector(between(a, b, 0.5), _centre(frame))) > 1e-6
    return (-y, x) if inside == (curve.max < -curve.min) else (y, -x)


def _members(sketch: Sketch, frame: Frame) -> None:
    for ends in frame.members:
        sketch.line([frame.nodes[node] for node in ends], "thick")
    for node in sorted(frame.hinges):
        sketch.point(frame.nodes[node], "hollow")


def _loads(sketch: Sketch, frame: Frame, symbols: Mapping[str | Ends, str]) -> None:
    def text(symbol: str | None, value: float, unit_name: str, upright: bool = True) -> str:
        named = f"{symbol} =" + (" " if upright else "\n") if symbol else ""
        return named + measure(abs(value), unit_name)

    for ends, member in frame.members.items():
        a, b = (frame.nodes[node] for node in ends)
        if (b[1] > a[1]) == (a[0] <= _centre(frame)[0]):  # a load along a column goes inside
            a, b = b, a
        symbol = symbols.get(ends) or symbols.get((ends[1], ends[0]))
        for axis, q in ((_UP, member.q_y), (_RIGHT, member.q_x)):
            if q:
                level = abs(a[0] - b[0]) > abs(a[1] - b[1])
                label = text(symbol, q, "kN/m", level)
                sketch.load(a, b, label, angle=_angle((axis[0] * q, axis[1] * q)))
    for node, (F_x, F_y, M) in frame.loads.items():
        at, symbol = frame.nodes[node], symbols.get(node)
        for axis, F in ((_RIGHT, F_x), (_UP, F_y)):
            if F:
                towards = unit_vector((0, 0), (axis[0] * F, axis[1] * F))
                pull = any(_dot(arm, towards) < -0.9 for arm in _arms(frame, node))
                label = text(symbol, F, "kN", not towards[0])
                start = _off(at, towards, 3 if pull else -3)
                sketch.force(start, _angle(towards), label, length=_ARROW + 8, pull=pull)
        if M:
            angle = _angle(_roomiest(frame, node))
            sketch.couple(at, text(symbol, M, "kNm"), clockwise=M < 0, angle=angle, radius=24)


def _reactions(sketch: Sketch, solved: SolvedFrame, node: str) -> None:
    """Each reaction the way it really acts: behind the support, or beside it."""
    frame = solved.frame
    at, ground = frame.nodes[node], _ground(frame, node)
    beside = _UP if ground[0] else _RIGHT if at[0] > _centre(frame)[0] else _LEFT
    H, V, M = solved.reaction(node)
    for symbol, value, axis in (("V", V, _UP), ("H", H, _RIGHT)):
        if value:
            away, gap = (ground, _DEPTH[frame.supports[node]])
            if not _dot(axis, ground):
                away, gap = beside, 17
            near, far = _off(at, away, gap), _off(at, away, gap + _ARROW)
            tail, head = (near, far) if _dot(axis, away) * value > 0 else (far, near)
            sketch.arrow(tail, head, style="reaction")
            spot = _off(at, away, gap + _ARROW * (0.8 if away[0] else 1))
            side = "s" if away[0] else _side(away)
            label = f"{symbol}_{{{node}}}\n{measure(_size(value), 'kN')}"
            sketch.label((*spot[:3], spot[3] - 3 * abs(away[0])), label, side, "reaction")
    if M:
        label = f"M_{{{node}}}\n{measure(_size(M), 'kNm')}"
        inwards = -beside[0], -beside[1]
        centre, angle = _off(at, inwards, 13), _angle(inwards)
        sketch.couple(centre, label, "reaction", clockwise=M < 0, angle=angle, radius=12)


def _dimensions(sketch: Sketch, frame: Frame, spans: tuple[str, str], clear: float) -> None:
    """One chain below the frame and one to its left, through every node."""
    places = list(frame.nodes.values())
    corner = min(x for x, _ in places), min(y for _, y in places)
    for axis, symbol, away in ((0, spans[0], _DOWN), (1, spans[1], _LEFT)):
        stops = sorted({round(place[axis], 3) for place in places})
        edge = [n for n, place in frame.nodes.items() if place[1 - axis] == corner[1 - axis]]
        gap = 8 + max(
            max(_DEPTH[frame.supports[n]], clear) if n in frame.supports else 12 for n in edge
        )
        pushes = [frame.loads[n][0] for n in edge if n in frame.loads]
        pushes += [m.q_x for ends, m in frame.members.items() if set(ends) <= set(edge)]
        if axis and any(pushes):
            gap = max(gap, 90)
        for a, b in pairwise(stops):
            start, end = ((corner[0], s) if axis else (s, corner[1]) for s in (a, b))
            label = (f"{symbol} = " if symbol and len(stops) == 2 else "") + measure(b - a, "m")
            sketch.dimension(_off(start, away, gap), _off(end, away, gap), label, offset=-10)


def _arms(frame: Frame, node: str) -> list[XY]:
    """The directions in which the members leave a node."""
    others = [ends[ends[0] == node] for ends in frame.members if node in ends]
    return [unit_vector(frame.nodes[node], frame.nodes[other]) for other in others]


def _ground(frame: Frame, node: str) -> XY:
    """The side on which a support stands: below if it can, and clear of the members."""
    kind, arms = frame.supports[node], _arms(frame, node)
    sides = {"roller-x": [_LEFT, _RIGHT], "roller-y": [_DOWN, _UP]}
    clear = -1 if kind == "fixed" else 0.5
    return min(
        sides.get(kind, [_DOWN, _LEFT, _RIGHT, _UP]),
        key=lambda side: max([clear, *(round(_dot(side, arm), 6) for arm in arms)]),
    )


def _roomiest(frame: Frame, node: str) -> XY:
    """The corner round a node that its members, their loads and its support leave most free."""
    taken = _arms(frame, node) + ([_ground(frame, node)] if node in frame.supports else [])
    loads = [(m.q_x, m.q_y) for ends, m in frame.members.items() if node in ends]
    loads.append(frame.loads.get(node, (0, 0, 0))[:2])
    taken += [unit_vector(load, (0, 0)) for load in loads if any(load)]
    outwards = unit_vector(_centre(frame), frame.nodes[node])
    return min(
        _CORNERS,
        key=lambda side: sum(max(_dot(side, t), 0) ** 4 for t in taken) - _dot(side, outwards) / 20,
    )


def _centre(frame: Frame) -> XY:
    xs, ys = zip(*frame.nodes.values(), strict=True)
    return (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2


def _dot(a: XY, b: XY) -> float:
    return a[0] * b[0] + a[1] * b[1]


def _angle(towards: XY) -> float:
    return math.degrees(math.atan2(towards[1], towards[0]))


def _side(towards: XY) -> str:
    return side_towards((towards[0], -towards[1]))


def _off(at: XY, towards: XY, pixels: float) -> tuple[float, float, float, float]:
    return at[0], at[1], towards[0] * pixels, towards[1] * pixels
