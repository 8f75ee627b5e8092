"""Numbers in print. Expected values are worked by hand."""

import math

import pytest

from calculations.engine.external.wording import headcount, persons, scientific
from calculations.engine.fire.wording import figure
from calculations.engine.frame.wording import risk_text, short
from calculations.engine.i18n import number


@pytest.mark.parametrize(
    ("value", "decimals", "text"),
    [(1250.5, 0, "1251"), (0.125, 2, "0,13"), (2.675, 2, "2,68"), (-0.5, 0, "-1"), (0.12499, 2, "0,12")],
)
def test_a_half_rounds_away_from_zero(value, decimals, text):
    assert number(value, decimals) == text


def test_the_extremes_of_a_float_can_be_printed():
    assert [number(math.inf, 1), number(5e-324, 2), number(1e308, 2)[-3:]] == ["inf", "0,00", ",00"]


def test_every_way_of_writing_rounds_alike():
    assert [figure(1250.5, 3), figure(1.125e-5, 3), scientific(1.25e-7)] == ["1251", "1,13·10⁻⁵", "1,3·10⁻⁷"]
    assert [persons(10.5), persons(9.5), risk_text(0.995), risk_text(1.005)] == ["11", "9,50", "0,995", "1,01"]


@pytest.mark.parametrize("write", [figure, short])
def test_a_derivation_shows_a_typed_number_in_full_and_another_to_four_digits(write):
    values = [1250.55, 0.012345, 0.1 + 0.2, 1250.5 / 19, 0]
    assert [write(value) for value in values] == ["1250,55", "0,012345", "0,3", "65,82", "0"]


def test_a_sentence_has_no_parts_of_people():
    assert [headcount(count) for count in (0, 0.4, 0.97, 3.6, 9.7, 304.6)] == [
        "0",
        "minder dan 1",
        "1",
        "4",
        "9,70",
        "305",
    ]
