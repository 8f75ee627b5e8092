"""From statistics or an inventory to the design fire load, and how other methods take it over."""

import math
from collections.abc import Iterator
from typing import Any

from ...building import Compartment
from ...fields import Model, Problem, field
from ...i18n import N_, _
from ..chain import limit_warnings, other_compartment
from . import risk
from .input import FireLoadInput


class FireLoadResult(Model):
    """Where the risk factor is 0 there is no design, and the design values are None."""

    within_validity: bool
    floor_area_m2: float
    variable_mj_m2: float | None  # None where only the sum was given
    permanent_mj_m2: float | None
    characteristic_mj_m2: float  # before the combustion factor
    characteristic_kg_m2: float  # of spruce
    combustion_factor: float  # weighted over the items
    p_fi: float
    p_t: float
    beta: float | None
    gamma_qf: float  # by the full method
    gamma_q1: float
    gamma_q2: float
    gamma_n: float
    gamma_qf_simplified: float
    gamma_applied: float  # by the chosen method, and not below the user's limit
    gamma_r: float
    design_mj_m2: float | None
    design_kg_m2: float | None
    heat_release_factor: float | None

    @property
    def unfactored_mj_m2(self) -> float:
        """What burns of the characteristic fire load."""
        return self.characteristic_mj_m2 * self.combustion_factor

    @property
    def fully_factored_mj_m2(self) -> float:
        """For a method without a heat release rate, in which the risk factor can act on the fire load alone."""
        return self.unfactored_mj_m2 * self.gamma_applied * self.gamma_r


def compute(data: FireLoadInput) -> FireLoadResult:
    parts = {"variable": 0.0, "permanent": 0.0}
    if data.basis == "statistical":
        parts = {"variable": data.fractile_mj_m2(data.fractile_pct / 100), "permanent": data.permanent_mj_m2}
    elif data.basis == "characteristic":
        parts["variable"] = data.characteristic_mj_m2 or 0.0
    burning = data.combustion_factor * sum(parts.values())
    for item in data.items:
        parts[item.kind] += item.energy_mj / data.area_m2
        burning += (item.combustion_factor or data.combustion_factor) * item.energy_mj / data.area_m2
    characteristic, itemised = sum(parts.values()), data.basis != "characteristic"

    full = risk.risk_factor(data.beta)
    gamma_q1, gamma_q2 = risk.area_factor(data.area_m2), risk.RISK_CLASSES[data.risk_class].partial
    missing = risk.MISSING_PROVISION ** len(data.missing_provisions)
    gamma_n = math.prod(factor.partial for factor in data.factors()) * missing
    simplified = gamma_q1 * gamma_q2 * gamma_n
    applied = max(full if data.risk_method == "full" else simplified, data.lowest_gamma_qf or 0.0)
    gamma_r = risk.resistance_factor(data.required_resistance_min)
    design = burning * gamma_r * (1.0 if data.applies_to == "heat_release" else applied)
    return FireLoadResult(
        within_validity=not limit_warnings(data),
        floor_area_m2=data.area_m2,
        variable_mj_m2=parts["variable"] if itemised else None,
        permanent_mj_m2=parts["permanent"] if itemised else None,
        characteristic_mj_m2=characteristic,
        characteristic_kg_m2=characteristic / data.wood_mj_kg,
        combustion_factor=burning / characteristic,
        p_fi=data.fire_chance,
        p_t=data.target_chance,
        beta=data.beta,
        gamma_qf=full,
        gamma_q1=gamma_q1,
        gamma_q2=gamma_q2,
        gamma_n=gamma_n,
        gamma_qf_simplified=simplified,
        gamma_applied=applied,
        gamma_r=gamma_r,
        design_mj_m2=design if applied else None,
        design_kg_m2=design / data.wood_mj_kg if applied else None,
        heat_release_factor=(1.0 if data.applies_to == "fire_load" else applied) if applied else None,
    )


def link_field(**about: Any) -> Any:
    return field(None, label=N_("Fire load from scenario"), links_to="fire-load", **about)


def typed_field(**about: Any) -> Any:
    return field(
        None,
        label=N_("Design fire load"),
        unit="MJ/m²",
        ge=1,
        le=100_000,
        help=N_("Per m² of floor, with all factors in it. Empty: from the linked scenario."),
        **about,
    )


def source_problems(linked: FireLoadInput | None, typed: float | None, box: Compartment | None) -> Iterator[Problem]:
    """For an input with the two fields above, named `fire_load` and `design_fire_load_mj_m2`."""
    if (linked is None) == (typed is None):
        text = _("Either link a fire load scenario or enter a design fire load.")
        yield Problem(("design_fire_load_mj_m2",), text)
    elif linked and compute(linked).design_mj_m2 is None:
        text = _("That scenario gives no design fire load, since its risk factor is 0. Give it a lower limit there.")
        yield Problem(("fire_load",), text)
    elif linked:
        yield from other_compartment("fire_load", box, linked.compartment)


def area_limits(linked: FireLoadInput | None, area_m2: float) -> Iterator[Problem]:
    if linked and linked.area_m2 < 0.99 * area_m2:
        text = _("The fire load and its risk factor were determined for a smaller floor area than burns here.")
        yield Problem(("fire_load",), text)
