import random

import pytest
from course import solution, solved
from pytest import approx

from eserciziario import Concrete, RCSection, Rebar
from eserciziario.errors import InputError

NAME = "portale"
WORKED = {
    "M_AB": 160.5,
    "M_A": 45.85,
    "M_base": 22.9,
    "V_A": 137.6,
    "N_base": 146.3,
    "f_cd_bar": 13.23,
    "f_yd": 374,
    "A_s_req_span": 836.4,
    "A_s_req_support": 239.0,
    "A_s_span": 911.06,
    "A_s_support": 402.12,
    "mu_s": 0.1506,
    "mu_s2": 0.0665,
    "K": 0.1402,
    "sigma_s2": 208.7,
    "M_u": 183.17,
    "M_u_exact": 183.07,
    "f_ctd": 1.1405,
    "V_cu": 50.2,
    "V_cu_bars": 56.1,
    "V_struts": 798.4,
    "V_cd": 117.0,
    "A_st_req": 358.5,
    "A_st_min": 385.5,
    "s": 260,
    "s_support": 190,
    "A_s_column": 452.39,
    "M_u_top": 58.3,
}
CHART = {"n_base": 0.137, "m_base": 0.079, "n_top": 0.128, "m_top": 0.158}
CHART |= {"mu_base": 0.015, "mu_top": 0.109}
BY_HAND = {
    "k": 4,
    "mu_23": 0.21 + 0.0665,
    "K_1": 1.496,
    "M_d_top": 48.60,
    "M_d_base": 25.85,
    "V_u": 148.3,
    "s_max_96": 260.8,
    "f_cd_18": 14.11,
    "V_Rd_c": 60.01,
    "V_Rd": 194.0,
    "V_Rcd": 374.4,
    "s_max_18": 223.4,
}
UTILISATIONS = {
    "ingombro delle barre": (2 * 30 + 3 * 43) / 300,
    "flessione in mezzeria": 160.5 / 183.17,
    "duttilità": 1.824 / 10,
    "bielle compresse": 137.55 / 798.4,
    "staffe in campata": 260 / 260.8,
    "staffe agli appoggi": 190 / 192,
    "pilastro in sommità": 48.6 / 58.3,
}
# From the lever arms: 0.96 d at the support, 0.95 d under NTC 2018, and 0.115 m for 8.8 kN more.
ROUGHLY = {"M_u_A": 402 * 374 * 0.96 * 570e-6, "M_Rd": 911 * 391.3 * 0.95 * 570e-6}
ROUGHLY |= {"M_u_base": 58.3 + 8.8 * 0.115}


def test_worked_values():
    values, checks = solved(NAME)
    assert {name: values[name] for name in WORKED | BY_HAND} == approx(WORKED | BY_HAND, rel=2e-3)
    assert {name: values[name] for name in CHART} == approx(CHART, abs=6e-4)
    assert {name: values[name] for name in ROUGHLY} == approx(ROUGHLY, rel=5e-3)
    assert all(check["ok"] for check in checks.values())
    expected = UTILISATIONS | {
        "flessione all'appoggio": 45.85 / ROUGHLY["M_u_A"],
        "pilastro alla base": 25.85 / ROUGHLY["M_u_base"],
    }
    assert {name: c["utilisation"] for name, c in checks.items()} == approx(expected, rel=3e-3)


def test_one_bar_in_each_corner_of_the_column_is_not_enough():
    values, checks = solved(NAME, A_s_column="2φ12")
    assert values["M_u_top"] == approx(38.1, rel=2e-3)
    assert not checks["pilastro in sommità"]["ok"]


def test_a_heavier_load_reaches_every_part():
    values, checks = solved(NAME, q=80)
    ratio = 85.85 / 45.85
    for name in "M_A", "M_AB", "M_base", "V_A", "A_s_req_span", "A_s_req_support":
        assert values[name] == approx(ratio * WORKED[name], rel=2e-3)
    assert values["V_su"] == approx(257.55 - 117.0, rel=1e-3)
    assert values["s"] == 130
    assert values["m_top"] == approx(ratio * 0.1585, rel=1e-3)
    assert values["A_s_column"] > 700
    assert all(check["ok"] for check in checks.values())


def test_a_light_load_needs_only_the_minimum_stirrups_and_no_column_steel():
    values, _ = solved(NAME, q=0, h_beam=1200, H=8)
    assert values["A_st_req"] == values["mu_top"] == 0
    assert values["s"] == 210


@pytest.mark.parametrize("seed", range(15))
def test_the_frame_and_the_chart_on_random_data(seed):
    draw = random.Random(seed).uniform
    typed = {"q": draw(25, 60), "L": draw(5, 7), "H": draw(3, 5), "h_column": draw(300, 450)}
    found = solution(NAME, h_beam=draw(450, 700), **typed)
    assert found["M_A"] == approx(-found["solved"].forces("A", "B").M.start)
    assert found["M_base"] == approx(found["solved"].reaction("D")[2])
    assert found["M_AB"] == approx(found["solved"].forces("A", "B").M.max)
    assert found["N_base"] == approx(found["solved"].reaction("D")[1])
    area, h = found["A_s_req_top"], found["h_column"]
    materials = Concrete(R_ck=30, gamma_c=1.6), Rebar("FeB44k")
    column = RCSection.rectangle(300, h, [(area, 30), (area, h - 30)], *materials)
    assert column.M_Rd(found["V_A"]) == approx(found["M_A"], rel=1e-5)


@pytest.mark.parametrize(
    "typed, top_yields, field",
    [
        ({"A_s_span": "2φ16", "A_s_support": "4φ20"}, 0, 2),
        ({"A_s_span": "4φ20", "A_s_support": "2φ10"}, 1, 2),
        ({"A_s_span": "2φ8", "A_s_support": "2φ8", "h_beam": 200, "c": 55}, -1, 2),
        ({"A_s_span": "5φ24"}, 1, 3),
        ({"A_s_span": 6000}, 1, 4),
    ],
)
def test_the_hand_method_holds_in_every_case(typed, top_yields, field):
    found = solution(NAME, **typed)
    assert int(found["sigma_s2"] / found["f_yd"]) == top_yields
    assert 2 + (found["eps_s"] < 0.01) + (found["sigma_s"] < found["f_yd"]) == field
    concrete = 0.81 * 300 * found["x"] * found["f_cd_bar"]
    compression = concrete + found["A_s_support"] * found["sigma_s2"]
    assert compression == approx(found["A_s_span"] * found["sigma_s"], rel=1e-3)
    assert found["M_u"] == approx(found["M_u_exact"], rel=0.02 if field == 2 else 1e-3)


def test_members_too_small_say_so():
    answer = solution(NAME, q=900).as_json()
    assert "sezione più grande" in answer["results"]["A_s_span"]["reason"]
    assert "troppo piccolo" in answer["results"]["mu_top"]["reason"]
    assert not any(
        check["ok"] for check in answer["checks"] if check["name"] != "staffe in campata"
    )


@pytest.mark.parametrize("typed", [{"c": 150}, {"L": 1}, {"H": 0.5}, {"q": -1}, {"s": 0}])
def test_senseless_data_are_refused(typed):
    with pytest.raises(InputError, match=next(iter(typed))):
        solution(NAME, **typed)
