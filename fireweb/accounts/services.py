"""Making accounts. Nobody is given a password: each person chooses one through a link that works once."""

import hashlib

from django.conf import settings
from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.core import signing
from django.db import transaction
from django.db.models import F
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode
from django.utils.translation import gettext as _

from . import events, mail
from .models import Organisation, Role, User

SETUP_LINK_SECONDS = 24 * 3600
_SETUP_SALT = "fireweb.setup"


class Refused(Exception):
    """The message says why, in the user's language."""


class _PasswordTokens(PasswordResetTokenGenerator):
    def _make_hash_value(self, user: User, timestamp: int) -> str:
        return super()._make_hash_value(user, timestamp) + str(user.generation or "")


password_tokens = _PasswordTokens()


@transaction.atomic
def add_user(email: str, organisation: str, name: str = "", password: str | None = None, role: str = "") -> User:
    """Joins the organisation of that name as an advisor, or founds it as its administrator."""
    known = Organisation.objects.filter(name__iexact=organisation).first()
    user = User(email=email.lower(), name=name, organisation=known or Organisation.objects.create(name=organisation))
    user.role = role or (Role.ADVISOR if known else Role.ADMIN)
    user.set_password(password)
    user.save()
    events.log("account made", user, role=user.role)
    return user


def setup_path() -> str | None:
    """Where the first account is made; None once there is one."""
    return None if User.objects.exists() else reverse("setup", args=[signing.dumps("", salt=_SETUP_SALT)])


def may_set_up(token: str) -> bool:
    try:
        signing.loads(token, salt=_SETUP_SALT, max_age=SETUP_LINK_SECONDS)
    except signing.BadSignature:
        return False
    return not User.objects.exists()


def password_path(user: User) -> str:
    uid = urlsafe_base64_encode(str(user.pk).encode())
    return reverse("password-set", args=[uid, password_tokens.make_token(user)])


def password_link(user: User) -> str:
    """From the configured address, never from the request's Host header, which whoever asks can choose."""
    return settings.SITE_URL + password_path(user)


def password_mail(user: User) -> tuple[str, str, str]:
    """Recipient, subject and text."""
    paragraphs = [
        _("With this link you choose a new password for Fireweb. It works once, for three days."),
        password_link(user),
        _("If you did not ask for it, you need do nothing: your password stays as it is."),
    ]
    return user.email, _("A new password for Fireweb"), "\n\n".join(paragraphs)


def request_password_link(email: str) -> None:
    """Mails one if the address has an active account. The caller does not learn whether it has."""
    if user := User.objects.filter(email=email.lower(), is_active=True).first():
        mail.send_later(*password_mail(user))
        events.log("password link requested", user)


def set_password(user: User, password: str) -> None:
    user.set_password(password)
    user.save(update_fields=["password"])  # the whole row could undo a deactivation made at this moment
    events.log("password set", user)


def end_sessions(user: User) -> None:
    User.objects.filter(pk=user.pk).update(generation=F("generation") + 1)
    user.refresh_from_db(fields=["generation"])


def digest(secret: str) -> str:
    """For random secrets of 80 bits or more, which need no slow hash."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
