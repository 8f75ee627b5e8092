"""Saving and deleting, as pages and API both do it: no change overwrites one that its author has not seen."""

from collections.abc import Callable
from copy import copy as duplicate
from datetime import datetime
from typing import Any
from uuid import uuid4

from django.db import transaction
from django.db.models import ProtectedError, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.engine.checks import InputError
from calculations.engine.fields import Problem
from calculations.engine.i18n import N_

from ..accounts.models import Organisation, User
from ..accounts.services import Refused
from . import services
from .audit import record, record_change, signature
from .comparing import Editable, compare
from .file import ProjectEntry, ProjectFile
from .models import Compartment, Material, Project, Scenario

Part = Project | Compartment | Scenario

_ADDED = {
    Project: N_("Created the project “%(name)s”"),
    Compartment: N_("Added the compartment “%(name)s”"),
    Scenario: N_("Added the scenario “%(name)s”"),
}
_CHANGED = {
    Project: N_("Changed the project “%(name)s”"),
    Compartment: N_("Changed the compartment “%(name)s”"),
    Scenario: N_("Changed the scenario “%(name)s”"),
}
_DELETED = {Compartment: N_("Deleted the compartment “%(name)s”"), Scenario: N_("Deleted the scenario “%(name)s”")}
_ADOPTED = N_("Adopted a proposal in the scenario “%(name)s”")
_COPIES: dict[type, tuple[Callable[[Any], Any], str]] = {
    Project: (services.copy_project, N_("Copied the project “%(name)s” to “%(copy)s”")),
    Compartment: (services.copy_compartment, N_("Copied the compartment “%(name)s” to “%(copy)s”")),
    Scenario: (services.copy_scenario, N_("Copied the scenario “%(name)s” to “%(copy)s”")),
}


class Conflict(Exception):
    """Someone else saved first. `stored` is what they saved."""

    def __init__(self, stored: Any) -> None:
        super().__init__(_("Someone else saved this in the meantime."))
        self.stored = stored


def version(row: Any) -> str:
    """Of any row with an `updated_at`. A form carries it along, and the API shows it."""
    return "" if row._state.adding else row.updated_at.strftime("%Y%m%d%H%M%S%f")


def require_unchanged(row: Any, seen: str | None) -> None:
    """Call it in the transaction that saves the row. Without `seen`, nothing is compared."""
    if seen is not None and not row._state.adding:
        stored = type(row).objects.select_for_update().get(pk=row.pk)
        if version(stored) != seen:
            raise Conflict(stored)


def _project_of(part: Part) -> Project:
    return part if isinstance(part, Project) else part.project


@transaction.atomic
def save(part: Editable, actor: User | None, seen: str | None = None) -> None:
    """Raises Conflict, InputError for a name that is taken, and DoesNotExist if it was deleted meanwhile."""
    _lock_names(part)
    require_unchanged(part, seen)
    if name_is_taken(part, part.name):
        raise InputError([Problem(("name",), _("This name is already in use."))])
    stored = None if part._state.adding else type(part).objects.select_for_update().get(pk=part.pk)
    if isinstance(part, Material):
        part.saved_by = signature(actor)
        part.save()
        return
    part.save()
    if stored:
        record_change(_project_of(part), actor, _CHANGED[type(part)], lambda: compare(stored, part), name=part.name)
    else:
        record(_project_of(part), actor, _ADDED[type(part)], name=part.name)


@transaction.atomic
def save_over(part: Editable, actor: User | None, seen: str) -> Editable | None:
    """Knowingly replaces version `seen`, and returns the copy that keeps it. Raises as `save`.

    A project needs no copy: the audit trail holds its few fields whole.
    """
    _lock_names(part)
    require_unchanged(part, seen)
    stored = type(part).objects.get(pk=part.pk)
    save(part, actor)
    if isinstance(stored, Project) or not compare(stored, part):
        return None
    stored.name = _("%(name)s (replaced version)") % {"name": stored.name}
    return save_as_new(stored, actor)


@transaction.atomic
def save_as_new(part: Editable, actor: User | None) -> Editable:
    """Leaves what is stored under its id alone. A project that still exists takes its parts along."""
    _lock_names(part)
    siblings = _siblings(part)
    if isinstance(part, Project) and (stored := Project.objects.filter(pk=part.pk).first()):
        made = copy(stored, actor)
        name = made.name if part.name == stored.name else services.free_name(part.name, siblings)
        for field in ProjectEntry.model_fields:
            setattr(made, field, getattr(part, field))
    else:
        made, name = duplicate(part), services.free_name(part.name, siblings)
        made.pk, made._state.adding = uuid4(), True
    made.name = name
    save(made, actor)
    return made


