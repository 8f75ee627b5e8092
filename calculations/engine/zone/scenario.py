"""The whole input of the zone model, for the form, for CFAST files and for each iteration of a study."""

from collections.abc import Iterator
from typing import Any, Literal

from ..fields import FieldPath, Model, Problem, Status, field
from ..i18n import N_, _, number
from .fires import MAX_DURATION_S, Detector, Fire
from .rooms import Lining, Room
from .vents import OUTSIDE, CeilingVent, Fan, Vent, WallVent

MAX_ROOMS = 100
_SLACK_M = 1e-3  # files round their sizes
_TIME, _AMBIENT, _MODEL = N_("Time"), N_("Surroundings"), N_("Model")
_OZONE = {"switch_to_one_zone": (True,)}
_DIFISEK = N_("DIFISEK part 1, section 6.3")


def _rows(label: str, most: int, least: int = 0) -> Any:
    return field(... if least else (), label=label, group=label, min_length=least, max_length=most)


def _model(default: Any, label: str, **about: Any) -> Any:
    return field(default, label=label, group=_MODEL, advanced=True, **about)


def _ambient(default: float, label: str, unit: str, **about: Any) -> Any:
    return field(default, label=label, unit=unit, group=_AMBIENT, advanced=True, **about)


class ZoneInput(Model):
    duration_s: float = field(1800.0, label=N_("Simulated time"), unit="s", group=_TIME, ge=1, le=MAX_DURATION_S)
    output_interval_s: float = field(10.0, label=N_("Time between results"), unit="s", group=_TIME, ge=0.1, le=3600)
    linings: tuple[Lining, ...] = _rows(N_("Linings"), 3 * MAX_ROOMS)
    rooms: tuple[Room, ...] = _rows(N_("Rooms"), MAX_ROOMS, least=1)
    wall_vents: tuple[WallVent, ...] = _rows(N_("Doors and windows"), 500)
    ceiling_vents: tuple[CeilingVent, ...] = _rows(N_("Ceiling and floor openings"), 200)
    fans: tuple[Fan, ...] = _rows(N_("Mechanical ventilation"), 200)
    fires: tuple[Fire, ...] = _rows(N_("Fires"), 50)
    detectors: tuple[Detector, ...] = _rows(N_("Sprinklers and detectors"), 500)

    interior_c: float = _ambient(20.0, N_("Temperature inside"), "°C", ge=-50, le=200, usual=(-10, 40))
    exterior_c: float = _ambient(20.0, N_("Temperature outside"), "°C", ge=-60, le=200, usual=(-25, 40))
    pressure_pa: float = _ambient(101_325.0, N_("Air pressure"), "Pa", ge=50_000, le=200_000)
    relative_humidity_pct: float = _ambient(50.0, N_("Relative humidity"), "%", ge=0, le=100)

    oxygen_limit: float = _model(
        0.15,
        N_("Lower oxygen limit"),
        unit="kg/kg",
        help=N_("Nothing burns in gas with less oxygen. Use 0 for a fully developed fire."),
        source="NIST TN 1889v1",
        ge=0,
        le=0.22,
    )
    flashover_c: float = _model(
        500.0, N_("Flashover temperature"), unit="°C", source=N_("NIPV (2026), section 2.2.1"), ge=200, le=1000
    )
    excess_fuel: Literal["transported", "external_flaming", "extended_duration"] = _model(
        "transported",
        N_("Fuel that lacks oxygen"),
        choices={
            "transported": N_("travels with the smoke and burns where it meets air (CFAST)"),
            "external_flaming": N_("burns outside the building (OZone: external flaming)"),
            "extended_duration": N_("burns inside, later (OZone: extended duration)"),
        },
    )
    as_cfast: bool = _model(
        False,
        N_("Copy CFAST's departures from its own equations"),
        help=N_(
            "Only for retracing a CFAST run that lacks oxygen. CFAST 8 can then burn more oxygen than the room has, "
            "and lets the burning in the hot layer depend on the fire's distance to the wall."
        ),
    )
    switch_to_one_zone: bool = _model(
        False,
        N_("Switch from two zones to one (OZone)"),
        help=N_("A room with a fire becomes one zone once one of the criteria C1 to C4 holds."),
        source=_DIFISEK,
    )
    fuel_height_m: float = _model(
        1.0, N_("C2: height of the fuel"), unit="m", status=Status.ASSUMED, ge=0, le=500, when=_OZONE
    )
    ignition_c: float = _model(
        300.0, N_("C2: ignition temperature"), unit="°C", source=_DIFISEK, ge=50, le=1000, when=_OZONE
    )
    lowest_layer_fraction: float = _model(
        0.2, N_("C3: layer height, as a share of the room's"), source=N_("OZone; DIFISEK has 0.1"), ge=0, le=0.9,
        when=_OZONE,
    )  # fmt: skip
    fire_area_fraction: float = _model(
        0.25, N_("C4: fire area, as a share of the floor"), source=N_("OZone; DIFISEK has 0.5"), gt=0, le=1,
        when=_OZONE,
    )  # fmt: skip

    @property
    def vents(self) -> tuple[Vent, ...]:
        return (*self.wall_vents, *self.ceiling_vents, *self.fans)

    def problems(self) -> Iterator[Problem]:
        if duplicates := list(self._duplicate_names()):
            yield from duplicates
            return
        rooms = {room.name: room for room in self.rooms}
        yield from _wall_vent_problems(self.wall_vents, rooms)
        for index, hatch in enumerate(self.ceiling_vents):
            smallest_m2 = min(rooms[end].width_m * rooms[end].depth_m for end in hatch.ends if end != OUTSIDE)
            yield from _at_most(("ceiling_vents", index, "area_m2"), hatch.area_m2, smallest_m2, "m²")
        for index, fan in enumerate(self.fans):
            for end, name in zip(fan.ends, ("from_height_m", "to_height_m"), strict=True):
                if end != OUTSIDE:
                    yield from _at_most(("fans", index, name), getattr(fan, name), rooms[end].height_m)
        for index, fire in enumerate(self.fires):
            yield from _fire_problems(("fires", index), fire, rooms[fire.room])
        for index, detector in enumerate(self.detectors):
            room = rooms[detector.room]
            for name, size_m in (("x_m", room.width_m), ("y_m", room.depth_m), ("below_ceiling_m", room.height_m)):
                yield from _at_most(("detectors", index, name), getattr(detector, name), size_m)

    def cautions(self) -> Iterator[Problem]:
        if not self.fires:
            yield Problem(("fires",), _("There is no fire."))
        connected = {end for vent in (*self.wall_vents, *self.ceiling_vents) for end in vent.ends}
        for index, room in enumerate(self.rooms):
            if room.name not in connected and not room.wall_leak_m2 + room.floor_leak_m2 + room.ceiling_leak_m2:
                text = _("“{name}” has no opening and no leakage; a real room is never that tight.", name=room.name)
                yield Problem(("rooms", index), text)

    def _duplicate_names(self) -> Iterator[Problem]:
        for rows in ("linings", "rooms", "fires", "detectors"):
            seen = {OUTSIDE} if rows == "rooms" else set()
            for index, row in enumerate(getattr(self, rows)):
                if row.name in seen:
                    yield Problem((rows, index, "name"), _("This name is already in use."))
                seen.add(row.name)


