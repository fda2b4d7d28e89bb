import math
import re
from xml.etree import ElementTree

import pytest

from eserciziario.figures import Picture
from eserciziario.figures.concrete import SectionSketch, domain_chart
from eserciziario.mechanics.bars import Bars
from eserciziario.mechanics.materials import CONCRETE_LAWS, Concrete, Rebar
from eserciziario.mechanics.rc_section import RCSection

LAYERS = [(Bars("4φ20"), 460), (Bars("2φ16"), 40)]


def section_s(law="parabola-rectangle"):
    return RCSection.rectangle(300, 500, LAYERS, Concrete("C25/30", law=law), Rebar("B450C"))


def texts(svg):
    return {"".join(text.itertext()) for text in ElementTree.fromstring(svg).findall(".//{*}text")}


def test_bars_are_drawn_to_scale_at_their_depth():
    (svg,) = Picture("a", SectionSketch(300, 500, LAYERS, width=300, height=500)).svgs()
    circles = re.findall(r"M([\d.]+) ([\d.]+)a([\d.]+)", svg)
    bars = [(round(float(x) + float(r)), float(y), 2 * float(r)) for x, y, r in circles]
    assert bars == [*((x, 460, 20) for x in (40, 113, 187, 260)), (40, 40, 16), (260, 40, 16)]
    assert {"b = 300", "h = 500", "d = 460", "4φ20", "2φ16"} <= texts(svg)


def test_the_handouts_beam_shows_its_hand_values():
    sketch = SectionSketch(400, 400, [(Bars("6φ20"), 360)])
    strains = sketch.strains(0.0035, 0.0035 * (1 - 400 / 162.7))
    block = sketch.block(162.7, 0.85 * 25 / 1.5, [-1884.96 * 450 / 1.15])
    _, strains, block = map(texts, Picture("a", sketch, strains, block).svgs())
    assert {"x = 162,7", "εc = 3,5‰", "εs = 4,24‰"} <= strains
    assert {"Fc = 737,6 kN", "Fs = 737,6 kN", "z = 294,9"} <= block


def test_elastic_stresses_give_the_steel_n_times_the_line():
    sketch = SectionSketch(400, 400, [(1885, 360)], signed=True)
    _, svg = Picture("a", sketch, sketch.elastic(10, -10, 15)).svgs()
    assert {"σc = 10 MPa", "σs = −120 MPa", "x = 200"} <= texts(svg)
    assert not any("σct" in text for text in texts(svg))


@pytest.mark.parametrize("law", CONCRETE_LAWS)
def test_every_failure_state_draws_at_one_size_with_clear_labels(law):
    section = section_s(law)

    def picture(x):
        sketch = SectionSketch.of(section)
        return Picture("a", sketch, *sketch.under(section.failure(x)))

    pictures = [picture(x) for x in (-math.inf, -50, 0, 5, 40, 100, 300, 460, 500, 900, math.inf)]
    extent = Picture.union(one.extent() for one in pictures)
    assert [one.overlaps(extent) for one in pictures] == [[]] * len(pictures)
    sizes = {tuple(re.findall(r'viewBox="[^"]*"', "".join(one.svgs(extent)))) for one in pictures}
    assert len(sizes) == 1


def test_a_point_outside_the_domain_is_a_red_cross():
    chart = domain_chart(section_s(), {"dentro": (500e3, 200e6), "fuori": (-500e3, 0)})
    (svg,) = Picture("a", chart).svgs()
    assert re.search(r'fill="#174">dentro', svg)
    assert re.search(r'fill="#b32">fuori', svg)
