import json
import re

from django.apps import apps

from calculations.models import Chunk, Run
from calculations.services import standings, start_run
from fireweb.examples import EXAMPLES
from fireweb.projects.models import Event
from fireweb.reports.editor.draft import Draft
from fireweb.reports.revisions.services import is_current, issue
from fireweb.transfer.exporting import export
from fireweb.transfer.importing import import_file

# What an export leaves out; docs/command-line.md says the same. All else in the database must arrive.
NOT_OF_A_PROJECT = {"accounts", "api", "auth", "contenttypes", "operations", "sessions"}
NOT_OF_A_PROJECT |= {"projects.Material", "calculations.Worker"}
NOT_OF_A_PROJECT |= {"review.Recomputation", "review.Repeat", "review.Piece"}  # a check counts only where it was made
OF_THE_QUEUE = {"claim", "attempts", "seen_at"}
LEFT_OUT = {
    "projects.Project": {"organisation_id"},
    "projects.BackgroundMap": {"created_at"},
    "calculations.Run": {*OF_THE_QUEUE, "created_by_id", "imported", "origin"},  # the origin arrives as its verdict
    "calculations.Chunk": {*OF_THE_QUEUE, "error"},
    "reports.Particulars": {"created_at", "updated_at"},
    "reports.Passage": {"created_at", "updated_at", "position"},  # their order arrives
    "reports.Report": {*OF_THE_QUEUE, "created_by_id", "error"},
    "reports.Revision": {*OF_THE_QUEUE, "issued_by_id", "error", "imported"},
    "review.Link": {"digest", "password", "created_by_id", "revoked_at"},  # it arrives revoked
    "review.Verdict": {"link_id"},
}
MARKED = {"events": "actor", "comments": "text", "replies": "author", "verdicts": "explanation"}
UUID = re.compile(r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}")


def imported(data, user):
    return import_file(json.dumps(data).encode(), user).project


def carried_models():
    return [each for each in apps.get_models() if not NOT_OF_A_PROJECT & {each._meta.app_label, each._meta.label}]


def rows_of(model):
    order = ["run__created_at", "index"] if model is Chunk else ["created_at" if hasattr(model, "created_at") else "pk"]
    rows = model._base_manager.order_by(*order).values()
    return [{name: bytes(v) if isinstance(v, memoryview) else v for name, v in row.items()} for row in rows]


def test_every_model_and_column_arrives_or_is_named_as_left_out(exported, receiver):
    before = {model: rows_of(model) for model in carried_models()}
    imported(exported, receiver)
    pairs = {}
    for model, old in before.items():
        assert old, f"Give the fixture `rich` a {model._meta.label}, or name that model as left out."
        key = model._meta.pk.attname
        new = [row for row in rows_of(model) if row[key] not in {each[key] for each in old}]
        new = new[:-1] if model is Event else new  # the import's own line
        assert len(new) == len(old), f"The export does not carry {model._meta.label}."
        pairs[model] = list(zip(old, new, strict=True))
    old_ids = {str(new["id"]): str(old["id"]) for rows in pairs.values() for old, new in rows if "id" in old}

    def text(value, ids):
        plain = json.dumps(value, default=str, sort_keys=True).replace("[import] ", "")
        return UUID.sub(lambda found: ids.get(found[0], found[0]), plain)

    for model, rows in pairs.items():
        for column in model._meta.concrete_fields:
            name, label = column.attname, f"{model._meta.label}.{column.attname}"
            if name != "id" and name not in LEFT_OUT.get(model._meta.label, ()):
                assert any(old[name] != column.get_default() for old, _new in rows), f"Let `rich` fill {label}."
                assert [text(new[name], old_ids) for _old, new in rows] == [text(old[name], {}) for old, _ in rows], (
                    label
                )


def test_a_second_export_equals_the_first(exported, receiver):
    def normal(data):
        """With numbers for its ids. The ids of runs that a revision printed stay as they were."""
        history = data["history"]
        contents = [revision.pop("content") for revision in history["revisions"]]
        for revision in history["revisions"]:
            del revision["checksum"]  # of content that holds ids
        text = json.dumps(data)
        for number, key in enumerate(row["id"] for rows in ("compartments", "scenarios") for row in history[rows]):
            contents = [content.replace(key, f"#{number}") for content in contents]
        numbers = {key: f"#{number}" for number, key in enumerate(dict.fromkeys(UUID.findall(text)))}
        return json.loads(UUID.sub(lambda found: numbers[found[0]], text)), contents

    again = json.loads(export(imported(exported, receiver)).download.content)
    assert again["history"]["events"].pop()["action"].startswith("Imported the project")
    for rows, name in MARKED.items():
        for row in exported["history"][rows]:
            row[name] = f"[import] {row[name]}"
    exported["history"]["links"][0]["revoked_at"] = again["history"]["links"][0]["revoked_at"]
    exported["organisation"] = "Another office"
    assert normal(again) == normal(exported)


def test_runs_are_out_of_date_for_being_imported_and_not_for_their_new_ids(rich, exported, receiver):
    def reasons(project):
        return [changes for row in standings(project) for _run, changes in row.runs]

    before, after = reasons(rich), reasons(imported(exported, receiver))
    assert list(map(len, before)) == [0, 1, 0, 0]
    assert [changes[:-1] for changes in after] == before
    assert all(after)


def test_nothing_from_a_file_passes_for_work_done_here(exported, receiver):
    copy = imported(exported, receiver)
    runs = Run.objects.filter(scenario__project=copy)
    assert [run.imported for run in runs] == [True] * 5
    revision = copy.revisions.get()
    assert (revision.imported, is_current(revision)) == (True, False)
    assert [line.actor for line in copy.events.all() if not line.actor.startswith("[import] ")] == [
        "<other@example.org>"
    ]


def test_no_secret_leaves_and_links_arrive_dead(exported, receiver):
    assert "secret" not in json.dumps(exported["history"]["links"])
    assert [link.closure for link in imported(exported, receiver).reviewers.get().links.all()] == ["revoked"] * 2


def test_sections_keep_their_keys_into_the_next_revision(exported, user, queue):
    exported["history"]["project"]["archived_at"] = None
    copy = imported(exported, user)
    assert copy.name == "Tower (2)"
    for scenario in copy.scenarios.all():
        start_run(scenario, user)
    queue.work()
    draft = Draft(copy)
    assert (draft.unplaced, draft.waiting, len(draft.passages)) == ([], [], 2)
    issue(copy, user, final=True, note="Second")
    queue.work()
    second, first = ({heading.key for heading in each.frozen.headings} for each in copy.revisions.issued())
    assert {copy.passages.get(place="before").section, copy.comments.get().section_key} <= first & second


def test_a_run_under_way_arrives_cancelled(scenario, user, receiver, queue):
    start_run(scenario, user)
    queue.deliver(queue.popleft())
    copy = import_file(export(scenario.project).download.content, receiver).project
    run = Run.objects.get(scenario__project=copy)
    assert (run.state, run.chunks.count()) == ("cancelled", 0)


def test_plain_project_files_import_too(rich, receiver):
    attached = import_file(bytes(rich.revisions.get().project_file), receiver).project
    assert [row.name for row in attached.scenarios.all()] == ["Base", "Chain"]
    example = json.loads(EXAMPLES["tankstation"].read_bytes())
    example = {key: value for key, value in example.items() if key != "report"} | {"version": 1}
    assert import_file(json.dumps(example).encode("utf-16"), receiver).project.scenarios.count() == len(
        example["scenarios"]
    )
