"""Making accounts. Nobody is given a password: each person chooses one through a link that works once."""

from django.contrib.auth.tokens import default_token_generator
from django.core import signing
from django.db import transaction
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode

from .models import Organisation, Role, User

SETUP_LINK_SECONDS = 24 * 3600
_SETUP_SALT = "fireweb.setup"


@transaction.atomic
def add_user(email: str, organisation: str, name: str = "", password: str | None = None, role: str = "") -> User:
    """Joins the organisation of that name as an advisor, or founds it as its administrator."""
    known = Organisation.objects.filter(name__iexact=organisation).first()
    user = User(email=email.lower(), name=name, organisation=known or Organisation.objects.create(name=organisation))
    user.role = role or (Role.ADVISOR if known else Role.ADMIN)
    user.set_password(password)
    user.save()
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
    return reverse("password-set", args=[uid, default_token_generator.make_token(user)])
