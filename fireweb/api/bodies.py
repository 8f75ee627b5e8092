"""What a client sends. These are checked as a project file is, and mostly by the same models."""

from typing import Any
from uuid import UUID

from calculations.engine.fields import Model, field

from ..projects.file import MAX_ROWS, CompartmentEntry, ProjectEntry, ScenarioEntry
from ..reports.revisions.forms import NOTE_LENGTH


def _version() -> Any:
    return field(None, label="version", help="As it was read. If it has changed since, the answer is 409.")


class ProjectBody(ProjectEntry):
    version: str | None = _version()


class CompartmentBody(CompartmentEntry):
    version: str | None = _version()


class ScenarioBody(Model):
    """The schema of `input` is that of its method. A link to another scenario is {"scenario": id}."""

    name: str = ScenarioEntry.model_fields["name"]  # type: ignore[assignment]
    method: str = ScenarioEntry.model_fields["method"]  # type: ignore[assignment]
    compartment: UUID | None = field(None, label="compartment", help="For a method that follows one.")
    input: dict[str, Any] = field({}, label="input")
    version: str | None = _version()


class ReportBody(Model):
    scenarios: tuple[UUID, ...] | None = field(
        None, label="scenarios", help="By default, those chosen for the report.", max_length=MAX_ROWS
    )


class RevisionBody(Model):
    final: bool = field(label="final", help="Otherwise it is a draft.")
    note: str = field("", label="note", help="What has changed. Required from version 2.", max_length=NOTE_LENGTH)
    seen: str = field("", label="seen", help="The `origin` of the report that was checked. If it has changed: 409.")
