"""An LPG station and the people around it."""

from collections.abc import Iterator
from itertools import accumulate
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import Field

from ...fields import Model, Problem, Status, field
from ...i18n import N_, _, number
from ..geometry import MAX_WKT_LENGTH, Wkt, geometry_problems, read_wkt
from ..legal import LegalFrame, legal_frame_field
from ..population.input import (
    DAY_H,
    MAX_PERSONS,
    PARTS_OF_DAY,
    PlanStatus,
    Site,
    State,
    Vulnerability,
    closed_field,
    site_field,
    state_field,
    status_field,
    vulnerability_field,
)
from . import tables

TOLERANCE = 0.001  # on fractions that must add up to 1
MAX_PERIODS = 24
MAX_RESERVOIR_DISTANCE_M = 1000

TANKER_PLACES = {
    "C": N_("C: isolated, a collision from the side is not plausible"),
    "B": N_("B: on a lane beside a road of at most 70 km/h"),
    "A": N_("A: any other place"),
}
_STATION = N_("Station")
_SITUATION = N_("Situation (step 2)")
_PEOPLE = N_("People and periods")


class Nearness(NamedTuple):
    """A row of table 2a."""

    label: str  # untranslated
    distance_m: float | None
    test_m: float

    @property
    def within(self) -> bool:
        return self.distance_m is not None and self.distance_m <= self.test_m


def _distance(label: str) -> Any:
    return field(None, label=label, unit="m", ge=0, le=1000, help=N_("From the fill point. Empty: there is none."))


class StationLayout(Model):
    lpg_dispenser_m: float = field(
        label=N_("Distance to the LPG dispenser"), unit="m", ge=0, le=1000, help=N_("From the fill point.")
    )
    petrol_dispenser_m: float | None = _distance(N_("Distance to the petrol dispenser"))
    petrol_tanker_m: float | None = _distance(N_("Distance to the petrol tanker's place"))
    building_m: float | None = _distance(N_("Distance to the station's building"))
    building_height_m: float | None = field(None, label=N_("Height of that building"), unit="m", gt=0, le=200)
    building_protected: bool = field(
        False,
        label=N_("That building is fire-resistant"),
        help=N_("30 minutes, with at most 50 % openings in the façade."),
    )
    tanker_place: Literal["A", "B", "C"] = field("A", label=N_("Place of the LPG tanker"), choices=TANKER_PLACES)

    def nearness(self) -> list[Nearness]:
        """The table leaves a height of exactly 5 or 10 m open; it gets the longer distance."""
        tests, height_m = tables.TEST_DISTANCES_M, self.building_height_m or 0
        building = tests["protected_building" if self.building_protected else "building"]
        return [
            Nearness(N_("LPG dispenser"), self.lpg_dispenser_m, tests["lpg_dispenser"]),
            Nearness(N_("Petrol dispenser"), self.petrol_dispenser_m, tests["petrol_dispenser"]),
            Nearness(N_("Petrol tanker's place"), self.petrol_tanker_m, tests["petrol_tanker"]),
            Nearness(N_("Building"), self.building_m, building[(height_m >= 5) + (height_m >= 10)]),
        ]

    @property
    def situation(self) -> str:
        return tables.fire_situation(tuple(row.within for row in self.nearness())) + self.tanker_place

    def problems(self) -> Iterator[Problem]:
        if (self.building_m is None) != (self.building_height_m is None):
            missing = "building_m" if self.building_m is None else "building_height_m"
            yield Problem((missing,), _("Give both the distance and the height of the building, or neither."))


class Period(Model):
    name: str = field(label=N_("Name"), min_length=1, max_length=40)
    fraction: float = field(label=N_("Share of the time"), ge=0, le=1)
    part_of_day: Literal["day", "night"] | None = field(
        None,
        label=N_("Falls in the"),
        choices=PARTS_OF_DAY,
        help=N_("Needed with a linked population or a delivery window."),
    )


