"""How often a password or a code may be tried. Only failures count, and a refusal does not prolong the wait."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from . import events
from .models import User
from .services import digest
from .throttle import Limit, Throttled, client_address, client_network, spend_all

QUARTER, HOUR, DAY = timedelta(minutes=15), timedelta(hours=1), timedelta(days=1)

# One address gets 25 tries an hour at most on an account, so it cannot use up that account's allowance.
ACCOUNT_FROM_ADDRESS = Limit("login-pair", 5, QUARTER)
ADDRESS = Limit("login-address", 100, QUARTER)
ACCOUNT = Limit("login-account", 50, HOUR)
# A browser in which the account has logged in before answers to this limit alone, which no stranger can reach.
KNOWN_BROWSER = Limit("login-known", 10, QUARTER)
CODE, CODE_A_DAY = Limit("code", 5, QUARTER), Limit("code-day", 20, DAY)
OWN_PASSWORD = Limit("own-password", 10, QUARTER)
RESET_FOR_ACCOUNT, RESET_FROM_ADDRESS = Limit("reset-account", 3, HOUR), Limit("reset-address", 20, HOUR)

BROWSER_COOKIE = "known_browser"
BROWSER_AGE = timedelta(days=365)

Charge = tuple[Limit, object]


def for_login(request: HttpRequest, email: str) -> list[Charge]:
    """The same whether or not the address has an account."""
    email, network = email.lower(), client_network(request)
    if request.get_signed_cookie(BROWSER_COOKIE, None, max_age=BROWSER_AGE) == digest(email):
        return [(KNOWN_BROWSER, email)]
    return [(ACCOUNT_FROM_ADDRESS, (email, network)), (ADDRESS, network), (ACCOUNT, email)]


def for_code(user: User) -> list[Charge]:
    return [(CODE, user.pk), (CODE_A_DAY, user.pk)]


def for_reset(request: HttpRequest, email: str) -> list[Charge]:
    return [(RESET_FOR_ACCOUNT, email.lower()), (RESET_FROM_ADDRESS, client_network(request))]


def charge(request: HttpRequest, what: str, user: User | None, charges: list[Charge]) -> None:
    """Raises Throttled."""
    if wait := spend_all(*charges):
        events.warn(f"{what} throttled", user, client_address(request))
        raise Throttled(wait)


@contextmanager
def counted(request: HttpRequest, what: str, user: User | None, charges: list[Charge]) -> Iterator[None]:
    """Round a check that raises when it fails. Raises Throttled instead of running it."""
    charge(request, what, user, charges)
    try:
        yield
    except Exception:
        events.warn(f"{what} failed", user, client_address(request))
        raise
    for limit, who in charges:
        limit.refund(who)


def remember_browser(response: HttpResponse, user: User) -> None:
    secure = settings.SESSION_COOKIE_SECURE
    response.set_signed_cookie(
        BROWSER_COOKIE, digest(user.email), max_age=BROWSER_AGE, secure=secure, httponly=True, samesite="Lax"
    )
