"""Copying and importing. A copy takes the description along, and none of the runs or reports."""

from collections.abc import Collection
from itertools import count
from typing import Any
from uuid import uuid4

from django.db import transaction
from django.db.models import Manager, QuerySet
from django.utils.translation import gettext as _

from calculations.engine.building import Background
from calculations.engine.registry import get_method

from ..accounts.models import Organisation
from .file import FORMAT, NAME_LENGTH, VERSION, ProjectEntry, ProjectFile
from .inputs import own_values
from .links import repointed
from .models import BackgroundMap, Compartment, Project, Scenario
from .signals import project_copied


def free_name(wanted: str, siblings: Manager[Any] | QuerySet[Any]) -> str:
    taken = set(siblings.values_list("name", flat=True))
    suffixes = (f" ({number})" if number > 1 else "" for number in count(1))
    names = (wanted[: NAME_LENGTH - len(suffix)] + suffix for suffix in suffixes)
    return next(name for name in names if name not in taken)


def _copy_name(name: str, siblings: Manager[Any]) -> str:
    return free_name(_("Copy of %(name)s") % {"name": name}, siblings)


@transaction.atomic
def copy_project(original: Project) -> Project:
    siblings = original.organisation.projects
    details = {name: getattr(original, name) for name in ProjectEntry.model_fields}
    project = siblings.create(**details | {"name": _copy_name(original.name, siblings)})
    set_background(project, original.background())
    copies: dict[Any, Compartment] = {
        row.pk: project.compartments.create(name=row.name, input=row.input) for row in original.compartments.all()
    }
    scenarios = list(original.scenarios.all())
    ids = {str(row.pk): str(uuid4()) for row in scenarios}
    for row in scenarios:
        content = _content(row) | {"input": repointed(row.method.input, row.input, ids)}
        project.scenarios.create(
            pk=ids[str(row.pk)], name=row.name, compartment=copies.get(row.compartment_id), **content
        )
    project_copied.send(Project, original=original, copy=project)
    return project


@transaction.atomic
def copy_compartment(original: Compartment) -> Compartment:
    siblings = original.project.compartments
    return siblings.create(name=_copy_name(original.name, siblings), input=original.input)


@transaction.atomic
def copy_scenario(original: Scenario) -> Scenario:
    siblings = original.project.scenarios
    name = _copy_name(original.name, siblings)
    return siblings.create(name=name, compartment=original.compartment, **_content(original))


def _content(scenario: Scenario) -> dict[str, Any]:
    return {"method_key": scenario.method_key, "input": scenario.input, "upload_notes": scenario.upload_notes}


@transaction.atomic
def import_project(file: ProjectFile, organisation: Organisation) -> Project:
    details = file.project.model_dump() | {"name": free_name(file.project.name, organisation.projects)}
    project = organisation.projects.create(**details)
    compartments = {
        row.name: project.compartments.create(name=row.name, input=own_values(row.input)) for row in file.compartments
    }
    set_background(project, file.background)
    ids = {scenario.name: str(uuid4()) for scenario in file.scenarios}
    for scenario in file.scenarios:
        values = own_values(file.input_of(scenario), scenario.input)
        project.scenarios.create(
            pk=ids[scenario.name],
            name=scenario.name,
            method_key=scenario.method,
            input=repointed(get_method(scenario.method).input, values, ids),
            compartment=compartments.get(scenario.compartment),
        )
    return project


def export_project(project: Project, scenario_ids: Collection[str] | None = None) -> dict[str, Any]:
    """The description, as the JSON of a project file. With `scenario_ids`: those, and all that they build on."""
    rows = {str(row.pk): row for row in project.scenarios.select_related("compartment")}
    wanted = [key for key in rows if scenario_ids is None or key in scenario_ids]
    for key in wanted:  # grows as it goes
        wanted += [linked for linked in rows[key].linked_ids() if linked in rows and linked not in wanted]
    names, background = {key: row.name for key, row in rows.items()}, project.background()
    return {
        "format": FORMAT,
        "version": VERSION,
        "organisation": project.organisation.name,
        "project": {name: getattr(project, name) for name in ProjectEntry.model_fields},
        "background": background and background.model_dump(),
        "compartments": [{"name": row.name, "input": row.input} for row in project.compartments.all()],
        "scenarios": [
            {
                "name": row.name,
                "method": row.method_key,
                "compartment": row.compartment.name if row.compartment else "",
                "input": repointed(row.method.input, row.input, names),
            }
            for key, row in rows.items()
            if key in wanted
        ],
    }


@transaction.atomic
def set_background(project: Project, background: Background | None) -> None:
    """Always in a new row, so that its id stands for its content."""
    BackgroundMap.objects.filter(project=project).delete()
    if background:
        BackgroundMap.objects.create(project=project, **background.model_dump())


def dependants(part: Compartment | Scenario) -> list[Scenario]:
    """The scenarios that would be left with a link to nothing, were this deleted."""
    doomed = {str(row.pk) for row in (part.scenarios.all() if isinstance(part, Compartment) else [part])}
    others = part.project.scenarios.exclude(pk__in=doomed)
    return [row for row in others if doomed.intersection(row.linked_ids())]


@transaction.atomic
def move_scenario(scenario: Scenario, steps: int) -> None:
    rows = list(scenario.project.scenarios.only("position", "project"))
    index = rows.index(scenario)
    rows.insert(max(index + steps, 0), rows.pop(index))
    for position, row in enumerate(rows, 1):
        row.position = position
    Scenario.objects.bulk_update(rows, ["position"])
