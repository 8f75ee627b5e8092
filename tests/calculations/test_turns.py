"""Who gets the workers, and what happens when things happen at once. Order is measured in messages, never in time."""

import threading
from datetime import timedelta

import pytest
from django.db import connection, transaction
from django.utils import timezone

from calculations import jobs, services, tasks, workers
from calculations.models import Chunk, Run
from fireweb.accounts.services import add_user
from fireweb.projects.models import Scenario
from fireweb.reports import services as reports

ROOM = 4


@pytest.fixture
def study(queue, toy_method, settings):
    settings.QUEUED_CHUNKS_PER_RUN = ROOM

    def started(user, chunks):
        project = user.organisation.projects.create(name="Tower", building_height_m=10)
        return services.start_run(project.scenarios.create(name="S", method_key="toy", input={"chunks": chunks}), user)

    return started


@pytest.fixture
def other(queue):
    return add_user("other@example.org", "Another office")


def messages_until_done(job, queue):
    count = 0
    while not type(job).objects.get(pk=job.pk).is_done:
        queue.deliver(queue.popleft())
        count += 1
    return count


def beside(work):
    """On a connection of its own."""

    def run():
        try:
            work()
        finally:
            connection.close()

    thread = threading.Thread(target=run)
    thread.start()
    return thread


@pytest.mark.parametrize(("studies", "chunks"), [(1, 2000), (25, 10)], ids=["one huge", "many"])
def test_another_organisations_small_study_and_pdf_come_first(study, queue, user, other, monkeypatch, studies, chunks):
    monkeypatch.setattr(reports, "render_pdf", lambda advice: b"%PDF")
    monkeypatch.setattr(reports, "render_docx", lambda advice: b"PK")
    large = [study(user, chunks) for _ in range(studies)]
    small = study(other, 3)
    assert messages_until_done(small, queue) <= (ROOM + 3) + (ROOM + 1)  # its chunks, then its result
    report = reports.request_report(small.scenario.project, [str(small.scenario_id)], other)
    assert messages_until_done(report, queue) <= ROOM + 1
    assert Run.objects.filter(pk__in=[run.pk for run in large], state="waiting").count() == studies


def test_a_colleagues_small_study_takes_turns_with_a_huge_one(study, queue, user):
    study(user, 500)
    assert messages_until_done(study(user, 3), queue) <= ROOM + 2 * 3 + ROOM + 1


def test_long_chunks_go_by_organisation_too(study, queue, user, other, toy_method, monkeypatch, settings):
    settings.WORKERS = 2
    monkeypatch.setattr(toy_method, "long_chunks", True)
    for _ in range(10):
        study(user, 5)
    assert messages_until_done(study(other, 2), queue) <= 7


def test_the_room_follows_the_workers_unless_it_is_set(study, queue, user, other, settings):
    workers.report(threads=8)
    study(user, 100)
    assert len(queue) == 16
    settings.QUEUED_CHUNKS_FIXED = True
    study(other, 100)
    assert len(queue) == 16 + ROOM


@pytest.mark.parametrize("lost", [False, True])
def test_a_long_wait_in_the_queue_is_told_from_a_lost_message(study, queue, user, lost):
    run = study(user, 3)
    if lost:
        queue.popleft()
    Chunk.objects.update(seen_at=timezone.now() - timedelta(hours=1))
    for _ in range(5):
        tasks.recover(jobs.PATIENCE, (jobs.State.WORKING,))
        tasks.look_for_lost_messages()
    delivered = []
    while queue:
        delivered.append(queue[0][0])
        queue.deliver(queue.popleft())
    assert delivered.count(Chunk.task) == 3
    assert Run.objects.get(pk=run.pk).parsed_result.values == (0, 10, 20)


def test_a_job_that_is_just_finishing_is_not_queued_again(study, queue, user):
    study(user, 1)
    with jobs.claimed(Chunk, queue.popleft()[1]) as ours, transaction.atomic():
        ours.update(state="done", content=b"0")
        watchdog = beside(lambda: jobs.recover(Chunk, timedelta(0)))
        watchdog.join(0.5)  # on SQLite it waits for this transaction
    watchdog.join()
    assert (Chunk.objects.get().state, len(queue)) == ("done", 0)


def test_two_clicks_at_once_start_one_run(scenario, queue, monkeypatch):
    start, second = services._start, []

    def overtaken(run, data):
        if not second:
            second.append(None)
            second[0] = beside(lambda: services.start_run(Scenario.objects.get(), None))
            second[0].join(0.5)
        return start(run, data)

    monkeypatch.setattr(services, "_start", overtaken)
    services.start_run(scenario, None)
    second[0].join()
    assert Run.objects.count() == 1


def test_a_link_saved_meanwhile_gives_no_old_number_as_current(project, scenario, chain_method, monkeypatch):
    chain = project.scenarios.create(
        name="Chain", method_key="toy-chain", input={"base": {"scenario": str(scenario.pk)}}
    )
    parsed = chain.parsed

    def parsed_just_before_the_save():
        data = parsed()
        Scenario.objects.filter(pk=scenario.pk).update(input=scenario.input | {"chunks": 5})
        return data

    monkeypatch.setattr(chain, "parsed", parsed_just_before_the_save)
    run = services.start_run(chain, None)
    assert (run.changes(), run.parsed_result.total_kg) == ([], 5 * 10)


def test_starting_and_stopping_are_in_the_audit_trail_once(finished_run, scenario, user, project):
    services.cancel_run(services.start_follow_up(finished_run, "check", user), user)
    run = services.start_run(scenario, user)
    services.start_run(scenario, user)
    for _ in range(2):
        services.cancel_run(run, user)
    events = project.events.order_by("pk")
    assert [event.action.split(" of ")[0] for event in events] == [
        "Started a calculation",
        "Started a follow-up calculation",
        "Stopped a follow-up calculation",
        "Started a calculation",
        "Stopped a calculation",
    ]
    assert {(event.actor, event.values["name"]) for event in events} == {("Test advisor <advisor@example.org>", "Base")}
