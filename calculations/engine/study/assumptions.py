"""The inputs that a single study and the height sweep share: fire, sprinkler, doors and the equivalence method."""

from functools import partial
from typing import Any, Literal

from ..distribution import GUMBEL_SD_PER_SCALE, Distribution
from ..fields import Model, Status, field
from ..i18n import N_
from .variables import uniform, variable

TABLE_2_4 = N_("NIPV (2026), table 2.4")
TABLE_2_7 = N_("NIPV (2026), table 2.7")
SECTION_2_2_1 = N_("NIPV (2026), section 2.2.1")
SECTION_2_2_2 = N_("NIPV (2026), section 2.2.2")
NIPV_FIRE_LOAD = Distribution(kind="gumbel", mean=780, sd=round(58 * GUMBEL_SD_PER_SCALE, 1))
MAX_SEED = 2**32 - 1

DWELLING, OPENINGS, DOORS = N_("Dwelling on fire"), N_("Façade openings"), N_("Doors")
SPRINKLER, CALCULATION = N_("Sprinkler system"), N_("Calculation")
_fire = partial(variable, group=N_("Fire"))
_sprinkler = partial(variable, group=SPRINKLER, advanced=True)
_door = partial(variable, group=DOORS)
_equivalence = partial(variable, group=N_("Equivalent fire duration"), advanced=True)


def floor_area(**about: Any) -> Any:
    label = N_("Floor area")
    return variable(
        uniform(40, 120), label, "m²", (4, 2500), usual=(15, 500), source=TABLE_2_4, group=DWELLING, **about
    )


def inner_height(**about: Any) -> Any:
    label = N_("Inner height")
    return variable(uniform(2.6, 3.2), label, "m", (1.8, 20), usual=(2.1, 6), source=TABLE_2_4, group=DWELLING, **about)


def lining_thickness(**about: Any) -> Any:
    label = N_("Thickness of the enclosure")
    return variable(0.2, label, "m", (0.001, 2), usual=(0.01, 0.6), group=DWELLING, advanced=True, **about)


def _opening(default: float, label: str, unit: str, valid: tuple[float, float], **about: Any) -> Any:
    return variable(default, label, unit, valid, status=Status.FITTED, group=OPENINGS, advanced=True, **about)


_FACTOR_HELP = N_("The f in A√h = f · Q / (1.5 MW per m²·√m), with Q the heat release of the fully developed fire.")


def opening_before(**about: Any) -> Any:
    label = N_("Factor f of the opening before flashover")
    return _opening(0.95, label, "", (0.001, 5), usual=(0.3, 2), help=_FACTOR_HELP, **about)


def opening_after(**about: Any) -> Any:
    label = N_("Factor f of the opening after flashover")
    return _opening(1.9, label, "", (0.05, 5), usual=(1, 3), help=_FACTOR_HELP, **about)


def opening_sprinklered(**about: Any) -> Any:
    label = N_("Opening A√h while the sprinkler works")
    return _opening(1.9, label, "m²·√m", (0.01, 500), usual=(0.3, 20), **about)


