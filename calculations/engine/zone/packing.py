"""Lays a scenario out as the kernel's records."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from ..materials import Layer
from .chemistry import AIR_G_MOL, H2O_G_MOL, products_per_kg_fuel
from .fires import Detector, Fire, FirePoint
from .kernel import records
from .kernel.base import KELVIN, NEVER
from .kernel.heat import SHEETS
from .layout import fire_position_m
from .rooms import ADIABATIC, Room
from .scenario import ZoneInput
from .vents import OUTSIDE, CeilingVent, Fan, Vent, WallVent

Row = tuple[Any, ...]

MIRRORS = {"free": 1.0, "wall": 2.0, "corner": 4.0}
SHAPE_FACTORS = {"square": 0.942, "round": 0.754}
THIN_DUCT_M = 0.05  # the height over which a duct that ends in a ceiling or floor changes layer
_CONTROLS = {
    "open": records.ALWAYS,
    "time": records.BY_TIME,
    "temperature": records.BY_TEMPERATURE,
    "flashover": records.BY_FLASHOVER,
    "detector": records.BY_DETECTOR,
}
_DETECTORS = {"sprinkler": records.SPRINKLER, "heat": records.HEAT_DETECTOR, "smoke": records.SMOKE_DETECTOR}
_EXCESS_FUEL = {
    "transported": records.TRANSPORTED,
    "external_flaming": records.EXTERNAL_FLAMING,
    "extended_duration": records.EXTENDED_DURATION,
}
_ALWAYS_OPEN = (records.ALWAYS, 0, 0, 0, 1.0, 1.0)
_PADDING = (0.0,) * records.TABLE_COLUMNS


def suppression_time_s(spray_density_mm_s: float) -> float:
    """Time constant of a sprinklered fire's decay (Evans). NIST TN 1889v1, section 6.4."""
    return float(3.0 * spray_density_mm_s**-1.8)


def water_fraction(temperature_c: float, humidity_pct: float, pressure_pa: float) -> float:
    """Mass fraction of water vapour in air, with Magnus' saturation pressure."""
    vapour_pa = humidity_pct / 100 * 611.2 * math.exp(17.62 * temperature_c / (243.12 + temperature_c))
    by_volume = min(vapour_pa / pressure_pa, 0.5)
    return H2O_G_MOL * by_volume / (AIR_G_MOL - (AIR_G_MOL - H2O_G_MOL) * by_volume)


def pack(scenario: ZoneInput, step_scale: float, max_steps: int) -> records.World:
    packer = _Packer(scenario)
    rooms = [packer.room(room) for room in scenario.rooms]
    linings = [row for room in scenario.rooms for row in packer.linings(room)]
    vents = [
        *map(packer.wall_vent, scenario.wall_vents),
        *map(packer.ceiling_vent, scenario.ceiling_vents),
        *map(packer.fan, scenario.fans),
        *(row for room in scenario.rooms for row in packer.leaks(room)),
    ]
    fires = [packer.fire(fire) for fire in scenario.fires]
    unknowns, rows = 6 * len(rooms), max_steps + 1
    return records.World(
        runs=records.RUN.array([_run(scenario, step_scale, max_steps)]),
        rooms=records.ROOM.array([*rooms, (1.0, 1.0, 1.0, 0.0, 0, 0, 0, 0)]),
        linings=records.LINING.array(linings),
        vents=records.VENT.array(vents),
        fires=records.FIRE.array(fires),
        detectors=records.DETECTOR.array([packer.detector(detector) for detector in scenario.detectors]),
        table=np.array(packer.table, dtype=float).reshape(-1, records.TABLE_COLUMNS),
        jacobian=np.empty((unknowns, unknowns)),
        matrix=np.empty((unknowns, unknowns)),
        vector=np.empty(unknowns),
        pivots=np.empty(unknowns, dtype=np.int64),
        exchange=np.empty((SHEETS, 4, 4)),
        # Sized for the whole budget; memory that a run does not reach is never touched.
        time_log=np.empty(rows),
        room_log=np.empty((rows, len(rooms), records.ROOM_LOG_COLUMNS)),
        fire_log=np.empty((rows, len(fires), records.FIRE_LOG_COLUMNS)),
        vent_log=np.empty((rows, len(vents))),
    )


