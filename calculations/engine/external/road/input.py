"""A road, its traffic, and the people along it."""

from collections.abc import Iterator
from typing import Any, Literal

import shapely
from pydantic import model_validator

from ...fields import Model, Problem, Status, field
from ...i18n import N_, _, number
from ..geometry import MAX_WKT_LENGTH, Wkt, geometry_problems, read_wkt
from ..legal import LegalFrame, legal_frame_field
from ..population.input import QRA_SOURCE, Site, State, site_field, state_field
from .weather import WeatherRow, table_faults

MIN_LENGTH_M = 50
MAX_LENGTH_M = 10_000
MAX_GAP_M = 5  # between sections that were drawn by hand
MAX_CELLS = 12_000_000  # of the grid for individual risk
MARGIN_M = 300  # of that grid around the route: beyond it nobody dies outdoors

RoadType = Literal["urban", "rural", "motorway"]
ROAD_TYPES = {
    "urban": N_("within the built-up area"),
    "rural": N_("outside the built-up area"),
    "motorway": N_("motorway"),
}
SUBSTANCES = {
    "GF3": N_("GF3, flammable gas such as LPG"),
    "LF1": N_("LF1, flammable liquid such as diesel"),
    "LF2": N_("LF2, highly flammable liquid such as petrol"),
}
_ROUTE = N_("Route")
_TRAFFIC = N_("Transport")
_PEOPLE = N_("Population")
_AS_ROUTE = N_("Empty: as the whole route.")


def year_field(label: str, default: Any = None, **about: Any) -> Any:
    return field(default, label=label, ge=1990, le=2100, **about)


def _count(substance: str) -> Any:
    return field(0.0, label=SUBSTANCES[substance], unit=N_("per year"), ge=0, le=200_000)


class Transports(Model):
    GF3: float = _count("GF3")
    LF1: float = _count("LF1")
    LF2: float = _count("LF2")

    @model_validator(mode="before")
    @classmethod
    def _only_modelled_substances(cls, given: Any) -> Any:
        if isinstance(given, dict) and (others := [str(name) for name in given if name not in SUBSTANCES]):
            raise ValueError(
                _(
                    "This model cannot calculate {names}; it knows only GF3, LF1 and LF2. Use RBM II for a road with "
                    "other substance categories.",
                    names=", ".join(others),
                )
            )
        return given


class Growth(Model):
    until_year: int = field(label=N_("Up to and including"), ge=1990, le=2100)
    gas_pct: float = field(label=N_("Growth of GF3"), unit=N_("% a year"), ge=-20, le=20)
    liquid_pct: float = field(label=N_("Growth of LF1 and LF2"), unit=N_("% a year"), ge=-20, le=20)


class RoadSection(Model):
    name: str = field("", label=N_("Name"), max_length=120, aliases=("naam", "wegvak"))
    geometry: Wkt = field(
        label=N_("Centre line"),
        geometry=("line",),
        min_length=1,
        max_length=MAX_WKT_LENGTH,
        aliases=("geometrie", "wkt"),
    )
    road_type: RoadType | None = field(None, label=N_("Road type"), choices=ROAD_TYPES, help=_AS_ROUTE)
    width_m: float | None = field(None, label=N_("Width"), unit="m", ge=1, le=100, help=_AS_ROUTE)

    def problems(self) -> Iterator[Problem]:
        return geometry_problems(self)


