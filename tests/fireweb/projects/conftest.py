import pytest
from django.test import Client

from fireweb.accounts.services import add_user


def logged_in(email, name, role):
    client = Client()
    client.force_login(add_user(email, "Test office", name, role=role))
    client.cookies["django_language"] = "en"
    return client


@pytest.fixture
def colleague(user):
    return logged_in("colleague@example.org", "Test colleague", "advisor")


@pytest.fixture
def reader(user):
    return logged_in("reader@example.org", "Test reader", "reader")


@pytest.fixture
def issued():
    """Adds a revision without content: the project pages only ask whether there is one."""

    def add(project, final=True, state="done"):
        number = project.revisions.count() + 1
        return project.revisions.create(number=number, final=final, state=state, scenario_ids=[])

    return add
