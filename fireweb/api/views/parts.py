"""Compartments and scenarios."""

from typing import Any
from uuid import UUID

from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.engine.checks import InputError, cautions
from calculations.engine.fields import Model
from calculations.services import standings

from ...accounts.access import find
from ...projects.models import Compartment, Project, Scenario
from .. import editing, shapes
from ..bodies import CompartmentBody, ScenarioBody
from ..errors import MOST_NOTICES, notices
from ..paging import OfProject, page, page_of
from .base import answers, listed
from .editable import Editable, editable


def _cautions(data: Model) -> list[dict[str, str]]:
    return notices(editing.under_input(cautions(data)[:MOST_NOTICES]))


@editable(shapes.Compartment, CompartmentBody)
class Compartments(Editable):
    model, route, shape, takes = Compartment, "api-compartment", shapes.Compartment, CompartmentBody
    save = staticmethod(editing.save_compartment)

    def about(self, row: Compartment) -> dict[str, Any]:
        return {"cautions": _cautions(row.parsed())}

    @answers(page_of(shapes.CompartmentRow), given=OfProject)
    def list(self, request: Request) -> Response:
        """List compartments"""
        rows = listed(request, Compartment, OfProject, project=("project", Project))
        return page(request, rows.defer("input"), shapes.CompartmentRow)

    @answers(shapes.Compartment, 201, takes=CompartmentBody)
    def create(self, request: Request, pk: UUID) -> Response:
        """Add a compartment to a project"""
        return self.add(request, Compartment(project=find(request, Project, pk)))


class ScenarioQuery(OfProject):
    compartment = s.UUIDField(required=False)
    method = s.CharField(required=False, max_length=50)


@editable(shapes.Scenario, ScenarioBody)
class Scenarios(Editable):
    model, route, shape, takes = Scenario, "api-scenario", shapes.Scenario, ScenarioBody
    save = staticmethod(editing.save_scenario)

    def about(self, row: Scenario) -> dict[str, Any]:
        runs = (standing.current for standing in standings(row.project, pk=row.pk))
        found: dict[str, Any] = {"current_run": next((run.pk for run in runs if run), None)}
        try:
            return found | {"cautions": _cautions(editing.whole_input(row)), "problems": []}
        except InputError as error:
            return found | {"cautions": [], "problems": notices(error.problems[:MOST_NOTICES])}

    @answers(page_of(shapes.ScenarioRow), given=ScenarioQuery)
    def list(self, request: Request) -> Response:
        """List scenarios"""
        parents = {"project": ("project", Project), "compartment": ("compartment", Compartment)}
        rows = listed(request, Scenario, ScenarioQuery, method="method_key", **parents)
        return page(request, rows.defer("input", "upload_notes"), shapes.ScenarioRow)

    @answers(shapes.Scenario, 201, takes=ScenarioBody)
    def create(self, request: Request, pk: UUID) -> Response:
        """Add a scenario to a project"""
        return self.add(request, Scenario(project=find(request, Project, pk)))
