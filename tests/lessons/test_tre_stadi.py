import random
import re

import pytest
from course import lesson, solution, solved
from pytest import approx

from eserciziario import Concrete, RCSection, Rebar
from eserciziario.errors import InputError

NAME = "tre-stadi"
WORKED = {"M_cr": 40.06, "x_II": 165.73, "J_II": 1.67403e9, "sigma_c": 15.47, "sigma_s": 272.0}
BY_HAND = {
    "x_I": 224.03,
    "J_I": 2.7484e9,
    "M_cr_d": 33.38,
    "M_int": 156.25,
    "x_III": 737_591 / (17 / 21 * 400 * 85 / 6),
    "M_Rd": 0.737591 * (360 - 99 / 238 * 160.79),
    "chi_I": 2.565 / 13_333 / 0.17597,
    "chi_II": 40.06e9 / (13_333 * 1.67403e9),
    "chi_u": 3.5 / 160.79,
}


def test_worked_values():
    values, _ = solved(NAME)
    assert {name: values[name] for name in WORKED | BY_HAND} == approx(WORKED | BY_HAND, rel=3e-4)
    assert values["mu_chi"] == approx(values["chi_u"] / values["chi_y"])


def test_the_beam_passes_at_collapse_and_fails_in_service():
    _, checks = solved(NAME)
    assert {name: check["utilisation"] for name, check in checks.items()} == approx(
        {
            "calcestruzzo, combinazione rara": 15.47 / 15,
            "acciaio, combinazione rara": 272 / 360,
            "calcestruzzo, combinazione quasi permanente": 15.47 * 43 / 50 / 11.25,
            "stato limite ultimo": 209.375 / 216.2,
        },
        rel=5e-4,
    )
    assert [check["ok"] for check in checks.values()] == [False, True, False, True]


@pytest.mark.parametrize("seed", range(10))
def test_the_cracked_section_is_the_linear_range_of_the_numeric_one(seed):
    draw, concrete = random.Random(seed), Concrete("C25/30", law="triangle-rectangle")
    b, h, A_s = draw.uniform(200, 600), draw.uniform(300, 800), draw.uniform(300, 3000)
    E_c = concrete.f_cd / concrete.eps_c3
    sheet = solution(NAME, b=b, h=h, A_s=A_s, n=200_000 / E_c, M=10)
    section = RCSection.rectangle(b, h, [(A_s, h - 40)], concrete, Rebar("B450C"))
    top = sheet["sigma_c"] / E_c
    state = section.state(top, top * (1 - h / sheet["x_II"]))
    assert (state.N, state.M, -state.sigma_s[0]) == approx((0, 10e6, sheet["sigma_s"]), abs=1e-3)


@pytest.mark.parametrize("concrete", ["C25/30", "C70/85"])
@pytest.mark.parametrize("A_s", [100, 1885, 7000])
def test_the_steps_at_failure_agree_with_the_numeric_section(A_s, concrete):
    sheet = solution(NAME, A_s=A_s, concrete=concrete)
    state = RCSection.rectangle(400, 400, [(A_s, 360)], concrete, "B450C").failure_at(0)
    assert sheet["F_c"] == approx(sheet["F_s"])
    assert (sheet["M_Rd"], sheet["chi_u"] * 1e6) == approx((state.M, state.chi * 1e6))


def test_bars_that_never_yield_have_no_ductility():
    values, _ = solved(NAME, A_s="6φ30")
    assert (values["chi_y"], values["mu_chi"]) == (None, None)
    assert values["F_s"] < 4241 * 0.3913


def test_the_slider_changes_stage_at_cracking():
    explorer = next(iter(lesson(NAME).explorers.values()))
    stages = [set(re.findall(r"Stadio (I+)", explorer.html([M * 1e6]))) for M in (40, 45)]
    assert stages == [{"I", "III"}, {"II", "III"}]


def test_a_cover_deeper_than_the_section_is_refused():
    with pytest.raises(InputError, match=r"c = 450 mm.*copriferro"):
        solved(NAME, c=450)
