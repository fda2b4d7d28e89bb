import math

import pytest
from pytest import approx

from eserciziario import SteelProfile
from eserciziario.figures import Picture
from eserciziario.figures.composite import EncasedSketch
from eserciziario.figures.sketch import Diagram

COLUMN = (400, 400, 30, SteelProfile("HEB 280"), 400 * math.pi, 4)


@pytest.mark.parametrize(
    ("x", "concrete", "profile", "bars"),
    [
        (0, [], [(-260, 60, 340)], [(-390, 20, 40), (-390, 360, 380)]),
        (
            100,
            [(17, 0, 100)],
            [(260, 60, 100), (-260, 100, 340)],
            [(390, 20, 40), (-390, 360, 380)],
        ),
        (math.inf, [(17, 0, 400)], [(260, 60, 340)], [(390, 20, 40), (390, 360, 380)]),
    ],
)
def test_each_material_has_its_block_where_it_lies(monkeypatch, x, concrete, profile, bars):
    drawn = {}

    def record(diagram, points, **_):
        (stress, top), (_, foot) = points
        drawn.setdefault(diagram, []).append(approx((stress, top, foot)))

    monkeypatch.setattr(Diagram, "profile", record)
    _, *stresses = EncasedSketch(*COLUMN, x=x).blocks(17, 260, 390)
    assert [drawn.get(diagram, []) for diagram in stresses] == [concrete, profile, bars]


def test_a_section_with_no_bars_has_no_cover_and_no_block_for_them():
    sketch = EncasedSketch(*COLUMN[:4], 0, 4, x=100).dimensioned("A_s")
    drawn = "".join(Picture("Sezione", sketch, *sketch.blocks(17, 260, 390)).svgs())
    assert "260" in drawn
    assert "= 30" not in drawn
    assert "Barre" not in drawn


def test_the_dimensioned_section_names_its_parts():
    sketch = EncasedSketch(*COLUMN, size=220).dimensioned("4φ20")
    picture = Picture("Sezione", sketch)
    [svg] = picture.svgs()
    assert all(label in svg for label in ("HEB 280", "= 400", "= 280", "= 30"))
    assert tuple(sketch.bounds()) == approx((-200, 0, 200, 400))
    assert picture.overlaps() == []
