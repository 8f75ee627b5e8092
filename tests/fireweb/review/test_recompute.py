import json
from dataclasses import replace
from datetime import timedelta

import pytest

from calculations import engine, jobs
from calculations.engine.registry import get_method
from calculations.engine.zone import crosscheck
from calculations.services import start_follow_up, start_run
from calculations.tasks import recover
from fireweb.examples import EXAMPLES
from fireweb.language import speaking
from fireweb.projects.file import read_project_file
from fireweb.reports.files import create_project
from fireweb.reports.models import Revision
from fireweb.reports.revisions.frozen import freeze
from fireweb.reports.revisions.services import issue
from fireweb.review import limits, links
from fireweb.review.models import Piece, Recomputation
from fireweb.review.recompute import steps
from fireweb.review.recompute.comparison import compare
from fireweb.review.views import reading
from tests import toy
from tests.fireweb.review.visits import at, enter, trail

SLOW = ("road", "situations", "justification")


def link_to(revision, runs=None):
    """With `runs`, to a copy that holds those: an issued revision cannot be changed."""
    if runs is not None:
        project, content = revision.project, freeze(replace(revision.frozen, runs=runs))
        number = project.revisions.count() + 1
        revision = project.revisions.create(number=number, final=True, scenario_ids=[], state="done", content=content)
    return links.share(revision, None, "A", "B")


def recomputed(shared, queue):
    with speaking("en"):
        job = steps.start(shared.link)
    queue.work()
    job = Recomputation.objects.get(pk=job.pk)
    assert job.is_done, job.error
    return job


def nudged(run):
    """With the first number of its result that is not zero made a thousandth larger."""
    found = []

    def read(text):
        if float(text) and not found:
            found.append(text)
            return float(text) * 1.001
        return float(text)

    return replace(run, result=json.dumps(json.loads(run.result, parse_float=read)))


@pytest.mark.parametrize("name", EXAMPLES)
def test_real_methods_match_when_true_and_not_when_altered(name, user, queue):
    """Calculated in Dutch and recomputed in English, so a result may hold no translated text either."""
    file = json.loads(EXAMPLES[name].read_bytes())
    file["scenarios"] = [each for each in file["scenarios"] if each["method"] not in SLOW]
    for scenario in file["scenarios"]:
        if "iterations" in scenario["input"]:
            scenario["input"]["iterations"] = 20
    project = create_project(read_project_file(json.dumps(file).encode()), user.organisation)
    with speaking("nl"):
        for scenario in project.scenarios.all():
            start_run(scenario, user)
    queue.work()
    made = issue(project, user, final=True)
    queue.work()
    revision = Revision.objects.get(pk=made.pk)
    shared = link_to(revision)
    job = recomputed(shared, queue)
    assert [(row.outcome, row.differences) for row in job.rows] == [("identical", [])] * len(file["scenarios"])
    assert "are identical" in enter(shared).get(at(shared.link, "recompute")).text
    altered = recomputed(link_to(revision, [nudged(run) for run in revision.frozen.runs]), queue)
    assert [(row.outcome, len(row.differences)) for row in altered.rows] == [("different", 1)] * len(job.rows)


def test_a_difference_is_shown_with_its_place_and_audited(revision, queue, project, advisor):
    (run,) = revision.frozen.runs
    shared = link_to(revision, [run, replace(run, result='{"values": [0.0, 10.5, 20.0]}')])
    assert [row.outcome for row in recomputed(shared, queue).rows] == ["identical", "different"]
    assert trail(project)[-1] == ("A (B)", "Recomputed version 2: the results differ")
    text = enter(shared).get(at(shared.link, "recompute")).text
    assert "Base: 1 of 3 values differ" in advisor.get(shared.link.revision.get_absolute_url()).text
    assert "results differ from" in text
    assert "<td>values › 2</td><td>10.5</td><td>10.0</td>" in text


def test_what_cannot_be_checked_is_never_a_match(revision, queue):
    (run,) = revision.frozen.runs
    given = json.loads(run.input)
    faults = {
        f"version 0.0 of the engine, and this server has version {engine.ENGINE_VERSION}": {"engine_version": "0.0"},
        "does not have this method": {"method": "gone"},
        "stored input cannot be read": {"input": json.dumps(given | {"chunks": -1})},
        "input cannot be read": {"input": "{"},
        "stored result cannot be read": {"result": ""},
        "does not converge": {"input": json.dumps(given | {"fault": "refusal"})},
        "ZeroDivisionError": {"input": json.dumps(given | {"fault": "bug"})},
    }
    shared = link_to(revision, [*(replace(run, **fault) for fault in faults.values()), run])
    job = recomputed(shared, queue)
    assert [row.outcome for row in job.rows] == ["unchecked"] * len(faults) + ["identical"]
    assert all(words in row.remark for words, row in zip(faults, job.rows, strict=False))
    text = enter(shared).get(at(shared.link, "recompute")).text
    assert "is not confirmed" in text
    assert "All recomputed" not in text
    assert recomputed(link_to(revision, []), queue).outcome == "unchecked"


def test_true_results_do_not_cover_for_another_input_or_conclusion(revision, queue):
    (run,) = revision.frozen.runs
    (verdict,) = run.verdicts
    changed = [
        replace(run, input=json.dumps(json.loads(run.input) | {"building_height_m": 11})),
        replace(run, verdicts=[replace(verdict, text="The sum is 3.")]),
        replace(run, verdicts=[replace(verdict, level="good")]),
        replace(run, verdicts=[]),
        replace(run, verdicts=[replace(verdict, text="They add up to 30.")]),
    ]
    outcomes = [row.outcome for row in recomputed(link_to(revision, changed), queue).rows]
    assert outcomes == ["different"] * 4 + ["identical"]


