"""An office as docker-compose.yml describes it: its own commands and variables, run natively, in production mode."""

import http.client
import json
import re
import secrets
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import psycopg
import yaml

from tests import servers

ROOT = Path(__file__).parents[3]
COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())
SERVICES = COMPOSE["services"]
HOST = "fireweb.example.org"
REDIS_PASSWORD = "redis-password-of-the-tests"
SEED = """
from fireweb.accounts.services import add_user
from fireweb.api.tokens import create_token
user = add_user("advisor@example.org", "Test office")
project = user.organisation.projects.create(name="Tower", building_height_m=15)
scenario = project.scenarios.create(name="Study", method_key="ast", input=%r)
print(scenario.pk, create_token(user, "tests"))
"""


def variables(**dot_env):
    """Filled in as Compose does."""

    def value(match):
        assert match[2] == "-" or dot_env.get(match[1]), f"{match[1]} is required"
        return dot_env.get(match[1]) or match[3]

    given = SERVICES["web"]["environment"]
    return {name: re.sub(r"\$\{(\w+):([-?])(.*?)\}", value, text) for name, text in given.items()}


def native(command):
    program, *arguments = command
    return [sys.executable, *arguments] if program == "python" else [sys.executable, "-m", program, *arguments]


class Office(ExitStack):
    def open(self, folder, study, **dot_env):
        self.folder, self.workers = folder, []
        self.redis = self.enter_context(servers.RedisServer(folder, REDIS_PASSWORD))
        self.postgres = self.enter_context(servers.PostgresServer())
        self.database_url = self.postgres.new_database("fireweb")
        self.key = secrets.token_urlsafe(50)
        secret = {"FIREWEB_SECRET_KEY": self.key, "POSTGRES_PASSWORD": self.postgres.password}
        self.variables = variables(FIREWEB_URL=f"https://{HOST}", **secret, **dot_env)
        # Only what names a container differs.
        here = self.variables["DATABASE_URL"].replace("@database/", f"@127.0.0.1:{self.postgres.port}/")
        self.variables |= {"DATABASE_URL": here, "REDIS_URL": self.redis.url}
        self.run(SERVICES["migrate"]["command"])
        self.scenario, self.token = self.run(["python", "manage.py", "shell", "-v0", "-c", SEED % study]).split()
        self.web = self.enter_context(servers.gunicorn(folder, SERVICES["web"]["command"], **self.variables))

    def run(self, command):
        env = servers.environment(self.folder, **self.variables)
        done = subprocess.run(native(command), cwd=ROOT, env=env, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def add_worker(self):
        name = self.folder / f"worker-{len(self.workers)}"
        env = servers.environment(self.folder, **self.variables | {"FIREWEB_ALIVE_FILE": str(name)})
        worker = servers.Process(native(SERVICES["worker"]["command"]), name.with_suffix(".log"), env)
        worker.alive_file = name
        self.workers.append(self.enter_context(worker))

    @property
    def living(self):
        return [worker for worker in self.workers if worker.child.poll() is None]

    def have_workers(self, count):
        for _ in range(count - len(self.living)):
            self.add_worker()
        servers.wait_for(lambda: all(worker.printed("starts") and worker.alive_file.exists() for worker in self.living))

    def ask(self, path, method="GET", proxied=True, **headers):
        """As the proxy passes a request on."""
        if proxied:
            headers |= {"Host": HOST, "X-Forwarded-Proto": "https"}
        connection = http.client.HTTPConnection(self.web.address.removeprefix("http://"), timeout=servers.PATIENCE_S)
        connection.request(method, path, headers=headers)
        response = connection.getresponse()
        response.text = response.read().decode()
        connection.close()
        return response

    def api(self, path, method="GET"):
        response = self.ask(f"/api/v1/{path}", method, Authorization=f"Bearer {self.token}")
        assert response.status < 300, response.text
        return json.loads(response.text)

    def start_study(self):
        return self.api(f"scenarios/{self.scenario}/runs/", "POST")["id"]

    def sql(self, query, *values):
        with psycopg.connect(self.database_url, autocommit=True) as connection:
            return connection.execute(query, values).fetchall()
