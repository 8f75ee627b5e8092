"""A zone scenario's result in words: verdicts, warnings and recommendations."""

import math
from collections.abc import Iterator, Sequence

from ..i18n import N_, _, number
from ..method import CalculationError
from ..presentation import Verdict
from .kernel.stepper import EVENT_PRECISION_S
from .result import FireResult, RoomResult, ZoneResult
from .scenario import ZoneInput
from .simulation import Outcome, Simulation

HOTTEST_CREDIBLE_C = 1300
HIGHEST_CREDIBLE_PA = 1000
JET_REACH = 16 * math.pi  # floor area over height squared, at which the ceiling jet's correlation ends
LARGEST_IMBALANCE_PCT = 1.0
MAX_ROOM_VERDICTS = 6
_EVENT_LAG_S = EVENT_PRECISION_S + 0.05  # the solver notes an event this late at most, once it is rounded

_CRITERIA = {
    1: N_("the smoke reaches the flashover temperature"),
    2: N_("the smoke layer reaches the fuel and ignites it"),
    3: N_("the smoke layer has come down to {height} m above the floor or lower"),
    4: N_("the fire covers at least {share} % of the floor"),
}


def minutes(time_s: float) -> str:
    return number(time_s / 60, 1)


def event_time_s(time_s: float, rooms: Sequence[RoomResult]) -> float:
    """An event at a criterion, such as flashover at 500 °C, takes that criterion's time, so that both round alike."""
    reached = (time for room in rooms for time in room.reaches_s.values() if time is not None)
    return next((time for time in reached if abs(time - time_s) <= _EVENT_LAG_S), time_s)


def require_finished(run: Simulation) -> Simulation:
    if run.outcome == Outcome.OUT_OF_STEPS:
        text = _(
            "The zone model used up its {steps} steps after {time} min.", steps=run.steps, time=minutes(run.time_s[-1])
        )
    elif run.outcome == Outcome.NO_SOLUTION:
        text = _("The zone model found no solution after {time} min.", time=minutes(run.time_s[-1]))
    else:
        return run
    raise CalculationError(f"{text} {_('There is no result. Look for sealed rooms and for fires that lack oxygen.')}")


def verdicts(scenario: ZoneInput, result: ZoneResult) -> Iterator[Verdict]:
    hottest = sorted(result.rooms, key=lambda room: -room.upper.peak_c)[:MAX_ROOM_VERDICTS]
    for room in result.rooms:
        if room in hottest:
            yield _room_verdict(room, scenario)
    for fire in result.fires:
        yield _fire_verdict(fire, scenario)
    responded = {name: time for name, time in result.activation_s.items() if time is not None}
    if responded:
        first = min(responded, key=responded.__getitem__)
        text = _(
            "“{name}” is the first to respond, after {time} s. Of the {total} sprinklers and detectors, {count} "
            "respond.",
            name=first,
            time=number(responded[first], 0),
            total=len(result.activation_s),
            count=len(responded),
        )
        if len(result.activation_s) == 1:
            text = _("“{name}” responds after {time} s.", name=first, time=number(responded[first], 0))
        yield Verdict(_("Sprinklers and detectors"), text, figure=f"{number(responded[first], 0)} s")
    elif result.activation_s:
        yield Verdict(_("Sprinklers and detectors"), _("None responds within the simulated time."), "attention")


def _room_verdict(room: RoomResult, scenario: ZoneInput) -> Verdict:
    values = {"peak": number(room.upper.peak_c, 0), "time": minutes(room.peak_s)}
    if room.upper.peak_c - scenario.interior_c < 1:
        parts = [_("The gas does not warm up.")]
    elif room.peak_s > scenario.duration_s - 1e-3:
        parts = [
            _("The gas reaches {peak} °C and is still warming when the simulation ends, after {time} min.", **values)
        ]
    else:
        parts = [_("The gas reaches {peak} °C at most, after {time} min.", **values)]
    if room.one_zone_s is not None:
        time, why = minutes(event_time_s(room.one_zone_s, [room])), _why_one_zone(room, scenario)
        parts.append(
            _(
                "From {time} min the calculation takes one temperature for the whole room, because {why}.",
                time=time,
                why=why,
            )
        )
    elif room.lowest_layer_m is not None and room.upper.peak_c - scenario.interior_c >= 1:
        parts.append(
            _("The smoke layer comes down to {height} m above the floor.", height=number(room.lowest_layer_m, 1))
        )
    if room.flashover_s is not None:
        time = minutes(event_time_s(room.flashover_s, [room]))
        parts.append(_("The condition for flashover is met after {time} min.", time=time))
    return Verdict(
        room.name, " ".join(parts), "info" if room.flashover_s is None else "attention", values["peak"] + " °C"
    )


def _why_one_zone(room: RoomResult, scenario: ZoneInput) -> str:
    height_m = next(given.height_m for given in scenario.rooms if given.name == room.name)
    return _(
        _CRITERIA[room.one_zone_criterion or 0],
        height=number(scenario.lowest_layer_fraction * height_m, 2),
        share=number(100 * scenario.fire_area_fraction),
    )


