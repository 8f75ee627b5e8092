"""Whatever is typed stays text in the files that a method writes."""

import csv
import io
import re

import openpyxl
import pytest

from calculations.engine.i18n import language
from calculations.engine.registry import METHODS, get_method
from calculations.engine.spreadsheets import write_csv
from calculations.engine.zone.cfast.namelist import read_records
from tests.examples import example, with_typed_names

FORMULAS = ["=Z9", "+Z9", "-Z9", "@Z9", "\t=Z9", "\r=Z9", " =Z9", "a\n=Z9", "a;=Z9", "a,=Z9", 'a,"=Z9', "<b>Z9"]
NAME = "=Z9;=Z9,@Z9\r-Z9' /\n&TAIL /!\"<b>"
WITH_DOWNLOADS = [key for key in METHODS if get_method(key).downloads]


def formulas_in_csv(content):
    """As Excel splits it in either language."""
    text = content.decode("utf-8-sig")
    cells = [cell for mark in ";," for row in csv.reader(io.StringIO(text), delimiter=mark) for cell in row]
    return [cell for cell in cells if re.match(r"[\t\r]|[-=+@]Z", cell)]


@pytest.mark.parametrize("code", ["nl", "en"])
def test_csv_keeps_text_as_text_and_numbers_as_numbers(code):
    with language(code):
        write_csv([*([1, text] for text in FORMULAS), *([text] for text in FORMULAS), [-2]], file := io.BytesIO())
    assert formulas_in_csv(file.getvalue()) == []
    assert file.getvalue().count(b"Z9") == 2 * len(FORMULAS)
    assert file.getvalue().endswith(b"\n-2\r\n")


def records(download):
    return [(record.group, list(record.values)) for record in read_records(download.content.decode("ascii"))]


@pytest.mark.parametrize("key", WITH_DOWNLOADS)
def test_typed_text_is_no_formula_and_no_record(key):
    method, plain = get_method(key), example(key)
    data = with_typed_names(plain, NAME)
    chunks = method.run_chunks(data, workers=1)
    result = method.combine(data, chunks)
    for name in method.downloads:
        file = method.download(name, data, result, chunks)
        if name == "cfast":
            assert records(file) == records(method.download(name, plain, result, chunks))
        elif name == "xlsx":
            cells = [cell for row in openpyxl.load_workbook(io.BytesIO(file.content)).active for cell in row]
            assert {cell.data_type for cell in cells if "Z9" in str(cell.value)} == {"s"}
        else:
            assert file.filename.endswith(".csv")
            assert formulas_in_csv(file.content) == []
            assert (b"Z9" in file.content) == (key in ("ast", "zone"))  # the others print no typed text
    for name in method.item_downloads:
        assert records(method.download_item(name, data, 1)) == records(method.download_item(name, plain, 1))
