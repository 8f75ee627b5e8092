"""The input of a fire load and its risk factor."""

import math
from collections.abc import Iterator
from typing import Any, Literal

from ...building import Compartment
from ...fields import Model, Problem, field
from ...i18n import N_, _, number
from ..chain import ChainInput, compartment_field
from ..tables import read_toml
from . import risk

USES = {
    "residential": N_("residential (Fysisch brandmodel, table A.1)"),
    "healthcare": N_("health care (Fysisch brandmodel, table A.1)"),
    "office": N_("office (Fysisch brandmodel, table A.1)"),
    "lodging": N_("lodging (Fysisch brandmodel, table A.1; unverified)"),
    "education": N_("education (Fysisch brandmodel, table A.1)"),
    "difisek_dwelling": N_("dwelling (DIFISEK)"),
    "difisek_hospital": N_("hospital (DIFISEK)"),
    "difisek_hotel": N_("hotel room (DIFISEK)"),
    "difisek_library": N_("library (DIFISEK)"),
    "difisek_office": N_("office (DIFISEK, printed there as hotel; unverified)"),
    "difisek_school": N_("school (DIFISEK)"),
    "difisek_shopping": N_("shopping centre (DIFISEK)"),
    "difisek_theatre": N_("theatre, cinema (DIFISEK)"),
    "difisek_transport": N_("transport building (DIFISEK)"),
    "own": N_("own mean, or one from the library"),
}
ITEM_KINDS = {"variable": N_("variable"), "permanent": N_("permanent")}
APPLICATIONS = {
    "both": N_("heat release and fire load"),
    "fire_load": N_("fire load only"),
    "heat_release": N_("heat release only"),
}
PROVISIONS = {
    "access": N_("safe access routes"),
    "fire_fighting": N_("fire-fighting equipment"),
    "smoke_control": N_("smoke control"),
}
TABULATED_AREA_M2 = (25, 10_000)
_LOAD, _RISK = N_("Fire load"), N_("Risk factor")
_STATISTICAL = {"basis": ("statistical",)}
_CHAPTER_7 = N_("Fysisch brandmodel, chapter 7")
_DIFISEK_4 = N_("DIFISEK part 1, section 4.1.1")


def _density(label: str, **about: Any) -> Any:
    return field(None, label=label, unit="MJ/m²", ge=1, le=100_000, usual=(50, 6000), group=_LOAD, **about)


class Item(Model):
    name: str = field("", label=N_("Name"), max_length=120, aliases=("omschrijving", "materiaal", "artikel", "item"))
    kind: Literal["variable", "permanent"] = field("variable", label=N_("Kind"), choices=ITEM_KINDS, aliases=("type",))
    mass_kg: float = field(label=N_("Mass"), unit="kg", gt=0, le=1e9, aliases=("gewicht", "kg", "weight"))
    calorific_mj_kg: float = field(
        label=N_("Calorific value"),
        unit="MJ/kg",
        gt=0,
        le=150,
        usual=(5, 55),
        looks_up="calorific-values",
        aliases=("verbrandingswarmte", "calorische waarde", "Hu", "MJ/kg"),
    )
    combustion_factor: float | None = field(
        None,
        label=N_("Combustion factor m"),
        help=N_("Empty: that of the whole fire load."),
        gt=0,
        le=1,
        aliases=("m", "verbrandingsfactor"),
    )
    protection_factor: float = field(
        1.0,
        label=N_("Protection factor ψ"),
        help=N_("1 if unprotected; 0 if the fire cannot reach it."),
        ge=0,
        le=1,
        aliases=("ψ", "psi", "beschermingsfactor"),
    )

    @property
    def energy_mj(self) -> float:
        return self.mass_kg * self.calorific_mj_kg * self.protection_factor


