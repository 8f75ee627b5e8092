import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from calculations.engine.fire.nominal import nominal_c
from calculations.engine.fire.tables import read_csv
from calculations.engine.registry import get_method
from calculations.engine.structure.steel.heating import Heating, specific_heat_j_kgk, steel_temperatures_c
from calculations.engine.structure.steel.profiles import PROFILES
from calculations.engine.structure.steel.strength import critical_temperature_c, strength_factor
from calculations.engine.structure.steel.study import model as study
from tests.engine.fire.cases import BOARD, DESIGN, LOAD, PARAMETRIC, ROOM, calc, checked, refused_at, shown

BARE = {"section_factor_per_m": 100, "utilisation": 0.5}
BEAM = {"fire": "parametric", "parametric": PARAMETRIC, "profile": "IPE300", "protection": BOARD, "utilisation": 0.6}


def test_each_profile_has_its_listed_area():
    rows = read_csv("steel_profiles")
    assert [PROFILES[row["name"]].area_mm2 for row in rows] == pytest.approx(
        [float(row["listed_area_mm2"]) for row in rows], rel=0.005
    )


def test_section_factors():
    # By hand: an area of 5381 mm², a contour of 1160 mm and a box of 900 mm, less 150 mm under a floor.
    factors = [PROFILES["IPE300"].section_factor_per_m(sides, boxed) for boxed in (False, True) for sides in (4, 3)]
    assert factors == pytest.approx([215.6, 187.7, 167.2, 139.4], abs=0.1)


def test_the_shadow_factor_has_its_nine_tenths_in_nominal_fires_only():
    natural, nominal = (calc("steel", BEAM | {"protection": None} | fire) for fire in ({}, {"fire": "iso834"}))
    assert (natural.shadow_factor, nominal.shadow_factor) == pytest.approx((900 / 1160, 0.9 * 900 / 1160), rel=1e-3)


def test_temperatures_agree_with_another_program():
    # Computed from EN 1993-1-2, and equal to magnelPy 0.3.4.
    bare = calc("steel", BARE | {"times_min": [15, 30, 60]})
    boarded = calc("steel", BARE | {"utilisation": 0.6, "protection": BOARD, "times_min": [30, 60, 90, 120]})
    assert (bare.critical_c, boarded.critical_c) == pytest.approx((584.7, 554.3), abs=0.05)
    assert bare.temperatures_c == pytest.approx((564.6, 767.4, 938), abs=1.5)
    assert boarded.temperatures_c == pytest.approx((207.7, 399.9, 546.6, 655.9), abs=1.5)


def test_the_steps_converge_on_the_differential_equation():
    def slope(time_s, steel_c):
        gas_c = nominal_c("hydrocarbon", time_s / 60)
        flux = 50 * (gas_c - steel_c) + 0.7 * 5.67e-8 * ((gas_c + 273) ** 4 - (steel_c + 273) ** 4)
        return 100 * flux / (7850 * specific_heat_j_kgk(float(steel_c[0])))

    exact = solve_ivp(slope, (0, 600), [20.0], t_eval=[180, 600], rtol=1e-8).y[0]
    assert calc("steel", BARE | {"fire": "hydrocarbon", "times_min": [3, 10]}).temperatures_c == pytest.approx(
        exact, abs=2
    )


def minutes_by_conduction(section_factor_per_m, thickness_m, critical_c, cells=30):
    """Through the default board, whose face follows the standard fire, into the steel behind it."""
    cell_m = thickness_m / cells

    def slopes(time_s, nodes_c):
        flux = -0.2 * np.diff([nominal_c("iso834", time_s / 60), *nodes_c]) / cell_m
        capacity = np.full(cells, 800 * 1700 * cell_m)
        capacity[-1] = capacity[-1] / 2 + 7850 * specific_heat_j_kgk(nodes_c[-1]) / section_factor_per_m
        return -np.diff([*flux, 0]) / capacity

    events = [lambda _time_s, nodes_c: nodes_c[-1] - critical_c]
    return solve_ivp(slopes, (0, 21_600), np.full(cells, 20.0), "BDF", events=events, rtol=1e-5).t_events[0][0] / 60


