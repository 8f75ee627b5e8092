"""What readers, and everyone in an archived project, are offered."""

import re

import pytest
from django.urls import reverse

from calculations.models import Run
from calculations.services import start_follow_up
from fireweb.projects.models import Project
from tests.pages import submit

CHANGING = re.compile(
    r'(?:href|action)="(/[^"]*/(?:edit|new|copy|delete|calculate|move|archive|restore|background|follow-ups/\w+)/)'
)


def offered(client, run):
    rows = (run, run.scenario, run.scenario.compartment, run.scenario.project)
    return {address for row in rows for address in CHANGING.findall(client.get(row.get_absolute_url()).text)}


def test_a_reader_is_offered_no_change_and_refused_every_one(advisor, reader, finished_run):
    addresses = offered(advisor, finished_run) | {reverse("project-new"), reverse("material-new")}
    assert len(addresses) > 15
    assert offered(reader, finished_run) == set()
    assert not CHANGING.search(reader.get("/").text + reader.get(reverse("library")).text)
    for address in (*addresses, reverse("example-add", args=["kantoor"])):
        assert reader.get(address).status_code in (403, 405), address
        assert reader.post(address).status_code == 403, address


def test_an_archived_project_can_only_be_read_copied_and_restored(advisor, project, finished_run):
    before = offered(advisor, finished_run)
    copy, restore = (reverse(f"project-{verb}", args=[project.pk]) for verb in ("copy", "restore"))
    assert "was archived on" in advisor.post(reverse("project-archive", args=[project.pk]), follow=True).text
    assert offered(advisor, finished_run) == {copy, restore}
    assert {advisor.post(address).status_code for address in before - {copy}} == {403}
    advisor.post(copy)
    assert not Project.objects.get(name="Copy of Tower").is_archived
    advisor.post(restore)
    assert offered(advisor, finished_run) == before


@pytest.mark.parametrize("state", ["done", "working"])
def test_a_project_with_a_revision_is_not_deleted(advisor, project, issued, state):
    issued(project, state=state)
    assert "cannot be deleted" in advisor.post(reverse("project-delete", args=[project.pk]), follow=True).text
    assert Project.objects.exists()


def test_a_failed_attempt_to_issue_does_not_keep_a_project(advisor, project, issued):
    issued(project, state="failed")
    advisor.post(reverse("project-delete", args=[project.pk]))
    assert not Project.objects.exists()


def test_a_form_that_was_open_during_archiving_is_kept_and_can_be_sent_again(advisor, colleague, project, scenario):
    address, name = reverse("scenario-edit", args=[scenario.pk]), '"><b>Typed'
    form = advisor.get(address)
    colleague.post(reverse("project-archive", args=[project.pk]))
    refusal = submit(advisor, address, {"name": name}, form)
    assert (refusal.status_code, project.scenarios.get().name) == (403, "Base")
    assert "name: &quot;&gt;&lt;b&gt;Typed" in refusal.text
    assert f'href="{project.get_absolute_url()}"' in refusal.text
    colleague.post(reverse("project-restore", args=[project.pk]))
    assert submit(advisor, address, page=refusal).status_code == 302
    assert (project.scenarios.get().name, project.scenarios.get().input) == (name, scenario.input)


def test_a_follow_up_on_an_imported_run_is_out_of_date_too(finished_run):
    follow_up = start_follow_up(finished_run, "check", None)
    assert follow_up.changes() == []
    Run.objects.filter(parent=None).update(imported=True)
    (reason,) = Run.objects.get(pk=follow_up.pk).changes()
    assert "uit een projectbestand" in reason


def test_an_imported_run_is_readable_but_out_of_date(advisor, finished_run):
    Run.objects.update(imported=True)
    page, download = (
        advisor.get(finished_run.get_absolute_url()),
        reverse("run-download", args=[finished_run.pk, "text"]),
    )
    assert page.context["changes"] == ["It came from a project file, and was not calculated here."]
    assert "The sum is 30." in page.text
    assert download in page.text
    finished_run.chunks.all().delete()
    page = advisor.get(download, follow=True)
    assert "did not hold the data" in page.text
    assert download not in page.text
