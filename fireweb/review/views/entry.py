"""How a reviewer gets in: the token buys a grant in the session, and every request checks the link again."""

from collections.abc import Callable
from functools import wraps
from typing import Any
from uuid import UUID

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters, sensitive_variables
from django.views.decorators.http import require_http_methods

from ...accounts.services import Refused
from ...accounts.throttle import Throttled, client_network
from .. import links
from ..models import Link

View = Callable[..., HttpResponse]

GRANTS = "review_links"
_MOST_GRANTS = 100
_HEADERS = {
    "Cache-Control": "no-store",
    "X-Robots-Tag": "noindex, nofollow, noarchive",
    "Referrer-Policy": "same-origin",  # under "no-referrer" a form sends `Origin: null`, which the CSRF check refuses
}


def discreet(view: View) -> View:
    """Keeps a response out of caches, search engines and other sites' logs."""

    @wraps(view)
    def wrapped(request: HttpRequest, **arguments: Any) -> HttpResponse:
        response = view(request, **arguments)
        for name, value in _HEADERS.items():
            response[name] = value
        return response

    return wrapped


def granted(view: View) -> View:
    """The view gets the link in place of its id. Being logged in as an advisor counts for nothing here."""

    @wraps(view)
    def wrapped(request: HttpRequest, pk: UUID, **arguments: Any) -> HttpResponse:
        link = links.with_context().filter(pk=pk).first() if str(pk) in request.session.get(GRANTS, ()) else None
        if link is None or link.closure:
            return _closed(request, link.closure if link else "ungranted")
        try:
            return view(request, link, **arguments)
        except Http404:  # the site's own page has the advisor's menu
            return _closed(request, "missing")

    return login_not_required(discreet(wrapped))


@login_not_required
@discreet
@sensitive_post_parameters()
@sensitive_variables()
@require_http_methods(["GET", "HEAD", "POST"])
def enter(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return render(request, "review/enter.html")
    token = "".join(request.POST.get("token", "").rpartition("#")[2].split())  # a mail program may wrap the link
    link = links.opened_by(token)
    if link is None or link.closure:
        return _closed(request, link.closure if link else "unknown")
    grants = request.session.get(GRANTS, [])
    if str(link.pk) not in grants:
        if link.password and (asking := _ask_password(request, link, token)):
            return asking
        request.session.cycle_key()  # a session that someone else planted must not gain the grant
        request.session[GRANTS] = [*grants, str(link.pk)][-_MOST_GRANTS:]
    links.note_opening(link)
    return redirect(link)


def status_of(error: Refused | Throttled) -> int:
    return 429 if isinstance(error, Throttled) else 200


@sensitive_variables()
def _ask_password(request: HttpRequest, link: Link, token: str) -> HttpResponse | None:
    """None once it is right."""
    error, status = "", 200
    if password := request.POST.get("password", "").strip():
        try:
            if links.has_password(link, password, client_network(request)):
                return None
            error = _("This password is not right.")
        except Throttled as throttled:
            error, status = str(throttled), 429
    return render(request, "review/password.html", {"token": token, "error": error}, status=status)


def _closed(request: HttpRequest, reason: str) -> HttpResponse:
    status = 404 if reason in ("unknown", "ungranted", "missing") else 410
    if request.resolver_match and request.resolver_match.url_name == "review-progress":
        return JsonResponse({"active": False}, status=status)  # the page then reloads, and says why
    typed = request.POST.get("text") or request.POST.get("explanation")
    return render(request, "review/closed.html", {"reason": reason, "typed": typed}, status=status)
