"""An edit form that two people have open. The second to save is asked first, and neither loses input."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any, TypeVar
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import ObjectDoesNotExist
from django.forms import BaseForm
from django.http import Http404, HttpRequest
from django.utils.translation import gettext as _

from calculations.engine.building import Background
from calculations.engine.checks import InputError
from calculations.engine.differences import Difference

from ..accounts.access import editor, find
from ..accounts.models import Owned
from . import backgrounds, changes
from .comparing import Editable, compare, compare_backgrounds
from .models import Project

M = TypeVar("M", bound=Owned)


@dataclass(frozen=True)
class Clash:
    """What the other person saved."""

    who: str
    when: datetime | None
    version: str
    differences: list[Difference]  # from theirs to ours


def find_to_edit(request: HttpRequest, model: type[M], pk: UUID) -> M | None:
    """None for a form that comes back after its object was deleted."""
    try:
        return find(request, model, pk, to_change=True)
    except Http404:
        if not request.POST.get("version"):
            raise
    editor(request)
    return None


def project_of_form(request: HttpRequest) -> Project:
    """The project that a form names, for when its own object is gone."""
    try:
        return find(request, Project, UUID(request.POST.get("home", "")))
    except ValueError:
        raise Http404 from None


class Editing:
    """One request to an edit form. templates/parts/conflict.html shows it, and posts the fields that are read here."""

    def __init__(self, request: HttpRequest, version: str, deleted: bool = False) -> None:
        self.request, self.actor, self.deleted = request, editor(request), deleted
        # A form that is shown again keeps the version that it began with.
        self.version = request.POST.get("version", version)
        self.clash: Clash | None = None
        self._as_copy, self._over = "as_copy" in request.POST, request.POST.get("save_over", "")
        self._seen = self._over or request.POST.get("version") or None

    def save(self, row: Editable, details: BaseForm | None = None) -> Any:
        """The row that now holds what was typed, or None if the user has to choose first.

        `details` is the form with the name, which someone may have taken since it was checked.
        """
        if self._as_copy:
            made = changes.save_as_new(row, self.actor)
            messages.success(self.request, _("Your input has been saved as “%(name)s”.") % {"name": made.name})
            return made
        if self.deleted:
            return None
        try:
            if self._over:
                self._tell(changes.save_over(row, self.actor, self._over))
            else:
                changes.save(row, self.actor, self._seen)
        except ObjectDoesNotExist:
            self.deleted = True
        except InputError as error:
            if details is None:
                raise
            details.add_error("name", error.problems[0].message)
        except changes.Conflict as conflict:
            stored = conflict.stored
            if not (found := compare(stored, row)):
                return stored
            self.clash = Clash(*changes.last_change(stored), changes.version(stored), found)
        else:
            return row
        return None

    def save_background(self, project: Project, background: Background | None) -> Project | None:
        """The project that now has it, or None if the user has to choose first."""
        if self._as_copy:
            made = backgrounds.in_a_copy(project, background, self.actor)
            messages.success(self.request, _("Your input has been saved as “%(name)s”.") % {"name": made.name})
            return made
        try:
            self._tell(backgrounds.save(project, background, self.actor, self._seen, keep=bool(self._over)))
        except changes.Conflict as conflict:
            if found := compare_backgrounds(conflict.stored, background):
                self.clash = Clash(*backgrounds.last_change(project), backgrounds.version(conflict.stored), found)
                return None
        return project

    def _tell(self, kept: Editable | None) -> None:
        if kept:
            text = _("The values that you replaced are kept in “%(name)s”. Delete that once nobody needs it.")
            messages.info(self.request, text % {"name": kept.name})
        elif self._over:
            messages.info(self.request, _("The values that you replaced are in the project's audit trail."))
