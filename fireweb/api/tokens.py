"""Making and recognising tokens. A token is 256 random bits, so a plain hash keeps it safe."""

import secrets
from datetime import timedelta

from django.utils import timezone

from ..accounts.models import User
from ..accounts.services import digest
from .models import Token

PREFIX = "fw_"  # by which a scanner for leaked secrets knows it
USE_PRECISION = timedelta(minutes=1)  # saves a write for each request


def create_token(user: User, name: str, read_only: bool = False, days: int | None = None) -> str:
    """The secret, which is not kept."""
    secret = PREFIX + secrets.token_urlsafe(32)
    expires_at = timezone.now() + timedelta(days=days) if days else None
    Token.objects.create(user=user, name=name, digest=digest(secret), read_only=read_only, expires_at=expires_at)
    return secret


def use_token(secret: str) -> Token | None:
    """None for one that is unknown, revoked or expired, or whose user has been deactivated."""
    token = Token.objects.select_related("user").filter(digest=digest(secret), user__is_active=True).first()
    if token is None or token.is_expired:
        return None
    now = timezone.now()
    if token.used_at is None or now - token.used_at > USE_PRECISION:
        Token.objects.filter(pk=token.pk).update(used_at=now)
    return token
