import numpy as np
import pytest

from calculations.engine.fire.load import risk
from calculations.engine.fire.load.input import USES
from calculations.engine.fire.tables import read_toml
from calculations.engine.library import library_tables
from tests.engine.fire.cases import LOAD, ROOM, calc, checked, refused_at, shown

BRIGADE, HEAT, SMOKE, ALARM = "public_brigade", "heat_detection", "smoke_detection", "alarm_transmission"


def given(area=1000, measures=(), **more):
    return {"floor_area_m2": area, "characteristic_mj_m2": 870, "measures": measures} | more


def load(*args, **more):
    return calc("fire-load", given(*args, **more))


# Published: Fysisch brandmodel, annex D, table GAMMAqf, at 25, 250, 1000 and 10 000 m². We hold to four decimals.
ANNEX_D = {
    (): (1.104256, 1.508742, 1.742228, 2.125924),
    ("sprinkler",): (0, 0.7414446, 1.0619821, 1.470801),
    ("sprinkler_one_supply",): (0, 0, 0.92087745, 1.35186931),
    ("sprinkler_two_supplies",): (0, 0, 0.74144457, 1.23040365),
    (HEAT,): (0.807637226, 1.269882259, 1.508741867, 1.895301326),
    (SMOKE,): (0, 1.013781305, 1.269882259, 1.663398193),
    ("works_brigade",): (0, 0.741444567, 1.061982105, 1.470800966),
    (BRIGADE,): (0, 1.104255911, 1.351869312, 1.742228495),
    (BRIGADE, HEAT): (0, 0.807637226, 1.104255911, 1.508741867),
    (BRIGADE, SMOKE): (0, 0, 0.807637226, 1.269882259),
    (BRIGADE, HEAT, ALARM): (0, 0, 0.807637226, 1.269882259),
    (BRIGADE, SMOKE, ALARM): (0, 0, 0, 1.013781305),
    ("sprinkler", BRIGADE, HEAT): (0, 0, 0, 0.741444567),
    ("sprinkler", BRIGADE, SMOKE): (0, 0, 0, 0),
    ("sprinkler", BRIGADE, HEAT, ALARM): (0, 0, 0, 0),
    ("sprinkler", BRIGADE, SMOKE, ALARM): (0, 0, 0, 0),
}


@pytest.mark.parametrize(("measures", "published"), ANNEX_D.items())
def test_the_risk_factor_is_that_of_annex_d(measures, published):
    assert [load(area, measures).gamma_qf for area in (25, 250, 1000, 10_000)] == pytest.approx(published, abs=5e-5)


def test_the_steps_to_it_are_those_of_annex_d():
    result = load(700, ["sprinkler_two_supplies"])
    assert (result.p_fi, result.beta, result.gamma_qf) == pytest.approx((7.7e-5, -1.54611046, 0.56188231), rel=1e-5)


# Published: Fysisch brandmodel, table 6.1: γ_n simplified, and by the full method at 1000 and 10 000 m².
@pytest.mark.parametrize(
    ("measures", "published"),
    [
        ([BRIGADE], (0.78, 0.78, 0.82)),
        ([BRIGADE, SMOKE], (0.57, 0.46, 0.60)),
        ([BRIGADE, HEAT], (0.68, 0.63, 0.71)),
        ([BRIGADE, "sprinkler_one_supply"], (0.41, 0, 0.43)),
        ([BRIGADE, "sprinkler_two_supplies"], (0.34, 0, 0.35)),
        ([BRIGADE, SMOKE, ALARM], (0.50, 0, 0.48)),
        ([BRIGADE, HEAT, ALARM], (0.59, 0.46, 0.60)),
        ([BRIGADE, "sprinkler_one_supply", HEAT, ALARM], (0.31, 0, 0)),
    ],
)
def test_both_methods_give_table_6_1(measures, published):
    full = [load(area, measures).gamma_qf / load(area).gamma_qf for area in (1000, 10_000)]
    assert [load(1000, measures).gamma_n, *full] == pytest.approx(published, abs=0.005)


def test_fractiles_are_those_of_difisek_table_4_2():
    for use, row in read_toml("fire_loads")["difisek"].items():
        raw = {"floor_area_m2": 100, "basis": "statistical", "use": use}
        found = [calc("fire-load", raw | {"fractile_pct": pct}).characteristic_mj_m2 for pct in (80, 90, 95)]
        assert found == pytest.approx(row["values"][1:], abs=0.6), use


def test_every_use_has_statistics_and_table_a_1_keeps_its_fractile():
    assert set(USES) == {"own", *read_toml("fire_loads")["proposed"], *read_toml("fire_loads")["difisek"]}
    assert calc("fire-load", LOAD).variable_mj_m2 == pytest.approx(570)  # published


def test_an_inventory_counts_each_factor_once():
    items = [
        {"mass_kg": 1000, "calorific_mj_kg": 17.5},
        {"kind": "permanent", "mass_kg": 200, "calorific_mj_kg": 40, "combustion_factor": 1, "protection_factor": 0.5},
    ]
    result = calc("fire-load", {"floor_area_m2": 25, "basis": "inventory", "inventory": items})
    # By hand: 17 500 / 25 and 4000 / 25; 0.8 · 700 + 160 burns.
    assert (result.variable_mj_m2, result.permanent_mj_m2) == pytest.approx((700, 160))
    assert result.characteristic_kg_m2 == pytest.approx(860 / 19)
    assert result.design_mj_m2 == pytest.approx(720 * 1.104256)


