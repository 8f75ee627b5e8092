"""A numeric input that is fixed or drawn from a distribution. In a file, a bare number is a fixed value."""

import math
from collections.abc import Iterator
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import model_validator

from .fields import Model, Problem, field
from .i18n import N_, _, number, quantity

Kind = Literal["fixed", "uniform", "triangular", "normal", "lognormal", "lognormal_median", "gumbel", "discrete"]

KINDS = {
    "fixed": N_("fixed value"),
    "uniform": N_("uniform"),
    "triangular": N_("triangular"),
    "normal": N_("normal"),
    "lognormal": N_("lognormal (mean, standard deviation)"),
    "lognormal_median": N_("lognormal (median, σ of the logarithm)"),
    "gumbel": N_("Gumbel"),
    "discrete": N_("discrete"),
}
_BY_MOMENTS = ("normal", "lognormal", "gumbel")
_BOUNDED = ("uniform", "triangular")
_TRUNCATABLE = (*_BY_MOMENTS, "lognormal_median")
# A tail beyond a field's valid range is cut off when it is thinner than this, and refused otherwise.
NEGLIGIBLE_TAIL = 1e-3
GUMBEL_SD_PER_SCALE = math.pi / math.sqrt(6)


def _parameter(label: str, *kinds: str, **limits: Any) -> Any:
    return field(None, label=label, when={"kind": kinds}, **limits)


class Outcome(Model):
    value: float = field(label=N_("Value"))
    chance: float = field(label=N_("Chance"), gt=0, le=1)


