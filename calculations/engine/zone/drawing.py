"""Plans and a section of what was entered."""

import math
from collections.abc import Iterator

from ..i18n import _, number
from ..presentation import Drawing, Shape
from .layout import fire_position_m, room_origins_m
from .rooms import Room
from .scenario import ZoneInput
from .vents import WallVent

Origins = dict[str, tuple[float, float]]


def drawings(scenario: ZoneInput) -> list[Drawing]:
    origins = room_origins_m(scenario)
    levels = sorted({room.floor_level_m for room in scenario.rooms})
    note = _("To scale. Where a room, opening or fan lies on the plan does not affect the result.")
    plans = [
        Drawing(
            _("Plan") if len(levels) == 1 else _("Plan at floor level {level} m", level=number(level)),
            [
                shape
                for room in scenario.rooms
                if room.floor_level_m == level
                for shape in _plan(scenario, room, origins)
            ],
            note,
        )
        for level in levels
    ]
    note = _("The rooms side by side at their levels, each with the heights of its openings.")
    return [*plans, Drawing(_("Schematic section"), list(_section(scenario)), note)]


def _symbol_m(room: Room) -> float:
    return min(0.6, 0.2 * min(room.width_m, room.depth_m))


def _square(x: float, y: float, size: float) -> tuple[float, float, float, float]:
    return x - size / 2, y - size / 2, size, size


def _openings(scenario: ZoneInput, room: Room) -> Iterator[tuple[WallVent, float]]:
    """Each wall opening with its distance along the wall; one that would hide another is moved past it."""
    ends: dict[str, float] = {}
    for vent in sorted(
        (vent for vent in scenario.wall_vents if vent.room == room.name), key=lambda vent: vent.offset_m
    ):
        wall_m = room.wall_length_m(vent.face)
        offset = max(min(max(vent.offset_m, ends.get(vent.face, 0.0)), wall_m - vent.width_m), 0.0)
        ends[vent.face] = offset + vent.width_m + 0.2
        yield vent, offset


def _plan(scenario: ZoneInput, room: Room, origins: Origins) -> Iterator[Shape]:
    (x, y), width, depth, symbol = origins[room.name], room.width_m, room.depth_m, _symbol_m(room)
    yield Shape(x, y, width, depth, "room", room.name)
    for vent, offset in _openings(scenario, room):
        if vent.face in ("front", "rear"):
            yield Shape(x + offset, y + (depth if vent.face == "rear" else 0), vent.width_m, 0, "opening", vent.name)
        else:
            yield Shape(x + (width if vent.face == "right" else 0), y + offset, 0, vent.width_m, "opening", vent.name)
    hatches = [hatch for hatch in scenario.ceiling_vents if room.name in hatch.ends]
    for place, hatch in enumerate(hatches, 1):
        size = min(math.sqrt(hatch.area_m2), width, depth)
        yield Shape(
            *_square(x + width * place / (len(hatches) + 1), y + depth - size / 2 - 0.05 * (depth - size), size),
            "hatch",
            hatch.name,
        )
    fans = [fan for fan in scenario.fans if room.name in fan.ends]
    for place, fan in enumerate(fans, 1):
        yield Shape(*_square(x + width * place / (len(fans) + 1), y + symbol, symbol), "fan", fan.name)
    for fire in scenario.fires:
        if fire.room == room.name:
            along, across = fire_position_m(fire, room)
            yield Shape(*_square(x + along, y + across, 1.5 * symbol), "fire", fire.name)
    for detector in scenario.detectors:
        if detector.room == room.name:
            yield Shape(*_square(x + detector.x_m, y + detector.y_m, symbol / 2), "detector", detector.name)


def _section(scenario: ZoneInput) -> Iterator[Shape]:
    levels = {room.name: room.floor_level_m for room in scenario.rooms}
    x = 0.0
    for room in scenario.rooms:
        floor, width, symbol = room.floor_level_m, room.width_m, _symbol_m(room)
        yield Shape(x, floor, width, room.height_m, "room", room.name)
        for vent in scenario.wall_vents:
            if room.name in vent.ends:
                other = next(end for end in vent.ends if end != room.name)
                onward = other in levels and list(levels).index(other) > list(levels).index(room.name)
                yield Shape(x + (width if onward else 0), levels[vent.room] + vent.sill_m, 0, vent.height_m, "opening")
        for hatch in scenario.ceiling_vents:
            if room.name in hatch.ends:
                size, level = (
                    min(math.sqrt(hatch.area_m2), width),
                    floor + (room.height_m if hatch.lower_room == room.name else 0),
                )
                yield Shape(x + (width - size) / 2, level, size, 0, "hatch")
        for fan in scenario.fans:
            if room.name in fan.ends:
                takes = fan.from_room == room.name
                yield Shape(
                    *_square(
                        x + (width - symbol if takes else symbol),
                        floor + (fan.from_height_m if takes else fan.to_height_m),
                        symbol,
                    ),
                    "fan",
                )
        for fire in scenario.fires:
            if fire.room == room.name:
                yield Shape(
                    x + fire_position_m(fire, room)[0] - symbol / 2, floor + fire.elevation_m, symbol, symbol, "fire"
                )
        for detector in scenario.detectors:
            if detector.room == room.name:
                yield Shape(
                    *_square(x + detector.x_m, floor + room.height_m - detector.below_ceiling_m, symbol / 2), "detector"
                )
        x += width + 0.5
