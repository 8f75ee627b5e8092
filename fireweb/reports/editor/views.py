from copy import copy
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from ... import markup
from ...accounts.access import find, member
from ...accounts.services import Refused
from ...language import speaking
from ...projects.changes import Conflict, move, version
from ...projects.models import Project, Scenario
from ..models import Particulars, Passage
from ..pdf import LANGUAGE, colophon
from . import services
from .draft import Draft
from .forms import ImageForm, ParticularsForm, TextForm


def _to_editor(project: Project, anchor: str) -> HttpResponse:
    return redirect(f"{reverse('report-editor', args=[project.pk])}#{anchor}")


def editor(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = find(request, Project, pk)
    context = {"project": project, "draft": Draft(project)}
    return render(request, "reports/editor/editor.html", context)


def preview(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = find(request, Project, pk)
    draft = Draft(project)
    with speaking(LANGUAGE):
        context = {"project": project, "draft": draft, "colophon": colophon(draft.advice)}
    return render(request, "reports/editor/preview.html", context)


def particulars(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = find(request, Project, pk, to_change=True)
    row, theirs = Particulars.of(project), None
    form = ParticularsForm(request.POST or None, instance=row)
    seen = request.POST.get("seen", version(row))
    if form.is_valid():
        try:
            services.save_particulars(row, member(request), seen)
            return _to_editor(project, "particulars")
        except Conflict as conflict:
            seen, theirs = version(conflict.stored), ParticularsForm(instance=conflict.stored)
    context = {"project": project, "form": form, "seen": seen, "theirs": theirs}
    return render(request, "reports/editor/particulars.html", context, status=409 if theirs else 200)


@require_POST
def choose(request: HttpRequest, pk: UUID) -> HttpResponse:
    scenario, action = find(request, Scenario, pk), request.POST.get("action")
    if action in ("up", "down"):
        move(scenario, -1 if action == "up" else 1, member(request))
    elif action in ("include", "leave-out"):
        services.include(scenario, action == "include", member(request))
    return _to_editor(scenario.project, "scenarios")


def write(request: HttpRequest, pk: UUID, image: bool) -> HttpResponse:
    """The address names the passage in its query, so that what was typed survives a colleague's deleting it."""
    project = find(request, Project, pk, to_change=True)
    draft, stored = Draft(project), _named(request, project, image)
    passage = copy(stored) if stored else Passage(project=project)  # the form writes in it
    gone = "passage" in request.GET and not stored
    if gone and request.method != "POST":
        raise Http404
    initial = {} if stored else {"section": request.GET.get("section", "")}
    kind = ImageForm if image else TextForm
    form = kind(request.POST or None, request.FILES or None, instance=passage, draft=draft, initial=initial)
    seen, results = request.POST.get("seen", version(passage)), request.POST.get("results", draft.all_results)
    theirs, deleted = None, gone and bool(seen)
    if form.is_valid() and not deleted:
        try:
            services.save_passage(passage, draft, member(request), seen, results)
            return _back(request, draft, passage)
        except Conflict as conflict:
            seen, theirs = version(conflict.stored), conflict.stored
        except Passage.DoesNotExist:
            deleted = True
        except Refused as refusal:
            form.add_error(None, str(refusal))
    key = form["section"].value()
    context = {
        "project": project,
        "draft": draft,
        "form": form,
        "image": image,
        "stored": stored,
        "theirs": theirs,
        "deleted": deleted,
        "seen": "" if deleted else seen,
        "results": results,
        "section": draft.sections.get(key),
        "entries": draft.entries_of(key),
        "most": markup.MAX_LENGTH,
    }
    return render(request, "reports/editor/passage.html", context, status=409 if theirs or deleted else 200)


def _named(request: HttpRequest, project: Project, image: bool) -> Passage | None:
    if "passage" not in request.GET:
        return None
    try:
        passage = project.passages.filter(pk=request.GET["passage"]).first()
    except ValidationError:
        raise Http404 from None
    if passage and bool(passage.image) != image:
        raise Http404
    return passage


def _back(request: HttpRequest, draft: Draft, passage: Passage) -> HttpResponse:
    if request.GET.get("from") == "preview" and (section := draft.sections.get(passage.section)):
        return redirect(f"{reverse('report-preview', args=[draft.project.pk])}#{section.heading.anchor}")
    return _to_editor(draft.project, f"passage-{passage.pk}")


def delete(request: HttpRequest, pk: UUID) -> HttpResponse:
    passage, changed = find(request, Passage, pk, to_change=True), False
    if request.method == "POST":
        try:
            services.delete_passage(passage, member(request), request.POST.get("seen"))
            return _to_editor(passage.project, "sections")
        except Conflict as conflict:
            passage, changed = conflict.stored, True
    context = {"project": passage.project, "passage": passage, "seen": version(passage), "changed": changed}
    return render(request, "reports/editor/delete.html", context, status=409 if changed else 200)


@require_POST
def confirm(request: HttpRequest, pk: UUID) -> HttpResponse:
    passage = find(request, Passage, pk)
    results = Draft(passage.project).results_of(passage.section)
    try:
        if results != request.POST.get("results"):
            raise Conflict(passage)
        services.confirm_passage(passage, results, member(request), request.POST.get("seen"))
    except Conflict:
        messages.error(request, _("The text or the results changed in the meantime. Check it again."))
    return _to_editor(passage.project, f"passage-{passage.pk}")


@require_POST
def move_up(request: HttpRequest, pk: UUID) -> HttpResponse:
    passage = find(request, Passage, pk)
    services.move_passage_up(passage, member(request))
    return _to_editor(passage.project, f"passage-{passage.pk}")
