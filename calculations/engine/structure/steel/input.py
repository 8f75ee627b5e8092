"""The input of a steel member in fire."""

from collections.abc import Iterator
from typing import Any, Literal

from ...fields import Model, Problem, Status, field
from ...fire.chain import ChainInput, times_field, times_problems
from ...fire.design.input import DesignFireInput, link_field, zone_problems
from ...fire.load.input import FireLoadInput
from ...fire.localised.flame import STEEL_EMISSIVITY
from ...fire.localised.input import LocalisedInput
from ...fire.nominal import CONVECTION_W_M2K, LABELS, NATURAL_CONVECTION_W_M2K, NATURAL_LABELS
from ...fire.parametric.input import ParametricInput
from ...i18n import N_, _, number
from .combination import Loads
from .heating import HEAVY_STORED_RATIO, HIGHEST_STORED_RATIO, Heating, stored_ratio
from .profiles import PROFILES, Profile
from .strength import LOWEST_UTILISATION, critical_temperature_c

LONGEST_MIN = 360
FIRES = LABELS | NATURAL_LABELS
_FIRE, _MEMBER, _LOAD = N_("Fire"), N_("Steel member"), N_("Critical temperature")
_BOARD = N_("a common value for gypsum board; use the product's own")
_EN_1993 = N_("EN 1993-1-2, section 2.2")


def _board(default: float, label: str, unit: str, **limits: Any) -> Any:
    return field(default, label=label, unit=unit, source=_BOARD, status=Status.UNVERIFIED, **limits)


class Protection(Model):
    thickness_m: float = field(
        label=N_("Thickness"),
        unit="m",
        help=N_("In metres: a board of 15 mm is 0.015."),
        ge=0.0001,
        le=0.3,
        usual=(0.005, 0.1),
    )
    shape: Literal["box", "contour"] = field(
        "box",
        label=N_("Shape"),
        help=N_("Counts only for a profile from the list."),
        choices={"box": N_("box of boards"), "contour": N_("following the contour")},
    )
    conductivity_w_mk: float = _board(0.2, N_("Conductivity"), "W/(m·K)", ge=0.001, le=5)
    density_kg_m3: float = _board(800.0, N_("Density"), "kg/m³", ge=0, le=3000)
    specific_heat_j_kgk: float = _board(1700.0, N_("Specific heat"), "J/(kg·K)", ge=0, le=10_000)

    @property
    def heat_capacity_j_m3k(self) -> float:
        return self.density_kg_m3 * self.specific_heat_j_kgk


