"""The palette and the named styles. Styles that differ in colour also differ in dash or hatch."""

from typing import NamedTuple

INK, GREY, GRID, WHITE = "#222", "#666", "#ddd", "#fff"
BLUE, RED, GREEN, OCHRE = "#15a", "#b32", "#174", "#950"


class Style(NamedTuple):
    """A line's colour, width and dash; an area's fill and hatch angle; a point's shape.

    An area filled with its outline's colour is a light tint, through which the grid shows.
    """

    colour: str = INK
    width: float = 1.3
    dash: str = ""
    fill: str = "none"
    hatch: float | None = None
    marker: str = "dot"


STYLES = {
    "ink": Style(),
    "thick": Style(width=2.6),
    "thin": Style(width=0.7),
    "dashed": Style(width=1, dash="5 3"),
    "axis": Style(GREY, 0.8, "9 3 2 3"),
    "guide": Style(GREY, 0.7, "2 3"),
    "grid": Style(GRID, 0.7),
    "hollow": Style(fill=WHITE, marker="ring"),
    "concrete": Style(fill="#e8e8e4"),
    "steel": Style(width=1, fill="#9ab"),
    "bar": Style(width=2, fill=INK),
    "ground": Style(GREY, 0, hatch=45),
    "shade": Style(GREY, 0, fill="#eee"),
    "compression": Style(BLUE, fill="#d6e5f7", hatch=0),
    "tension": Style(RED, fill="#fbe3dd", hatch=45),
    "load": Style(RED, 1.6),
    "reaction": Style(GREEN, 1.6),
    "first": Style(BLUE, 2, fill=BLUE),
    "second": Style(RED, 1.8, "7 3", RED, 45, "square"),
    "third": Style(GREEN, 1.8, "2 2.5", GREEN, 135, "triangle"),
    "fourth": Style(OCHRE, 1.8, "9 3 2 3", OCHRE, 90, "diamond"),
    "ok": Style(GREEN, 1.8, fill=GREEN),
    "fail": Style(RED, 2.2, fill=RED, hatch=45, marker="cross"),
}


def named(name: str) -> Style:
    """The style called `name`."""
    if name not in STYLES:
        raise ValueError(f"Unknown style {name!r}: choose from {', '.join(STYLES)}.")
    return STYLES[name]
