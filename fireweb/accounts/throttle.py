"""Limits on how often something may be tried. The count is in the database, so it holds for all processes together."""

import hashlib
import math
from dataclasses import dataclass
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.http import HttpRequest
from django.utils import timezone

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

    def forget(self, who: object) -> None:
        Tally.objects.filter(key=self._key(who)).delete()

    def _key(self, who: object) -> str:
        return hashlib.sha256(f"{self.name}:{who}".encode(errors="replace")).hexdigest()


def sweep() -> None:
    Tally.objects.filter(until__lte=timezone.now()).delete()


def client_address(request: HttpRequest) -> str:
    """Behind proxies, the address that the first of them saw. What stands before it, a client can make up."""
    forwarded = [address.strip() for address in request.headers.get("X-Forwarded-For", "").split(",")]
    hops = [*filter(None, forwarded), request.META.get("REMOTE_ADDR", "")]
    return hops[max(len(hops) - 1 - settings.PROXIES, 0)]
