import base64
import math
import random
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from eserciziario.figures import Axis, Chart, Diagram, Picture, Sketch
from eserciziario.figures.geometry import Box, clipped, hatching, thinned
from eserciziario.figures.styles import STYLES
from eserciziario.figures.text import size, typeset

SVG = "{http://www.w3.org/2000/svg}"


def texts(svg):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def view(svg):
    x, y, width, height = map(float, ElementTree.fromstring(svg).get("viewBox").split())
    return Box(x, y, x + width, y + height)


def thick_line(svg):
    (path,) = re.findall(r'd="M([^"]*)" stroke="#222" stroke-width="2.6"', svg)
    numbers = list(map(float, path.split()))
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def beam(span, **options):
    sketch = Sketch("Schema", **options)
    sketch.line([(0, 0), (span, 0)], "thick")
    sketch.support((0, 0), "pin")
    sketch.support((span, 0), "roller")
    sketch.load((0, 0), (span, 0), "p")
    sketch.force((span, 0), 180, f"F = {span}")
    return Picture("Una trave", sketch)


def test_a_sketch_has_one_scale_and_y_runs_up():
    sketch = Sketch(width=200, height=200)
    sketch.line([(0, 0), (4000, 0), (4000, 1000)], "thick")
    assert thick_line(Picture("a", sketch).svgs()[0]) == [(0, 50), (200, 50), (200, 0)]


def test_a_diagram_lines_up_with_its_sketch_whatever_their_labels_and_titles():
    sketch = Sketch(down=True)
    sketch.line([(0, 0), (0, 120), (300, 500)], "thick")
    diagram = Diagram(sketch, "Un titolo")
    diagram.line([(0.0035, 0), (0, 120), (-0.01, 500)], "thick")
    diagram.label((0, 0), "sopra\nil lembo", "n")
    left, right = Picture("a", sketch, diagram).svgs()
    assert [y for _, y in thick_line(left)] == [y for _, y in thick_line(right)]
    assert (view(left).y0, view(left).y1) == (view(right).y0, view(right).y1)


def test_a_chart_shows_its_units_with_decimal_commas_and_puts_data_at_their_ticks():
    chart = Chart(Axis("ε", "‰", high=0.002), Axis("M", "kNm", high=200e6), width=200, height=100)
    chart.line([(0, 0), (0.0015, 50e6)], "thick")
    (svg,) = Picture("a", chart).svgs()
    assert {"0,5", "1,5", "200", "ε [‰]", "M [kNm]"} <= set(texts(svg))
    assert thick_line(svg) == [(0, 100), (150, 75)]
    assert re.search(r'<text x="150"[^>]*>1,5<', svg)


def test_a_chart_cuts_what_passes_its_limits():
    chart = Chart(Axis(high=1), Axis(high=1), width=100, height=100)
    chart.line([(0, 0), (4, 2)], "thick")
    chart.point((3, 3), label="fuori")
    (svg,) = Picture("a", chart).svgs()
    assert thick_line(svg) == [(0, 100), (100, 50)]
    assert "fuori" not in texts(svg)


@pytest.mark.parametrize("top", [0, 1e-9, 0.37, 12345, 1e13, -5])
def test_ticks_are_distinct_and_clear_of_each_other_at_any_size(top):
    chart = Chart(Axis("x"), Axis("y"))
    chart.line([(0, 0), (top, top)])
    picture = Picture("a", chart)
    assert len(set(texts(picture.svgs()[0])) - {"x", "y"}) >= 2
    assert picture.overlaps() == []


def test_an_extent_keeps_scale_and_size_while_the_drawing_moves():
    extent = Picture.union(beam(span).extent() for span in (2000, 10000))
    svgs = [beam(span).svgs(extent)[0] for span in (2000, 5000, 10000)]
    assert len({view(svg) for svg in svgs}) == 1
    assert [thick_line(svg)[1][0] for svg in svgs] == [50, 125, 250]


def test_a_picture_beyond_the_extent_or_with_other_panels_still_draws():
    extent = beam(2000).extent()
    assert thick_line(beam(8000).svgs(extent)[0])[1][0] == 250
    other = Picture("a", Chart(Axis(), Axis()), *beam(500).panels)
    assert other.svgs(extent) == other.svgs()


def test_a_marker_on_the_edge_of_a_chart_does_not_change_its_size():
    def picture(x):
        chart = Chart(Axis(high=1, ticks={}), Axis(high=1, ticks={}))
        chart.point((x, x))
        return Picture("a", chart)

    extent = picture(0.5).extent()
    assert view(picture(1).svgs(extent)[0]) == view(picture(0.5).svgs(extent)[0])


def test_a_panel_can_keep_its_own_scale():
    extent = beam(10000, fixed=False).extent()
    assert thick_line(beam(2000, fixed=False).svgs(extent)[0])[1][0] == 250


