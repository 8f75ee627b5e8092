"""What a reviewer reads: every step can be redone from its printed numbers."""

import math
import re
from statistics import NormalDist

import pytest

from calculations.engine import i18n, registry
from calculations.engine.presentation import Chart, Step
from calculations.engine.registry import get_method
from fireweb.examples import EXAMPLES
from fireweb.projects.file import read_project_file
from tests.engine.fire.cases import BOARD, DESIGN, LOAD, OFFICE, PARAMETRIC, shown

LOADS = {"permanent": 4, "variable": [{"value": 3}, {"category": "snow", "value": 1}]}
LAYERED = OFFICE | {"floor": [{"thickness_m": 0.02}, {"material": "timber", "thickness_m": 0.1}]}
LIGHT = {"floor_area_m2": 80, "enclosure_area_m2": 260, "opening_area_m2": 20, "opening_height_m": 2}
ITEM = {"mass_kg": 900, "calorific_mj_kg": 40, "combustion_factor": 1}
STEEL = {"fire": "parametric", "parametric": PARAMETRIC, "profile": "HEA200", "protection": BOARD, "utilisation": 0.4}
SCENARIOS = [
    ("fire-load", LOAD | {"inventory": [ITEM], "measures": ["heat_detection"], "required_resistance_min": 90}),
    (
        "fire-load",
        LOAD
        | {"use": "difisek_school", "evacuation": "difficult", "lowest_gamma_qf": 1.5, "applies_to": "heat_release"},
    ),
    ("event-tree", {"compartment": OFFICE, "victims": 2}),
    ("design-fire", DESIGN),
    ("design-fire", {"max_area_m2": 500, "design_fire_load_mj_m2": 50}),
    ("parametric-fire", {"compartment": LAYERED, "geometry": "compartment", "design_fire_load_mj_m2": 700}),
    ("parametric-fire", LIGHT | {"design_fire_load_mj_m2": 200, "thermal_inertia": 700}),
    ("localised-fire", {"hrr_kw": 2000, "diameter_m": 2, "ceiling_height_m": 6, "height_m": 4, "radius_m": 3}),
    (
        "localised-fire",
        {
            "hrr_kw": 9000,
            "diameter_m": 2,
            "ceiling_height_m": 3,
            "radius_m": 7,
            "hot_layer": "given",
            "hot_layer_c": 200,
        },
    ),
    ("localised-fire", {"compartment": OFFICE, "fire": "design_fire", "design_fire": DESIGN | {"max_area_m2": 20}}),
    ("fire-curves", {"parametric": PARAMETRIC, "design_fire": DESIGN}),
    (
        "steel",
        {
            "fire": "hydrocarbon",
            "profile": "IPE300",
            "exposure": "three_sides",
            "critical_from": "loads",
            "loads": LOADS,
        },
    ),
    ("steel", STEEL),
    ("steel-study", {"member": STEEL, "iterations": 40}),
]
FUNCTIONS = {"ln": math.log, "log": math.log10, "exp": math.exp, "sqrt": math.sqrt, "cbrt": math.cbrt, "pi": math.pi}
FUNCTIONS |= {"inverse": NormalDist().inv_cdf, "min": min, "max": max, "__builtins__": {}}
PLAIN = str.maketrans("−·[];⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-*(),-0123456789", "\N{NO-BREAK SPACE}")


def value_of(text):
    """Printed arithmetic as a number; None if it holds symbols."""
    text = re.split("[≤≥<>→]", text)[0].replace("Φ⁻¹", "inverse").replace("2π", "2·π").replace("π", "pi")
    text = re.sub(r"([\d.]+)·10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", r"\1e\2", text)
    text = re.sub(r"(?<!e)(?<![⁻⁰¹²³⁴⁵⁶⁷⁸⁹])([²³⁴])", r"^\1", text)
    text = re.sub(r"√([\d.]+)", r"√(\1)", text).replace("√", "sqrt").replace("∛", "cbrt")
    text = re.sub(r"ln ([\d.\N{NO-BREAK SPACE}]+)", r"ln(\1)", text).translate(PLAIN).replace("^", "**")
    try:
        return float(eval(text, FUNCTIONS))
    except (NameError, SyntaxError):
        return None


