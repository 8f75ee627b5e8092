"""Requests that get no page: too large, too many, or while the database is away. None of it uses the database."""

import math
import sys
import threading
import time
from collections import Counter

from django.conf import settings
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views import defaults

from .accounts.throttle import client_network
from .middleware import Handler

MINUTE_S = 60
RETRY_DATABASE_S = 10


class Rate:
    """Counts requests by address, and starts afresh each minute."""

    def __init__(self) -> None:
        self._lock, self._until = threading.Lock(), -math.inf
        self._counts: Counter[str] = Counter()

    def spend(self, who: str, most: int, now: float) -> int:
        """0 if the request may go ahead, and otherwise the seconds to wait."""
        with self._lock:
            if now >= self._until:
                self._counts, self._until = Counter(), now + MINUTE_S
            self._counts[who] += 1
            return math.ceil(self._until - now) if self._counts[who] > most else 0


def within_limits(get_response: Handler) -> Handler:
    rate = Rate()

    def middleware(request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH") or ""
        if length.isdecimal() and float(length) > settings.MAX_REQUEST_BYTES:
            text = _("What you sent is larger than %(most)s MB. Go back, and choose a smaller file.")
            return _refusal(request, 413, _("Too large"), text % {"most": settings.MAX_REQUEST_BYTES // 10**6})
        most = 0 if request.path_info == "/healthz" else settings.REQUESTS_PER_MINUTE
        if most and (wait := rate.spend(client_network(request), most, time.monotonic())):
            text = _("Your address has made more than %(most)s requests in a minute. Wait a minute, and reload.")
            return _refusal(request, 429, _("Too many requests"), text % {"most": most}, wait)
        return get_response(request)

    return middleware


def server_error(request: HttpRequest) -> HttpResponse:
    """Django calls this while it handles the exception, also for one in a middleware, where the session is read."""
    if not isinstance(sys.exception(), OperationalError | InterfaceError):
        return defaults.server_error(request)
    text = _("The database does not answer at the moment. Reload this page shortly: what you typed is then sent again.")
    return _refusal(request, 503, _("Fireweb is briefly unavailable"), text, RETRY_DATABASE_S)


def _refusal(request: HttpRequest, status: int, title: str, text: str, wait: int = 0) -> HttpResponse:
    headers = {"Cache-Control": "no-store"} | ({"Retry-After": str(wait)} if wait else {})
    if request.path_info.startswith("/api/v1/"):
        return JsonResponse({"detail": f"{title}. {text}", "errors": []}, status=status, headers=headers)
    page = render_to_string("operations/refusal.html", {"title": title, "text": text})
    return HttpResponse(page, status=status, headers=headers)