class FireLoadInput(ChainInput):
    compartment: Compartment | None = compartment_field()
    floor_area_m2: float | None = field(
        None,
        label=N_("Floor area"),
        unit="m²",
        ge=1,
        le=1e6,
        group=_LOAD,
        help=N_("Of the whole fire compartment. Empty: that of the compartment."),
    )
    basis: Literal["characteristic", "statistical", "inventory"] = field(
        "characteristic",
        label=N_("Fire load from"),
        group=_LOAD,
        choices={
            "characteristic": N_("a known characteristic value"),
            "statistical": N_("statistics for the use"),
            "inventory": N_("an inventory"),
        },
    )
    characteristic_mj_m2: float | None = _density(
        N_("Characteristic fire load"),
        help=N_("The 80 % fractile, permanent and variable together. The library holds the variable part only."),
        looks_up="fire-load-fractiles",
        when={"basis": ("characteristic",)},
    )
    use: str = field("own", label=N_("Statistics for"), choices=USES, when=_STATISTICAL, group=_LOAD)
    mean_mj_m2: float | None = _density(
        N_("Mean variable fire load"), looks_up="fire-load-means", when={"use": ("own",)}
    )
    variation: float = field(
        risk.VARIATION,
        label=N_("Coefficient of variation"),
        ge=0.01,
        le=1,
        when={"use": ("own",)},
        group=_LOAD,
        help=N_("0.3 to 0.5 for uniform uses such as offices; 0.5 to 0.8 for shops and industry."),
        source=N_("DIFISEK part 1, table 4.2"),
    )
    fractile_pct: float = field(
        80.0,
        label=N_("Fractile"),
        unit="%",
        ge=1,
        le=99.99,
        when=_STATISTICAL,
        group=_LOAD,
        source=N_("Fysisch brandmodel, section 1.1.4"),
    )
    permanent_mj_m2: float = field(
        0.0,
        label=N_("Permanent fire load"),
        unit="MJ/m²",
        ge=0,
        le=100_000,
        when=_STATISTICAL,
        group=_LOAD,
        help=N_("Statistics cover the contents only. Enter the building's own part here, or item by item below."),
    )
    inventory: tuple[Item, ...] = field(
        (),
        label=N_("Inventory"),
        max_length=2000,
        importable=True,
        when={"basis": ("statistical", "inventory")},
        group=_LOAD,
        help=N_("With a statistical fire load, these items are added to it."),
    )
    combustion_factor: float = field(
        0.8, label=N_("Combustion factor m"), ge=0.05, le=1, usual=(0.7, 1), source=_DIFISEK_4, group=_LOAD
    )
    wood_mj_kg: float = field(
        19.0,
        label=N_("Calorific value of spruce"),
        unit="MJ/kg",
        ge=10,
        le=25,
        group=_LOAD,
        advanced=True,
        help=N_("Only for expressing the result in kg of spruce. DIFISEK has 17.5."),
        source=N_("Fysisch brandmodel, section 3.3.1"),
    )

    risk_class: str = field(
        "normal",
        label=N_("Risk class"),
        choices={key: row.label for key, row in risk.RISK_CLASSES.items()},
        group=_RISK,
        source=N_("Fysisch brandmodel, table 4.4"),
    )
    measures: tuple[
        Literal[
            "sprinkler_uncertified",
            "sprinkler",
            "sprinkler_one_supply",
            "sprinkler_two_supplies",
            "heat_detection",
            "smoke_detection",
            "alarm_transmission",
            "public_brigade",
            "works_brigade",
        ],
        ...,
    ] = field(
        (),
        label=N_("Active measures"),
        choices={key: row.label for key, row in risk.MEASURES.items()},
        group=_RISK,
        help=N_("Only those that are maintained and inspected."),
    )
    required_resistance_min: float = field(
        60.0,
        label=N_("Required fire resistance"),
        unit="min",
        ge=10,
        le=360,
        usual=(20, 120),
        group=_RISK,
        help=N_("Against collapse, by the building regulations. It sets γ_r."),
    )
    risk_method: Literal["full", "partial"] = field(
        "full",
        label=N_("Method"),
        source=_CHAPTER_7,
        group=_RISK,
        choices={"full": N_("full: from the chance of fire"), "partial": N_("simplified: partial factors")},
    )
    applies_to: Literal["both", "fire_load", "heat_release"] = field(
        "both", label=N_("Apply the risk factor to"), choices=APPLICATIONS, source=_CHAPTER_7, group=_RISK
    )
    lowest_gamma_qf: float | None = field(
        None,
        label=N_("Lower limit for the risk factor"),
        ge=0.1,
        le=3,
        group=_RISK,
        help=N_("Your own choice. Empty: no lower limit. The lowest value in table 7.1 of Fysisch brandmodel is 0.54."),
    )
    brigade: Literal["general", "professional", "volunteer"] = field(
        "general",
        label=N_("Public fire brigade"),
        when={"risk_method": ("full",)},
        group=_RISK,
        advanced=True,
        choices={
            "general": N_("general value (Fysisch brandmodel)"),
            "professional": N_("professional, by response time (DIFISEK)"),
            "volunteer": N_("volunteer, by response time (DIFISEK)"),
        },
    )
    response_min: float | None = field(
        None,
        label=N_("Time from alarm to intervention"),
        unit="min",
        gt=0,
        le=180,
        when={"brigade": tuple(risk.BRIGADES)},
        group=_RISK,
        advanced=True,
    )
    evacuation: Literal["ignored", "normal", "difficult", "impossible"] = field(
        "ignored",
        label=N_("Acceptable chance of collapse"),
        when={"risk_method": ("full",)},
        group=_RISK,
        advanced=True,
        choices={
            "ignored": N_("as in EN 1990, whatever the evacuation"),
            "normal": N_("normal evacuation (DIFISEK's proposal)"),
            "difficult": N_("difficult evacuation (DIFISEK's proposal)"),
            "impossible": N_("no evacuation possible (DIFISEK's proposal)"),
        },
    )
    missing_provisions: tuple[Literal["access", "fire_fighting", "smoke_control"], ...] = field(
        (),
        label=N_("Legally required, but missing"),
        choices=PROVISIONS,
        group=_RISK,
        advanced=True,
        help=N_("Each raises the simplified factor by half."),
    )

    @property
    def area_m2(self) -> float:
        return self.floor_area_m2 or (self.compartment.area_m2 if self.compartment else 0.0)

    @property
    def items(self) -> tuple[Item, ...]:
        return self.inventory if self.applies("inventory") else ()

    @property
    def by_response_time(self) -> bool:
        return self.applies("response_min")

    @property
    def target_chance(self) -> float:
        if not self.applies("evacuation") or self.evacuation == "ignored":
            return risk.TARGET_CHANCE
        return risk.EVACUATION_TARGETS[self.evacuation] * risk.LIFETIME_YEARS

    @property
    def fire_chance(self) -> float:
        """p_fi. Fysisch brandmodel, eq. 3.3."""
        failing = math.prod(factor.chance for factor in self.factors())
        return risk.RISK_CLASSES[self.risk_class].chance * failing * self.area_m2 * risk.LIFETIME_YEARS

    @property
    def beta(self) -> float | None:
        return risk.reliability_index(self.target_chance, self.fire_chance)

    def factors(self) -> list[risk.Factor]:
        factors = {key: risk.MEASURES[key] for key in self.measures}
        if self.by_response_time:
            chance = risk.brigade_failure_chance(self.brigade, self.response_min or math.inf)
            factors["public_brigade"] = factors["public_brigade"]._replace(chance=chance)
        return list(factors.values())

    def statistics_mj_m2(self) -> tuple[float, float]:
        """Mean and standard deviation of the variable fire load. Table A.1 has the 80 % fractile for the latter."""
        if self.use == "own":
            return self.mean_mj_m2 or 0.0, self.variation * (self.mean_mj_m2 or 0.0)
        tables = read_toml("fire_loads")
        if self.use in tables["difisek"]:
            mean = tables["difisek"][self.use]["values"][0]
            return mean, risk.VARIATION * mean
        mean, fractile = tables["proposed"][self.use]["values"][:2]
        return mean, (fractile - mean) / risk.frequency_factor(risk.CHARACTERISTIC_FRACTILE)

    def fractile_mj_m2(self, fractile: float) -> float:
        mean, deviation = self.statistics_mj_m2()
        return mean + deviation * risk.frequency_factor(fractile)

    def stand_in(self, name: str) -> float | None:
        return self.area_m2 if name == "floor_area_m2" else None

    def problems(self) -> Iterator[Problem]:
        yield from self.required("characteristic_mj_m2", "mean_mj_m2", "response_min")
        if not self.area_m2:
            yield from self.required("floor_area_m2")
        elif self.area_m2 < 1:
            yield Problem(("floor_area_m2",), _("Must be at least {ge}.", ge="1 m²"))
        if self.basis == "inventory" and not any(item.energy_mj for item in self.inventory):
            yield Problem(("inventory",), _("Enter at least one item that can burn."))
        if (
            self.basis == "statistical"
            and self.statistics_mj_m2()[0]
            and self.fractile_mj_m2(self.fractile_pct / 100) < 1
        ):
            yield Problem(("fractile_pct",), _("With this spread there is no fire load left at this fractile."))
        for name in ("measures", "missing_provisions"):
            if len(set(getattr(self, name))) < len(getattr(self, name)):
                yield Problem((name,), _("Each choice counts only once."))
        for group in risk.ALTERNATIVES:
            if len(chosen := [_(risk.MEASURES[key].label) for key in group if key in self.measures]) > 1:
                yield Problem(("measures",), _("These exclude each other: {measures}.", measures="; ".join(chosen)))
        if self.by_response_time and "public_brigade" not in self.measures:
            yield Problem(("brigade",), _("Also choose the public fire brigade as an active measure."))

    def limits(self) -> Iterator[Problem]:
        if self.area_m2 > TABULATED_AREA_M2[1] or (
            self.risk_method == "partial" and self.area_m2 < TABULATED_AREA_M2[0]
        ):
            text = _(
                "The risk factor is tabulated for 25 to 10 000 m². At {area} m² it is extrapolated.",
                area=number(self.area_m2),
            )
            yield Problem(("floor_area_m2",), text)
        if self.compartment and self.area_m2 < 0.99 * self.compartment.area_m2:
            text = _("The floor area is smaller than that of the compartment, which lowers the risk factor.")
            yield Problem(("floor_area_m2",), text)
        if self.basis == "statistical" and self.fractile_pct < 80:
            text = _("The risk factor presumes the 80 % fractile. A lower fractile gives too low a design value.")
            yield Problem(("fractile_pct",), text)
        if "alarm_transmission" in self.measures and not {*risk.DETECTION, *risk.SPRINKLERS} & {*self.measures}:
            text = _("Automatic transmission is counted, but there is no detection or sprinkler to trigger it.")
            yield Problem(("measures",), text)
        if self.risk_method == "full":
            yield from self._full_method_limits()

    def _full_method_limits(self) -> Iterator[Problem]:
        if self.fire_chance > 1:
            text = _(
                "The chance of a severe fire exceeds 1. It is then an expected number of fires, for which the "
                "method was not made."
            )
            yield Problem(("risk_class",), text)
        factor = risk.risk_factor(self.beta)
        if factor > 0 and max(factor, self.lowest_gamma_qf or 0) < risk.LOWEST_TABULATED:
            text = _(
                "The risk factor is below 0.54, where table 7.1 of Fysisch brandmodel ends. A slight change of area "
                "moves it far here."
            )
            yield Problem(("lowest_gamma_qf",), text)
        if self.missing_provisions:
            text = _(
                "The full method presumes the legally required provisions. Their absence counts only in the "
                "simplified method."
            )
            yield Problem(("missing_provisions",), text)
        if self.evacuation in ("normal", "difficult"):
            text = _(
                "The higher acceptable chance of collapse is a proposal that DIFISEK itself did not adopt. It needs "
                "the authority's agreement."
            )
            yield Problem(("evacuation",), text)
