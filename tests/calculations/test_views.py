import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calculations import engine, workers
from calculations.models import Run
from fireweb.projects.models import Project, Scenario
from tests.pages import submit


def test_save_and_calculate_leads_through_progress_to_the_verdict(advisor, scenario, queue):
    address = submit(advisor, f"{scenario.get_absolute_url()}edit/", {"action": "run", "input.chunks": "4"}).url
    assert f'data-progress="{address}progress/"' in advisor.get(address).text
    queue.deliver(queue.popleft())
    assert advisor.get(f"{address}progress/").json()["text"].startswith("No worker is running.")
    workers.report(threads=1)
    assert advisor.get(f"{address}progress/").json() == {
        "active": True,
        "fraction": 0.25,
        "text": "Calculating: 1 of 4 parts done.",
    }
    queue.work()
    assert not advisor.get(f"{address}progress/").json()["active"]
    page = advisor.get(address).text
    assert page.index("The sum is 60.") < page.index("4 values.") < page.index("All input</summary>")


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ("scenario", "The scenario has changed."),
        ("compartment", "The compartment has changed."),
        ("height", "The building height or the use has changed."),
        ("engine", "to next."),
    ],
)
def test_a_run_shows_as_out_of_date(advisor, finished_run, scenario, project, monkeypatch, change, reason):
    pages = [row.get_absolute_url() for row in (finished_run, scenario, project)]
    assert not any("out of date" in advisor.get(address).text for address in pages)
    if change == "scenario":
        submit(advisor, f"{scenario.get_absolute_url()}edit/", {"input.seed": "8"})
    elif change == "compartment":
        submit(advisor, f"{scenario.compartment.get_absolute_url()}edit/", {"input.width_m": "9"})
    elif change == "height":
        Project.objects.update(building_height_m=11)
    else:
        monkeypatch.setattr(engine, "ENGINE_VERSION", "next")
    assert all("out of date" in advisor.get(address).text for address in pages)
    assert reason in advisor.get(pages[0]).text
    assert "The sum is" not in advisor.get(pages[1]).text


def test_renaming_does_not_make_a_run_out_of_date(advisor, finished_run, scenario):
    assert submit(advisor, f"{scenario.get_absolute_url()}edit/", {"name": "Other"}).status_code == 302
    assert Run.objects.get().changes() == []


def test_items_and_downloads(advisor, finished_run):
    address = finished_run.get_absolute_url()
    assert "This is item 3." in advisor.get(f"{address}items/", {"number": "3"}, follow=True).text
    assert "from 1 to 3" in advisor.get(f"{address}items/", {"number": "4"}, follow=True).text
    assert advisor.get(f"{address}items/2/downloads/text/").content == b"2"
    file = advisor.get(f"{address}downloads/text/")
    assert file.content == b"0.0 10.0 20.0"
    assert file.headers["Content-Disposition"] == "attachment; filename*=utf-8''%C3%A9%C3%A9n.txt"
    for ending in ("items/0/", "items/4/", "items/4/downloads/text/", "downloads/other/"):
        assert advisor.get(address + ending).status_code == 404


def test_another_engine_recomputes_nothing_for_an_old_result(advisor, finished_run):
    Run.objects.update(engine_version="0.1", result='{"shape": "of old"}')
    for ending in ("items/1/", "downloads/text/"):
        page = advisor.get(finished_run.get_absolute_url() + ending, follow=True).text
        assert "belongs to another version" in page
        assert "cannot show the result" in page


@pytest.mark.parametrize("stored", [{"result": '{"shape": "of old"}'}, {"input": {"shape": "of old"}}])
def test_a_run_that_no_longer_fits_its_model_is_out_of_date(advisor, project, scenario, finished_run, stored):
    Run.objects.update(**stored)
    address = finished_run.get_absolute_url()
    for page in (address, f"{address}items/1/", f"{address}downloads/text/", scenario.get_absolute_url()):
        assert "can no longer read what was stored" in advisor.get(page, follow=True).text
    assert "Calculate what is missing" in advisor.get(project.get_absolute_url()).text


def test_an_unreadable_follow_up_leaves_its_parent_readable(advisor, finished_run, queue):
    advisor.post(f"{finished_run.get_absolute_url()}follow-ups/check/")
    queue.work()
    finished_run.follow_ups.update(result="{}")
    page = advisor.get(finished_run.get_absolute_url()).text
    assert page.index("The sum is 30.") < page.index("can no longer read what was stored")


def test_a_follow_up_is_shown_on_its_parents_page(advisor, finished_run, queue):
    address = finished_run.get_absolute_url()
    page = advisor.get(address).text
    assert "Check it</button>" in page
    assert "Install it." in page
    assert "Never offered" not in page
    advisor.post(f"{address}follow-ups/blocked/")
    assert not queue
    assert "data-progress" in advisor.post(f"{address}follow-ups/check/", follow=True).text
    queue.work()
    page = advisor.get(address).text
    assert page.index("The sum is 30.") < page.index("The sum is 100.")


def test_calculate_what_is_missing_leaves_current_results_alone(advisor, project, scenario, finished_run):
    advisor.post(reverse("scenario-copy", args=[scenario.pk]))
    advisor.post(reverse("project-calculate", args=[project.pk]))
    assert [row.runs.count() for row in Scenario.objects.all()] == [1, 1]


def test_an_upload_becomes_a_scenario_with_its_notes(advisor, project, toy_method, settings):
    def upload(content):
        address = reverse("scenario-upload", args=[project.pk, "toy"])
        return advisor.post(address, {"file": SimpleUploadedFile("hall.toy", content)}, follow=True).text

    assert "Line 1: not a count." in upload(b"many")
    assert "larger than 2 MB" in upload(b"1" * (settings.MAX_UPLOAD_BYTES + 1))
    assert not Scenario.objects.exists()
    assert "Skipped the colours." in upload(b"12")
    assert (Scenario.objects.get().name, Scenario.objects.get().parsed().chunks) == ("hall", 12)