@pytest.mark.parametrize(
    ("applies_to", "on_load", "on_heat"), [("both", 1, 1), ("fire_load", 1, 0), ("heat_release", 0, 1)]
)
def test_the_risk_factor_goes_where_it_is_sent_and_gamma_r_only_on_the_load(applies_to, on_load, on_heat):
    result = load(25, applies_to=applies_to, required_resistance_min=90)
    assert result.design_mj_m2 == pytest.approx(870 * 0.8 * 1.5 * 1.104256**on_load)
    assert result.heat_release_factor == pytest.approx(1.104256**on_heat)


def test_gamma_r_is_that_of_table_3_4():
    assert [risk.resistance_factor(minutes) for minutes in (20, 30, 60, 90, 120)] == [0.33, 0.5, 1, 1.5, 2]


def test_the_brigade_follows_difisek_table_5_3():
    def credit(kind, minutes):
        return load(1000, [BRIGADE], brigade=kind, response_min=minutes).p_fi / load(1000).p_fi

    assert [credit("professional", t) for t in (10, 10.1, 30, 31)] == pytest.approx([0.05, 0.1, 0.2, 1])
    assert [credit("volunteer", t) for t in (10, 20, 21)] == pytest.approx([0.1, 0.2, 1])


def test_an_easier_evacuation_lowers_the_factor_and_is_flagged():
    results = [load(evacuation=kind) for kind in ("impossible", "difficult", "normal")]
    assert [result.p_t for result in results] == pytest.approx([7.15e-5, 7.15e-4, 7.15e-3])  # by hand: 55 years
    assert results[0].gamma_qf > results[1].gamma_qf > results[2].gamma_qf
    assert [result.within_validity for result in results] == [True, False, False]


def test_a_missing_provision_raises_the_simplified_factor_by_half():
    result = load(risk_method="partial", missing_provisions=["access", "smoke_control"])
    assert result.gamma_applied == pytest.approx(2.25 * load().gamma_qf_simplified)


def test_a_factor_of_zero_is_no_design_and_cannot_be_built_on():
    sprinklered = given(150, ["sprinkler"])
    assert (calc("fire-load", sprinklered).gamma_qf, calc("fire-load", sprinklered).design_mj_m2) == (0, None)
    assert shown("fire-load", sprinklered).verdicts[0].level == "attention"
    assert refused_at("design-fire", {"fire_load": sprinklered}) == [("fire_load",)]
    limited = sprinklered | {"lowest_gamma_qf": 0.54}
    assert checked("design-fire", {"fire_load": limited}).load_mj_m2 == pytest.approx(870 * 0.8 * 0.54)


def test_a_factor_below_table_7_1_is_outside_the_range_unless_a_lower_limit_lifts_it():
    # By hand: p_t / p_fi is 0.996 at 660 m², just short of where the factor drops to 0.
    results = [load(660, ["sprinkler_two_supplies"], lowest_gamma_qf=lowest) for lowest in (None, 0.5, 0.54)]
    assert 0 < results[0].gamma_qf < 0.5
    assert [result.within_validity for result in results] == [False, False, True]


def test_the_factor_never_falls_as_fire_gets_likelier():
    factors = [risk.risk_factor(risk.reliability_index(risk.TARGET_CHANCE, p)) for p in np.geomspace(7e-5, 2e4, 3000)]
    assert factors[0] == 0
    assert (np.diff(factors) >= 0).all()


@pytest.mark.parametrize(
    ("raw", "field"),
    [
        ({"characteristic_mj_m2": 500}, "floor_area_m2"),
        ({"compartment": ROOM}, "characteristic_mj_m2"),
        ({"compartment": ROOM, "basis": "inventory"}, "inventory"),
        (LOAD | {"use": "own", "mean_mj_m2": 400, "variation": 1, "fractile_pct": 2}, "fractile_pct"),
        (given(measures=[HEAT, SMOKE]), "measures"),
        (given(measures=[BRIGADE, BRIGADE]), "measures"),
        (given(brigade="volunteer", response_min=12), "brigade"),
    ],
)
def test_impossible_input_is_refused_at_its_field(raw, field):
    assert refused_at("fire-load", raw) == [(field,)]


def test_the_library_is_whole_and_finds_a_dutch_word():
    tables = {table.key: table for table in library_tables()}
    for table in tables.values():
        assert all(
            entry.source and len(entry.values) == len(table.columns) and entry.values[0] for entry in table.entries
        )
    found = [(e.name, e.values[0]) for e in tables["fire-load-means"].entries if "boekwinkel" in e.search_terms]
    assert found == [("Bookstore", 1000)]  # published: table A.3


def test_the_verdict_names_the_risk_factor_only_where_it_is_in_the_design_value():
    raw = {"floor_area_m2": 1000, "characteristic_mj_m2": 500, "applies_to": "heat_release"}
    # By hand: 0.8 · 500.
    assert "zonder de risicofactor, is de ontwerpwaarde 400 MJ/m²" in shown("fire-load", raw).verdicts[0].text


def test_an_uncertified_sprinkler_is_said_to_get_its_most_favourable_value():
    # Published: table 3.3 has "≥ 0,05".
    raw = {"floor_area_m2": 1000, "characteristic_mj_m2": 500, "measures": ["sprinkler_uncertified"]}
    assert "ten minste 0,05" in shown("fire-load", raw).warnings[0]
