"""Limits on how often something may be tried. The count is in the database, so it holds for all processes together."""

import hashlib
import ipaddress
import math
from dataclasses import dataclass
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import F
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _

from .models import Tally


@dataclass(frozen=True)
class Limit:
    """At most `most` attempts in the `period` that starts with the first of them."""

    name: str
    most: int
    period: timedelta

    def spend(self, who: object) -> int:
        """Counts an attempt. Returns 0 if it may go ahead, and otherwise the seconds to wait."""
        now = timezone.now()
        with transaction.atomic():
            tallies = Tally.objects.select_for_update()
            tally, _made = tallies.get_or_create(key=self._key(who), defaults={"until": now + self.period})
            if tally.until <= now:
                tally.count, tally.until = 0, now + self.period
            if tally.count >= self.most:
                return math.ceil((tally.until - now).total_seconds())
            tally.count += 1
            tally.save()
        return 0

    def refund(self, who: object) -> None:
        """Takes back one attempt. Counting first and refunding a success leaves no gap for attempts made at once."""
        Tally.objects.filter(key=self._key(who), count__gt=0).update(count=F("count") - 1)

    def _key(self, who: object) -> str:
        return hashlib.sha256(f"{self.name}:{who}".encode(errors="replace")).hexdigest()


def spend_all(*charges: tuple[Limit, object]) -> int:
    """As `spend`, for several limits. An attempt that one of them stops counts for none."""
    with transaction.atomic():
        wait = max(limit.spend(who) for limit, who in charges)
        transaction.set_rollback(wait > 0)
    return wait


class Throttled(Exception):
    """The message gives the time to wait."""

    def __init__(self, seconds: int) -> None:
        minutes = math.ceil(seconds / 60)
        if minutes > 120:
            text = _("Too many attempts. Try again in %(count)s hours.") % {"count": math.ceil(minutes / 60)}
        elif minutes > 1:
            text = _("Too many attempts. Try again in %(count)s minutes.") % {"count": minutes}
        else:
            text = _("Too many attempts. Try again in a minute.")
        super().__init__(text)
        self.seconds = seconds


def sweep() -> None:
    Tally.objects.filter(until__lte=timezone.now()).delete()


def client_address(request: HttpRequest) -> str:
    """Behind proxies, the address that the first of them saw. What stands before it, a client can make up."""
    forwarded = [address.strip() for address in request.headers.get("X-Forwarded-For", "").split(",")]
    hops = [*filter(None, forwarded), request.META.get("REMOTE_ADDR", "")]
    return hops[max(len(hops) - 1 - settings.PROXIES, 0)]


def client_network(request: HttpRequest) -> str:
    """As `client_address`, but an IPv6 client is its /64, in which it can choose any address."""
    address = client_address(request)
    try:
        six = ipaddress.IPv6Address(address)
    except ValueError:
        return address
    return str(six.ipv4_mapped or ipaddress.IPv6Network((int(six), 64), strict=False))