class DeliveryWindow(Model):
    start_h: float = field(
        0.0, label=N_("From the hour"), unit=N_("o'clock"), ge=0, le=24, help=N_("7.5 is half past seven.")
    )
    end_h: float = field(11.0, label=N_("Until the hour"), unit=N_("o'clock"), ge=0, le=24)

    @property
    def hours(self) -> float:
        return self.end_h - self.start_h + (24 if self.end_h < self.start_h else 0)

    def share(self, part_of_day: str) -> float:
        """Of the window, which may run past midnight."""
        end_h = self.start_h + self.hours
        day_h = sum(max(0, min(end_h, DAY_H[1] + shift) - max(self.start_h, DAY_H[0] + shift)) for shift in (0, 24))
        return round((day_h if part_of_day == "day" else self.hours - day_h) / self.hours, 12)

    def covers(self, part_of_day: str) -> bool:
        day_h = DAY_H[1] - DAY_H[0]
        return self.share(part_of_day) * self.hours > (day_h if part_of_day == "day" else 24 - day_h) - 1e-6

    def problems(self) -> Iterator[Problem]:
        if self.hours < 0.5:
            yield Problem(("end_h",), _("A delivery takes half an hour; the window is shorter."))


class TypedObject(Model):
    name: str = field("", label=N_("Name"), max_length=120, aliases=("naam",))
    persons: tuple[Annotated[float, Field(ge=0, le=MAX_PERSONS)], ...] = field(
        label=N_("People in each period"), help=N_("In the order of the periods."), min_length=1, max_length=MAX_PERIODS
    )
    zone_fractions: tuple[Annotated[float, Field(ge=0, le=1)], ...] = field(
        label=N_("Share in each zone"), help=N_("0–100 m, 100–130 m and 130–150 m from the fill point."), max_length=10
    )
    distance_m: float | None = field(
        None,
        label=N_("Shortest distance to the fill point"),
        unit="m",
        ge=0,
        le=1000,
        help=N_("For the individual risk. Empty: not tested."),
    )
    vulnerability: Vulnerability = vulnerability_field()
    status: PlanStatus = status_field()
    closed_during_deliveries: bool = closed_field()

    def problems(self) -> Iterator[Problem]:
        if len(self.zone_fractions) != len(tables.FILLINGS):
            yield Problem(("zone_fractions",), _("Give three shares: 0–100 m, 100–130 m and 130–150 m."))
        elif sum(self.zone_fractions) > 1 + TOLERANCE:
            text = _("The shares add up to {total}, which is more than 1.", total=number(sum(self.zone_fractions)))
            yield Problem(("zone_fractions",), text)
        elif self.distance_m is not None:
            zones = zip(self.zone_fractions, tables.FILLINGS, strict=True)
            if any(share and self.distance_m > filling.radius_m for share, filling in zones):
                yield Problem(("distance_m",), _("The object has a share in a zone that ends before this distance."))

    def cautions(self) -> Iterator[Problem]:
        if (total := sum(self.zone_fractions)) < 1 - TOLERANCE:
            text = _(
                "The shares add up to {total}. The rest is taken to lie beyond 150 m and does not count.",
                total=number(total),
            )
            yield Problem(("zone_fractions",), text)
        zones = zip(accumulate(self.zone_fractions), tables.FILLINGS, strict=True)
        if self.distance_m is not None and any(not share and self.distance_m < row.radius_m for share, row in zones):
            text = _("The object has no share in the zone in which this distance lies, so too few may be counted.")
            yield Problem(("distance_m",), text)


def _place(label: str, kinds: tuple[str, ...]) -> Any:
    return field("", label=label, group=_STATION, geometry=kinds, max_length=MAX_WKT_LENGTH)


