import pytest

from calculations.engine import i18n
from calculations.engine.building import Compartment
from calculations.engine.differences import differences
from calculations.engine.registry import get_method


@pytest.fixture(autouse=True)
def english():
    with i18n.language("en"):
        yield


def box(*openings, **values):
    rows = [{"name": name, "width_m": width, "height_m": 1} for name, width in openings]
    return Compartment(**{"length_m": 10, "width_m": 8, "height_m": 3, "openings": rows} | values).model_dump(
        mode="json"
    )


def test_a_value_has_its_label_and_unit():
    assert differences(Compartment, box(), box(length_m=12.5)) == [("Length", "10 m", "12.5 m")]
    assert differences(Compartment, box(), box()) == []


@pytest.mark.parametrize("names", [("North", "East", "South"), ("", "", "")])
def test_a_row_put_in_between_leaves_the_others_equal(names):
    first, added, last = zip(names, (1, 2, 3), strict=True)
    (found,) = differences(Compartment, box(first, last), box(first, added, last))
    assert found.place.endswith(f"› {names[1] or 2}")
    assert found.old == "–"
    assert "Width: 2 m" in found.new


def test_a_change_within_a_row_and_a_change_of_order_are_both_found():
    (found,) = differences(Compartment, box(("A", 1), ("B", 2)), box(("A", 1), ("B", 3)))
    assert (found.place.split(" › ")[1:], found.old, found.new) == (["B", "Width"], "2 m", "3 m")
    assert differences(Compartment, box(("A", 1), ("B", 2)), box(("B", 2), ("A", 1)))


def test_a_distribution_is_in_the_unit_of_its_field():
    model = get_method("ast").input
    old = model(building_height_m=70).model_dump(mode="json")
    new = old | {"fire_load_mj_m2": old["fire_load_mj_m2"] | {"mean": 900.0}}
    (found,) = differences(model, old, new)
    assert (found.old, found.new) == ("780 MJ/m²", "900 MJ/m²")


def test_a_field_that_no_longer_exists_goes_by_its_key():
    assert differences(Compartment, box() | {"gone": 4}, box()) == [("gone", "4", "–")]
