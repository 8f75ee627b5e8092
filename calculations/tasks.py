"""The Celery tasks, and the watchdog that runs beside every worker."""

import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime, timedelta
from pathlib import Path
from uuid import UUID

from celery import signals
from django.conf import settings
from django.contrib.sessions.backends.db import SessionStore
from django.db import Error, InterfaceError, OperationalError, close_old_connections
from django.utils import timezone

from fireweb.accounts import throttle
from fireweb.celery import app

from . import jobs, services, turns, workers
from .engine.zone.cfast.program import stop_all
from .jobs import State
from .models import Chunk, Run

MARKER = "calculations.marker"
TIDY_EVERY = timedelta(hours=1)

logger = logging.getLogger(__name__)
_stopping = threading.Event()


@app.task(name=Chunk.task)
def run_chunk(chunk_id: str) -> None:
    services.run_chunk(int(chunk_id))


@app.task(name=Run.task)
def finish_run(run_id: str) -> None:
    services.finish_run(UUID(run_id))


def recover(patience: timedelta, states: tuple[State, ...] = (State.QUEUED, State.WORKING)) -> None:
    """Picks up all work that has shown no sign of life for this long."""
    for model in jobs.kinds():
        jobs.recover(model, patience, states)
    turns.deal()


def look_for_lost_messages() -> None:
    """A job that has been queued for long is lost, or just stands in a long queue. A marker sent after it tells."""
    before = timezone.now() - jobs.PATIENCE
    if any(model._default_manager.filter(state=State.QUEUED, seen_at__lte=before).exists() for model in jobs.kinds()):
        jobs.send(MARKER, before.isoformat())


@app.task(name=MARKER)
def marker(before: str) -> None:
    """The queue keeps its order, so what was queued before this and has not been claimed is lost."""
    recover(timezone.now() - datetime.fromisoformat(before), (State.QUEUED,))


def tidy() -> None:
    throttle.sweep()
    workers.sweep()
    SessionStore.clear_expired()


@signals.task_prerun.connect
@signals.task_postrun.connect
def drop_dead_connection(**_details: object) -> None:
    """As Django does round a request."""
    close_old_connections()


@signals.worker_ready.connect
def start_watchdog(sender: object = None, **_details: object) -> None:
    threads = getattr(getattr(sender, "controller", None), "concurrency", settings.WORKERS)
    rounds = [
        (lambda: _report(threads), jobs.HEARTBEAT),
        (lambda: recover(jobs.PATIENCE, (State.WORKING,)), jobs.HEARTBEAT),
        (look_for_lost_messages, jobs.PATIENCE / 2),
        (tidy, TIDY_EVERY),
    ]
    for each in rounds:  # apart, so that one that waits for the broker does not hold up the others
        threading.Thread(target=_repeat, args=each, daemon=True, name="watchdog").start()


@signals.worker_shutting_down.connect
def stop_cfast(**_details: object) -> None:
    stop_all()


@signals.worker_shutdown.connect
def sign_off(**_details: object) -> None:
    _stopping.set()
    with suppress(Error):  # it then counts as alive until patience runs out
        workers.sign_off()


def _report(threads: int) -> None:
    workers.report(threads)
    if settings.ALIVE_FILE:
        Path(settings.ALIVE_FILE).touch()


def _repeat(work: Callable[[], None], pause: timedelta) -> None:
    while not _stopping.is_set():
        try:
            work()
        except (OperationalError, InterfaceError) as error:
            logger.warning("The watchdog cannot reach the database: %s", error)
        except Exception:
            logger.exception("The watchdog could not do its round.")
        time.sleep(pause.total_seconds())
        close_old_connections()
