"""The limits in the formulas for shear, bolts and welds that the lessons' own data do not reach."""

import pytest
from pytest import approx

from eserciziario.formulas import bolts, dm1996, shear, welds

HOLE = {"d_0": 20, "e_b": 100, "p": 100, "f_tb": 800, "f_tk": 400}


@pytest.mark.parametrize(
    ("formula", "values", "expected"),
    [
        (dm1996.r, {"d": 900}, 1),
        (dm1996.e_a, {"h": 900}, 30),
        (dm1996.s_max, {"d": 300}, 240),
        (dm1996.V_su, {"V_d": 40, "V_cu": 50, "V_cd": 117}, 0),
        (shear.k, {"d": 150}, 2),
        (shear.rho_l, {"A_s": 3000, "b": 300, "d": 250}, 0.02),
        (shear.V_Rd_c, {"v_c": 0.3, "v_min": 0.4, "v_N": 0.1, "b": 200, "d": 100}, 10_000),
        (shear.V_Rd_c, {"v_c": 0.8, "v_min": 0.4, "v_N": -0.1, "b": 200, "d": 100}, 0),
        (bolts.p_max, {"t_p": 10}, 140),
        (bolts.p_max, {"t_p": 20}, 200),
        (bolts.k_b, HOLE, 2.5),
        (bolts.k_b, HOLE | {"e_b": 24}, 1.66),
        (bolts.k_b, HOLE | {"p": 48}, 1.66),
        (bolts.k_b, HOLE | {"e_b": 11}, 0),
        (bolts.alpha_b, HOLE, 1),
        (bolts.alpha_b, HOLE | {"e_b": 24}, 0.4),
        (bolts.alpha_b, HOLE | {"p": 48}, 0.55),
        (bolts.alpha_b, HOLE | {"f_tb": 400, "f_tk": 500}, 0.8),
    ],
    ids=lambda item: getattr(getattr(item, "symbol", None), "name", ""),
)
def test_each_limit_where_it_governs(formula, values, expected):
    assert formula(**values) == approx(expected)


def test_a_bolt_class_starts_with_its_strength_in_hundreds():
    for name, (f_tb, share) in bolts.CLASSES.items():
        assert f_tb == 100 * int(name.split(".")[0])
        assert share == (0.5 if name in ("6.8", "10.9") else 0.6)


def test_thread_areas_follow_from_the_coarse_pitch():
    pitches = (1.75, 2, 2, 2.5, 2.5, 2.5, 3, 3, 3.5, 4)
    for (diameter, area), pitch in zip(bolts.SIZES.values(), pitches, strict=True):
        assert area == approx(0.7854 * (diameter - 0.9382 * pitch) ** 2, rel=5e-3)


def test_the_weld_limits_of_each_steel():
    limits = {name: [int(name[1:]) * beta for beta in pair] for name, pair in welds.BETAS.items()}
    assert limits == {
        "S235": approx([199.75, 235]),
        "S275": approx([192.5, 233.75]),
        "S355": approx([248.5, 301.75]),
    }
