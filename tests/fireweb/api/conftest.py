import pytest

from fireweb.accounts.services import add_user
from fireweb.reports import services as reports
from fireweb.reports.revisions import services as revisions
from tests.api_client import Api


@pytest.fixture
def api(user):
    return Api(user)


@pytest.fixture
def theirs(scenario):
    """Another organisation's scenario, on its compartment."""
    organisation = add_user("other@example.org", "Another office").organisation
    project = organisation.projects.create(name="Secret", building_height_m=3)
    compartment = project.compartments.create(name="Secret", input=scenario.compartment.input)
    return project.scenarios.create(name="Secret", method_key="toy", compartment=compartment, input=scenario.input)


@pytest.fixture(autouse=True)
def unset(monkeypatch):
    """No test here looks at a page of a PDF."""
    monkeypatch.setattr(reports, "render_pdf", lambda advice: b"%PDF draft")
    monkeypatch.setattr(reports, "render_docx", lambda advice: b"PK draft")
    monkeypatch.setattr(revisions, "render_pdf", lambda advice: f"%PDF {advice.edition}".encode())
    monkeypatch.setattr(revisions, "render_docx", lambda advice: b"PK")
