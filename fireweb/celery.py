"""The Celery application: `celery -A fireweb.celery worker`, or `fireweb worker`."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fireweb.settings")

app = Celery("fireweb")
app.autodiscover_tasks()
app.config_from_object("django.conf:settings", namespace="CELERY")
