"""What the project's page shows of reports. A tag, since the projects app may not import this one."""

from typing import Any

from django import template
from django.db.models.functions import Length

from calculations.services import Standing, standings

from ...projects.models import Project
from ..models import Report
from ..services import are_current, chosen_ids

register = template.Library()
SHOWN = 5


@register.simple_tag
def latest_reports(project: Project, rows: list[Standing] | None = None) -> list[tuple[Report, bool]]:
    """Each with whether it is up to date. `rows` are the project's standings."""
    light = project.reports.select_related("created_by").defer("pdf", "docx").annotate(docx_size=Length("docx"))
    reports: list[Report] = list(light[:SHOWN])
    return list(zip(reports, are_current(project, reports, standings(project) if rows is None else rows), strict=True))


@register.simple_tag
def report_choice(project: Project, rows: list[Standing]) -> dict[str, Any]:
    ids = chosen_ids(project)
    chosen = [row for row in rows if str(row.scenario.pk) in ids]
    return {
        "ready": [row.scenario for row in chosen if row.current],
        "lacking": [row.scenario for row in chosen if not row.current],
        "left_out": [row.scenario for row in rows if str(row.scenario.pk) not in ids],
    }
