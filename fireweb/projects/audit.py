"""A project's audit trail: who did what, and when."""

from ..accounts.models import User
from .models import Event, Project


def record(project: Project, actor: User | str | None, action: str, **values: object) -> Event:
    """`action` is marked with `N_`, and is translated when it is read. Call it in the transaction of the deed."""
    who = f"{actor.name} <{actor.email}>".strip() if isinstance(actor, User) else actor or ""
    return project.events.create(actor=who, action=action, values={key: str(value) for key, value in values.items()})
