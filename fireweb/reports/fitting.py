"""Makes a table fit the page's width: smaller type first, then several parts. No column is ever cut off."""

import re
from dataclasses import replace

from calculations.charts.style import WIDTH_PT, text_width, widest
from calculations.charts.tables import LONGEST_WORD, ShownCell, shown_rows
from calculations.engine.presentation import Table

# Class in report.css, with its type size and the padding of a cell's two sides, in points.
_SIZES = (("roomy", 9.0, 10.0), ("dense", 8.0, 7.0), ("tight", 7.5, 5.0))
_DETAIL = 0.86  # of the type size
_BOLD = 1.06  # semibold runs wider than the regular weight that is measured
_SHORT_DETAIL = 24  # an interval, which reads best on one line
# A table of more lines may run over a page's end; keeping it whole would leave too much white.
_MOST_LINES_KEPT_TOGETHER = 14


def fit(table: Table) -> list[tuple[Table, str]]:
    """The parts of the table with their classes. Each part repeats the columns of words at the left."""
    for name, size, padding in _SIZES:
        if sum(_widths(table, size, padding, relaxed=True)) <= WIDTH_PT:
            return [(table, _classes(table, name))]
    widths = _widths(table, size, padding, relaxed=False)
    if sum(widths) <= WIDTH_PT:
        return [(table, _classes(table, name))]

    widths = _widths(table, size, padding, relaxed=True)
    kept = table.text_columns if sum(widths[: table.text_columns]) < WIDTH_PT / 2 else 1
    room, others = WIDTH_PT - sum(widths[:kept]), list(range(kept, len(widths)))
    for count in range(2, len(others) + 1):
        groups = [others[len(others) * n // count : len(others) * (n + 1) // count] for n in range(count)]
        if count == len(others) or all(sum(widths[column] for column in group) <= room for group in groups):
            parts = [_columns(table, [*range(kept), *group]) for group in groups]
            return [(part, _classes(part, name)) for part in parts]
    return [(table, _classes(table, name))]


def unsplit(table: Table) -> tuple[str, list[float]]:
    """The classes and column shares of a table that stays in one part: if it is too wide, its cells wrap."""
    classes = fit(table)[0][1]
    return classes, column_shares(table, classes)


def type_size(classes: str) -> tuple[float, float]:
    """With the padding of a cell's two sides, in points."""
    return next((size, padding) for name, size, padding in _SIZES if name in classes.split())


def column_shares(table: Table, classes: str) -> list[float]:
    """Each column's percentage of the width. Where cells must wrap, the longest give way first.

    WeasyPrint's own measuring squeezes short texts as much as long ones, and takes most of its layout time.
    """
    size, padding = type_size(classes)
    head, *rows = shown_rows(table)
    bare, relaxed = (_widths(table, size, padding, relaxed) for relaxed in (False, True))
    natural = list(relaxed)
    for row in rows:
        for column, cell in enumerate(row[: len(head)]):
            text = text_width(cell.text, size) * (_BOLD if cell.marked else 1.01) + _sign_width(cell, size)
            natural[column] = max(natural[column], text + padding, text_width(cell.detail, size * _DETAIL) + padding)
    heads = [text_width(cell.text, size) * _BOLD + padding for cell in head]
    folded = [max(width, 0.6 * above) for width, above in zip(natural, heads, strict=True)]  # heads on two lines
    widths = bare
    for wished in (relaxed, folded, list(map(max, natural, heads))):
        widths = _widened(widths, wished)
    return [100 * width / sum(widths) for width in widths]


def _widened(widths: list[float], wished: list[float]) -> list[float]:
    """As near to `wished` as the page allows, the narrow columns first."""
    for limit in range(WIDTH_PT, 0, -3):
        wider = [max(width, min(wish, limit)) for width, wish in zip(widths, wished, strict=True)]
        if sum(wider) <= WIDTH_PT:
            return wider
    return widths


def _sign_width(cell: ShownCell, size: float) -> float:
    return 1.4 * size if cell.level else 0.0


def _columns(table: Table, columns: list[int]) -> Table:
    return replace(
        table,
        head=[table.head[column] for column in columns],
        rows=[[row[column] for column in columns if column < len(row)] for row in table.rows],
        text_columns=sum(column < table.text_columns for column in columns),
    )


def _widths(table: Table, size: float, padding: float, relaxed: bool) -> list[float]:
    """The least width of each column; `relaxed` keeps intervals and short phrases on one line."""
    widths = [0.0] * len(table.head)
    for index, row in enumerate(shown_rows(table)):
        for column, cell in enumerate(row[: len(widths)]):
            if index and cell.unbroken:
                width = text_width(cell.text, size)
            else:
                width = _longest_word(cell.text, size)
                if relaxed and index:
                    width = max(width, min(text_width(cell.text, size), 7 * size))
            width += _sign_width(cell, size)
            width *= _BOLD if cell.marked or not index else 1
            whole = relaxed and cell.numeric and len(cell.detail) <= _SHORT_DETAIL
            detail = (text_width if whole else _longest_word)(cell.detail, size * _DETAIL)
            widths[column] = max(widths[column], width + padding, detail + padding)
    return widths


def _longest_word(text: str, size: float) -> float:
    return widest([word[: 8 if len(word) > LONGEST_WORD else None] for word in re.split("[ \n]", text)], size)


def _classes(table: Table, size: str) -> str:
    def lines(row: list[ShownCell]) -> int:
        breaks = max((cell.text.count("\n") for cell in row), default=0)
        return 1 + breaks + any(cell.detail for cell in row) + sum(len(cell.text) for cell in row) // 100

    return f"{size} whole" if sum(map(lines, shown_rows(table))) <= _MOST_LINES_KEPT_TOGETHER else size
