"""The input of a design fire."""

import math
from collections.abc import Iterator
from typing import Any, Literal

import numpy as np

from ...building import Compartment
from ...fields import Model, Problem, Status, field
from ...i18n import N_, _, number
from ...zone.fires import MAX_DURATION_S, MAX_HRR_KW
from ..chain import ChainInput, compartment_field, rising_times
from ..enclosure import Enclosure
from ..load import model as load
from ..load.input import FireLoadInput
from ..nominal import Array
from .curve import VENTILATION_LIMIT_KW_M2_5, DesignCurve

_FIRE, _ZONE = N_("Fire"), N_("Zone model")
_GROWING = {"curve": ("t_squared",)}


def _zone(default: Any, label: str, **about: Any) -> Any:
    return field(default, label=label, group=_ZONE, advanced=True, **about)


class Measurement(Model):
    time_s: float = field(label=N_("Time"), unit="s", ge=0, le=MAX_DURATION_S / 2, aliases=("t", "tijd", "time"))
    hrr_kw: float = field(
        label=N_("Heat release rate"), unit="kW", ge=0, le=MAX_HRR_KW, aliases=("HRR", "RHR", "Q", "vermogen")
    )


class DesignFireInput(ChainInput):
    compartment: Compartment | None = compartment_field()
    curve: Literal["t_squared", "measured"] = field(
        "t_squared",
        label=N_("Heat release"),
        group=_FIRE,
        choices={"t_squared": N_("growth, plateau and decay"), "measured": N_("a measured curve")},
    )
    fire_load: FireLoadInput | None = load.link_field(when=_GROWING, group=_FIRE)
    design_fire_load_mj_m2: float | None = load.typed_field(when=_GROWING, group=_FIRE)
    growth_time_s: float = field(
        300.0,
        label=N_("Time to 1 MW"),
        unit="s",
        ge=10,
        le=3000,
        usual=(75, 600),
        looks_up="growth-rates",
        when=_GROWING,
        group=_FIRE,
        source=N_("Fysisch brandmodel, table B.1: dwellings and offices"),
    )
    hrr_density_kw_m2: float = field(
        250.0,
        label=N_("Heat release density"),
        unit="kW/m²",
        ge=10,
        le=10_000,
        usual=(100, 2500),
        looks_up="hrr-densities",
        group=_FIRE,
        source=N_("Fysisch brandmodel, table C.1: dwellings and offices"),
    )
    max_area_m2: float | None = field(
        None,
        label=N_("Largest fire area"),
        unit="m²",
        help=N_("Empty: the whole floor."),
        ge=0.1,
        le=1e6,
        when=_GROWING,
        group=_FIRE,
    )
    decay_from: float = field(
        0.7,
        label=N_("Share of the fuel burnt when decay starts"),
        ge=0.05,
        le=0.99,
        when=_GROWING,
        group=_FIRE,
        advanced=True,
        source=N_("DIFISEK part 1, section 4.3.2"),
    )
    measured: tuple[Measurement, ...] = field(
        (),
        label=N_("Measured heat release"),
        max_length=1999,
        importable=True,
        when={"curve": ("measured",)},
        group=_FIRE,
        help=N_("Linear between rows. The fire is out after the last row."),
    )

    glazing: Literal["breaks", "open"] = _zone(
        "open",
        N_("Glazing"),
        help=N_("OZone's steps for breaking glass are unverified, and can smother the fire for hours."),
        status=Status.ASSUMED,
        choices={"breaks": N_("breaks in steps as the gas heats up"), "open": N_("is out from the start")},
    )
    excess_fuel: Literal["extended_duration", "external_flaming"] = _zone(
        "extended_duration",
        N_("Fuel that lacks oxygen"),
        status=Status.ASSUMED,
        choices={
            "extended_duration": N_("burns inside, later (OZone: extended duration)"),
            "external_flaming": N_("burns outside the building (OZone: external flaming)"),
        },
    )
    lowest_layer_fraction: float = _zone(
        0.2, N_("C3: layer height, as a share of the room's"), source=N_("OZone; DIFISEK has 0.1"), ge=0, le=0.9
    )
    fire_area_fraction: float = _zone(
        0.25, N_("C4: fire area, as a share of the floor"), source=N_("OZone; DIFISEK has 0.5"), gt=0, le=1
    )

    @property
    def linked_load(self) -> FireLoadInput | None:
        return self.fire_load if self.curve == "t_squared" else None

    @property
    def area_m2(self) -> float:
        floor_m2 = self.compartment.area_m2 if self.compartment else self.fire_load.area_m2 if self.fire_load else 0.0
        return self.max_area_m2 or floor_m2

    @property
    def load_mj_m2(self) -> float:
        return (load.compute(self.fire_load).design_mj_m2 if self.fire_load else self.design_fire_load_mj_m2) or 0.0

    @property
    def heat_release_factor(self) -> float:
        return (load.compute(self.linked_load).heat_release_factor or 0.0) if self.linked_load else 1.0

    @property
    def fuel_limit_kw(self) -> float:
        return self.hrr_density_kw_m2 * self.area_m2

    @property
    def ventilation_limit_kw(self) -> float:
        """Infinite where the openings are not known."""
        if not (self.compartment and self.compartment.openings):
            return math.inf
        return VENTILATION_LIMIT_KW_M2_5 * Enclosure.of(self.compartment).ventilation_m2_5

    def design_curve(self, *, ventilated: bool = True) -> DesignCurve:
        """The risk factor scales the whole curve, whatever limits it. Fysisch brandmodel, eq. 7.1."""
        factor = self.heat_release_factor
        plateau_kw = min(self.fuel_limit_kw, self.ventilation_limit_kw if ventilated else math.inf)
        return DesignCurve(
            factor * 1000 / self.growth_time_s**2,
            factor * plateau_kw,
            1000 * self.load_mj_m2 * self.area_m2,
            self.decay_from,
        )

    def points(self) -> tuple[Array, Array]:
        """Seconds and kW, from 0 s until the fire is out."""
        if self.curve == "t_squared":
            return self.design_curve().points()
        rows = [(row.time_s, row.hrr_kw) for row in self.measured]
        rows = [(0.0, 0.0)] * (rows[0][0] > 0) + rows + [(rows[-1][0] + 1, 0.0)] * (rows[-1][1] > 0)
        return np.array([row[0] for row in rows]), np.array([row[1] for row in rows])

    def fire_area_m2(self, hrr_kw: Array) -> Array:
        """The risk factor makes the fire fiercer, not larger."""
        return hrr_kw / (self.heat_release_factor * self.hrr_density_kw_m2)

    def stand_in(self, name: str) -> float | None:
        return {"design_fire_load_mj_m2": self.load_mj_m2, "max_area_m2": self.area_m2}.get(name) or None

    def problems(self) -> Iterator[Problem]:
        if self.curve == "measured":
            if len(self.measured) < 2 or not any(row.hrr_kw for row in self.measured):
                yield Problem(("measured",), _("Needs at least two rows, and some heat release."))
            yield from rising_times("measured", "time_s", self.measured)
            return
        yield from load.source_problems(self.fire_load, self.design_fire_load_mj_m2, self.compartment)
        if not self.area_m2:
            yield from self.required("max_area_m2")
        elif self.compartment and self.area_m2 > self.compartment.area_m2 + 1e-6:
            yield Problem(
                ("max_area_m2",),
                _("Does not fit in the room: at most {size} {unit}.", size=number(self.compartment.area_m2), unit="m²"),
            )

    def limits(self) -> Iterator[Problem]:
        if self.curve == "t_squared":
            yield from load.area_limits(self.fire_load, self.area_m2)
            return
        peak_kw = max(row.hrr_kw for row in self.measured)
        if self.measured[-1].hrr_kw > 0.1 * peak_kw:
            yield Problem(
                ("measured",),
                _("The measurement ends while the fire still burns. What it would release after that is not counted."),
            )
        if peak_kw > self.ventilation_limit_kw:
            text = _(
                "The measured fire needs more air than this compartment's openings supply ({limit} MW).",
                limit=number(self.ventilation_limit_kw / 1000, 1),
            )
            yield Problem(("measured",), text)


def link_field(**about: Any) -> Any:
    return field(None, label=N_("Design fire"), links_to="design-fire", **about)


def zone_problems(name: str, fire: DesignFireInput | None) -> Iterator[Problem]:
    """For a linked design fire that is to run in the zone model."""
    if fire and not (fire.compartment and fire.compartment.openings):
        text = _("The zone model needs a design fire on a compartment with façade openings.")
        yield Problem((name,), text)
