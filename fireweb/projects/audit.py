"""A project's audit trail: who did what, and when."""

from collections.abc import Callable

from django.conf import settings
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from calculations.engine.differences import Difference

from ..accounts.models import User
from ..language import speaking
from .file import NAME_LENGTH
from .models import Event, Project

MOST_DIFFERENCES = 20


def signature(actor: User | str | None) -> str:
    return f"{actor.name} <{actor.email}>".strip() if isinstance(actor, User) else actor or ""


def record(project: Project, actor: User | str | None, action: str, **values: object) -> Event:
    """`action` is marked with `N_`, and is translated when it is read. Call it in the transaction of the deed."""
    texts = {key: str(value) for key, value in values.items()}
    return project.events.create(actor=signature(actor), action=action, values=texts)


def record_change(
    project: Project, actor: User | None, action: str, compare: Callable[[], list[Difference]], **values: object
) -> None:
    """With the fields that changed, and not at all if none did. In each language, since 1,250 reads two ways."""
    for code, _name in settings.LANGUAGES:
        with speaking(code):
            if not (found := compare()):
                return
            lines = ["{}: {} → {}".format(*map(_brief, row)) for row in found[:MOST_DIFFERENCES]]
            if more := len(found[MOST_DIFFERENCES:]):
                lines.append(_("and %(count)s more") % {"count": more})
            values[f"changes_{code}"] = "\n".join(lines)
    record(project, actor, action, **values)


def _brief(text: str) -> str:
    """One line, which holds any of a project's own fields whole."""
    return Truncator(" ".join(text.split())).chars(NAME_LENGTH)
