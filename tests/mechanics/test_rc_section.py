import math
import random

import numpy as np
import pytest
from peer_sections import peer_calculator
from pytest import approx

from eserciziario.errors import InputError, NoValue
from eserciziario.mechanics.bars import Bars
from eserciziario.mechanics.materials import CONCRETE_CLASSES, CONCRETE_LAWS, Concrete, Rebar
from eserciziario.mechanics.rc_section import RCSection
from eserciziario.units import kN, kNm, m

C25, B450C = Concrete("C25/30"), Rebar("B450C")
LAYERS = [(Bars("4φ20"), 460), (Bars("2φ16"), 40)]
S = RCSection.rectangle(b=300, h=500, layers=LAYERS, concrete=C25, rebar=B450C)
CURVED = CONCRETE_LAWS[:2]


def random_section(seed, laws=CONCRETE_LAWS, classes=CONCRETE_CLASSES):
    draw = random.Random(seed)
    b, h = draw.uniform(200, 600), draw.uniform(250, 900)
    depths = [0.92 * h, *(draw.uniform(0.06, 0.8) * h for _ in range(draw.randrange(4)))]
    layers = [(draw.uniform(0.001, 0.015) * b * h, depth) for depth in depths]
    concrete = Concrete(draw.choice(classes), law=draw.choice(laws))
    rebar = Rebar(
        f_yk=draw.choice([375, 450, 500]),
        k=draw.choice([1, 1.15]),
        eps_ud=draw.choice([0.01, 0.0675]),
    )
    if draw.random() < 0.5:
        return RCSection.rectangle(b, h, layers, concrete, rebar)
    b_f, t_f = draw.uniform(1.2, 4) * b, draw.uniform(0.1, 0.3) * h
    return RCSection.tee(b_f, t_f, b, h, layers, concrete, rebar)


@pytest.mark.parametrize(
    ("N", "M_Rd"), [(-400, 125.62), (0, 206.38), (500, 260.73), (1500, 162.09)]
)
def test_worked_moments(N, M_Rd):
    assert S.M_Rd(N * kN) / kNm == approx(M_Rd, abs=0.006)


def test_the_handouts_beam_with_the_stress_block():
    block = C25.with_law("stress-block")
    state = RCSection.rectangle(400, 400, [(Bars("6φ20"), 360)], block, B450C).failure_at(0)
    assert (state.x, state.eps_s[0], state.M / kNm) == approx((162.70, -0.004244, 217.53), rel=1e-4)
    assert (state.field, state.y_c) == (3, approx(0.4 * 162.70, rel=1e-4))


def test_the_portal_beam_under_dm_1996():
    layers = [(Bars("2φ16 + 2φ18"), 570), (Bars("2φ16"), 30)]
    beam = RCSection.rectangle(300, 600, layers, Concrete(R_ck=30, gamma_c=1.6), Rebar("FeB44k"))
    assert (beam.M_Rd() / kNm, beam.failure_at().field) == (approx(183.07, rel=5e-4), 2)


@pytest.mark.parametrize("N", [3000, -700])
def test_no_moment_outside_the_range_of_N(N):
    assert not S.resists(N * kN, 0)
    for job in S.M_Rd, S.M_range, S.failure_at, S.moment_curvature:
        with pytest.raises(NoValue, match=f"{abs(N)} kN.*tra −649,1 kN e 2774,1 kN"):
            job(N * kN)


def test_tension_on_unequal_bars_needs_a_moment():
    assert np.array(S.M_range(-500 * kN)) / kNm == approx([36.3, 104.3], abs=0.05)
    assert [S.resists(-500 * kN, M * kNm) for M in (0, 70, 110)] == [False, True, False]


def test_hogging_is_checked_against_the_top_bars():
    assert S.M_range(0)[0] / kNm == approx(-69.3, abs=0.05)
    assert [S.resists(0, M * kNm) for M in (-100, -69, 100)] == [False, True, True]


def test_the_stress_block_stops_at_the_bottom():
    section = RCSection.rectangle(300, 500, LAYERS, C25.with_law("stress-block"), B450C)
    assert [section.failure(x).F_c / kN for x in (550, 700)] == approx([1870, 2125])
    N, _ = section.domain(2000)
    assert N.max() / kN == approx(2774.1, abs=0.05)
    assert np.abs(np.diff(N)).max() < 50 * kN


