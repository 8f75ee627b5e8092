from typing import Any

from django.conf import settings
from django.db import models
from django.db.models.signals import post_save
from django.dispatch import receiver
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from ..accounts.models import Owned, User


class Token(Owned):
    """Lets a program act as one user, within that user's role. Revoking it deletes it."""

    organisation_path = "user__organisation"

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="api_tokens")
    name = models.CharField(_("Name"), max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    read_only = models.BooleanField(_("Read only"), default=False)
    expires_at = models.DateTimeField(null=True)
    used_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return self.name

    @property
    def is_archived(self) -> bool:
        return False  # it belongs to no project

    @property
    def is_expired(self) -> bool:
        return self.expires_at is not None and self.expires_at <= timezone.now()


@receiver(post_save, sender=User)
def _revoke_on_leaving(instance: User, **_details: Any) -> None:
    """So that old tokens do not come back to life with the account."""
    if not instance.is_active:
        Token.objects.filter(user=instance).delete()
