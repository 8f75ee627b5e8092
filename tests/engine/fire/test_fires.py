import math

import numpy as np
import pytest

from calculations.engine.fire.design.curve import DesignCurve
from calculations.engine.fire.enclosure import Slab, layered_inertia
from calculations.engine.fire.localised.flame import Flame, equivalent_gas_c
from calculations.engine.fire.localised.model import member_curve
from calculations.engine.fire.nominal import nominal_c
from calculations.engine.fire.parametric.curve import ParametricCurve
from calculations.engine.registry import get_method
from tests.engine.fire.cases import DESIGN, LOAD, OFFICE, PARAMETRIC, ROOM, calc, checked, refused_at, shown


def box(total=320, opening=12.8, height=1, load=800, inertia=1160, **more):
    sizes = {"floor_area_m2": 100, "enclosure_area_m2": total, "opening_area_m2": opening, "opening_height_m": height}
    return sizes | {"design_fire_load_mj_m2": load, "thermal_inertia": inertia, "times_min": [10, 30, 120]} | more


def test_the_nominal_curves():
    # By hand, from EN 1991-1-2 eq. 3.4 to 3.6.
    assert nominal_c("iso834", [0, 30, 60, 120]) == pytest.approx([20, 842, 945, 1049], abs=0.5)
    assert nominal_c("external", [0, 5, 60]) == pytest.approx([20, 588.5, 680], abs=0.1)
    assert nominal_c("hydrocarbon", [0, 5, 60]) == pytest.approx([20, 947.7, 1100], abs=0.1)


# Computed from annex A, and equal to sfeprapy 0.8.1.
@pytest.mark.parametrize(
    ("raw", "regime", "peak", "temperatures"),
    [
        (box(), "ventilation", (978.38, 75), (699.81, 840.98, 650.25)),
        (box(320, 36, 2, 511, 1500), "fuel", (770.59, 20), (674.48, 336.65, 20)),
        (box(320, 24, 2, 200, 700), "fuel", (710.71, 20), (577.21, 20, 20)),
    ],
)
def test_the_parametric_fire_agrees_with_another_program(raw, regime, peak, temperatures):
    result = calc("parametric-fire", raw)
    assert (result.regime, result.within_validity) == (regime, True)
    assert (result.peak_c, result.peak_min, *result.temperatures_c) == pytest.approx((*peak, *temperatures), abs=0.05)


def test_a_parametric_curve_rises_to_its_peak_and_falls_to_ambient():
    random = np.random.default_rng(1)
    for opening, inertia, load in random.uniform((0.02, 700, 50), (0.2, 2200, 1000), (200, 3)):
        curve = ParametricCurve(opening, inertia, load, 1 / 3)
        rising, falling = (
            curve.at(np.linspace(0, 60 * curve.peak_h, 50)),
            curve.at(60 * np.linspace(curve.peak_h, curve.end_h, 50)),
        )
        assert (np.diff(rising) >= 0).all()
        assert (np.diff(falling) < 0).all()
        assert (rising[0], falling[0], falling[-1]) == pytest.approx((20, curve.peak_c, 20))


def test_the_jump_between_regimes_is_warned_of_from_both_sides():
    before, after = (shown("parametric-fire", box(360, opening, 1, 600, 1500)) for opening in (35.9, 36.1))
    assert "780 °C in plaats van 977 °C" in before.warnings[0]
    assert "980 °C in plaats van 781 °C" in after.warnings[0]


@pytest.mark.parametrize(
    "change", [{"opening": 3}, {"opening": 80}, {"inertia": 2300}, {"load": 100}, {"height_m": 4.5}]
)
def test_a_parametric_fire_outside_its_range_says_so_and_so_does_the_steel_in_it(change):
    assert "buiten zijn toepassingsgebied" in shown("parametric-fire", box(**change)).warnings[0]
    member = {"fire": "parametric", "parametric": box(**change), "section_factor_per_m": 50, "utilisation": 0.02}
    assert "buiten zijn toepassingsgebied" in shown("steel", member).warnings[0]
    assert shown("steel", member).verdicts[0].level != "good"