def test_moment_curvature_has_its_three_landmarks():
    chi, M = S.moment_curvature()
    points = np.column_stack((chi * m, M / kNm))
    assert len(points) == 50 and tuple(points[0]) == (0, 0)
    assert any(point == approx([0.00714, 195.8], rel=1e-3) for point in points)
    assert points[-1] == approx([0.0360, 206.38], rel=1e-3)


def test_bars_that_do_not_yield_have_no_first_yield():
    with pytest.raises(NoValue, match="1500 kN"):
        S.first_yield(1500 * kN)
    assert S.moment_curvature(1500 * kN)[1][-1] / kNm == approx(162.09, abs=0.006)


@pytest.mark.parametrize(
    ("x", "field", "depth", "strain"),
    [
        (-math.inf, 1, 0, -0.0675),
        (-50, 1, 460, -0.0675),
        (22, 2, 460, -0.0675),
        (23, 3, 0, 0.0035),
        (295, 3, 0, 0.0035),
        (296, 4, 0, 0.0035),
        (499, 4, 0, 0.0035),
        (501, 5, 500 * 3 / 7, 0.002),
        (math.inf, 5, 500, 0.002),
    ],
)
def test_each_field_turns_about_its_pivot(x, field, depth, strain):
    state = S.failure(x)
    assert (state.field, state.x, state.strain(depth)) == (field, approx(x), approx(strain))


def test_the_full_parabola_has_the_textbook_coefficients():
    state = S.failure(200)
    assert (state.F_c / (300 * 200 * C25.f_cd), state.y_c / 200) == approx((17 / 21, 99 / 238))


def test_plain_concrete_carries_only_what_compression_allows():
    section = RCSection.rectangle(300, 500, [(0, 460)], C25.with_law("stress-block"), "b450c")
    assert section.N_range() == approx((0, 2125 * kN))
    assert section.M_Rd(0) == approx(0, abs=1)
    assert section.M_Rd(1062.5 * kN) == approx(1062.5 * kN * 125)


def test_elastic_top_bars_push_the_greatest_N_past_uniform_compression():
    section = RCSection.rectangle(300, 500, [(4000, 40), (200, 460)], C25, Rebar(f_yk=550))
    uniform, (N, M) = 2125 * kN + 4200 * 400, section.domain(20_001)
    assert section.N_range()[1] == approx(N.max(), rel=1e-4) and N.max() > 1.02 * uniform
    level = (uniform + N.max()) / 2
    crossings = sorted(M[np.flatnonzero(np.diff(level < N))])
    assert section.M_range(level) == approx(crossings, rel=1e-3)
    hogging = section.flipped().failure_at(level)
    assert approx((level, -crossings[0]), rel=1e-3) == (hogging.N, hogging.M)


@pytest.mark.parametrize("seed", range(12))
def test_agrees_with_structuralcodes(seed):
    # Its exact integrator needs a whole exponent, and its strength search knows no field 5 pivot.
    section = random_section(seed, CURVED, CONCRETE_CLASSES[:11])
    peer, draw = peer_calculator(section), random.Random(seed)
    N = draw.uniform(0.8 * section.N_range()[0], 0.3 * section.A_c * section.concrete.f_cd)
    theirs = [-peer.calculate_bending_strength(theta, -N).m_y for theta in (math.pi, 0)]
    least, greatest = section.M_range(N)
    assert [least, greatest] == approx(theirs, rel=1e-3)
    state = section.failure(draw.uniform(1, 3) * section.h)
    forces = peer.integrate_strain_profile([-state.strain(section.y_G), -state.chi, 0])
    assert approx((-forces.n, -forces.m_y), rel=1e-3) == (state.N, state.M)


@pytest.mark.parametrize("seed", range(3))
def test_moment_curvature_agrees_with_structuralcodes(seed):
    section = random_section(seed, CURVED, CONCRETE_CLASSES[:11])
    N = 0.1 * seed * section.A_c * section.concrete.f_cd
    chi, M = section.moment_curvature(N, points=8)
    theirs = peer_calculator(section).calculate_moment_curvature(n=-N, chi=-chi[1:-1])
    assert M[1:-1] == approx(-theirs.m_y, rel=1e-3)


