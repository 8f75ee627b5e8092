"""The advisor's side: sharing, revoking, answering, printing."""

from typing import Any
from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.db.models import Max
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST, require_safe

from calculations.views.runs import attachment

from ...accounts import mail
from ...accounts.access import find, member
from ...accounts.services import Refused
from ...accounts.throttle import Throttled
from ...projects.models import Project
from ...reports.revisions.views import find_issued
from .. import limits, links, mails, services
from ..forms import AnswerForm, ShareForm
from ..models import Comment, Kind, Link, Reviewer
from ..nota import reactienota
from ..threads import threads, verdicts
from .entry import discreet, status_of


@discreet
@sensitive_post_parameters("password")
def share(request: HttpRequest, pk: UUID) -> HttpResponse:
    revision = find_issued(request, pk, to_change=True)
    form, status = ShareForm(request.POST if request.method == "POST" else None), 200
    if form.is_valid():
        try:
            return _shared(request, links.share(revision, member(request), **form.cleaned_data))
        except (Refused, Throttled) as error:
            form.add_error(None, str(error))
            status = status_of(error)
    context = {"revision": revision, "project": revision.project, "form": form, "has_mail": mail.is_configured()}
    return render(request, "review/advisor/share.html", context, status=status)


@discreet
@require_POST
def share_again(request: HttpRequest, pk: UUID, reviewer: UUID) -> HttpResponse:
    revision = find_issued(request, pk)
    known = get_object_or_404(revision.project.reviewers, pk=reviewer)
    try:
        return _shared(request, links.share_again(revision, member(request), known))
    except (Refused, Throttled) as error:
        messages.error(request, str(error))
        return redirect(revision)


@require_POST
def revoke(request: HttpRequest, pk: UUID) -> HttpResponse:
    link = find(request, Link, pk)
    links.revoke(link, member(request))
    text = _("The link of %(reviewer)s to version %(number)s no longer works.")
    messages.success(request, text % {"reviewer": link.reviewer, "number": link.revision.number})
    if others := [str(each.revision.number) for each in reversed(links.working(link.reviewer))]:
        text = _("This reviewer can still open version %(numbers)s. Revoke those links on that version's page.")
        messages.warning(request, text % {"numbers": ", ".join(others)})
    return redirect(link.revision)


@require_safe
def comments(request: HttpRequest, pk: UUID) -> HttpResponse:
    return _comments(request, find(request, Project, pk))


@require_POST
def answer(request: HttpRequest, pk: UUID) -> HttpResponse:
    comment, form = find(request, Comment, pk), AnswerForm(request.POST)
    if form.is_valid():
        given = form.cleaned_data
        try:
            services.answer(comment, member(request), Kind(given["kind"]), given["text"], given["at_once"])
            return redirect(comment)
        except Refused as error:
            form.add_error(None, str(error))
    return _comments(request, comment.project, refused=form, refused_number=comment.number)


@require_safe
def nota(request: HttpRequest, pk: UUID) -> HttpResponse:
    """With `reviewer`, of that one alone."""
    revision, reviewer = find_issued(request, pk), None
    if chosen := request.GET.get("reviewer"):
        reviewer = next((each for each in revision.project.reviewers.all() if str(each.pk) == chosen), None)
        if reviewer is None:
            raise Http404
    return attachment(reactienota(revision, reviewer))


def _shared(request: HttpRequest, shared: links.Shared) -> HttpResponse:
    """No redirect: that would need the token to be kept somewhere."""
    revision = shared.link.revision
    context = {
        "shared": shared,
        "revision": revision,
        "project": revision.project,
        "mailed": mails.invite(shared),
        "is_local": settings.SITE_URL.split("//")[-1].split(":")[0] in ("127.0.0.1", "localhost"),
    }
    return render(request, "review/advisor/shared.html", context)


def _comments(request: HttpRequest, project: Project, **context: Any) -> HttpResponse:
    newest = project.revisions.issued().first()
    reviewers = Reviewer.objects.filter(project=project).annotate(given=Max("links__revision__number", default=0))
    given = dict(reviewers.values_list("pk", "given"))
    rows = sorted(threads(project, newest), key=lambda thread: not thread.is_open)
    context |= {
        "project": project,
        "newest": newest,
        "rows": [(thread, given[thread.comment.reviewer_id]) for thread in rows],
        "reviewers": reviewers.order_by("created_at"),
        "history": verdicts(project),
        "most": limits.TEXT_LENGTH,
    }
    return render(request, "review/advisor/comments.html", context)
