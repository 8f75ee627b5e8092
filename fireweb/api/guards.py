"""Who is calling, and how often. What they may see and change is decided by `accounts.access`."""

from datetime import timedelta
from typing import Any

from django.utils.translation import gettext as _
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed, PermissionDenied, Throttled
from rest_framework.permissions import BasePermission
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from ..accounts.access import READING
from ..accounts.models import User
from ..accounts.throttle import Limit, client_network, spend_all
from .models import Token
from .tokens import use_token

CALLS = Limit("api", 600, timedelta(minutes=1))
COSTLY_CALLS = Limit("api-costly", 120, timedelta(minutes=1))
FAILED_TOKENS = Limit("api-failed", 100, timedelta(minutes=10))


class BearerToken(BaseAuthentication):
    """The only way in. A session does not count, so no other site can make a browser call the API."""

    def authenticate(self, request: Request) -> tuple[User, Token] | None:
        if not (header := request.headers.get("Authorization")):
            return None
        scheme, _space, secret = header.partition(" ")
        if scheme.lower() == "bearer" and (token := use_token(secret.strip())):
            return token.user, token
        # A good token is not held up, so that one stale script does not shut out a whole office.
        if wait := FAILED_TOKENS.spend(client_network(request)):
            raise Throttled(wait)
        raise AuthenticationFailed

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class WithinScope(BasePermission):
    def has_permission(self, request: Request, view: Any) -> bool:
        if request.auth.read_only and request.method not in READING:
            raise PermissionDenied(_("This token can only read."))
        return True


class PerUser(BaseThrottle):
    """Not per token, since anyone can make more of those."""

    def allow_request(self, request: Request, view: Any) -> bool:
        limits = (CALLS, COSTLY_CALLS) if view.action in view.costly else (CALLS,)
        self.seconds = spend_all(*((limit, request.user.pk) for limit in limits))
        return not self.seconds

    def wait(self) -> int:
        return self.seconds