def name_is_taken(part: Editable, name: str) -> bool:
    """Projects may share a name."""
    return not isinstance(part, Project) and _siblings(part).filter(name=name).exclude(pk=part.pk).exists()


def _siblings(part: Editable) -> QuerySet[Any]:
    owner = {"organisation": part.organisation} if isinstance(part, Project | Material) else {"project": part.project}
    return type(part).objects.filter(**owner)


def _lock_names(part: Editable) -> None:
    """So that two cannot take one name at once. Before the part's own row, or two saves could deadlock."""
    if isinstance(part, Material):
        Organisation.objects.select_for_update(no_key=True).get(pk=part.organisation_id)
    elif not isinstance(part, Project):
        part.project.lock()


def last_change(part: Editable) -> tuple[str, datetime]:
    """Who, if that is known, and when."""
    if isinstance(part, Material):
        return part.saved_by, part.updated_at
    actions = [_CHANGED[type(part)], *([_ADOPTED] if isinstance(part, Scenario) else [])]
    events = _project_of(part).events.filter(action__in=actions).iterator()
    found = (each for each in events if isinstance(part, Project) or each.values.get("name") == part.name)
    return next(((each.actor, each.at) for each in found), ("", part.updated_at))


def record_adoption(before: Scenario, after: Scenario, actor: User | None) -> None:
    record_change(after.project, actor, _ADOPTED, lambda: compare(before, after), name=after.name)


@transaction.atomic
def add_example(file: ProjectFile, actor: User) -> Project:
    project = services.import_project(file, actor.organisation)
    record(project, actor, N_("Created the project from the example “%(name)s”"), name=file.project.name)
    return project


@transaction.atomic
def add_upload(scenario: Scenario, filename: str, actor: User | None) -> None:
    _lock_names(scenario)
    scenario.name = services.free_name(scenario.name, _siblings(scenario))
    scenario.save()
    action = N_("Read the scenario “%(name)s” from the file “%(file)s”")
    record(scenario.project, actor, action, name=scenario.name, file=filename)


@transaction.atomic
def copy(part: Part, actor: User | None, make: Callable[[Any], Any] | None = None) -> Any:
    _lock_names(part)
    usual, action = _COPIES[type(part)]
    made = (make or usual)(part)
    for project in {_project_of(part), _project_of(made)}:
        record(project, actor, action, name=part.name, copy=made.name)
    return made


@transaction.atomic
def move(scenario: Scenario, steps: int, actor: User | None) -> None:
    services.move_scenario(scenario, steps)
    action = N_("Moved the scenario “%(name)s” up") if steps < 0 else N_("Moved the scenario “%(name)s” down")
    record(scenario.project, actor, action, name=scenario.name)


def is_issued(project: Project) -> bool:
    return Project.objects.filter(pk=project.pk, revisions__state="done").exists()


@transaction.atomic
def delete(part: Part, actor: User | None) -> None:
    """Raises Refused."""
    if isinstance(part, Project):
        part.revisions.filter(state="failed").delete()  # never issued
    else:
        if others := services.dependants(part):
            raise Refused(_("Other scenarios build on it: %(names)s.") % {"names": ", ".join(map(str, others))})
        for each in (*(part.scenarios.all() if isinstance(part, Compartment) else ()), part):
            record(part.project, actor, _DELETED[type(each)], name=each.name)
    try:
        part.delete()
    except ProtectedError:
        raise Refused(_("A project with an issued revision cannot be deleted. Archive it instead.")) from None


def archive(project: Project, actor: User | None) -> None:
    _set_archived(project, actor, True)


def restore(project: Project, actor: User | None) -> None:
    _set_archived(project, actor, False)


@transaction.atomic
def _set_archived(project: Project, actor: User | None, archived: bool) -> None:
    """It makes a new version, so that a save that was under way does not undo it."""
    now, row = timezone.now(), Project.objects.filter(pk=project.pk, archived_at__isnull=archived)
    if row.update(archived_at=now if archived else None, updated_at=now):
        record(project, actor, N_("Archived the project") if archived else N_("Restored the project"))
    project.refresh_from_db(fields=["archived_at", "updated_at"])
