"""Language of the engine's texts and numbers. Every catalogue in locale/<language>/ is read."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

import polib

from .rounding import rounded

DEFAULT_LANGUAGE = "nl"
LOCALE_DIR = Path(__file__).with_name("locale")

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_language: ContextVar[str] = ContextVar("language", default=DEFAULT_LANGUAGE)


@contextmanager
def language(code: str) -> Iterator[None]:
    token = _language.set(code[:2].lower())
    try:
        yield
    finally:
        _language.reset(token)


def current_language() -> str:
    return _language.get()


@cache
def catalogue(code: str) -> dict[str, str]:
    files = sorted(LOCALE_DIR.joinpath(code).glob("*.po"))
    return {entry.msgid: entry.msgstr for file in files for entry in polib.pofile(str(file)).translated_entries()}


def _(text: str, /, **values: object) -> str:
    """The text in the active language, with its {placeholders} filled in."""
    translated = catalogue(current_language()).get(text, text)
    return translated.format(**values) if values else translated


def N_(text: str) -> str:
    """Marks a text for the catalogue; it is translated where it is shown."""
    return text


def number(value: float, decimals: int | None = None) -> str:
    """A number as the active language writes it; without `decimals`, as short as it can be. A half rounds up.

    Thousands are set apart by a space from 10 000 on, since a point or comma there reads two ways.
    """
    text = f"{value:,.10g}" if decimals is None else f"{rounded(value, decimals):,.{decimals}f}"
    text = text.replace(",", "\N{NO-BREAK SPACE}" if abs(value) >= 10_000 else "")
    if not text.strip("-0."):
        text = text.removeprefix("-")
    return text.replace(".", ",") if current_language() == "nl" else text


def quantity(value: float, unit: str) -> str:
    """A number with its untranslated unit, if it has one."""
    if unit == "€":
        return f"€\N{NO-BREAK SPACE}{number(value)}"
    return f"{number(value)} {_(unit)}" if unit else number(value)


def with_decimal_sign(formula: str) -> str:
    """Mathematics needs no translation, only the language's decimal sign."""
    return re.sub(r"(?<=\d)\.(?=\d)", ",", formula) if current_language() == "nl" else formula


def superscript(exponent: int) -> str:
    return str(exponent).translate(_SUPERSCRIPTS)
