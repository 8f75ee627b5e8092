from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from fireweb.accounts.services import add_user


@pytest.fixture
def browser(db):
    """Makes a client that reads English, logged in if it is given a user."""

    def make(user=None, address="192.0.2.1"):
        client = Client(REMOTE_ADDR=address)
        client.cookies["django_language"] = "en"
        if user:
            client.force_login(user)
        return client

    return make


@pytest.fixture
def colleague(user):
    return add_user("colleague@example.org", user.organisation.name, "Test colleague", "a long test password")


@pytest.fixture
def outbox(settings, mailoutbox):
    """Mail is configured, and stays in memory."""
    settings.EMAIL_HOST = "127.0.0.1"
    return mailoutbox


@pytest.fixture
def later(monkeypatch):
    """Stops the clock, and moves it on when called."""
    moments = [timezone.now()]
    monkeypatch.setattr(timezone, "now", lambda: moments[-1])
    return lambda **step: moments.append(moments[-1] + timedelta(**step))
