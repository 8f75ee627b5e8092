"""The input of a parametric fire."""

from collections.abc import Iterator
from typing import Any, Literal

from ...building import Compartment
from ...fields import Problem, Status, field
from ...i18n import N_, _, number
from ..chain import ChainInput, compartment_field, needs_compartment, times_field, times_problems
from ..enclosure import Enclosure, enclosure_inertia, surfaces_of
from ..load import model as load
from ..load.input import FireLoadInput
from ..wording import figure
from .curve import LIMIT_MIN, ParametricCurve, burning_time_h

INERTIA_UNIT = "J/(m²·√s·K)"
LATEST_MIN = 1440
HIGHEST_M = 4
_ROOM, _FIRE = N_("Enclosure"), N_("Fire")


def _size(label: str, unit: str, **about: Any) -> Any:
    return field(None, label=label, unit=unit, when={"geometry": ("given",)}, group=_ROOM, **about)


class ParametricInput(ChainInput):
    compartment: Compartment | None = compartment_field()
    geometry: Literal["given", "compartment"] = field(
        "given",
        label=N_("Sizes, openings and linings"),
        group=_ROOM,
        choices={"given": N_("entered here"), "compartment": N_("those of the compartment")},
    )
    floor_area_m2: float | None = _size(N_("Floor area"), "m²", ge=0.25, le=1e6)
    enclosure_area_m2: float | None = _size(
        N_("Area of the enclosure"),
        "m²",
        gt=0,
        le=1e7,
        help=N_("Floor, ceiling and walls, with the openings."),
    )
    opening_area_m2: float | None = _size(N_("Area of the openings"), "m²", ge=0.01, le=1e6)
    opening_height_m: float | None = _size(
        N_("Height of the openings"), "m", ge=0.01, le=100, help=N_("The mean, weighted by area.")
    )
    height_m: float | None = _size(
        N_("Inner height"),
        "m",
        ge=0.5,
        le=100,
        help=N_("For the limits of validity and annex F of EN 1991-1-2. Empty: unknown."),
    )
    thermal_inertia: float | None = _size(
        N_("Thermal inertia b"), INERTIA_UNIT, ge=10, le=50_000, looks_up="thermal-properties"
    )
    fire_load: FireLoadInput | None = load.link_field(group=_FIRE)
    design_fire_load_mj_m2: float | None = load.typed_field(group=_FIRE)
    growth: Literal["slow", "medium", "fast"] = field(
        "medium",
        label=N_("Fire growth"),
        group=_FIRE,
        choices={
            "slow": N_("slow: transport building, museum"),
            "medium": N_("medium: dwelling, office, hotel, school"),
            "fast": N_("fast: shop, library, theatre"),
        },
        source=N_("Fysisch brandmodel, table B.1"),
        status=Status.PUBLISHED,
    )
    times_min: tuple[float, ...] = times_field((15.0, 30.0, 60.0, 90.0, 120.0), group=_FIRE, advanced=True)

    @property
    def box(self) -> Compartment | None:
        return self.compartment if self.geometry == "compartment" else None

    @property
    def load_mj_m2(self) -> float:
        """q_f,d."""
        return load.compute(self.fire_load).fully_factored_mj_m2 if self.fire_load else self.design_fire_load_mj_m2 or 0

    def enclosure(self) -> Enclosure:
        if self.box:
            return Enclosure.of(self.box)
        return Enclosure(
            self.floor_area_m2 or 0,
            self.enclosure_area_m2 or 0,
            self.opening_area_m2 or 0,
            self.opening_height_m or 0,
            self.height_m,
        )

    def curve(self) -> ParametricCurve:
        sizes, limit_h = self.enclosure(), LIMIT_MIN[self.growth] / 60
        load_mj_m2 = self.load_mj_m2 * sizes.floor_m2 / sizes.total_m2
        heating_h = max(burning_time_h(load_mj_m2, sizes.opening_factor), limit_h)
        inertia = enclosure_inertia(surfaces_of(self.box), heating_h) if self.box else self.thermal_inertia or 0
        return ParametricCurve(sizes.opening_factor, inertia, load_mj_m2, limit_h)

    def stand_in(self, name: str) -> float | None:
        return self.load_mj_m2 if name == "design_fire_load_mj_m2" else None

    def problems(self) -> Iterator[Problem]:
        found = [
            *self._geometry_problems(),
            *load.source_problems(self.fire_load, self.design_fire_load_mj_m2, self.box),
            *times_problems(self.times_min, LATEST_MIN),
        ]
        yield from found
        if not found and not self.curve().heats:
            text = _(
                "With such large openings, so light an enclosure and so little fuel, the factor k is not positive "
                "and the method gives no curve. Use the zone model or a localised fire."
            )
            yield Problem(self._place("opening_area_m2"), text)

    def _place(self, name: str) -> tuple[str]:
        return (name if self.applies(name) else "geometry",)

    def _geometry_problems(self) -> Iterator[Problem]:
        if self.geometry == "compartment":
            if self.compartment is None:
                yield needs_compartment("geometry")
            elif not self.compartment.openings:
                yield Problem(("geometry",), _("The compartment has no façade openings. Add them there first."))
            return
        sizes = self.enclosure()
        walls_m2 = sizes.total_m2 - 2 * sizes.floor_m2
        if empty := list(
            self.required(
                "floor_area_m2", "enclosure_area_m2", "opening_area_m2", "opening_height_m", "thermal_inertia"
            )
        ):
            yield from empty
        elif walls_m2 <= 0:
            text = _("Must be more than floor and ceiling together ({size} m²).", size=number(2 * sizes.floor_m2))
            yield Problem(("enclosure_area_m2",), text)
        elif sizes.opening_m2 > walls_m2:
            yield Problem(
                ("opening_area_m2",),
                _("Together the openings are larger than the walls ({size} m²).", size=number(walls_m2, 1)),
            )
        elif sizes.height_m and sizes.opening_height_m > sizes.height_m:
            yield Problem(
                ("opening_height_m",),
                _("The top of the opening lies above the ceiling ({size} m).", size=number(sizes.height_m)),
            )

    def ranges(self) -> list[tuple[str, str, float | None, float, float]]:
        """Each limit of validity: field, translated quantity, value, lowest and highest."""
        sizes, curve = self.enclosure(), self.curve()
        # Without a height, an opening that is too tall still shows that the room is.
        height_m = sizes.height_m or (sizes.opening_height_m if sizes.opening_height_m > HIGHEST_M else None)
        return [
            ("floor_area_m2", f"{_('Floor area')} (m²)", sizes.floor_m2, 0, 500),
            ("height_m", f"{_('Inner height')} (m)", height_m, 0, HIGHEST_M),
            ("opening_area_m2", _("Opening factor O") + " (√m)", curve.opening_factor, 0.02, 0.2),
            ("thermal_inertia", f"{_('Thermal inertia b')} ({INERTIA_UNIT})", curve.thermal_inertia, 100, 2200),
            (
                "fire_load" if self.fire_load else "design_fire_load_mj_m2",
                _("Fire load on the enclosure") + " q_t,d (MJ/m²)",
                curve.load_mj_m2,
                50,
                1000,
            ),
        ]

    def limits(self) -> Iterator[Problem]:
        for name, quantity, value, low, high in self.ranges():
            if value is not None and not is_within(value, low, high):
                text = _(
                    "The parametric fire is outside its range of validity. {quantity} is {value}; the method "
                    "holds from {low} to {high}.",
                    quantity=quantity,
                    value=figure(value),
                    low=number(low),
                    high=number(high),
                )
                yield Problem(self._place(name), text)
        yield from load.area_limits(self.fire_load, self.enclosure().floor_m2)
        heating_h = self.curve().peak_h
        for surface in surfaces_of(self.box) if self.box else ():
            if sum(slab.thickness_m / slab.heated_depth_m(heating_h) for slab in surface.slabs) < 1:
                text = _(
                    "{surface}: the heat passes right through this lining, which the parametric fire takes to be "
                    "thick. The zone model does suit such a lining.",
                    surface=_(surface.label),
                )
                yield Problem(("geometry",), text)

    def cautions(self) -> Iterator[Problem]:
        yield from super().cautions()
        if text := self.boundary_warning():
            yield Problem(self._place("opening_area_m2"), text)
        if self.compartment and not self.box:
            yield Problem(("geometry",), _("The sizes entered here are used, not those of the compartment."))

    def boundary_warning(self) -> str:
        """Within 10 % of the change of regime, where the curve jumps."""
        curve = self.curve()
        if abs(curve.burning_h / curve.limit_h - 1) > 0.1:
            return ""
        return _(
            "The parametric fire is close to the boundary between fuel and ventilation control, where the curve jumps. "
            "With a slightly different opening or fire load the peak is about {other} °C instead of {peak} °C. Both "
            "can occur.",
            other=number(round(curve.other_regime_peak_c, -1)),
            peak=number(curve.peak_c, 0),
        )


def is_within(value: float, low: float, high: float) -> bool:
    return low * (1 - 1e-9) <= value <= high * (1 + 1e-9)