def _fire_verdict(fire: FireResult, scenario: ZoneInput) -> Verdict:
    title, figure = _("Fire “{name}”", name=fire.name), f"{number(fire.peak_kw / 1000, 2)} MW"
    if fire.oxygen_limited_from_s is None:
        text = _("The fire has enough oxygen throughout and releases {energy} MJ.", energy=number(fire.released_mj, 0))
        return Verdict(title, text, figure=figure)
    text = _(
        "Oxygen limits the fire from {start} min, for {length} min in all.",
        start=minutes(fire.oxygen_limited_from_s),
        length=minutes(fire.oxygen_limited_s),
    )
    energies = {"released": number(fire.released_mj, 0), "requested": number(fire.requested_mj, 0)}
    fate = {
        "transported": _(
            "It releases {released} of the {requested} MJ asked for; the rest stays in the smoke as unburnt fuel.",
            **energies,
        ),
        "external_flaming": _(
            "It releases {released} of the {requested} MJ asked for; the rest burns outside.", **energies
        ),
        "extended_duration": _(
            "It releases {released} MJ; fuel that lacks oxygen is kept, so the fire lasts longer.", **energies
        ),
    }
    return Verdict(title, f"{text} {fate[scenario.excess_fuel]}", "attention", figure)


def warnings(scenario: ZoneInput, result: ZoneResult) -> Iterator[str]:
    """Where this run leaves the ground on which the model has been checked."""
    burning = {fire.room for fire in scenario.fires}
    for room, found in zip(scenario.rooms, result.rooms, strict=True):
        if abs(found.largest_pressure_pa) > HIGHEST_CREDIBLE_PA:
            yield _(
                "The pressure in “{name}” reaches {pressure} Pa. Real windows and walls give way before that: add "
                "leakage or an opening.",
                name=room.name,
                pressure=number(found.largest_pressure_pa, 0),
            )
        if found.upper.peak_c > HOTTEST_CREDIBLE_C:
            yield _(
                "The gas in “{name}” gets hotter than {limit} °C, which real compartment fires seldom do.",
                name=room.name,
                limit=HOTTEST_CREDIBLE_C,
            )
        if room.name in burning and room.width_m * room.depth_m > JET_REACH * room.height_m**2:
            yield _(
                "“{name}” is so wide for its height that one smoke temperature does not describe it. Near the fire it "
                "is hotter than calculated.",
                name=room.name,
            )
        if found.flashover_s is not None and room.kind != "one_zone" and not scenario.switch_to_one_zone:
            yield _(
                "“{name}” keeps two zones after flashover, although the gas is then well mixed. Consider the switch "
                "to one zone.",
                name=room.name,
            )
    yield from _fire_warnings(scenario, result)
    vents = zip(scenario.vents, result.final_fraction, strict=True)
    intact = [vent.name for vent, opened in vents if vent.control == "temperature" and opened < vent.steps[-1].fraction]
    if intact and any(fire.oxygen_limited_from_s is not None for fire in result.fires):
        yield _(
            "The fire lacks oxygen because the glass of {names} does not break, or only partly. A real pane may well "
            "break sooner, which gives a far hotter fire: calculate with these openings open too.",
            names=", ".join(f"“{name}”" for name in intact),
        )
    if scenario.as_cfast:
        yield _(
            "This run copies CFAST's departures from its own equations, and has burnt with {mass} kg of oxygen that "
            "was never there. Use it only for comparison.",
            mass=number(result.oxygen_made_kg, 0),
        )
    elif _starved_below_smoke(scenario, result):
        yield _(
            "The smoke reaches the floor and the fire runs out of oxygen. CFAST 8 then keeps it burning on oxygen "
            "that the room does not have, so its temperatures can be much higher than these."
        )
    if (error := max(abs(result.mass_error_pct), abs(result.energy_error_pct))) > LARGEST_IMBALANCE_PCT:
        yield _("The balance of mass or energy is {error} % off, so this run is inexact.", error=number(error, 1))
    if result.averaged_s > 10:
        yield _(
            "The fire pulses at its oxygen limit. For {length} min the curves show the mean of those pulses.",
            length=minutes(result.averaged_s),
        )


def _fire_warnings(scenario: ZoneInput, result: ZoneResult) -> Iterator[str]:
    mixed = {room.name for room in scenario.rooms if room.kind == "one_zone"}
    for fire, found in zip(scenario.fires, result.fires, strict=True):
        if fire.room in mixed and scenario.oxygen_limit > 0 and found.oxygen_limited_from_s is not None:
            yield _(
                "In one well-mixed zone the lower oxygen limit stifles “{name}” long before the air is used up, which "
                "can make the room hundreds of degrees too cool. For a fully developed fire, set that limit to 0.",
                name=fire.name,
            )
        heads = (d for d in scenario.detectors if d.room == fire.room and d.kind == "sprinkler" and d.effect != "none")
        if any((time := result.activation_s[head.name]) is not None and time <= fire.ignition_s for head in heads):
            yield _(
                "A sprinkler opens before “{name}” ignites. Here that sprinkler does not act on this fire; in CFAST "
                "it would keep it out.",
                name=fire.name,
            )


def _starved_below_smoke(scenario: ZoneInput, result: ZoneResult) -> bool:
    filled = {room.name for room in result.rooms if room.lowest_layer_m is not None and 0 < room.lowest_layer_m < 0.1}
    fires = zip(scenario.fires, result.fires, strict=True)
    return any(fire.room in filled and found.oxygen_limited_from_s is not None for fire, found in fires)


def recommendations(scenario: ZoneInput, result: ZoneResult) -> Iterator[str]:
    if any(fire.oxygen_limited_from_s is not None for fire in result.fires):
        yield _(
            "Oxygen limits the fire, so a window that breaks or a door that is opened makes it fiercer at once. "
            "Calculate that case too."
        )
    if any(
        room.peak_s > scenario.duration_s - 1e-3 and room.upper.peak_c > scenario.interior_c + 20
        for room in result.rooms
    ):
        yield _("The temperature is still rising at the end. Simulate for longer if the highest temperature matters.")
