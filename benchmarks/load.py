"""Response times of the pages while an office works and a study runs. It starts its own servers, on loopback.

usage: python -m benchmarks.load [--laptop] [--projects 1000] [--runs 10000] [--users 20] [--seconds 60] [--think 3]

Each user opens a page, reads it for the think time (on average; uniform from half to one and a half times that),
and opens the next. Every visit goes to a project drawn at random, so hardly a result is seen twice. It exits with 1
on any error, on a 95th percentile of 300 ms or more, or if the study did not run throughout.
"""

import argparse
import os
import random
import secrets
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from fireweb.cli.site import open_site
from tests import servers

HOST = "127.0.0.1"
TARGET_MS = 300
TIMEOUT_S = 20
SEARCHES = ("kantoor", "woontoren", "tankstation", "fictief+1")


class Sample(NamedTuple):
    kind: str
    ms: float
    ok: bool


def visit(pages: dict[str, list[str]], study: str, draw: random.Random) -> Iterator[tuple[str, str]]:
    """What an advisor does in one project: kind of page and address."""
    yield "project list", f"/?page={draw.randint(1, 40)}"
    yield "search", f"/?q={draw.choice(SEARCHES)}"
    for kind in ("project", "scenario", "scenario form", "result", "project", "result", "audit trail"):
        yield kind, draw.choice(pages[kind])
    yield "progress", f"{study}progress/"
    yield "library", "/library/"


def fetch(port: int, session: str, kind: str, address: str) -> Sample:
    """Until the last byte. Anything but 200 is an error, also a redirect to the login."""
    connection, start = HTTPConnection(HOST, port, timeout=TIMEOUT_S), time.perf_counter()
    try:
        connection.request("GET", address, headers={"Cookie": f"sessionid={session}"})
        response = connection.getresponse()
        ok = bool(response.read()) and response.status == 200
    except (OSError, HTTPException):
        ok = False
    finally:
        connection.close()
    return Sample(kind, 1000 * (time.perf_counter() - start), ok)


def browse(port: int, office: Any, study: str, user: int, seconds: float, think_s: float) -> list[Sample]:
    draw, end = random.Random(f"{user} {seconds}"), time.monotonic() + seconds
    samples: list[Sample] = []
    steps = list(visit(draw.choice(office.pages), study, draw))
    del steps[: draw.randrange(len(steps))]  # users are not in step
    time.sleep(draw.uniform(0, think_s))
    while time.monotonic() < end:
        steps = steps or list(visit(draw.choice(office.pages), study, draw))
        samples.append(fetch(port, office.sessions[user], *steps.pop(0)))
        time.sleep(draw.uniform(0.5, 1.5) * think_s)
    return samples


def everyone(users: int, work: Callable[[int], list[Sample]]) -> list[Sample]:
    with ThreadPoolExecutor(users) as pool:
        return [sample for samples in pool.map(work, range(users)) for sample in samples]


def table(samples: list[Sample]) -> str:
    lines = ["| page | requests | errors | median (ms) | p95 (ms) |", "|---|--:|--:|--:|--:|"]
    for kind in (*sorted({sample.kind for sample in samples}), "all"):
        own = [sample for sample in samples if kind in (sample.kind, "all")]
        median, p95 = np.percentile([sample.ms for sample in own], [50, 95])
        lines.append(f"| {kind} | {len(own)} | {sum(not sample.ok for sample in own)} | {median:.0f} | {p95:.0f} |")
    return "\n".join(lines)


def _prepare(stack: ExitStack, folder: Path, laptop: bool) -> None:
    """Whatever the environment names, only servers and data of its own are used."""
    for name in [name for name in os.environ if name.startswith(("FIREWEB_", "EMAIL_", "DATABASE_URL", "REDIS_URL"))]:
        del os.environ[name]
    os.environ |= {"FIREWEB_DATA_DIR": str(folder / "data"), "FIREWEB_SECRET_KEY": secrets.token_urlsafe(50)}
    if not laptop:
        os.environ["DATABASE_URL"] = stack.enter_context(servers.postgres())
        os.environ["REDIS_URL"] = stack.enter_context(servers.redis(folder))
    open_site()


def _serve(stack: ExitStack, folder: Path, laptop: bool, workers: int) -> int:
    """Returns the port."""
    if laptop:
        server = stack.enter_context(servers.started(folder, "serve", "--port=0", f"--workers={workers}"))
        return int(server.printed(rf"(?<={HOST}:)\d+"))
    stack.enter_context(servers.worker(folder, threads=workers))
    return int(stack.enter_context(servers.gunicorn(folder)).address.rpartition(":")[2])


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--laptop", action="store_true", help="`fireweb serve` on SQLite")
    parser.add_argument("--iterations", type=int, help="of the stored studies; default: those of the examples")
    ranges = {
        "projects": (1000, 3, 10_000),
        "runs": (10_000, 0, 100_000),
        "users": (20, 1, 100),
        "seconds": (60, 5, 600),
        "think": (3, 1, 5),
        "workers": (1, 1, 64),
    }
    for name, (usual, least, most) in ranges.items():
        parser.add_argument(f"--{name}", type=int, default=usual, help=f"{least} to {most}; default: {usual}")
    args = parser.parse_args()
    for name, (_usual, least, most) in ranges.items():
        if not least <= getattr(args, name) <= most:
            parser.error(f"--{name} must lie between {least} and {most}")
    return args


def main() -> int:
    args = _arguments()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="fireweb-load-")))
        _prepare(stack, folder, args.laptop)
        from calculations.models import Run

        from . import load_data

        office = load_data.fill(args.projects, args.runs, args.users, args.iterations)
        load_data.require_current()
        stored = Run.objects.count()
        port = _serve(stack, folder, args.laptop, args.workers)
        study = load_data.start_study()
        address = study.get_absolute_url()
        # Not measured: each process imports the methods and compiles the templates once.
        first = [(kind, each) for pages in office.pages[:3] for kind in pages for each in pages[kind]]
        everyone(4, lambda user: [fetch(port, office.sessions[0], *step) for step in first])
        servers.wait_for(lambda: study.progress()[0] or not Run.objects.get(pk=study.pk).is_active)
        before = study.progress()[0]
        samples = everyone(args.users, lambda user: browse(port, office, address, user, args.seconds, args.think))
        chunks = study.progress()[0] - before
        study_ran = chunks > 0 and Run.objects.get(pk=study.pk).is_active
    setup = "fireweb serve, SQLite" if args.laptop else "gunicorn, PostgreSQL, Redis"
    print(f"{setup}; {args.projects} projects, {stored} runs; {args.users} users for {args.seconds} s, ", end="")
    print(f"thinking {args.think} s; a study on {args.workers} thread(s) finished {chunks} chunks meanwhile.\n")
    print(table(samples))
    fast = np.percentile([sample.ms for sample in samples], 95) < TARGET_MS
    return 0 if study_ran and fast and all(sample.ok for sample in samples) else 1


if __name__ == "__main__":
    sys.exit(main())
