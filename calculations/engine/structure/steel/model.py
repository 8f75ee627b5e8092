"""Heats a member in its fire and judges it."""

import numpy as np

from ...fields import Model
from ...fire.chain import limit_warnings
from ...fire.design.figures import ZoneFigures
from ...fire.localised import model as localised
from ...fire.nominal import NATURAL_CONVECTION_W_M2K, Array, GasCurve, nominal_curve
from ...zone.curves import first_reaches, thin_out
from .heating import (
    HIGHEST_STORED_RATIO,
    STEP_S,
    Heating,
    rise_k,
    specific_heat_j_kgk,
    steel_temperatures_c,
    stored_ratio,
)
from .input import LONGEST_MIN, Protection, SteelInput
from .strength import LOWEST_UTILISATION, strength_factor

THICKEST_MM = 100
_COOLING_S = 3600.0


class TimeStep(Model):
    """One step of the calculation, for a reviewer to redo."""

    time_s: float
    gas_c: float
    gas_rise_k: float
    steel_c: float
    specific_heat_j_kgk: float
    stored_ratio: float
    rise_k: float


class SteelResult(Model):
    """A nominal fire is judged at the required time; a natural fire over its whole course."""

    within_validity: bool
    passes: bool
    section_factor_per_m: float
    shadow_factor: float
    eta_fi: float | None
    utilisation: float | None
    critical_c: float
    peak_c: float
    peak_min: float
    time_to_critical_min: float | None  # None: never, or for a nominal fire not within 360 minutes
    unity_check: float  # load over resistance; with a given critical temperature, temperature over that
    required_thickness_m: float | None  # 0 if bare steel will do; None if none up to `thickest_mm` will
    temperatures_c: tuple[float, ...]  # at the input's `times_min`, as is the next
    gas_temperatures_c: tuple[float, ...]
    fire_complete: bool
    zone: ZoneFigures | None
    hot_layer_c: float | None
    step: TimeStep
    curve_min: tuple[float, ...]
    curve_gas_c: tuple[float, ...]
    curve_steel_c: tuple[float, ...]


def heating_of(data: SteelInput, protection: Protection | None, natural: bool = False) -> Heating:
    """`natural` heats the member by a natural fire, whatever its own fire is."""
    if protection:
        return data.protected_by(protection)
    factor = data.section_factor(None) * data.shadow_factor("natural" if natural else data.fire)
    convection = NATURAL_CONVECTION_W_M2K if natural else data.convection_w_m2k
    return Heating(factor, convection, data.emissivity, 0.0, 0.0, 0.0)


def gas_curve(data: SteelInput) -> tuple[GasCurve, ZoneFigures | None]:
    if data.fire == "parametric" and data.parametric:
        return data.parametric.curve().gas(), None
    if data.used_localised:
        return localised.member_curve(data.used_localised), None
    if data.fire == "zone" and data.design_fire:
        from ...fire.design import zone  # only now, so that the other fires need no zone model

        return zone.gas_of(zone.run_zone(data.design_fire)), zone.zone_figures(data.design_fire)
    return nominal_curve(data.fire, max((LONGEST_MIN, *data.times_min))), None


def stepped(gas: GasCurve, at_least_s: float = 0.0) -> tuple[Array, Array]:
    """Times and gas temperatures at each step. The last temperature holds."""
    time_s = np.arange(0, max(gas.time_s[-1] + _COOLING_S, at_least_s) + STEP_S, STEP_S)
    return time_s, np.interp(time_s, gas.time_s, gas.gas_c)


def trial_protection(data: SteelInput, thickness_m: float) -> Protection:
    """The member's own protection, or else the default board."""
    return (data.protection or Protection(thickness_m=thickness_m)).model_copy(update={"thickness_m": thickness_m})


def thickest_mm(data: SteelInput, highest_ratio: float = HIGHEST_STORED_RATIO) -> int:
    """The most protection, up to 100 mm, that keeps φ within this ratio."""
    ratios = (data.cold_stored_ratio(trial_protection(data, mm / 1000)) for mm in range(1, THICKEST_MM + 1))
    return sum(ratio <= highest_ratio for ratio in ratios)


