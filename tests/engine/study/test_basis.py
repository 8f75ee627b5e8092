import pytest

from calculations.engine.checks import cautions
from calculations.engine.presentation import Cell
from calculations.engine.study.method import METHOD
from calculations.engine.study.present import basis, building, wording
from calculations.engine.study.sampling import case_of

CHOSEN, ENTERED = "gekozen door de adviseur", "ingevoerd bij het compartiment"
GLASS = "Temperatuur waarbij al het glas is bezweken (°C)"


def by_label(*tables):
    rows = ([Cell(cell) if isinstance(cell, str) else cell for cell in row] for table in tables for row in table.rows)
    return {row[0].text: row for row in rows}


def studied(data):
    return by_label(building.provisions_table(case_of(data)))


def test_no_default_is_called_entered_or_chosen(study):
    origins = {label: row[2].text for label, row in studied(study()).items()}
    assert origins.pop("Gebouwhoogte") == "ingevoerd"
    assert all(text.startswith(("standaardinstelling", "volgt uit de hoogte")) for text in origins.values())


@pytest.mark.parametrize(
    ("change", "label"),
    [
        ({"floor_area_m2": 60}, "Brandende woning"),
        ({"enclosure": "insulating"}, "Omhulling"),
        ({"opening_after_flashover": 1.2}, "Gevelopeningen"),
        ({"lobby": "no"}, "Sluis voor het trappenhuis"),
        ({"route": "own"}, "Sluis voor het trappenhuis"),
        ({"sprinklers": "yes"}, "Sprinklerinstallatie"),
        ({"door_closers": "none"}, "Deurdrangers"),
        ({"structure_min": 90}, "Draagconstructie"),
    ],
)
def test_a_choice_is_put_down_to_the_advisor_in_its_own_row(study, change, label):
    assert [name for name, row in studied(study(**change)).items() if row[2].text == CHOSEN] == [label]


def test_the_table_says_what_of_the_compartment_was_not_used(study, flat):
    rows = studied(study(compartment=flat, dwelling="compartment", enclosure="compartment"))
    assert rows["Brandende woning"][2].text == rows["Omhulling"][2].text == ENTERED
    assert rows["Gevelopeningen"][1].detail == "de openingen van het compartiment zijn niet gebruikt"
    assert not studied(study())["Gevelopeningen"][1].detail


def test_the_assumptions_of_a_variant_are_listed_with_its_name(study, flat):
    design = {"compartment": flat, "dwelling": "compartment", "glass_open_c": 450}
    variant = {"name": "B", "sprinklers": "yes", "pressurisation": "yes", "ventilation": "compartment"}
    alone, varied = study(**design), study(**design, variants=[variant])
    before, after = (by_label(*basis.variable_tables(case_of(data))) for data in (alone, varied))
    added = after.keys() - before.keys()
    assert {
        GLASS,
        "Sproeidichtheid (mm/s)",
        "Kans dat de sprinkler werkt",
        "Kans dat de overdrukinstallatie werkt",
    } < added
    assert {after[label][0].detail for label in added} == {"alleen in variant “B”"}
    assert after["Temperatuur waarbij de helft van het glas is bezweken (°C)"][2].text == "niet geverifieerd"
    assert [any("Het glas bezwijkt" in text for text in basis.departures(data)) for data in (alone, varied)] == [
        False,
        True,
    ]
    assert [[problem.path for problem in cautions(data)] for data in (alone, varied)] == [[("glass_open_c",)], []]


def test_a_share_of_fires_is_a_lower_bound_and_all_iterations_are_not_the_first(study):
    data = study(building_height_m=100, iterations=40)
    page = METHOD.present(data, METHOD.calculate(data, workers=1))
    text = str([page.verdicts, page.results])
    assert text.count("vier van de vijf") == text.count("ten minste vier van de vijf") == 2
    assert "alle 40 iteraties" in text
    assert "de eerste 40" not in text.lower()
    assert wording.iterations_used(400, 5000) == "de eerste 400 iteraties"
