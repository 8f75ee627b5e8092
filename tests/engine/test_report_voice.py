"""What the engine puts in a signed report speaks to its reader, not to whoever filled in the form."""

import re

import polib
import pytest

from calculations.engine import i18n
from calculations.engine.checks import InputError, cautions, parse
from calculations.engine.describe import input_sections
from calculations.engine.presentation import Cell
from calculations.engine.registry import get_method
from tests.engine.fire.cases import DESIGN, LOAD, OFFICE


def tables(key, raw):
    return [table for section in input_sections(parse(get_method(key).input, raw)) for table in section.blocks]


def rows(key, raw):
    return {row[0].text: row[1:] for table in tables(key, raw) for row in table.rows if isinstance(row[0], Cell)}


def test_an_empty_field_shows_what_was_used_in_its_place():
    area_m2 = i18n.number(OFFICE["length_m"] * OFFICE["width_m"])
    found = rows("fire-load", LOAD)
    assert found["Vloeroppervlakte"] == [Cell(f"{area_m2} m²"), Cell("niet ingevuld", "die van het compartiment")]
    assert found["Ondergrens voor de risicofactor"] == [Cell("geen ondergrens"), Cell("niet ingevuld")]


def test_a_linked_fire_load_is_shown_as_the_value_used():
    load = get_method("fire-load")
    design_mj_m2 = load.calculate(parse(load.input, DESIGN["fire_load"])).design_mj_m2
    value, origin = rows("design-fire", DESIGN)["Ontwerpvuurbelasting"]
    assert float(value.text.split()[1].replace(",", ".")) == pytest.approx(design_mj_m2, rel=5e-4)
    assert origin.detail == "uit het gekoppelde scenario"


def test_a_column_with_gaps_says_what_they_mean():
    item = {"mass_kg": 900, "calorific_mj_kg": 40}
    notes = [table.note for table in tables("fire-load", LOAD | {"inventory": [item, item | {"combustion_factor": 1}]})]
    assert any("Waar niet ingevuld: Verbrandingsfactor m (die van de hele vuurbelasting)." in note for note in notes)


def test_a_value_without_a_default_departs_from_none():
    found = rows("localised-fire", {"hrr_kw": 2000, "diameter_m": 2, "ceiling_height_m": 6})
    assert found["Brandvermogen"] == [Cell("2000 kW"), Cell("ingevoerd")]


def test_a_translation_keeps_the_sentence_on_an_empty_field():
    helps = {text: dutch for text, dutch in i18n.catalogue("nl").items() if "Empty: " in text}
    assert len(helps) > 20
    assert [text for text, dutch in helps.items() if not re.search(r"Leeg: .+\.", dutch)] == []


@pytest.mark.parametrize("name", ["describe", "external", "fire", "frame", "shared", "tables"])
def test_fireweb_does_not_speak_as_the_advisor(name):
    texts = [f"{entry.msgid} {entry.msgstr}" for entry in polib.pofile(str(i18n.LOCALE_DIR / f"nl/{name}.po"))]
    assert [text for text in texts if re.search(r"(?i)\b(we|our|wij|ons|onze|eigen aanname)\b", text)] == []


def test_a_caution_repeats_no_label_and_gives_no_order():
    data = parse(get_method("event-tree").input, {"compartment": OFFICE, "ignitions_per_million_m2": 500})
    assert [each.message for each in cautions(data)] == ["De waarde ligt buiten het gebruikelijke bereik van 1–300."]


@pytest.mark.parametrize(
    ("key", "raw", "message"),
    [
        ("event-tree", {"floor_area_m2": 0.5}, "Moet ten minste 1 m² zijn."),
        ("event-tree", {"barriers": [{"failure_chance": 0.1, "damage_eur": -1}]}, "Moet ten minste €\xa00 zijn."),
        ("event-tree", {"ignitions_per_million_m2": 0}, "Moet groter zijn dan 0."),
    ],
)
def test_a_range_is_refused_with_its_unit(key, raw, message):
    with pytest.raises(InputError) as refused:
        parse(get_method(key).input, raw)
    assert [problem.message for problem in refused.value.problems] == [message]
