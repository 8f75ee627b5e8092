"""Chances, percentiles and paired differences of a stratified sample, each with a 95 % confidence interval."""

import math
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special

from .result import Estimate, Percentile
from .sampling import CELLS, STRATA_BITS, Array, Case, Indices, cell_chances

Mask = NDArray[np.bool_]

TAIL = 0.025
Z = float(special.ndtri(1 - TAIL))
_ROUNDING = 1e-12
_JACKKNIFE_GROUPS = 20
_EDGE_RATIO = 2.0
_EDGE_STEPS = (-0.25, -0.15, -0.05, 0.05, 0.15, 0.25)  # as shares of the tail: P15 to P25 for the 20th percentile


@dataclass(frozen=True)
class Strata:
    """How iterations stand for the population. Without stratification there is one stratum."""

    of_iteration: NDArray[np.uint8]
    chances: Array  # [stratum]; 0 for a number that is not in use

    @classmethod
    def of(cls, case: Case, indices: Indices, events: tuple[str, ...] = tuple(STRATA_BITS)) -> "Strata":
        """Split by those of the events that the case stratifies. Leave out an event that cannot affect the outcome."""
        return cls.shared([case], indices, events)[0]

    @classmethod
    def single(cls, count: int) -> "Strata":
        """For a plain random sample."""
        return cls(np.zeros(count, dtype=np.uint8), np.eye(CELLS)[0])

    @classmethod
    def shared(cls, cases: list[Case], indices: Indices, events: tuple[str, ...]) -> list["Strata"]:
        """The same split for each case, with its own chances."""
        bits = sum(STRATA_BITS[event] for event in events if any(case.stratified(event) for case in cases))
        of_iteration = (indices & bits).astype(np.uint8)
        merged = np.arange(CELLS) & bits
        return [
            cls(of_iteration, np.bincount(merged, cell_chances(case, events), CELLS).astype(float)) for case in cases
        ]

    @cached_property
    def counts(self) -> NDArray[np.int64]:
        return np.bincount(self.of_iteration, minlength=CELLS)

    @cached_property
    def used(self) -> list[int]:
        return np.flatnonzero(self.chances).tolist()

    @property
    def weights(self) -> Array:
        """Of each iteration; they add up to 1."""
        return (self.chances / np.maximum(self.counts, 1))[self.of_iteration]

    def part(self, rows: slice | NDArray[Any]) -> "Strata":
        return Strata(self.of_iteration[rows], self.chances)


def _combine(hits: Array, counts: Array, chances: Array, settled: Mask | None = None) -> tuple[float, float, float]:
    """Clopper–Pearson in each stratum, joined by adding the squared margins (MOVER; Zou and Donner 2008)."""
    share = hits / counts
    low = np.where(hits > 0, special.betaincinv(np.maximum(hits, 1), counts - hits + 1, TAIL), 0.0)
    high = np.where(hits < counts, special.betaincinv(hits + 1, np.maximum(counts - hits, 1), 1 - TAIL), 1.0)
    margins = chances if settled is None else np.where(settled, 0.0, chances)
    value = min(float(chances @ share), 1.0)
    below, above = np.linalg.norm(margins * (share - low)), np.linalg.norm(margins * (high - share))
    return value, max(value - float(below), 0.0), min(value + float(above), 1.0)


def chance_pct(happens: Mask, strata: Strata, settled: Mask | None = None) -> Estimate:
    """`settled` marks strata whose outcome is taken as certain, so that they add nothing to the interval."""
    used = strata.used
    hits = np.bincount(strata.of_iteration[happens], minlength=CELLS)[used].astype(float)
    figures = _combine(
        hits, strata.counts[used].astype(float), strata.chances[used], None if settled is None else settled[used]
    )
    return estimate(*(100 * figure for figure in figures))


def estimate(value: float, low: float, high: float) -> Estimate:
    return Estimate(value=finite(value), low=finite(low), high=finite(high))


def finite(value: float) -> float | None:
    return round(float(value), 5) + 0.0 if math.isfinite(value) else None


