"""Names of FRAME's symbols, and numbers as its texts write them."""

from ..i18n import N_, _, number
from ..rounding import digits_to_redo, rounded, to_digits

NAMES = {
    "q": N_("Fire load factor"),
    "i": N_("Fire spread factor"),
    "g": N_("Area factor"),
    "e": N_("Storey factor"),
    "v": N_("Venting factor"),
    "z": N_("Access factor"),
    "a": N_("Activation factor"),
    "t": N_("Evacuation time factor"),
    "c": N_("Contents factor"),
    "r": N_("Environment factor"),
    "d": N_("Dependency factor"),
    "W": N_("Water supply factor"),
    "N": N_("Normal protection factor"),
    "S": N_("Special protection factor"),
    "F": N_("Fire resistance factor"),
    "U": N_("Escape factor"),
    "Y": N_("Salvage factor"),
    "P": N_("Potential risk to property"),
    "P1": N_("Potential risk to people"),
    "P2": N_("Potential risk to activities"),
    "A": N_("Acceptable risk to property"),
    "A1": N_("Acceptable risk to people"),
    "A2": N_("Acceptable risk to activities"),
    "D": N_("Protection level of property"),
    "D1": N_("Protection level of people"),
    "D2": N_("Protection level of activities"),
    "F0": N_("Structural fire resistance factor"),
    "R0": N_("Initial risk"),
    "R": N_("Risk to property"),
    "R1": N_("Risk to people"),
    "R2": N_("Risk to activities"),
}
REMEDIES = {
    "q": N_("lower the fire load"),
    "i": N_("use surfaces of a better fire class"),
    "g": N_("divide the compartment"),
    "v": N_("add smoke and heat venting"),
    "z": N_("give the fire brigade access from more sides"),
    "a": N_("remove or separate sources of ignition"),
    "t": N_("add or widen exits, admit fewer people or divide the compartment"),
    "c": N_("spread the valuable contents over more compartments"),
    "r": N_("use less combustible building materials and surfaces"),
    "d": N_("make the business less dependent on this compartment"),
}
_SUBSCRIPTS = str.maketrans("012", "₀₁₂")


def symbol(name: str) -> str:
    return name.translate(_SUBSCRIPTS)


def titled(name: str) -> str:
    return f"{_(NAMES[name])} {symbol(name)}"


def shortened(value: float, digits: int = 4) -> float:
    """To this many significant digits, and at least one decimal."""
    return to_digits(value, max(digits, len(str(int(abs(value)))) + 1))


def short(value: float) -> str:
    """As entered, or else shortened: enough to redo a step by hand."""
    return number(shortened(value, digits_to_redo(value))).replace("-", "−")


def risk_text(value: float, limit: float = 1) -> str:
    """Two decimals, and more where those would land on the limit that the value is judged by."""
    decimals = next((n for n in range(2, 7) if rounded(value, n) not in (limit, 0)), 2)
    return number(value, decimals)
