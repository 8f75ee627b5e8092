"""A project with its report, to and from a project file."""

from collections.abc import Collection
from typing import Any

from django.db import transaction

from ..accounts.models import Organisation
from ..projects.file import ProjectFile
from ..projects.models import Project
from ..projects.report_part import ReportEntry
from ..projects.services import export_project, import_project
from . import keys
from .models import Omission, Particulars, Passage
from .origins import chosen_ids


def describe_project(project: Project) -> dict[str, Any]:
    """The JSON of a project file, with all that the advisor wrote."""
    return _with_report(export_project(project), project, chosen_ids(project), None)


def describe_report(project: Project, scenario_ids: Collection[str], sections: Collection[str]) -> dict[str, Any]:
    """What it takes to make one report again: these scenarios, those they build on, and the text of these sections."""
    return _with_report(export_project(project, scenario_ids), project, scenario_ids, sections)


@transaction.atomic
def create_project(file: ProjectFile, organisation: Organisation) -> Project:
    project = import_project(file, organisation)
    for scenario in file.scenarios:
        if scenario.upload_notes:
            project.scenarios.filter(name=scenario.name).update(upload_notes=list(scenario.upload_notes))
    if file.report:
        _add_report(project, file.report)
    return project


def copy_report(original: Project, copy: Project, **signal: Any) -> None:
    """A copy keeps the names of its scenarios and compartments. It is another report, which nobody has checked."""
    part = _report_part(original, chosen_ids(original), None) | {"number": "", "checker": ""}
    _add_report(copy, ReportEntry.model_validate(part))


def _with_report(
    file: dict[str, Any], project: Project, chosen: Collection[str], sections: Collection[str] | None
) -> dict[str, Any]:
    notes = dict(project.scenarios.values_list("name", "upload_notes"))
    scenarios = [
        row | ({"upload_notes": notes[row["name"]]} if notes.get(row["name"]) else {}) for row in file["scenarios"]
    ]
    part, names = _report_part(project, chosen, sections), {row["name"] for row in scenarios}
    part["left_out"] = [name for name in part["left_out"] if name in names]
    return file | {"scenarios": scenarios, "report": part}


def _ids(project: Project) -> dict[tuple[str, str], str]:
    """Of the scenarios and compartments, by kind and name."""
    kinds: dict[str, Any] = {keys.SCENARIO: project.scenarios, keys.COMPARTMENT: project.compartments}
    return {(kind, name): str(pk) for kind, rows in kinds.items() for pk, name in rows.values_list("pk", "name")}


def _report_part(project: Project, chosen: Collection[str], sections: Collection[str] | None) -> dict[str, Any]:
    ids = _ids(project)
    names = {pk: name for (_kind, name), pk in ids.items()}
    passages = [row for row in project.passages.all() if sections is None or row.section in sections]
    return Particulars.of(project).given() | {
        "left_out": [name for (kind, name), pk in ids.items() if kind == keys.SCENARIO and pk not in chosen],
        "passages": [_entry(row, names) for row in passages],
    }


def _entry(passage: Passage, names: dict[str, str]) -> dict[str, str]:
    key = keys.split(passage.section)
    where = {"section": keys.NOWHERE if key.kind else key.section}
    if key.owner in names:
        where = {key.kind: names[key.owner], "section": key.section}
    content = {name: getattr(passage, name) for name in ("heading", "place", "text", "image", "caption", "results")}
    return where | {name: value for name, value in content.items() if value}


def _add_report(project: Project, report: ReportEntry) -> None:
    ids = _ids(project)
    particulars = Particulars(project=project, **report.model_dump(mode="json", include=set(Particulars.PRINTED)))
    if particulars.given():
        particulars.save()
    Omission.objects.bulk_create(Omission(scenario_id=ids[keys.SCENARIO, name]) for name in set(report.left_out))
    for position, row in enumerate(report.passages, 1):
        content = row.model_dump(exclude={"scenario", "compartment", "section"})
        project.passages.create(section=keys.of_entry(row, lambda *name: ids[name]), position=position, **content)
