"""The state of database, broker and workers: in plain text for scripts and load balancers."""

from dataclasses import dataclass

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import Error
from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import never_cache
from kombu.exceptions import OperationalError as BrokerError
from redis import RedisError

from calculations import workers

from .celery import app

BROKER_SECONDS = 1  # a health check must answer before its caller gives up


@dataclass(frozen=True)
class Health:
    broker: bool
    workers: int | None  # None without a database

    @property
    def database(self) -> bool:
        return self.workers is not None


def examine() -> Health:
    try:
        count = workers.alive().count()
    except Error:
        count = None
    return Health(_broker_answers(), count)


def _broker_answers() -> bool:
    if not settings.REDIS_URL:
        return True  # the queue is in this process
    limits = {"socket_connect_timeout": BROKER_SECONDS, "socket_timeout": BROKER_SECONDS}
    try:  # through Celery, which knows more kinds of address than Redis's client
        with app.connection_for_write(connect_timeout=BROKER_SECONDS, transport_options=limits) as broker:
            broker.ensure_connection(max_retries=0)
    except (BrokerError, RedisError):
        return False
    return True


@login_not_required
@never_cache
def health(request: HttpRequest) -> HttpResponse:
    """200 while the site can answer: without broker or workers, people can still read and edit."""
    found = examine()
    lines = [
        "ok" if found.database else "no database",
        f"database: {'ok' if found.database else 'unreachable'}",
        f"broker: {'ok' if found.broker else 'unreachable'}",
        f"workers: {found.workers if found.database else 'unknown'}",
    ]
    return HttpResponse("\n".join(lines) + "\n", content_type="text/plain", status=200 if found.database else 503)
