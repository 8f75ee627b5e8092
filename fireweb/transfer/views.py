from typing import Any, get_args
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from calculations.engine.checks import InputError
from calculations.views.runs import attachment

from ..accounts.access import editor, find
from ..accounts.services import Refused
from ..projects.models import Project
from . import file
from .exporting import Extent, export
from .importing import import_file

MOST_FAULTS = 20


@require_safe
def export_project(request: HttpRequest, pk: UUID) -> HttpResponse:
    """The file at once. If it could not be imported again: a page that says why, and offers what can be had."""
    project = find(request, Project, pk)
    extent: Any = request.GET.get("history", "whole")
    if extent not in get_args(Extent):
        raise Http404
    context: dict[str, Any] = {"project": project, "extent": extent}
    try:
        made = export(project, extent)
    except Refused as error:
        return render(request, "transfer/export.html", context | {"faults": [error]})
    if made.problems and request.GET.get("anyway") != "true":
        return render(request, "transfer/export.html", context | _faults(made.problems) | {"can_be_had": True})
    return attachment(made.download)


def import_project(request: HttpRequest) -> HttpResponse:
    user, context = editor(request), dict[str, Any](most_megabytes=file.MAX_BYTES // 1_000_000)
    if upload := request.FILES.get("file"):
        try:
            imported = import_file(upload.read(file.MAX_BYTES + 1), user)
        except InputError as error:
            context |= _faults(error.problems)
        else:
            messages.success(request, " ".join([_("The project has been imported."), *imported.notes]))
            return redirect(imported.project)
    elif request.method == "POST":
        context["faults"] = [_("Choose a file.")]
    return render(request, "transfer/import.html", context)


def _faults(problems: list[Any]) -> dict[str, Any]:
    return {"faults": [str(each) for each in problems[:MOST_FAULTS]], "more": len(problems[MOST_FAULTS:])}
