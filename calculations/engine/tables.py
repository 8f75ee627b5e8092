"""Tables as people paste or save them: text with any usual separator, and Excel workbooks. The one reader for both.

A number that a workbook holds as a number stays one. Any other cell is text, for the caller to read.
"""

import csv
import io
import itertools
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any, NamedTuple

from .archives import unpack
from .checks import InputError, refusal
from .i18n import _, number
from .text import decode, is_guessed

MAX_BYTES = 20_000_000
MAX_UNPACKED_BYTES = 40_000_000
MAX_ROWS = 10_050  # room for a title above 10 000 rows
MAX_COLUMNS = 200
MAX_CELLS = 3_000_000  # empty ones too
MAX_ELEMENTS = 2_000_000  # of XML in a workbook; a cell takes two or three
MAX_LOOSE_ELEMENTS = 300_000  # of those, what is held in memory at once: all but finished rows and texts
MAX_TITLE_ROWS = 30

_SEPARATORS = "\t;|,"  # the comma comes last, since it may be a decimal mark
_DECLARED = re.compile(r'\s*+"?sep=(.)"?[;,\t ]*\n', re.IGNORECASE)
_NUMERIC = re.compile(r"[-+−]?[\d.,' ]*\d[\d.,]*(e[-+]?\d+)? ?%?", re.IGNORECASE)
_OLD_OR_LOCKED_WORKBOOK = b"\xd0\xcf\x11\xe0"
_WORKBOOK_ERRORS = (SyntaxError, LookupError, ValueError, TypeError, OSError, ArithmeticError)
_ROW_OR_TEXT_END = re.compile(rb"</(?:\w{1,9}:)?(?:row|si)>|<row [^<>]*/>")
_INVISIBLE = "\N{ZERO WIDTH SPACE}\N{BOM}\N{LEFT-TO-RIGHT MARK}\N{RIGHT-TO-LEFT MARK}\N{WORD JOINER}"
_LONGEST_NAME = 300

Cell = str | float

csv.field_size_limit(MAX_BYTES)  # a polygon is one cell


class Percentage(float):
    """7, for a cell that shows 7 % and holds 0.07."""


class Numeral(str):
    """A number that the file holds as a number, so its point is a decimal point whatever the user chooses."""


class Row(NamedTuple):
    number: int  # as a spreadsheet shows it
    cells: Sequence[Cell]  # without the empty ones at the end


class Table(NamedTuple):
    rows: Sequence[Row]  # none is empty
    sheets: Sequence[str] = ()  # of a workbook
    sheet: str = ""  # the one that was read
    encoding_guessed: bool = False  # not Unicode, so read as Windows-1252


