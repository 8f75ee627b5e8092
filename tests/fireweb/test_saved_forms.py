"""Each saved form gives the values of the clean file, or is refused in the words that the table names."""

import pytest

from benchmarks.saved_forms import Form, formats, outcome
from calculations.engine.checks import InputError
from calculations.engine.text import decode

FORMATS = {kind.name: kind for kind in formats()}


@pytest.mark.parametrize("name", FORMATS)
def test_every_form_is_read_correctly_or_refused_clearly(name):
    kind = FORMATS[name]
    found = [(form, outcome(kind, form)) for form in kind.forms]
    wanted = {form: "refused clearly" if form.refusal else "read correctly" for form in kind.forms}
    assert {form.name: got for form, got in found if got[0] != wanted[form]} == {}


def test_a_wrong_value_counts_as_misread():
    kind = FORMATS["inventory"]
    assert outcome(kind, Form("", kind.forms[0].content.replace(b"17,5", b"18")))[0] == "misread"


@pytest.mark.parametrize(
    "text",
    [
        "geëerd, reünie, Curaçao, façade",
        "CAFÉ “ÉÉN”",
        "‘auto’s’ – 5 ‰ à € 3…",
        "W/m²K, 3 m³/h, 20°C, Ø 12, µm",
        "Straße",
    ],
)
def test_western_text_from_windows_is_read(text):
    assert decode(text.encode("cp1252")) == text


def test_a_stray_byte_is_named_by_its_line():
    with pytest.raises(InputError, match="regel 3, bij “Caf� Zuid”"):
        decode("één\r\ntwee\r\n".encode() + b"Caf\xe9 Zuid\r\nvier")
