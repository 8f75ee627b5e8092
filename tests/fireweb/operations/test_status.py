"""The status page, /healthz, and the requests that are refused."""

from datetime import timedelta

from django.contrib.sessions.models import Session
from django.utils import timezone

from calculations import jobs, tasks, workers
from calculations.services import start_run
from fireweb.accounts.models import Tally
from fireweb.accounts.services import add_user
from fireweb.refusals import Rate


def test_with_no_worker_alive_the_pages_say_so(advisor, scenario, queue):
    progress = f"{start_run(scenario, None).get_absolute_url()}progress/"
    workers.report(threads=3)
    assert advisor.get(progress).json()["text"] == "Waiting for a worker…"
    assert "Running: 1. Threads in all: 3." in advisor.get("/status/").text
    assert "Everything works." in advisor.get("/status/").text

    workers.Worker.objects.update(seen_at=timezone.now() - jobs.PATIENCE)
    assert advisor.get(progress).json()["text"].startswith("No worker is running.")
    assert "No worker is running." in advisor.get("/status/").text
    health = advisor.get("/healthz")
    assert (health.status_code, health.text) == (200, "ok\ndatabase: ok\nbroker: ok\nworkers: 0\n")


def test_the_status_page_counts_only_the_own_organisations_work(client, user, scenario, queue):
    start_run(scenario, user)
    assert client.get("/status/").status_code == 302
    for member, count in ((user, 1), (add_user("other@example.org", "Another office"), 0)):
        client.force_login(member)
        assert f"<dd>{count}</dd>" in client.get("/status/").text


def test_too_many_requests_are_refused_for_that_address_only_and_without_the_database(
    client, db, settings, django_assert_num_queries
):
    settings.REQUESTS_PER_MINUTE = 3
    with django_assert_num_queries(0):
        answers = [client.get("/status/") for _ in range(4)]
        assert client.get("/api/v1/projects/").json()["detail"].startswith("Te veel verzoeken.")
    assert [answer.status_code for answer in answers] == [302, 302, 302, 429]
    assert 0 < int(answers[-1].headers["Retry-After"]) <= 60
    assert client.get("/status/", REMOTE_ADDR="127.0.0.2").status_code == 302
    assert client.get("/healthz").status_code == 200


def test_twenty_people_watching_progress_stay_within_the_rate_and_a_refusal_ends():
    from fireweb.settings import REQUESTS_PER_MINUTE

    rate = Rate()
    assert not any(rate.spend("office", REQUESTS_PER_MINUTE, 0.6 * tick) for tick in range(300) for _ in range(20))
    assert [rate.spend("script", 1, now) for now in (1000, 1010, 1060)] == [0, 50, 0]


def test_a_fault_of_our_own_is_not_blamed_on_the_database(advisor, monkeypatch):
    monkeypatch.setattr(workers, "threads_alive", lambda: 1 / 0)
    advisor.raise_request_exception = False
    assert advisor.get("/status/").status_code == 500


def test_the_watchdog_clears_what_has_expired(db):
    for key, days in (("old", -2), ("new", 2)):
        moment = timezone.now() + timedelta(days=days)
        Session.objects.create(session_key=key, expire_date=moment)
        Tally.objects.create(key=key, until=moment)
    tasks.tidy()
    assert [row.session_key for row in Session.objects.all()] == [row.key for row in Tally.objects.all()] == ["new"]
