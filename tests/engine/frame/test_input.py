"""Expected values are worked by hand."""

import pytest

from calculations.engine.building import Building, Compartment
from calculations.engine.checks import cautions, parse
from calculations.engine.frame import formulas
from calculations.engine.frame.input import FrameInput
from calculations.engine.frame.method import METHOD
from calculations.engine.frame.tables import CHECKLISTS, codes_of

BY_EXITS = {"exits_from": "exits", "exit_units": None, "exit_paths": None}


def test_descriptions_stand_for_numbers(frame):
    typed = ["building_fire_load_mj_m2", "contents_fire_load_mj_m2", "damage_temperature_c", "dependency"]
    typed += ["occupants", "mobility_factor", "mean_dimension_m", "ventilation_ratio"]
    case = frame(
        **dict.fromkeys(typed),
        construction="timber_frame",
        contents="hotel",
        vulnerability="wood",
        sector="trade",
        occupancy="assembly",
        mobility="dependent",
        panic=True,
        dimension_from="sizes",
        content_sizes_m=[2, 0.4, 0.01],
        ventilation_from="openings",
        upper_glazing_m2=10,
        smoke_vents_m2=0.94,
        extraction_m3_h=10_000,
    ).situation()
    assert [getattr(case, name) for name in typed] == pytest.approx([300, 250, 200, 0.15, 297, 4, 0.2, 0.01])


def test_whole_numbers_survive_floating_point():
    assert formulas.occupants(700, 0.1) == 70
    assert [formulas.exit_units(width) for width in (0.6, 1.19, 1.2, 1.8, 4.2)] == [1, 1, 2, 3, 7]


@pytest.mark.parametrize(
    ("occupants", "outside", "paths"), [(60, 5, 4), (60, 2, 2), (400, 5, 3), (0, 3, 3), (60, 0, 1)]
)
def test_the_exits_give_x_and_k(frame, occupants, outside, paths):
    exits = [{"width_m": 1.3, "to_open_air": index < outside} for index in range(5)]
    case = frame(**BY_EXITS, exits=exits, occupants=occupants, mobility_factor=1).situation()
    assert (case.exit_units, case.exit_paths) == (10, paths)


@pytest.mark.parametrize(("stock_m3", "points"), [(500, 0), (75, 0), (74, 1), (67.5, 1), (60, 2), (52.5, 3), (52, 4)])
def test_the_stock_is_rated_against_the_75_m3_needed(frame, stock_m3, points):
    assert frame(water={"volume": "from_stock", "stock_m3": stock_m3}).situation().points()["water"] == points


@pytest.mark.parametrize("checklist", CHECKLISTS)
def test_every_letter_survives_being_saved_as_answers(frame, checklist):
    for code in codes_of(checklist):
        codes = {code, "C"} if checklist in ("special", "escape") and code in "DE" else {code}
        saved = frame(**{checklist: sorted(codes)}).model_dump(mode="json")
        assert set(parse(FrameInput, saved).situation().answers[checklist]) == codes


