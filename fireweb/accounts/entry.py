"""The one way into a session. Whoever has two-factor login waits here, not logged in, until the code is given."""

from django.contrib import auth
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, resolve_url
from django.utils import timezone

from . import attempts, events
from .models import User
from .throttle import client_address

WAITING_SECONDS = 5 * 60
_WAITING = "waiting_for_code"


def enter(request: HttpRequest, user: User, destination: str = "project-list") -> HttpResponse:
    """For someone who has given or chosen the password."""
    if not user.has_two_factor:
        return _admit(request, user, destination)
    auth.logout(request)
    request.session[_WAITING] = {
        "user": str(user.pk),
        "hash": user.get_session_auth_hash(),
        "since": timezone.now().timestamp(),
        "destination": resolve_url(destination),
    }
    return redirect("login-code")


def waiting_user(request: HttpRequest) -> User | None:
    """None when the time is up, or when whatever ends a session has happened since."""
    waiting = request.session.get(_WAITING)
    if not waiting or timezone.now().timestamp() - waiting["since"] > WAITING_SECONDS:
        return None
    users = User.objects.filter(is_active=True, second_factor__isnull=False).select_related("second_factor")
    user = users.filter(pk=waiting["user"]).first()
    return user if user and user.get_session_auth_hash() == waiting["hash"] else None


def complete(request: HttpRequest, user: User) -> HttpResponse:
    """For the waiting user, once the code is right."""
    return _admit(request, user, request.session[_WAITING]["destination"])


def _admit(request: HttpRequest, user: User, destination: str) -> HttpResponse:
    request.session.pop(_WAITING, None)
    auth.login(request, user)
    events.log("logged in", user, address=client_address(request))
    response = redirect(destination)
    attempts.remember_browser(response, user)
    return response
