import math

import numpy as np
import pytest
from pytest import approx

from eserciziario.errors import InputError, NoValue
from eserciziario.mechanics.plastic import PlasticSection
from eserciziario.mechanics.profiles import PROFILES, SteelProfile

E = 210_000
COLUMN = {
    "b": 400,
    "h": 400,
    "profile": SteelProfile("HEB 280"),
    "A_s": 400 * math.pi,
    "c": 30,
    "f_ad": 275 / 1.05,
    "f_cd": 17.0,
    "f_sd": 450 / 1.15,
}


def profile_width(p, y):
    """The width of an I section at the depths y, from its drawing."""
    inside = np.minimum(y, p.h - y) - p.t_f
    fillet = p.r - np.sqrt(p.r**2 - (p.r - np.clip(inside, 0, p.r)) ** 2)
    return np.where(inside < -p.t_f, 0, np.where(inside < 0, p.b, p.t_w + 2 * fillet))


def random_case(seed):
    """A section, the depths of thin fibres, and (widths, f_c, f_t) of each material."""
    rng = np.random.default_rng(seed)
    f_y, p = rng.uniform(200, 450), SteelProfile(rng.choice(PROFILES))
    b, h = p.b + rng.uniform(120, 400), p.h + rng.uniform(120, 400)
    fibres = (np.arange(100_000) + 0.5) / 100_000
    if seed % 3 == 0:
        t_w, t_f, y = rng.uniform(5, 40), rng.uniform(5, 60), fibres * h
        return PlasticSection.tee(b, h, t_w, t_f, f_y), y, [(np.where(y < t_f, b, t_w), f_y, f_y)]
    if seed % 3 == 1:
        y = fibres * p.h
        return PlasticSection.steel(p.shape, f_y), y, [(profile_width(p, y), f_y, f_y)]
    y, r, c, f_cd = fibres * h, rng.uniform(6, 13), rng.uniform(25, 45), rng.uniform(11, 30)
    steel = profile_width(p, y - (h - p.h) / 2)
    bars = 4 * np.sqrt(np.maximum(r**2 - (np.minimum(y, h - y) - c) ** 2, 0))
    section = PlasticSection.encased(
        b=b, h=h, profile=p, A_s=4 * math.pi * r**2, c=c, f_ad=f_y, f_cd=f_cd, f_sd=391
    )
    return section, y, [(steel, f_y, f_y), (bars, 391, 391), (b - steel - bars, f_cd, 0)]


def fibre_sum(y, materials, stress):
    force = sum(w * np.clip(stress, -f_t, f_c) for w, f_c, f_t in materials) * (y[1] - y[0])
    centroid = np.average(y, weights=sum(w for w, _, _ in materials))
    return force.sum(), force @ (centroid - y)


def test_the_rectangle_has_a_parabolic_domain():
    section = PlasticSection.rectangle(50, 100, 355)
    assert section.N_range == approx((-1775e3, 1775e3))
    assert section.moment([0, 500e3, -500e3]) == approx([44.375e6, 40.854e6, 40.854e6], rel=1e-5)
    N, M = section.domain()
    assert np.abs(M) / 44.375e6 + (N / 1775e3) ** 2 == approx(1)
    assert (N[0], M[0]) == approx((N[-1], M[-1]), abs=1e-3)


def test_the_rectangle_follows_its_moment_curvature_law():
    ratio = np.array([0, 0.5, 1, 2, 10, 1000])
    x, M = PlasticSection.rectangle(50, 100, 355).bent(ratio * 2 * 355 / (E * 100), E)
    assert x == approx(50)
    assert approx([0, 0.5, 1, 1.375, 1.495, 1.4999995]) == M / (355 * 50 * 100**2 / 6)


def test_the_axis_of_the_tee_moves_from_the_centroid_to_half_the_area():
    section = PlasticSection.tee(150, 250, 10, 10, 355)
    assert approx((3900, 25955577)) == (section.outline.A, section.outline.I)
    assert (250 - section.axis(), section.moment()) == approx((195, 355 * 275250))
    x, M = section.bent(np.array([0, 1, 1e4]) * 355 / (E * 168.077), E)
    assert 250 - x == approx([168.077, 168.077, 195], rel=1e-5)
    assert approx([0, 54.82, 97.71], rel=1e-4) == M / 1e6


