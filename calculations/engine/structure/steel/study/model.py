"""Runs the fires and counts those in which the member passes its critical temperature."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ....fields import Model
from ....fire.chain import limit_warnings
from ....fire.design import zone
from ....fire.load import model as load
from ....fire.load import risk
from ....fire.load.input import FireLoadInput
from ....fire.nominal import Array, GasCurve
from ....fire.parametric.input import is_within
from ....method import CalculationError
from ....study.evaluation import run_dwelling, sprinkler_holds
from ....study.figures import STRUCTURAL_EVENTS
from ....study.input import AstInput
from ....study.iteration import iterations_of
from ....study.result import Estimate
from ....study.sampling import case_of, draw, stream
from ....study.statistics import Sample, Strata, chance_pct, finite
from ..heating import steel_temperatures_c
from ..input import SteelInput
from ..model import heating_of, stepped
from .input import SteelStudyInput

CHUNK = 200
PERCENTILES = (50, 80, 90, 95, 99)
_LEAST_MJ_M2 = 1.0


class FireLoadSpread(NamedTuple):
    """What burns, in MJ/m²: a Gumbel distribution and a fixed part, both with the combustion factor in them."""

    mean: float
    deviation: float
    fixed: float

    @classmethod
    def of(cls, data: FireLoadInput) -> "FireLoadSpread":
        """Without statistics, the whole is an 80 % fractile with the usual spread. Fysisch brandmodel, 6.1."""
        burning = load.compute(data).unfactored_mj_m2
        if data.basis != "statistical":
            mean = burning / (1 + risk.VARIATION * risk.frequency_factor(risk.CHARACTERISTIC_FRACTILE))
            return cls(mean, risk.VARIATION * mean, 0.0)
        (mean, deviation), m = data.statistics_mj_m2(), data.combustion_factor
        return cls(m * mean, m * deviation, max(burning - m * data.fractile_mj_m2(data.fractile_pct / 100), 0.0))

    def at(self, fractile: float) -> float:
        return max(max(self.mean + self.deviation * risk.frequency_factor(fractile), 0.0) + self.fixed, _LEAST_MJ_M2)


class Stratum(Model):
    chance: float
    iterations: int
    failures: int


class SteelStudyResult(Model):
    """Chances are given a fire. An iteration without an outcome counts as a failure of the member."""

    within_validity: bool
    iterations: int
    unresolved_iterations: int
    iterations_outside_validity: int
    strata: tuple[Stratum, ...]  # one, unless the study draws failing sprinklers more often
    critical_c: float
    failure_pct: Estimate
    acceptable_failure_pct: float | None
    peak_c: dict[str, float | None]  # by percentile; None where it falls among the unresolved
    exceedance_c: tuple[float, ...]
    exceedance_pct: tuple[Estimate, ...]


Fire = tuple[GasCurve | None, bool]  # None without an outcome; and whether its method is valid for it


def _study_fires(study: AstInput, first: int, count: int) -> Iterator[Fire]:
    case = case_of(study)
    for iteration in iterations_of(case, draw(case, first, count)):
        run = run_dwelling(iteration.dwelling)
        if not run.finished:
            yield None, True
            continue
        # A fire that a sprinkler holds is followed for two hours, as in the study, and has not been cut short.
        gas = zone.gas_of(run)
        yield gas._replace(complete=gas.complete or sprinkler_holds(run)), True


def _fire_with(member: SteelInput, load_mj_m2: float) -> Fire:
    """The member's own fire with this fire load, and without risk factors."""
    unlinked = {"fire_load": None, "design_fire_load_mj_m2": load_mj_m2}
    if member.fire == "parametric" and member.parametric:
        parametric = member.parametric.model_copy(update=unlinked)
        valid = all(value is None or is_within(value, low, high) for *_, value, low, high in parametric.ranges())
        curve = parametric.curve()
        return (curve.gas() if curve.heats else None), valid
    assert member.design_fire is not None  # the input refuses other fires
    fire = member.design_fire.model_copy(update=unlinked)
    try:
        return zone.gas_of(zone.run_zone(fire)), not zone.zone_figures(fire).too_mild
    except CalculationError:
        return None, True


def _fires(data: SteelStudyInput, first: int, count: int) -> Iterator[Fire]:
    if data.ast:
        yield from _study_fires(data.ast, first, count)
    elif data.fire_load:
        spread = FireLoadSpread.of(data.fire_load)
        for fractile in stream(data.seed, "fire_load_mj_m2", first, count).tolist():
            yield _fire_with(data.steel, spread.at(fractile))


def run_chunk(data: SteelStudyInput, index: int) -> bytes:
    """For each iteration the steel's peak, infinite without an outcome, and whether the fire was valid."""
    member, rows = heating_of(data.steel, data.steel.protection, natural=True), []
    for gas, valid in _fires(data, index * CHUNK, min(CHUNK, data.count - index * CHUNK)):
        peak_c = steel_temperatures_c(member, stepped(gas)[1]).max() if gas and gas.complete else math.inf
        rows.append((peak_c, valid))
    return np.array(rows, dtype="<f8").tobytes()


def outcomes_of(chunks: Iterable[bytes]) -> tuple[Array, Array]:
    peak_c, valid = np.frombuffer(b"".join(chunks), dtype="<f8").reshape(-1, 2).T
    return peak_c, valid


def strata_of(data: SteelStudyInput) -> Strata:
    if data.ast:
        return Strata.of(case_of(data.ast), np.arange(data.count), STRUCTURAL_EVENTS)
    return Strata.single(data.count)


def study_limits(data: SteelStudyInput) -> list[str]:
    """In an AST study the member's own fire plays no part, and nor do its limits."""
    return [limit.message for limit in data.steel.limits()] if data.ast else limit_warnings(data)


def summarise(data: SteelStudyInput, chunks: Iterable[bytes]) -> SteelStudyResult:
    (peak_c, valid), strata, critical_c = outcomes_of(chunks), strata_of(data), data.steel.limit_c
    sample = Sample(peak_c, strata)
    levels_c = np.linspace(20, max(peak_c[np.isfinite(peak_c)].max(initial=0), critical_c) + 20, 81).tolist()
    # A parametric fire always has some draws in its tails outside its range; a zone fire that is too mild is a flaw.
    too_mild = data.steel.fire == "zone" and not valid.all()
    return SteelStudyResult(
        within_validity=not (too_mild or study_limits(data)),
        iterations=len(peak_c),
        unresolved_iterations=int(np.isinf(peak_c).sum()),
        iterations_outside_validity=int((valid == 0).sum()),
        strata=tuple(
            Stratum(chance=chance, iterations=len(part), failures=int((part > critical_c).sum()))
            for chance, part in zip(sample.chances.tolist(), sample.sorted, strict=True)
        ),
        critical_c=critical_c,
        failure_pct=chance_pct(peak_c > critical_c, strata),
        acceptable_failure_pct=data.limit_pct,
        peak_c={str(pct): finite(sample.quantile(pct / 100)) for pct in PERCENTILES},
        exceedance_c=tuple(levels_c),
        exceedance_pct=tuple(chance_pct(peak_c > level_c, strata) for level_c in levels_c),
    )