def required_thickness_m(data: SteelInput, gas_c: Array) -> float | None:
    """In whole millimetres. Each is tried in turn, since in a cooling fire thicker is not always cooler by eq. 4.27."""
    for thickness_mm in range(thickest_mm(data) + 1):
        protection = trial_protection(data, thickness_mm / 1000) if thickness_mm else None
        if steel_temperatures_c(heating_of(data, protection), gas_c).max() <= data.limit_c:
            return thickness_mm / 1000
    return None


def _time_step(member: Heating, step: int, gas_c: Array, steel_c: Array) -> TimeStep:
    gas, steel, gas_rise = float(gas_c[step]), float(steel_c[step]), float(gas_c[step + 1] - gas_c[step])
    return TimeStep(
        time_s=step * STEP_S,
        gas_c=gas,
        gas_rise_k=gas_rise,
        steel_c=steel,
        specific_heat_j_kgk=specific_heat_j_kgk(steel),
        stored_ratio=stored_ratio(member, steel),
        rise_k=rise_k(member, steel, gas, gas_rise),
    )


def compute(data: SteelInput) -> SteelResult:
    gas, zone = gas_curve(data)
    time_s, gas_c = stepped(gas, 60 * max(data.times_min, default=0))
    member = heating_of(data, data.protection)
    steel_c = steel_temperatures_c(member, gas_c)
    judged = int(np.ceil(60 * data.required_min / STEP_S)) + 1 if data.is_nominal else len(time_s)
    peak = judged - 1 if data.is_nominal else int(steel_c.argmax())
    peak_c = float(steel_c[peak])
    critical_s = first_reaches(time_s, steel_c, data.limit_c)
    if data.is_nominal and critical_s is not None and critical_s > 60 * LONGEST_MIN:
        critical_s = None
    shown_s = (
        max(1.25 * 60 * data.required_min, 1.1 * (critical_s or 0))
        if data.is_nominal
        else max(gas.time_s[-1], 1.5 * time_s[peak])
    )
    shown = slice(int(shown_s / STEP_S) + 1)
    kept = sorted({*thin_out(time_s[shown], gas_c[shown], 150), *thin_out(time_s[shown], steel_c[shown], 150)})
    layer_c = localised.layer_peak_c(data.used_localised) if data.used_localised else None
    asked_s = 60 * np.array(data.times_min)
    sound = gas.complete and not (zone and zone.too_mild)
    return SteelResult(
        within_validity=sound and not (limit_warnings(data) or localised.flashover_warnings(layer_c)),
        passes=peak_c <= data.limit_c,
        section_factor_per_m=data.section_factor(data.protection),
        shadow_factor=1.0 if data.protection else data.shadow_factor(data.fire),
        eta_fi=data.used_loads.reduction_factor if data.used_loads else None,
        utilisation=data.mu_0,
        critical_c=data.limit_c,
        peak_c=peak_c,
        peak_min=float(time_s[peak]) / 60,
        time_to_critical_min=None if critical_s is None else critical_s / 60,
        unity_check=max(data.mu_0, LOWEST_UTILISATION) / strength_factor(peak_c)
        if data.mu_0
        else peak_c / data.limit_c,
        required_thickness_m=required_thickness_m(data, gas_c[:judged]),
        temperatures_c=tuple(np.interp(asked_s, time_s, steel_c).tolist()),
        gas_temperatures_c=tuple(np.interp(asked_s, time_s, gas_c).tolist()),
        fire_complete=gas.complete,
        zone=zone,
        hot_layer_c=layer_c,
        step=_time_step(member, min(int(np.argmax(steel_c >= (20 + peak_c) / 2)), len(time_s) - 2), gas_c, steel_c),
        curve_min=tuple((time_s[kept] / 60).round(3).tolist()),
        curve_gas_c=tuple(gas_c[kept].round(1).tolist()),
        curve_steel_c=tuple(steel_c[kept].round(1).tolist()),
    )
