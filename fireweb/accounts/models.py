"""Who may log in, and the one rule for what they may see."""

import uuid
from typing import ClassVar, Self, TypeVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.models import AnonymousUser
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext_lazy as _

M = TypeVar("M", bound="Owned")


class Organisation(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    name = models.CharField(_("Organisation"), max_length=200, unique=True)
    address = models.TextField(_("Address"), max_length=500, blank=True)
    colour = models.CharField(_("Colour"), max_length=7, blank=True)  # as #rrggbb
    logo = models.TextField(_("Logo"), blank=True)  # a data: address of a PNG or JPEG

    def __str__(self) -> str:
        return self.name


class Role(models.TextChoices):
    ADMIN = "admin", _("administrator")  # an advisor who also manages the organisation
    ADVISOR = "advisor", _("advisor")
    READER = "reader", _("reader")


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email=(username or "").lower())


class User(AbstractBaseUser):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="members")
    email = models.EmailField(_("E-mail address"), unique=True)  # in lower case
    name = models.CharField(_("Name"), max_length=200, blank=True)
    role = models.CharField(_("Role"), max_length=10, choices=Role, default=Role.ADVISOR)
    is_active = models.BooleanField(default=True)
    # Goes up to end all sessions and password links for good, as a new password does.
    generation = models.PositiveIntegerField(default=0, db_default=0)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"

    def __str__(self) -> str:
        return self.name or self.email

    def get_absolute_url(self) -> str:
        return reverse("member", args=[self.pk])

    def get_session_auth_hash(self) -> str:
        plain = super().get_session_auth_hash()
        return salted_hmac(f"generation {self.generation}", plain).hexdigest() if self.generation else plain

    @property
    def has_two_factor(self) -> bool:
        return hasattr(self, "second_factor")

    @property
    def may_edit(self) -> bool:
        return self.role in (Role.ADMIN, Role.ADVISOR)

    @property
    def may_manage(self) -> bool:
        return self.role == Role.ADMIN


class SecondFactor(models.Model):
    """A user's authenticator app, from the moment that it has given a right code."""

    user = models.OneToOneField(User, models.CASCADE, primary_key=True, related_name="second_factor")
    secret = models.CharField(max_length=32)
    last_step = models.BigIntegerField()  # the half minute of the last code used

    def __str__(self) -> str:
        return str(self.user)


class RecoveryCode(models.Model):
    factor = models.ForeignKey(SecondFactor, models.CASCADE, related_name="recovery_codes")
    digest = models.CharField(max_length=64)

    def __str__(self) -> str:
        return str(self.factor)


class Tally(models.Model):
    """How often something happened in one stretch of time. See `throttle`."""

    key = models.CharField(max_length=64, primary_key=True)  # a digest, so that it names nobody
    count = models.PositiveIntegerField(default=0)
    until = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key


class OwnedQuerySet(models.QuerySet[M]):
    def visible_to(self, user: User | AnonymousUser) -> Self:
        """What a user may see. Pages and API find every object through it."""
        if not isinstance(user, User) or not user.is_active:
            return self.none()
        return self.filter(**{self.model.organisation_path: user.organisation_id})


class Owned(models.Model):
    """Something that belongs to one organisation and has an address that cannot be guessed."""

    organisation_path: ClassVar[str]  # the lookup that leads to the organisation

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    objects = OwnedQuerySet.as_manager()

    class Meta:
        abstract = True

    @property
    def outermost(self) -> "Owned":
        """The project that it belongs to; itself if it belongs to the organisation directly."""
        owner, _separator, further = self.organisation_path.partition("__")
        return getattr(self, owner).outermost if further else self

    @property
    def is_archived(self) -> bool:
        """Whether the project that it belongs to is."""
        return self.outermost is not self and self.outermost.is_archived


class Invitation(Owned):
    """It is deleted when it is accepted or withdrawn."""

    organisation_path = "organisation"

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="invitations")
    invited_by = models.ForeignKey(User, models.CASCADE, related_name="invitations")
    email = models.EmailField(_("E-mail address"))  # in lower case
    role = models.CharField(_("Role"), max_length=10, choices=Role, default=Role.ADVISOR)
    digest = models.CharField(max_length=64, unique=True)  # of the token in the link
    expires_at = models.DateTimeField()

    class Meta:
        ordering = ["email"]
        constraints = [models.UniqueConstraint(fields=["organisation", "email"], name="one_invitation_an_address")]

    def __str__(self) -> str:
        return self.email

    @property
    def is_expired(self) -> bool:
        return self.expires_at <= timezone.now()