@pytest.mark.parametrize("seed", range(20))
def test_crowded_labels_neither_overlap_nor_leave_the_image(seed):
    draw = random.Random(seed)
    panel = Sketch() if seed % 2 else Chart(Axis("x"), Axis("y"))
    panel.include((0, 0), (10, 10))
    for index in range(12):
        panel.point((draw.uniform(8, 10), draw.uniform(8, 10)), label=f"P{index} = 123,4 kN")
    picture = Picture("a", panel)
    (svg,) = picture.svgs()
    boxes = []
    for text in ElementTree.fromstring(svg).iter(f"{SVG}text"):
        if "kN" in (words := "".join(text.itertext())):
            x, y, half = float(text.get("x")), float(text.get("y")), size(words)[0] / 2
            boxes.append(Box(x - half, y - 10, x + half, y + 2))
    assert len(boxes) == 12
    assert Box.union([view(svg), *boxes]) == view(svg)
    assert not any(one.meets(other) for i, one in enumerate(boxes) for other in boxes[:i])
    assert picture.overlaps() == []


def test_overlaps_reports_labels_that_cannot_move():
    chart = Chart(Axis(ticks={0.5: "primo", 0.51: "secondo"}, high=1), Axis())
    assert Picture("a", chart).overlaps() == [("primo", "secondo")]


@pytest.mark.parametrize(
    ("text", "italic", "lowered"),
    [
        ("M_Rd = 217,5 kNm", ["M"], ["Rd"]),
        ("A′_s, A_s,req", ["A", "A"], ["s", "s,req"]),
        ("ε_cu e σ_{c max}", ["ε", "σ"], ["cu", "c max"]),
        ("L = 5 m, p = 3 kN/m, z [m]", ["L", "p", "z"], []),
        ("Stadio I", [], []),
        ("sezione a T dell'anima", ["T"], []),
    ],
)
def test_symbols_are_italic_and_subscripts_upright(text, italic, lowered):
    spans = list(ElementTree.fromstring(f"<t>{typeset(text)[0]}</t>"))
    assert [span.text for span in spans if span.get("font-style")] == italic
    assert [span.text for span in spans if span.get("font-size")] == lowered


def test_text_stays_text():
    hostile = '<script>"&amp;</script>'
    sketch = Sketch(hostile)
    sketch.line([(0, 0), (1, 1)], label=hostile + "\x00", legend=hostile)
    picture = Picture(hostile, sketch)
    assert [text.strip() for text in texts(picture.svgs()[0])] == [hostile] * 3
    assert ElementTree.fromstring(picture.html(inline=True)).get("aria-label") == hostile
    assert "<script" not in picture.html()


def test_html_carries_the_same_self_contained_svg():
    picture = beam(5000)
    (data,) = re.findall(r'<img alt="Una trave"[^>]*base64,([^"]*)"', picture._repr_html_())
    svg = base64.b64decode(data).decode()
    assert [svg] == beam(5000).svgs()
    assert not re.search(r"\bid=|<style|class=|href|\d\.\d\d", svg)
    assert repr(picture) == "Una trave"


@pytest.mark.parametrize("style", STYLES)
def test_every_style_works_on_every_mark(style):
    sketch = Sketch()
    sketch.line([(0, 0), (1, 1)], style, "1", legend="2")
    sketch.rectangle((0, 0), (1, 1), style, "3", legend="4")
    sketch.point((0, 1), style, "5", legend="6")
    sketch.couple((1, 0), "7", style)
    sketch.arrow((0, 0), (0, 0), "8", style)
    sketch.circle((2, 2), 0.5, style)
    assert sorted(texts(Picture("a", sketch).svgs()[0])) == list("12345678")


@pytest.mark.parametrize("bad", [math.nan, math.inf])
def test_a_number_that_is_not_finite_raises(bad):
    for draw in (
        lambda sketch: sketch.line([(0, 0), (bad, 1)]),
        lambda sketch: sketch.circle((0, 0), bad),
        lambda sketch: sketch.force((0, 0), 0, length=bad),
        lambda sketch: sketch.level(bad),
    ):
        with pytest.raises(ValueError, match="finite"):
            draw(Sketch())


def test_hatching_covers_the_area():
    triangle = [(0, 0), (300, 0), (0, 200)]
    for angle in (0, 45, 90):
        length = sum(math.dist(*stroke) for stroke in hatching(triangle, angle, 2))
        assert 2 * length == pytest.approx(300 * 200 / 2, rel=0.02)


def test_thinning_keeps_corners_and_turning_points():
    there_and_back = [(x, 0) for x in (0, 1, 2, 3, 9, 5, 4)]
    assert thinned(there_and_back) == [(0, 0), (9, 0), (4, 0)]


def test_clipping_a_polygon_keeps_the_corner_of_the_box():
    (inside,) = clipped([(1, 1), (5, 1), (5, 5), (1, 5)], Box(0, 0, 2, 2), closed=True)
    assert set(inside) == {(1, 1), (2, 1), (2, 2), (1, 2)}


def test_the_example_in_the_docs_draws_without_matplotlib_or_sympy():
    page = (Path(__file__).parents[2] / "docs" / "figures.md").read_text(encoding="utf-8")
    code = re.search(r"```python\n(.*?)```", page, re.S)[1]
    code += "import sys\nassert len(beam(5000, 67).svgs()) == 2\n"
    code += "assert not {'matplotlib', 'sympy'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
