import hashlib
import json
from io import BytesIO

import pytest
from django.db import IntegrityError, transaction
from django.db.models import ProtectedError
from django.urls import reverse
from pypdf import PdfReader

from calculations import engine
from calculations.engine import registry
from calculations.services import start_run
from fireweb.projects.file import read_project_file
from fireweb.projects.models import Project
from fireweb.reports.models import Revision
from fireweb.reports.revisions import services
from fireweb.reports.revisions.frozen import thaw


@pytest.fixture
def ask(advisor, project):
    address = reverse("revision-new", args=[project.pk])
    return lambda **given: advisor.post(address, {"status": "final"} | given, follow=True)


def download(client, revision, key):
    return client.get(reverse("revision-download", args=[revision.pk, key]))


def test_the_pdf_has_its_checksum_and_carries_a_project_file_that_gives_the_same_result(advisor, revision):
    file = download(advisor, revision, "pdf")
    assert file.headers["Content-Disposition"] == 'attachment; filename="advies-tower-versie-1.pdf"'
    assert hashlib.sha256(file.content).hexdigest() in advisor.get(revision.get_absolute_url()).text

    ((attached,),) = PdfReader(BytesIO(file.content)).attachments.values()
    assert attached == download(advisor, revision, "json").content
    project, (run,) = read_project_file(attached), revision.frozen.runs
    again = registry.get_method(run.method).calculate(project.input_of(project.scenarios[0]))
    assert json.loads(run.result) == again.model_dump(mode="json") == {"values": [0, 10, 20]}


@pytest.mark.usefixtures("untypeset")
class TestFreezing:
    def test_it_outlives_its_scenario_its_method_and_its_engine(self, advisor, revision, project, monkeypatch):
        pdf = download(advisor, revision, "pdf").content
        assert "has changed since" not in advisor.get(revision.get_absolute_url()).text
        project.scenarios.all().delete()
        Project.objects.update(name="Renamed")
        monkeypatch.delitem(registry.METHODS, "toy")
        monkeypatch.setattr(engine, "ENGINE_VERSION", "99")

        assert "The project has changed since" in advisor.get(revision.get_absolute_url()).text
        assert "The sum is 30." in advisor.get(reverse("revision-read", args=[revision.pk])).text
        assert download(advisor, revision, "pdf").content == pdf

    def test_neither_the_database_nor_the_models_let_it_change(self, revision, project):
        with pytest.raises(IntegrityError, match="cannot be changed"), transaction.atomic():
            Revision.objects.update(note="Afterwards")
        for delete in (revision.delete, Revision.objects.all().delete, project.delete):
            with pytest.raises(ProtectedError), transaction.atomic():
                delete()
        assert Revision.objects.get().note == "First issue"

    def test_a_run_that_is_out_of_date_blocks_it_and_the_note_is_kept(self, ask, finished_run):
        Project.objects.update(building_height_m=11)
        page = ask(note="Typed with care").text
        assert "No result that is up to date for: Base." in page
        assert "Typed with care" in page
        assert not Revision.objects.exists()

    def test_a_final_version_with_unchecked_text_needs_a_tick(self, ask, project, finished_run):
        project.passages.create(section="summary", place="after", text="The sum is 29.", results="earlier", position=1)
        assert "Check the own text first" in ask().text
        assert not Revision.objects.exists()
        ask(anyway="on")
        assert Revision.objects.get().final

    def test_a_change_after_the_page_was_opened_is_not_signed_unseen(self, advisor, ask, project, finished_run):
        seen = advisor.get(reverse("revision-new", args=[project.pk])).context["origin"]
        Project.objects.update(client="Another")
        refused = ask(seen=seen)
        assert "has changed since you opened this page" in refused.text
        assert not Revision.objects.exists()
        ask(seen=refused.context["origin"])
        assert Revision.objects.exists()

    def test_a_change_in_the_queue_fails_it_and_its_number_is_used_again(self, ask, finished_run, queue):
        ask()
        assert "is being issued at this moment" in ask().text
        Project.objects.update(client="Another")
        queue.work()
        assert "changed while this version was being issued" in Revision.objects.get().failure
        ask()
        queue.work()
        assert list(Revision.objects.values_list("number", "state")) == [(1, "done")]

    def test_a_later_version_needs_a_note_and_lists_the_earlier_ones(
        self, ask, revision, scenario, user, queue, monkeypatch
    ):
        Project.objects.update(building_height_m=11)
        scenario.project.refresh_from_db()
        start_run(scenario, user)
        queue.work()
        assert "note" in ask().context["form"].errors

        printed = []
        monkeypatch.setattr(services, "render_pdf", lambda advice: printed.append(advice) or b"%PDF")
        ask(status="draft", note="Higher")
        queue.work()
        editions = [*printed[0].earlier_editions, printed[0].edition]
        assert [(row.number, row.final, row.note) for row in editions] == [
            (1, True, "First issue"),
            (2, False, "Higher"),
        ]
        assert "Issued version 2" in scenario.project.events.first().action % scenario.project.events.first().values

    def test_a_message_that_comes_twice_issues_it_once(self, ask, project, finished_run, queue):
        ask()
        queue.append(queue[0])
        queue.work()
        assert project.events.filter(action__startswith="Issued").count() == 1

    @pytest.mark.parametrize(
        ("old", "new"),
        [
            ('"level":1', '"level":"1 onclick=x"'),
            ('"$type":"Heading"', '"$type":"Popen"'),
            ('"$type":"Frozen",', ""),
            ('"entries":[', '"entries":[{"$type":"Picture","image":"https://example.org/a.png","caption":""},'),
            ('"runs":[', '"runs":[3,'),
        ],
    )
    def test_ill_formed_content_is_refused(self, revision, old, new):
        assert old in revision.content
        with pytest.raises(ValueError, match=r"\w"):
            thaw(revision.content.replace(old, new))


def test_a_note_is_cleaned_since_it_can_never_be_mended(advisor, project, finished_run):
    address = reverse("revision-new", args=[project.pk])
    refusal = advisor.post(address, {"status": "draft", "note": "Bell\x07"})
    assert refusal.context["form"].errors == {"note": ["This holds a character that cannot be stored."]}
    advisor.post(address, {"status": "draft", "note": "One\vTwo\r\nThree"})
    assert project.revisions.get().note == "One\nTwo\nThree"
