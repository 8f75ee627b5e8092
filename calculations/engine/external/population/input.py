"""The plan area, and the people in and around it."""

from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

import shapely

from ...fields import Model, Problem, Status, field
from ...i18n import N_, _, number
from ..geometry import MAX_WKT_LENGTH, Wkt, geometry_problems, read_wkt

MAX_OBJECTS = 10_000
MAX_PERSONS = 100_000  # in one object
MAX_TOTAL_PERSONS = 1_000_000
MAX_EXTENT_KM2 = 50  # of the rectangles around the areas, together
DAY_H = (8.0, 18.5)

State = Literal["current", "future"]
Vulnerability = Literal["very_vulnerable", "vulnerable", "limited"]
PlanStatus = Literal["existing", "new", "removed"]

STATES = {"current": N_("current situation"), "future": N_("future situation")}
PARTS_OF_DAY = {"day": N_("day"), "night": N_("night")}
VULNERABILITIES = {
    "very_vulnerable": N_("very vulnerable"),
    "vulnerable": N_("vulnerable"),
    "limited": N_("of limited vulnerability"),
}
PLAN_STATUSES = {"existing": N_("existing"), "new": N_("new"), "removed": N_("removed by the plan")}
QRA_SOURCE = N_("SPAingenieurs (2015), QRA Voorthuizen Zuid")
_KEY_FIGURES = N_("Key figures")
_FROM_KEY_FIGURES = N_("Empty: from the key figures.")


def state_field(group: str) -> Any:
    return field(
        "future",
        label=N_("Population of"),
        group=group,
        choices=STATES,
        help=N_("The future situation includes the plan."),
    )


def vulnerability_field() -> Any:
    return field(
        "vulnerable",
        label=N_("Vulnerability"),
        choices=VULNERABILITIES,
        aliases=("klasse", "class"),
        help=N_("Very vulnerable: hospitals, schools, day care. Vulnerable: dwellings, large offices."),
    )


def status_field() -> Any:
    return field("existing", label=N_("Status in the plan"), choices=PLAN_STATUSES, aliases=("status",))


def closed_field() -> Any:
    return field(
        False,
        label=N_("Closed during LPG deliveries"),
        help=N_("Only if the plan's rules keep its opening hours outside the delivery window."),
        aliases=("gesloten",),
    )


def is_present(status: PlanStatus, state: State) -> bool:
    return status != ("new" if state == "current" else "removed")


class PopulationObject(Model):
    name: str = field("", label=N_("Name"), max_length=120, aliases=("naam", "omschrijving", "id", "identificatie"))
    geometry: Wkt = field(
        label=N_("Location"),
        geometry=("point", "area"),
        min_length=1,
        max_length=MAX_WKT_LENGTH,
        aliases=("geometrie", "wkt", "geom"),
    )
    persons_day: float | None = field(
        None,
        label=N_("People by day"),
        help=_FROM_KEY_FIGURES,
        ge=0,
        le=MAX_PERSONS,
        aliases=("dag", "day", "overdag", "personen dag", "pers_dag"),
    )
    persons_night: float | None = field(
        None,
        label=N_("People by night"),
        help=_FROM_KEY_FIGURES,
        ge=0,
        le=MAX_PERSONS,
        aliases=("nacht", "night", "personen nacht", "pers_nacht"),
    )
    dwellings: float | None = field(None, label=N_("Dwellings"), ge=0, le=10_000, aliases=("aantal woningen",))
    floor_area_m2: float | None = field(
        None,
        label=N_("Business floor area"),
        unit="m²",
        help=N_("Occupied by day only."),
        ge=0,
        le=500_000,
        aliases=("bvo",),
    )
    outdoors_day: float = field(
        0.07,
        label=N_("Share outdoors by day"),
        ge=0,
        le=1,
        source=QRA_SOURCE,
        status=Status.PUBLISHED,
        aliases=("buiten dag",),
    )
    outdoors_night: float = field(
        0.01,
        label=N_("Share outdoors by night"),
        ge=0,
        le=1,
        source=QRA_SOURCE,
        status=Status.PUBLISHED,
        aliases=("buiten nacht",),
    )
    vulnerability: Vulnerability = vulnerability_field()
    status: PlanStatus = status_field()
    closed_during_deliveries: bool = closed_field()

    def problems(self) -> Iterator[Problem]:
        yield from geometry_problems(self)
        if self.dwellings is None and self.floor_area_m2 is None:
            for name in ("persons_day", "persons_night"):
                if getattr(self, name) is None:
                    yield Problem((name,), _("Give the number of people (0 if none), or dwellings or a floor area."))
        if self.closed_during_deliveries and self.dwellings:
            yield Problem(("closed_during_deliveries",), _("Dwellings cannot be closed. Give them a row of their own."))