def test_escape_follows_special_protection_unless_it_is_a_list(frame):
    special = ["B", "E", "M", "P", "Z"]
    assert set(frame(special=special, escape={"signage": True}).situation().answers["escape"]) == set("BEUZN")
    assert frame(special=special, escape=["N"]).situation().answers["escape"] == ("N",)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"special": ["L", "M"]}, "special: “L” and “M” exclude each other. Choose the governing one"),
        ({"water": ["A", "A"]}, "water: “A” is listed twice"),
        ({"salvage": ["Z"]}, "salvage: “Z” does not exist"),
        ({"salvage": [["F"]]}, "does not exist"),
        ({"water": {"reserve": "Q"}}, "water.reserve: Must be one of"),
        ({"normal": ["A", "B"]}, "normal.no_watch: Does not go with"),
        ({"special": ["D"]}, "special.supervised: This is a property of automatic detection"),
        ({"contents": "office"}, "contents_fire_load_mj_m2: Does not go with"),
        ({"dependency": None}, "dependency: Enter a value, or choose a description at “Kind of business”"),
        ({"dependency": 30}, "dependency: Must be at most 1. If you mean 30 %, enter 0.3."),
        ({"panic": True}, "panic: Does not go with"),
        ({"occupants": None}, "occupants: Enter a value, or choose a description at “Occupant density”"),
        ({"water": {"volume": "from_stock"}}, "water.stock_m3: This field is required"),
        (BY_EXITS, "exits: Add at least one exit"),
        ({"dimension_from": "sizes", "mean_dimension_m": None, "content_sizes_m": [-1, -1]}, "each above 0"),
        ({"dimension_from": "sizes", "mean_dimension_m": None, "content_sizes_m": [9]}, "scale runs from"),
        ({"rank_by": "cost"}, "costs: To rank by cost"),
        ({"variants": [{"name": "x"}, {"name": "x"}]}, "variants.1.name: An earlier row"),
        ({"building_fire_load_mj_m2": 0, "contents_fire_load_mj_m2": 5}, "Fire load factor q is −0.08402"),
        ({"ceiling_height_m": 100, "ventilation_ratio": 0.1, "contents_fire_load_mj_m2": 10}, "factor v is −0.06"),
        ({"mobility_factor": 14, "surface_class": 5}, "exit_units: Acceptable risk to people A₁"),
        ({"ignition": ["C", "I3", "J1"], "dependency": 0.8, "mobility_factor": 1}, "A₂ = 1.6 − a − c − d"),
        ({"variants": [{"name": "x", "occupants": 5000}]}, "variants.0: The exits cannot take 5000 people"),
        (
            {"variants": [{"name": "x", "measures": [{"measure": "sprinklers"}, {"measure": "other_system"}]}]},
            "variants.0.measures.1.measure: “Sprinklers throughout",
        ),
        ({"variants": [{"name": "x", "measures": [{"measure": "watch"}] * 2}]}, "“Watch service” is listed twice"),
        (
            {"alarm_forwarded": False, "variants": [{"name": "x", "measures": [{"measure": "critical_detection"}]}]},
            "only if the alarm is passed on",
        ),
    ],
)
def test_what_cannot_be_calculated_is_refused_by_field(refusal, changes, message):
    assert message in refusal(**changes)


def test_jammed_exits_are_explained_with_the_exact_limits(refusal):
    # One unit takes 1.4 · 45 / 0.44 = 143.2 people.
    assert "at least 21, or admit at most 286 people" in refusal(occupants=3000, exit_units=2)
    assert "cannot take" in refusal(occupants=287, exit_units=2)
    assert "cannot take" not in refusal(occupants=286, exit_units=2)
    assert "cannot take" in refusal(occupants=1575, exit_units=11)  # exactly zero


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"water": ["A"]}, "Not answered"),
        ({"ignition": ["A1", "E2", "I1"]}, "Place of the heat generator"),
        ({"exit_units": 2, "mobility_factor": 1}, "support only K = 1"),
        ({"length_m": 19}, "more than the length"),
        ({"level_m": -72, "mobility_factor": 1}, "does not fit the storey"),
        ({"normal": ["D", "F", "H", "M", "T"]}, "no call is made"),
        ({"special": ["C", "D", "W"]}, "Detection or fire brigade differ"),
        ({"occupants": 301}, "at most 300"),
        ({"special": ["C", "D", "K", "N", "Q", "X"]}, "so R goes up"),
        ({"compartment": {"length_m": 26, "area_m2": 600, "ceiling_height_m": 3}}, "which has 600"),
        ({"variants": [{"name": "x", "contents_fire_load_mj_m2": 900}]}, "needs more water"),
    ],
)
def test_doubtful_answers_are_pointed_out(frame, changes, message):
    assert not cautions(frame())
    assert any(message in problem.message for problem in cautions(frame(**changes)))


def test_a_new_form_is_prefilled_from_the_compartment():
    windows = [{"width_m": 4, "height_m": 1.5, "sill_m": 1}, {"width_m": 5, "height_m": 1, "sill_m": 0}]
    box = Compartment.model_validate({"length_m": 12, "width_m": 30, "height_m": 3, "openings": windows})
    building = Building(15, "office", box)
    case = parse(FrameInput, METHOD.initial(building) | METHOD.inherit(building)).situation()
    assert (case.length_m, case.area_m2, case.storey, case.level_m, case.occupants) == (30, 360, 4, 12, 36)
    assert case.ventilation_ratio == pytest.approx(0.3 * 4 * 0.5 / 360)
