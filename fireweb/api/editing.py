"""Checks a body and saves it as a project, compartment or scenario. Saving raises InputError or Conflict."""

from typing import Any

from django.utils.translation import gettext as _

from calculations.engine.checks import InputError
from calculations.engine.distribution import Distribution
from calculations.engine.fields import Problem

from ..accounts.models import User
from ..jsonfile import parse_saved
from ..projects import changes
from ..projects.inputs import follows_compartment, inherited_problems, own_values
from ..projects.models import Compartment, Project, Scenario
from .bodies import CompartmentBody, ProjectBody, ScenarioBody


def merged(stored: Any, patch: Any) -> Any:
    """Groups are merged. A list is replaced, and so is a distribution, whose old bounds would truncate the new one."""
    if isinstance(stored, dict) and isinstance(patch, dict) and stored.keys() != Distribution.model_fields.keys():
        return stored | {name: merged(stored.get(name), value) for name, value in patch.items()}
    return patch


def save_project(project: Project, values: dict[str, Any], user: User) -> None:
    body = parse_saved(ProjectBody, values)
    for name, value in body.model_dump(exclude={"version"}).items():
        setattr(project, name, value)
    _save(project, user, body.version)


def save_compartment(compartment: Compartment, values: dict[str, Any], user: User) -> None:
    body = parse_saved(CompartmentBody, values)
    compartment.name, compartment.input = body.name, own_values(body.input)
    _save(compartment, user, body.version)


def save_scenario(scenario: Scenario, values: dict[str, Any], user: User) -> None:
    body = parse_saved(ScenarioBody, values)
    if scenario.method_key not in ("", body.method):
        raise _fault("method", _("A scenario keeps its method. Make a new scenario for another one."))
    scenario.name, scenario.method_key, scenario.input = body.name, body.method, body.input
    scenario.compartment = _compartment(scenario, body)
    if inherited := inherited_problems(scenario.method.input, body.input):
        raise InputError(under_input(inherited))
    scenario.input = own_values(whole_input(scenario), body.input)
    _save(scenario, user, body.version)


def whole_input(scenario: Scenario) -> Any:
    try:
        return scenario.parsed()
    except InputError as error:
        raise InputError(under_input(error.problems)) from None


def under_input(problems: list[Problem]) -> list[Problem]:
    return [Problem(("input", *path), message) for path, message in problems]


def _compartment(scenario: Scenario, body: ScenarioBody) -> Compartment | None:
    if body.compartment is None:
        return None
    if not follows_compartment(scenario.method):
        raise _fault("compartment", _("This method takes nothing from a compartment; leave it out here."))
    if not (found := scenario.project.compartments.filter(pk=body.compartment).first()):
        raise _fault("compartment", _("This is not one of the project's compartments."))
    return found


def _save(part: changes.Part, user: User, seen: str | None) -> None:
    # Without a version from the client, still the one that this request read and built on.
    changes.save(part, user, changes.version(part) if seen is None else seen)


def _fault(name: str, message: str) -> InputError:
    return InputError([Problem((name,), message)])