class RiskSource(Model):
    name: str = field(label=N_("Name"), min_length=1, max_length=120, aliases=("naam",))
    geometry: Wkt = field(
        label=N_("Location"),
        geometry=("point", "line", "area"),
        min_length=1,
        max_length=MAX_WKT_LENGTH,
        aliases=("geometrie", "wkt"),
    )

    def problems(self) -> Iterator[Problem]:
        return geometry_problems(self)


class Occupant(NamedTuple):
    """An object with its shape read and its people counted."""

    name: str
    shape: shapely.Geometry
    day: float
    night: float
    row: PopulationObject


class Site(Model):
    plan_area: Wkt = field("", label=N_("Plan area"), geometry=("area",), max_length=MAX_WKT_LENGTH)
    description: str = field(
        "", label=N_("The plan, and the origin of the population data"), multiline=True, max_length=10_000
    )
    objects: tuple[PopulationObject, ...] = field(
        label=N_("Population"),
        group=N_("Population"),
        help=N_("Areas or points. The people in an area are spread evenly over it."),
        importable=True,
        min_length=1,
        max_length=MAX_OBJECTS,
    )
    other_sources: tuple[RiskSource, ...] = field(
        (),
        label=N_("Other risk sources"),
        group=N_("Other risk sources"),
        help=N_("Shown on the map, not calculated. An LPG station or a road is drawn in its own scenario."),
        importable=True,
        max_length=100,
    )
    persons_per_dwelling: float = field(
        2.4,
        label=N_("People per dwelling"),
        group=_KEY_FIGURES,
        gt=0,
        le=10,
        usual=(1, 4),
        source=QRA_SOURCE,
        status=Status.PUBLISHED,
    )
    at_home_by_day: float = field(
        0.5,
        label=N_("Share of residents at home by day"),
        group=_KEY_FIGURES,
        ge=0,
        le=1,
        source=QRA_SOURCE,
        status=Status.PUBLISHED,
    )
    floor_area_per_person_m2: float = field(
        30.0,
        label=N_("Business floor area per person"),
        unit="m²",
        group=_KEY_FIGURES,
        ge=1,
        le=1000,
        source=QRA_SOURCE,
        status=Status.PUBLISHED,
    )

    def occupants(self, state: State | None = None) -> list[Occupant]:
        """The objects of one situation, or all. One without a name is known by its row number."""
        found = []
        for index, row in enumerate(self.objects, 1):
            if state is None or is_present(row.status, state):
                residents = (row.dwellings or 0) * self.persons_per_dwelling
                day = residents * self.at_home_by_day + (row.floor_area_m2 or 0) / self.floor_area_per_person_m2
                day = day if row.persons_day is None else row.persons_day
                night = residents if row.persons_night is None else row.persons_night
                found.append(Occupant(row.name or f"#{index}", read_wkt(row.geometry), day, night, row))
        return found

    def problems(self) -> Iterator[Problem]:
        yield from geometry_problems(self)
        shapes = [read_wkt(row.geometry) for row in self.objects]
        if shapely.area(shapely.envelope(shapes)).sum() > MAX_EXTENT_KM2 * 1e6:
            text = _(
                "Together the areas span more than {size} km². Leave out what lies far from the risk sources.",
                size=MAX_EXTENT_KM2,
            )
            yield Problem(("objects",), text)
        if sum(max(item.day, item.night) for item in self.occupants()) > MAX_TOTAL_PERSONS:
            text = _("Together the objects hold more than {count} people.", count=number(MAX_TOTAL_PERSONS))
            yield Problem(("objects",), text)

    def cautions(self) -> Iterator[Problem]:
        if len(set(self.objects)) < len(self.objects):
            yield Problem(
                ("objects",),
                _("Some rows are identical, so their people count twice. A file may have been imported twice."),
            )


def site_field(help: str, group: str) -> Any:
    return field(None, label=N_("Site and population"), help=help, group=group, links_to="population")
