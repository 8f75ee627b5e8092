"""Real processes: the command, the site, workers, Redis and PostgreSQL, on loopback and on own data."""

import os
import pwd
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

COMMAND = [sys.executable, "-m", "fireweb"]
PATIENCE_S = 600  # ends a test that hangs; it measures nothing
GUNICORN = ["gunicorn", "--config", "python:fireweb.gunicorn_config"]


class Missing(Exception):
    """A program is not installed. tests/plugin.py makes that a skip, and in CI a failure."""


def environment(folder, **variables):
    return os.environ | {"FIREWEB_DATA_DIR": str(folder / "data"), "PYTHONUTF8": "1"} | variables


def fireweb(folder, *arguments, stdin=None, **variables):
    return subprocess.run(
        [*COMMAND, *map(str, arguments)],
        cwd=folder,
        env=environment(folder, **variables),
        input=stdin,
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE_S,
    )


def wait_for(look):
    deadline = time.monotonic() + PATIENCE_S
    while not (found := look()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return found


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Process:
    def __init__(self, command, log, env=None, **options):
        self.log = log
        with log.open("w") as file:
            options = {"cwd": log.parent, "env": env} | options
            self.child = subprocess.Popen(command, stdout=file, stderr=subprocess.STDOUT, **options)

    @property
    def output(self):
        return self.log.read_text("utf-8")

    def printed(self, pattern):
        def look():
            assert self.child.poll() is None, self.output
            return re.search(pattern, self.output)

        return wait_for(look)[0]

    def __enter__(self):
        return self

    def __exit__(self, *_exception):
        self.child.kill()
        self.child.wait()


def started(folder, *arguments, **variables):
    return Process([*COMMAND, *arguments], folder / f"{arguments[0]}.log", environment(folder, **variables))


def worker(folder, name="worker", threads=1, **variables):
    return Process(
        [*COMMAND, "worker", f"--workers={threads}"], folder / f"{name}.log", environment(folder, **variables)
    )


@contextmanager
def gunicorn(folder, command=GUNICORN, **variables):
    """Yields the process, with its `address`. The database must have been migrated."""
    port = free_port()
    env = environment(folder, **variables | {"FIREWEB_BIND": f"127.0.0.1:{port}"})
    with Process([sys.executable, "-m", *command], folder / "gunicorn.log", env, process_group=0) as server:
        try:
            server.printed("Booting worker")
            server.address = f"http://127.0.0.1:{port}"
            yield server
        finally:
            with suppress(ProcessLookupError):
                os.killpg(server.child.pid, signal.SIGKILL)


class Server:
    """It can be stopped, and started again on the same port."""

    stop_signal = signal.SIGKILL

    def stop(self):
        self.process.child.send_signal(self.stop_signal)
        self.process.child.wait()

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_exception):
        self.stop()


class RedisServer(Server):
    """It keeps nothing on disk, so a restart loses the queue."""

    def __init__(self, folder, password=""):
        self.program = shutil.which("redis-server")
        if not self.program:
            raise Missing("Redis is not installed (redis-server)")
        self.folder, self.password, self.port = folder, password, free_port()
        self.url = f"redis://{f':{password}@' if password else ''}127.0.0.1:{self.port}/0"

    def start(self):
        options = ["--bind", "127.0.0.1", "--port", str(self.port), "--save", "", "--requirepass", self.password]
        self.process = Process([self.program, *options], self.folder / "redis.log")
        self.process.printed("Ready to accept connections")


class PostgresServer(Server):
    stop_signal = signal.SIGINT  # ends every connection at once
    password = "database-password-of-the-tests"

    def __init__(self):
        debian = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"), key=lambda path: float(path.parts[-3]))
        initdb = debian[-1] if debian else shutil.which("initdb")
        if not initdb:
            raise Missing("PostgreSQL is not installed (initdb)")
        self.programs, self.port = Path(initdb).resolve().parent, free_port()
        self.folder = Path(tempfile.mkdtemp(prefix="fireweb-postgres-"))  # pytest's folders admit no other user
        self.options = {"cwd": self.folder, "env": os.environ | {"LC_ALL": "C"}}
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root
            nobody = pwd.getpwnam("nobody")
            os.chown(self.folder, nobody.pw_uid, nobody.pw_gid)
            self.options |= {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
        (self.folder / "password").write_text(self.password)
        (self.folder / "password").chmod(0o644)
        # Under the plain C locale, a search would ignore the case of ASCII letters only.
        locale = "en_US.UTF-8" if sys.platform == "darwin" else "C.UTF-8"
        options = ["--username=fireweb", "--pwfile=password", "--auth=scram-sha-256", f"--locale={locale}", "--no-sync"]
        subprocess.run([initdb, *options, "data"], check=True, stdout=subprocess.DEVNULL, **self.options)
        self.url = self.url_of("postgres")

    def url_of(self, name):
        return f"postgres://fireweb:{self.password}@127.0.0.1:{self.port}/{name}"

    def new_database(self, name):
        """Returns its address."""
        import psycopg

        with psycopg.connect(self.url, autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return self.url_of(name)

    def start(self):
        options = ["-D", "data", "-h", "127.0.0.1", "-p", str(self.port), "-k", "", "-F"]
        self.process = Process([self.programs / "postgres", *options], self.folder / "postgres.log", **self.options)
        self.process.printed("ready to accept connections")

    def __exit__(self, *_exception):
        self.stop()
        shutil.rmtree(self.folder)


@contextmanager
def redis(folder):
    """Yields its address."""
    with RedisServer(folder) as server:
        yield server.url


@contextmanager
def postgres():
    """Yields the address of an empty database."""
    with PostgresServer() as server:
        yield server.new_database("fireweb")
