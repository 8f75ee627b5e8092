"""Saving an organisation's name, address, colour and logo, without overwriting what the author has not seen."""

from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from . import events
from .models import Organisation, User
from .services import Refused, digest

FIELDS = ("name", "address", "colour", "logo")


class Conflict(Exception):
    """Someone else saved first. `theirs` names the fields that they changed, `mine` those that the author did."""

    def __init__(self, stored: Organisation, theirs: list[str], mine: list[str]) -> None:
        super().__init__(_("Someone else saved this in the meantime."))
        self.stored, self.theirs, self.mine = stored, theirs, mine


def version(organisation: Organisation) -> str:
    """A mark for each field, so that a conflict can tell who changed which."""
    return ".".join(_mark(getattr(organisation, name)) for name in FIELDS)


def save(actor: User, values: dict[str, str], seen: str) -> None:
    """A field that `values` leaves out stays as it is. Raises Conflict, and Refused for a name that is taken."""
    taken = Refused(_("Another organisation on this site has this name."))
    try:
        with transaction.atomic():
            stored = Organisation.objects.select_for_update().get(pk=actor.organisation_id)
            if version(stored) != seen:
                marks = dict(zip(FIELDS, seen.split("."), strict=False))
                theirs = [name for name in FIELDS if _mark(getattr(stored, name)) != marks.get(name)]
                raise Conflict(stored, theirs, [name for name in values if _mark(values[name]) != marks.get(name)])
            for name, value in values.items():
                setattr(stored, name, value)
            if Organisation.objects.filter(name__iexact=stored.name).exclude(pk=stored.pk).exists():
                raise taken
            stored.save()
    except IntegrityError:
        raise taken from None
    events.log("house style changed", None, actor)


def _mark(value: str) -> str:
    return digest(value)[:16]
