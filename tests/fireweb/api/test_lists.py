import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from calculations.models import Run
from fireweb.projects.audit import record
from fireweb.projects.models import Project

LISTS = ["projects", "compartments", "scenarios", "runs", "reports", "revisions"]
HEAVY = ["input", "result", "pdf", "docx", "content", "project_file", "logo"]


def fill(project, number):
    project.organisation.projects.create(name=f"Project {number}", building_height_m=3)
    compartment = project.compartments.create(name=f"Room {number}", input={})
    scenario = project.scenarios.create(name=f"Case {number}", method_key="toy", compartment=compartment, input={})
    Run.objects.create(scenario=scenario, method_key="toy", input={}, origin={}, state="done")
    project.reports.create(scenario_ids=[], state="failed")
    project.revisions.create(number=number, final=True, scenario_ids=[], state="done")
    record(project, "Someone", "Did it")


def test_a_longer_list_takes_no_more_queries_and_no_heavy_column(api, project):
    def queries(address):
        with CaptureQueriesContext(connection) as captured:
            assert api.get(address)["results"]
        return [query["sql"] for query in captured]

    addresses = [*(f"{name}/" for name in LISTS), f"projects/{project.pk}/events/"]
    fill(project, 1)
    api.get("")
    short = [len(queries(address)) for address in addresses]
    for number in range(2, 8):
        fill(project, number)
    long = [queries(address) for address in addresses]
    assert list(map(len, long)) == short
    assert [column for column in HEAVY if f'."{column}"' in str(long)] == []


def test_lists_hold_nothing_of_another_organisation(api, project, theirs):
    fill(theirs.project, 1)
    assert [api.get(f"{name}/")["count"] for name in LISTS] == [1, 1, 1, 0, 0, 0]
    for name in LISTS[1:]:
        api("GET", f"{name}/?project={theirs.project_id}", status=404)


def test_filters(api, project, toy_method):
    other = project.organisation.projects.create(name="Shed", building_height_m=3)
    for each, number in ((project, 1), (project, 2), (other, 1)):
        fill(each, number)
    assert [api.get(f"{name}/?project={project.pk}")["count"] for name in LISTS[1:]] == [2] * 5
    case = other.scenarios.get()
    assert [row["id"] for row in api.get(f"scenarios/?compartment={case.compartment_id}")["results"]] == [str(case.pk)]
    counts = {f"runs/?scenario={case.pk}": 1, "runs/?state=done": 3, "runs/?state=failed": 0}
    counts |= {"scenarios/?method=toy": 3, "scenarios/?method=ast": 0, "projects/?search=sHed": 1}
    counts |= {"projects/?search=%25": 0}
    assert {address: api.get(address)["count"] for address in counts} == counts


def test_pages_hold_every_row_once(api, project):
    for number in range(4):
        project.organisation.projects.create(name=str(number), building_height_m=3)
    Project.objects.update(created_at=project.created_at)
    seen, address = [], "projects/?page_size=2"
    while address:
        page = api.get(address.split("/api/v1/")[-1])
        seen, address = [*seen, [row["id"] for row in page["results"]]], page["next"]
    assert (list(map(len, seen)), len(set().union(*seen))) == ([2, 2, 1], 5)
    api("GET", "projects/?page=" + "9" * 30, status=404)


@pytest.mark.parametrize(
    "query",
    [
        "runs/?project=1",
        "runs/?projetc=1",
        "runs/?state=ready",
        "runs/?state=done&state=failed",
        "runs/?scenario=",
        "projects/?search=%00",
        "projects/?page=0",
        "projects/?page_size=201",
        "projects/?format=api",
    ],
)
def test_a_bad_parameter_is_named(api, query):
    assert list(api.faults("GET", query)) == [query.split("?")[1].split("=")[0]]


@pytest.mark.parametrize("address", ["nothing/", "projects", "projects/1/", "projects/%00/", "projects.json", "a%0Ab"])
def test_an_unknown_address_is_a_json_404(api, address):
    for method in ("GET", "POST"):
        assert "slash" in api(method, address, status=404).json()["detail"]
