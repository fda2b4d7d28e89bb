import copy
import pickle
import random

import pytest

from eserciziario.errors import InputError, NoValue
from eserciziario.mechanics.bars import Bars, as_bars, bars_for, spacing_for, width_needed


@pytest.mark.parametrize(
    "typed",
    [
        *("4φ20", "4Ø20", "4ø20", "4Φ20", "4ϕ20", "4⌀20", "4fi20", "4d20", " 4 FI 20 "),
        *("4 phi 20", "4 x Ø20 mm", "2φ20+2φ20", "φ20 + 3d20"),
    ],
)
def test_bars_are_read_as_people_type_them(typed):
    bars = Bars(typed)
    assert (str(bars), bars.groups) == ("4φ20", ((4, 20),))
    assert bars == pytest.approx(1256.637)


def test_a_sum_keeps_its_groups_through_copies():
    bars = Bars("2φ16+2φ18")
    for same in bars, copy.deepcopy(bars), pickle.loads(pickle.dumps(bars)), Bars(bars):
        assert (f"{same}", f"{same:.2f}") == ("2φ16 + 2φ18", "911.06")
        assert (same.count, same.diameters) == (4, (16, 16, 18, 18))


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("", "non riconosciuta"),
        ("4φ", "«4φ» non riconosciuta"),
        ("-4φ20", "non riconosciuta"),
        ("4φ20,5", "non riconosciuta"),
        (1885, "«1885» non riconosciuta"),
        ("1φ20+" * 10_000 + "1φ20", "non riconosciuta"),
        ("0φ20", "0φ20.*tra 1 e 500"),
        ("400φ20 + 400φ16", "800.*tra 1 e 500"),
        ("4φ200", "4φ200.*tra 5 e 40"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_nonsense_is_refused(typed, message):
    with pytest.raises(InputError, match=message):
        Bars(typed)


@pytest.mark.parametrize(
    ("A_req", "b", "options", "chosen"),
    [
        (1795.5, 400, {}, "6φ20"),
        (286.22, None, {"multiple": 4}, "4φ12"),
        (836.4, 300, {"c": 30, "diameter": (16, 18), "mixed": True, "multiple": 2}, "2φ16 + 2φ18"),
        (239.0, 300, {"c": 30, "diameter": (16, 18), "mixed": True, "multiple": 2}, "2φ16"),
        (1157.06, 300, {"c": 50, "diameter": 20}, "4φ20"),
        (240.44, 300, {"c": 50, "diameter": 20}, "2φ20"),
        (884.53, 300, {"c": 50, "diameter": 20}, "3φ20"),
        (0, 300, {}, "2φ12"),
        (100, 1000, {}, "5φ12"),
        (3000, 400, {}, "7φ24"),
    ],
)
def test_the_choice_is_the_handouts_or_the_obvious_one(A_req, b, options, chosen):
    assert str(bars_for(A_req, b, **options)) == chosen


def test_chosen_bars_are_enough_and_fit():
    draw = random.Random(1)
    for _ in range(300):
        b = draw.uniform(200, 1200)
        A_req, multiple = draw.uniform(0, 6 * b), draw.choice([1, 2])
        bars = bars_for(A_req, b, multiple=multiple, mixed=draw.random() < 0.5)
        assert bars >= A_req
        assert width_needed(bars) <= b
        assert bars.count % multiple == 0


def test_too_much_steel_for_the_width_has_no_value():
    with pytest.raises(NoValue, match=r"9000 mm².*300 mm"):
        bars_for(9000, 300)
    with pytest.raises(InputError, match="b = −300 mm"):
        bars_for(900, -300)


def test_a_spacing_is_rounded_down_to_the_centimetre():
    assert [spacing_for(333, 167.6), spacing_for(0.7 * 700), spacing_for(4)] == [160, 490, 10]


def test_width_counts_covers_bars_and_gaps():
    assert width_needed(Bars("6φ20")) == 2 * 40 + 5 * (20 + 25)
    assert width_needed(Bars("3φ30"), c=50) == 2 * 50 + 2 * (30 + 30)


def test_a_plain_area_stands_for_likely_bars():
    assert [str(as_bars(area)) for area in (1885, 1257, 402)] == ["6φ20", "4φ20", "2φ16"]
    assert (width_needed(1885.0), width_needed(0)) == (305, 0)