class Sample:
    """The distribution of one outcome. Infinite values are censored: they count in every chance, above all others."""

    def __init__(self, values: Array, strata: Strata) -> None:
        self.chances = strata.chances[strata.used]
        self.sorted = [values[strata.of_iteration == stratum] for stratum in strata.used]
        for part in self.sorted:
            part.sort()
        self.counts = np.array([len(part) for part in self.sorted], dtype=float)

    def _hits(self, limit: float) -> Array:
        return np.array([part.searchsorted(limit, side="right") for part in self.sorted], dtype=float)

    def share(self, limit: float) -> float:
        """The chance of a value at or below the limit."""
        return float(self.chances @ (self._hits(limit) / self.counts))

    def _first(self, reached: Callable[[float], bool]) -> float:
        """The lowest value in the sample at which a rising condition holds."""
        places = ((part, bisect_left(part, True, key=reached)) for part in self.sorted)
        return min((float(part[place]) for part, place in places if place < len(part)), default=math.inf)

    def quantile(self, chance: float) -> float:
        return self._first(lambda value: self.share(value) >= chance - _ROUNDING)

    def quantiles(self, chances: Array) -> Array:
        """As `quantile`, and quicker for a small sample."""
        values = np.concatenate(self.sorted)
        order = values.argsort()
        shares = np.repeat(self.chances / self.counts, self.counts.astype(int))[order].cumsum()
        return values[order[np.minimum(shares.searchsorted(chances - _ROUNDING), len(values) - 1)]]

    def _jumps_near(self, chance: float, horizon: float) -> bool:
        """Whether the value doubles in one small step close by, which it does not within a single population."""
        nearby = [self.quantile(chance + share * min(chance, 1 - chance)) for share in _EDGE_STEPS]
        return any(min(after, horizon) > _EDGE_RATIO * before > 0 for before, after in pairwise(nearby))

    def percentile(self, chance: float, horizon: float = math.inf, settled: Mask | None = None) -> Percentile:
        """With the values at which the interval of the chance holds `chance` (Woodruff 1952); never below 0.

        `horizon` is where the censoring starts. `settled` is as in `chance_pct`, for the strata in use.
        """

        def bounds(value: float) -> tuple[float, float, float]:
            return _combine(self._hits(value), self.counts, self.chances, settled)

        low = 0.0 if bounds(-math.inf)[2] >= chance else self._first(lambda value: bounds(value)[2] >= chance)
        high = self._first(lambda value: bounds(value)[1] >= chance - _ROUNDING)
        on_edge = self._jumps_near(chance, horizon)
        return Percentile(value=finite(self.quantile(chance)), low=finite(low), high=finite(high), on_edge=on_edge)


def chance_difference_pct(
    before: Mask, after: Mask, strata_before: Strata, strata_after: Strata, settled: Mask | None = None
) -> Estimate:
    """The change in a chance, paired by iteration.

    The variance counts one more change each way in each stratum (after Bonett and Price 2012), so that seeing no
    change does not claim certainty; but not in the `settled` strata.
    """
    value = variance = 0.0
    for stratum in strata_before.used:
        rows = strata_before.of_iteration == stratum
        old, new = strata_before.chances[stratum], strata_after.chances[stratum]
        # Neither, before only, after only, both.
        counts = np.bincount(before[rows] + 2 * after[rows].astype(np.uint8), minlength=4).astype(float)
        changes = np.array([0.0, -old, new, new - old])
        value += changes @ counts / counts.sum()
        counts[1:3] += settled is None or not settled[stratum]
        mean = changes @ counts / counts.sum()
        variance += (changes - mean) ** 2 @ counts / counts.sum() ** 2
    margin = Z * math.sqrt(variance)
    return estimate(100 * value, 100 * max(value - margin, -1), 100 * min(value + margin, 1))


def quantile_difference(
    before: Array, after: Array, strata_before: Strata, strata_after: Strata, chance: float
) -> Estimate | None:
    """The change in a percentile, with a jackknife over groups of paired iterations. None if either is censored."""

    def change(rows: slice | Mask) -> float:
        old = Sample(before[rows], strata_before.part(rows)).quantile(chance)
        return Sample(after[rows], strata_after.part(rows)).quantile(chance) - old

    value = change(slice(None))
    if not math.isfinite(value):
        return None
    groups = min(_JACKKNIFE_GROUPS, len(before) // CELLS)
    group_of = (np.arange(len(before)) // CELLS % groups).astype(np.uint8)
    without = np.array([change(group_of != group) for group in range(groups)])
    if not np.isfinite(without).all():
        return estimate(value, math.inf, math.inf)
    margin = special.stdtrit(groups - 1, 1 - TAIL) * math.sqrt((groups - 1) * without.var())
    return estimate(value, value - margin, value + margin)
