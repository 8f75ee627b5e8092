"""Rounding for print, as an engineer does it by hand: a half goes away from zero. No stored result passes here."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal

_BY_HAND = Context(prec=400, rounding=ROUND_HALF_UP)  # digits enough for the largest float
_MOST_TYPED_DIGITS = 10


def _decimal(value: float) -> Decimal:
    """Without the noise of binary fractions, which puts 2.675 just under a half."""
    return Decimal(f"{value:.15g}")


def rounded(value: float, decimals: int = 0) -> float:
    if not math.isfinite(value):
        return value
    return float(_decimal(value).quantize(Decimal(1).scaleb(-decimals), context=_BY_HAND))


def to_digits(value: float, digits: int) -> float:
    """To this many significant digits."""
    return rounded(value, digits - 1 - _decimal(value).adjusted())


def digits_to_redo(value: float, fewest: int = 4) -> int:
    """The significant digits that a derivation shows: all of a number such as one types, and `fewest` of any other."""
    digits = len(_decimal(value).normalize().as_tuple().digits)
    return max(digits, fewest) if digits <= _MOST_TYPED_DIGITS else fewest
