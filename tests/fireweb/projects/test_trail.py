from contextlib import suppress

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.db import IntegrityError, connection
from django.urls import reverse

from calculations.services import start_run
from fireweb.language import speaking
from fireweb.projects import triggers
from fireweb.projects.audit import record
from fireweb.projects.models import Event, Project
from tests.fireweb.projects.test_background import picture, upload
from tests.pages import submit


def sql(statement):
    with connection.cursor() as cursor:
        cursor.execute(statement)


def test_every_deed_is_recorded_with_its_author(advisor, project, scenario, compartment):
    def post(name, *keys, **data):
        assert advisor.post(reverse(name, args=keys), data).status_code == 302

    submit(advisor, reverse("compartment-edit", args=[compartment.pk]), {"input.height_m": "2.75", "name": "<b>"})
    submit(advisor, reverse("compartment-edit", args=[compartment.pk]))  # changes nothing
    post("scenario-copy", scenario.pk)
    post("scenario-move", scenario.pk, direction="down")
    post("scenario-upload", project.pk, "toy", file=SimpleUploadedFile("four.toy", b"4"))
    upload(advisor, project, picture())
    post("compartment-delete", compartment.pk)
    post("project-archive", project.pk)
    post("project-restore", project.pk)
    events = list(project.events.reverse())
    assert {event.actor for event in events} == {"Test advisor <advisor@example.org>"}
    with speaking("en"):
        assert list(map(str, events)) == [
            "Changed the compartment “<b>”",
            "Copied the scenario “Base” to “Copy of Base”",
            "Moved the scenario “Base” down",
            "Read the scenario “four” from the file “four.toy”",
            "Saved the background map",
            "Deleted the scenario “Copy of Base”",
            "Deleted the scenario “Base”",
            "Deleted the compartment “<b>”",
            "Archived the project",
            "Restored the project",
        ]
    advisor.cookies["django_language"] = "nl"
    page = advisor.get(reverse("project-trail", args=[project.pk])).text
    assert "Naam: Flat → &lt;b&gt;" in page
    assert "2,6 m → 2,75 m" in page


def test_adopting_a_proposal_is_recorded(advisor, project, chain_method):
    row = project.scenarios.create(name="Sum", method_key="toy-chain", input={})
    advisor.post(reverse("run-adopt", args=[start_run(row, None).pk, 1]))
    assert "→" in project.events.get(action__startswith="Adopted").values["changes_en"]


def test_the_trail_is_paged_newest_first(advisor, project):
    Event.objects.bulk_create(Event(project=project, action=f"Deed {number}") for number in range(52))
    page = advisor.get(reverse("project-trail", args=[project.pk]), {"page": 2})
    assert list(map(str, page.context["page"])) == ["Deed 1", "Deed 0"]


@pytest.mark.parametrize(
    ("action", "values", "text"),
    [("%(a)s %(b)s", {"a": 1}, "1 ?"), ("%(a)999999999s %d 5%", {"a": 1}, "%(a)999999999s %d 5%"), ("%(a)s", [], "?")],
)
def test_an_odd_action_is_shown_as_it_is(action, values, text):
    assert str(Event(action=action, values=values)) == text


def test_the_model_refuses_to_change_a_line(project):
    event = record(project, None, "Deed")
    for attempt in (event.save, event.delete, project.events.all().delete, lambda: Event.objects.update(actor="x")):
        with pytest.raises(IntegrityError, match="only be added to"):
            attempt()


def test_the_database_keeps_a_line_until_its_project_goes(transactional_db, project, user):
    other = user.organisation.projects.create(name="Other", building_height_m=5)
    record(project, None, "Goes")
    record(other, None, "Stays")
    with pytest.raises(IntegrityError, match="only be added to"):
        sql("UPDATE projects_event SET actor = 'x'")
    with suppress(IntegrityError):  # SQLite skips it without a word
        sql("DELETE FROM projects_event")
    assert Event.objects.count() == 2
    project.delete()
    assert Event.objects.get().action == "Stays"
    call_command("flush", interactive=False)
    assert not Event.objects.exists()


def test_the_guard_outlives_a_migration_that_rebuilds_the_tables(transactional_db, project):
    record(project, None, "Stays")
    triggers.lift("default", plan=["a migration"])
    with connection.schema_editor() as editor:
        for model in (Project, Event) if connection.vendor == "sqlite" else ():
            editor._remake_table(model)
    call_command("migrate", verbosity=0)
    with pytest.raises(IntegrityError, match="only be added to"):
        sql("UPDATE projects_event SET actor = 'x'")
    with suppress(IntegrityError):
        sql("DELETE FROM projects_event")
    assert Event.objects.get().action == "Stays"


def test_it_says_who_stopped_a_calculation(advisor, project, scenario, queue):
    run = advisor.post(reverse("scenario-calculate", args=[scenario.pk]), follow=True).context["run"]
    advisor.post(reverse("run-cancel", args=[run.pk]))
    last = project.events.first()
    assert (last.action[:7], last.actor) == ("Stopped", "Test advisor <advisor@example.org>")
