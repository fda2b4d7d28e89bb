"""Find each label a place near its anchor, clear of other labels and, if it can, of lines."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from eserciziario.figures import text
from eserciziario.figures.geometry import XY, Box

SIDES = {
    "e": (1, 0), "ne": (1, -1), "n": (0, -1), "nw": (-1, -1),
    "w": (-1, 0), "sw": (-1, 1), "s": (0, 1), "se": (1, 1), "c": (0, 0),
}  # fmt: skip
_COMPASS = list(SIDES)[:8]
_AROUND = {
    side: sorted(_COMPASS, key=lambda other: math.dist(SIDES[other], step))
    for side, step in SIDES.items()
}
# A place costs its distance from the wanted one, in pixels, plus these.
_ON_LINE, _OUTSIDE, _ON_LABEL = 24, 400, 10_000


class Label(NamedTuple):
    """A text and the (anchor, side) pairs where it may go, best first."""

    text: str
    spots: Sequence[tuple[XY, str]]
    colour: str
    gap: float = 4
    turned: bool = False
    pinned: bool = False


class Placed(NamedTuple):
    """A label in its box. `leader` joins it to an anchor that it had to leave."""

    label: Label
    box: Box
    leader: tuple[XY, XY] | None


def side_towards(direction: XY) -> str:
    """The compass side nearest to a direction on the screen."""
    return _COMPASS[round(math.atan2(-direction[1], direction[0]) / (math.pi / 4)) % 8]


def _candidates(label: Label) -> Iterator[tuple[float, XY, str, float]]:
    """Cost, anchor, side and gap of each place to try, cheapest first."""
    for rank, (anchor, side) in enumerate(label.spots):
        yield rank / len(label.spots), anchor, side, label.gap
    anchor, wanted = label.spots[0]
    for further in (0, 9, 18, 30, 44, 60, 80, 104, 132):
        for rank, side in enumerate(_AROUND[wanted]):
            yield 2 + further + rank, anchor, side, label.gap + further


def _box(anchor: XY, side: str, gap: float, width: float, height: float) -> Box:
    sx, sy = SIDES[side]
    gap *= 0.7 if sx and sy else 1
    x, y = anchor[0] + sx * (gap + width / 2), anchor[1] + sy * (gap + height / 2)
    return Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)


def _crossed(box: Box, segments: Sequence[tuple[XY, XY]]) -> bool:
    x0, y0, x1, y1 = box
    for (ax, ay), (bx, by) in segments:
        if (ay <= y0 and by <= y0) or (ay >= y1 and by >= y1):
            continue
        if (ax <= x0 and bx <= x0) or (ax >= x1 and bx >= x1):
            continue
        dx, dy = bx - ax, by - ay
        away = dx * (y0 + y1 - 2 * ay) - dy * (x0 + x1 - 2 * ax)
        if abs(away) <= abs(dx) * (y1 - y0) + abs(dy) * (x1 - x0):
            return True
    return False


def place(
    labels: Sequence[Label],
    segments: Sequence[tuple[XY, XY]],
    solids: Sequence[Box],
    room: Box | None,
) -> list[Placed]:
    """Place the labels in order, pinned ones first, inside `room` unless it is full."""
    placed: list[Placed] = []
    taken = list(solids)
    for label in sorted(labels, key=lambda label: not label.pinned):
        width, height = text.size(label.text)[:: -1 if label.turned else 1]
        least, anchor = math.inf, label.spots[0][0]
        best = _box(*label.spots[0], label.gap, width, height)
        for cost, at, side, gap in () if label.pinned else _candidates(label):
            if cost >= least:
                break
            box = _box(at, side, gap, width, height)
            if room and width <= room.width and height <= room.height:
                dx = max(room.x0 - box.x0, 0) + min(room.x1 - box.x1, 0)
                dy = max(room.y0 - box.y0, 0) + min(room.y1 - box.y1, 0)
                inside = Box(box.x0 + dx, box.y0 + dy, box.x1 + dx, box.y1 + dy)
                options = [(cost + (abs(dx) + abs(dy)) / 2, inside)]
                options += [(cost + _OUTSIDE, box)] * bool(dx or dy)
            else:
                options = [(cost, box)]
            for price, option in options:
                if price < least and any(map(option.grown(0.9).meets, taken)):
                    price += _ON_LABEL
                if price < least and side != "c" and _crossed(option, segments):
                    price += _ON_LINE
                if price < least:
                    least, best, anchor = price, option, at
        near = min(max(anchor[0], best.x0), best.x1), min(max(anchor[1], best.y0), best.y1)
        far = math.dist(anchor, near) > label.gap + 10
        placed.append(Placed(label, best, (anchor, near) if far else None))
        taken.append(best)
    return placed
