"""Every operation in the schema, against what tests/fireweb/test_access.py does not try."""

import pytest

from calculations.models import Run
from fireweb.projects.models import Compartment, Event, Project, Scenario
from fireweb.reports.models import Report, Revision
from tests.api_client import Api, schema

KEYS = {"methods": "toy", "follow-ups": "check", "downloads": "text"}


@pytest.fixture
def operations(revision, finished_run, scenario, project, compartment):
    """Method and address of each, and whether it names an object. None of the calls may change anything."""
    report = project.reports.create(scenario_ids=[str(scenario.pk)], state="done", pdf=b"%PDF", docx=b"PK")
    rows = {"projects": project, "compartments": compartment, "scenarios": scenario}
    rows |= {"runs": finished_run, "reports": report, "revisions": revision}
    found = []
    for path, methods in schema()["paths"].items():
        steps = path.removeprefix("/api/v1/").split("/")
        address = "/".join(steps).format(id=rows.get(steps[0], project).pk, key=KEYS.get(steps[-3:][0]))
        found += [(method.upper(), address, "{id}" in path) for method in methods]
    return found


def everything():
    return [list(model.objects.values()) for model in (Project, Compartment, Scenario, Run, Report, Revision, Event)]


def test_a_token_that_only_reads(operations, user):
    api, before = Api(user, read_only=True), everything()
    for method, address, _owned in operations:
        if method != "GET":
            api(method, address, status=403)
    assert everything() == before
    for method, address, _owned in operations:
        if method == "GET":
            api(method, address, status=200)


def test_an_archived_project_can_only_be_read_and_restored(api, operations, project):
    assert api.post(f"projects/{project.pk}/archive/", status=200)["archived_at"]
    assert [api.get(f"projects/{query}")["count"] for query in ("", "?archived=true", "?archived=any")] == [0, 1, 1]
    for method, address, owned in operations:
        if owned and not address.endswith("/restore/"):
            api(method, address, status=200 if method == "GET" else 403)
    assert api.post(f"projects/{project.pk}/restore/", status=200)["archived_at"] is None
    api("PATCH", f"projects/{project.pk}/", {"name": "Back"}, 200)
