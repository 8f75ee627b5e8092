"""Numbers as people type them. The one reader for every form field."""

import math
import re
from decimal import Decimal

from calculations.engine.i18n import current_language

from .catalogues import gettext as _

MAX_LENGTH = 60
_NUMBER = re.compile(r"([+-]?)([0-9.,' ]*[0-9][0-9.,]*)(e[+-]?[0-9]{1,3})?")
_PLAIN = re.compile(r"[0-9]*[.,]?[0-9]*")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}([.,' ])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]*))?")
_GROUPED_WHOLE = re.compile(r"[-+−]?[1-9][0-9]{0,2}([.,][0-9]{3})+")
_TWO_READINGS = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")


def read_number(text: str) -> float:
    """Reads "1.250,5", "1,250.5", "1 250,5" and "1250.5" alike. Raises ValueError with a message for the user.

    "1.250" is asked about in both languages, and "1,250" in English. Where the point is the decimal mark, "1.125" is
    a decimal number, since it has no shorter spelling; a last zero is what gives thousands away.
    """
    doubtful = _decimal_mark() == "." and text.rstrip().endswith("0")
    return _finite(_read(text, trusted_mark="" if doubtful else _decimal_mark()))


def read_whole_number(text: str) -> int:
    # Nobody types 5,000 iterations to mean five.
    value = _read(text, trusted_mark="")
    if value != value.to_integral_value():
        raise ValueError(_("Enter a whole number."))
    return int(value)


def read_table_number(text: str, decimal_mark: str) -> float:
    """For a table, which may come from anywhere: "1.250" and "1,250" are read only once the user names the mark."""
    text = text.strip()
    if decimal_mark:
        other = "." if decimal_mark == "," else ","
        before, _mark, after = text.partition(decimal_mark)
        if (
            other in after
            or decimal_mark in after
            or (other in before and not _GROUPED_WHOLE.fullmatch(before.strip()))
        ):
            raise ValueError(_("This does not fit the decimal mark that is chosen."))
        text = text.replace(other, "")
    elif _TWO_READINGS.fullmatch(text.strip().lstrip("+-\N{MINUS SIGN}").strip()):
        raise ValueError(_("This can be read in two ways. Choose the decimal mark."))
    return _finite(_read(text, trusted_mark=decimal_mark))


def _finite(exact: Decimal) -> float:
    if not math.isfinite(value := float(exact)):
        raise ValueError(_("This number is too large."))
    return value


def write_number(value: float) -> str:
    """The shortest text that `read_number` reads back as exactly this value."""
    return repr(value).removesuffix(".0").replace(".", _decimal_mark())


def _decimal_mark() -> str:
    return "," if current_language() == "nl" else "."


def _read(text: str, trusted_mark: str) -> Decimal:
    cleaned = " ".join(text.split()).lower().replace("\N{MINUS SIGN}", "-").replace("’", "'")
    match = _NUMBER.fullmatch(cleaned) if len(cleaned) <= MAX_LENGTH else None
    sign, digits, exponent = match.groups("") if match else ("", "?", "")
    digits = digits.strip()
    if (doubt := _TWO_READINGS.fullmatch(digits)) and doubt[1] != trusted_mark and not exponent:
        readings = {
            "typed": sign + digits,
            "large": sign + digits.replace(doubt[1], ""),
            "small": write_number(float(sign + digits.replace(",", "."))),
        }
        raise ValueError(_("“%(typed)s” can be read in two ways. Type %(large)s or %(small)s.") % readings)
    if _PLAIN.fullmatch(digits):
        return Decimal(sign + digits.replace(",", ".") + exponent)
    if grouped := _GROUPED.fullmatch(digits):
        return Decimal(f"{sign}{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}{exponent}")
    raise ValueError(_("Enter a number, such as %(example)s.") % {"example": write_number(12.5)})
