"""`fireweb serve` and `fireweb worker` as real processes, with a real broker."""

import json
import re
import socket
import sqlite3
import sys
from contextlib import closing, nullcontext
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import pytest
from redis import Redis

from tests import servers
from tests.pages import fields

PASSWORD = "a long test password"
ADDRESS = r"http://127\.0\.0\.1:\d+"


class Visitor:
    def __init__(self):
        self.opener = build_opener(ProxyHandler({}), HTTPCookieProcessor())

    def open(self, address, data=None):
        with self.opener.open(address, data) as response:
            self.address, self.text = response.url, response.read().decode()
        return self

    def post(self, address, values):
        token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', self.text)[1]
        return self.open(address, urlencode(values | {"csrfmiddlewaretoken": token}, doseq=True).encode())

    def start_study(self, site, iterations):
        """Returns the path of its page."""
        project = {"name": "T", "building_height_m": "15", "use": "residential", "legal_frame": "omgevingswet"}
        self.open(site).post(f"{site}/projects/new/", project)
        self.open(f"{self.address}scenarios/new/ast/")
        small = {"input.route": "portiek", "input.fire_load_mj_m2.mean": 200}  # which takes less time
        self.post(self.address, dict(fields(self).lists()) | small | {"input.iterations": iterations, "action": "run"})
        return self.address.removeprefix(site)

    def progress(self, address):
        return json.loads(self.open(f"{address}progress/").text)

    def verdicts(self, address):
        servers.wait_for(lambda: not self.progress(address)["active"])
        return re.search(r'<div class="verdicts">.*?<div class="box', self.open(address).text, re.DOTALL)[0]


def first_account(server):
    visitor = Visitor().open(server.printed(ADDRESS + r"/setup/\S+/\n").strip())
    account = {"organisation": "Office", "name": "A", "email": "a@example.org"}
    return visitor.post(visitor.address, account | {"password": PASSWORD, "password_again": PASSWORD})


def column(folder, query):
    with closing(sqlite3.connect(folder / "data" / "fireweb.sqlite3")) as database:
        return [value for (value,) in database.execute(query)]


@pytest.mark.parametrize("broker", ["embedded", "redis"])
def test_a_study_survives_a_killed_server_and_ends_with_the_undisturbed_result(tmp_path, broker):
    with servers.redis(tmp_path) if broker == "redis" else nullcontext("") as redis_url:
        # Without Redis nobody else can be at work, so a new start needs no patience.
        given = {"REDIS_URL": redis_url, "FIREWEB_HEARTBEAT": "0.5", "FIREWEB_PATIENCE": "4" if redis_url else "3600"}
        with servers.started(tmp_path, "serve", "--port=0", "--workers=1", **given) as server:
            visitor, site = first_account(server), server.printed(ADDRESS)
            assert visitor.open(f"{site}/healthz").text.startswith("ok\ndatabase: ok\nbroker: ok\nworkers: ")
            run = visitor.start_study(site, 1000)
            servers.wait_for(lambda: visitor.progress(site + run)["fraction"])
        left = set(column(tmp_path, "SELECT state FROM calculations_chunk"))
        assert (server.child.returncode, "done" in left, "waiting" in left) == (-9, True, True)

        with servers.started(tmp_path, "serve", "--port=0", "--workers=2", **given) as server:
            site = server.printed(ADDRESS)
            resumed = visitor.verdicts(site + run)
            assert resumed == visitor.verdicts(site + visitor.start_study(site, 1000))
            first, second = column(tmp_path, "SELECT result FROM calculations_run")
            assert first == second
            assert set(column(tmp_path, "SELECT state FROM calculations_chunk")) == {"done"}
            assert "/setup/" not in server.output
            assert "Traceback" not in server.output
            server.child.terminate()
            assert server.child.wait() == 0
        if redis_url:
            assert Redis.from_url(redis_url).info("commandstats")["cmdstat_lpush"]["calls"] > 2


def test_a_separate_worker_takes_its_tasks_from_redis(tmp_path):
    with servers.redis(tmp_path) as redis_url:
        added = servers.fireweb(tmp_path, "user", "add", "a@example.org", "--organisation", "Office")
        port = servers.free_port()
        site, variables = f"http://127.0.0.1:{port}", servers.environment(tmp_path, REDIS_URL=redis_url)
        command = [sys.executable, "-m", "waitress", f"--listen=127.0.0.1:{port}", "fireweb.wsgi:application"]
        with servers.Process(command, tmp_path / "site.log", variables):
            servers.wait_for(lambda: servers.listens(port))
            visitor = Visitor().open(re.sub(ADDRESS, site, added.stdout.strip()))
            visitor.post(visitor.address, {"new_password1": PASSWORD, "new_password2": PASSWORD})
            run = site + visitor.start_study(site, 50)
            assert visitor.progress(run)["text"].startswith("Er draait geen rekenproces.")
            with servers.started(tmp_path, "worker", REDIS_URL=redis_url):
                assert "%" in visitor.verdicts(run)


def test_a_port_that_is_taken_gets_a_message(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as holder:
        done = servers.fireweb(tmp_path, "serve", "--port", holder.getsockname()[1])
    assert done.returncode == 2
    assert "--port" in done.stderr