@pytest.mark.parametrize(
    ("raw", "field"),
    [
        (box(opening=121), "opening_area_m2"),
        (box(total=200), "enclosure_area_m2"),
        (box(height=3, height_m=2.5), "opening_height_m"),
        (box(320, 64, 1, 160, 100), "opening_area_m2"),  # within every limit, yet k < 0
        (box(times_min=[-1]), "times_min"),
        (box(fire_load=LOAD), "design_fire_load_mj_m2"),
        (PARAMETRIC | {"compartment": None}, "geometry"),
        (PARAMETRIC | {"compartment": ROOM}, "fire_load"),
    ],
)
def test_an_impossible_parametric_fire_is_refused_at_its_field(raw, field):
    assert refused_at("parametric-fire", raw) == [(field,)]


def test_an_opening_taller_than_four_metres_puts_the_room_outside_the_range():
    # Published: DIFISEK section 6.2.1 allows 4 m.
    assert [calc("parametric-fire", box(height=height)).within_validity for height in (4, 4.5)] == [True, False]


def test_layers_count_as_deep_as_the_heat_gets():
    def slab(thickness_m, conductivity):
        return Slab("", thickness_m, conductivity, 1000, 1000)

    # By hand: b is 1000 and 200, and s_lim after an hour is 0.06 m.
    assert layered_inertia([slab(0.03, 1), slab(1, 0.04)], 1) == pytest.approx(600)
    assert layered_inertia([slab(0.07, 1), slab(1, 0.04)], 1) == pytest.approx(1000)
    assert layered_inertia([slab(0.001, 0.04), slab(1, 1)], 1) == pytest.approx(200)
    assert layered_inertia([slab(0.03, 1), slab(0.03, 1), slab(1, 0.04)], 1) == pytest.approx(800)


def test_the_compartment_gives_openings_linings_and_annex_f():
    result = calc("parametric-fire", PARAMETRIC)
    # By hand: A_v 20, h_eq 1.8, A_t 372, α_v 1/6.
    assert result.opening_factor == pytest.approx(20 * 1.8**0.5 / 372)
    assert result.thermal_inertia == pytest.approx(2034.7, abs=0.1)
    assert result.design_fire_load_mj_m2 == pytest.approx(calc("fire-load", LOAD).design_mj_m2)
    assert result.annex_f.equivalent_min == pytest.approx(result.design_fire_load_mj_m2 * 0.055 * 1.0918, rel=1e-4)


def test_a_risk_factor_on_the_heat_release_is_not_lost_in_the_parametric_fire():
    on_heat = PARAMETRIC | {"fire_load": LOAD | {"applies_to": "heat_release"}}
    assert calc("parametric-fire", on_heat).peak_c == calc("parametric-fire", PARAMETRIC).peak_c


def test_a_design_fire_releases_its_fuel_and_decays_from_seventy_percent():
    random = np.random.default_rng(2)
    curves = [DesignCurve(*row, 0.7) for row in 10 ** random.uniform((-3, 2, 4), (0, 5, 9), (100, 3))]
    assert {curve.reaches_plateau for curve in curves} == {True, False}
    for curve in curves:
        for end_s, share in ((curve.decay_start_s, 0.7), (curve.end_s, 1)):
            time_s = np.linspace(0, end_s, 5001)
            assert np.trapezoid(curve.at(time_s), time_s) == pytest.approx(share * curve.energy_kj, rel=1e-3)


def test_the_plateau_is_the_lower_of_fuel_and_ventilation():
    starved = calc("design-fire", {"compartment": ROOM, "design_fire_load_mj_m2": 696})
    free = calc("design-fire", {"max_area_m2": 48, "design_fire_load_mj_m2": 696})
    assert (starved.regime, starved.peak_kw) == ("ventilation", pytest.approx(1400 * 2.6 * 1.3**0.5))  # by hand
    assert (free.regime, free.peak_kw, free.peak_min) == ("fuel", pytest.approx(12_000), pytest.approx(5 * 12**0.5))


def test_the_three_applications_of_the_risk_factor_act_as_in_section_6_3_2():
    def fire(applies_to):
        load = {"compartment": ROOM, "characteristic_mj_m2": 870, "applies_to": applies_to}
        return calc("design-fire", {"compartment": ROOM, "fire_load": load})

    plain = calc("design-fire", {"compartment": ROOM, "design_fire_load_mj_m2": 0.8 * 870})
    gamma = calc("fire-load", {"compartment": ROOM, "characteristic_mj_m2": 870}).gamma_qf
    assert (fire("both").peak_kw, fire("both").end_min) == pytest.approx((gamma * plain.peak_kw, plain.end_min))
    assert (fire("fire_load").peak_kw, fire("fire_load").energy_mj) == pytest.approx(
        (plain.peak_kw, gamma * plain.energy_mj)
    )
    assert (fire("heat_release").peak_kw, fire("heat_release").energy_mj) == pytest.approx(
        (gamma * plain.peak_kw, plain.energy_mj)
    )