@pytest.mark.parametrize(
    ("thickness_m", "least", "most", "level"), [(0.025, 0.95, 1.01, "good"), (0.05, 1.1, 1.2, "attention")]
)
def test_protection_so_heavy_that_the_formula_lags_behind_conduction_never_simply_passes(
    thickness_m, least, most, level
):
    # By hand: φ = 800 · 1700 · d · 500 / (440 · 7850) is 4.9 and 9.8.
    raw = {"section_factor_per_m": 500, "critical_from": "given", "critical_c": 550, "required_min": 30}
    raw["protection"] = {"thickness_m": thickness_m}
    assert least < calc("steel", raw).time_to_critical_min / minutes_by_conduction(500, thickness_m, 550) < most
    assert shown("steel", raw).verdicts[0].level == level


def test_steel_never_cools_while_the_gas_heats_and_never_passes_it():
    random, gas_c = np.random.default_rng(5), nominal_c("iso834", np.arange(3600) / 60)
    for factor, thickness_m, conductivity, capacity in 10 ** random.uniform(
        (0, -4, -3, 4), (3.4, -0.5, 0.7, 7.4), (100, 4)
    ):
        for member in (
            Heating(factor, 25.0, 0.7, thickness_m, conductivity, capacity),
            Heating(factor, 25.0, 0.7, 0.0, 0.0, 0.0),
        ):
            steel_c = steel_temperatures_c(member, gas_c)
            assert (np.diff(steel_c) >= 0).all()
            assert (steel_c <= gas_c).all()


def test_unity_check_time_and_verdict_agree():
    assert [strength_factor(critical_temperature_c(mu)) for mu in (0.02, 0.5, 1)] == pytest.approx([0.02, 0.5, 1])
    minutes = calc("steel", BARE).time_to_critical_min
    before, after = (calc("steel", BARE | {"required_min": minutes + more}) for more in (-0.05, 0.05))
    assert (before.passes, after.passes) == (True, False)
    assert before.unity_check < 1 < after.unity_check
    assert shown("steel", BARE | {"required_min": minutes + 0.01}).verdicts[0].figure == "UC = 1,01"


def test_the_load_combination_takes_the_worst_leading_load():
    loads = {"permanent": 5, "variable": [{"category": "snow", "value": 1}, {"value": 3}], "unity_check": 0.8}
    raw = {"section_factor_per_m": 100, "critical_from": "loads", "loads": loads}
    # By hand: (5 + 0.5 · 3 + 0 · 1) / (1.35 · 5 + 1.5 · 3 + 1.5 · 0.5 · 1), and with ψ2 = 0.3 for ψ1.
    assert (calc("steel", raw).eta_fi, calc("steel", raw).utilisation) == pytest.approx((6.5 / 12, 0.8 * 6.5 / 12))
    assert calc("steel", raw | {"loads": loads | {"leading": "quasi_permanent"}}).eta_fi == pytest.approx(5.9 / 12)


def test_a_load_in_fire_above_the_cold_resistance_is_refused():
    # By hand: (1 + 3 + 3) / (1.35 + 1.5 · 3) = 1.197.
    loads = {"permanent": 1, "variable": [{"category": "own", "value": 3, "psi_0": 0, "psi_1": 1, "psi_2": 1}] * 2}
    raw = {"section_factor_per_m": 100, "critical_from": "loads"}
    assert refused_at("steel", raw | {"loads": loads}) == [("loads", "variable")]
    assert calc("steel", raw | {"loads": loads | {"unity_check": 0.8}}).utilisation == pytest.approx(0.8 * 7 / 5.85)


@pytest.mark.parametrize(
    "fire", [{}, {"fire": "iso834", "required_min": 90}, {"fire": "zone", "design_fire": DESIGN}, {"protection": None}]
)
def test_the_proposed_thickness_is_the_least_that_passes(fire):
    raw = BEAM | fire
    (proposal,) = get_method("steel").proposals(checked("steel", raw), calc("steel", raw))
    protection = proposal.values["protection"]
    assert calc("steel", raw | proposal.values).passes
    assert not calc(
        "steel", raw | {"protection": protection | {"thickness_m": protection["thickness_m"] - 0.001}}
    ).passes


