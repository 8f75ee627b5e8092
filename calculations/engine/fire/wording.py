"""What the methods of the natural fire concept say alike: figures, steps of a derivation and references."""

from collections.abc import Sequence

from ..i18n import N_, _, number, superscript, with_decimal_sign
from ..presentation import Axis, Bullets, Paragraph, Section, Step
from ..rounding import digits_to_redo, rounded, to_digits

NIEMAN = N_("Adviesburo Nieman. Fysisch brandmodel, report U040430aaA3.")
DIFISEK = N_("DIFISEK. Deel 1: Thermische en mechanische belastingen.")
EN_1991 = N_("EN 1991-1-2:2002. Actions on structures exposed to fire; as quoted by secondary sources.")


def as_printed(value: float, digits: int) -> float:
    """What `figure` leaves of a value: this many significant digits, and up to 10⁹ all of the whole part."""
    return rounded(value) if 10**digits <= abs(value) < 1e9 else to_digits(value, digits)


def figure(value: float, digits: int | None = None) -> str:
    """To this many significant digits, or enough to redo a step; very small values as a power of ten."""
    shown = as_printed(value, digits or digits_to_redo(value))
    if value and not 1e-3 <= abs(value) < 1e9:
        mantissa, exponent = f"{shown:.9e}".split("e")
        text = f"{number(float(mantissa))}·10{superscript(int(exponent))}"
    else:
        text = number(shown)
    return text.replace("-", "−")


def formula(template: str, /, **values: float | str) -> str:
    texts = {key: value if isinstance(value, str) else figure(value) for key, value in values.items()}
    return with_decimal_sign(template).format(**texts)


class Derivation:
    """Collects steps. Their `numbers` and `outcome` are templates over the values given so far."""

    def __init__(self, **values: float | str) -> None:
        self.values = values
        self.steps: list[Step] = []

    def add(
        self, title: str, symbols: str, numbers: str, outcome: str, source: str = "", /, **values: float | str
    ) -> None:
        self.values |= values
        symbols, numbers, outcome = (formula(text, **self.values) for text in (symbols, numbers, outcome))
        self.steps.append(Step(title, symbols, numbers, outcome, source))

    def section(self) -> Section:
        return Section(_("Derivation"), self.steps)


def nieman(place: str) -> str:
    return f"Fysisch brandmodel, {place}"


def difisek(place: str) -> str:
    return _("DIFISEK part 1, {place}", place=place)


def equation(label: str) -> str:
    return _("eq. {number}", number=label)


def table(label: str) -> str:
    return _("table {number}", number=label)


def time_axis() -> Axis:
    return Axis(_("Time (min)"))


def temperature_axis() -> Axis:
    return Axis(_("Temperature (°C)"))


def method_section(title: str, method: str, remarks: Sequence[str]) -> Section:
    """The method in a paragraph, then its assumptions and its departures from the sources."""
    return Section(title, [Paragraph(method), Bullets(remarks)])


def framework() -> list[Section]:
    text = _(
        "The natural fire concept judges a structure in the fire that can really occur in a room, rather "
        "than in the standard fire. The calculations follow the report Fysisch brandmodel and DIFISEK part "
        "1, and through them the Eurocodes. They do not claim conformity with NEN 6055, NEN 6079 or a "
        "national annex."
    )
    rounding = _(
        "The derivations show intermediate results rounded, so a step that is redone can differ in its last digit."
    )
    return [Section(_("The natural fire concept"), [Paragraph(text), Paragraph(rounding)])]
