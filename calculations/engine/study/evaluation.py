"""Runs the two analyses of an iteration and reduces them to a row of outcomes."""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from ..structure.equivalence import Exposure, equivalent_duration_min
from ..zone.curves import CRITERIA_C, first_reaches
from ..zone.scenario import ZoneInput
from ..zone.simulation import Array, Simulation
from ..zone.solver import simulate
from .input import AstInput
from .iteration import Dwelling, Iteration, Leg, iteration_of
from .outcomes import BAND_TIME_S, DwellingOutcome
from .sampling import case_of
from .scenarios import SIMULATED_S, burn_out_s, dwelling_scenario, route_scenario

_STILL_BURNING_W = 1000.0


class RouteOutcome(NamedTuple):
    row: list[float]  # whether it failed; then for each room its peak and its time to each criterion
    run: Simulation

    def curves(self) -> Array:
        """[room and then heat release in MW, time]; a failed run counts as the hottest."""
        if not self.run.finished:
            return np.full((self.run.upper_c.shape[1] + 1, len(BAND_TIME_S)), math.inf)
        return self.run.at(BAND_TIME_S, np.column_stack([self.run.upper_c, self.run.hrr_w / 1e6])).T


def run_dwelling(dwelling: Dwelling) -> Simulation:
    """To burn-out; but a fire that a sprinkler holds or puts out is followed for 120 minutes, as NIPV does."""
    if dwelling.sprinkler:
        run = simulate(dwelling_scenario(dwelling, SIMULATED_S))
        if sprinkler_holds(run) or not run.finished:
            return run
    return simulate(dwelling_scenario(dwelling, burn_out_s(dwelling)))


def dwelling_scenario_of(data: AstInput, iteration: int) -> ZoneInput:
    """The dwelling alone of one iteration, counted from 1, for as long as the study follows it."""
    dwelling = iteration_of(case_of(data), iteration).dwelling
    held = dwelling.sprinkler and sprinkler_holds(simulate(dwelling_scenario(dwelling, SIMULATED_S)))
    return dwelling_scenario(dwelling, SIMULATED_S if held else burn_out_s(dwelling))


def sprinkler_holds(run: Simulation) -> bool:
    """Whether a sprinkler opened and kept the dwelling from flashover."""
    return bool(np.isfinite(run.activation_s).any()) and math.isinf(run.flashover_s[0])


def dwelling_outcome(iteration: Iteration, run: Simulation) -> DwellingOutcome:
    dwelling = iteration.dwelling
    if not run.finished:
        return DwellingOutcome(1, math.inf, math.inf, math.inf, 0, 0, 0, 0, dwelling.opening_limited)
    gas_c, hrr_w = run.upper_c[:, 0], run.hrr_w[:, 0]
    whole_min = until_rst_min = 0.0
    for layers in set(dwelling.linings):  # the surface that suffers most stands for all
        exposure = Exposure(layers, iteration.convection_w_m2k, iteration.emissivity)
        whole, until_rst = equivalent_duration_min(exposure, run.time_s, gas_c, (math.inf, iteration.rst_s))
        whole_min, until_rst_min = max(whole_min, whole), max(until_rst_min, until_rst)
    held = sprinkler_holds(run) and run.time_s[-1] <= SIMULATED_S + 1
    not_burnt_out = not held and hrr_w[-1] > _STILL_BURNING_W
    fuel_j = 1e6 * dwelling.fire_load_mj_m2 * dwelling.length_m * dwelling.depth_m
    return DwellingOutcome(
        failed=0,
        equivalent_min=math.inf if not_burnt_out else whole_min,
        equivalent_until_rst_min=until_rst_min,
        peak_c=gas_c.max(),
        flashover_s=run.flashover_s[0],
        burnt_inside_pct=100 * float(np.diff(run.time_s) @ (hrr_w[1:] + hrr_w[:-1])) / 2 / fuel_j,
        held=held,
        not_burnt_out=not_burnt_out,
        opening_limited=dwelling.opening_limited,
    )


def run_route(dwelling: Dwelling, route: tuple[Leg, ...]) -> RouteOutcome:
    run = simulate(route_scenario(dwelling, route))
    if not run.finished:
        return RouteOutcome([1.0, *[math.inf, *[0.0] * len(CRITERIA_C)] * (len(route) + 1)], run)
    row = [0.0]
    for room, peak_c in enumerate(run.upper_c.max(axis=0).tolist()):
        row.append(peak_c)
        times = (first_reaches(run.time_s, run.upper_c[:, room], c) if peak_c >= c else None for c in CRITERIA_C)
        row += (math.inf if time is None else time for time in times)
    return RouteOutcome(row, run)


class Evaluator:
    """Remembers its runs, so that designs which give the same fire or the same route share them.

    Use one for all the designs of one iteration.
    """

    def __init__(self) -> None:
        self._dwelling: Callable[[Dwelling], Simulation] = cache(run_dwelling)
        self._outcomes: dict[Iteration, DwellingOutcome] = {}
        self.route: Callable[[Dwelling, tuple[Leg, ...]], RouteOutcome] = cache(run_route)

    def row(self, iteration: Iteration) -> list[float]:
        """In the order of `outcomes.column_names`."""
        alone = iteration._replace(route=())
        if (outcome := self._outcomes.get(alone)) is None:
            outcome = self._outcomes[alone] = dwelling_outcome(iteration, self._dwelling(iteration.dwelling))
        return [*outcome, *self.route(iteration.dwelling, iteration.route).row]
