"""Numbers and phrases that the external-safety chapters share."""

import math
from collections.abc import Sequence

from ..i18n import _, number, superscript
from ..presentation import Block, Paragraph
from ..rounding import rounded, to_digits

MOST_LISTED = 40  # rows of a table of objects


def power(exponent: int) -> str:
    return "10" + superscript(exponent)


def scientific(value: float, decimals: int = 1) -> str:
    if value == 0:
        return "0"
    mantissa, exponent = f"{to_digits(value, decimals + 1):.{decimals}e}".split("e")
    return f"{number(float(mantissa), decimals)}·{power(int(exponent))}"


def significant(value: float, digits: int = 2) -> str:
    if value < 1e-6:
        return scientific(value)
    return number(value, max(0, digits - 1 - math.floor(math.log10(to_digits(value, digits)))))


def ratio(value: float) -> str:
    """A multiple of the orientation value, with as many digits as show on which side of 1 and of 0.1 it lies."""
    digits = 3 if value >= 1 else 2
    while digits < 7 and any(to_digits(value, digits) == limit != value for limit in (0.1, 1)):
        digits += 1
    return significant(value, digits)


def persons(count: float, limit: int = 10) -> str:
    """Whole people, unless there are few or rounding would hide on which side of the limit they lie."""
    if rounded(count) == limit != rounded(count, 2):
        return number(count, 2)
    return number(count, 0 if count >= 10 or math.isclose(count, round(count), abs_tol=0.05) else 1)


def headcount(count: float) -> str:
    """For a sentence, which has no parts of people. Those arise where a zone covers part of an object."""
    if 0 < count < 0.95:
        return _("fewer than 1")
    return persons(count) if count >= 9.5 else number(count, 0)


def clock(hours: float) -> str:
    return "{}:{:02}".format(*divmod(round(hours * 60), 60))


def some(names: Sequence[str], most: int = 5) -> str:
    listed = ", ".join(f"“{name}”" for name in names[:most])
    return listed if len(names) <= most else _("{names} and {count} more", names=listed, count=len(names) - most)


def paragraphs(text: str) -> list[Block]:
    """Of the advisor's running text."""
    return [Paragraph(line) for line in text.splitlines() if line.strip()]


def left_out(count: int) -> str:
    """For the note of a table that shows only the first `MOST_LISTED` of `count` rows."""
    if count <= MOST_LISTED:
        return ""
    return _("Only {shown} of the {count} objects are listed; all of them count.", shown=MOST_LISTED, count=count)
