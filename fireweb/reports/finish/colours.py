"""An organisation's colour, made fit to print: whichever it is, text keeps WCAG's contrast of 4.5."""

import re
from typing import NamedTuple

DEFAULT = "#17547a"
_DEFAULT_STRIPE = "#d55e00"
_LEAST_CONTRAST = 4.5


class Palette(NamedTuple):
    band: str  # the cover's ground
    on_band: str  # text on it
    stripe: str  # under it
    accent: str  # headings and rules on white


def palette(colour: str) -> Palette:
    """Anything but #rrggbb gives the default, so that nothing else ever reaches a style sheet."""
    if not re.fullmatch("#[0-9a-fA-F]{6}", colour):
        return Palette(DEFAULT, "#ffffff", _DEFAULT_STRIPE, DEFAULT)
    accent = band = colour.lower()
    while contrast(accent, "#ffffff") < _LEAST_CONTRAST:
        accent = _darker(accent, 0.95)
    # Where white falls short of 4.5, black gives at least 4.67.
    return Palette(band, "#ffffff" if accent == band else "#000000", _darker(accent, 0.65), accent)


def contrast(one: str, other: str) -> float:
    """WCAG 2.1's contrast ratio."""
    dark, light = sorted((_luminance(one), _luminance(other)))
    return (light + 0.05) / (dark + 0.05)


def _luminance(colour: str) -> float:
    shares = (channel / 255 for channel in bytes.fromhex(colour[1:]))
    red, green, blue = (share / 12.92 if share <= 0.04045 else ((share + 0.055) / 1.055) ** 2.4 for share in shares)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def _darker(colour: str, factor: float) -> str:
    return "#" + bytes(int(channel * factor) for channel in bytes.fromhex(colour[1:])).hex()
