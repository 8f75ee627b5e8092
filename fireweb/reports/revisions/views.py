from typing import Any
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from calculations.engine.method import CalculationError
from calculations.views.runs import attachment

from ...accounts.access import find, member
from ...projects.models import Project
from ..editor.draft import Draft
from ..models import Revision
from . import services
from .comparison import compare
from .forms import IssueForm


def new_revision(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = find(request, Project, pk, to_change=True)
    latest, origin = project.revisions.issued().first(), services.origin_now(project)
    draft = Draft(project)
    loose = bool(draft.to_check or draft.unplaced)
    form = IssueForm(request.POST or None, first=latest is None, has_loose_ends=loose, initial={"status": "draft"})
    if form.is_valid():
        given = form.cleaned_data
        try:
            made = services.issue(project, member(request), given["status"] == "final", given["note"], given["seen"])
            return redirect(made)
        except CalculationError as error:
            form.add_error(None, str(error))
    ids, rows = draft.chosen_ids, draft.rows
    context = {
        "project": project,
        "form": form,
        "draft": draft,
        "latest": latest,
        "origin": origin,
        "chosen": [row for row in rows if str(row.scenario.pk) in ids],
        "left_out": [row.scenario for row in rows if str(row.scenario.pk) not in ids],
    }
    return render(request, "reports/revisions/new.html", context)


def revision(request: HttpRequest, pk: UUID) -> HttpResponse:
    revision = find(request, Revision, pk)
    context: dict[str, Any] = {"revision": revision, "project": revision.project}
    if revision.is_done:
        others = list(revision.project.revisions.issued().exclude(pk=pk))
        newer = [other for other in others if other.number > revision.number]
        context |= {"others": others, "newest": newer and newer[0], "is_current": services.is_current(revision)}
    return render(request, "reports/revisions/revision.html", context)


def find_issued(request: HttpRequest, pk: UUID, to_change: bool | None = None) -> Revision:
    revision = find(request, Revision, pk, to_change)
    if not revision.is_done:
        raise Http404
    return revision


def read(request: HttpRequest, pk: UUID) -> HttpResponse:
    revision = find_issued(request, pk)
    return render(request, "reports/revisions/read.html", {"revision": revision, "project": revision.project})


def comparison(request: HttpRequest, pk: UUID) -> HttpResponse:
    """With the version numbered `with`; by default the one before."""
    revision = find_issued(request, pk)
    number = request.GET.get("with", str(max(revision.number - 1, 1)))
    other = get_object_or_404(revision.project.revisions.issued(), number=number[:9] if number.isdecimal() else 0)
    old, new = sorted((revision, other), key=lambda each: each.number)
    context = {"revision": revision, "project": revision.project, "old": old, "new": new}
    return render(request, "reports/revisions/comparison.html", context | {"changes": compare(old.frozen, new.frozen)})


def download(request: HttpRequest, pk: UUID, key: str) -> HttpResponse:
    revision = find_issued(request, pk)
    if key not in services.FILES:
        raise Http404
    return attachment(services.file_of(revision, key))
