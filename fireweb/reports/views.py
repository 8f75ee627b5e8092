from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations.engine.method import CalculationError, Download
from calculations.jobs import State, standstill, waiting_text
from calculations.services import standings
from calculations.views.runs import attachment

from ..accounts.access import find, member
from ..projects.models import Project
from . import services
from .models import Report, Revision
from .revisions.services import FILES


@require_POST
def new_report(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = find(request, Project, pk)
    try:
        return redirect(services.request_report(project, request.POST.getlist("scenario"), member(request)))
    except CalculationError as error:
        messages.error(request, str(error))
        return redirect(project)


def report(request: HttpRequest, pk: UUID) -> HttpResponse:
    report = find(request, Report, pk)
    left_out = [row.scenario for row in standings(report.project) if str(row.scenario.pk) not in report.scenario_ids]
    context = {"report": report, "project": report.project, "left_out": left_out}
    return render(request, "reports/report.html", context | {"is_current": services.is_current(report)})


def progress(request: HttpRequest, pk: UUID, model: type[Report | Revision] = Report) -> HttpResponse:
    job = find(request, model, pk)
    text = _("Laying out the pages…") if job.state == State.WORKING else waiting_text()
    return JsonResponse({"active": job.is_active, "fraction": None, "text": standstill() or text})


def pdf(request: HttpRequest, pk: UUID, key: str = "pdf") -> HttpResponse:
    report = find(request, Report, pk)
    return attachment(draft_file(report, key, services.is_current(report)))


def docx(request: HttpRequest, pk: UUID) -> HttpResponse:
    return pdf(request, pk, "docx")


def draft_file(report: Report, key: str, is_current: bool) -> Download:
    if not (report.is_done and (content := bytes(getattr(report, key)))):  # an old report has no Word file
        raise Http404
    words = [_("advice"), report.project.name, "" if is_current else _("out of date")]
    return Download(f"{slugify(' '.join(words))}.{key}", FILES[key][1], content)