@pytest.mark.parametrize("seed", range(40))
def test_states_are_the_sum_of_their_stresses(seed):
    section, draw = random_section(seed), random.Random(seed)
    low, high = section.N_range()
    N = draw.uniform(low, high)
    failure = section.failure_at(N)
    assert approx((N, section.M_Rd(N)), rel=1e-6) == (failure.N, failure.M)
    for state in failure, section.state(draw.uniform(-0.004, 0.002), draw.uniform(-0.004, 0.002)):
        forces = [area * section.rebar.stress(state.strain(y)) for area, y in section.layers]
        depths = [y for _, y in section.layers]
        for b, top, bottom in section.strips:
            y = top + (np.arange(20_000) + 0.5) * (bottom - top) / 20_000
            forces = np.append(forces, state.concrete_stress(y) * b * (bottom - top) / 20_000)
            depths = np.append(depths, y)
        sums = forces.sum(), forces @ (section.y_G - depths) / section.h
        assert (state.N, state.M / section.h) == approx(sums, abs=1e-4 * high)


@pytest.mark.parametrize("seed", range(40))
def test_the_domain_is_closed_and_bounds_what_is_resisted(seed):
    section = random_section(seed)
    N, M = section.domain(points=30 + seed)
    assert len(N) == len(M) == 30 + seed and (N[0], M[0]) == (N[-1], M[-1])
    for n, moment in zip(N, M, strict=True):
        assert min(abs(moment - edge) for edge in section.M_range(n)) < 1e-6 * np.ptp(M)
        assert section.resists(0.9 * n, 0.9 * moment)
        assert not section.resists(1.01 * n, 1.01 * moment)


@pytest.mark.parametrize("seed", range(20))
def test_the_domain_is_convex(seed):
    # With very unequal bars, the pivot of field 5 dents the domain: stop before it.
    drawn = random_section(seed, CURVED, CONCRETE_CLASSES[:11])
    section = RCSection(drawn.strips, drawn.layers, drawn.concrete, B450C)
    for side in section, section.flipped():
        M = [side.M_Rd(N) for N in np.linspace(side.N_range()[0], side.failure(side.h).N, 30)]
        assert np.diff(M, 2).max() < 1e-3 * np.ptp(M)


@pytest.mark.parametrize("seed", range(20))
def test_scaling_and_the_moment_curvature_end(seed):
    section = random_section(seed, CURVED)
    strips = [(2 * b, 2 * top, 2 * bottom) for b, top, bottom in section.strips]
    layers = [(4 * area, 2 * depth) for area, depth in section.layers]
    double = RCSection(strips, layers, section.concrete, section.rebar)
    N = random.Random(seed).uniform(*section.N_range())
    chi, M = section.moment_curvature(N)
    double_chi, double_M = double.moment_curvature(4 * N)
    assert double_chi == approx(chi / 2) and double_M == approx(8 * M, abs=1e-5 * np.ptp(M))
    assert np.diff(M).min() > -1e-6 * np.ptp(M) and M[-1] == approx(section.M_Rd(N))


def test_symmetric_bars_give_a_symmetric_domain():
    section = RCSection.rectangle(300, 500, [(900, 40), (900, 460)], C25, B450C)
    N, M = section.domain(101)
    assert approx(N[::-1]) == N and approx(-M[::-1], abs=1) == M


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: RCSection.rectangle(-300, 500, LAYERS, C25, B450C), "b = −300 mm.*tra 1 mm"),
        (lambda: RCSection.rectangle(300, 400, LAYERS, C25, B450C), "armatura = 460 mm"),
        (lambda: RCSection.rectangle(300, 500, [(-5, 460)], C25, B450C), "−5 mm²"),
        (lambda: RCSection.rectangle(300, 500, (1257, 460), C25, B450C), "coppie"),
        (lambda: RCSection.rectangle(300, 500, LAYERS, B450C, C25), "«B450C»"),
        (lambda: RCSection.tee(200, 100, 300, 500, LAYERS, C25, B450C), "b_f = 200 mm"),
        (lambda: RCSection.tee(800, 600, 300, 500, LAYERS, C25, B450C), "t_f = 600 mm"),
        (lambda: S.M_Rd(math.nan), "N = indefinito"),
        (lambda: S.resists(0, math.inf), "M = ∞"),
        (lambda: S.domain(10**9), "points"),
        (
            lambda: RCSection(
                S.strips, LAYERS, C25.with_law("stress-block"), B450C
            ).moment_curvature(),
            "solo a rottura",
        ),
    ],
)
def test_bad_data_are_refused(make, message):
    with pytest.raises(InputError, match=message):
        make()
