"""The Celery application: `celery -A fireweb.celery worker`, or `fireweb worker`."""

import os

from celery import Celery, signals

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fireweb.settings")

app = Celery("fireweb")
app.autodiscover_tasks()
app.config_from_object("django.conf:settings", namespace="CELERY")


@signals.setup_logging.connect
def keep_our_logging(**_details: object) -> None:
    """While this signal has a receiver, Celery leaves the handlers alone, and so their removal of secrets."""
