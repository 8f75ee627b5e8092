import random
import struct

import pytest

from calculations.engine.i18n import language
from fireweb.numerals import read_number, read_table_number, read_whole_number, write_number


@pytest.mark.parametrize("code", ["nl", "en"])
@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1.250,5", 1250.5),
        ("1250.5", 1250.5),
        ("1250,5", 1250.5),
        ("1,250.5", 1250.5),
        ("1 250,5", 1250.5),
        ("1\N{NO-BREAK SPACE}250", 1250),
        ("1.250.000", 1_250_000),
        ("1.250,000", 1250),
        ("0.250", 0.25),
        ("0,250", 0.25),
        ("1250.000", 1250),
        (" ,5 ", 0.5),
        ("\N{MINUS SIGN}2,5", -2.5),
        ("1,5E-3", 0.0015),
    ],
)
def test_reads_numbers_as_people_type_them(code, text, value):
    with language(code):
        assert read_number(text) == value


@pytest.mark.parametrize(
    ("code", "doubtful", "plain"), [("nl", "1.250", "1,250"), ("en", "1,250", "1.25"), ("en", "1.250", "1.25")]
)
def test_asks_about_a_number_with_two_readings(code, doubtful, plain):
    with language(code):
        assert read_number(plain) == 1.25
        with pytest.raises(ValueError, match=f"1250 o[fr] {plain[:4]}"):
            read_number(doubtful)


@pytest.mark.parametrize(
    "text",
    ["", "nan", "inf", "1e999", "12 m", "1.2.3", "1,25.0", "12 5", "1_000", "--1", ",", "1.250.5", "٣", "9" * 99],
)
def test_refuses_what_is_no_number(text):
    with pytest.raises(ValueError, match="getal"):
        read_number(text)


def test_a_whole_number_is_never_read_as_a_thousandth_of_itself():
    assert read_whole_number("1.000.000") == 1_000_000
    assert read_whole_number("9007199254740993") == 9007199254740993
    for text in ("5.000", "5,000"):
        with pytest.raises(ValueError, match="twee manieren"):
            read_whole_number(text)
    with pytest.raises(ValueError, match="geheel"):
        read_whole_number("2,5")


@pytest.mark.parametrize("code", ["nl", "en"])
def test_what_is_written_reads_back_exactly(code):
    draw = random.Random(1)
    values = [1.125, 100.001, 1e22, 1e-7, 0.1 + 0.2, *(round(draw.uniform(-2000, 2000), 3) for _ in range(500))]
    values += [struct.unpack("d", struct.pack("Q", draw.getrandbits(62)))[0] for _ in range(500)]
    with language(code):
        assert [read_number(write_number(value)) for value in values] == values


@pytest.mark.parametrize(
    ("text", "mark"), [("17.5", ","), ("1,250.5", ","), ("1.250.000", "."), ("-1,250", ""), ("0.250", ",")]
)
def test_a_table_number_must_fit_the_chosen_decimal_mark(text, mark):
    with pytest.raises(ValueError, match="decimaalteken"):
        read_table_number(text, mark)
