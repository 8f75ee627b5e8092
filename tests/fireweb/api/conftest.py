import pytest

from fireweb.accounts.services import add_user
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
def unset(untypeset):
    """No test here looks at a page of a PDF."""
