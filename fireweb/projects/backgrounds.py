"""Changing a project's background map, with the same care as `changes` takes of the other parts."""

from datetime import datetime
from hashlib import sha256

from django.db import transaction

from calculations.engine.building import Background
from calculations.engine.i18n import N_

from ..accounts.models import User
from . import changes
from .audit import record_change
from .comparing import compare_backgrounds
from .models import Project
from .services import set_background

_SAVED, _REMOVED = N_("Saved the background map"), N_("Removed the background map")


def version(background: Background | None) -> str:
    return sha256(background.model_dump_json().encode()).hexdigest()[:20] if background else "none"


@transaction.atomic
def save(
    project: Project, background: Background | None, actor: User | None, seen: str | None = None, keep: bool = False
) -> Project | None:
    """Raises Conflict. With `keep`, an image that is replaced stays in a copy of the project, which is returned."""
    project.lock()
    stored = project.background()
    if seen is not None and seen != version(stored):
        raise changes.Conflict(stored)
    loses_image = stored and not (background and background.image == stored.image)
    kept = changes.copy(project, actor) if keep and loses_image else None
    set_background(project, background)
    record_change(project, actor, _SAVED if background else _REMOVED, lambda: compare_backgrounds(stored, background))
    return kept


@transaction.atomic
def in_a_copy(project: Project, background: Background | None, actor: User | None) -> Project:
    made: Project = changes.copy(project, actor)
    save(made, background, actor)
    return made


def last_change(project: Project) -> tuple[str, datetime | None]:
    """Who, and when."""
    event = project.events.filter(action__in=(_SAVED, _REMOVED)).first()
    return (event.actor, event.at) if event else ("", None)
