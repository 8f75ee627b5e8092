import csv
import dataclasses
import io
import zipfile

import numpy as np
import openpyxl
import pytest

from calculations.engine.i18n import language
from calculations.engine.method import CalculationError
from calculations.engine.presentation import Chart, Table
from calculations.engine.study import evaluation, export
from calculations.engine.study.chunks import study_of
from calculations.engine.study.method import METHOD, notable_scenarios
from calculations.engine.study.present import wording
from calculations.engine.study.result import AstResult, Estimate
from calculations.engine.zone.cfast.reader import read_cfast
from calculations.engine.zone.simulation import Outcome

VARIANTS = [
    {"name": "sprinkler", "sprinklers": "yes"},
    {"name": "closers", "door_closer_reliability": 0.95},
    {"name": "timber", "enclosure": "insulating"},
    {"name": "more", "route_separation_min": 120, "lobby": "yes"},
]


def run(data):
    chunks = METHOD.run_chunks(data)
    return data, METHOD.combine(data, chunks), chunks


@pytest.fixture(scope="module")
def decided(study):
    spaces = [{"name": "=1+1"}, {"kind": "stair", "length_m": 4, "outside_gap_m2": 0.02}]
    limits = {"target_reliability_pct": 90, "rst": "number", "rst_min": 12, "acceptable_risk_pct": 50}
    return run(study(iterations=120, variants=VARIANTS, route="own", spaces=spaces, **limits))


def blocks(presentation, kind):
    return {b.caption: b for section in presentation.results for b in section.blocks if isinstance(b, kind)}


def test_the_result_does_not_depend_on_workers_or_chunks(study, decided):
    data, result, _chunks = decided
    alone = METHOD.calculate(data.model_copy(update={"variants": ()}), workers=1)
    assert alone == result.model_copy(update={"variants": ()})
    assert AstResult.model_validate_json(result.model_dump_json()) == result


def test_a_variant_is_the_study_of_that_design(decided):
    data, result, _chunks = decided
    sprinklered = METHOD.calculate(data.model_copy(update={"variants": (), "sprinklers": "yes"}))
    assert result.variants[0].figures == sprinklered.figures


def test_measures_work_in_the_expected_direction(decided):
    result = decided[1]
    sprinkler, closers, timber, more = (variant.differences for variant in result.variants)
    assert sprinkler.reliability_pct["30"].low > 80
    assert closers.exceeded_pct["corridor"]["100"].high < 0
    assert closers.reliability_pct["60"] == Estimate(value=0, low=0, high=0)
    assert timber.equivalent_duration_min["50"].low > 0
    assert timber.ast_p20_min["dwelling"]["260"].high < 0
    assert more.element_reliability_pct["route_separation"].low > 80
    for variant in result.variants:
        change = variant.figures.exceeded_pct["corridor"]["100"].value - result.exceeded_pct["corridor"]["100"]
        assert variant.differences.exceeded_pct["corridor"]["100"].value == pytest.approx(change, abs=1e-4)


def test_ast_against_a_fixed_rst_is_its_distribution_at_that_time(decided):
    result = decided[1]
    at_rst = result.cumulative.ast_time_min.index(12)
    for key, chance in result.figures.ast_below_rst_pct["dwelling"].items():
        # "At most" and "less than" differ by an iteration that falls in the very second.
        assert chance.value == pytest.approx(result.cumulative.ast_pct["dwelling"][key][at_rst], abs=1.4)
    assert result.figures.ast_below_rst_pct["dwelling"]["100"].value > 50
    separation = result.figures.elements["route_separation"]
    assert separation.reliability_until_rst_pct.value == 100 > separation.reliability_pct.high


def test_sensitivity_finds_the_physics_and_includes_the_opening(decided):
    result = decided[1]
    drivers = {key: {d.variable: d.correlation for d in found} for key, found in result.drivers.items()}
    assert next(iter(drivers["dwelling_ast"])) == "growth_kw_s2"
    assert drivers["dwelling_ast"]["growth_kw_s2"].high < -0.5
    assert drivers["dwelling_ast"]["opening_scale"].low > 0
    assert drivers["equivalent_duration"]["fire_load_mj_m2"].low > 0
    assert drivers["route_peak"]["door_stays_open"].low > 0.3
    effect = result.opening_effect
    assert effect.smaller.ast_p20_min["dwelling"]["260"].value < 0 < effect.larger.ast_p20_min["dwelling"]["260"].value


def test_verdicts_judge_against_the_advisors_limits_in_both_languages(decided):
    data, result, _chunks = decided
    with language("en"):
        english = METHOD.present(data, result)
    levels = {verdict.title: verdict.level for verdict in english.verdicts}
    assert levels["Load-bearing structure"] == "good"
    assert levels["Separation between dwelling and escape route"] == "bad"
    assert (levels["AST against RST: dwelling"], levels["AST against RST: attack route"]) == ("bad", "good")
    needed = wording.duration(result.figures.equivalent_duration_min["90"].value)
    dutch = METHOD.present(data, result)
    assert any(f"brandwerendheid van {needed} minuten nodig" in text for text in dutch.recommendations)
    assert blocks(dutch, Table)["AST, 20e percentiel (min)"].rows[0][-1].text == "≥\N{NO-BREAK SPACE}120"
    assert blocks(dutch, Table)["Verschil met het ontwerp"].head[1:] == ["more"]


