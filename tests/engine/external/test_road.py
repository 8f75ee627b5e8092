import math

import numpy as np
import pytest

from calculations.engine import i18n
from calculations.engine.checks import cautions, parse
from calculations.engine.external.population.exposure import ZoneCount, attention_verdict
from calculations.engine.external.road import calibration, fires, individual, parameters, societal, weather
from calculations.engine.external.road.events import events
from calculations.engine.external.road.method import METHOD
from calculations.engine.presentation import Cell, Table
from tests.engine.external.sites import X, Y, box, line, people, point, refusal, road, run, shown

STRAIGHT = {"length_m": 1000, "transports_per_yr": {"GF3": 1000}, "grid_m": 4}


def one_wind(from_deg):
    zeros = dict.fromkeys(("b3_pct", "d1_5_pct", "d5_pct", "e5_pct", "f1_5_pct"), 0)
    rows = [
        {"part_of_day": part, "wind_from_deg": degrees, "d9_pct": 100 * (degrees == from_deg)} | zeros
        for part in ("day", "night")
        for degrees in range(0, 360, 30)
    ]
    return {"weather": "own", "weather_table": rows}


def by_brute_force(x, y, chances):
    """Each event's frequency and harm at one point beside `road()`, with no grid or transform."""
    north = np.linspace(-149.5, 149.5, 300)[:, None, None]
    east = np.linspace(-3, 3, 4)[None, :, None]
    blowing_to = np.radians(np.arange(-13.5, 345, 3) + 180)
    along = (x - east) * np.sin(blowing_to) + (y - north) * np.cos(blowing_to)
    across = (x - east) * np.cos(blowing_to) - (y - north) * np.sin(blowing_to)
    for event in events():
        by_direction = np.repeat(chances[:, list(event.classes)].sum(axis=1), 10, axis=1) / 10
        if event.tanker == "gas" and by_direction.any():
            yield 1000 * 3.54e-9 / 1000 / 4 * event.chance * by_direction * [[0.7], [0.3]], event.harm(along, across)


def test_traffic_grows_as_published():
    # SPAingenieurs (2015), table 1.
    data = parse(
        METHOD.input, STRAIGHT | {"transports_per_yr": {"LF1": 460, "LF2": 427, "GF3": 624}, "count_year": 2011}
    )
    assert data.transports_in(2015) == pytest.approx({"LF1": 512, "LF2": 475, "GF3": 624}, abs=0.5)
    assert data.transports_in(2025) == pytest.approx({"LF1": 642, "LF2": 596, "GF3": 624}, abs=0.5)


def test_the_fit_holds():
    # One published distance and three midpoints, all fitted to: this guards the calibration and validates nothing.
    assert calibration.model_distances_m() == pytest.approx([84, 74, 82, 73], rel=0.04)


def test_the_report_calls_only_one_target_published():
    # Published: 84 m. By hand: the midpoints.
    targets = [row[3] for row in shown(METHOD, STRAIGHT).annexes[0].blocks[-1].rows]
    assert targets == [
        Cell("84", "RBM II 2.3, N303 (SPAingenieurs, 2015)"),
        Cell("74", "midpoint of 63–85 m"),
        Cell("82", "midpoint of 70–94 m"),
        Cell("73", "midpoint of 62–84 m"),
    ]


def test_a_basisnet_route_does_not_pass_on_a_calculated_contour():
    # By hand: 1000 × 3.54e-9 × 0.3 per km, lethal over some 0.1 km, is 1e-7: far below the limit.
    assert shown(METHOD, STRAIGHT).verdicts[0].level == "good"
    verdict = shown(METHOD, STRAIGHT | {"basisnet": True}).verdicts[0]
    assert (verdict.level, "was not tested" in verdict.text) == ("attention", True)


def test_a_motorway_outside_the_basisnet_is_questioned():
    for basisnet, paths in ((False, [("basisnet",)]), (True, [])):
        data = parse(METHOD.input, STRAIGHT | {"road_type": "motorway", "basisnet": basisnet, "grid_m": 2})
        assert [problem.path for problem in cautions(data)] == paths


def test_an_empty_contour_of_a_screening_model_earns_no_pass():
    # By hand: twenty times the traffic above is 2e-6 on the road, and nobody dies at 250 m.
    verdict = shown(METHOD, road(people(point(250, 0), 5), transports_per_yr={"GF3": 20_000})).verdicts[0]
    assert (verdict.level, "none of the objects" in verdict.text) == ("attention", True)


