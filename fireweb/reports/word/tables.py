"""Tables: those of results, and the frames in which the cover and the verdicts are set."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calculations.charts.style import WIDTH_PT
from calculations.charts.tables import ShownCell, runs_long, shown_rows
from calculations.engine.presentation import Table

from ..fitting import type_size
from .xml import KEEP_WITH_NEXT, paragraph, prose, quoted, run, shading, twips

UNBROKEN = "<w:cantSplit/>"
_TINTS = {"good": "d9efe1", "attention": "fcefb8", "bad": "f6cfc9"}
_MARKED = "e3edf4"


class Box(NamedTuple):
    """A cell."""

    content: str  # paragraphs
    more: str = ""  # its properties


class Row(NamedTuple):
    boxes: Sequence[Box]
    more: str = UNBROKEN


def frame(rows: Iterable[Row], shares: Sequence[float], padding: tuple[float, float], title: str | None = None) -> str:
    """`padding` is above and beside the text, in points. With a `title` it is a table of data, with a head."""
    widths = [twips(WIDTH_PT * share / sum(shares)) for share in shares]
    sides = zip(("top", "left", "bottom", "right"), padding * 2, strict=True)
    margins = "".join(f'<w:{side} w:w="{twips(points)}" w:type="dxa"/>' for side, points in sides)
    look = (
        f'<w:tblStyle w:val="{"TableNormal" if title is None else "Results"}"/>'
        f'<w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar>'
        f'<w:tblLook w:val="{"0000" if title is None else "0020"}"/>'
        + (f"<w:tblCaption w:val={quoted(title[:255])}/>" if title else "")
    )

    def cells(row: Row) -> Iterable[str]:
        empty = [Box(paragraph("", "TableText"))] * (len(widths) - len(row.boxes))
        for box, width in zip([*row.boxes, *empty], widths, strict=True):
            yield f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{box.more}</w:tcPr>{box.content}</w:tc>'

    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    body = "".join(f"<w:tr><w:trPr>{row.more}</w:trPr>{''.join(cells(row))}</w:tr>" for row in rows)
    return f"<w:tbl><w:tblPr>{look}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{body}</w:tbl>"


def head_row(cells: Iterable[tuple[str, str]]) -> Row:
    """Repeated on every page. Each cell is its runs and its alignment."""
    boxes = [Box(paragraph(runs, "TableHead", aligned(side)), '<w:vAlign w:val="bottom"/>') for runs, side in cells]
    return Row(boxes, UNBROKEN + "<w:tblHeader/>")


def aligned(side: str) -> str:
    return f'<w:jc w:val="{side}"/>' if side != "left" else ""


def smaller(classes: str) -> str:
    """The run property for a table that needs smaller type than its style has."""
    return "" if "roomy" in classes.split() else f'<w:sz w:val="{round(type_size(classes)[0] * 2)}"/>'


def data_table(rows: Sequence[Row], classes: str, shares: Sequence[float], title: str = "") -> str:
    # A point less beside the text than in the PDF: Calibri's digits are 2 % wider, and a number must not wrap.
    return frame(rows, shares, (2.5, type_size(classes)[1] / 2 - 1), title)


def table_xml(table: Table, classes: str, shares: Sequence[float]) -> str:
    head, *body = shown_rows(table)
    size, whole = smaller(classes), "whole" in classes.split()
    finding = 1 if "findings" in classes.split() else None  # the column whose details are sentences
    rows = [head_row((prose(cell.text, more=size), _side(cell)) for cell in head)]
    for number, cells in enumerate(body, 1):
        # Word keeps rows together through their paragraphs. The last one holds on to the note.
        keep = (whole or number in (1, len(body) - 1)) if number < len(body) else bool(table.note)
        long = runs_long(cells)
        boxes = [_box(cell, size, keep and not long, column == finding) for column, cell in enumerate(cells)]
        rows.append(Row(boxes, "" if long else UNBROKEN))
    return data_table(rows, classes, shares, table.caption)


def _side(cell: ShownCell) -> str:
    return "right" if cell.numeric else "left"


def _box(cell: ShownCell, size: str, keep: bool, is_finding: bool) -> Box:
    sign = run(cell.sign, "Sign", size) + run("\N{NO-BREAK SPACE}", more=size) if cell.level else ""
    detail = prose(f"\n{cell.detail}", *(("", size) if is_finding else ("Detail",))) if cell.detail else ""
    content = sign + prose(cell.text, "Strong" if cell.marked or is_finding else "", size) + detail
    tint = _TINTS.get(cell.level) or (_MARKED if cell.marked else "")
    return Box(paragraph(content, "TableText", KEEP_WITH_NEXT * keep + aligned(_side(cell))), tint and shading(tint))
