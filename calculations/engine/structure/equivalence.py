"""Equivalent fire duration by absorbed energy. Wade, Gerlich and Abu (2014), as applied in NIPV (2026), 2.1.5."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..fire.nominal import nominal_c
from ..materials import Layer
from .conduction import STEP_S, Array, absorbed_energy_j_m2, mesh_of

LONGEST_MIN = 360
_STANDARD_TIME_S = np.arange(0, 60 * LONGEST_MIN + STEP_S, STEP_S)


class Exposure(NamedTuple):
    """An element and how it takes up heat, which is the same in the furnace and in the natural fire."""

    layers: tuple[Layer, ...]
    convection_w_m2k: float
    emissivity: float


def standard_fire_c(time_s: ArrayLike) -> Array:
    """Gas temperature of the standard fire (ISO 834)."""
    return nominal_c("iso834", np.asarray(time_s, dtype=float) / 60)


def absorption_j_m2(exposure: Exposure, time_s: Array, gas_c: Array) -> Array:
    """Energy absorbed until the element starts to cool, at each multiple of STEP_S; the last value holds after."""
    return absorbed_energy_j_m2(
        mesh_of(exposure.layers),
        float(exposure.convection_w_m2k),
        float(exposure.emissivity),
        np.array(time_s, dtype=float),  # fresh copies have one layout, so the kernel is compiled once
        np.array(gas_c, dtype=float),
    )


@lru_cache(maxsize=64)
def standard_absorption_j_m2(exposure: Exposure) -> Array:
    return absorption_j_m2(exposure, _STANDARD_TIME_S, standard_fire_c(_STANDARD_TIME_S))


def equivalent_duration_min(exposure: Exposure, time_s: Array, gas_c: Array, until_s: ArrayLike = math.inf) -> Array:
    """Minutes of standard fire that put as much energy into the element as this fire has by each time in `until_s`.

    Infinite where that is more than LONGEST_MIN.
    """
    absorbed = absorption_j_m2(exposure, time_s, gas_c)
    energy = np.interp(np.asarray(until_s, dtype=float), STEP_S * np.arange(len(absorbed)), absorbed)
    return np.asarray(np.interp(energy, standard_absorption_j_m2(exposure), _STANDARD_TIME_S, right=math.inf) / 60)