def read_table(content: bytes, sheet: str = "") -> Table:
    """Raises InputError. Without `sheet`, a workbook gives its first visible sheet that holds anything."""
    if len(content) > MAX_BYTES:
        raise refusal(_("The table is larger than {size} MB.", size=MAX_BYTES // 1_000_000))
    if content.startswith(_OLD_OR_LOCKED_WORKBOOK):
        raise refusal(_("This is an old .xls workbook, or it has a password. Save it as .xlsx or CSV, without one."))
    table = _workbook(content, sheet) if content.startswith(b"PK\x03\x04") else _text_table(content)
    if not table.rows and not sheet:
        raise refusal(_("The table is empty."))
    return table


def simplified(text: Cell) -> str:
    """For comparing names: without letter case, accents, spaces and punctuation."""
    letters = unicodedata.normalize("NFKD", str(text)[:_LONGEST_NAME]).casefold()
    return "".join(letter for letter in letters if letter.isalnum() or letter == "%")


def heading_number(rows: Sequence[Row], known: Collection[str]) -> int:
    """The number of the row that holds the headings, or 0 if there is none. `known` are simplified headings.

    It is the row with most known headings, or else the widest row of text above the first number.
    """
    top = rows[:MAX_TITLE_ROWS]

    def recognised(row: Row) -> int:
        return len({simplified(cell) for cell in row.cells}.intersection(known))

    def holds_no_number(row: Row) -> bool:
        return not any(isinstance(cell, float) or _NUMERIC.fullmatch(cell[:_LONGEST_NAME]) for cell in row.cells)

    if top and recognised(best := max(top, key=recognised)) >= 2:
        return best.number
    texts = itertools.takewhile(holds_no_number, top)
    widest = max(texts, key=lambda row: sum(cell != "" for cell in row.cells), default=None)
    return widest.number if widest else 0


def _rows(lines: Iterable[Sequence[Cell]]) -> list[Row]:
    rows, seen = [], 0
    for index, line in enumerate(lines, 1):
        seen += len(line) + 1
        cells = [cell.strip().strip(_INVISIBLE).strip() if isinstance(cell, str) else cell for cell in line]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            rows.append(Row(index, cells))
        if len(rows) > MAX_ROWS or len(cells) > MAX_COLUMNS or seen > MAX_CELLS:
            raise _too_large()
    return rows


def _too_large() -> InputError:
    text = _(
        "The table is too large: at most {rows} rows and {columns} columns.", rows=number(MAX_ROWS), columns=MAX_COLUMNS
    )
    return refusal(text)


def _text_table(content: bytes) -> Table:
    if content.startswith(b"%PDF"):
        raise refusal(_("This is not a table. Use CSV or .xlsx."))
    return Table(_text_rows(decode(content)), encoding_guessed=is_guessed(content))


def _text_rows(text: str) -> list[Row]:
    if "\0" in text:
        raise refusal(_("This is not a table. Use CSV or .xlsx."))
    declared = _DECLARED.match(text)
    text = text[declared.end() :] if declared else text
    separator = declared[1] if declared and declared[1] in _SEPARATORS else _separator(text)
    if text.count(separator) > MAX_CELLS:  # the reader below takes in a whole line at once
        raise _too_large()
    # Aligned columns have spaces after a closing quote, which a strict reader refuses.
    for attempt in (str, _without_padding):
        reader = csv.reader(io.StringIO(attempt(text)), delimiter=separator, skipinitialspace=True, strict=True)
        with suppress(csv.Error):
            return _rows(reader)
    raise refusal(_("A quotation mark on or before line {line} is not closed properly.", line=reader.line_num))


def _without_padding(text: str) -> str:
    return re.sub(r'" ++(?=[\t;|,\n]|\Z)', '"', text)


def _separator(text: str) -> str:
    """The first that occurs on nearly as many lines as any other. A title may hold none, or another."""
    unquoted = re.sub(r'"[^"]*"', "x", text[:1_000_000])
    lines = [line for line in unquoted.split("\n")[:200] if line.strip()]
    counts = {each: sum(each in line for line in lines) for each in _SEPARATORS}
    most = max(counts.values())
    return next(each for each, count in counts.items() if count >= 0.6 * most)


def _workbook(content: bytes, wanted: str) -> Table:
    import openpyxl  # slow to import, and most tables are text

    content = _repacked(content)
    try:
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=computed, keep_links=False)
                for computed in (True, False)
            )
            names = [sheet.title for sheet in values.worksheets if sheet.sheet_state == "visible"]
            for name in [wanted] if wanted in names else names:
                if (rows := _rows(_lines(values[name], formulas[name]))) or name == wanted:
                    return Table(rows, names, name)
            return Table([])
    except InputError:
        raise
    except (*_WORKBOOK_ERRORS, RuntimeError, EOFError, AttributeError):
        raise refusal(_("This is not an .xlsx workbook, or it is damaged.")) from None


def _repacked(content: bytes) -> bytes:
    """A workbook of which the sizes are known to be true and within bounds, since openpyxl checks neither."""
    parts, file = unpack(content, MAX_UNPACKED_BYTES), io.BytesIO()
    # Without zeros, XML in UTF-16 reads as any other.
    texts = [part.replace(b"\0", b"") for part in parts.values() if b"<" in part[:100]]
    if any(b"<!ENTITY" in text for text in texts):  # a few of these unfold to any size
        raise refusal(_("This is not an .xlsx workbook, or it is damaged."))
    if sum(map(_elements, texts)) > MAX_ELEMENTS or any(
        _elements(piece) > MAX_LOOSE_ELEMENTS for text in texts for piece in _ROW_OR_TEXT_END.split(text)
    ):
        raise refusal(_("The workbook holds too much. Copy the table to a new workbook, or save it as CSV."))
    with zipfile.ZipFile(file, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return file.getvalue()


def _elements(xml: bytes) -> int:
    return xml.count(b"<") - xml.count(b"</")


def _lines(values: Any, formulas: Any) -> Iterator[list[Cell]]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs state them wrongly
    for cells, written in zip(values.iter_rows(), formulas.iter_rows(), strict=True):
        for cell, source in zip(cells, written, strict=True):
            if source.data_type == "f" and cell.value is None and cell.data_type == "n":
                text = _(
                    "Cell {cell} holds a formula without its outcome. Open the workbook in Excel and save it.",
                    cell=source.coordinate,
                )
                raise refusal(text)
        yield [_cell(cell) for cell in cells]


def _cell(cell: Any) -> Cell:
    if isinstance(cell.value, bool) or not isinstance(cell.value, int | float):
        return "" if cell.value is None else str(cell.value)
    if "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format):
        return Percentage(Decimal(repr(cell.value)) * 100)
    return float(cell.value)