def clauses(text):
    return [clause.split(" = ") for clause in re.split(r"; (?=[^;=]+ = )", text)]


def redone(step):
    """Pairs of what the printed numbers give and what is printed as their outcome."""
    outcomes = {}
    for clause in clauses(step.outcome):
        figure, _space, unit = clause[min(1, len(clause) - 1)].partition(" ")
        outcomes[clause[0].split("(")[0] if len(clause) > 1 else ""] = value_of(figure) / (
            100 if unit[:1] == "%" else 1
        )
    for clause in clauses(step.numbers):
        name, arithmetic, *stated = clause if len(clause) > 1 else ["", *clause]
        expected = value_of(stated[0]) if stated else outcomes.get(name)
        if None not in (found := value_of(arithmetic), expected):
            yield found, expected


@pytest.mark.parametrize(("key", "raw"), SCENARIOS)
def test_each_step_can_be_redone_from_its_printed_numbers(key, raw):
    with i18n.language("en"):
        steps = [block for section in shown(key, raw).results for block in section.blocks if isinstance(block, Step)]
    pairs = {step: list(redone(step)) for step in steps}
    for step, found in pairs.items():
        assert [value for value, _ in found] == pytest.approx([value for _, value in found], rel=3e-3), step
    # One step at most is an equation to solve, or a curve, rather than a sum to work out.
    assert len(steps) >= 3
    assert len([step for step, found in pairs.items() if not found]) <= 1


def test_the_example_uses_the_whole_chain_within_its_validity():
    project = read_project_file(EXAMPLES["kantoor"].read_bytes())
    chain = {key for key, module in registry.METHODS.items() if module.startswith(("fire.", "structure."))}
    scenarios = [scenario for scenario in project.scenarios if scenario.method in chain]
    assert {scenario.method for scenario in scenarios} == chain
    results = {s.method: get_method(s.method).calculate(project.input_of(s), workers=1) for s in scenarios}
    assert all(result.within_validity for result in results.values())
    design_mj_m2 = results["fire-load"].design_mj_m2
    assert results["parametric-fire"].design_fire_load_mj_m2 == pytest.approx(design_mj_m2)
    assert results["design-fire"].energy_mj == pytest.approx(300 * design_mj_m2)


def test_an_entered_value_appears_in_the_derivation_as_entered():
    presentation = shown("fire-load", {"floor_area_m2": 250.25, "characteristic_mj_m2": 1250.5})
    steps = [(step.numbers, step.outcome) for step in presentation.results[-1].blocks]
    assert steps[0] == ("1250,5 / 19", "65,82 kg/m²")
    assert "250,25" in steps[1][0]
    assert "1251 MJ/m²" in presentation.verdicts[0].text


@pytest.mark.parametrize(
    ("victims", "limit", "risk", "level"),
    [
        (1.0004, 0.1, "0,10004", "bad"),
        (1.2341, 0.1234, "0,12341", "bad"),
        (1.2358, 0.12359, "0,12358", "good"),
        (1.2345, 0.5, "0,123", "good"),
    ],
)
def test_a_risk_is_printed_on_the_right_side_of_its_limit(victims, limit, risk, level):
    raw = {"start": "given_fire", "barriers": [{"failure_chance": 0.1}], "victims": victims}
    presentation = shown("event-tree", raw | {"acceptable_victims": limit})
    verdict = presentation.verdicts[0]
    assert (verdict.figure, verdict.level) == (risk, level)
    assert f"grenswaarde van {i18n.number(limit)}" in verdict.text
    assert presentation.results[0].blocks[1].rows[1][-1].text == risk


@pytest.mark.parametrize(("key", "raw"), [SCENARIOS[0], SCENARIOS[3]])
def test_a_chart_has_no_symbol_with_an_index(key, raw):
    charts = [block for section in shown(key, raw).results for block in section.blocks if isinstance(block, Chart)]
    texts = [text for c in charts for text in (c.x.label, c.y.label, *(series.name for series in c.series))]
    assert texts
    assert "_" not in "".join(texts)