@pytest.mark.parametrize(("x", "y"), [(0, 0), (50, 20), (-50, 20), (110, 100), (30, 200)])
def test_individual_risk_agrees_with_brute_force(x, y):
    data = parse(METHOD.input, road(grid_m=2, **one_wind(240)))
    outcomes = by_brute_force(x, y, weather.chances(data.weather_table))
    expected = sum((per_yr.sum(axis=0) * harm.unprotected).sum() for per_yr, harm in outcomes)
    found = individual.risk_grid(data, events()).at(np.array([X + x]), np.array([Y + y]))
    assert found == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize(("x", "y"), [(40, 30), (-40, 30), (120, 60)])
def test_group_risk_agrees_with_brute_force(x, y):
    data, result = run(METHOD, road(people(point(x, y), 600, 200, outdoors_day=0.5), grid_m=2, **one_wind(240)))
    expected = dict.fromkeys((10, 100, 500), 0.0)
    for per_yr, harm in by_brute_force(x, y, weather.chances(data.weather_table)):
        for part, (outdoors, indoors) in enumerate([(300, 300), (2, 198)]):
            for deaths in expected:
                expected[deaths] += (per_yr[part] * (outdoors * harm.outdoors + indoors * harm.indoors >= deaths)).sum()
    for deaths, per_yr in expected.items():
        found = max(item.cumulative_per_yr for item in result.route.fn if item.deaths >= deaths)
        assert found == pytest.approx(per_yr, rel=0.04)


def test_upwind_of_everything_only_the_fireball_kills():
    # By hand: the fireball's chord along the road, times its frequency per metre.
    _data, result = run(METHOD, road(people(point(-60, 0), 10), width_m=1, **one_wind(270)))
    chord_m = 2 * math.sqrt(fires.fireball_radius_m(parameters.AIRBORNE_SHARE * 25_000) ** 2 - 60**2)
    assert result.route.summary.max_f.cumulative_per_yr == pytest.approx(3.54e-9 * 0.084 * chord_m, rel=0.02)


def test_risk_is_proportional_to_traffic_and_ignores_how_the_route_is_cut():
    town = [people(box(20, -60, 70, 40), 150, 300)]
    _data, whole = run(METHOD, road(*town))
    halves = [{"geometry": line((0, 0), (0, -150))}, {"geometry": line((0, 150), (0, 0))}]
    _data, cut = run(METHOD, road(*town, sections=halves, transports_per_yr={"GF3": 3000}))
    assert cut.max_ratio == pytest.approx(3 * whole.max_ratio, rel=0.01)
    assert cut.individual.highest_per_yr == pytest.approx(3 * whole.individual.highest_per_yr, rel=0.01)


def test_a_section_has_its_own_road_type():
    sections = [{"geometry": line((0, -600), (0, 0))}, {"geometry": line((0, 0), (0, 600)), "road_type": "rural"}]
    grid = individual.risk_grid(parse(METHOD.input, road(sections=sections)), events())
    urban, rural = grid.at(np.array([X, X]), np.array([Y - 300, Y + 300]))
    assert rural / urban == pytest.approx(1.22e-8 / 3.54e-9, rel=0.005)


def test_liquids_alone_give_a_narrow_contour():
    # By hand: on the axis the pools alone give 0.13 × 2.77e-8 × 10 × (0.15 × 46 + 0.6 × 20) = 6.8e-7.
    raw = STRAIGHT | {"transports_per_yr": {"LF2": 10_000}, "road_type": "rural", "width_m": 1, "grid_m": 2}
    _data, result = run(METHOD, raw)
    assert 6.8e-7 < result.individual.highest_per_yr < 1e-6
    assert 15 < result.contour_m["1e-7"] < result.contour_m["1e-8"] < 40
    assert (result.contour_m["1e-6"], result.max_ratio) == (None, None)
    assert result.contour_area_m2["1e-8"] == pytest.approx(2000 * result.contour_m["1e-8"], rel=0.05)


def test_refining_the_grid_changes_under_two_percent():
    random = np.random.default_rng(2)
    town = [
        people(box(x, y, x + 15, y + 25), n / 2, n) for x, y, n in random.uniform((10, -80, 5), (90, 80, 120), (8, 3))
    ]
    found = []
    for grid_m in (2, 1):
        _data, result = run(METHOD, road(*town, sections=[{"geometry": line((0, -80), (-20, 80))}], grid_m=grid_m))
        summary = result.route.summary
        found.append(
            [summary.norm_value, summary.max_n.deaths, summary.max_f.cumulative_per_yr, result.contour_m["1e-8"]]
        )
    assert found[0] == pytest.approx(found[1], rel=0.02)