class Distribution(Model):
    """Parameters are in the unit of the field that holds the distribution."""

    kind: Kind = field("fixed", label=N_("Distribution"), choices=KINDS)
    value: float | None = _parameter(N_("Value"), "fixed")
    mean: float | None = _parameter(N_("Mean"), *_BY_MOMENTS)
    sd: float | None = _parameter(N_("Standard deviation"), *_BY_MOMENTS, gt=0)
    median: float | None = _parameter(N_("Median"), "lognormal_median", gt=0)
    sigma_log: float | None = _parameter(N_("σ of the logarithm"), "lognormal_median", gt=0, le=10)
    minimum: float | None = _parameter(N_("Minimum"), *_BOUNDED, *_TRUNCATABLE)
    mode: float | None = _parameter(N_("Mode"), "triangular")
    maximum: float | None = _parameter(N_("Maximum"), *_BOUNDED, *_TRUNCATABLE)
    outcomes: tuple[Outcome, ...] = field((), label=N_("Outcomes"), when={"kind": ("discrete",)}, max_length=50)

    @model_validator(mode="before")
    @classmethod
    def _bare_number(cls, data: Any) -> Any:
        if isinstance(data, int | float) and not isinstance(data, bool):
            return {"kind": "fixed", "value": data}
        return data

    def problems(self) -> Iterator[Problem]:
        names = [name for name in type(self).model_fields if name != "kind"]
        given = [name for name in names if getattr(self, name) not in (None, ())]
        optional = ("minimum", "maximum") if self.kind in _TRUNCATABLE else ()
        missing = [name for name in names if self.applies(name) and name not in (*given, *optional)]
        stray = [name for name in given if not self.applies(name)]
        yield from (Problem((name,), _("This field is required.")) for name in missing)
        yield from (Problem((name,), _("Does not belong to this kind of distribution.")) for name in stray)
        if missing or stray:
            return
        low, high = self._limits()
        if low >= high:
            yield Problem(("minimum",), _("The minimum must be below the maximum."))
        elif self.mode is not None and not low <= self.mode <= high:
            yield Problem(("mode",), _("The mode must lie between the minimum and the maximum."))
        elif self.kind == "lognormal" and (self.mean or 0) <= 0:
            yield Problem(("mean",), _("Must be greater than {gt}.", gt=0))
        elif self.kind == "discrete" and abs((total := sum(o.chance for o in self.outcomes)) - 1) > 1e-6:
            yield Problem(("outcomes",), _("The chances add up to {total}, not to 1.", total=number(total)))
        elif self.kind in _TRUNCATABLE and not np.diff(self._untruncated().cdf([low, high]))[0] > 1e-6:
            yield Problem(("minimum",), _("Almost none of the distribution lies between this minimum and maximum."))

    def range_problems(self, low: float, high: float, unit: str = "") -> Iterator[Problem]:
        """Faults of a sound distribution against the valid range of its field."""
        tail = NEGLIGIBLE_TAIL if self.kind in _TRUNCATABLE else 0.0
        lowest, highest = self.ppf([tail, 1 - tail])
        name = {"fixed": "value", "discrete": "outcomes"}.get(self.kind)
        if lowest < low:
            yield Problem((name or "minimum",), _("Must be at least {ge}.", ge=quantity(low, unit)))
        if highest > high:
            yield Problem((name or "maximum",), _("Must be at most {le}.", le=quantity(high, unit)))

    def ppf(self, chances: ArrayLike, within: tuple[float, float] | None = None) -> NDArray[np.float64]:
        """The values at these cumulative chances. `within`, the field's valid range, truncates further."""
        u = np.asarray(chances, dtype=float)
        if self.kind == "fixed":
            return np.full(u.shape, self.value, dtype=float)
        if self.kind == "discrete":
            values, weights = np.array(sorted((o.value, o.chance) for o in self.outcomes)).T
            return values[np.minimum(np.searchsorted(np.cumsum(weights), u, side="right"), len(values) - 1)]
        low, high = self._limits()
        if within:
            low, high = max(low, within[0]), min(high, within[1])
        if self.kind == "uniform":
            return low + u * (high - low)
        whole = self._untruncated()
        below, upto = whole.cdf([low, high])
        return np.clip(whole.ppf(below + u * (upto - below)), low, high)

    def density(self, points: int = 120) -> tuple[list[float], list[float]]:
        """Values and their density, for a preview; for a fixed or discrete input, values and their chances."""
        if self.kind == "fixed":
            return [float(self.ppf(0.5))], [1.0]
        if self.kind == "discrete":
            ordered = sorted(self.outcomes, key=lambda outcome: outcome.value)
            return [o.value for o in ordered], [o.chance for o in ordered]
        tail = 0.0 if self.kind in _BOUNDED else NEGLIGIBLE_TAIL
        first, last = self.ppf([tail, 1 - tail])
        values, whole = np.linspace(first, last, points), self._untruncated()
        return values.tolist(), (whole.pdf(values) / np.diff(whole.cdf(self._limits()))).tolist()

    def describe(self) -> str:
        """In words, such as "uniform; minimum 40; maximum 120"."""
        if self.kind == "fixed":
            return number(float(self.ppf(0.5)))
        parts = [f"{number(o.value)} ({number(100 * o.chance)} %)" for o in self.outcomes]
        for name, label in _SHORT_LABELS.items():
            if (value := getattr(self, name)) is not None:
                parts.append(f"{_(label)} {number(float(f'{value:.5g}'))}")
        return f"{_(KINDS[self.kind]).split(' (')[0]}: {'; '.join(parts)}"

    def _limits(self) -> tuple[float, float]:
        return (
            -math.inf if self.minimum is None else self.minimum,
            math.inf if self.maximum is None else self.maximum,
        )

    def _untruncated(self) -> Any:
        from scipy import stats  # a second to import, which a command that refuses its input need not wait for

        low, high = self._limits()
        mean, sd = self.mean or 0.0, self.sd or 0.0
        match self.kind:
            case "uniform":
                return stats.uniform(low, high - low)
            case "triangular":
                return stats.triang(((self.mode or 0.0) - low) / (high - low), low, high - low)
            case "normal":
                return stats.norm(mean, sd)
            case "lognormal":
                variance_log = math.log1p((sd / mean) ** 2)
                return stats.lognorm(math.sqrt(variance_log), scale=mean * math.exp(-variance_log / 2))
            case "lognormal_median":
                return stats.lognorm(self.sigma_log, scale=self.median)
            case _:
                scale = sd / GUMBEL_SD_PER_SCALE
                return stats.gumbel_r(mean - np.euler_gamma * scale, scale)


_SHORT_LABELS = {
    "mean": N_("mean"),
    "sd": "σ",
    "median": N_("median"),
    "sigma_log": "σ(ln)",
    "minimum": N_("min."),
    "mode": N_("mode"),
    "maximum": N_("max."),
}
