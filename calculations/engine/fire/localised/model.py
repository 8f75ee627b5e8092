"""The temperature under the ceiling: at each place and time the higher of the local one and the hot layer's."""

from functools import lru_cache

import numpy as np

from ...fields import Model
from ...i18n import _, number
from ..chain import limit_warnings
from ..nominal import AMBIENT_C, Array, GasCurve
from .flame import Flame
from .input import LocalisedInput

FLASHOVER_C = 500.0


class LocalisedResult(Model):
    """For the fire at its largest. What its formula does not cover is None."""

    within_validity: bool
    hrr_kw: float
    diameter_m: float
    flame_length_m: float
    reaches_ceiling: bool
    plume_c: float | None  # at `height_m`, or else at a ceiling that the flame does not reach
    ceiling_flux_kw_m2: float | None  # at `radius_m`, as are the next three
    local_c: float
    hot_layer_c: float | None
    governing_c: float


@lru_cache(maxsize=16)
def hot_layer(data: LocalisedInput) -> GasCurve | None:
    time_s, hrr_kw, area_m2 = data.history()
    if data.hot_layer == "given":
        return GasCurve(time_s, np.where(time_s < time_s[-1], data.hot_layer_c or 0.0, AMBIENT_C))
    if data.hot_layer == "none" or data.compartment is None:
        return None
    from ..design import zone  # only now, so that the closed-form results need no compiled model

    fire = zone.table_fire(time_s, hrr_kw, area_m2) | {"elevation_m": data.source_height_m}
    # Intact glass keeps the heat in, but can also starve the fire, so neither state is always the worse one.
    states = ("breaks", "open") if any(opening.glazed for opening in data.compartment.openings) else ("open",)
    layers = [zone.gas_of(zone.run_room(data.compartment, fire, glazing)) for glazing in states]
    time_s = np.unique(np.concatenate([layer.time_s for layer in layers]))
    gas_c = np.max([np.interp(time_s, layer.time_s, layer.gas_c) for layer in layers], axis=0)
    return GasCurve(time_s, gas_c, all(layer.complete for layer in layers))


def _member_gas_c(data: LocalisedInput, flame: Flame) -> float:
    ceiling_c = flame.ceiling_gas_c(data.radius_m)
    if data.height_m is None or flame.hrr_w <= 0:
        return ceiling_c
    return max(ceiling_c, flame.plume_c(data.height_m - data.source_height_m))


def member_curve(data: LocalisedInput) -> GasCurve:
    """Over time: under the ceiling at `radius_m`, or in the plume at `height_m` if that is given and hotter."""
    (fire_s, hrr_kw, area_m2), layer = data.history(), hot_layer(data)
    time_s = np.unique(np.concatenate([fire_s, np.linspace(0, fire_s[-1], 400), layer.time_s if layer else []]))
    sizes = zip(np.interp(time_s, fire_s, hrr_kw).tolist(), np.interp(time_s, fire_s, area_m2).tolist(), strict=True)
    gas_c: Array = np.array([_member_gas_c(data, data.flame(*size)) for size in sizes])
    if layer is None:
        return GasCurve(time_s, gas_c).bounded()
    return GasCurve(time_s, np.maximum(gas_c, np.interp(time_s, layer.time_s, layer.gas_c)), layer.complete).bounded()


def layer_peak_c(data: LocalisedInput) -> float | None:
    layer = hot_layer(data)
    return float(layer.gas_c.max()) if layer else None


def flashover_warnings(layer_c: float | None) -> list[str]:
    if layer_c is None or layer_c <= FLASHOVER_C:
        return []
    return [
        _(
            "The hot layer reaches {temperature} °C. Above 500 °C flashover is to be expected, and the fire is "
            "no longer localised.",
            temperature=number(layer_c, 0),
        )
    ]


def missing_layer_warnings(data: LocalisedInput) -> list[str]:
    if data.hot_layer != "none":
        return []
    return [_("No hot layer is counted. In a closed room it governs at some distance from the fire.")]


def compute(data: LocalisedInput) -> LocalisedResult:
    flame, layer_c = data.largest_flame(), layer_peak_c(data)
    local_c = flame.ceiling_gas_c(data.radius_m)
    if data.height_m is not None:
        plume_c: float | None = flame.plume_c(data.height_m - data.source_height_m)
    else:
        plume_c = None if flame.reaches_ceiling else flame.plume_c(flame.headroom_m)
    return LocalisedResult(
        within_validity=not (limit_warnings(data) or flashover_warnings(layer_c)),
        hrr_kw=flame.hrr_w / 1000,
        diameter_m=flame.diameter_m,
        flame_length_m=max(flame.length_m, 0.0),
        reaches_ceiling=flame.reaches_ceiling,
        plume_c=plume_c,
        ceiling_flux_kw_m2=flame.ceiling_flux_kw_m2(data.radius_m) if flame.reaches_ceiling else None,
        local_c=local_c,
        hot_layer_c=layer_c,
        governing_c=max(local_c, layer_c or 0.0),
    )
