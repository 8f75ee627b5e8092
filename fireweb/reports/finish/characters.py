"""Pasted text can hold characters that XML refuses and that an archive cannot interpret."""

import re
import unicodedata
from functools import cache

from calculations.charts.style import font_file, spare_font_file

_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")
_MEANINGLESS = re.compile("[\ud800-\uf8ff\ufffe\uffff]")  # halves of a pair, private use, and non-characters
_BEYOND_LATIN = re.compile("[^\x00-\xff]")
_LOOK_ALIKES = {
    "✅": "✓",
    "❌": "✗",
    "\N{LINE SEPARATOR}": " ",
    "\N{PARAGRAPH SEPARATOR}": " ",
    "\N{VARIATION SELECTOR-15}": "",
    "\N{VARIATION SELECTOR-16}": "",
}


def printable(text: str) -> str:
    """A control character becomes a space, so that it never joins two numbers."""
    return _MEANINGLESS.sub("\N{REPLACEMENT CHARACTER}", _CONTROLS.sub(" ", text))


def in_our_fonts(text: str) -> str:
    """As `printable`. A character that the bundled fonts lack is written as its code: PDF/A forbids an empty box."""
    return _BEYOND_LATIN.sub(lambda found: _drawable(found[0]), printable(text))


def _drawable(character: str) -> str:
    if character in _LOOK_ALIKES:
        return _LOOK_ALIKES[character]
    if ord(character) in _glyphs():
        return character
    return "" if unicodedata.category(character) == "Cf" else f"[U+{ord(character):04X}]"  # Cf is invisible


@cache
def _glyphs() -> frozenset[int]:
    from fontTools.ttLib import TTFont

    found: set[int] = set()
    for file in (font_file(), spare_font_file()):
        with TTFont(file, lazy=True) as font:
            found.update(font.getBestCmap())
    return frozenset(found)
