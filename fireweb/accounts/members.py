"""Changing a member's role and state. An organisation always keeps an active administrator."""

from django.db import transaction
from django.utils.translation import gettext as _

from . import events, mail, services
from .models import Organisation, Role, User
from .services import Refused


@transaction.atomic
def set_role(member: User, role: str, actor: User | None) -> None:
    """Raises Refused. Without an actor it is the command line."""
    _lock(member)
    if role != Role.ADMIN:
        _step_down(member)
    member.role = Role(role)
    member.save(update_fields=["role"])
    events.log("role changed", member, actor, role=role)


@transaction.atomic
def deactivate(member: User, actor: User | None) -> None:
    """Raises Refused."""
    _lock(member)
    _step_down(member)
    member.is_active = False
    member.save(update_fields=["is_active"])
    services.end_sessions(member)
    events.log("deactivated", member, actor)


def reactivate(member: User, actor: User | None) -> None:
    member.is_active = True
    member.save(update_fields=["is_active"])
    events.log("reactivated", member, actor)


def send_password_link(member: User, actor: User) -> str | None:
    """Returns the link if it could not be mailed. Raises Refused."""
    if member == actor:  # it would be a way round giving the old password
        raise Refused(_("You change this for yourself under My account."))
    if not member.is_active:
        raise Refused(_("This account is deactivated. Reactivate it first."))
    events.log("password link made", member, actor)
    return None if mail.send(*services.password_mail(member)) else services.password_link(member)


def _lock(member: User) -> None:
    """One change at a time in an organisation, or two administrators could each remove the other."""
    Organisation.objects.select_for_update(no_key=True).get(pk=member.organisation_id)
    member.refresh_from_db(fields=["role", "is_active"])


def _step_down(member: User) -> None:
    others = member.organisation.members.filter(role=Role.ADMIN, is_active=True).exclude(pk=member.pk)
    if member.may_manage and member.is_active and not others.exists():
        text = _("%(name)s is the only active administrator. Make someone else an administrator first.")
        raise Refused(text % {"name": member})
    member.invitations.all().delete()  # they may have kept the links
