"""What a reviewer writes. A refusal shows the form again, with the text in it."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from calculations.views.runs import attachment

from ...accounts.services import Refused
from ...accounts.throttle import Throttled
from .. import limits, services
from ..forms import CommentForm, ReplyForm, VerdictForm
from ..models import Judgement, Link
from ..nota import reactienota
from ..threads import seen_through, verdicts
from .entry import granted, status_of
from .reading import page


@granted
@require_http_methods(["GET", "HEAD", "POST"])
def comments(request: HttpRequest, link: Link) -> HttpResponse:
    form, status = CommentForm(link.revision, request.POST if request.method == "POST" else None), 200
    if form.is_valid():
        try:
            made = services.add_comment(link, **form.cleaned_data)
            name = "review-report" if "in_report" in request.POST else "review-comments"
            return redirect(f"{reverse(name, args=[link.pk])}#comment-{made.number}")
        except (Refused, Throttled) as error:
            form.add_error(None, str(error))
            status = status_of(error)
    return _comments(request, link, status, form=form)


@granted
@require_POST
def reply(request: HttpRequest, link: Link, number: int) -> HttpResponse:
    thread = next((each for each in seen_through(link) if each.comment.number == number), None)
    if thread is None:
        raise Http404
    form, status = ReplyForm(request.POST), 200
    if form.is_valid():
        try:
            services.reply(link, thread.comment, form.cleaned_data["text"])
            return redirect(f"{reverse('review-comments', args=[link.pk])}#comment-{number}")
        except (Refused, Throttled) as error:
            form.add_error(None, str(error))
            status = status_of(error)
    return _comments(request, link, status, refused=form, refused_number=number)


@granted
@require_http_methods(["GET", "HEAD", "POST"])
def verdict(request: HttpRequest, link: Link) -> HttpResponse:
    form, status = VerdictForm(request.POST if request.method == "POST" else None), 200
    if form.is_valid():
        try:
            services.give_verdict(link, Judgement(form.cleaned_data["judgement"]), form.cleaned_data["explanation"])
            return redirect("review-verdict", link.pk)
        except Throttled as error:
            form.add_error(None, str(error))
            status = status_of(error)
    return page(
        request,
        link,
        "verdict",
        status,
        form=form,
        verdict=link.reviewer.verdicts.filter(revision=link.revision).last(),
        history=verdicts(link.reviewer.project, link.revision, link.reviewer),
        open_count=sum(thread.is_open for thread in seen_through(link)),
    )


@granted
@require_safe
def nota(request: HttpRequest, link: Link) -> HttpResponse:
    try:
        limits.charge((limits.PRINTING, link.pk))
    except Throttled as error:
        return _comments(request, link, status_of(error), error=str(error))
    return attachment(reactienota(link.revision, link.reviewer))


def _comments(request: HttpRequest, link: Link, status: int, **context: Any) -> HttpResponse:
    context.setdefault("form", CommentForm(link.revision))
    threads = sorted(seen_through(link), key=lambda thread: not thread.is_open)
    return page(request, link, "comments", status, threads=threads, **context)