def test_a_picked_iteration_is_recomputed_to_the_same_figures(decided):
    data, result, _chunks = decided
    (series,) = blocks(METHOD.present(data, result), Chart)["Equivalente brandduur van afzonderlijke iteraties"].series
    item = METHOD.present_item(data, series.picks[70])
    assert item.verdicts[0].figure.split()[0] == wording.duration(series.y[70])
    curves = [line for chart in blocks(item, Chart).values() for line in chart.series if "=1+1" in line.name]
    assert max(curves[0].y) == pytest.approx(result.points[70].route_peak_c, abs=1)
    with pytest.raises(LookupError):
        METHOD.present_item(data, 0)


def test_an_iteration_gives_each_moment_one_time(study):
    data = study()
    for item in range(1, 121):
        tables = blocks(METHOD.present_item(data, item), Table)
        assert list(tables)[:3] == ["Temperatuur en rooklaag per ruimte", "Invoer van deze iteratie", "Gebeurtenissen"]
        to_500_c, events = tables["Temperatuur en rooklaag per ruimte"].rows[0][5], tables["Gebeurtenissen"].rows
        assert [minutes for text, _seconds, minutes in events if "woning”" in text] == [to_500_c] * 2, item


@pytest.mark.parametrize(("key", "rooms"), [("cfast", 3), ("cfast-dwelling", 1)])
def test_an_iteration_downloads_as_a_cfast_file(decided, key, rooms):
    scenario, _notes = read_cfast(METHOD.download_item(key, decided[0], 3).content)
    assert len(scenario.rooms) == rooms


def test_the_cross_check_takes_a_typical_and_a_severe_iteration(decided):
    data, result, _chunks = decided
    peaks_c = [
        evaluation.simulate(scenario).upper_c[:, 1].max() for _label, scenario in notable_scenarios(data, result)
    ]
    points = [result.points[result.notable_iterations[key] - 1] for key in ("typical", "severe")]
    assert peaks_c == pytest.approx([point.route_peak_c for point in points], abs=0.1)
    assert [point.door_stays_open for point in points] == [False, True]


def test_the_csv_is_for_dutch_excel_and_gives_back_the_result(decided):
    content = METHOD.download("csv", *decided).content
    assert content.startswith(b"\xef\xbb\xbf")
    rows = list(csv.DictReader(io.StringIO(content.decode("utf-8-sig")), delimiter=";"))
    exceeding = [row for row in rows if row["AST =1+1 100 °C [min]"] != "≥ 120"]
    weight = sum(float(row["Gewicht (gemiddeld 1)"].replace(",", ".")) for row in exceeding)
    assert 100 * weight / len(rows) == pytest.approx(decided[1].exceeded_pct["corridor"]["100"])
    assert not any("." in cell for cell in rows[0].values())


def test_the_workbook_holds_numbers_and_no_formulas(decided):
    sheet = openpyxl.load_workbook(io.BytesIO(METHOD.download("xlsx", *decided).content)).active
    columns = {column[0].value: column[1:] for column in sheet.columns}
    durations = [point.equivalent_duration_min for point in decided[1].points]
    assert [cell.value for cell in columns["Equivalente brandduur [min]"]] == durations
    assert {cell.data_type for row in sheet.rows for cell in row} == {"n", "s"}


def test_a_large_study_comes_as_a_zipped_csv(decided, monkeypatch):
    plain = METHOD.download("csv", *decided)
    monkeypatch.setattr(export, "LARGE", 100)
    monkeypatch.setattr(export, "_BATCH", 50)
    with zipfile.ZipFile(io.BytesIO(METHOD.download("csv", *decided).content)) as archive:
        assert archive.read(plain.filename) == plain.content
    with pytest.raises(CalculationError, match="CSV"):
        METHOD.download("xlsx", *decided)


@pytest.mark.parametrize("from_area_m2", [0, 90])
def test_failed_iterations_are_counted_shown_and_worst(study, monkeypatch, from_area_m2):
    def simulate(scenario):
        run = original(scenario)
        large = scenario.rooms[0].width_m * scenario.rooms[0].depth_m > from_area_m2
        return dataclasses.replace(run, outcome=Outcome.OUT_OF_STEPS) if large else run

    original = evaluation.simulate
    monkeypatch.setattr(evaluation, "simulate", simulate)
    data, result, chunks = run(study(iterations=40, sampling="random"))
    failed_pct = 100 * result.failed_iterations / 40
    assert failed_pct > 20
    assert result.reliability_pct["120"] == pytest.approx(100 - failed_pct)
    assert result.exceeded_pct["stair"]["500"] == pytest.approx(failed_pct)
    assert result.ast_p20_min["stair"]["500"] == 0
    assert f"{result.failed_iterations} van de 40" in METHOD.present(data, result).warnings[0]
    item = METHOD.present_item(data, result.failed_iteration_numbers[0])
    assert "slechtste uitkomst" in item.warnings[0]
    assert "Temperatuur en rooklaag per ruimte" not in blocks(item, Table)
    assert "mislukt;mislukt" in METHOD.download("csv", data, result, chunks).content.decode()


