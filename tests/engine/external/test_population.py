import pytest
from pydantic import TypeAdapter

from calculations.engine.checks import cautions, parse
from calculations.engine.external import wording
from calculations.engine.external.geometry import Wkt
from calculations.engine.external.population.exposure import site_outlines
from calculations.engine.external.population.method import METHOD
from tests.engine.external.sites import box, line, people, point, refusal, run, shown


def test_key_figures():
    # Published: SPAingenieurs (2015), section 3.3.2 and annex 3, which rounds 103 up to 105.
    objects = [
        {"geometry": box(0, 0, 400, 500), "dwellings": 800, "status": "new"},
        {"geometry": point(0, 0), "floor_area_m2": 3100},
        {"geometry": point(0, 0), "dwellings": 10, "persons_day": 1, "status": "removed"},
    ]
    data, result = run(METHOD, {"objects": objects})
    counts = [count for item in data.occupants() for count in (item.day, item.night)]
    assert counts == pytest.approx([960, 1920, 3100 / 30, 0, 1, 24])
    assert (result.current.persons_night, result.future.persons_night) == (24, 1920)


def test_typed_wgs84_is_kept_in_rd():
    site = parse(METHOD.input, {"objects": [people("POINT (5.38720621 52.1551744)", 1)]})
    assert site.objects[0].geometry == "POINT (155000 463000)"


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (people("POLYGON ((155000 463000, 155010 463010, 155010 463000, 155000 463010, 155000 463000))", 1), "invalid"),
        (people("POINT (463000 155000)", 1), "outside the Netherlands"),
        (people("POINT (nan nan)", 1), "outside the Netherlands"),
        (people("POINT EMPTY", 1), "not a readable"),
        (people("the corner", 1), "not a readable"),
        (people(line((0, 0), (9, 9)), 1), "must be a point / an area"),
        ({"geometry": point(0, 0), "persons_day": 5}, "persons_night: Give the number"),
        ({"geometry": point(0, 0), "dwellings": 5, "closed_during_deliveries": True}, "cannot be closed"),
    ],
)
def test_a_bad_row_is_named(row, message):
    found = refusal(METHOD, {"objects": [people(point(0, 0), 1), row]})
    assert found.startswith("objects.1.")
    assert message in found


def test_limits_of_the_whole():
    assert "km²" in refusal(METHOD, {"objects": [people(box(0, 0, 8000, 8000), 1)]})
    assert "people" in refusal(METHOD, {"objects": [people(point(x, 0), 100_000) for x in range(11)]})


def test_doubled_rows_and_uncalculated_sources_are_pointed_out():
    raw = {"objects": [people(point(0, 0), 1)] * 2, "other_sources": [{"name": "Pipeline", "geometry": point(9, 9)}]}
    assert [problem.path for problem in cautions(parse(METHOD.input, raw))] == [("objects",)]
    assert "Pipeline" in shown(METHOD, raw).warnings[0]


def test_rounding_never_hides_the_side_of_a_limit():
    assert [wording.ratio(value) for value in (0.0412, 0.9996, 1.0004, 1.097)] == ["0,041", "0,9996", "1,0004", "1,10"]
    assert [wording.persons(count, 249) for count in (249, 249.3, 123.4, 2.4)] == ["249", "249,30", "123", "2,4"]


def test_only_the_plan_boundary_is_drawn_in_ink():
    # By hand: three statuses, three colours.
    objects = [people(point(0, 0), 1, status=status) for status in ("existing", "new", "removed")]
    *drawn, boundary = site_outlines(parse(METHOD.input, {"plan_area": box(0, 0, 50, 50), "objects": objects}))
    assert len({item.colour for item in drawn} - {None}) == 3
    assert (boundary.colour, boundary.bold) == (None, True)


@pytest.mark.parametrize("typed", ["155060.5 463000", "155060.5, 463000", "155060,5; 463000", "155060,5 463000"])
def test_a_bare_pair_of_coordinates_is_a_point(typed):
    assert TypeAdapter(Wkt).validate_python(typed) == "POINT (155060.5 463000)"
