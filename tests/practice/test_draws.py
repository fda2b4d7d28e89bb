import pytest
from course import lesson

from eserciziario import Sheet
from eserciziario.errors import InputError
from eserciziario.practice.draws import Draws


def rectangle(such_that=None, high=50):
    sheet = Sheet("rettangolo")
    sheet.given("b", 20, "mm", between=(10, high), step=10)
    sheet.given("h", 30, "mm", between=(10, high), step=10)
    sheet.given("unused", 1, between=(1, 3), step=1)
    sheet.step("A = b * h", "mm²")
    sheet.ask("A", such_that=such_that)
    return sheet


def sides(variants):
    return [(variant.solution["b"], variant.solution["h"]) for variant in variants]


def test_the_hash_never_changes():
    """printf '["2026", "rettangolo", "012345", 0, "b"]' | sha256sum, modulo 1000; then "h"."""
    variant = Draws(rectangle(high=10_000)._record, "2026").variant("012345")
    assert sides([variant]) == [(4710, 7380)]


def test_the_beams_of_a_seed_never_change():
    draws, names = Draws(lesson("trave-inflessa").record, "1"), "L b h c g q concrete A_s"
    written = [
        " ".join(draws.variant(id).solution.written(name) for name in names.split())
        for id in ("012345", "7", "A9")
    ]
    assert written == [
        "4,25 m 350 mm 400 mm 40 mm 40 kN/m 14 kN/m C30/37 7φ16",
        "4 m 450 mm 350 mm 45 mm 75 kN/m 12 kN/m C35/45 8φ20",
        "5 m 500 mm 600 mm 50 mm 50 kN/m 14 kN/m C35/45 7φ16",
    ]


def test_a_variant_depends_on_its_seed_and_id_alone():
    record, ids = rectangle("b < h", high=500)._record, [f"s{n}" for n in range(30)]
    forwards = sides(map(Draws(record, "x").variant, ids))
    assert sides(map(Draws(record, "x").variant, ids[::-2])) == forwards[::-2]
    assert sides(map(Draws(record, "x").variant, map(str.upper, ids))) == forwards
    assert sides(map(Draws(record, "y").variant, ids)) != forwards


def test_counted_variants_are_distinct_to_the_last_one():
    record = rectangle("b < h")._record
    found = sides(Draws(record, "x").distinct(10))
    assert sorted(found) == [(b, h) for b in range(10, 51, 10) for h in range(b + 10, 51, 10)]
    assert sides(Draws(record, "x").distinct(4)) == found[:4]


@pytest.mark.parametrize("count", [11, 5000])
def test_too_few_variants_are_counted(count):
    with pytest.raises(InputError, match=f"ha solo 10 varianti diverse, non {count}"):
        list(Draws(rectangle("b < h")._record, "x").distinct(count))


def test_a_needle_in_a_small_haystack_is_found():
    record = rectangle("b == 990*mm and h == 20*mm", high=1000)._record
    assert set(sides(map(Draws(record, "x").variant, "abc"))) == {(990, 20)}


def test_checks_that_pass_in_the_lesson_pass_in_its_variants():
    sheet = rectangle()
    sheet.check("A <= 600*mm2", "passes")
    sheet.check("A <= 1*mm2", "fails on purpose")
    sheet.require("b >= 20*mm", "too narrow")
    sheet.compute("inverse", lambda h: {10: 0.1, 30: 1 / 30}[h])
    sheet.ask("A", "inverse")
    found = sorted(sides(Draws(sheet._record, "x").distinct(5)))
    assert found == [(20, 10), (20, 30), (30, 10), (40, 10), (50, 10)]


def test_impossible_data_name_the_obstacle():
    with pytest.raises(InputError, match="non vale la condizione such_that"):
        rectangle("b > 1*metre")


@pytest.mark.parametrize(
    ("names", "message"),
    [((), "almeno un"), (("b",), "è un dato"), (("s",), "una scelta"), (("t",), "non è un numero")],
)
def test_what_cannot_be_asked(names, message):
    sheet = rectangle()
    sheet.choose("s", lambda b: b, "mm")
    sheet.compute("t", lambda b: "testo")
    with pytest.raises(InputError, match=message):
        sheet.ask(*names)