class SteelInput(ChainInput):
    fire: Literal["iso834", "external", "hydrocarbon", "parametric", "zone", "localised"] = field(
        "iso834", label=N_("Fire"), choices=FIRES, group=_FIRE
    )
    required_min: float = field(
        60.0,
        label=N_("Required fire resistance"),
        unit="min",
        ge=1,
        le=LONGEST_MIN,
        when={"fire": tuple(LABELS)},
        group=_FIRE,
    )
    parametric: ParametricInput | None = field(
        None, label=N_("Parametric fire"), links_to="parametric-fire", when={"fire": ("parametric",)}, group=_FIRE
    )
    design_fire: DesignFireInput | None = link_field(when={"fire": ("zone",)}, group=_FIRE)
    localised: LocalisedInput | None = field(
        None, label=N_("Localised fire"), links_to="localised-fire", when={"fire": ("localised",)}, group=_FIRE
    )
    times_min: tuple[float, ...] = times_field((15.0, 30.0, 60.0, 90.0, 120.0), group=_FIRE, advanced=True)

    profile: str = field(
        "own",
        label=N_("Profile"),
        choices={"own": N_("own section factor")} | {name: name for name in PROFILES},
        group=_MEMBER,
    )
    section_factor_per_m: float | None = field(
        None,
        label=N_("Section factor"),
        unit="1/m",
        ge=1,
        le=3000,
        usual=(10, 500),
        when={"profile": ("own",)},
        group=_MEMBER,
        help=N_("Heated perimeter over area. For bare steel, with the shadow factor in it."),
    )
    exposure: Literal["four_sides", "three_sides"] = field(
        "four_sides",
        label=N_("Heated on"),
        when={"profile": tuple(PROFILES)},
        group=_MEMBER,
        choices={"four_sides": N_("four sides"), "three_sides": N_("three sides, under a floor")},
    )
    protection: Protection | None = field(None, label=N_("Fire protection"), group=_MEMBER)
    emissivity: float = field(
        0.7, label=N_("Emissivity of bare steel"), ge=0.1, le=1, source=_EN_1993, group=_MEMBER, advanced=True
    )

    critical_from: Literal["utilisation", "loads", "given"] = field(
        "utilisation",
        label=N_("Critical temperature from"),
        group=_LOAD,
        choices={
            "utilisation": N_("the degree of utilisation"),
            "loads": N_("the loads"),
            "given": N_("the structural engineer's value"),
        },
    )
    utilisation: float | None = field(
        None,
        label=N_("Degree of utilisation μ0"),
        gt=0,
        le=1,
        when={"critical_from": ("utilisation",)},
        group=_LOAD,
        help=N_("The load in fire over the resistance at 20 °C."),
    )
    loads: Loads | None = field(None, label=N_("Loads"), when={"critical_from": ("loads",)}, group=_LOAD)
    critical_c: float | None = field(
        None,
        label=N_("Critical temperature"),
        unit="°C",
        ge=100,
        le=1100,
        usual=(350, 800),
        when={"critical_from": ("given",)},
        group=_LOAD,
    )
    stability: Literal["restrained", "buckling"] = field(
        "restrained",
        label=N_("Stability"),
        status=Status.ASSUMED,
        when={"critical_from": ("utilisation", "loads")},
        group=_LOAD,
        choices={
            "restrained": N_("cannot buckle: a tie, or a restrained beam"),
            "buckling": N_("can buckle: a column, an unrestrained beam or class 4"),
        },
    )

    @property
    def is_nominal(self) -> bool:
        return self.fire in LABELS

    @property
    def convection_w_m2k(self) -> float:
        return CONVECTION_W_M2K.get(self.fire, NATURAL_CONVECTION_W_M2K)

    @property
    def section(self) -> Profile | None:
        return PROFILES.get(self.profile)

    @property
    def sides(self) -> int:
        return 3 if self.exposure == "three_sides" else 4

    @property
    def used_loads(self) -> Loads | None:
        return self.loads if self.critical_from == "loads" else None

    @property
    def used_localised(self) -> LocalisedInput | None:
        return self.localised if self.fire == "localised" else None

    @property
    def mu_0(self) -> float | None:
        if self.used_loads:
            return self.used_loads.utilisation
        return self.utilisation if self.critical_from == "utilisation" else None

    @property
    def can_buckle(self) -> bool:
        """And the critical temperature does not allow for it."""
        return self.applies("stability") and self.stability == "buckling"

    @property
    def limit_c(self) -> float:
        return critical_temperature_c(self.mu_0) if self.mu_0 else self.critical_c or 0.0

    @property
    def fire_load(self) -> FireLoadInput | None:
        """The fire load scenario behind a compartment fire."""
        if self.fire == "parametric" and self.parametric:
            return self.parametric.fire_load
        return self.design_fire.linked_load if self.fire == "zone" and self.design_fire else None

    def shadow_factor(self, fire: str) -> float:
        """Of a bare profile. EN 1993-1-2, eq. 4.26, whose 0.9 is for nominal fires only."""
        if self.section is None:
            return 1.0
        ratio = self.section.perimeter_mm(self.sides, True) / self.section.perimeter_mm(self.sides, False)
        return 0.9 * ratio if fire in LABELS else ratio

    def section_factor(self, protection: Protection | None) -> float:
        if self.section is None:
            return self.section_factor_per_m or 0.0
        return self.section.section_factor_per_m(self.sides, protection is not None and protection.shape == "box")

    def protected_by(self, protection: Protection) -> Heating:
        """Eq. 4.27 has no convection or emissivity: the protection's face is as hot as the gas."""
        board = (protection.thickness_m, protection.conductivity_w_mk, protection.heat_capacity_j_m3k)
        return Heating(self.section_factor(protection), 0.0, 0.0, *board)

    def cold_stored_ratio(self, protection: Protection) -> float:
        return stored_ratio(self.protected_by(protection), 20.0)

    def is_heavy(self, protection: Protection) -> bool:
        return self.cold_stored_ratio(protection) > HEAVY_STORED_RATIO

    def too_heavy(self, protection: Protection) -> bool:
        return self.cold_stored_ratio(protection) > HIGHEST_STORED_RATIO

    def problems(self) -> Iterator[Problem]:
        yield from self.required(
            "parametric", "design_fire", "localised", "section_factor_per_m", "utilisation", "loads", "critical_c"
        )
        yield from times_problems(self.times_min, 1440)
        if self.fire == "zone":
            yield from zone_problems("design_fire", self.design_fire)

    def limits(self) -> Iterator[Problem]:
        if self.can_buckle:
            text = _(
                "The formula for the critical temperature does not hold for a member that can buckle, and is unsafe "
                "there. Enter the structural engineer's critical temperature."
            )
            yield Problem(("stability",), text)
        if self.mu_0 and self.mu_0 < LOWEST_UTILISATION:
            text = _(
                "The formula for the critical temperature holds from a utilisation of {lowest}; that value is used.",
                lowest=number(LOWEST_UTILISATION),
            )
            yield Problem(("critical_from",), text)
        if self.protection and self.too_heavy(self.protection):
            text = _(
                "At 20 °C the protection stores over {ratio} times as much heat as the steel. Beyond that limit, which "
                "Fireweb assumes, eq. 4.27 of EN 1993-1-2 can give steel that is much too cool, or in a cooling fire "
                "much too hot. Use the product's test report.",
                ratio=number(HIGHEST_STORED_RATIO),
            )
            yield Problem(("protection", "thickness_m"), text)
        touching = self.used_localised and self.used_localised.largest_flame().reaches_ceiling
        if touching and self.protection is None and self.emissivity < STEEL_EMISSIVITY:
            text = _(
                "Hasemi's heat flux is converted to a gas temperature for an emissivity of 0.7. With a lower one "
                "the steel gets less than that flux."
            )
            yield Problem(("emissivity",), text)
        if self.protection is None and self.section_factor(None) < 10:
            yield Problem(
                ("section_factor_per_m",),
                _(
                    "Below a section factor of 10 per m the steel is not equally hot throughout, and the method does "
                    "not hold."
                ),
            )
