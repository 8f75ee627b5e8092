"""Tables and charts of one run of the zone model."""

from collections.abc import Iterator, Sequence

from ..i18n import _, number
from ..presentation import Axis, Block, Chart, Mark, Section, Series, Table
from .curves import CRITERIA_C
from .findings import event_time_s, minutes
from .result import CLEAR_VIEW_M, RoomResult, ZoneResult, summarise
from .scenario import ZoneInput
from .simulation import Simulation
from .vents import Fan, Vent

PER_CHART = 5  # rooms or fires


def curve_sections(scenario: ZoneInput, simulation: Simulation) -> list[Section]:
    """A run that did not finish gets no table of times, which would pass a criterion off as not reached."""
    result = summarise(scenario, simulation)
    return result_sections(scenario, result) if simulation.finished else _sections(scenario, result)


def result_sections(scenario: ZoneInput, result: ZoneResult) -> list[Section]:
    return _sections(scenario, result, _temperature_table(scenario, result))


def _sections(scenario: ZoneInput, result: ZoneResult, *tables: Table) -> list[Section]:
    sections = [
        Section(_("Temperature and smoke layer"), [*tables, *_layer_charts(scenario, result)]),
        Section(_("Heat release"), [*_fire_charts(result), *_event_table(scenario, result)]),
        Section(_("Oxygen, CO and visibility"), [_gas_table(result), *_gas_charts(result)]),
    ]
    return [section for section in sections if section.blocks]


def _time_axis(result: ZoneResult) -> tuple[Axis, list[float]]:
    return Axis(_("Time (min)"), (0, result.time_s[-1] / 60)), [time / 60 for time in result.time_s]


def _groups(rooms: Sequence[RoomResult]) -> Iterator[Sequence[RoomResult]]:
    return (rooms[first : first + PER_CHART] for first in range(0, len(rooms), PER_CHART))


def _by_layer(result: ZoneResult, curve: str, caption: str, y: Axis, note: str = "") -> Iterator[Chart]:
    x, times = _time_axis(result)
    for rooms in _groups(result.rooms):
        series = [
            Series(name, times, getattr(layer, curve), colour=colour, dash="dot" if is_lower else None)
            for colour, room in enumerate(rooms)
            for is_lower, (name, layer) in enumerate(room.layers())
        ]
        yield Chart(caption, x, y, series, note=note)


def _temperature_table(scenario: ZoneInput, result: ZoneResult) -> Table:
    never = f"≥ {number(round(scenario.duration_s / 60, 1))}"
    rows = [
        [
            room.name,
            number(room.upper.peak_c, 0),
            *(never if time is None else minutes(time) for time in room.reaches_s.values()),
            "–" if room.lowest_layer_m is None else number(room.lowest_layer_m, 2),
        ]
        for room in result.rooms
    ]
    head = [
        _("Room"),
        _("Highest (°C)"),
        *(_("To {level} °C (min)", level=level) for level in CRITERIA_C),
        _("Lowest smoke-free height (m)"),
    ]
    note = _("Temperatures are those of the upper layer. “≥” means not reached within the simulated time.")
    return Table(_("Temperature and smoke layer by room"), head, rows, note=note)


def _layer_charts(scenario: ZoneInput, result: ZoneResult) -> Iterator[Chart]:
    yield from _by_layer(result, "temperature_c", _("Gas temperature by room"), Axis(_("Temperature (°C)")))
    x, times = _time_axis(result)
    tallest = max((room.height_m for room in scenario.rooms if room.kind != "one_zone"), default=0)
    for rooms in _groups(result.rooms):
        series = [
            Series(room.name, times, room.layer_height_m, colour=colour)
            for colour, room in enumerate(rooms)
            if room.lower
        ]
        if series:
            yield Chart(
                _("Height of the smoke layer above the floor"),
                x,
                Axis(_("Smoke-free height (m)"), (0, 1.05 * tallest)),
                series,
            )


