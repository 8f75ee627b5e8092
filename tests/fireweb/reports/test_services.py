from io import BytesIO

import pytest
from django.urls import reverse
from pypdf import PdfReader

from calculations.models import digest
from calculations.services import start_follow_up
from fireweb.projects.models import Project
from fireweb.projects.services import copy_compartment, set_background
from fireweb.reports import services
from fireweb.reports.models import Report
from fireweb.reports.origins import details
from tests import specimen


@pytest.fixture
def ask(advisor, project, scenario):
    address = reverse("report-new", args=[project.pk])
    return lambda: advisor.post(address, {"scenario": [scenario.pk]}, follow=True)


def test_the_pdf_holds_the_project_its_run_and_the_follow_up_until_something_changes(advisor, ask, finished_run, queue):
    Project.objects.update(client="A <b>& B", fictitious=True)
    start_follow_up(finished_run, "check", None)
    queue.work()
    assert "data-progress" in ask().text
    queue.work()
    address = Report.objects.get().get_absolute_url()
    file = advisor.get(f"{address}pdf/")
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(BytesIO(file.content)).pages).split())
    for expected in ("A <b>& B", "Test office", "Test advisor", "Fictief", "Woonfunctie", "is 30.", "is 100."):
        assert expected in text
    assert file.headers["Content-Disposition"] == 'attachment; filename="advice-tower.pdf"'
    assert "have changed" not in advisor.get(address).text

    Project.objects.update(client="Another")
    assert "have changed since this report was made" in advisor.get(address).text
    assert "advice-tower-out-of-date.pdf" in advisor.get(f"{address}pdf/").headers["Content-Disposition"]


def test_no_report_is_made_from_a_run_that_is_out_of_date(ask, finished_run):
    Project.objects.update(building_height_m=11)
    assert "No result that is up to date for: Base." in ask().text
    assert not Report.objects.exists()


def test_a_run_that_goes_out_of_date_in_the_queue_is_not_printed(advisor, ask, finished_run, queue):
    ask()
    Project.objects.update(building_height_m=11)
    queue.work()
    report = Report.objects.get()
    assert "No result that is up to date for: Base." in advisor.get(report.get_absolute_url()).text
    assert advisor.get(f"{report.get_absolute_url()}pdf/").status_code == 404


def test_the_page_names_the_scenarios_that_are_left_out(advisor, ask, scenario, finished_run):
    advisor.post(reverse("scenario-copy", args=[scenario.pk]))
    assert "Not in this report: Copy of Base" in ask().text


def test_moving_a_scenario_to_an_equal_compartment_changes_the_name_that_is_printed(project, scenario, finished_run):
    twin, ids = copy_compartment(scenario.compartment), [str(scenario.pk)]
    compartments = list(project.compartments.values_list("name", "input"))
    first_release = digest([details(project), project.use, compartments, [["Base", str(finished_run.pk)]], None])
    old = project.reports.create(scenario_ids=ids, origin=first_release)
    new = project.reports.create(scenario_ids=ids, origin=services.origin_of(project, [finished_run]))
    assert services.is_current(old)
    assert services.is_current(new)
    project.scenarios.update(compartment=twin)
    assert services.current_runs(project, ids) == [finished_run]
    assert not services.is_current(new)


def test_the_remembered_digest_of_a_map_is_the_one_that_the_first_release_stored(project, finished_run):
    background, printed = specimen.background(), [["Base", str(finished_run.pk)]]
    set_background(project, background)
    compartments = list(project.compartments.values_list("name", "input"))
    stored = digest([details(project), project.use, compartments, printed, background.model_dump()])
    assert [services.origin_of(project, [finished_run]) for _time in range(2)] == [stored, stored]
