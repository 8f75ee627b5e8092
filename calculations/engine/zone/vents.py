"""The openings and fans of a zone scenario, and what opens and closes them."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, Literal

from ..fields import Model, Problem, Status, field
from ..i18n import N_, _, quantity

OUTSIDE = "outside"
Face = Literal["front", "right", "rear", "left"]


class TimeFraction(Model):
    time_s: float = field(label=N_("Time"), unit="s", ge=0, le=1e7)
    fraction: float = field(label=N_("Fraction open"), ge=0, le=1)


class TemperatureFraction(Model):
    temperature_c: float = field(label=N_("Temperature"), unit="°C", ge=-50, le=2000)
    fraction: float = field(label=N_("Fraction open"), ge=0, le=1)


# OZone's stepwise glazing, from one secondary source.
GLASS_BREAKAGE = tuple(TemperatureFraction(temperature_c=t, fraction=f) for t, f in ((20, 0.1), (400, 0.5), (500, 1.0)))


class Vent(Model):
    """The fraction open scales a wall opening's width, a hatch's area and a fan's flow."""

    name: str = field(label=N_("Name"), min_length=1, max_length=80)
    control: Literal["open", "time", "temperature", "flashover", "detector"] = field(
        "open",
        label=N_("Opens"),
        choices={
            "open": N_("always open or on"),
            "time": N_("by a time schedule"),
            "temperature": N_("by temperature (glass breakage)"),
            "flashover": N_("at flashover"),
            "detector": N_("when a detector responds"),
        },
    )
    schedule: tuple[TimeFraction, ...] = field(
        (),
        label=N_("Time schedule"),
        help=N_("Linear between rows; the first and last row hold before and after."),
        max_length=200,
        when={"control": ("time",)},
    )
    steps: tuple[TemperatureFraction, ...] = field(
        GLASS_BREAKAGE,
        label=N_("Temperature steps"),
        help=N_(
            "Each row holds from the moment that the gas at the top of the opening, on its hotter side, reaches that "
            "temperature. Before the first, the opening is shut."
        ),
        source=N_("OZone's stepwise glazing"),
        status=Status.UNVERIFIED,
        max_length=10,
        when={"control": ("temperature",)},
    )
    detector: str = field("", label=N_("Detector"), refers_to="detectors", when={"control": ("detector",)})
    fraction_before: float = field(
        0.0, label=N_("Fraction open before"), ge=0, le=1, when={"control": ("flashover", "detector")}
    )
    fraction_after: float = field(
        1.0, label=N_("Fraction open after"), ge=0, le=1, when={"control": ("flashover", "detector")}
    )

    @property
    def ends(self) -> tuple[str, str]:
        raise NotImplementedError

    def problems(self) -> Iterator[Problem]:
        if self.ends[0] == self.ends[1]:
            yield Problem((), _("Both sides are the same room."))
        if self.control == "time":
            if not self.schedule:
                yield Problem(("schedule",), _("Needs at least {min_length} row(s).", min_length=1))
            for index, (before, row) in enumerate(pairwise(self.schedule), 1):
                if row.time_s < before.time_s:
                    yield Problem(("schedule", index, "time_s"), _("May not be less than in the row above."))
        elif self.control == "temperature":
            if not self.steps:
                yield Problem(("steps",), _("Needs at least {min_length} row(s).", min_length=1))
            for index, (lower, step) in enumerate(pairwise(self.steps), 1):
                if step.temperature_c <= lower.temperature_c:
                    yield Problem(("steps", index, "temperature_c"), _("Must be greater than in the row above."))


def _room_or_outside(label: str) -> Any:
    return field(OUTSIDE, label=label, refers_to="rooms", choices={OUTSIDE: N_("outside")})


class WallVent(Vent):
    """A door, window or gap. At flashover means: of `room`."""

    room: str = field(label=N_("Room"), refers_to="rooms")
    to_room: str = _room_or_outside(N_("Leads to"))
    width_m: float = field(label=N_("Width"), unit="m", gt=0, le=1000)
    height_m: float = field(label=N_("Height"), unit="m", gt=0, le=500)
    sill_m: float = field(0.0, label=N_("Sill height"), unit="m", ge=0, le=500)
    face: Face = field(
        "front",
        label=N_("Wall"),
        help=N_("Front and rear run along the room's width."),
        choices={"front": N_("front"), "right": N_("right"), "rear": N_("rear"), "left": N_("left")},
    )
    flow_coefficient: float = field(
        0.7, label=N_("Flow coefficient"), ge=0.05, le=1, source="NIST TN 1889v1", advanced=True
    )
    offset_m: float = field(
        0.0, label=N_("Distance along the wall"), unit="m", help=N_("For the drawing only."), ge=0, le=1000
    )

    @property
    def ends(self) -> tuple[str, str]:
        return self.room, self.to_room


class CeilingVent(Vent):
    """A hole in the ceiling of `lower_room`, which is the floor of `upper_room`."""

    lower_room: str = _room_or_outside(N_("Room below"))
    upper_room: str = _room_or_outside(N_("Room above"))
    area_m2: float = field(label=N_("Area"), unit="m²", gt=0, le=1e5)
    shape: Literal["square", "round"] = field(
        "square", label=N_("Shape"), choices={"square": N_("square"), "round": N_("round")}
    )

    @property
    def ends(self) -> tuple[str, str]:
        return self.lower_room, self.upper_room


_ORIENTATIONS = {"vertical": N_("in a wall"), "horizontal": N_("in the ceiling or floor")}
Orientation = Literal["vertical", "horizontal"]


class Fan(Vent):
    """A set volume flow, which falls to zero as the pressure against it rises from one cut-off to the other."""

    from_room: str = _room_or_outside(N_("Takes air from"))
    to_room: str = _room_or_outside(N_("Blows into"))
    flow_m3_s: float = field(label=N_("Flow"), unit="m³/s", ge=0, le=2000)
    from_height_m: float = field(2.0, label=N_("Height of the intake's centre"), unit="m", ge=0, le=500)
    to_height_m: float = field(2.0, label=N_("Height of the outlet's centre"), unit="m", ge=0, le=500)
    from_area_m2: float = field(0.25, label=N_("Area of the intake"), unit="m²", gt=0, le=1000, advanced=True)
    to_area_m2: float = field(0.25, label=N_("Area of the outlet"), unit="m²", gt=0, le=1000, advanced=True)
    from_orientation: Orientation = field("vertical", label=N_("Intake"), choices=_ORIENTATIONS, advanced=True)
    to_orientation: Orientation = field("vertical", label=N_("Outlet"), choices=_ORIENTATIONS, advanced=True)
    cutoff_start_pa: float = field(
        200.0, label=N_("Pressure at which the flow starts to fall"), unit="Pa", ge=0, le=1e6, advanced=True
    )
    cutoff_end_pa: float = field(
        300.0, label=N_("Pressure at which the flow stops"), unit="Pa", gt=0, le=1e6, advanced=True
    )

    @property
    def ends(self) -> tuple[str, str]:
        return self.from_room, self.to_room

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if self.cutoff_end_pa <= self.cutoff_start_pa:
            yield Problem(("cutoff_end_pa",), _("Must be greater than {gt}.", gt=quantity(self.cutoff_start_pa, "Pa")))
