"""A Celery worker on threads. The compiled kernels release the interpreter lock, so threads use every core."""

import threading
from datetime import timedelta
from typing import Any

from celery import signals
from django.conf import settings

from calculations import tasks, workers

from .celery import app

START_SECONDS = 60


class EmbeddedWorker:
    """Runs beside the site, in the same process."""

    def __init__(self, threads: int) -> None:
        self._ready = threading.Event()
        app.loader.import_default_modules()
        self._controller = app.WorkController(
            pool_cls="threads",
            concurrency=threads,
            ready_callback=self._on_ready,
            without_heartbeat=True,
            without_mingle=True,
            without_gossip=True,
        )
        self._thread = threading.Thread(target=self._controller.start, daemon=True, name="worker")

    def start(self) -> bool:
        """False if the broker cannot be reached; the worker then keeps trying."""
        self._thread.start()
        if not settings.REDIS_URL:
            # The queue lived in the memory of the previous process, and its work ended with it.
            workers.Worker.objects.exclude(pk=workers.THIS).delete()
            tasks.recover(timedelta(0))
        return self._ready.wait(START_SECONDS)

    def _on_ready(self, consumer: Any) -> None:
        signals.worker_ready.send(sender=consumer)
        self._ready.set()
