"""Backup and restore: on the database of the tests, and as commands between installations."""

import hashlib
import json
import lzma
import sqlite3
import threading
from contextlib import closing
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.db import IntegrityError, connection

from fireweb.accounts.services import add_user
from fireweb.api.tokens import create_token
from fireweb.operations.backups import backup
from fireweb.operations.backups.archive import Refused
from fireweb.operations.backups.backup import back_up
from fireweb.operations.backups.restore import restore
from fireweb.projects.models import Project
from tests import servers
from tests.fireweb.operations.office import ROOT

RELEASED = ROOT / "tests" / "released"


@pytest.fixture
def file(tmp_path):
    return tmp_path / "backup.fireweb"


def everything():
    models = apps.get_models(include_auto_created=True)
    return {model._meta.db_table: list(model._base_manager.order_by("pk").values()) for model in models}


def rewrite(file, name, change):
    with ZipFile(file) as archive:
        members = {each: archive.read(each) for each in archive.namelist()}
    changed = change(members[name])
    assert changed != members[name]
    with ZipFile(file, "w") as archive:
        for each, content in (members | {name: changed}).items():
            archive.writestr(each, content)


def test_every_row_comes_back_and_an_issued_pdf_byte_for_byte(revision, advisor, user, project, file):
    create_token(user, "Één \N{FIRE}", days=3)
    address = f"{revision.get_absolute_url()}files/pdf/"
    pdf, before = advisor.get(address).content, everything()
    manifest = back_up(file)
    assert set(manifest.tables) == set(connection.introspection.table_names()) - {"django_migrations"}
    add_user("later@example.org", "A later office")
    Project.objects.update(name="Changed")

    with pytest.raises(Refused, match="--overwrite"):
        restore(file)
    assert Project.objects.get().name == "Changed"
    restore(file, overwrite=True)

    assert everything() == before
    assert advisor.get(address).content == pdf
    assert (pdf[:5], hashlib.sha256(pdf).hexdigest()) == (b"%PDF-", revision.sha256)
    assert project.events.create(action="Numbering goes on").pk > max(row["id"] for row in before["projects_event"])
    with pytest.raises(IntegrityError):
        type(revision).objects.update(note="It is frozen again")


def test_it_holds_one_moment_and_keeps_nobody_waiting(finished_run, file, monkeypatch):
    write_table, added = backup._write_table, []

    def add_an_office():
        added.append(add_user(f"{len(added)}@example.org", f"Office {len(added)}"))
        connection.close()

    def while_the_site_writes(*arguments):
        writer = threading.Thread(target=add_an_office)
        writer.start()
        writer.join()
        return write_table(*arguments)

    monkeypatch.setattr(backup, "_write_table", while_the_site_writes)
    tables = back_up(file).tables
    assert len(added) == len(tables)
    assert tables["accounts_organisation"].rows == tables["accounts_user"].rows == 1


def flip_a_bit(file):
    with ZipFile(file) as archive:
        entry = archive.getinfo("tables/calculations_run.jsonl")
    content = bytearray(file.read_bytes())
    content[entry.header_offset + 80 + entry.compress_size // 2] ^= 1
    file.write_bytes(content)


def from_the_future(text):
    manifest = json.loads(text)
    return json.dumps(manifest | {"migrations": [*manifest["migrations"], ["reports", "9999_later"]]})


DAMAGE = {
    "cut short": (lambda file: file.write_bytes(file.read_bytes()[:-200]), "beschadigd"),
    "a flipped bit": (flip_a_bit, "beschadigd"),
    "rows missing": (lambda file: rewrite(file, "tables/calculations_chunk.jsonl", lambda _: b""), "beschadigd"),
    "a row twice": (lambda file: rewrite(file, "tables/accounts_user.jsonl", lambda rows: 2 * rows), "weigert"),
    "newer": (lambda file: rewrite(file, "manifest.json", from_the_future), "9999_later"),
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_backup_leaves_the_data_as_it_was(finished_run, file, damage):
    back_up(file)
    spoil, message = DAMAGE[damage]
    spoil(file)
    Project.objects.update(name="Changed")
    before = everything()
    with pytest.raises(Refused, match=message):
        restore(file, overwrite=True)
    assert everything() == before


@pytest.fixture(scope="module")
def old_laptop(tmp_path_factory):
    """The first release's database, and a backup of it that is made without migrating."""
    folder = tmp_path_factory.mktemp("laptop")
    (folder / "data").mkdir()
    (folder / "data" / "fireweb.sqlite3").write_bytes(
        lzma.decompress((RELEASED / "0.1/fireweb.sqlite3.xz").read_bytes())
    )
    done = servers.fireweb(folder, "backup", "old.fireweb")
    assert done.returncode == 0, done.stderr
    return folder


def pdfs_and_runs(database):
    pdfs = database.execute("SELECT pdf FROM reports_report ORDER BY created_at").fetchall()
    assert pdfs
    return pdfs, database.execute("SELECT result FROM calculations_run ORDER BY created_at").fetchall()


def on_laptop(folder):
    with closing(sqlite3.connect(folder / "data" / "fireweb.sqlite3")) as database:
        return pdfs_and_runs(database)


def test_an_older_backup_replaces_a_ruined_laptop_with_its_secret_key(old_laptop, tmp_path):
    file = old_laptop / "old.fireweb"
    assert file.stat().st_mode & 0o777 == 0o600
    with ZipFile(file) as archive:
        assert "tables/reports_revision.jsonl" not in archive.namelist()
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "fireweb.sqlite3").write_bytes(b"no database " * 1000)
    refused = servers.fireweb(tmp_path, "restore", file)
    assert (refused.returncode, "--overwrite" in refused.stderr) == (2, True)

    done = servers.fireweb(tmp_path, "restore", file, "--overwrite")
    assert done.returncode == 0, done.stderr
    assert on_laptop(tmp_path) == on_laptop(old_laptop)
    key = tmp_path / "data" / "secret-key"
    assert (key.read_text(), key.stat().st_mode & 0o777) == ((old_laptop / "data" / "secret-key").read_text(), 0o600)


def test_a_laptop_moves_to_postgresql(old_laptop, tmp_path):
    import psycopg

    with servers.postgres() as url:
        done = servers.fireweb(tmp_path, "restore", old_laptop / "old.fireweb", DATABASE_URL=url)
        assert done.returncode == 0, done.stderr
        with psycopg.connect(url) as database:
            assert pdfs_and_runs(database) == on_laptop(old_laptop)


def test_a_backup_does_not_replace_a_file_unasked(old_laptop):
    before = (old_laptop / "old.fireweb").read_bytes()
    done = servers.fireweb(old_laptop, "backup", "old.fireweb")
    assert (done.returncode, "--overwrite" in done.stderr) == (2, True)
    assert (old_laptop / "old.fireweb").read_bytes() == before
