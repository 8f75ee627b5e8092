import base64
import copy
import io
import json
import zipfile
from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calculations.engine.checks import InputError
from calculations.models import Run
from fireweb.accounts.models import User
from fireweb.projects.audit import record
from fireweb.projects.file import read_project_file
from fireweb.projects.models import Project
from fireweb.transfer import entries, file, importing, reading
from fireweb.transfer.exporting import export
from tests.api_client import Api


def changed(data, path, value, reseal=False):
    data = place = copy.deepcopy(data)
    *steps, last = (int(step) if step.isdigit() else step for step in f"history.{path}".split("."))
    for step in steps:
        place = place[step]
    place[last] = value
    if reseal:
        kind = {"runs": entries.RunEntry, "revisions": entries.RevisionEntry}[steps[1]]
        place["checksum"] = kind.checksum_of(dict(kind.model_validate(place)))
    return json.dumps(data).encode()


def faults(content, user):
    with pytest.raises(InputError) as refusal:
        importing.import_file(content, user)
    assert not user.organisation.projects.exists()
    return [".".join(map(str, problem.path)).removeprefix("history.") for problem in refusal.value.problems]


def test_a_fault_in_the_history_is_named_and_nothing_is_stored(exported, receiver, monkeypatch):
    """Run 0 failed, 1 and 2 are the toy's, 3 follows up on 2, and 4 is the chain's."""
    runs = exported["history"]["runs"]
    for path, value, *named in [
        ("version", 2),
        ("colour", "red"),
        ("project.created_at", "0001-01-01T00:00:00+10:00"),
        ("project.created_at", "2026-01-01T00:00:00"),
        ("scenarios.0.name", "Renamed"),
        ("scenarios.1.name", "Base"),
        ("runs.2.id", runs[1]["id"]),
        ("runs.2.scenario_id", str(uuid4())),
        ("runs.3.parent_id", runs[3]["id"]),
        ("runs.3.parent_id", runs[4]["id"], "runs.3.method_key"),
        ("runs.2.method_key", "ast"),
        ("runs.2.state", "queued"),
        ("runs.2.finished_at", None),
        ("runs.0.input", {"extra_kg": float("nan")}),
        ("runs.2.seed", 2**63),
        ("runs.2.result", '{"values":[0.0,10.0,21.0]}', "runs.2.checksum"),
        ("runs.2.input.chunks", 4, "runs.2.checksum"),
        ("runs.2.chunks.1", "MTEuMA==", "runs.2.checksum"),
        ("runs.2.chunks.1", "not base64"),
        ("reports.0.pdf", "JVBERg==", "reports.0.checksum"),
        ("revisions.0.pdf", "JVBERg=="),
        ("revisions.0.docx", "", "revisions.0.checksum"),
        ("revisions.0.note", "a\x00"),
        ("events.0.action", "x" * 1001),
        ("reviewers.0.email", "a@example.org\nBcc: b@example.org"),
        ("comments.0.revision_id", runs[0]["id"]),
        ("replies.0.comment_id", str(uuid4())),
        ("verdicts.0.reviewer_id", str(uuid4())),
        ("verdicts.0.judgement", "splendid"),
    ]:
        assert faults(changed(exported, path, value), receiver) == (named or [path]), (path, value)

    bomb = io.BytesIO()
    with zipfile.ZipFile(bomb, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.npy", bytes(2000))
    monkeypatch.setattr(reading, "MAX_UNPACKED_CHUNK_BYTES", 1000)
    content = exported["history"]["revisions"][0]["content"]
    for path, value in [  # with a checksum to match
        ("runs.2.result", '{"values": "many"}'),
        ("runs.2.chunks", [base64.b64encode(bomb.getvalue()).decode()]),
        ("revisions.0.content", "[]"),
        ("revisions.0.content", content.replace('"particulars":[[', '"particulars":[["a third",')),
        ("revisions.0.content", content.replace('"input":"{', '"input":"')),
    ]:
        assert faults(changed(exported, path, value, reseal=True), receiver) == [path]


def test_what_no_database_can_store_is_refused_in_any_field(exported, receiver):
    history = exported["history"]
    paths = [f"{rows}.0.{name}" for rows in ("runs", "revisions", "reviewers", "events") for name in history[rows][0]]
    for path in [*history, *paths]:
        for value in ("\ud800", {"a": float("inf")}, {"a\x00": "b"}):
            assert faults(changed(exported, path, value), receiver), (path, value)


def test_a_failure_halfway_leaves_nothing(exported, receiver, monkeypatch):
    monkeypatch.setattr(importing, "record", lambda *args, **values: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        importing.import_file(json.dumps(exported).encode(), receiver)
    assert (receiver.organisation.projects.count(), Run.objects.count()) == (0, 5)


def test_a_control_character_in_the_audit_trail_does_not_block_the_export(project):
    record(project, "A\x0bB", "Said %(what)s", what="a\x0cb")
    assert export(project).problems == []


def test_the_description_alone_is_a_project_file(exported):
    description, history = file.split(json.dumps(exported).encode())
    assert (read_project_file(description).project.name, history) == ("Tower", exported["history"])
    assert b"advisor@example.org" not in description


def test_by_page(advisor, rich):
    download = advisor.get(f"/projects/{rich.pk}/export/")
    assert download["Content-Disposition"] == 'attachment; filename="tower.fireweb.json"'
    page = advisor.post("/projects/import/", {"file": SimpleUploadedFile("a.json", download.content)}, follow=True)
    assert "has been imported" in page.text
    assert page.context["project"].revisions.get().sha256 == rich.revisions.get().sha256

    assert "Choose a file." in advisor.post("/projects/import/").text
    page = advisor.post("/projects/import/", {"file": SimpleUploadedFile("a.json", b"<b>")})
    assert "“&lt;b&gt;”" in page.text
    User.objects.update(role="reader")
    assert advisor.get("/projects/import/").status_code == 403
    assert Project.objects.count() == 2


def test_by_api(rich, user, receiver):
    content = Api(user, read_only=True)("GET", f"projects/{rich.pk}/export/", status=200).content
    api = Api(receiver)
    made = api.post("projects/import/", content)
    assert (made["name"], len(made["notes"])) == ("Tower", 3)
    (revision,) = api.get(f"revisions/?project={made['id']}")["results"]
    assert revision["imported"]
    assert api("GET", f"revisions/{revision['id']}/pdf/", status=200).content == bytes(rich.revisions.get().pdf)
    run = api.get("runs/?state=done")["results"][-1]
    assert api("GET", f"runs/{run['id']}/downloads/text/", status=200).content == b"0.0 10.0 20.0"
    assert list(api.faults("POST", "projects/import/", b'{"format": "other"}')) == ["format"]


def test_an_export_that_could_not_be_imported_says_so(advisor, user, project, scenario):
    Project.objects.update(building_height_m=501)  # too high for the toy
    api, address = Api(user), f"projects/{project.pk}/export/"
    assert api("GET", address, status=409).json()["errors"][0]["field"] == "scenarios.0.input.building_height_m"
    assert "scenarios.0.input.building_height_m" in advisor.get(f"/{address}").text
    assert api.get(f"{address}?anyway=true") == advisor.get(f"/{address}?anyway=true").json()


def test_too_much_history_is_refused_at_once_and_less_can_be_had(advisor, user, project, finished_run, monkeypatch):
    finished_run.chunks.update(content=bytes(400_000))
    monkeypatch.setattr(file, "MAX_BYTES", 1_000_000)
    api, address = Api(user), f"projects/{project.pk}/export/"
    assert "larger than 1 MB" in api("GET", address, status=409).json()["detail"]
    assert "?history=issued" in advisor.get(f"/{address}").text
    assert api.get(f"{address}?history=issued")["history"]["runs"] == []
    assert "history" not in api.get(f"{address}?history=none")
    api("POST", "projects/import/", bytes(1_000_001), 413)
