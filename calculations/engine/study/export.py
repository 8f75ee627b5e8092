"""All iterations as a spreadsheet: what was drawn, and what came of it."""

import io
import math
import zipfile
from collections.abc import Iterator

import numpy as np

from ..i18n import _, number
from ..method import CalculationError, Download
from ..spreadsheets import as_text, csv_download, write_csv
from ..structure.equivalence import LONGEST_MIN
from ..zone.curves import CRITERIA_C
from .figures import Study
from .input import SIMULATED_MIN
from .outcomes import peak_column
from .sampling import Array, draw

LARGE = 100_000  # iterations; beyond it the CSV comes zipped and a workbook is refused
_BATCH = 5000

Row = list[float | str]


def _columns(study: Study, first: int) -> Iterator[tuple[str, Array, str, str]]:
    """For one batch: each heading, its values, what stands for infinity, and which analysis it comes from."""
    rows = slice(first, first + _BATCH)
    case, part = study.case, Study(study.case, study.outcomes.part(rows))
    outcomes, strata = part.outcomes, study.strata
    yield _("Iteration"), (outcomes.indices + 1).astype(float), "", ""
    weights = (strata.chances / np.maximum(strata.counts, 1))[strata.of_iteration[rows]]
    yield _("Weight (mean 1)"), weights * len(study.outcomes), "", ""
    yield _("Calculation failed"), outcomes.failed.astype(float), "", ""
    drawn = draw(case, first, len(outcomes))
    for name in case.random_names():
        label, unit = case.label(name)
        yield f"{label} [{unit}]" if unit else label, drawn[name], "", ""
    unknown = _("more than {minutes} or unknown", minutes=LONGEST_MIN)
    yield _("Flashover") + " [min]", outcomes["flashover_s"] / 60, _("none"), "failed"
    yield _("Highest temperature, dwelling alone") + " [°C]", outcomes["peak_c"], "", "failed"
    yield _("Equivalent fire duration") + " [min]", outcomes["equivalent_min"], unknown, "failed"
    if study.rst_min is not None:
        yield "RST [min]", study.rst_min[rows], "", ""
        yield (
            _("Equivalent fire duration up to the RST") + " [min]",
            outcomes["equivalent_until_rst_min"],
            unknown,
            "failed",
        )
    for room in outcomes.rooms:
        label = case.room_label(room)
        yield _("Highest temperature, {room}", room=label) + " [°C]", outcomes[peak_column(room)], "", "route_failed"
        for criterion in CRITERIA_C:
            yield (
                f"AST {label} {criterion} °C [min]",
                part.ast_min(room, criterion),
                f"≥ {SIMULATED_MIN}",
                "route_failed",
            )


def _rows(study: Study) -> Iterator[Row]:
    """The headings, then each iteration. What is censored or failed is text, so that no sum takes it in."""
    yield [as_text(heading) for heading, *_rest in _columns(study, 0)]
    for first in range(0, len(study.outcomes), _BATCH):
        outcomes, cells = study.outcomes.part(slice(first, first + _BATCH)), []
        for _heading, values, infinite, analysis in _columns(study, first):
            column: Row = [infinite if math.isinf(value) else float(f"{value:.7g}") for value in values.tolist()]
            for index in np.flatnonzero(outcomes[analysis]) if analysis else ():
                column[index] = _("failed")
            cells.append(column)
        yield from map(list, zip(*cells, strict=True))


def as_csv(study: Study) -> Download:
    if len(study.outcomes) <= LARGE:
        return csv_download(_("ast-iterations"), _rows(study))
    name, buffer = _("ast-iterations") + ".csv", io.BytesIO()
    with (
        zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open(name, "w") as file,
    ):
        write_csv(_rows(study), file)
    return Download(name + ".zip", "application/zip", buffer.getvalue())


def as_xlsx(study: Study) -> Download:
    from openpyxl import Workbook  # slow to import, and seldom needed

    if len(study.outcomes) > LARGE:
        text = _("A workbook is made of at most {most} iterations. Download the CSV file instead.", most=number(LARGE))
        raise CalculationError(text)
    workbook, buffer = Workbook(write_only=True), io.BytesIO()
    sheet = workbook.create_sheet(_("Iterations"))
    sheet.freeze_panes = "B2"
    for row in _rows(study):
        sheet.append(row)
    workbook.save(buffer)
    content_type = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
    return Download(_("ast-iterations") + ".xlsx", content_type, buffer.getvalue())
