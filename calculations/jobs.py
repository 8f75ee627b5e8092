"""Background work whose truth is a database row. The broker only says "look at this row", and may lose or repeat that.

A job is queued, claimed by one worker, and kept alive by that worker's heartbeat. `recover` queues again whatever
has gone quiet.
"""

import logging
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from functools import partial
from typing import Any, ClassVar, TypeVar

from django.apps import apps
from django.conf import settings
from django.db import Error, InterfaceError, OperationalError, connection, models, transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from kombu.exceptions import OperationalError as BrokerError
from redis import RedisError

from fireweb.celery import app

from . import workers
from .engine.method import CalculationError

HEARTBEAT: timedelta = settings.HEARTBEAT
PATIENCE: timedelta = settings.PATIENCE
MAX_ATTEMPTS = 5  # a job that kills its worker must not do so for ever

logger = logging.getLogger(__name__)
compiling = threading.Event()  # set while this process prepares the engine, before its worker starts


class State(models.TextChoices):
    WAITING = "waiting"  # not yet its turn
    QUEUED = "queued"
    WORKING = "working"
    DONE = "done"
    FAILED = "failed"
    CANCELLED = "cancelled"


ACTIVE = (State.WAITING, State.QUEUED, State.WORKING)


class Job(models.Model):
    task: ClassVar[str]  # the Celery task, which takes the primary key

    state = models.CharField(max_length=10, choices=State, default=State.WAITING, db_index=True)
    claim = models.UUIDField(null=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    seen_at = models.DateTimeField(default=timezone.now)  # last sign of life
    error = models.TextField(blank=True)

    class Meta:
        abstract = True

    @property
    def is_active(self) -> bool:
        return self.state in ACTIVE

    @property
    def is_done(self) -> bool:
        return self.state == State.DONE

    @property
    def failure(self) -> str:
        return self.error or _("The work was interrupted too often. Start it again.")


J = TypeVar("J", bound=Job)


def kinds() -> list[type[Job]]:
    return [model for model in apps.get_models() if issubclass(model, Job)]


def standstill() -> str:
    """Why no job makes headway, however far it has come. Empty while there is a worker."""
    if compiling.is_set():
        return _("Preparing the engine. The first time, compiling takes a minute or two…")
    if not workers.alive().exists():
        return _("No worker is running. The work goes on when one starts; if this lasts, tell your administrator.")
    return ""


def waiting_text() -> str:
    return standstill() or _("Waiting for a worker…")


def enqueue(jobs: QuerySet[J]) -> None:
    """Call it in a transaction; the messages go out when that commits."""
    jobs = jobs.exclude(state=State.DONE)
    keys = list(jobs.values_list("pk", flat=True))
    # The conditions again, since a job may have ended after it was listed. Its message then does nothing.
    jobs.filter(pk__in=keys).update(state=State.QUEUED, claim=None, seen_at=timezone.now())
    for key in keys:
        transaction.on_commit(partial(send, jobs.model.task, str(key)))


def send(task: str, key: str) -> None:
    try:
        app.send_task(task, [key], retry=False, ignore_result=True)
    except (BrokerError, RedisError) as error:
        logger.warning("The broker cannot be reached (%s); %s will be queued again.", error, task)


@contextmanager
def claimed(model: type[J], key: Any) -> Iterator[QuerySet[J] | None]:
    """None if the job is not there to take. Otherwise a queryset that holds it for as long as it is ours.

    Write through that queryset: it is empty once the job is cancelled or given to another worker.
    """
    claim, row = uuid.uuid4(), model._default_manager.filter(pk=key)
    taken = {"state": State.WORKING, "claim": claim, "attempts": F("attempts") + 1, "seen_at": timezone.now()}
    if not row.filter(state=State.QUEUED).update(**taken):
        yield None
        return
    ours, ended = row.filter(state=State.WORKING, claim=claim), threading.Event()
    threading.Thread(target=_beat, args=(ours, ended), daemon=True, name="heartbeat").start()
    try:
        yield ours
    finally:
        ended.set()


@contextmanager
def failing(ours: QuerySet[J]) -> Iterator[None]:
    """Turns an exception into a failed job. When the database is at fault the job is left for `recover`."""
    try:
        yield
    except (OperationalError, InterfaceError):
        raise
    except Exception as error:
        if ours.update(state=State.FAILED, error=failure_text(error)) and not isinstance(error, CalculationError):
            logger.exception("%s failed", ours.model.task)


def failure_text(error: Exception) -> str:
    if isinstance(error, CalculationError):
        return str(error)
    return _("An unexpected error occurred (%(kind)s). The server's log has the details.") % {
        "kind": type(error).__name__
    }


def recover(model: type[J], patience: timedelta, states: tuple[State, ...] = (State.QUEUED, State.WORKING)) -> None:
    quiet = model._default_manager.filter(state__in=states, seen_at__lte=timezone.now() - patience)
    if not quiet.exists():  # the usual case needs no lock
        return
    with transaction.atomic():
        # A locked row is being written by its worker, or by another watchdog.
        quiet = quiet.filter(pk__in=list(quiet.select_for_update(skip_locked=True).values_list("pk", flat=True)))
        if count := quiet.count():
            logger.warning("%s: %s job(s) went quiet, and are taken up again.", model.task, count)
        quiet.filter(state=State.WORKING, attempts__gte=MAX_ATTEMPTS).update(state=State.FAILED)
        enqueue(quiet)


def _beat(ours: QuerySet[J], ended: threading.Event) -> None:
    while not ended.wait(HEARTBEAT.total_seconds()):
        try:
            ours.update(seen_at=timezone.now())
        except Error:
            logger.warning("A heartbeat did not reach the database.")
        finally:
            connection.close()
