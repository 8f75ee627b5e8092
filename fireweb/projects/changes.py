"""Saving and deleting, as pages and API both do it: no change overwrites one that its author has not seen."""

from typing import Any

from django.db import transaction
from django.db.models import ProtectedError
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.engine.i18n import N_

from ..accounts.models import User
from .audit import record
from .models import Compartment, Project, Scenario
from .services import dependants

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


class Conflict(Exception):
    """Someone else saved first. `stored` is what they saved."""

    def __init__(self, stored: Any) -> None:
        super().__init__(_("Someone else saved this in the meantime."))
        self.stored = stored


class Refused(Exception):
    """The message says why, in the user's language."""


def version(row: Any) -> str:
    """Of any row with an `updated_at`. A form carries it along, and the API shows it."""
    return "" if row._state.adding else row.updated_at.strftime("%Y%m%d%H%M%S%f")


def require_unchanged(row: Any, seen: str | None) -> None:
    """Call it in the transaction that saves the row. Without `seen`, nothing is compared."""
    if seen is not None and not row._state.adding:
        stored = type(row).objects.select_for_update().get(pk=row.pk)
        if version(stored) != seen:
            raise Conflict(stored)


@transaction.atomic
def save(part: Part, actor: User | None, seen: str | None = None) -> None:
    """Raises Conflict."""
    require_unchanged(part, seen)
    action = (_ADDED if part._state.adding else _CHANGED)[type(part)]
    part.save()
    record(part if isinstance(part, Project) else part.project, actor, action, name=part.name)


@transaction.atomic
def delete(part: Part, actor: User | None) -> None:
    """Raises Refused."""
    if not isinstance(part, Project):
        if others := dependants(part):
            raise Refused(_("Other scenarios build on it: %(names)s.") % {"names": ", ".join(map(str, others))})
        record(part.project, actor, _DELETED[type(part)], name=part.name)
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
