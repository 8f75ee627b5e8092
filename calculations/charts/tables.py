"""Prepares a table's cells for page and report: what is aligned as a number, and where a line may break."""

import re
from typing import NamedTuple

from django.utils.translation import pgettext

from ..engine.presentation import Cell, Table

# A figure with its unit is no longer than this; it stays on one line.
LONGEST_FIGURE = 16
# No Dutch word is longer; such a run of characters may be cut anywhere.
LONGEST_WORD = 32
_SIGNS = {"good": "✓", "attention": "⚠", "bad": "✗"}  # not "!", which reads as a 1 before a number
_UNIT = re.compile(
    r"(?<=\d) (?=(?:%|°C|K|s|min|mm|m|m²|m³|kW|MW|MJ/m²|kW/m²)(?![\w/]))|(?:(?<=[≥≤≈<>±€])|(?<=\(×)) (?=[-−]?\d)"
)
_REFERENCE = re.compile(r"\b(hoofdstuk|paragraaf|bijlage|tabel|figuur) (?=\d|[A-Z]\b)")


class ShownCell(NamedTuple):
    text: str
    detail: str
    marked: bool
    numeric: bool
    level: str = ""

    @property
    def sign(self) -> str:
        """Tells the levels apart without colour."""
        return _SIGNS.get(self.level, "")

    @property
    def meaning(self) -> str:
        return {
            "good": pgettext("verdict", "favourable"),
            "attention": pgettext("verdict", "needs attention"),
            "bad": pgettext("verdict", "unfavourable"),
        }.get(self.level, "")

    @property
    def unbroken(self) -> bool:
        return self.numeric and len(self.text) <= LONGEST_FIGURE

    @property
    def classes(self) -> str:
        endless = any(len(word) > LONGEST_WORD for word in f"{self.text} {self.detail}".split())
        flags = {"number": self.numeric, "unbroken": self.unbroken, "marked": self.marked, "endless": endless}
        flags[f"level-{self.level}"] = bool(self.level)
        return " ".join(name for name, holds in flags.items() if holds)


def tie(text: str) -> str:
    """Keeps a number on one line with its unit and its sign of comparison, or with the word that it numbers."""
    return _REFERENCE.sub("\\1\N{NO-BREAK SPACE}", _UNIT.sub("\N{NO-BREAK SPACE}", text))


def shown_rows(table: Table) -> list[list[ShownCell]]:
    """The head, then the rows."""
    rows = [[Cell(cell) if isinstance(cell, str) else cell for cell in row] for row in (table.head, *table.rows)]
    return [
        [
            ShownCell(tie(cell.text), tie(cell.detail), cell.marked, index >= table.text_columns, cell.level or "")
            for index, cell in enumerate(row)
        ]
        for row in rows
    ]


def runs_long(row: list[ShownCell]) -> bool:
    """Whether it holds so much running text that a page may end inside it."""
    return any(len(cell.text) > 400 or cell.text.count("\n") > 6 for cell in row)
