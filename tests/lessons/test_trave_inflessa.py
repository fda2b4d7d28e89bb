import random

import pytest
from course import solution, solved
from pytest import approx

from eserciziario import Concrete, RCSection, Rebar
from eserciziario.errors import InputError
from eserciziario.rendering import text

NAME = "trave-inflessa"
WORKED = {
    "p": 67,
    "M_Ed": 209.375,
    "A_s_req": 1795.5,
    "A_s": 1884.96,
    "x": 162.70,
    "eps_s": 4.244,
    "M_Rd": 217.53,
    "mu_s": 0.3615,
}
BY_HAND = {
    "h_min": 416.67,
    "h_max": 500,
    "b_flat": 833.33,
    "mu_lim": 0.5131,
    "mu_min": 0.03944,
    "A_s_est": 1857.9,
    "A_s_min": 213.4,
    "A_s_max": 6400,
    "b_req": 305,
    "A_st_min": 600,
    "s_max": 167.55,
    "s": 160,
}


def block_section(values, *more_layers):
    layers = [(values["A_s"], values["d"]), *more_layers]
    concrete = Concrete(values["concrete"], law="stress-block")
    return RCSection.rectangle(
        values["b"], values["h"], layers, concrete, Rebar(f_yk=450, eps_ud=1)
    )


def test_worked_values():
    values, checks = solved(NAME)
    assert {name: values[name] for name in WORKED | BY_HAND} == approx(WORKED | BY_HAND, rel=5e-4)
    assert all(check["ok"] for check in checks.values())
    assert checks["flessione"]["utilisation"] == approx(209.375 / 217.53, rel=1e-4)


def test_a_section_too_small_says_so_and_later_steps_depend_on_it():
    answer = solution(NAME, g=200).as_json()
    assert "troppo piccola" in answer["results"]["mu_req"]["reason"]
    assert answer["results"]["M_Rd"]["value"] is None
    assert "Dipende da" in answer["results"]["M_Rd"]["reason"]
    assert not any(check["ok"] for check in answer["checks"] if check["name"] == "flessione")


def test_given_bars_are_checked_even_when_none_could_be_designed():
    values, checks = solved(NAME, g=200, A_s="6fi20")
    assert values["M_Rd"] == approx(217.53, rel=1e-4)
    assert not checks["flessione"]["ok"]


def test_steel_that_does_not_yield():
    values, checks = solved(NAME, A_s="8φ30")
    assert not checks["duttilità"]["ok"]
    assert values["sigma_s"] < 391
    assert values["M_Rd"] == approx(block_section(values).M_Rd() / 1e6)


@pytest.mark.parametrize("seed", range(25))
def test_hand_formulas_agree_with_the_section_solver(seed):
    draw = random.Random(seed).uniform
    data = {"b": draw(250, 600), "h": draw(300, 700), "A_s2": draw(0, 2000)}
    values, _ = solved(NAME, A_s=10 ** draw(2.2, 3.7), **data)
    assert values["M_Rd"] == approx(block_section(values).M_Rd() / 1e6)
    doubly = block_section(values, (values["A_s2"], values["c"])).failure_at(0)
    assert values.get("M_Rd_2") == (approx(doubly.M / 1e6) if doubly.field <= 3 else None)


def test_compression_bars_make_a_brittle_section_ductile():
    values, checks = solved(NAME, A_s="6φ26", A_s2="6φ20")
    assert not checks["duttilità"]["ok"]
    assert values["x_2"] == approx((3185.6 - 1885) * 391.3 / 4533.3, rel=1e-3)
    assert values["M_Rd_2"] == approx(508.9 * (0.36 - 0.4 * 0.1123) + 737.6 * 0.32, rel=1e-3)


@pytest.mark.parametrize(
    ("typed", "said", "unsaid"),
    [
        ({"A_s": "4φ20"}, "Serve più armatura oppure", "fragile"),
        ({"g": 60}, "A_s,req è sottostimata", "Serve più armatura oppure"),
        ({"g": 0, "q": 0}, "in realtà sono tese", "giovano"),
        ({"A_s": "8φ30"}, "non è il vero asse neutro", "resistente passa da"),
    ],
)
def test_advice_follows_the_data(typed, said, unsaid):
    report = " ".join(text.report(solution(NAME, **typed)).split())
    assert said in report
    assert unsaid not in report


@pytest.mark.parametrize(("h", "s_max"), [(300, 208), (700, 333.33)])
def test_stout_stirrups_are_limited_by_the_depth_or_to_three_a_metre(h, s_max):
    assert solved(NAME, h=h, phi_st=12)[0]["s_max"] == approx(s_max, rel=1e-4)


def test_a_plain_area_is_taken_as_bars_that_fit_if_any_do():
    assert solved(NAME, A_s=3000)[1]["ingombro delle barre"]["ok"]
    assert not solved(NAME, A_s=6000)[1]["ingombro delle barre"]["ok"]


@pytest.mark.parametrize("typed", ["5,5", "5.5", "5,5 m", "550 cm", 5.5])
def test_a_span_as_people_type_it(typed):
    assert solved(NAME, L=typed)[0]["M_Ed"] == approx(67 * 5.5**2 / 8)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ({"b": -400}, "b = −400 mm.*positivo"),
        ({"c": 450}, "c = 450 mm e h = 400 mm: il copriferro"),
        ({"concrete": "C26/30"}, "C26/30.*Forse.*C25/30"),
        ({"luce": 5}, "luce.*sconosciuto"),
        ({"M_Rd": 5}, "è un risultato"),
    ],
)
def test_bad_data(typed, words):
    with pytest.raises(InputError, match=words):
        solution(NAME, **typed)
