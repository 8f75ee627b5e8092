"""From a project in the database to its PDF. Only a run that is up to date is ever printed."""

import json
from collections.abc import Sequence
from typing import Any
from uuid import UUID

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations import jobs
from calculations.engine.i18n import current_language
from calculations.engine.method import CalculationError
from calculations.models import Run, digest
from calculations.services import finished_follow_ups, standings

from ..accounts.models import User
from ..language import speaking
from ..projects.models import Project
from ..projects.services import export_project
from .advice import Advice, Calculation, HouseStyle
from .models import Report
from .pdf import LANGUAGE, render_pdf


def current_runs(project: Project, scenario_ids: Sequence[str]) -> list[Run]:
    """One for each scenario. Raises CalculationError if any has none."""
    chosen = [row for row in standings(project) if str(row.scenario.pk) in scenario_ids]
    if not scenario_ids:
        raise CalculationError(_("Choose at least one scenario."))
    if len(chosen) < len(set(scenario_ids)):
        raise CalculationError(_("A chosen scenario no longer exists."))
    if lacking := [row.scenario.name for row in chosen if not row.current]:
        raise CalculationError(_("No result that is up to date for: %(names)s.") % {"names": ", ".join(lacking)})
    return [row.current for row in chosen if row.current]


@transaction.atomic
def request_report(project: Project, scenario_ids: Sequence[str], user: User | None) -> Report:
    """Raises CalculationError."""
    current_runs(project, scenario_ids)
    report = project.reports.create(scenario_ids=list(scenario_ids), language=current_language(), created_by=user)
    jobs.enqueue(Report.objects.filter(pk=report.pk))
    return report


def make_report(report_id: UUID) -> None:
    with jobs.claimed(Report, report_id) as ours:
        if ours is None or not (report := ours.defer("pdf").first()):
            return
        with speaking(report.language), jobs.failing(ours):
            with transaction.atomic():  # one view of the project, for the report and for its digest
                runs = current_runs(report.project, report.scenario_ids)
                origin, advice = origin_of(report.project, runs), advice_of(report.project, runs, report.created_by)
            ours.update(pdf=render_pdf(advice), origin=origin, state=jobs.State.DONE)


def is_current(report: Report) -> bool:
    """Whether a report made now would print the same."""
    try:
        return report.origin == origin_of(report.project, current_runs(report.project, report.scenario_ids))
    except CalculationError:
        return False


def origin_of(project: Project, runs: list[Run]) -> str:
    """A digest of all that a report of these runs prints."""
    printed = [[run.scenario.name, *(str(each.pk) for each in (run, *finished_follow_ups(run)))] for run in runs]
    compartments = list(project.compartments.values_list("name", "input"))
    background = project.background()
    return digest([_details(project), project.use, compartments, printed, background and background.model_dump()])


def _details(project: Project) -> dict[str, Any]:
    return {
        "project_name": project.name,
        "project_number": project.number,
        "organisation": project.organisation.name,
        "client": project.client,
        "address": project.address,
        "municipality": project.municipality,
        "building_height_m": project.building_height_m,
        "fictitious": project.fictitious,
    }


def chosen_ids(project: Project) -> list[str]:
    """The scenarios that the advisor wants in the report."""
    return [str(key) for key in project.scenarios.values_list("pk", flat=True)]


def advice_of(project: Project, runs: list[Run], user: User | None) -> Advice:
    """Not issued, so a draft."""
    organisation, file = project.organisation, export_project(project, [str(run.scenario_id) for run in runs])
    with speaking(LANGUAGE):
        use = str(project.get_use_display())
    return Advice(
        **_details(project),
        date=timezone.localdate(),
        author=str(user or ""),
        style=HouseStyle(logo=organisation.logo, colour=organisation.colour, address=organisation.address),
        earlier_editions=[revision.edition for revision in project.revisions.issued().order_by("number")],
        project_file=json.dumps(file, ensure_ascii=False, indent=1).encode(),
        use=use,
        background=project.background(),
        compartments=[(compartment.name, compartment.parsed()) for compartment in project.compartments.all()],
        calculations=[_calculation(run) for run in runs],
    )


def _calculation(run: Run) -> Calculation:
    return Calculation(
        scenario=run.scenario.name,
        compartment=run.scenario.compartment.name if run.scenario.compartment else "",
        method=run.method,
        input=run.parsed_input,
        result=run.parsed_result,
        engine_version=run.engine_version,
        seed=run.seed,
        run_id=str(run.pk),
        run_time=timezone.localtime(run.finished_at),
        follow_ups=[_calculation(follow_up) for follow_up in finished_follow_ups(run)],
    )
