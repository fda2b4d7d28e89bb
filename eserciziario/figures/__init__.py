"""Drawings described in data coordinates and written as compact SVG. See docs/figures.md."""

from eserciziario.figures.chart import Axis, Chart
from eserciziario.figures.picture import Extent, Picture
from eserciziario.figures.sketch import Diagram, Sketch

__all__ = ["Axis", "Chart", "Diagram", "Extent", "Picture", "Sketch"]