def test_follow_ups_are_recomputed_where_they_can_run(finished_run, user, queue, reissue, monkeypatch):
    start_follow_up(finished_run, "check", user)
    queue.work()
    shared = link_to(reissue())
    assert [(row.title, row.outcome) for row in recomputed(shared, queue).rows] == [
        ("Toy method", "identical"),
        ("Toy check", "identical"),
    ]
    monkeypatch.setitem(toy.METHOD.follow_ups, "check", toy.METHOD.follow_ups["blocked"])
    job = recomputed(shared, queue)
    assert (job.outcome, job.rows[1].remark) == ("unchecked", "It cannot run on this server. Install it.")


def test_the_input_of_a_real_follow_up_is_read(revision, queue, monkeypatch):
    """CFAST itself is left out: it takes seconds, and need not be installed."""
    file = read_project_file(EXAMPLES["woontoren"].read_bytes())
    follow_up = replace(get_method("zone").follow_ups["cfast"], obstacle=str)
    monkeypatch.setitem(toy.METHOD.follow_ups, "cfast", follow_up)
    monkeypatch.setattr(crosscheck, "obstacle", lambda: "It came as far as CFAST.")
    data = follow_up.make_input(file.input_of(file.scenarios[1]), None)
    (run,) = revision.frozen.runs
    further = replace(run, method="cfast", input=data.model_dump_json())
    job = recomputed(link_to(revision, [replace(run, follow_ups=[further])]), queue)
    assert job.rows[1].remark == "It came as far as CFAST."


def test_it_holds_one_worker_and_survives_its_death(scenario, user, queue, reissue, monkeypatch):
    scenario.input |= {"wanted": 8}  # more chunks than a job has attempts, some added on the way
    scenario.save()
    start_run(scenario, user)
    queue.work()
    shared, done, real = link_to(reissue()), [], toy.METHOD.run_chunk
    client = enter(shared)

    def run_chunk(data, index):
        done.append(index)
        if done == [0, 1, 2, 3, 4, 5]:
            raise SystemExit
        return real(data, index)

    monkeypatch.setattr(toy.METHOD, "run_chunk", run_chunk)
    job = steps.start(shared.link)
    for _step in range(5):
        assert len(queue) == 1
        queue.deliver(message := queue.popleft())
    with pytest.raises(SystemExit):
        queue.work()
    monkeypatch.setattr(reading, "standstill", str)  # as if another worker is alive
    progress = client.get(at(shared.link, "progress")).json()
    assert progress["active"]
    assert "Base" in progress["text"]
    assert progress["fraction"] > 0
    recover(timedelta(0))
    queue.append(message)  # delivered twice
    queue.work()
    assert done == [0, 1, 2, 3, 4, 5, 5, 6, 7]
    job.refresh_from_db()
    assert (job.state, job.outcome, Piece.objects.count()) == ("done", "identical", 0)


def test_only_one_recomputation_at_a_time_is_in_a_long_chunk(link, revision, queue, monkeypatch):
    monkeypatch.setattr(toy.METHOD, "long_chunks", True)
    other = link_to(revision).link.recomputations.create(state="working", in_long_chunk=True)
    job = steps.start(link)
    queue.work()
    job.refresh_from_db()
    assert (job.state, job.attempts, Piece.objects.count()) == ("queued", 0, 0)
    other.delete()
    recover(timedelta(0))
    queue.work()
    assert Recomputation.objects.get().outcome == "identical"


def test_it_is_rate_limited_and_ends_with_its_link(link, reviewer, revision, user, queue):
    for _time in range(limits.RECOMPUTING.most):
        assert [reviewer.post(at(link, "recompute")).status_code for _click in range(2)] == [302, 302]
        queue.work()
    assert reviewer.post(at(link, "recompute")).status_code == 429
    assert link.recomputations.count() == limits.RECOMPUTING.most
    other = link_to(revision).link
    steps.start(other)
    links.revoke(other, user)
    queue.work()
    assert other.recomputations.get().state == "cancelled"


def test_one_that_broke_off_confirms_nothing(link, reviewer, queue):
    steps.start(link)
    Recomputation.objects.update(state="working", attempts=jobs.MAX_ATTEMPTS)
    recover(timedelta(0))
    assert "nothing is confirmed" in reviewer.get(at(link, "recompute")).text


def outcome(old, new, key="toy"):
    return compare(key, {"result": old, "conclusions": []}, {"result": new, "conclusions": []}).outcome


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (20.0, 20.0, "identical"),
        (20.0, 20.00001, "rounding"),
        (20.0, 20.0001, "different"),
        (1e-12, 2e-12, "different"),
        (0.0, 1e-300, "different"),
        (10_000_000, 10_000_001, "different"),
        (None, 0.0, "different"),
        (True, 1, "different"),
        (float("nan"), 1.0, "different"),
        ([1.0], [1.0, 1.0], "different"),
        ({}, {"a": None}, "different"),
        ({"a": 1}, {"a": 1, "b": None}, "different"),
        ({"seconds": 1.0}, {"seconds": 2.0}, "different"),
    ],
)
def test_the_tolerance(old, new, expected):
    assert outcome({"value": old}, {"value": new}) == expected


def test_of_a_cross_check_only_the_time_that_cfast_took_may_vary():
    def result(**changes):
        case = {"outcome": "finished", "version": "7", "message": "", "seconds": 1.0, "time_s": [0, 1]} | changes
        return crosscheck.CrossCheckResult(cases=[case]).model_dump(mode="json")

    key, stopped = crosscheck.CrossCheck.key, result(outcome="time_limit")
    assert outcome(result(), result(seconds=9.0), key) == "identical"
    assert outcome(result(), result(time_s=[0, 2]), key) == "different"
    assert outcome(stopped, stopped, key) == "unchecked"