@pytest.mark.parametrize(
    ("f_cd", "N_A", "N_D", "M_D", "delta_y", "M_B"),
    [(16.6, 6349.3, 1208.5, 603.76, 101.00, 542.73), (17, 6407.5, 1237.7, 606.61, 102.10, 543.43)],
)
def test_the_four_points_of_the_composite_column(f_cd, N_A, N_D, M_D, delta_y, M_B):
    section = PlasticSection.encased(**COLUMN | {"f_cd": f_cd})
    assert section.N_range[1] == approx(N_A * 1e3, rel=1e-4)
    assert section.forces(200) == approx((N_D * 1e3, M_D * 1e6), rel=1e-4)
    assert 200 - section.axis(0) == approx(delta_y, rel=1e-3)
    assert section.moment([0, 2 * N_D * 1e3]) == approx(M_B * 1e6, rel=1e-4)


@pytest.mark.parametrize("seed", range(18))
def test_resultants_equal_a_sum_over_thin_fibres(seed):
    section, y, materials = random_case(seed)
    h, N_max = section.outline.h, section.N_range[1]
    for x in np.array([-0.1, 0.02, 0.09, 0.3, 0.5, 0.93, 1.2]) * h:
        N, M = fibre_sum(y, materials, 1e12 * (x - y))
        assert section.forces(x)[0] == approx(N, abs=3e-4 * N_max)
        assert section.forces(x)[1] == approx(M, abs=3e-4 * N_max * h)
    for chi in np.array([0.001, 0.004, 0.02]) / h:
        x, M = section.bent(chi, E)
        N_fibres, M_fibres = fibre_sum(y, materials, E * chi * (x - y))
        assert N_fibres == approx(0, abs=3e-4 * N_max)
        assert M_fibres == approx(M, rel=1e-3)


@pytest.mark.parametrize("seed", range(18))
def test_the_axis_balances_n_and_the_domain_is_convex(seed):
    section, _, _ = random_case(seed)
    N = np.linspace(*section.N_range, 41)
    assert section.forces(section.axis(N))[0] == approx(N, abs=1e-9 * N[-1])
    dN, dM = np.diff(section.domain(), axis=1)
    assert np.all(dN[:-1] * dM[1:] - dM[:-1] * dN[1:] <= 1e-12 * N[-1] * section.moment())


def test_the_hogging_branch_is_that_of_the_section_upside_down():
    N, M = PlasticSection.tee(150, 250, 10, 10, 355).domain(2000)
    assert M.min() == approx(-M.max())
    # Most hogging: axis at the centroid, 168.08 mm of web compressed and the rest in tension.
    assert N[M.argmin()] == approx(355 * (2 * 1680.8 - 3900), rel=0.01)


def test_n_outside_the_domain_has_no_moment():
    with pytest.raises(NoValue, match=r"N = 2000 kN .* da −1775 kN a 1775 kN"):
        PlasticSection.rectangle(50, 100, 355).moment([0, 2e6])


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: PlasticSection.rectangle(-50, 100, 355), "b = −50 mm"),
        (lambda: PlasticSection.rectangle(50, 100, math.nan), "f_y"),
        (lambda: PlasticSection.rectangle(50, 100, 355).bent(-1e-5, E), "χ = −0,01"),
        (lambda: PlasticSection.tee(150, 250, 10, 250, 355), "t_f = 250 mm"),
        (lambda: PlasticSection.tee(150, 250, 160, 10, 355), "t_w = 160 mm"),
        (lambda: PlasticSection.encased(**COLUMN | {"b": 250}), "HEB 280 non entra"),
        (lambda: PlasticSection.encased(**COLUMN | {"c": 5}), "tra 10 mm e 190 mm"),
        (lambda: PlasticSection.encased(**COLUMN | {"c": 60}), "ingombro del profilo"),
        (lambda: PlasticSection.encased(**COLUMN | {"count": 5}), "5 barre"),
        (lambda: PlasticSection.encased(**COLUMN | {"count": 400}), "non entrano"),
    ],
)
def test_senseless_sections_are_refused(build, message):
    with pytest.raises(InputError, match=message):
        build()
