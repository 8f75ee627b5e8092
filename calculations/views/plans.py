"""What lies under the plan on which geometries are drawn: the project's image, and linked scenarios."""

import base64
from collections.abc import Iterator
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from fireweb.accounts.access import find
from fireweb.projects import backgrounds
from fireweb.projects.conflicts import Editing
from fireweb.projects.forms import BackgroundForm
from fireweb.projects.models import Project

from ..engine.checks import InputError
from ..engine.fields import about, walk


def edit_background(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = find(request, Project, pk, to_change=True)
    present = project.background()
    editing = Editing(request, backgrounds.version(present))
    # A removal that met a conflict comes back by one of the conflict's own buttons.
    chooses = "save_over" in request.POST or "as_copy" in request.POST
    removes = request.POST.get("action") == "remove" or (chooses and "removes" in request.POST)
    form = BackgroundForm(
        None if removes else request.POST or None, None if removes else request.FILES or None, present
    )
    if removes:
        if saved := editing.save_background(project, None):
            return redirect(saved)
    elif form.is_valid() and (saved := editing.save_background(project, form.background)):
        messages.success(request, _("The background map has been saved."))
        return redirect("background-edit", saved.pk)
    context = {"project": project, "form": form, "background": present, "editing": editing, "removes": removes}
    return render(request, "projects/background.html", context)


def background_image(request: HttpRequest, pk: UUID) -> HttpResponse:
    if not (background := find(request, Project, pk).background()):
        raise Http404
    start, _comma, text = background.image.partition(",")
    kind = start.removeprefix("data:").removesuffix(";base64")
    return HttpResponse(base64.b64decode(text), content_type=kind, headers={"Cache-Control": "private, no-cache"})


def geometries(request: HttpRequest, pk: UUID) -> HttpResponse:
    """The WKT in these scenarios of the project, and in those that they link to."""
    project = find(request, Project, pk)
    return JsonResponse({"geometries": list(dict.fromkeys(_geometries(project, request.GET.getlist("scenario"))))})


def _geometries(project: Project, keys: list[str]) -> Iterator[str]:
    resolver = project.resolver()
    for key in set(keys) & set(resolver.sources):
        try:
            data = resolver.input_of(key)
        except InputError:
            continue  # the form names a faulty scenario at its link
        yield from (value for _path, info, value in walk(data) if about(info).geometry and value)
