"""Situations, the justification that rests on them, and the example that has both."""

import pytest

from calculations.engine.checks import cautions, parse
from calculations.engine.external.justification.method import METHOD as JUSTIFICATION
from calculations.engine.external.justification.model import increase_score, position_score
from calculations.engine.external.lpg.method import METHOD as LPG
from calculations.engine.external.road.method import METHOD as ROAD
from calculations.engine.external.situations.method import METHOD as SITUATIONS
from calculations.engine.external.situations.model import Change
from calculations.engine.presentation import Chart
from fireweb.examples import EXAMPLES
from fireweb.projects.file import read_project_file
from tests.engine.external.sites import box, people, point, refusal, road, run, shown, station

TOWN = people(point(60, 0), 50), people(point(60, 0), 50, status="new")
BOTH = {
    "road": road(*TOWN, count_year=2025, growth=[{"until_year": 2040, "gas_pct": 10, "liquid_pct": 0}]),
    "station": station(*TOWN),
    "year": 2025,
    "horizon_year": 2027,
}


def test_situations_differ_by_population_and_traffic():
    # By hand: twice the people at one place is four times the norm value; two years of 10 % is 1.21.
    _data, result = run(SITUATIONS, BOTH)
    for change in result.changes:
        assert (change.rises, change.increase) == (True, pytest.approx(3, rel=0.02))
    assert result.changes[0].highest_ratio == pytest.approx(1.21 * result.changes[0].future_ratio)
    assert result.road[1].max_ratio == run(ROAD, BOTH["road"])[1].max_ratio


def test_situations_share_one_chart():
    chart = shown(SITUATIONS, BOTH).results[0].blocks[0]
    assert isinstance(chart, Chart)
    assert [series.name for series in chart.series[:3]] == ["current 2025", "future 2025", "future 2027"]


def test_a_plan_that_changes_nothing_is_pointed_out():
    raw = {"station": station(TOWN[0]), "year": 2025}
    assert len(cautions(parse(SITUATIONS.input, raw))) == 1
    verdict = shown(SITUATIONS, raw).verdicts[0]
    assert "stays at" in verdict.text
    assert "rises" not in verdict.figure


@pytest.mark.parametrize(
    ("change", "start"),
    [
        ({"road": None, "station": None}, "road: Link"),
        ({"road": road(count_year=2025)}, "road: This road has no population"),
        ({"road": road(*TOWN)}, "horizon_year: Give the road the year"),
        ({"horizon_year": 2025}, "horizon_year: Must be later"),
        ({"year": 2020}, "year: This is before"),
    ],
)
def test_situations_refuse(change, start):
    assert refusal(SITUATIONS, BOTH | change).startswith(start)


@pytest.mark.parametrize(
    ("before", "after", "scores"),
    [
        (0.05, 0.05, ("green", "green")),
        (0.01, 0.09, ("green", "yellow")),
        (0.5, 0.54, ("yellow", "yellow")),
        (0.5, 0.6, ("yellow", "red")),
        (0, 0.2, ("yellow", "red")),
        (1.2, 1.21, ("red", "red")),
        (1.5, 1.2, ("red", "green")),
    ],
)
def test_calculated_scores(before, after, scores):
    change = Change(source="road", current_ratio=before, future_ratio=after, highest_ratio=after, rises=after > before)
    assert (position_score([change]), increase_score([change])) == scores


def test_each_source_gets_its_own_numbers():
    alone = {"station": station(people(point(60, 0), 300)), "year": 2025}
    _data, result = run(JUSTIFICATION, {"sources": [{"situations": alone}, {"situations": BOTH}]})
    assert result.sources == (run(SITUATIONS, alone)[1], run(SITUATIONS, BOTH)[1])
    assert result.scores["position"] == "red"


def test_gaps_departures_and_a_broken_limit_show():
    raw = {
        "sources": [{"situations": {"station": station(people(point(20, 0), 300)), "year": 2025}}],
        "position": {"score": "yellow", "reason": "The station will close."},
    }
    presentation = shown(JUSTIFICATION, raw)
    assert "not complete" in presentation.verdicts[1].title
    assert presentation.verdicts[2].level == "bad"
    score = presentation.results[-1].blocks[0].rows[0][1]
    assert (score.level, "red" in score.detail) == ("attention", True)
    assert refusal(JUSTIFICATION, raw | {"position": {"score": "green"}}).startswith("position.reason")


def test_no_colour_is_calculated_where_the_stappenplan_does_not_apply():
    situations = {"station": station(people(point(140, 0), 20), reservoir_above_ground=True), "year": 2025}
    _data, result = run(JUSTIFICATION, {"sources": [{"situations": situations}]})
    assert {"position", "increase"} <= set(result.missing)


def test_the_example_bears_out_its_own_conclusion():
    project = read_project_file(EXAMPLES["tankstation"].read_bytes())
    data = project.input_of(project.scenarios[-1])
    assert not cautions(data)
    raw = data.model_dump()
    raw["sources"][0]["situations"]["road"]["grid_m"] = 5
    data, result = run(JUSTIFICATION, raw)
    future = result.sources[0].station[1]
    assert future.max_ratio < 1 < future.without_window.max_ratio
    assert result.sources[0].changes[0].highest_ratio < 0.1
    assert (result.missing, future.inside_uncoated_contour) == ((), ())
    assert len(JUSTIFICATION.present(data, result).results) == 12


def test_a_rise_between_the_characteristic_points_is_an_increase():
    # By hand: 300 people by day set the norm value and maximum N, and with 20 by night already maximum F. A hundred
    # more by night move none of these: 120² is far below 0.44 × 300². But F at N = 120 rises by 1 / 0.44.
    # The ratio stays 0.44 × 4.3e-8 × 300² / 0.001 = 1.7, so any increase is red.
    town = people(point(60, 0), 300, 20), people(point(60, 0), 0, 100, status="new")
    _data, result = run(SITUATIONS, {"station": station(*town), "year": 2025})
    assert result.station[0].summary.norm == result.station[1].summary.norm
    assert (result.changes[0].rises, increase_score(result.changes)) == (True, "red")


def test_fewer_people_is_no_increase():
    # By hand: no accident kills more when people leave, however the stored curves are thinned.
    town = people(box(20, -100, 120, 100), 900), people(box(20, -50, 60, 0), 7, status="removed")
    _data, result = run(SITUATIONS, {"road": road(*town), "station": station(*town), "year": 2025})
    assert [change.rises for change in result.changes] == [False, False]


def test_situations_keep_the_doubts_about_their_sources():
    # By hand: the fireball alone gives 1000 × 3.54e-9 × 0.084 × 0.15 km × 500² = 0.011, about the orientation value.
    crowd = people(point(20, 0), 500)
    found = shown(SITUATIONS, {"road": road(crowd), "station": station(crowd, situation=None), "year": 2025})
    assert "cannot decide" in found.verdicts[0].text
    assert all(any(words in text for text in found.warnings) for words in ("confirmed with RBM II", "1A, is assumed"))


def test_a_rise_below_the_orientation_value_says_why_it_needs_attention():
    raw = {"station": station(people(point(60, 0), 15), people(point(60, 0), 15, status="new")), "year": 2025}
    verdict = shown(SITUATIONS, raw).verdicts[0]
    assert verdict.level == "attention"
    assert "the rise alone" in verdict.text
    # The station by itself passes with the same number, so title and figure say what is judged here.
    own = shown(LPG, raw["station"]).verdicts[1]
    assert own.level == "good"
    assert (verdict.title, verdict.figure) == ("Change in group risk: LPG station", f"rises to {own.figure}")