class Assumptions(Model):
    fire_load_mj_m2: Distribution = _fire(
        NIPV_FIRE_LOAD,
        N_("Fire load"),
        "MJ/m²",
        (1, 20_000),
        usual=(50, 3000),
        source=TABLE_2_4,
        help=N_("NIPV's scale of 58 is a standard deviation of 74 MJ/m². The Eurocode has 234; see the presets."),
    )
    growth_kw_s2: Distribution = _fire(
        Distribution(kind="lognormal_median", median=0.006, sigma_log=1.1, minimum=0.0029, maximum=0.0469),
        N_("Growth rate α"),
        "kW/s²",
        (1e-5, 10),
        usual=(0.001, 0.2),
        source=N_("NIPV (2026), table 2.4 and annex 1"),
    )
    hrr_density_kw_m2: Distribution = _fire(
        uniform(320, 570), N_("Heat release density"), "kW/m²", (10, 10_000), usual=(100, 1250), source=TABLE_2_4
    )
    decay_from: Distribution = _fire(
        uniform(0.6, 0.8),
        N_("Share of the fuel burnt when decay starts"),
        "",
        (0.05, 0.99),
        source=TABLE_2_4,
        advanced=True,
    )
    radiative_fraction: Distribution = _fire(
        uniform(0.31, 0.59), N_("Radiative fraction"), "", (0, 0.9), source=TABLE_2_4, advanced=True
    )
    heat_of_combustion_mj_kg: Distribution = _fire(
        20, N_("Effective heat of combustion"), "MJ/kg", (5, 60), usual=(12, 45), source=SECTION_2_2_1, advanced=True
    )
    flashover_c: Distribution = _fire(
        500, N_("Flashover temperature"), "°C", (200, 1000), usual=(400, 650), source=SECTION_2_2_1, advanced=True
    )
    soot_yield: Distribution = _fire(0.1, N_("Soot yield"), "kg/kg", (0, 0.4), usual=(0.01, 0.25), advanced=True)

    sprinkler_rti: Distribution = _sprinkler(
        uniform(50, 120), N_("Response time index"), "√(m·s)", (1, 1000), usual=(20, 350), source=TABLE_2_4
    )
    sprinkler_distance_m: Distribution = _sprinkler(
        Distribution(kind="triangular", minimum=0, mode=2.65, maximum=3.89),
        N_("Distance from fire to sprinkler head"),
        "m",
        (0, 20),
        usual=(0, 5),
        source=TABLE_2_4,
    )
    suppression_chance: Distribution = _sprinkler(
        0.5,
        N_("Chance that a working sprinkler extinguishes"),
        "",
        (0, 1),
        source=TABLE_2_4,
        help=N_("Otherwise it controls the fire: the heat release stays as it was."),
    )
    sprinkler_activation_c: Distribution = _sprinkler(
        68, N_("Activation temperature of the sprinkler"), "°C", (30, 350), usual=(57, 141)
    )
    spray_density_mm_s: Distribution = _sprinkler(0.07, N_("Spray density"), "mm/s", (0.001, 2), usual=(0.03, 0.6))

    door_closer_reliability: Distribution = _door(
        0.8,
        N_("Reliability of a door closer"),
        "",
        (0, 1),
        source=TABLE_2_7,
        help=N_("A door whose closer fails stays open for the rest of the fire. Drawn for each door."),
    )
    door_opens_s: Distribution = _door(
        uniform(100, 600), N_("Moment at which the dwelling's door opens"), "s", (0, 7200), source=TABLE_2_7
    )
    door_open_for_s: Distribution = _door(
        Distribution(kind="lognormal", mean=11, sd=4.7),
        N_("Time for which a door is open"),
        "s",
        (0.1, 7200),
        usual=(3, 120),
        source=N_("NIPV (2026), table 2.7 and annex 1"),
        advanced=True,
    )
    walking_time_s: Distribution = _door(
        20, N_("Time from the dwelling's door to the other doors"), "s", (0, 3600), source=SECTION_2_2_2, advanced=True
    )
    door_width_m: Distribution = _door(0.9, N_("Door width"), "m", (0.3, 4), usual=(0.7, 2), advanced=True)
    door_height_m: Distribution = _door(2.3, N_("Door height"), "m", (1, 5), usual=(1.9, 3), advanced=True)
    door_leak_m2: Distribution = _door(
        0.01, N_("Leakage of a closed door"), "m²", (0.0001, 0.3), usual=(0.001, 0.06), advanced=True
    )

    convection_w_m2k: Distribution = _equivalence(
        25, N_("Convection coefficient of the element"), "W/(m²·K)", (1, 200), usual=(10, 50)
    )
    emissivity: Distribution = _equivalence(0.8, N_("Emissivity of the element"), "", (0.05, 1), usual=(0.5, 1))


class Sampling(Model):
    seed: int = field(
        1,
        label=N_("Seed"),
        help=N_("The same input and seed always give the same result."),
        group=CALCULATION,
        ge=0,
        le=MAX_SEED,
    )
    sampling: Literal["stratified", "random"] = field(
        "stratified",
        label=N_("Sampling"),
        help=N_("Stratified sampling computes rare failures more often and weighs them back to their true chance."),
        choices={
            "stratified": N_("stratified on failure of sprinkler and dwelling door"),
            "random": N_("plain random, as NIPV"),
        },
        group=CALCULATION,
        advanced=True,
    )
