"""Inviting someone into an organisation. Only a digest of the link is kept."""

import secrets
from datetime import timedelta

from django.conf import settings
from django.db import IntegrityError, transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from . import events, mail
from .models import Invitation, Role, User
from .services import Refused, digest
from .throttle import Limit, Throttled

VALID_DAYS = 7
# An invitation sends mail to any address, and tells whether that address has an account.
INVITING = Limit("invite", 100, timedelta(hours=1))


def invite(actor: User, email: str, role: str) -> str | None:
    """Replaces an earlier invitation. Returns the link if it could not be mailed. Raises Refused and Throttled."""
    if wait := INVITING.spend(actor.organisation_id):
        raise Throttled(wait)
    email, token = email.lower(), secrets.token_urlsafe(32)
    _require_free(email, actor)
    expires_at = timezone.now() + timedelta(days=VALID_DAYS)
    values = {"role": Role(role), "invited_by": actor, "digest": digest(token), "expires_at": expires_at}
    invitation, _made = actor.organisation.invitations.update_or_create(email=email, defaults=values)
    events.log("invited", None, actor, invitation=invitation.pk, role=role)
    link = settings.SITE_URL + reverse("invitation-accept", args=[token])
    return None if _mail(invitation, link) else link


def withdraw(invitation: Invitation, actor: User) -> None:
    events.log("invitation withdrawn", None, actor, invitation=invitation.pk)
    invitation.delete()


def opened_by(token: str) -> Invitation | None:
    return Invitation.objects.filter(digest=digest(token), expires_at__gt=timezone.now()).first()


def accept(invitation: Invitation, name: str, password: str) -> User:
    """Raises Refused."""
    user = User(email=invitation.email, name=name, organisation=invitation.organisation, role=invitation.role)
    user.set_password(password)
    try:
        with transaction.atomic():
            if not Invitation.objects.filter(digest=invitation.digest).delete()[0]:
                raise Refused(_("This invitation has been used or withdrawn."))
            user.save()
    except IntegrityError:
        raise Refused(_("This address already has an account.")) from None
    events.log("invitation accepted", user, invitation=invitation.pk, role=user.role)
    return user


def _require_free(email: str, actor: User) -> None:
    holder = User.objects.filter(email=email).first()
    if holder is None:
        return
    if holder.organisation_id != actor.organisation_id:
        raise Refused(_("This address has an account with another organisation. Ask for a different address."))
    if holder.is_active:
        raise Refused(_("This address belongs to a member of your organisation already."))
    raise Refused(_("This address belongs to a deactivated member. Reactivate that member instead."))


def _mail(invitation: Invitation, link: str) -> bool:
    facts = {
        "name": invitation.invited_by,
        "organisation": invitation.organisation,
        "role": invitation.get_role_display(),
        "days": VALID_DAYS,
    }
    paragraphs = [
        _("%(name)s invites you to join %(organisation)s in Fireweb as %(role)s.") % facts,
        _("With this link you make your account. It works once, for %(days)s days.") % facts,
        link,
    ]
    return mail.send(invitation.email, _("Invitation from %(organisation)s") % facts, "\n\n".join(paragraphs))
