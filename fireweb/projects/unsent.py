"""A form that cannot be saved now comes back as a page that holds it, to be sent again."""

from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _

from ..accounts.models import Owned


def unsent_page(request: HttpRequest, reason: str, project: Owned | None = None) -> HttpResponse:
    """Without an archived `project`, it is the login that stands in the way."""
    sent = [(name, text) for name, texts in request.POST.lists() if name != "csrfmiddlewaretoken" for text in texts]
    context = {"project": project, "reason": reason, "sent": sent, "files": bool(request.FILES)}
    response = render(request, "projects/unsent.html", context, status=403)
    add_never_cache_headers(response)
    return response


class LoginRequired(LoginRequiredMiddleware):
    def handle_no_permission(self, request: HttpRequest, view_func: Any) -> Any:
        """A redirect would drop what was typed. Edit forms have one of these fields, and never a password."""
        if any(name in request.POST for name in ("version", "seen", "text")):
            return unsent_page(request, _("You are no longer logged in."))
        return super().handle_no_permission(request, view_func)
