"""Stores this version's routes, an exported project and a database in tests/released/, for later versions to open.

usage: python -m tools.keep_release VERSION
"""

import json
import lzma
import os
import sys
import tempfile
from collections import deque
from pathlib import Path

from fireweb.cli.site import open_site

RELEASED = Path(__file__).resolve().parent.parent / "tests" / "released"
ITERATIONS = 200  # keeps the database small
TEXT = "Fictief voorbeeld"


class Queue(deque[tuple[str, str]]):
    """In place of broker and worker."""

    def work(self) -> None:
        from fireweb.celery import app

        app.loader.import_default_modules()
        while self:
            task, key = self.popleft()
            app.tasks[task].run(key)


def keep(folder: Path, scratch: Path) -> None:
    from django.db import connection

    from calculations import jobs
    from calculations.services import start_run
    from fireweb.accounts.services import add_user
    from fireweb.examples import EXAMPLES
    from fireweb.projects.file import read_project_file
    from fireweb.reports.files import create_project
    from fireweb.transfer.exporting import export
    from tests.office import furnish
    from tests.routes import routes

    queue = Queue()
    jobs.send = lambda task, key: queue.append((task, key))
    user = add_user("advisor@example.org", TEXT, TEXT, "a long test password")
    files = {name: json.loads(path.read_bytes()) for name, path in EXAMPLES.items()}
    files["reviewed"] = files["kantoor"] | {"scenarios": files["kantoor"]["scenarios"][:1]}
    for name, data in files.items():
        for row in data["scenarios"]:
            row["input"] |= {"iterations": ITERATIONS} if "iterations" in row["input"] else {}
        project = create_project(read_project_file(json.dumps(data).encode()), user.organisation)
        if name == "reviewed":
            furnish(user, project.scenarios.get(), queue, TEXT)
            (folder / f"{name}.json.xz").write_bytes(lzma.compress(export(project).download.content))
        for scenario in project.scenarios.filter(runs=None):
            start_run(scenario, user)
        queue.work()
    (folder / "routes.txt").write_text("".join(f"{name} {pattern}\n" for name, pattern in routes()))
    with connection.cursor() as cursor:
        cursor.execute("VACUUM INTO %s", [str(scratch / "copy")])
    (folder / "fireweb.sqlite3.xz").write_bytes(lzma.compress((scratch / "copy").read_bytes()))


if __name__ == "__main__":
    (version,) = sys.argv[1:]
    (RELEASED / version).mkdir()
    with tempfile.TemporaryDirectory() as data_dir:
        os.environ.pop("DATABASE_URL", None)
        os.environ["FIREWEB_DATA_DIR"] = data_dir
        open_site()
        keep(RELEASED / version, Path(data_dir))