def _fire_charts(result: ZoneResult) -> Iterator[Chart]:
    x, times = _time_axis(result)
    for first in range(0, len(result.fires), PER_CHART):
        fires = result.fires[first : first + PER_CHART]
        series = [
            Series(label, times, [kw / 1000 for kw in curve], colour=colour, dash=dash)  # type: ignore[arg-type]
            for colour, fire in enumerate(fires)
            for label, curve, dash in (
                (_("{name}, released", name=fire.name), fire.hrr_kw, None),
                (_("{name}, requested", name=fire.name), fire.requested_kw, "dot"),
            )
        ]
        starts = [fire.oxygen_limited_from_s for fire in fires if fire.oxygen_limited_from_s is not None]
        marks = [Mark("x", min(starts) / 60, _("oxygen limits the fire"))] if starts else []
        note = _("Where the released heat stays below the requested, oxygen limits the fire.")
        yield Chart(_("Requested and released heat"), x, Axis(_("Heat release rate (MW)")), series, marks, note)


def _last_change(vent: Vent, fraction: float) -> str:
    values = {"name": vent.name, "share": number(round(100 * fraction, 1))}
    if isinstance(vent, Fan):
        return _("“{name}” runs at {share} % of its flow", **values) if fraction else _("“{name}” stops", **values)
    if 0 < fraction < 1:
        return _("“{name}” is {share} % open", **values)
    return _("“{name}” is fully open", **values) if fraction else _("“{name}” is shut", **values)


def _event_table(scenario: ZoneInput, result: ZoneResult) -> Iterator[Block]:
    events = [(time, _("“{name}” responds", name=name)) for name, time in result.activation_s.items()]
    for room in result.rooms:
        events.append((room.flashover_s, _("Condition for flashover in “{name}”", name=room.name)))
        events.append(
            (
                room.one_zone_s,
                _(
                    "One temperature for all of “{name}” from here on (OZone's condition C{number})",
                    name=room.name,
                    number=room.one_zone_criterion,
                ),
            )
        )
    for vent, time, fraction in zip(scenario.vents, result.opened_s, result.final_fraction, strict=True):
        if vent.control != "time":
            events.append((time, _last_change(vent, fraction)))
    happened = sorted({(event_time_s(time, result.rooms), text) for time, text in events if time is not None})
    if happened:
        rows = [[text, number(time, 0), minutes(time)] for time, text in happened]
        yield Table(_("Events"), [_("Event"), _("Time (s)"), _("Time (min)")], rows)


def _gas_table(result: ZoneResult) -> Table:
    rows = [
        [
            name,
            number(layer.lowest_oxygen_pct, 1),
            number(layer.highest_co_ppm, 0),
            f"≥ {number(CLEAR_VIEW_M)}"
            if layer.lowest_visibility_m > CLEAR_VIEW_M - 1e-6
            else number(layer.lowest_visibility_m, 1),
        ]
        for room in result.rooms
        for name, layer in room.layers()
    ]
    head = [_("Room"), _("Lowest oxygen (vol %)"), _("Highest CO (ppm)"), _("Lowest visibility (m)")]
    note = _(
        "CO and visibility follow from the yields that were entered. A fire that lacks oxygen really makes much more "
        "CO."
    )
    return Table(_("Oxygen, CO and visibility by layer"), head, rows, note=note)


def _gas_charts(result: ZoneResult) -> Iterator[Chart]:
    yield from _by_layer(result, "oxygen_pct", _("Oxygen by room"), Axis(_("Oxygen (vol %)"), (0, 22)))
    yield from _by_layer(result, "co_ppm", _("Carbon monoxide by room"), Axis("CO (ppm)"))
    note = _("For a sign that reflects light: 3 divided by the extinction coefficient, shown up to 30 m.")
    yield from _by_layer(result, "visibility_m", _("Visibility by room"), Axis(_("Visibility (m)"), (0, 32)), note)