def test_the_thickness_needed_is_given_in_the_unit_of_the_input_too():
    needed_mm = round(1000 * calc("steel", BEAM).required_thickness_m)
    assert f"{needed_mm} mm (0,{needed_mm:03} m)" in shown("steel", BEAM).verdicts[1].text
    hopeless = {"section_factor_per_m": 100, "required_min": 360, "critical_from": "given", "critical_c": 100}
    assert shown("steel", hopeless).verdicts[1].text == "Zelfs een koker van 100 mm gipsplaat is niet genoeg."


def test_protected_steel_is_followed_into_the_cooling_phase():
    assert calc("steel", BEAM).peak_min > calc("parametric-fire", PARAMETRIC).peak_min + 10


def test_a_member_that_can_buckle_never_simply_passes():
    raw = BARE | {"required_min": 5}
    assert [shown("steel", raw | {"stability": kind}).verdicts[0].level for kind in ("restrained", "buckling")] == [
        "good",
        "attention",
    ]


def test_a_member_that_passes_is_said_not_to_buckle():
    assert "knik, kip en plooi zijn uitgesloten" in shown("steel", BARE | {"required_min": 5}).verdicts[0].text


def test_a_member_in_the_plume_gets_the_temperature_of_the_plume():
    fire = {"hrr_kw": 4000, "diameter_m": 2, "ceiling_height_m": 9}
    high, low = (BARE | {"fire": "localised", "localised": fire | more} for more in ({}, {"height_m": 4}))
    # By hand: z_0 = 0.252 m, and 20 + 0.25 · (3.2e6)^(2/3) · (z − z_0)^(−5/3) at 9 and 4 m.
    assert [calc("steel", raw).gas_temperatures_c[0] for raw in (high, low)] == pytest.approx([166.2, 620.3], abs=0.3)
    assert (calc("steel", high).passes, calc("steel", low).passes) == (True, False)
    assert "ligt onder het plafond" in shown("steel", high).verdicts[0].text
    assert "geen rooklaag" in shown("steel", high).warnings[0]


def test_a_low_emissivity_takes_no_silent_credit_on_the_flux_of_hasemi():
    raw = BARE | {"fire": "localised", "localised": {"hrr_kw": 4000, "diameter_m": 2, "ceiling_height_m": 3}}
    assert [calc("steel", raw | {"emissivity": value}).within_validity for value in (0.7, 0.35)] == [True, False]


def test_steel_that_passes_only_behind_intact_glass_is_not_judged_good():
    # No expected figure: the same member is compared with and without the glass.
    fire = {"compartment": ROOM, "fire_load": {"compartment": ROOM, "characteristic_mj_m2": 450}}
    usual, shut = (BARE | {"fire": "zone", "design_fire": fire | more} for more in ({}, {"glazing": "breaks"}))
    assert [shown("steel", raw).verdicts[0].level for raw in (usual, shut)] == ["bad", "attention"]
    page = shown("steel-study", {"member": shut, "iterations": 10, "acceptable_failure_pct": 90})
    assert page.verdicts[0].level == "attention"
    assert any("De faalkans kan veel te laag zijn" in warning for warning in page.warnings)


def test_members_share_each_starting_point_that_has_the_same_title():
    loaded = BEAM | {"protection": None, "critical_from": "loads", "loads": {"permanent": 5}}
    given = BEAM | {"fire": "iso834", "critical_from": "given", "critical_c": 540}
    sections = [section for raw in (BARE, BEAM, loaded, given) for section in shown("steel", raw).basis]
    assert [section.title for section in sections].count("Methode voor staal") == 4
    assert all(one == other for one in sections for other in sections if one.title == other.title)
    assert any("6.10a en 6.10b" in str(section) for section in shown("steel", loaded).basis)


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"utilisation": 1.1}, "utilisation"),
        ({"section_factor_per_m": None}, "section_factor_per_m"),
        ({"profile": "IPE301"}, "profile"),
        ({"fire": "parametric"}, "parametric"),
        ({"fire": "zone", "design_fire": {"max_area_m2": 10, "design_fire_load_mj_m2": 500}}, "design_fire"),
        ({"critical_from": "loads"}, "loads"),
    ],
)
def test_impossible_input_is_refused_at_its_field(change, field):
    assert refused_at("steel", BARE | change) == [(field,)]