def _at_most(path: FieldPath, value: float | None, size: float, unit: str = "m") -> Iterator[Problem]:
    if value is not None and value > size + _SLACK_M:
        yield Problem(path, _("Does not fit in the room: at most {size} {unit}.", size=number(size), unit=unit))


def _fire_problems(path: FieldPath, fire: Fire, room: Room) -> Iterator[Problem]:
    for name, size_m in (("x_m", room.width_m), ("y_m", room.depth_m), ("elevation_m", room.height_m)):
        yield from _at_most((*path, name), getattr(fire, name), size_m)
    if fire.curve == "natural":
        yield from _at_most((*path, "max_area_m2"), fire.max_area_m2, room.width_m * room.depth_m, "m²")
    else:
        for index, row in enumerate(fire.table):
            yield from _at_most((*path, "table", index, "elevation_m"), row.elevation_m, room.height_m)


def _wall_vent_problems(vents: tuple[WallVent, ...], rooms: dict[str, Room]) -> Iterator[Problem]:
    for index, vent in enumerate(vents):
        room = rooms[vent.room]
        wall_m = room.wall_length_m(vent.face)
        if vent.width_m > wall_m + _SLACK_M:
            text = _("The opening is wider than its wall ({size} m).", size=number(wall_m))
            yield Problem(("wall_vents", index, "width_m"), text)
        bottom_m = room.floor_level_m + vent.sill_m
        for side in (rooms[end] for end in vent.ends if end != OUTSIDE):
            if bottom_m < side.floor_level_m - _SLACK_M:
                text = _("The sill lies below the floor of “{name}”.", name=side.name)
                yield Problem(("wall_vents", index, "sill_m"), text)
            elif bottom_m + vent.height_m > side.floor_level_m + side.height_m + _SLACK_M:
                text = _("The top of the opening lies above the ceiling of “{name}”.", name=side.name)
                yield Problem(("wall_vents", index, "height_m"), text)
