"""The temperature of a steel section, taken as uniform. EN 1993-1-2:2005, 4.2.5."""

import math
from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

Array = NDArray[np.float64]

STEP_S = 1.0
DENSITY_KG_M3 = 7850.0
STEFAN_BOLTZMANN = 5.67e-8
# Fireweb's limits on φ at 20 °C. Beyond the first, the last term of eq. 4.27 heats the steel in a cooling fire well
# past what conduction gives. Beyond the second, it also heats the steel later in the standard fire than conduction.
HEAVY_STORED_RATIO = 1.5
HIGHEST_STORED_RATIO = 5.0


class Heating(NamedTuple):
    """A member as the equations see it. A thickness of 0 is bare steel."""

    section_factor_per_m: float  # with the shadow factor in it
    convection_w_m2k: float
    emissivity: float
    thickness_m: float
    conductivity_w_mk: float
    heat_capacity_j_m3k: float  # of the protection


@njit(cache=True, nogil=True)
def specific_heat_j_kgk(steel_c: float) -> float:
    """Eq. 3.2."""
    if steel_c < 600:
        return 425 + 0.773 * steel_c - 1.69e-3 * steel_c**2 + 2.22e-6 * steel_c**3
    if steel_c < 735:
        return 666 + 13002 / (738 - steel_c)
    return 545 + 17820 / (steel_c - 731) if steel_c < 900 else 650.0


@njit(cache=True, nogil=True)
def stored_ratio(member: Heating, steel_c: float) -> float:
    """φ: the heat that the protection stores, over what the steel does."""
    steel_j_m3k = specific_heat_j_kgk(steel_c) * DENSITY_KG_M3
    return member.heat_capacity_j_m3k * member.thickness_m * member.section_factor_per_m / steel_j_m3k


@njit(cache=True, nogil=True)
def rise_k(member: Heating, steel_c: float, gas_c: float, gas_rise_k: float) -> float:
    """In one step. Eq. 4.25 for bare steel, 4.27 behind protection."""
    per_flux = member.section_factor_per_m * STEP_S / (specific_heat_j_kgk(steel_c) * DENSITY_KG_M3)
    if member.thickness_m == 0:
        gas_k, steel_k = gas_c + 273, steel_c + 273
        radiation = member.emissivity * STEFAN_BOLTZMANN * (gas_k**2 + steel_k**2) * (gas_k + steel_k)
        # The share is held to 1, so that even a foil cannot overshoot the gas.
        return min(per_flux * (member.convection_w_m2k + radiation), 1.0) * (gas_c - steel_c)
    phi = stored_ratio(member, steel_c)
    share = min(per_flux * member.conductivity_w_mk / member.thickness_m / (1 + phi / 3), 1.0)
    rise = share * (gas_c - steel_c) - math.expm1(min(phi / 10, 50.0)) * gas_rise_k
    return max(rise, 0.0) if gas_rise_k > 0 else rise


@njit(cache=True, nogil=True)
def steel_temperatures_c(member: Heating, gas_c: Array) -> Array:
    """For gas temperatures at each multiple of STEP_S."""
    steel_c = np.empty_like(gas_c)
    steel_c[0] = hottest_c = 20.0
    for step in range(len(gas_c) - 1):
        hottest_c = max(hottest_c, gas_c[step])
        rise = rise_k(member, steel_c[step], gas_c[step], gas_c[step + 1] - gas_c[step])
        # When the gas cools fast, eq. 4.27 can push the steel behind heavy protection past any gas that it saw.
        steel_c[step + 1] = min(steel_c[step] + rise, hottest_c)
    return steel_c