def test_the_chance_of_failure_is_the_tail_beyond_the_critical_fire_load():
    def excess_c(load):
        fire = PARAMETRIC | {"fire_load": None, "design_fire_load_mj_m2": load}
        return calc("steel", BEAM | {"parametric": fire}).unity_check - 1

    variable = brentq(excess_c, 400, 1500, xtol=0.5) / 0.8 - LOAD["permanent_mj_m2"]
    scale = 208.4 * math.sqrt(6) / math.pi  # by hand: mean 420 and 80 % fractile 570
    exact_pct = 100 * (1 - math.exp(-math.exp(-(variable - 420) / scale - 0.5772)))
    result = calc("steel-study", {"member": BEAM, "iterations": 1000})
    assert 2 < result.failure_pct.low < exact_pct < result.failure_pct.high < 60
    assert result.acceptable_failure_pct == pytest.approx(100 * 7.23e-5 / (4e-7 * 120 * 55))


def test_a_study_does_not_depend_on_how_it_is_split(monkeypatch):
    raw = {"member": BEAM | {"fire": "zone", "design_fire": DESIGN}, "iterations": 12}
    whole = calc("steel-study", raw)
    monkeypatch.setattr(study, "CHUNK", 5)
    assert calc("steel-study", raw) == whole != calc("steel-study", raw | {"seed": 2})


def test_a_limit_inside_the_interval_decides_nothing():
    raw = {"member": BEAM, "iterations": 100}
    chance = calc("steel-study", raw).failure_pct
    limits = (chance.low / 2, chance.value, chance.high + 1)
    assert [shown("steel-study", raw | {"acceptable_failure_pct": limit}).verdicts[0].level for limit in limits] == [
        "bad",
        "attention",
        "good",
    ]


def test_an_iteration_without_an_outcome_counts_as_a_failure(monkeypatch):
    monkeypatch.setattr(study, "_fire_with", lambda member, load: (None, True))
    raw = {"member": BEAM, "iterations": 10}
    assert (calc("steel-study", raw).unresolved_iterations, calc("steel-study", raw).failure_pct.value) == (10, 100)
    assert "10 iteraties gaven geen uitkomst" in shown("steel-study", raw).warnings[0]


def test_in_an_ast_study_bare_steel_fails_when_the_sprinkler_does():
    ast = {
        "building_height_m": 100,
        "iterations": 24,
        "sprinkler_reliability_from": "own",
        "sprinkler_reliability": 0.9,
    }
    result = calc("steel-study", {"member": BARE, "fires": "study", "study": ast})
    assert [(part.iterations, part.failures) for part in result.strata] == [(12, 0), (12, 12)]
    assert (result.failure_pct.value, result.unresolved_iterations) == (pytest.approx(10), 0)


@pytest.mark.parametrize(("ventilation", "word"), [("assumed", "gekalibreerd"), ("compartment", "niet-geverifieerde")])
def test_the_openings_of_an_ast_study_keep_their_status(ventilation, word):
    ast = {"building_height_m": 15, "iterations": 10, "compartment": ROOM, "dwelling": "compartment"}
    page = shown("steel-study", {"member": BARE, "fires": "study", "study": ast | {"ventilation": ventilation}})
    assert word in page.basis[0].blocks[1].items[-1]
    assert any("niet-geverifieerde" in warning for warning in page.warnings) == (ventilation == "compartment")


def test_drawing_the_fire_load_needs_a_fire_load_scenario():
    assert refused_at("steel-study", {"member": BARE}) == [("member",)]


def test_a_limit_that_follows_from_the_chance_of_fire_is_explained():
    raw = {"member": BEAM, "iterations": 10}
    assert "door de kans op een ernstige brand (2,6·10⁻³)" in shown("steel-study", raw).verdicts[0].text  # by hand
    assert "ernstige brand" not in shown("steel-study", raw | {"acceptable_failure_pct": 5}).verdicts[0].text


def test_the_csv_gives_back_the_chance_of_failure():
    method, data = get_method("steel-study"), checked("steel-study", {"member": BEAM, "iterations": 50})
    chunks = method.run_chunks(data)
    result = method.combine(data, chunks)
    _head, *rows = method.download("csv", data, result, chunks).content.decode().replace(",", ".").splitlines()
    failures = sum(float(row.split(";")[2]) > result.critical_c for row in rows)
    assert 0 < 100 * failures / len(rows) == pytest.approx(result.failure_pct.value)
