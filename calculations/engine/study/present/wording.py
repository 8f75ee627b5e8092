"""Figures in words. An interval is rounded outwards, and a chance never rounds to a certainty."""

import math
from collections.abc import Callable, Sequence

from ...i18n import N_, _, number
from ...presentation import Cell
from ...structure.equivalence import LONGEST_MIN
from ..input import SIMULATED_MIN
from ..result import Estimate, Percentile

NBSP = "\N{NO-BREAK SPACE}"
CRITERIA = {
    "100": N_("damping down, at most 25 min"),
    "150": N_("routine, at most 15 min"),
    "260": N_("normal, at most 5 min"),
    "500": N_("emergency, at most 30 s"),
}
INTERVAL_NOTE = N_("Below each figure is its 95 % confidence interval.")
EDGE_NOTE = N_("* Near the edge between two groups of fires: a small change of input shifts this figure far.")
Rounding = Callable[[float], float]


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def listed(items: Sequence[str]) -> str:
    return items[0] if len(items) == 1 else _("{first} and {last}", first=", ".join(items[:-1]), last=items[-1])


def iterations_used(count: int, total: int) -> str:
    text = N_("all {count} iterations") if count == total else N_("the first {count} iterations")
    return _(text, count=number(count))


def celsius(criterion: str | int) -> str:
    return f"{criterion}{NBSP}°C"


def percentile_name(key: str) -> str:
    return f"P{number(float(key))}"


def _down(value: float) -> float:
    return math.floor(value + 1e-7)


def _up(value: float) -> float:
    return math.ceil(value - 1e-7)


def _rounded(value: float, decimals: int, rounding: Rounding = round) -> str:
    return number(rounding(value * 10**decimals) / 10**decimals, decimals)


def chance(value: float | None, rounding: Rounding = round) -> str:
    """In per cent, without the sign."""
    value = value or 0.0
    if value in (0, 100):
        # That no iteration did otherwise does not make it certain.
        return f"≈{NBSP}{number(value, 0)}" if rounding is round else number(value, 0)
    if rounding is round and not 0.005 < value < 99.995:
        return f"< {number(0.01)}" if value < 1 else f"> {number(99.99)}"
    # Near 0 and 100 a second decimal matters; 99.90 against 99.99 is a factor of ten in risk.
    text = _rounded(value, 1 if 1 <= value <= 99 else 2, rounding)
    return text[:-3] if text in (number(0, 2), number(100, 2)) else text


def percent(value: float | None) -> str:
    return f"{chance(value)}{NBSP}%"


def exact_percent(value: float) -> str:
    """A target or a limit, as it was entered."""
    return f"{number(value)}{NBSP}%"


def chance_interval(estimate: Estimate) -> str:
    return f"{chance(estimate.low, _down)}–{chance(estimate.high, _up)}"


def chance_cell(estimate: Estimate, marked: bool = False) -> Cell:
    return Cell(chance(estimate.value), chance_interval(estimate), marked)


def chance_phrase(estimate: Estimate) -> str:
    return _("{value} (interval {interval})", value=percent(estimate.value), interval=chance_interval(estimate))


def ast(value: float | None, rounding: Rounding = round) -> str:
    return f"≥{NBSP}{SIMULATED_MIN}" if value is None else _rounded(value, 1, rounding)


def duration(value: float | None, rounding: Rounding = round) -> str:
    return f">{NBSP}{LONGEST_MIN}" if value is None else _rounded(value, 1, rounding)


def _time_interval(estimate: Estimate, words: Callable[[float | None, Rounding], str]) -> str:
    if estimate.high is None:
        return _("from {low}", low=words(estimate.low, _down)) if estimate.low is not None else ""
    return f"{words(estimate.low, _down)}–{words(estimate.high, _up)}"


def ast_interval(estimate: Estimate) -> str:
    return _time_interval(estimate, ast)


def duration_interval(estimate: Estimate) -> str:
    return _time_interval(estimate, duration)


def ast_cell(estimate: Percentile) -> Cell:
    return Cell(ast(estimate.value) + ("*" if estimate.on_edge else ""), ast_interval(estimate), estimate.on_edge)


def duration_cell(estimate: Percentile, marked: bool = False) -> Cell:
    return Cell(duration(estimate.value) + ("*" if estimate.on_edge else ""), duration_interval(estimate), marked)


def edge_note(estimates: Sequence[Percentile]) -> str:
    return " " + _(EDGE_NOTE) if any(estimate.on_edge for estimate in estimates) else ""


def signed(value: float | None, decimals: int = 1, rounding: Rounding = round) -> str:
    text = _rounded(value or 0.0, decimals, rounding)
    return text.replace("-", "−") if text.startswith("-") or not text.strip("0.,") else "+" + text


def change_decimals(change: Estimate) -> int:
    return 2 if max(abs(change.low or 0), abs(change.high or 0), abs(change.value or 0)) < 1 else 1


def change_interval(change: Estimate) -> str:
    if change.low is None or change.high is None:
        return _("no interval")
    decimals = change_decimals(change)
    return _("{low} to {high}", low=signed(change.low, decimals, _down), high=signed(change.high, decimals, _up))


def change_cell(change: Estimate | None) -> Cell:
    """Marked where the interval leaves out zero."""
    if change is None:
        return Cell("–")
    return Cell(signed(change.value, change_decimals(change)), change_interval(change), is_clear(change))


def change_phrase(change: Estimate) -> str:
    value = signed(change.value, change_decimals(change))
    return _("{value} percentage points (interval {interval})", value=value, interval=change_interval(change))


def is_clear(change: Estimate) -> bool:
    return change.low is not None and change.high is not None and (change.low > 0 or change.high < 0)
