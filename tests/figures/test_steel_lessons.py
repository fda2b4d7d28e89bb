"""What the figures of the steel and composite lessons draw, against statics."""

import math
from collections import defaultdict

import numpy as np
import pytest
from course import lesson, solution
from pytest import approx

from eserciziario import SteelProfile
from eserciziario.figures.composite import EncasedSketch
from eserciziario.figures.drawing import Panel
from eserciziario.figures.sketch import Diagram
from eserciziario.figures.steel import SteelSketch


@pytest.fixture
def marks(monkeypatch):
    """The points of every mark, by its legend, or else by its label or style."""
    found = defaultdict(list)

    def spy(owner, method, name):
        original = getattr(owner, method)

        def recorded(panel, where, *args, **options):
            where = list(where)
            found[options.get("legend") or name(*args)].append(where)
            return original(panel, where, *args, **options)

        monkeypatch.setattr(owner, method, recorded)

    for method in ("line", "area", "point", "label"):
        spy(Panel, method, lambda text="", *_: text)
    spy(Panel, "force", lambda _, label="", *__: label)
    spy(Diagram, "profile", lambda *_: "profile")
    return found


def draw(name, explorer, **typed):
    found = solution(name, **typed)
    list(lesson(name).explorers.values())[explorer].figure(found.__getitem__)
    return found


def test_strains_have_the_sign_of_their_stresses_and_of_their_labels(marks):
    SteelSketch.plate(50, 200).bent(40, 1e-5, 0.002, 400)
    assert marks["profile"][0] == [approx((0.0004, 0)), approx((-0.0016, 200))]
    assert (marks["ε_y"], marks["−ε_y"]) == ([[0.002, 0]], [[-0.002, 200]])


@pytest.mark.parametrize(("x", "top", "bottom"), [(100, 1 / 3, -1), (400, 1, 0), (math.inf, 1, 1)])
def test_the_strain_line_of_a_column_is_zero_on_the_axis(marks, x, top, bottom):
    EncasedSketch(400, 400, 30, SteelProfile("HEB 280"), 1200, 4, x=x).blocks(17, 260, 390)
    assert marks["profile"][0] == [approx((top, 0)), approx((bottom, 400))]


@pytest.mark.parametrize(("N", "M"), [(500, 30), (500, -30), (-900, 10)])
def test_the_blocks_of_the_rectangle_carry_the_collapse_point(marks, N, M):
    draw("sezione-rettangolare", 1, N=N, M=M)
    [[(upper, _), (_, x), (lower, _), _]] = marks["profile"]
    forces = 50 * np.array([upper * x, lower * (100 - x)])
    [point] = marks["collasso con questo N"]
    assert point == approx([N * 1e3, math.copysign(44.375e6 * (1 - (N / 1775) ** 2), M)])
    assert [forces.sum(), forces @ [50 - x / 2, -x / 2]] == approx(point)


def test_the_resultants_of_the_tee_act_at_the_centroids_of_its_halves(marks):
    draw("sezione-a-t", 1)
    [[_, compression]], [[_, tension]] = marks["A_2 f_y"], marks["A_1 f_y"]
    assert (compression, tension) == approx(((1500 * 5 + 450 * 32.5) / 1950, 250 - 195 / 2))


@pytest.mark.parametrize("N_Ed", [100, 400, 900, -900])
def test_the_biaxial_frontier_is_where_the_check_is_just_met(marks, N_Ed):
    draw("profili-acciaio", 2, N_Ed=N_Ed)
    [frontier] = marks["NTC, con questo N"]
    for M_z, M_y in frontier[1::6]:
        found = solution("profili-acciaio", N_Ed=N_Ed, M_y_Ed=M_y / 1e6, M_z_Ed=M_z / 1e6)
        assert found["i_yz"] == approx(1)


@pytest.mark.parametrize("N_Ed", [-1000, 500, 3000])
def test_the_reduced_polygon_passes_through_the_resisting_moment(marks, N_Ed):
    found = draw("colonna-composta", 2, N_Ed=N_Ed)
    [line] = marks["ridotto con α_M"]
    assert np.interp(N_Ed * 1e3, *np.transpose(line)) == approx(found["M_Rd"])
