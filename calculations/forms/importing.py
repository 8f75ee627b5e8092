"""From a pasted or uploaded table to the rows of an `importable` field. It stores nothing: the form takes the rows."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from pathlib import PurePath
from typing import Any

from django.utils.translation import gettext as _

from fireweb.numerals import read_table_number, write_number

from ..engine import i18n
from ..engine.checks import InputError, parse
from ..engine.external import geofile
from ..engine.fields import Model, bounds
from ..engine.tables import (
    MAX_TITLE_ROWS,
    Cell,
    Numeral,
    Percentage,
    Row,
    Table,
    heading_number,
    read_table,
    simplified,
)
from ..engine.text import CONTROL_CHARACTER, excerpt
from .layout import choice_label, in_words
from .schema import Spec, specs, token

MAP_SUFFIXES = (".geojson", ".json", ".zip", ".shp", ".dbf", ".shx")
MAX_FAULTS = 20
_SHEETS_SEARCHED = 4
X, Y = "#x", "#y"  # in place of a geometry
LAST = "#last"  # after the name of a list of numbers, which may take a run of columns

_COORDINATES = {
    X: ("x", "rd x", "x rd", "x-coördinaat", "x coordinate", "lon", "lng", "longitude", "lengtegraad"),
    Y: ("y", "rd y", "y rd", "y-coördinaat", "y coordinate", "lat", "latitude", "breedtegraad"),
}
_YES_OR_NO = dict.fromkeys(("ja", "j", "yes", "y", "waar", "true", "1", "x"), True)
_YES_OR_NO |= dict.fromkeys(("nee", "n", "no", "onwaar", "false", "0"), False)
_TOTALS = {"totaal", "total", "som", "sum", "subtotaal", "subtotal", "eindtotaal", "grandtotal"}
_BRACKETED = re.compile(r"[(\[](.{1,40})[)\]]$")
_UNIT_IN_BRACKETS = re.compile(r"[(\[][^\d\s]\S{0,9}[)\]]")
_SPELLINGS = {"s": ("sec", "seconden", "seconds"), "min": ("minuten", "minutes"), "°": ("graden", "deg", "degrees")}
# Beside the list's own. A row of these under the headings is part of the headings.
_OTHER_UNITS = (
    "s",
    "min",
    "h",
    "uur",
    "W",
    "kW",
    "MW",
    "g",
    "kg",
    "t",
    "ton",
    "kJ/kg",
    "K",
    "°F",
    "m",
    "cm",
    "mm",
    "%",
)


@dataclass(frozen=True)
class Target:
    """Something that a column can fill."""

    key: str
    label: str
    unit: str
    headings: frozenset[str]  # simplified


def read_source(spec: Spec, filename: str, content: bytes, sheet: str = "") -> Table:
    """Raises InputError."""
    if _geometry(spec) and PurePath(filename).suffix.lower() in MAP_SUFFIXES:
        return geofile.read_map(filename, content)
    first = read_table(content, sheet)
    if sheet or _has_known_headings(spec, first):
        return first
    for name in first.sheets[:_SHEETS_SEARCHED]:  # a cover or an explanation often comes first
        with suppress(InputError):
            if name != first.sheet and _has_known_headings(spec, table := read_table(content, name)):
                return table
    return first


def _has_known_headings(spec: Spec, table: Table) -> bool:
    known = {each for target in _targets(spec) for each in target.headings}
    return any(len(known.intersection(map(simplified, row.cells))) >= 2 for row in table.rows[:MAX_TITLE_ROWS])


def _geometry(spec: Spec) -> Spec | None:
    return next((column for column in specs(spec.model).values() if column.about.geometry), None)


def _in_each_language(text: str) -> set[str]:
    return {text, i18n.catalogue(i18n.DEFAULT_LANGUAGE).get(text, text)}


def _spellings(unit: str) -> set[str]:
    return {*_in_each_language(unit), *_SPELLINGS.get(unit, ())}


def _target(key: str, label: str, unit: str, names: Sequence[str]) -> Target:
    # A heading with another unit, such as "Mass (t)", matches none of these.
    headings = {
        simplified(name + each)
        for name in names
        for each in ("", *_spellings(unit), *(f"in {one}" for one in _spellings(unit) if one))
    }
    return Target(key, label, i18n._(unit), frozenset(headings - {""}))


def _targets(spec: Spec) -> Iterator[Target]:
    for name, column in specs(spec.model).items():
        about = column.about
        yield _target(name, i18n._(about.label), about.unit, [name, *_in_each_language(about.label), *about.aliases])
        if column.kind == "numbers":
            yield _target(name + LAST, _("up to and including column"), "", [])
        if column is _geometry(spec) and "point" in about.geometry:
            yield _target(X, _("or x (RD, or longitude)"), "", [*_COORDINATES[X], "x (m)"])
            yield _target(Y, _("and y (RD, or latitude)"), "", [*_COORDINATES[Y], "y (m)"])


class Import:
    """`rows` is the outcome, and is empty while there are `faults`. What is not given is guessed."""

    def __init__(
        self,
        spec: Spec,
        table: Table,
        decimal_mark: str = "",
        heading: int | None = None,
        mapping: Mapping[str, int] | None = None,
    ) -> None:
        self.spec, self.table, self.decimal_mark = spec, table, decimal_mark
        self.targets = list(_targets(spec))
        self.is_map = bool(table.rows) and table.rows[0].number < 0
        if self.is_map:
            heading = table.rows[0].number
        elif heading is None:
            heading = heading_number(table.rows, {each for target in self.targets for each in target.headings})
        self.heading = heading
        self.body = [row for row in table.rows if row.number > heading]
        self._headings = next(([_text(cell) for cell in row.cells] for row in table.rows if row.number == heading), [])
        self._take_units()
        self.faults: list[str] = []
        self.mapping = self._guess() if mapping is None else {k: v for k, v in mapping.items() if v < len(self.columns)}
        self._defaulted: Counter[str] = Counter()
        self.faults += self._table_faults()
        rows = [] if self.faults else list(self._read_rows())
        self.rows = [] if self.faults else rows

    @cached_property
    def columns(self) -> list[str]:
        width = max([len(self._headings), *(len(row.cells) for row in self.body)])
        given = self._headings + [""] * (width - len(self._headings))
        return [text or _("Column %(number)s") % {"number": index} for index, text in enumerate(given, 1)]

    def notes(self) -> Iterator[str]:
        """All that is left out or filled in, so that nothing happens unseen."""
        if self.table.encoding_guessed:
            yield _("The file is not UTF-8, and was read as Windows-1252. Check the letters with accents.")
        if len(self.table.sheets) > 1:
            yield _("The workbook has several worksheets. Only “%(name)s” is read.") % {"name": self.table.sheet}
        if above := sum(row.number < self.heading for row in self.table.rows):
            yield _("Skipped above the headings: %(count)s row(s).") % {"count": above}
        used = {index for key in self.mapping for index in self._span(key)}
        if unused := [name for index, name in enumerate(self.columns) if index not in used]:
            yield _("Columns that are not used: %(names)s.") % {"names": ", ".join(unused)}
        for target in self.targets:
            unit = _BRACKETED.search(self.columns[self.mapping[target.key]]) if target.key in self.mapping else None
            if unit and target.unit and simplified(unit[1]) not in map(simplified, _spellings(target.unit)):
                text = _("“%(field)s” is in %(unit)s, but its column says “%(other)s”. Nothing is converted.")
                yield text % {"field": target.label, "unit": target.unit, "other": unit[1]}
        for name, count in self._defaulted.items() if self.rows else ():
            column = specs(self.spec.model)[name]
            if default := in_words(column, column.default):
                text = _("“%(field)s” is not given in %(count)s row(s), and becomes: %(value)s.")
                yield text % {"field": i18n._(column.about.label), "count": count, "value": default}

    def _take_units(self) -> None:
        """Joins a row of units to the headings, so that a column in another unit is not taken unseen.

        People put it below them, and FDS above.
        """
        if self.is_map or not self._headings:
            return
        own = [each for column in specs(self.spec.model).values() for each in _spellings(column.about.unit)]
        known = {simplified(unit) for unit in (*own, *_OTHER_UNITS)} | {""}
        below, above = self.body[:1], [row for row in self.table.rows if row.number < self.heading][-1:]
        for row in below + above:
            texts = [_text(cell) for cell in row.cells]
            units = [simplified(text) in known or bool(_UNIT_IN_BRACKETS.fullmatch(text)) for text in texts]
            # Above the headings anything may stand, so there each column is judged alone.
            if row in below and not (all(units) and len(texts) <= len(self._headings)):
                continue
            self.body = [each for each in self.body if each is not row]
            for index, (heading, text, is_unit) in enumerate(zip(self._headings, texts, units, strict=False)):
                if is_unit and simplified(text) and not _states(heading, text):
                    self._headings[index] += f" ({text.strip('()[]')})"

    def _guess(self) -> dict[str, int]:
        mapping: dict[str, int] = {}
        for target in self.targets:
            found = [index for index, text in enumerate(self._headings) if simplified(text) in target.headings]
            if len(found) > 1 and target.key != "name":  # a wrong name changes no result
                self.faults.append(_("Several columns fit “%(field)s”. Choose one.") % {"field": target.label})
            elif free := [index for index in found if index not in mapping.values()]:
                labels = {simplified(target.label), simplified(target.key)}
                mapping[target.key] = max(free, key=lambda index: simplified(self._headings[index]) in labels)
        if (geometry := _geometry(self.spec)) and geometry.name in mapping:
            return {key: index for key, index in mapping.items() if key not in (X, Y)}
        return mapping

    def _table_faults(self) -> Iterator[str]:
        if not self.body:
            yield _("There are no rows under the headings.")
        if self.spec.max_length and len(self.body) > self.spec.max_length:
            text = _("The table has %(count)s rows; this list takes at most %(most)s.")
            yield text % {"count": len(self.body), "most": self.spec.max_length}
        geometry, coordinates = _geometry(self.spec), {X, Y} & set(self.mapping)
        if geometry and coordinates and (len(coordinates) == 1 or geometry.name in self.mapping):
            yield _("Choose either a column with the location, or columns with both x and y.")
        for name, column in specs(self.spec.model).items():
            if column.info.is_required() and name not in self.mapping and not (column is geometry and coordinates):
                yield _("Choose the column that holds “%(field)s”.") % {"field": i18n._(column.about.label)}

    def _read_rows(self) -> Iterator[Model]:
        for row in self.body:
            if len(self.faults) >= MAX_FAULTS:
                self.faults.append(
                    _("The rows from number %(number)s on have not been checked.") % {"number": row.number}
                )
                return
            if self._headings and len(row.cells) > len(self._headings) and not self._uses_unheaded_column():
                self._fault(row, "", _("It has more cells than there are headings."))
            elif self._is_total(row):
                self._fault(row, "", _("This looks like a total, which would count everything twice. Remove it."))
            elif (values := self._values(row)) is not None:
                try:
                    yield parse(self.spec.model, values)
                except InputError as error:
                    for problem in error.problems:
                        self._fault(row, str(problem.path[0]) if problem.path else "", problem.message)

    def _is_total(self, row: Row) -> bool:
        labels = [*[cell for cell in row.cells if cell != ""][:2], self._cell(row, "name")]
        return any(isinstance(cell, str) and simplified(cell[:20]) in _TOTALS for cell in labels)

    def _uses_unheaded_column(self) -> bool:
        return max(self.mapping.values(), default=0) >= len(self._headings)

    def _cell(self, row: Row, key: str) -> Cell:
        index = self.mapping.get(key, len(row.cells))
        return row.cells[index] if index < len(row.cells) else ""

    def _span(self, key: str) -> range:
        return range(self.mapping[key], self.mapping.get(key + LAST, self.mapping[key]) + 1)

    def _numbers(self, row: Row, key: str, column: Spec) -> list[float]:
        """From a run of columns, or from one cell with semicolons."""
        cells = [row.cells[index] if index < len(row.cells) else "" for index in self._span(key)]
        if len(cells) == 1 and isinstance(cells[0], str) and ";" in cells[0]:
            cells = [part.strip() for part in cells[0].rstrip(";").split(";")]
        if "" in cells or not cells:
            raise ValueError(_("One of its numbers is missing."))
        return [self._quantity(column, cell) for cell in cells]

    def _values(self, row: Row) -> dict[str, Any] | None:
        values: dict[str, Any] = {}
        before, columns = len(self.faults), specs(self.spec.model)
        for target in self.targets:
            cell, column = self._cell(row, target.key), columns.get(target.key)
            if target.key.endswith(LAST):
                continue
            try:
                if column and column.kind == "numbers" and target.key in self.mapping:
                    values[target.key] = self._numbers(row, target.key, column)
                elif cell != "":
                    values[target.key] = self._value(column, cell) if column else self._number(cell)
                elif column:
                    self._defaulted[target.key] += 1
                elif target.key in self.mapping:
                    raise ValueError(_("This field is required."))
            except ValueError as error:
                self._fault(row, target.key, str(error))
        if len(self.faults) == before and X in values and (geometry := _geometry(self.spec)):
            try:
                values[geometry.name] = geofile.point_wkt(values.pop(X), values.pop(Y))
            except InputError as error:
                self._fault(row, X, error.problems[0].message)
        return values if len(self.faults) == before else None

    def _value(self, column: Spec, cell: Cell) -> Any:
        text = _text(cell)
        if CONTROL_CHARACTER.search(text):
            raise ValueError(_("This holds a character that cannot be stored."))
        if column.kind == "number":
            return self._quantity(column, cell)
        if column.kind == "flag":
            if simplified(text) not in _YES_OR_NO:
                raise ValueError(_("Must be one of: %(options)s.") % {"options": f"{_('yes')}, {_('no')}"})
            return _YES_OR_NO[simplified(text)]
        return _choice(column, text) if column.kind == "choice" else " ".join(text.split())

    def _quantity(self, column: Spec, cell: Cell) -> float:
        if not (text := _text(cell)).endswith("%"):
            has_unit = column.about.unit and text.endswith(column.about.unit)
            return self._number(text.removesuffix(column.about.unit) if has_unit else cell)
        percentage = float(cell) if isinstance(cell, Percentage) else self._number(text[:-1])
        if column.about.unit.startswith("%"):
            return percentage
        if not column.about.unit and bounds(column.info)[1] == 1:
            return float(Decimal(repr(percentage)) / 100)
        raise ValueError(_("This field takes no percentage. Give a plain number."))

    def _number(self, cell: Cell) -> float:
        return float(cell) if isinstance(cell, float | Numeral) else read_table_number(cell, self.decimal_mark)

    def _fault(self, row: Row, key: str, message: str) -> None:
        place = (_("Feature %(number)s") if self.is_map else _("Row %(number)s")) % {"number": row.number}
        if key in self.mapping:
            place += ", " + _("column “%(name)s”") % {"name": self.columns[self.mapping[key]]}
            if text := _text(self._cell(row, key)):
                place += f" ({excerpt(text[:40])}{'…' * (len(text) > 40)})"
        elif key:
            place += ", " + next(target.label for target in self.targets if target.key == key)
        self.faults.append(f"{place}: {message}")


def _text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else write_number(float(cell)) + "%" * isinstance(cell, Percentage)


def _states(heading: str, unit: str) -> bool:
    """Whether the heading has this unit already."""
    given = _BRACKETED.search(heading)
    return simplified(given[1] if given else heading) == simplified(unit)


def _choice(column: Spec, text: str) -> Any:
    labels = column.about.choices or {}
    wanted = simplified(text)
    for value in column.options.values():
        names = {token(value), *_in_each_language(labels.get(value, ""))}
        if wanted and (
            wanted in map(simplified, names) or (isinstance(value, bool) and _YES_OR_NO.get(wanted) is value)
        ):
            return value
    options = ", ".join(choice_label(column, value) for value in column.options.values() if value is not None)
    raise ValueError(_("Must be one of: %(options)s.") % {"options": options})
