import numpy as np
import pytest
from scipy.integrate import solve_ivp

from calculations.engine.registry import get_method
from calculations.engine.structure.steel.heating import specific_heat_j_kgk
from tests.engine.fire.cases import calc, checked, shown

HALL = {"length_m": 20, "width_m": 12.5, "height_m": 3.2, "openings": [{"width_m": 12, "height_m": 1.8}]}
SLENDER = {"section_factor_per_m": 500, "utilisation": 0.5}


def beam(thickness_m, load_mj_m2=1250.5):
    """By hand: φ = 800 · 1700 · d · 167.2 / (440 · 7850), which passes 1.5 at 23 mm and 5 at 76 mm."""
    load = {"compartment": HALL, "characteristic_mj_m2": load_mj_m2}
    return {
        "fire": "parametric",
        "parametric": {"compartment": HALL, "geometry": "compartment", "fire_load": load},
        "profile": "IPE300",
        "utilisation": 0.6,
        "protection": thickness_m and {"thickness_m": thickness_m},
    }


def peak_by_conduction_c(result, thickness_m, cells=15):
    cell_m = thickness_m / cells

    def slopes(time_s, nodes_c):
        flux = -0.2 * np.diff([np.interp(time_s / 60, result.curve_min, result.curve_gas_c), *nodes_c]) / cell_m
        capacity = np.full(cells, 800 * 1700 * cell_m)
        capacity[-1] = capacity[-1] / 2 + 7850 * specific_heat_j_kgk(nodes_c[-1]) / result.section_factor_per_m
        return -np.diff([*flux, 0]) / capacity

    return solve_ivp(slopes, (0, 40_000), np.full(cells, 20.0), "BDF", rtol=1e-5, max_step=120).y[-1].max()


@pytest.mark.parametrize(("thickness_m", "least_k", "most_k"), [(0.022, -5, 5), (0.07, 120, 150), (0.1, 310, 350)])
def test_in_a_cooling_fire_the_formula_overestimates_steel_behind_heavy_protection(thickness_m, least_k, most_k):
    result = calc("steel", beam(thickness_m))
    assert not result.passes
    assert least_k < result.peak_c - peak_by_conduction_c(result, thickness_m) < most_k


@pytest.mark.parametrize("thickness_m", [None, 0.015])
def test_protection_is_called_too_thin_only_where_the_formula_can_tell(thickness_m):
    page = shown("steel", beam(thickness_m))
    text = page.verdicts[1].text
    assert text.startswith(
        "De benodigde dikte is met formule 4.27 van EN 1993-1-2 niet te bepalen. Tot en met 22 mm is"
    )
    assert "tot en met 75 mm" in text
    assert "Vanaf 76 mm" in text
    assert "warmtegeleiding" in page.recommendations[0]


def test_no_thickness_is_given_beyond_the_range_of_the_formula():
    # By hand: φ passes 5 at 26 mm.
    method, raw = get_method("steel"), SLENDER | {"required_min": 180}
    data, result = checked("steel", raw), calc("steel", raw)
    assert result.required_thickness_m is None
    stored_earlier = result.model_copy(update={"required_thickness_m": 0.05})
    for each in (result, stored_earlier):
        verdict = method.present(data, each).verdicts[1]
        assert (verdict.level, verdict.figure, method.proposals(data, each)) == ("attention", "", ())
        assert "Tot en met 25 mm is een koker van gipsplaat niet genoeg. Vanaf 26 mm" in verdict.text
    assert shown("steel", SLENDER | {"required_min": 30}).verdicts[1].level == "info"


def test_a_heavy_thickness_that_suffices_is_not_called_the_least():
    light, heavy = (shown("steel", beam(0.015, load)).verdicts[1].text for load in (350, 600))
    assert "ten minste" in light
    assert "ten minste" not in heavy
    assert "Mogelijk is minder genoeg" in heavy


@pytest.mark.parametrize(
    ("thickness_m", "caveat"), [(0.07, "kan de staaltemperatuur zijn overschat"), (0.1, "onbetrouwbaar")]
)
def test_an_outcome_behind_heavy_protection_carries_its_caveat(thickness_m, caveat):
    for page in (
        shown("steel", beam(thickness_m)),
        shown("steel-study", {"member": beam(thickness_m), "iterations": 10, "acceptable_failure_pct": 0.1}),
    ):
        assert caveat in page.verdicts[0].text
        assert any("sterk overschatten" in warning for warning in page.warnings)
    assert shown("steel", beam(0.015)).verdicts[0].text.startswith("Het profiel voldoet niet.")


@pytest.mark.parametrize("thickness_m", [None, 0.01])
def test_each_remedy_for_a_member_that_fails_makes_it_pass(thickness_m):
    raw = beam(thickness_m, 350)
    needed_m = calc("steel", raw).required_thickness_m
    protect, relieve, _confirm = shown("steel", raw).recommendations
    assert f"ten minste {1000 * needed_m:.0f} mm" in protect
    assert calc("steel", beam(needed_m, 350)).passes
    utilisation = float(relieve.split()[-1].rstrip(".").replace(",", "."))
    assert [calc("steel", raw | {"utilisation": utilisation + more}).passes for more in (0, 0.01)] == [True, False]


def test_a_member_that_fails_by_the_formula_alone_is_not_told_to_add_protection():
    page = shown("steel", beam(0.12, 350))
    assert page.verdicts[0].text.startswith("Het profiel voldoet rekenkundig niet.")
    assert "Meer bekleding beschermt niet minder" in page.recommendations[0]


def test_a_member_that_can_buckle_is_sent_to_the_structural_engineer():
    page = shown("steel", beam(0.01, 350) | {"stability": "buckling"})
    assert "stabiliteit" in page.recommendations[0]
    assert not any("benuttingsgraad" in text for text in page.recommendations)
    assert "er kan dus meer nodig zijn" in page.verdicts[1].text


def test_a_chance_of_failure_that_is_too_high_has_a_remedy():
    raw = {"member": beam(None), "iterations": 10}
    assert "Verlaag de faalkans" in shown("steel-study", raw | {"acceptable_failure_pct": 1}).recommendations[0]


def test_no_remedy_rests_on_a_temperature_beyond_the_range_of_the_formula():
    assert not any("benuttingsgraad" in text for text in shown("steel", beam(0.1)).recommendations)
    study = {"member": beam(0.1), "iterations": 10, "acceptable_failure_pct": 0.1}
    (only,) = shown("steel-study", study).recommendations
    assert "warmtegeleiding" in only
