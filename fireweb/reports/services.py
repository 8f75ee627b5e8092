"""A draft of the report, as PDF and Word. Only a run that is up to date is ever printed."""

from collections.abc import Sequence
from uuid import UUID

from django.db import transaction

from calculations import jobs
from calculations.engine.i18n import N_, current_language
from calculations.engine.method import CalculationError
from calculations.services import Standing, standings

from ..accounts.models import User
from ..database import one_view
from ..language import speaking
from ..projects.audit import record
from ..projects.models import Project
from .gathering import advice_of
from .models import Report
from .origins import Origins, chosen_ids, current_runs, origin_of
from .pdf import render_pdf
from .word import render_docx

__all__ = [
    "advice_of",
    "are_current",
    "chosen_ids",
    "current_runs",
    "is_current",
    "make_report",
    "origin_of",
    "request_report",
]


@transaction.atomic
def request_report(project: Project, scenario_ids: Sequence[str], user: User | None) -> Report:
    """Raises CalculationError."""
    current_runs(project, scenario_ids)
    report = project.reports.create(scenario_ids=list(scenario_ids), language=current_language(), created_by=user)
    record(project, user, N_("Asked for a draft of the report"))
    jobs.enqueue(Report.objects.filter(pk=report.pk))
    return report


def make_report(report_id: UUID) -> None:
    with jobs.claimed(Report, report_id) as ours:
        if ours is None or not (report := ours.defer("pdf", "docx").first()):
            return
        with speaking(report.language), jobs.failing(ours):
            with one_view():  # for the report and for its digest
                runs = current_runs(report.project, report.scenario_ids)
                origin, advice = origin_of(report.project, runs), advice_of(report.project, runs, report.created_by)
            ours.update(pdf=render_pdf(advice), docx=render_docx(advice), origin=origin, state=jobs.State.DONE)


def is_current(report: Report) -> bool:
    """Whether a report made now would print the same."""
    return are_current(report.project, [report], standings(report.project))[0]


def are_current(project: Project, reports: Sequence[Report], rows: list[Standing]) -> list[bool]:
    """As `is_current`, in a fixed number of queries. `rows` are the project's standings."""
    origins = Origins(project, [row.current for row in rows if row.current])
    now: dict[tuple[str, ...], set[str]] = {}
    for ids in {tuple(report.scenario_ids) for report in reports if report.origin}:
        try:
            runs = current_runs(project, ids, rows)
        except CalculationError:
            continue
        now[ids] = {origins.of(runs), origins.of(runs, as_first_released=True)}
    return [report.origin in now.get(tuple(report.scenario_ids), ()) for report in reports]
