import sys
from collections import deque

import pytest

from calculations import jobs
from calculations.engine import registry
from calculations.engine.building import Compartment
from calculations.services import start_run
from fireweb.accounts.services import add_user
from fireweb.celery import app
from fireweb.projects.inputs import own_values
from fireweb.reports import services as reports
from fireweb.reports.revisions import services as revisions
from tests import toy, toy_chain


@pytest.fixture
def toy_method(monkeypatch):
    monkeypatch.setitem(registry.METHODS, "toy", "toy")
    monkeypatch.setitem(sys.modules, "calculations.engine.toy", toy)
    return toy.METHOD


@pytest.fixture
def chain_method(monkeypatch, toy_method):
    monkeypatch.setitem(registry.METHODS, "toy-chain", "toy_chain")
    monkeypatch.setitem(sys.modules, "calculations.engine.toy_chain", toy_chain)
    return toy_chain.METHOD


@pytest.fixture
def user(db):
    return add_user("advisor@example.org", "Test office", "Test advisor", "a long test password")


@pytest.fixture
def advisor(client, user):
    """A client that is logged in, and reads English."""
    client.force_login(user)
    client.cookies["django_language"] = "en"
    return client


@pytest.fixture
def project(user):
    return user.organisation.projects.create(name="Tower", building_height_m=10.0)


@pytest.fixture
def compartment(project):
    return project.compartments.create(name="Flat", input=own_values(Compartment(length_m=10, width_m=8, height_m=2.6)))


@pytest.fixture
def scenario(project, compartment, toy_method):
    values = own_values(toy.ToyInput(building_height_m=10))
    return project.scenarios.create(name="Base", method_key="toy", compartment=compartment, input=values)


class Queue(deque):
    """In place of the broker: holds the messages until the test delivers them."""

    def deliver(self, message):
        task, key = message
        app.tasks[task].run(key)

    def work(self):
        while self:
            self.deliver(self.popleft())


@pytest.fixture
def queue(monkeypatch, transactional_db):
    app.loader.import_default_modules()
    messages = Queue()
    monkeypatch.setattr(jobs, "send", lambda task, key: messages.append((task, key)))
    return messages


@pytest.fixture
def finished_run(scenario, user, queue):
    run = start_run(scenario, user)
    queue.work()
    run.refresh_from_db()
    return run


@pytest.fixture
def revision(project, finished_run, user, queue):
    made = revisions.issue(project, user, final=True, note="First issue")
    queue.work()
    made.refresh_from_db()
    assert made.is_done, made.error
    return made


@pytest.fixture
def untypeset(monkeypatch):
    """Skips the typesetting, for tests that look at no page of a report."""
    for module in (reports, revisions):
        monkeypatch.setattr(module, "render_pdf", lambda advice: f"%PDF \x00é {advice.edition}".encode())
        monkeypatch.setattr(module, "render_docx", lambda advice: b"PK\xff")
