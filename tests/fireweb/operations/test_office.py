"""PostgreSQL, Redis, gunicorn and two workers as real processes, and the faults that they must survive."""

import json
import signal
import subprocess
from collections import Counter
from contextlib import contextmanager

import pytest
from celery import Celery
from redis import Redis

from tests import servers
from tests.fireweb.operations.office import HOST, REDIS_PASSWORD, SERVICES, Office, native

CHUNKS = 8
STUDY = {"iterations": 200 * CHUNKS, "route": "portiek", "fire_load_mj_m2": 60}  # a small fire takes less time
QUICK = {"FIREWEB_HEARTBEAT": "0.4", "FIREWEB_PATIENCE": "4"}


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    with Office() as office:
        folder = tmp_path_factory.mktemp("office")
        office.open(folder, STUDY, FIREWEB_WORKERS="1", FIREWEB_QUEUED_CHUNKS=str(CHUNKS), **QUICK)
        yield office


@pytest.fixture(scope="module")
def undisturbed(office):
    office.have_workers(2)
    result = outcome(office, office.start_study())
    assert len(result[1]) == CHUNKS
    return result


def states(office, run):
    return Counter(state for (state,) in office.sql("SELECT state FROM calculations_chunk WHERE run_id = %s", run))


def attempts(office, run):
    return [count for (count,) in office.sql("SELECT attempts FROM calculations_chunk WHERE run_id = %s", run)]


def outcome(office, run):
    """The result and every chunk, once no job at all is under way."""
    jobs = "SELECT state FROM calculations_run UNION SELECT state FROM calculations_chunk"
    servers.wait_for(lambda: not {"waiting", "queued", "working"} & {state for (state,) in office.sql(jobs)})
    [(state, result)] = office.sql("SELECT state, result FROM calculations_run WHERE id = %s", run)
    assert state == "done"
    assert office.api(f"runs/{run}/result/")
    return result, office.sql("SELECT md5(content) FROM calculations_chunk WHERE run_id = %s ORDER BY index", run)


@contextmanager
def in_mid_study(office):
    """Holds both workers still, each in a chunk, with another done and more to come."""

    def send(number):
        for worker in office.living:
            worker.child.send_signal(number)

    def midway():
        now = states(office, run)
        assert now["queued"] + now["waiting"], "the study was over too soon"
        return now["done"] and now["working"] == 2

    office.have_workers(2)
    run = office.start_study()
    try:
        while True:
            servers.wait_for(midway)
            send(signal.SIGSTOP)
            if midway():
                break
            send(signal.SIGCONT)
        yield run
    finally:
        send(signal.SIGCONT)


def is_healthy(office, service, **variables):
    kind, *check = SERVICES[service]["healthcheck"]["test"]
    check = [word.replace("$$", "$").replace("http://127.0.0.1:8000", office.web.address) for word in check]
    command = ["sh", "-c", *check] if kind == "CMD-SHELL" else native(check)
    env = servers.environment(office.folder, no_proxy="127.0.0.1", **variables)
    return subprocess.run(command, env=env, capture_output=True).returncode == 0


def test_the_site_insists_on_tls_and_its_own_host_but_answers_a_plain_health_check(office):
    page = office.ask("/login/")
    assert page.status == 200
    assert page.headers["Strict-Transport-Security"].startswith("max-age=31536000")
    assert "Secure" in page.headers["Set-Cookie"]
    sources = {word for rule in page.headers["Content-Security-Policy"].split(";") for word in rule.split()[1:]}
    assert sources <= {"'self'", "'none'", "'unsafe-inline'", "data:", "blob:"}
    assert "default-src 'self'" in page.headers["Content-Security-Policy"]
    assert office.ask("/static/css/site.css").status == 200
    assert office.ask("/login/", proxied=False, Host=HOST).headers["Location"] == f"https://{HOST}/login/"
    assert office.ask("/login/", proxied=False, Host="other.example.org").status == 400
    assert is_healthy(office, "web")


def test_an_oversized_request_is_refused_before_its_body_is_sent(office):
    response = office.ask("/login/", "POST", **{"Content-Length": "120000001"})
    assert (response.status, "120 MB" in response.text) == (413, True)