def measured(*rows):
    return {"compartment": OFFICE, "curve": "measured", "measured": [{"time_s": t, "hrr_kw": q} for t, q in rows]}


def test_a_measured_curve_feeds_the_zone_model():
    fire = measured((0, 0), (300, 2000), (900, 0))
    assert calc("design-fire", fire).energy_mj == pytest.approx(900)  # by hand
    zone = calc("fire-curves", {"design_fire": fire}).zone
    assert (zone.peak_kw, zone.released_pct, zone.flashover_min) == (
        pytest.approx(2000, rel=0.01),
        pytest.approx(100, abs=1),
        None,
    )
    assert not calc("design-fire", measured((0, 0), (300, 2000))).within_validity
    assert refused_at("design-fire", measured((5, 0), (5, 1))) == [("measured", 1, "time_s")]


def test_in_the_zone_model_all_fuel_burns_inside_unless_it_may_flame_outside():
    fire = {"compartment": ROOM, "design_fire_load_mj_m2": 696, "glazing": "open"}
    inside, outside = (
        calc("fire-curves", {"design_fire": fire | {"excess_fuel": kind}})
        for kind in ("extended_duration", "external_flaming")
    )
    assert inside.zone.released_pct == pytest.approx(100, abs=1)
    assert outside.zone.released_pct < 70
    assert inside.curves["zone"].equivalent_min > outside.curves["zone"].equivalent_min


def test_a_fire_that_intact_glass_holds_back_clears_nothing():
    # No expected figure: the same room is compared with and without its glass.
    fire = {"compartment": ROOM, "design_fire_load_mj_m2": 696}
    usual, shut = (calc("fire-curves", {"design_fire": fire | more}) for more in ({}, {"glazing": "breaks"}))
    assert shut.curves["zone"].peak_c < usual.curves["zone"].peak_c - 100
    assert (shut.zone.held_back_by_glass, shut.within_validity) == (True, False)
    assert (usual.zone.held_back_by_glass, usual.within_validity) == (False, True)
    assert calc("fire-curves", {"design_fire": DESIGN | {"glazing": "breaks"}}).within_validity  # it has no glass


def test_flashover_needs_the_fuel_of_the_whole_floor():
    # No expected figure: 5 m² of the 120 stays localised, and 40 m² flashes over.
    small, part, whole = ({"design_fire": DESIGN | {"max_area_m2": area}} for area in (5, 40, 120))
    assert [calc("fire-curves", raw).within_validity for raw in (small, part, whole)] == [True, False, True]
    assert "waarna de hele vloer brandt" in shown("fire-curves", part).warnings[0]
    fierce = measured((0, 0), (300, 20_000), (1500, 20_000), (1800, 0))
    assert "als de gemeten kromme dat omvat" in shown("fire-curves", {"design_fire": fierce}).warnings[0]


def test_a_design_fire_without_a_compartment_is_drawn_on_the_area_of_its_fire_load():
    raw = {"fire_load": {"floor_area_m2": 40, "characteristic_mj_m2": 600}}
    _design, plain = shown("design-fire", raw).results[0].blocks[0].series
    assert max(plain.y) == pytest.approx(10)  # by hand: 40 m² at 0.25 MW/m²


def test_the_zone_method_reads_the_design_fire_as_a_file():
    file = get_method("design-fire").download("cfast", checked("design-fire", DESIGN), calc("design-fire", DESIGN), [])
    scenario, _notes = get_method("zone").read_upload(file.content)
    assert max(row.hrr_kw for row in scenario.fires[0].table) == pytest.approx(
        calc("design-fire", DESIGN).peak_kw, rel=0.01
    )


def test_the_standard_fire_is_equivalent_to_itself_and_the_others_rank_around_it():
    own = [{"time_min": t, "gas_c": float(nominal_c("iso834", t))} for t in np.linspace(0, 45, 271)]
    result = calc("fire-curves", {"nominal_min": 45, "own_curve": own})
    minutes = {key: curve.equivalent_min for key, curve in result.curves.items()}
    assert (minutes["iso834"], minutes["own"]) == pytest.approx((45, 45), abs=0.05)
    assert minutes["external"] < 40 < 50 < minutes["hydrocarbon"]


