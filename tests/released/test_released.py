"""Each folder holds what one released version stored, with fictitious projects. Never change one: add the next."""

import hashlib
import lzma
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from pypdf import PdfReader

from fireweb.projects.file import read_project_file
from fireweb.transfer.importing import import_file
from tests import servers
from tests.routes import routes

HERE = Path(__file__).parent
RELEASES = sorted(file.parent for file in HERE.glob("*/routes.txt"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def stored(file):
    """The rows of our own tables."""
    with closing(sqlite3.connect(file)) as database:
        database.row_factory = sqlite3.Row
        names = [name for (name,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
        own = [name for name in names if not name.startswith(("django_", "auth_", "sqlite_"))]
        return {name: [dict(row) for row in database.execute(f'SELECT * FROM "{name}" ORDER BY 1')] for name in own}


@each_release
def test_its_database_opens_whole(release, tmp_path):
    file = tmp_path / "data" / "fireweb.sqlite3"
    file.parent.mkdir()
    file.write_bytes(lzma.decompress((release / "fireweb.sqlite3.xz").read_bytes()))
    before = stored(file)

    command, environment = [sys.executable, HERE / "visit.py"], servers.environment(tmp_path)
    visit = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert visit.stdout == f"{len(before['calculations_run'])} runs\n", visit.stderr

    after = stored(file)
    for table, rows in before.items():
        for row in rows:
            row.pop("last_login", None)
            assert any(row.items() <= kept.items() for kept in after[table]), table


@pytest.mark.parametrize("file", sorted(HERE.glob("*/*.json")), ids=lambda file: f"{file.parent.name}/{file.stem}")
def test_its_project_file_opens(file):
    project = read_project_file(file.read_bytes())
    assert len([project.input_of(scenario) for scenario in project.scenarios]) >= 2


@pytest.mark.parametrize("file", sorted(HERE.glob("*/*.json.xz")), ids=lambda file: file.parent.name)
def test_its_export_comes_in_with_its_history(file, user):
    project = import_file(lzma.decompress(file.read_bytes()), user).project
    revision = project.revisions.get()
    assert hashlib.sha256(revision.pdf).hexdigest() == revision.sha256
    assert revision.frozen.runs[0].verdicts
    assert (project.passages.count(), project.comments.get().replies.count(), revision.verdicts.count()) == (2, 2, 1)
    assert not project.scenarios.get().runs.get().unreadable


@each_release
def test_its_routes_still_exist(release):
    released = {tuple(line.split(" ", 1)) for line in (release / "routes.txt").read_text().splitlines()}
    assert released
    assert released - set(routes()) == set()


def test_an_export_makes_a_report_that_does_not_carry_its_history(tmp_path):
    (tmp_path / "p.json").write_bytes(lzma.decompress((HERE / "0.2" / "reviewed.json.xz").read_bytes()))
    done = servers.fireweb(tmp_path, "report", "p.json", "--out", "a.pdf")
    assert done.returncode == 0, done.stderr
    ((attached,),) = PdfReader(tmp_path / "a.pdf").attachments.values()
    assert read_project_file(attached).report.passages
    assert b"reviewer@example.org" in (tmp_path / "p.json").read_bytes()
    assert b"reviewer@example.org" not in attached