def test_workers_report_themselves(office):
    office.have_workers(2)
    servers.wait_for(lambda: office.ask("/healthz").text == "ok\ndatabase: ok\nbroker: ok\nworkers: 2\n")
    assert is_healthy(office, "worker", FIREWEB_ALIVE_FILE=str(office.living[0].alive_file))
    assert not is_healthy(office, "worker", FIREWEB_ALIVE_FILE=str(office.folder / "never-touched"))


def test_tasks_delivered_twice(office, undisturbed):
    with in_mid_study(office) as run, Celery(broker=office.redis.url, set_as_current=False, fixups=[]) as sender:
        # Once more for each: those that are done, those in hand and those in the queue.
        for (key,) in office.sql("SELECT id FROM calculations_chunk WHERE run_id = %s", run):
            sender.send_task("calculations.run_chunk", [str(key)], ignore_result=True)
        sender.send_task("calculations.finish_run", [run], ignore_result=True)
        assert Redis.from_url(office.redis.url).llen("celery") > CHUNKS
    assert outcome(office, run) == undisturbed
    servers.wait_for(lambda: not Redis.from_url(office.redis.url).llen("celery"))
    assert attempts(office, run) == [1] * CHUNKS


def test_redis_restarted_with_its_queue_lost(office, undisturbed):
    with in_mid_study(office) as run:
        assert Redis.from_url(office.redis.url).llen("celery")
        office.redis.stop()
        health = office.ask("/healthz")
        assert (health.status, "broker: unreachable" in health.text) == (200, True)
        office.redis.start()
        assert Redis.from_url(office.redis.url).llen("celery") == 0
        assert states(office, run)["queued"]
    assert outcome(office, run) == undisturbed


def test_the_database_away_briefly(office, undisturbed):
    def failures():
        return sum(worker.output.count("Task calculations.run_chunk") for worker in office.living)

    with in_mid_study(office) as run:
        before = failures()
        office.postgres.stop()
    try:
        page = office.ask("/", Cookie=f"sessionid={'s' * 32}")
        assert (page.status, page.headers["Retry-After"]) == (503, "10")
        assert "even niet beschikbaar" in page.text
        answer = office.ask("/api/v1/runs/", Authorization=f"Bearer {office.token}")
        assert (answer.status, "database" in json.loads(answer.text)["detail"]) == (503, True)
        assert office.ask("/healthz").status == 503
        assert not is_healthy(office, "web")
        servers.wait_for(lambda: failures() >= before + 2)  # chunks were computed, and could not be stored
    finally:
        office.postgres.start()
    assert {office.ask("/healthz").status for _ in range(20)} == {200}  # no thread has kept a dead connection
    assert outcome(office, run) == undisturbed
    assert max(attempts(office, run)) > 1


def test_a_worker_killed(office, undisturbed):
    with in_mid_study(office) as run:
        victim = office.living[0].child
        victim.kill()
        assert victim.wait() == -signal.SIGKILL
    assert outcome(office, run) == undisturbed
    assert max(attempts(office, run)) > 1
    servers.wait_for(lambda: "workers: 1" in office.ask("/healthz").text)


def test_a_worker_that_is_stopped_signs_off_and_the_site_stays_up(office):
    for worker in office.living:
        worker.child.terminate()
        assert worker.child.wait() == 0
    servers.wait_for(lambda: "workers: 0" in office.ask("/healthz").text)
    assert office.ask("/healthz").status == 200


def test_the_logs_of_all_this_are_json_and_hold_no_secret(office):
    if not office.workers:  # when this test runs alone
        office.have_workers(1)
    token = "a-token-that-must-stay-out-of-logs"
    for path in ("/setup/{}/", "/join/{}/", "/password/MQ/{}/", "/login/?next=%2Fjoin%2F{}%2F", "/jion/{}/"):
        office.ask(path.format(token))
        office.ask(path.format(token), "POST")  # refused for want of a CSRF token, which Django logs with the path
    office.ask(f"/join/{token}/", "G\\T")  # gunicorn refuses this one itself
    office.web.printed("Invalid request")
    logs = "".join(process.output for process in (office.web, *office.workers))
    lines = [json.loads(line) for line in logs.splitlines()]
    assert {"gunicorn.error", "fireweb.request", "django.security.csrf"} <= {line["logger"] for line in lines}
    assert any(line.get("route") == "/join/***/" for line in lines)
    for secret in (token, office.token, office.key, office.postgres.password, REDIS_PASSWORD):
        assert secret not in logs
