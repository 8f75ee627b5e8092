import pytest

from fireweb.accounts import mail
from fireweb.reports.revisions import services
from fireweb.review import links
from tests.fireweb.review.visits import enter


@pytest.fixture(autouse=True)
def unset(untypeset):
    """No test here looks at a page of the report's PDF."""


@pytest.fixture
def reissue(project, user, queue):
    def issue(note="Changed", final=True):
        made = services.issue(project, user, final, note)
        queue.work()
        made.refresh_from_db()
        assert made.is_done, made.error
        return made

    return issue


@pytest.fixture
def shared(revision, user):
    return links.share(revision, user, "Test reviewer", "Test brigade", "reviewer@example.org")


@pytest.fixture
def link(shared):
    return shared.link


@pytest.fixture
def reviewer(shared):
    """A browser in which the link has been opened."""
    return enter(shared)


@pytest.fixture
def outbox(settings, mailoutbox, monkeypatch):
    settings.EMAIL_HOST = "configured"  # the tests' backend sends nothing
    monkeypatch.setattr(mail, "send_later", mail.send)
    return mailoutbox