class LpgInput(Model):
    legal_frame: LegalFrame = legal_frame_field()
    throughput_m3_yr: float = field(
        label=N_("LPG throughput"),
        unit=N_("m³/yr"),
        group=_STATION,
        gt=0,
        le=1e6,
        help=N_("As permitted, up to 1500. For “less than 500”, enter 499."),
    )
    fill_point: Wkt = _place(N_("Fill point"), ("point",))
    reservoir: Wkt = _place(N_("Reservoir, with its piping and pump"), ("point", "line", "area"))
    dispenser: Wkt = _place(N_("LPG dispenser"), ("point", "line", "area"))
    reservoir_above_ground: bool = field(False, label=N_("The reservoir is above ground"), group=_STATION)
    tanker_coated: bool = field(
        False,
        label=N_("The tanker has a heat-resistant coating"),
        group=_STATION,
        help=N_("The calculation takes no credit for it."),
    )
    situation: str | None = field(
        None,
        label=N_("Situation"),
        group=_SITUATION,
        choices={key: key for key in tables.SITUATIONS},
        help=N_("Empty: derived from the station's layout, or else 1A, the worst."),
    )
    layout: StationLayout | None = field(None, label=N_("Layout of the station"), group=_SITUATION)
    site: Site | None = site_field(
        N_("Its shares in each zone follow from the map. Leave out the station's own staff."), _PEOPLE
    )
    state: State = state_field(_PEOPLE)
    periods: tuple[Period, ...] = field(
        (
            Period(name="dag", fraction=0.44, part_of_day="day"),
            Period(name="nacht", fraction=0.56, part_of_day="night"),
        ),
        label=N_("Periods"),
        group=_PEOPLE,
        min_length=1,
        max_length=MAX_PERIODS,
        source=N_("RIVM Stappenplan, step 5"),
        status=Status.PUBLISHED,
    )
    objects: tuple[TypedObject, ...] = field(
        (),
        label=N_("Objects with typed shares"),
        group=_PEOPLE,
        help=N_("These add to the linked population."),
        importable=True,
        max_length=1000,
    )
    delivery_window: DeliveryWindow | None = field(
        None,
        label=N_("Delivery window"),
        group=_PEOPLE,
        help=N_("Only if the permit prescribes it. Empty: deliveries at any hour."),
    )

    @property
    def governing_situation(self) -> str:
        return self.situation or (self.layout.situation if self.layout else tables.SITUATIONS[0])

    def problems(self) -> Iterator[Problem]:
        if self.throughput_m3_yr > tables.MAX_THROUGHPUT_M3_YR:
            text = _(
                "The Stappenplan does not apply above {most} m³ a year. Such a station needs a full QRA.",
                most=tables.MAX_THROUGHPUT_M3_YR,
            )
            yield Problem(("throughput_m3_yr",), text)
        yield from list(geometry_problems(self)) or self._place_problems()
        yield from self._period_problems()
        if self.layout and self.situation not in (None, self.layout.situation):
            text = _(
                "The layout gives situation {situation}. Leave this empty, or correct the layout.",
                situation=self.layout.situation,
            )
            yield Problem(("situation",), text)
        if self.site is None and not self.objects:
            yield Problem(("objects",), _("Link a population, or add at least one object."))

    def cautions(self) -> Iterator[Problem]:
        for part, label in PARTS_OF_DAY.items():
            if self.site and not self._has_period_in(part):
                text = _("No period falls in the {part}, so the people present then do not count.", part=_(label))
                yield Problem(("periods",), text)

    def _has_period_in(self, part_of_day: str) -> bool:
        return any(row.fraction for row in self.periods if row.part_of_day == part_of_day)

    def _place_problems(self) -> Iterator[Problem]:
        if not self.fill_point:
            if self.site or self.reservoir or self.dispenser:
                yield Problem(("fill_point",), _("Place the fill point on the map: distances are measured from it."))
            return
        for name in ("reservoir", "dispenser"):
            if not getattr(self, name):
                continue
            distance_m = read_wkt(self.fill_point).distance(read_wkt(getattr(self, name)))
            text = _(
                "On the map this lies {distance} m from the fill point. Check both.", distance=number(distance_m, 1)
            )
            if distance_m > MAX_RESERVOIR_DISTANCE_M:
                yield Problem((name,), text)
            elif name == "dispenser" and self.layout:
                typed = self.layout.nearness()[0]
                if distance_m <= typed.test_m and not typed.within:
                    yield Problem(("layout", "lpg_dispenser_m"), text)
            elif name == "dispenser" and not tables.fits_dispenser(self.governing_situation, distance_m):
                text = _(
                    "On the map the LPG dispenser lies {distance} m from the fill point. By table 2b of the "
                    "Stappenplan that rules out this situation.",
                    distance=number(distance_m, 1),
                )
                yield Problem(("situation",), text)

    def _period_problems(self) -> Iterator[Problem]:
        total = sum(period.fraction for period in self.periods)
        if abs(total - 1) > TOLERANCE + 1e-12:
            yield Problem(
                ("periods",), _("The shares of the time add up to {total}; they must add up to 1.", total=number(total))
            )
        for index, row in enumerate(self.objects):
            if len(row.persons) != len(self.periods):
                text = _("Give {count} number(s): one for each period.", count=len(self.periods))
                yield Problem(("objects", index, "persons"), text)
        if self.site is None and self.delivery_window is None:
            return
        unplaced = [index for index, period in enumerate(self.periods) if period.part_of_day is None]
        for index in unplaced:
            yield Problem(
                ("periods", index, "part_of_day"), _("Say whether this period falls in the day or the night.")
            )
        for part, label in PARTS_OF_DAY.items():
            needed = self.delivery_window is not None and self.delivery_window.share(part) > 0
            if needed and not unplaced and not self._has_period_in(part):
                text = _("Deliveries take place in the {part}, but no period falls in it.", part=_(label))
                yield Problem(("periods",), text)