def _run(s: ZoneInput, step_scale: float, max_steps: int) -> Row:
    temperatures = (s.interior_c, s.exterior_c)
    water = (water_fraction(temperature, s.relative_humidity_pct, s.pressure_pa) for temperature in temperatures)
    return (
        *(s.duration_s, step_scale, max_steps, s.interior_c + KELVIN, s.exterior_c + KELVIN, s.pressure_pa, *water),
        *(s.oxygen_limit, s.flashover_c + KELVIN, _EXCESS_FUEL[s.excess_fuel], s.as_cfast, s.switch_to_one_zone),
        *(s.fuel_height_m, s.ignition_c + KELVIN, s.lowest_layer_fraction, s.fire_area_fraction),
    )


class _Packer:
    """Gives the given part of each record, and gathers their rows in one table."""

    def __init__(self, scenario: ZoneInput) -> None:
        self.scenario = scenario
        self.table: list[float] = []
        self.rooms = {room.name: room for room in scenario.rooms}
        self.index = {name: index for index, name in enumerate((*self.rooms, OUTSIDE))}
        self.lining_rows = {lining.name: self._layers(lining.layers) for lining in scenario.linings}
        self.lining_rows[ADIABATIC] = (0, 0)

    def _add(self, rows: Sequence[Row]) -> tuple[int, int]:
        first = len(self.table) // records.TABLE_COLUMNS
        for row in rows:
            self.table += row + _PADDING[len(row) :]
        return first, len(rows)

    def _layers(self, layers: Sequence[Layer]) -> tuple[int, int]:
        rows = []
        for layer in layers:
            material = layer.resolved()
            properties = self._add([(t + KELVIN, k, c * material.density_kg_m3) for t, k, c in material.rows])
            rows.append((layer.thickness_m, layer.emissivity, *properties))
        return self._add(rows)

    def linings(self, room: Room) -> list[Row]:
        return [self.lining_rows[name] for name in (room.ceiling, room.walls, room.walls, room.floor)]

    def room(self, room: Room) -> Row:
        sections: list[Row] = []
        if room.cross_section:
            points = room.sections()
            sections = [(0.0, *points[0])]
            for (bottom, lower_area), (top, area) in pairwise(points):
                sections.append((sections[-1][0] + (top - bottom) * (lower_area + area) / 2, top, area))
        zones = 1 if room.kind == "one_zone" else 2
        size = (room.width_m, room.depth_m, room.height_m, room.floor_level_m)
        return (*size, zones, room.kind == "corridor", *self._add(sections))

    def _control(self, vent: Vent) -> Row:
        rows, trigger = (0, 0), 0
        if vent.control == "time":
            rows = self._add([(point.time_s, point.fraction) for point in vent.schedule])
        elif vent.control == "temperature":
            shut_at_first = [(0.0, 0.0)] if vent.steps[0].temperature_c > self.scenario.interior_c else []
            rows = self._add(shut_at_first + [(step.temperature_c + KELVIN, step.fraction) for step in vent.steps])
        elif vent.control == "detector":
            trigger = [detector.name for detector in self.scenario.detectors].index(vent.detector)
        elif vent.control == "flashover":
            trigger = self.index[next(end for end in vent.ends if end != OUTSIDE)]
        return (_CONTROLS[vent.control], *rows, trigger, vent.fraction_before, vent.fraction_after)

    def _ends(self, vent: Vent) -> tuple[int, int]:
        first, second = vent.ends
        return self.index[first], self.index[second]

    def wall_vent(self, vent: WallVent) -> Row:
        bottom = self.rooms[vent.room].floor_level_m + vent.sill_m
        span = (bottom, bottom + vent.height_m)
        shape = (vent.width_m, vent.flow_coefficient, *span, *span, 0.0, 0.0)
        return (records.WALL_VENT, *self._ends(vent), *shape, *self._control(vent))

    def ceiling_vent(self, vent: CeilingVent) -> Row:
        below, above = self.rooms.get(vent.lower_room), self.rooms.get(vent.upper_room)
        ceiling = below.floor_level_m + below.height_m if below else 0.0
        floor = above.floor_level_m if above else 0.0
        shape = (vent.area_m2, SHAPE_FACTORS[vent.shape], ceiling, ceiling, floor, floor, 0.0, 0.0)
        return (records.CEILING_VENT, *self._ends(vent), *shape, *self._control(vent))

    def _duct(self, name: str, height_m: float, area_m2: float, orientation: str) -> tuple[float, float]:
        room = self.rooms.get(name)
        if room is None:
            return 0.0, 1.0
        size = min(math.sqrt(area_m2) if orientation == "vertical" else THIN_DUCT_M, room.height_m)
        bottom = room.floor_level_m + min(max(height_m - size / 2, 0.0), room.height_m - size)
        return bottom, bottom + size

    def fan(self, fan: Fan) -> Row:
        intake = self._duct(fan.from_room, fan.from_height_m, fan.from_area_m2, fan.from_orientation)
        outlet = self._duct(fan.to_room, fan.to_height_m, fan.to_area_m2, fan.to_orientation)
        shape = (fan.flow_m3_s, 1.0, *intake, *outlet, fan.cutoff_start_pa, fan.cutoff_end_pa)
        return (records.FAN, *self._ends(fan), *shape, *self._control(fan))

    def leaks(self, room: Room) -> Iterator[Row]:
        for leak in room.leaks():
            bottom = room.floor_level_m + leak.sill_m
            span = (bottom, bottom + leak.height_m)
            ends = (self.index[room.name], self.index[OUTSIDE])
            yield (records.WALL_VENT, *ends, leak.width_m, 1.0, *span, *span, 0.0, 0.0, *_ALWAYS_OPEN)

    def _fire_row(self, fire: Fire, point: FirePoint) -> Row:
        soot, co = fire.yields(point)
        per_joule = 1e-6 / fire.fuel.heat_of_combustion_mj_kg
        chemistry = (*products_per_kg_fuel(fire.fuel.atoms, soot, co), soot, co)
        return (
            point.time_s,
            1e3 * point.hrr_kw,
            fire.area(point),
            fire.elevation(point),
            *(kg * per_joule for kg in chemistry),
        )

    def fire(self, fire: Fire) -> Row:
        room, natural = self.rooms[fire.room], fire.curve == "natural"
        # CFAST 8 mirrors a fire in a corner, but not one against a wall.
        mirrors = 1.0 if self.scenario.as_cfast and fire.placement == "wall" else MIRRORS[fire.placement]
        area = fire.max_area_m2 or room.width_m * room.depth_m
        rows = self._add([self._fire_row(fire, point) for point in ((_FUEL_ONLY,) if natural else fire.table)])
        peak_kw = area * fire.hrr_density_kw_m2 if natural else max(point.hrr_kw for point in fire.table)
        return (
            *(
                self.index[fire.room],
                *fire_position_m(fire, room),
                mirrors,
                fire.ignition_s,
                natural,
                *rows,
            ),
            *(1e-6 / fire.fuel.heat_of_combustion_mj_kg, fire.fuel.radiative_fraction, 1e3 * fire.growth_kw_s2),
            *(1e3 * peak_kw, 1e3 * fire.hrr_density_kw_m2, 1e6 * fire.fire_load_mj_m2 * area, fire.decay_from),
            natural and fire.flashover,
        )

    def detector(self, detector: Detector) -> Row:
        threshold = detector.obscuration_pct_m if detector.kind == "smoke" else detector.activation_c + KELVIN
        decay = {"suppress": suppression_time_s(detector.spray_density_mm_s), "control": NEVER, "none": 0.0}
        place = (detector.x_m, detector.y_m, detector.below_ceiling_m)
        kind = _DETECTORS[detector.kind]
        return (self.index[detector.room], kind, *place, threshold, detector.rti, decay[detector.effect])


_FUEL_ONLY = FirePoint(time_s=0, hrr_kw=0)
