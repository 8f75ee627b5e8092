"""Every route, against a visitor who is not logged in and against a member of another organisation."""

import pytest
from django.urls import URLResolver, get_resolver, reverse

from calculations.engine.building import Background
from calculations.models import Run
from fireweb.accounts.services import add_user
from fireweb.projects.models import BackgroundMap, Compartment, Material, Project, Scenario
from fireweb.projects.services import set_background
from fireweb.reports.models import Report
from tests.pages import submit

PUBLIC = {"health", "set-language", "login", "setup", "password-set"}
# These show or take nothing that belongs to another organisation.
NO_OBJECT = {"logout", "password-change", "project-list", "project-new", "example-add", "density"}
NO_OBJECT |= {"library", "library-look-up", "material-new", "import"}
KEYS = {"scenario-new": "toy", "scenario-upload": "toy", "run-follow-up": "check"}


def routes(resolver=None):
    for entry in (resolver or get_resolver()).url_patterns:
        yield from routes(entry) if isinstance(entry, URLResolver) else [entry]


ROUTES = {route.name: route for route in routes()}
OWNED = sorted(ROUTES.keys() - PUBLIC - NO_OBJECT)


@pytest.fixture
def address(revision, finished_run, scenario, project, compartment):
    report = project.reports.create(scenario_ids=[str(scenario.pk)], state="done", pdf=b"%PDF")
    material = project.organisation.materials.create(name="Board", source="Data sheet", input={})
    set_background(project, Background(image="data:image/png;base64,", left_m=0, bottom_m=0, width_m=1, height_m=1))
    objects = {"projects": project, "compartments": compartment, "scenarios": scenario}
    objects |= {"runs": finished_run, "reports": report, "revisions": revision, "materials": material}

    def of(name):
        pattern = ROUTES[name].pattern
        values = {"key": KEYS.get(name, "text"), "number": 1, "name": "woontoren"}
        if name in OWNED:  # a new route is taken to be one of these, and fails here if it is not
            values["pk"] = objects[str(pattern).split("/")[0]].pk
        return reverse(name, kwargs={key: values[key] for key in pattern.converters})

    return of


def everything():
    return [
        list(model.objects.values()) for model in (Project, Compartment, Scenario, Run, Report, Material, BackgroundMap)
    ]


def test_a_visitor_is_sent_to_the_login_page(client, address):
    before = everything()
    for name in ROUTES.keys() - PUBLIC:
        for response in (client.get(address(name)), client.post(address(name))):
            assert (response.status_code, response.url.split("?")[0]) == (302, "/login/"), name
    assert everything() == before


@pytest.mark.parametrize("name", OWNED)
def test_only_the_own_organisation_finds_it(client, user, address, name):
    before = everything()
    client.force_login(add_user("other@example.org", "Another office"))
    assert client.post(address(name)).status_code == 404
    assert client.get(address(name)).status_code in (404, 405)
    assert everything() == before

    client.force_login(add_user("colleague@example.org", user.organisation.name))
    assert client.post(address(name)).status_code in (200, 302)


def test_the_list_holds_only_the_own_projects(client, project):
    other = add_user("other@example.org", "Another office")
    other.organisation.projects.create(name="Shed", building_height_m=3)
    client.force_login(other)
    page = client.get("/").text
    assert "Shed" in page
    assert project.name not in page


def test_a_scenario_cannot_be_put_on_another_organisations_compartment(advisor, scenario):
    theirs = add_user("other@example.org", "Another office").organisation.projects.create(building_height_m=3)
    compartment = theirs.compartments.create(name="Theirs", input=scenario.compartment.input)
    response = submit(advisor, reverse("scenario-edit", args=[scenario.pk]), {"compartment": str(compartment.pk)})
    assert "compartment" in response.context["details"].errors
    assert "Theirs" not in response.text


def test_health_needs_no_login_and_pages_allow_no_other_host(client, db):
    assert client.get("/healthz").status_code == 200
    assert client.get("/login/").headers["Content-Security-Policy"].startswith("default-src 'self';")