def test_a_study_continues_until_it_is_precise_enough(study):
    data, result, chunks = run(study(iterations=30, precision_pct=8))
    assert result.precision_reached
    assert result.convergence.half_width_pct[0] > 8 >= result.half_width_pct
    fixed = run(study(iterations=result.iterations))
    assert np.array_equal(study_of(data, chunks).outcomes.stored, study_of(fixed[0], fixed[2]).outcomes.stored)


def test_a_precision_out_of_reach_stops_and_says_so(study):
    data, result, _chunks = run(study(iterations=10, precision_pct=0.1, max_iterations=25))
    assert (result.iterations, result.precision_reached) == (25, False)
    assert any("niet bereikt" in text for text in METHOD.present(data, result).warnings)


def test_real_openings_that_starve_the_fire_make_it_last_longer(study, flat):
    own = {"compartment": flat, "dwelling": "compartment", "enclosure": "compartment", "iterations": 12}
    variants = [{"name": "assumed", "ventilation": "assumed"}]
    inside = METHOD.calculate(study(**own, ventilation="compartment", variants=variants))
    assert inside.variants[0].differences.equivalent_duration_min["50"].value < 0
    data, outside, _chunks = run(study(**own, ventilation="compartment", excess_fuel="transported"))
    assert inside.failed_iterations == inside.not_burnt_out_iterations == 0
    assert inside.burnt_inside_pct.value == pytest.approx(100, abs=3)
    assert inside.figures.equivalent_duration_min["50"].value > outside.figures.equivalent_duration_min["50"].value
    assert any("van de brandstof" in text for text in METHOD.present(data, outside).warnings)


def test_a_fire_that_outlasts_the_run_fails_every_resistance(study):
    slow = {"fire_load_mj_m2": 5000, "hrr_density_kw_m2": 10, "iterations": 10}
    result = METHOD.calculate(study(**slow))
    assert (result.not_burnt_out_iterations, result.reliability_pct["120"]) == (10, 0)


def test_a_sprinkler_that_responds_after_flashover_leaves_the_whole_fire(study):
    late = {"sprinkler_activation_c": 350, "sprinkler_rti": 1000, "flashover_c": 200, "growth_kw_s2": 0.1}
    own = {"sprinklers": "yes", "sprinkler_reliability_from": "own", "sprinkler_reliability": 1}
    result = METHOD.calculate(study(**late, **own, suppression_chance=0, fire_load_mj_m2=5000, iterations=10))
    assert (result.flashover_pct.value, result.not_burnt_out_iterations) == (100, 0)
    assert result.burnt_inside_pct.value > 70  # 120 minutes would burn at most two thirds of it, at the median


def test_sobol_indices_of_a_study(study):
    fixed = {"floor_area_m2": 70, "inner_height_m": 2.7, "decay_from": 0.7, "radiative_fraction": 0.4}
    data, result, _chunks = run(study(**fixed, route="portiek", iterations=10, sobol=True, sobol_samples=32))
    strongest, *others = result.sobol.indices["dwelling_ast"]
    assert (strongest.variable, strongest.total.value) == ("growth_kw_s2", pytest.approx(1, abs=0.3))
    assert "opening_scale" in [index.variable for index in others]
    assert "Sobol-indices van de AST in de woning bij 100 °C" in blocks(METHOD.present(data, result), Table)


@pytest.mark.parametrize(
    ("value", "text"),
    [(100, "≈\xa0100"), (99.999, "> 99,99"), (99.94, "99,94"), (90.52, "90,5"), (0.001, "< 0,01"), (0, "≈\xa00")],
)
def test_a_chance_never_rounds_to_a_certainty(value, text):
    assert wording.chance(value) == text


def test_a_percentile_that_may_be_reached_is_not_stated_as_certain(study):
    data, result, _chunks = run(study(building_height_m=400, iterations=240))
    estimate = result.figures.ast_min["20"]["dwelling"]["100"]
    assert estimate.value is None
    assert estimate.low is not None
    assert any(
        "niet aangetoond: het interval begint" in verdict.text for verdict in METHOD.present(data, result).verdicts
    )


def test_a_variant_that_drops_the_sprinklers_gets_the_caution_of_the_design(study):
    data = study(building_height_m=100, variants=[{"name": "dry", "sprinklers": "no"}])
    assert [problem.path for problem in data.cautions()] == [("variants", 0, "separation_min")]