def test_an_equivalent_duration_is_held_against_the_fire_resistance():
    minutes = calc("fire-curves", {"parametric": PARAMETRIC}).curves["parametric"].equivalent_min
    levels = [
        shown("fire-curves", {"parametric": PARAMETRIC, "resistance_min": minutes + more}).verdicts[0].level
        for more in (-1, 1)
    ]
    assert levels == ["bad", "good"]


def test_plume_and_ceiling_flux():
    # Computed from annex C.
    plume = calc("localised-fire", {"hrr_kw": 2000, "diameter_m": 2, "ceiling_height_m": 12, "height_m": 4})
    assert (plume.flame_length_m, plume.plume_c, plume.ceiling_flux_kw_m2) == (
        pytest.approx(2.865, abs=0.005),
        pytest.approx(320.4, abs=0.1),
        None,
    )
    raised = {"hrr_kw": 5000, "diameter_m": 2, "ceiling_height_m": 3.2, "source_height_m": 0.5}
    fluxes = [calc("localised-fire", raised | {"radius_m": radius}).ceiling_flux_kw_m2 for radius in (0, 6)]
    assert fluxes == pytest.approx([75.92, 3.26], abs=0.01)


def test_the_equivalent_gas_gives_back_the_flux():
    gas_c = equivalent_gas_c(100)
    assert 35 * (gas_c - 20) + 0.7 * 5.67e-8 * ((gas_c + 273) ** 4 - 293**4) == pytest.approx(1e5)


def test_it_gets_no_hotter_away_from_the_fire():
    random = np.random.default_rng(3)
    for density, diameter, headroom in random.uniform((1e5, 0.5, 1), (2e6, 10, 12), (200, 3)):
        flame = Flame(density * math.pi / 4 * diameter**2, diameter, headroom)
        along = np.array([flame.ceiling_gas_c(radius) for radius in np.linspace(0, 20, 21)])
        assert (np.diff(along) <= 1e-6).all()
        assert 20 <= along[-1] <= along[0] <= 900


def test_the_hot_layer_governs_far_from_the_fire():
    fire = {"compartment": OFFICE, "hrr_kw": 3000, "diameter_m": 2, "hot_layer": "zone"}
    near, far = (calc("localised-fire", fire | {"radius_m": radius}) for radius in (0, 6))
    assert near.governing_c == near.local_c > near.hot_layer_c
    assert far.governing_c == far.hot_layer_c > far.local_c
    assert member_curve(checked("localised-fire", fire | {"radius_m": 6})).gas_c.max() == pytest.approx(far.governing_c)


def test_glass_that_starves_a_localised_fire_does_not_cool_its_hot_layer():
    # No expected figure: the same room is compared with and without its glass.
    def layer_c(glazed):
        room = OFFICE | {"length_m": 24, "openings": [{"width_m": 3, "height_m": 2, "glazed": glazed}]}
        raw = {"compartment": room, "hrr_kw": 8000, "diameter_m": 4, "hot_layer": "zone"}
        return calc("localised-fire", raw).hot_layer_c

    assert layer_c(True) >= layer_c(False) - 0.1


def test_a_localised_design_fire_peaks_with_its_heat_release():
    fire = {"compartment": OFFICE, "fire": "design_fire", "design_fire": DESIGN | {"max_area_m2": 9}}
    result, curve = calc("localised-fire", fire), member_curve(checked("localised-fire", fire))
    assert result.diameter_m == pytest.approx(math.sqrt(36 / math.pi))
    assert (curve.gas_c[0], curve.gas_c.max(), curve.gas_c[-1]) == pytest.approx((20, result.governing_c, 20))


@pytest.mark.parametrize(
    "change", [{"diameter_m": 11}, {"hrr_kw": 51_000}, {"hrr_kw": 100}, {"hot_layer": "given", "hot_layer_c": 550}]
)
def test_a_localised_fire_outside_its_range_says_so(change):
    fire = {"hrr_kw": 40_000, "diameter_m": 8, "ceiling_height_m": 5}
    assert calc("localised-fire", fire).within_validity
    assert shown("localised-fire", fire | change).verdicts[0].level == "attention"


@pytest.mark.parametrize(
    ("change", "field"),
    [({"height_m": 4}, "height_m"), ({"source_height_m": 3}, "source_height_m"), ({"hot_layer": "zone"}, "hot_layer")],
)
def test_an_impossible_localised_fire_is_refused_at_its_field(change, field):
    assert refused_at("localised-fire", {"hrr_kw": 1000, "diameter_m": 1, "ceiling_height_m": 3} | change) == [(field,)]
