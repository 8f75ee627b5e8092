"""The input of a localised fire."""

import math
from collections.abc import Iterator
from typing import Any, Literal

import numpy as np

from ...building import Compartment
from ...fields import Problem, Status, field
from ...i18n import N_, _, number, quantity
from ..chain import ChainInput, compartment_field, needs_compartment, other_compartment
from ..design.input import DesignFireInput, link_field
from ..nominal import Array
from .flame import Flame

MAX_DIAMETER_M, MAX_HRR_W = 10, 50e6
_FIRE, _PLACE, _LAYER = N_("Fire"), N_("Place of the member"), N_("Hot layer")


def _steady(default: float | None, label: str, unit: str, **about: Any) -> Any:
    return field(default, label=label, unit=unit, when={"fire": ("steady",)}, group=_FIRE, **about)


class LocalisedInput(ChainInput):
    compartment: Compartment | None = compartment_field()
    fire: Literal["steady", "design_fire"] = field(
        "steady",
        label=N_("Course of the fire"),
        group=_FIRE,
        choices={"steady": N_("constant"), "design_fire": N_("that of a design fire")},
    )
    hrr_kw: float | None = _steady(None, N_("Heat release rate"), "kW", ge=1, le=1e7)
    diameter_m: float | None = _steady(None, N_("Diameter of the fire"), "m", ge=0.05, le=200)
    duration_min: float = _steady(
        30.0, N_("Duration"), "min", ge=1, le=600, status=Status.ASSUMED, help=N_("For the hot layer and for steel.")
    )
    design_fire: DesignFireInput | None = link_field(when={"fire": ("design_fire",)}, group=_FIRE)
    source_height_m: float = field(0.0, label=N_("Height of the base"), unit="m", ge=0, le=100, group=_FIRE)
    ceiling_height_m: float | None = field(
        None,
        label=N_("Height of the ceiling"),
        unit="m",
        ge=0.5,
        le=200,
        group=_PLACE,
        help=N_("Above the floor. Empty: that of the compartment."),
    )
    radius_m: float = field(
        0.0,
        label=N_("Distance from the fire's axis"),
        unit="m",
        ge=0,
        le=500,
        group=_PLACE,
        help=N_("Along the ceiling."),
    )
    height_m: float | None = field(
        None,
        label=N_("Height of a point in the plume"),
        unit="m",
        ge=0,
        le=200,
        group=_PLACE,
        help=N_("Above the floor, on the axis. Empty: at the ceiling."),
    )
    hot_layer: Literal["none", "given", "zone"] = field(
        "none",
        label=N_("Temperature of the hot layer"),
        group=_LAYER,
        choices={
            "none": N_("no hot layer"),
            "given": N_("entered here"),
            "zone": N_("from the zone model, in the compartment"),
        },
    )
    hot_layer_c: float | None = field(
        None, label=N_("Temperature"), unit="°C", ge=20, le=1400, when={"hot_layer": ("given",)}, group=_LAYER
    )

    @property
    def linked_fire(self) -> DesignFireInput | None:
        return self.design_fire if self.fire == "design_fire" else None

    @property
    def ceiling_m(self) -> float:
        return self.ceiling_height_m or (self.compartment.height_m if self.compartment else 0.0)

    def history(self) -> tuple[Array, Array, Array]:
        """Seconds, kW and m² of fire, until it is out."""
        if self.linked_fire:
            time_s, hrr_kw = self.linked_fire.points()
            return time_s, hrr_kw, self.linked_fire.fire_area_m2(hrr_kw)
        burning = np.array([1.0, 1.0, 0.0])
        time_s = np.array([0, 60 * self.duration_min, 60 * self.duration_min + 1])
        return time_s, (self.hrr_kw or 0) * burning, math.pi / 4 * (self.diameter_m or 0) ** 2 * burning

    def flame(self, hrr_kw: float, area_m2: float) -> Flame:
        return Flame(1000 * hrr_kw, math.sqrt(4 * area_m2 / math.pi), self.ceiling_m - self.source_height_m)

    def largest_flame(self) -> Flame:
        _time_s, hrr_kw, area_m2 = self.history()
        return self.flame(float(hrr_kw.max()), float(area_m2.max()))

    def stand_in(self, name: str) -> float | None:
        return self.ceiling_m if name == "ceiling_height_m" else None

    def problems(self) -> Iterator[Problem]:
        found = list(self.required("hrr_kw", "diameter_m", "design_fire", "hot_layer_c"))
        if self.linked_fire:
            found += other_compartment("design_fire", self.compartment, self.linked_fire.compartment)
        if self.hot_layer == "zone" and not self.compartment:
            found.append(needs_compartment("hot_layer"))
        elif self.hot_layer == "zone" and self.compartment and not self.compartment.openings:
            found.append(Problem(("hot_layer",), _("The compartment has no façade openings. Add them there first.")))
        found += self._height_problems()
        yield from found
        if not found and self.largest_flame().is_jet:
            text = _("So much heat from so small a fire is a jet flame, for which Hasemi's method gives no result.")
            yield Problem(self._place("diameter_m"), text)

    def _place(self, name: str) -> tuple[str]:
        return (name if self.applies(name) else "design_fire",)

    def _height_problems(self) -> Iterator[Problem]:
        if not self.ceiling_m:
            yield from self.required("ceiling_height_m")
        elif self.compartment and self.ceiling_m > self.compartment.height_m:
            text = _("Must be at most {le}.", le=quantity(self.compartment.height_m, "m"))
            yield Problem(("ceiling_height_m",), text)
        elif self.source_height_m > self.ceiling_m - 0.1:
            yield Problem(("source_height_m",), _("The fire must lie at least 0.1 m below the ceiling."))
        elif self.height_m is not None and not self.source_height_m <= self.height_m <= self.ceiling_m:
            yield Problem(("height_m",), _("The point must lie between the base of the fire and the ceiling."))

    def limits(self) -> Iterator[Problem]:
        flame = self.largest_flame()
        if flame.diameter_m > MAX_DIAMETER_M + 1e-9:
            yield Problem(
                self._place("diameter_m"),
                _(
                    "The localised fire is outside its range of validity: its diameter is {size} m, and the method "
                    "holds up to 10 m.",
                    size=number(flame.diameter_m, 1),
                ),
            )
        if flame.hrr_w > MAX_HRR_W:
            yield Problem(
                self._place("hrr_kw"),
                _(
                    "The localised fire is outside its range of validity: it releases {hrr} MW, and the method "
                    "holds up to 50 MW.",
                    hrr=number(flame.hrr_w / 1e6, 1),
                ),
            )
        if flame.length_m <= 0:
            yield Problem(
                self._place("diameter_m"),
                _(
                    "The fire is too weak for its size to form one flame. The plume formula underestimates it; a "
                    "smaller, fiercer fire can be hotter."
                ),
            )
        if flame.reaches_ceiling and self.height_m is not None:
            yield Problem(
                ("height_m",),
                _("The flames reach the ceiling, and the plume formula holds only for flames that do not."),
            )
        if self.compartment and math.pi / 4 * flame.diameter_m**2 > 0.25 * self.compartment.area_m2:
            yield Problem(
                self._place("diameter_m"),
                _(
                    "The fire covers more than a quarter of the floor, which is no longer a localised fire (criterion "
                    "C4)."
                ),
            )
