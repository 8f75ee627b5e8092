"""Which workers are alive. Each says so in the database, with every heartbeat."""

import socket
import uuid
from datetime import timedelta

from django.conf import settings
from django.db import models
from django.utils import timezone

THIS = uuid.uuid4()


class Worker(models.Model):
    id = models.UUIDField(primary_key=True)
    host = models.TextField()
    threads = models.PositiveIntegerField()
    seen_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.host


def alive() -> models.QuerySet[Worker]:
    return Worker.objects.filter(seen_at__gt=timezone.now() - settings.PATIENCE)


def threads_alive() -> int:
    return alive().aggregate(all=models.Sum("threads", default=0))["all"]


def report(threads: int) -> None:
    values = {"host": socket.gethostname(), "threads": threads, "seen_at": timezone.now()}
    Worker.objects.update_or_create(pk=THIS, defaults=values)


def sign_off() -> None:
    Worker.objects.filter(pk=THIS).delete()


def sweep() -> None:
    Worker.objects.filter(seen_at__lt=timezone.now() - timedelta(days=1)).delete()
