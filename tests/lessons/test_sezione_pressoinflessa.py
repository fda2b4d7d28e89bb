import random

import pytest
from course import solution, solved
from pytest import approx

from eserciziario.errors import InputError, NoValue

NAME = "sezione-pressoinflessa"
BY_HAND = {
    "x_23": 460 * 3.5 / 71,
    "x_34": 460 * 3.5 / 5.4565,
    "y_O": 500 * 3 / 7,
    "N_23": 3.4 * 22.676 - 649.08,
    "N_34": 3.4 * 295.06 + 157.35 - 491.73,
    "x_y": 40 * 3.5 / 1.5435,
    "x": 834.38 / 3.4,
    "M_Rd_block": 834.38 * (0.25 - 0.4 * 0.24540) + 649.08 * 0.21,
    "N_min": -649.1,
    "N_max": 2774.1,
    "n_Ed": 500 / 1955,
    "m_Ed": 200 / 899.3,
    "m_Rd": 260.73 / 899.3,
    "field": 3,
}


def test_the_hand_calculation():
    values, checks = solved(NAME)
    assert {name: values[name] for name in BY_HAND} == approx(BY_HAND, rel=2e-4)
    assert checks["pressoflessione"]["utilisation"] == approx(200 / 260.73, rel=1e-4)
    assert checks["sforzo normale"]["utilisation"] == approx(500 / 2774.1, rel=1e-4)


@pytest.mark.parametrize(
    ("N", "M_Rd"), [(-400, 125.62), (0, 206.38), (500, 260.73), (1500, 162.09)]
)
def test_worked_moments(N, M_Rd):
    assert solved(NAME, N_Ed=N)[0]["M_Rd"] == approx(M_Rd, abs=0.006)


@pytest.mark.parametrize("N", [3000, -700])
def test_outside_the_range_of_N_the_check_fails_and_gives_it(N):
    values, checks = solved(NAME, N_Ed=N)
    assert values["M_Rd"] is None
    assert not any(check["ok"] for check in checks.values())
    assert "tra −649,1 kN e 2774,1 kN" in checks["pressoflessione"]["reason"]


def test_both_branches_bound_the_moment():
    values, checks = solved(NAME, N_Ed=-500, M_Ed=0)
    assert (values["M_Rd_min"], values["M_Rd"]) == approx((36.3, 104.3), abs=0.05)
    assert not checks["pressoflessione"]["ok"]
    check = solved(NAME, N_Ed=0, M_Ed=-100)[1]["pressoflessione"]
    assert (check["ok"], check["utilisation"]) == (False, approx(100 / 69.32, rel=1e-3))


def test_the_hand_method_equals_the_numeric_stress_block_in_every_field():
    draw, fields = random.Random(0), set()
    for _ in range(150):
        data = {
            "h": draw.uniform(300, 800),
            "c": draw.uniform(30, 90),
            "A_s": draw.uniform(200, 3000),
            "A_s2": draw.choice([0, draw.uniform(200, 3000)]),
            "eps_ud": draw.choice([10, 67.5]),
            "law": "stress block",
        }
        ends = solved(NAME, **data)[0]
        N = ends["N_min"] + draw.random() ** 2 * (ends["N_max"] - ends["N_min"])
        sheet = solution(NAME, **data, N_Ed=N)
        assert sheet["F_s_eq"] == approx(sheet["F_s"], abs=1)
        assert sheet["M_Rd_block"] == approx(sheet["M_Rd"], abs=1)
        assert (sheet["N_23"] < N * 1e3 <= sheet["N_34"]) == (sheet["field"] == 3)
        fields.add(sheet["field"])
    assert fields == {1, 2, 3, 4, 5}


def test_high_strength_concrete_skips_the_hand_method():
    sheet = solution(NAME, concrete="C70/85")
    assert sheet["N_max"] == approx(150_000 * 0.85 * 70 / 1.5 + 649_080)
    assert sheet["M_Rd"] > 260.73e6
    with pytest.raises(NoValue):
        sheet["M_Rd_block"]


def test_the_slider_walks_the_domain_from_tension_to_compression():
    walk = [solution(NAME, t=tenths / 10) for tenths in range(0, 51, 5)]
    assert [step["turned"].field for step in walk] == [1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5]
    assert (walk[0]["N_t"], walk[-1]["N_t"]) == approx((-649.1e3, 2774.1e3), rel=1e-4)
    for step in walk:
        assert step["M_t"] == approx(step["section"].M_Rd(step["N_t"]), rel=1e-4)


@pytest.mark.parametrize(("data", "message"), [({"b": -300}, "b = −300"), ({"c": 600}, "c = 600")])
def test_senseless_data_are_refused(data, message):
    with pytest.raises(InputError, match=message):
        solved(NAME, **data)
