"""Who may log in, and the one rule for what they may see."""

import uuid
from typing import ClassVar, Self, TypeVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.models import AnonymousUser
from django.db import models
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

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"

    def __str__(self) -> str:
        return self.name or self.email

    @property
    def may_edit(self) -> bool:
        return self.role in (Role.ADMIN, Role.ADVISOR)

    @property
    def may_manage(self) -> bool:
        return self.role == Role.ADMIN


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
    def is_archived(self) -> bool:
        """Whether the project that it belongs to is."""
        owner, _separator, further = self.organisation_path.partition("__")
        return bool(further) and getattr(self, owner).is_archived