class RoadInput(Model):
    legal_frame: LegalFrame = legal_frame_field()
    road_type: RoadType = field("urban", label=N_("Road type"), group=_ROUTE, choices=ROAD_TYPES)
    width_m: float = field(8.0, label=N_("Width"), unit="m", group=_ROUTE, ge=1, le=100, usual=(5, 50))
    sections: tuple[RoadSection, ...] = field(
        (),
        label=N_("Road sections"),
        group=_ROUTE,
        help=N_("In order, end to end, and on for a kilometre past the plan."),
        importable=True,
        max_length=200,
    )
    length_m: float | None = field(
        None,
        label=N_("Or the length of a straight road"),
        unit="m",
        group=_ROUTE,
        ge=MIN_LENGTH_M,
        le=MAX_LENGTH_M,
        help=N_("Instead of sections: gives contour distances, without map or group risk."),
    )
    basisnet: bool = field(False, label=N_("The road is a Basisnet route"), group=_ROUTE)
    transports_per_yr: Transports = field(
        Transports(),
        label=N_("Loaded tankers"),
        group=_TRAFFIC,
        help=N_("Both directions together. A road with other categories, such as toxic ones, needs RBM II."),
    )
    count_year: int | None = year_field(
        N_("Year of the count"), group=_TRAFFIC, help=N_("Empty: the numbers do not grow.")
    )
    year: int | None = year_field(N_("Year to calculate"), group=_TRAFFIC, help=N_("Empty: the year of the count."))
    growth: tuple[Growth, ...] = field(
        (Growth(until_year=2020, gas_pct=0, liquid_pct=2.7), Growth(until_year=2040, gas_pct=0, liquid_pct=1.9)),
        label=N_("Growth of transport"),
        group=_TRAFFIC,
        advanced=True,
        max_length=20,
        source=N_("HART (2011), as quoted by SPAingenieurs (2015)"),
        status=Status.PUBLISHED,
    )
    day_share: float = field(
        0.7,
        label=N_("Share of transport by day"),
        group=_TRAFFIC,
        advanced=True,
        ge=0,
        le=1,
        source=QRA_SOURCE,
        status=Status.PUBLISHED,
    )
    site: Site | None = site_field(N_("Needed for the group risk. Empty: no group risk is calculated."), _PEOPLE)
    state: State = state_field(_PEOPLE)
    weather: Literal["Deelen", "own"] = field(
        "Deelen",
        label=N_("Weather station"),
        group=N_("Weather"),
        choices={"Deelen": "Deelen", "own": N_("own weather table")},
    )
    weather_table: tuple[WeatherRow, ...] = field(
        (),
        label=N_("Weather table"),
        group=N_("Weather"),
        when={"weather": ("own",)},
        help=N_("Twelve wind directions for the day, and twelve for the night."),
        importable=True,
        max_length=24,
    )
    grid_m: float = field(
        2.0,
        label=N_("Grid size"),
        unit="m",
        group=N_("Calculation"),
        advanced=True,
        ge=1,
        le=5,
        usual=(1, 2),
        status=Status.ASSUMED,
    )

    def transports_in(self, year: int | None) -> dict[str, float]:
        counts = self.transports_per_yr.model_dump()
        for passed in range(self.count_year + 1, year + 1) if self.count_year and year else ():
            row = next(row for row in self.growth if passed <= row.until_year)
            counts = {
                key: n * (1 + (row.gas_pct if key == "GF3" else row.liquid_pct) / 100) for key, n in counts.items()
            }
        return counts

    def year_fault(self, year: int) -> str:
        """Why the traffic of this year is unknown, or ""."""
        if self.count_year is None:
            return _("Give the road the year of its count, from which the traffic grows.")
        if year < self.count_year:
            return _("This is before the year of the count, {year}.", year=self.count_year)
        if year > max([self.count_year, *(row.until_year for row in self.growth)]):
            return _("The road's growth figures do not reach {year}. Add a row to them.", year=year)
        return ""

    def lines(self) -> list[shapely.LineString]:
        """The sections' centre lines, each turned to follow the one before. A straight road runs north."""
        if not self.sections:
            return [shapely.LineString([(0, 0), (0, self.length_m or 0)])]
        lines = [shapely.remove_repeated_points(read_wkt(section.geometry)) for section in self.sections]
        for index, line in enumerate(lines):
            start, end = shapely.get_point(line, [0, -1])
            if index:
                before = shapely.get_point(lines[index - 1], -1)
                backwards = end.distance(before) < start.distance(before)
            else:
                after = shapely.MultiPoint(shapely.get_point(lines[min(1, len(lines) - 1)], [0, -1]))
                backwards = start.distance(after) < end.distance(after)
            lines[index] = line.reverse() if backwards else line
        return lines

    def problems(self) -> Iterator[Problem]:
        if bool(self.sections) == (self.length_m is not None):
            yield Problem(("length_m",), _("Give either road sections or the length of a straight road."))
        elif self.site and not self.sections:
            yield Problem(("sections",), _("With a population, the road must be on the map: give its sections."))
        else:
            yield from self._route_problems()
        if not any(self.transports_per_yr.model_dump().values()):
            yield Problem(("transports_per_yr",), _("Give the number of tankers of at least one category."))
        for index in range(1, len(self.growth)):
            if self.growth[index].until_year <= self.growth[index - 1].until_year:
                yield Problem(("growth", index, "until_year"), _("Must be later than the year in the row above."))
        if self.year is not None and (fault := self.year_fault(self.year)):
            yield Problem(("year",), fault)
        if self.weather == "own":
            yield from (Problem(("weather_table",), fault) for fault in table_faults(self.weather_table))

    def _route_problems(self) -> Iterator[Problem]:
        lines = self.lines()
        for index in range(1, len(lines)):
            gap_m = shapely.get_point(lines[index - 1], -1).distance(shapely.get_point(lines[index], 0))
            if gap_m > MAX_GAP_M:
                text = _(
                    "This section starts {gap} m from the end of the one before. Sections must join, in order.",
                    gap=number(gap_m, 0),
                )
                yield Problem(("sections", index, "geometry"), text)
        length_m = sum(line.length for line in lines)
        west, south, east, north = shapely.total_bounds(lines)
        if not MIN_LENGTH_M <= length_m <= MAX_LENGTH_M:
            text = _(
                "The route is {length} m long; it must be between {least} and {most} m.",
                length=number(length_m, 0),
                least=MIN_LENGTH_M,
                most=number(MAX_LENGTH_M),
            )
            yield Problem(("sections",), text)
        elif (east - west + 2 * MARGIN_M) * (north - south + 2 * MARGIN_M) > MAX_CELLS * self.grid_m**2:
            yield Problem(
                ("grid_m",), _("The route spans too much ground for this grid. Shorten it, or take a coarser grid.")
            )
        elif shapely.union_all(lines).length < length_m - MAX_GAP_M * len(lines):
            yield Problem(("sections",), _("Sections lie on top of each other, so their traffic would count twice."))

    def cautions(self) -> Iterator[Problem]:
        if self.weather_table and self.weather != "own":
            yield Problem(("weather",), _("A weather table is given, but that of Deelen is used."))
        types = {row.road_type or self.road_type for row in self.sections} or {self.road_type}
        if "motorway" in types and not self.basisnet:
            yield Problem(("basisnet",), _("Most motorways are Basisnet routes, but this one was not entered as such."))
