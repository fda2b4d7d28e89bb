import re

import numpy as np
import pytest

from eserciziario.figures import Picture
from eserciziario.figures.steel import SteelSketch, profile_outline
from eserciziario.mechanics.profiles import PROFILES, SteelProfile


def words(picture):
    return [re.sub(r"<[^>]*>", "", svg) for svg in picture.svgs()]


class Spy(SteelSketch):
    """Keeps the surface filled with each style."""

    def area(self, points, style, **options):
        vars(self).setdefault("filled", {})[style] = surface(points)
        super().area(points, style, **options)


def surface(points):
    x, y = np.transpose(points)
    return abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2


@pytest.mark.parametrize("name", PROFILES[::7])
def test_a_profile_is_drawn_with_its_area_and_its_dimensions(name):
    p = SteelProfile(name)
    outline = profile_outline(p, top=60)
    assert surface(outline) == pytest.approx(p.A, rel=0.01)
    assert min(y for _, y in outline) == 60
    picture = Picture(name, SteelSketch.rolled(p).dimensioned(t_f=p.t_f, t_w=p.t_w, r=p.r))
    assert picture.overlaps() == []
    for size in (p.h, p.b, p.t_f, p.t_w, p.r):
        assert f"= {size:g}".replace(".", ",") in words(picture)[0]


@pytest.mark.parametrize(
    ("x", "core", "sense", "zones"),
    [
        (55, 0, 1, {"compression": 1950, "tension": 1950}),
        (60, 55, 1, {"compression": 750, "tension": 1350}),
        (60, 55, -1, {"compression": 1350, "tension": 750}),
        (82, 200, 1, {}),
    ],
)
def test_yielded_zones_of_a_tee(x, core, sense, zones):
    tee = Spy.tee(150, 250, 10, 10)
    tee.yielded(x, core, sense)
    assert tee.filled == pytest.approx({"steel": 3900, **zones})


@pytest.mark.parametrize(("chi", "top", "bottom"), [(1e-5, "80", "−320"), (1e-4, "400", "−400")])
def test_stresses_follow_the_strains_up_to_yield(chi, top, bottom):
    panels = SteelSketch.plate(50, 200).bent(40, chi, 0.002, 400)
    stresses = Picture("tensioni", *panels).svgs()[2]
    assert re.findall(r">(−?\d+)<", stresses) == [top, bottom]