def test_the_worst_kilometre_is_where_the_people_are():
    town = people(point(40, 300), 30), people(point(40, 1700), 300)
    _data, result = run(METHOD, road(*town, sections=[{"geometry": line((0, 0), (0, 2500))}], grid_m=5))
    assert result.worst_km.start_m < 1550 < 1850 < result.worst_km.end_m == result.worst_km.start_m + 1000
    assert result.worst_km.summary.max_n.deaths == 300
    assert result.route.summary.max_f.cumulative_per_yr > 1.5 * result.worst_km.summary.max_f.cumulative_per_yr


def test_thinning_a_curve_keeps_its_norm_value():
    random, classes = np.random.default_rng(3), np.arange(10.0, 400)
    for _ in range(10):
        frequencies = random.exponential(1e-6, len(classes)) / classes**2.5
        curve = societal.curve(classes, frequencies)
        assert len(curve) < len(classes)
        assert max(item.norm_value for item in curve) == pytest.approx(
            (np.cumsum(frequencies[::-1])[::-1] * classes**2).max()
        )


def test_the_presentation_tests_the_contour_and_owns_up():
    busy = road(people(point(15, 0), 500, name="Flat"), road_type="rural", transports_per_yr={"GF3": 9000})
    presentation = shown(METHOD, busy)
    assert [verdict.level for verdict in presentation.verdicts] == ["bad", "attention", "info"]
    assert "Flat" in presentation.verdicts[0].text
    assert "not with RBM II" in presentation.warnings[0]
    assert "shorter than a kilometre" in presentation.warnings[1]
    listed = [block for block in presentation.annexes[0].blocks if isinstance(block, Table)][1]
    assert len(listed.rows) == len(parameters.PARAMETERS)
    assert [row[2].text for row in listed.rows].count("fitted") == 2


@pytest.mark.parametrize(
    ("raw", "start"),
    [
        (STRAIGHT | {"transports_per_yr": {"GF3": 1, "LT2": 5}}, "transports_per_yr: This model cannot calculate LT2"),
        (STRAIGHT | {"transports_per_yr": {}}, "transports_per_yr: Give"),
        (STRAIGHT | {"year": 2030}, "year: Give"),
        (STRAIGHT | {"count_year": 2020, "year": 2041}, "year: The road's growth"),
        (STRAIGHT | {"count_year": 2020, "year": 2019}, "year: This is before"),
        (STRAIGHT | {"weather": "Schiphol"}, "weather"),
        (STRAIGHT | {"weather": "own"}, "weather_table: The day needs"),
        (STRAIGHT | one_wind(45), "weather_table: The percentages"),
        (STRAIGHT | {"site": {"objects": [people(point(0, 0), 1)]}}, "sections"),
        (road(length_m=1000), "length_m"),
        (
            road(sections=[{"geometry": line((0, 0), (0, 90))}, {"geometry": line((0, 99), (0, 200))}]),
            "sections.1.geom",
        ),
        (road(sections=[{"geometry": line((0, 0), (0, 90))}] * 2), "sections: Sections lie on top"),
        (road(sections=[{"geometry": line((0, 0), (0, 10_001))}]), "sections: The route is"),
        (road(sections=[{"geometry": line((0, 0), (6000, 6000))}], grid_m=1), "grid_m"),
    ],
)
def test_refusals(raw, start):
    assert refusal(METHOD, raw).startswith(start)


@pytest.mark.parametrize(
    ("binding", "names", "level", "reason"),
    [
        (True, (), "attention", "must consider the group risk"),
        (False, ("School",), "attention", "a point of attention all the same"),
        (False, (), "info", "not marked as a point of attention"),
    ],
)
def test_indicative_areas_need_attention_only_for_a_very_vulnerable_object(binding, names, level, reason):
    zone = ZoneCount(kind="fire", distance_m=30, persons_day=70, persons_night=0, new_objects=0, very_vulnerable=names)
    with i18n.language("en"):
        verdict = attention_verdict([zone], binding)
    assert (verdict.level, reason in verdict.text) == (level, True)
