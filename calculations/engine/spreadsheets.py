"""Tables as files that Excel opens correctly in the user's language."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import IO

from .i18n import current_language
from .method import Download

CSV_TYPE = "text/csv; charset=utf-8"
_FORMULA_STARTS = ("=", "+", "-", "@")
# Excel splits on the separator of its own language, which need not be the file's, and then heeds no quotes.
_AFTER_SEPARATOR = re.compile(r'(?<=[;,])(?="*+[-=+@])')


def as_text(text: str) -> str:
    """A cell can hold what the user typed, which a spreadsheet must not run as a formula."""
    text = "".join(character if character.isprintable() else " " for character in text)
    text = _AFTER_SEPARATOR.sub("'", text)
    return "'" + text if text.lstrip().startswith(_FORMULA_STARTS) else text


def write_csv(rows: Iterable[Sequence[float | str]], file: IO[bytes]) -> None:
    # Dutch Excel wants semicolons and decimal commas, and reads UTF-8 only after a byte order mark.
    delimiter, point = (";", ",") if current_language() == "nl" else (",", ".")
    text = io.TextIOWrapper(file, encoding="utf-8-sig", newline="")
    writer = csv.writer(text, delimiter=delimiter)
    for row in rows:
        writer.writerow([as_text(cell) if isinstance(cell, str) else f"{cell:.7g}".replace(".", point) for cell in row])
    text.detach()


def csv_download(name: str, rows: Iterable[Sequence[float | str]]) -> Download:
    file = io.BytesIO()
    write_csv(rows, file)
    return Download(f"{name}.csv", CSV_TYPE, file.getvalue())
