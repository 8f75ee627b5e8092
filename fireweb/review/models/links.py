from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from ...accounts.models import Owned
from ...projects.models import Project
from ...reports.models import Revision


class Reviewer(Owned):
    """Someone without an account. Their comments follow them from one revision of the project to the next."""

    organisation_path = "project__organisation"

    project = models.ForeignKey(Project, models.CASCADE, related_name="reviewers")
    name = models.CharField(max_length=200)
    organisation = models.CharField(max_length=200)
    email = models.EmailField(blank=True)

    class Meta:
        ordering = ["created_at"]

    def __str__(self) -> str:
        return f"{self.name} ({self.organisation})"


class Link(Owned):
    """Opens one revision for one reviewer. Its id is in addresses and grants nothing; its token is not kept."""

    organisation_path = "reviewer__project__organisation"

    reviewer = models.ForeignKey(Reviewer, models.CASCADE, related_name="links")
    revision = models.ForeignKey(Revision, models.CASCADE, related_name="links")
    digest = models.CharField(max_length=64, unique=True)  # of the token
    password = models.CharField(max_length=256, blank=True)  # hashed
    days = models.PositiveSmallIntegerField()  # for which it was made valid
    expires_at = models.DateTimeField()
    opened_at = models.DateTimeField(null=True)  # for the first time
    revoked_at = models.DateTimeField(null=True)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, related_name="+", null=True)

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return f"link {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("review", args=[self.pk])

    @property
    def closure(self) -> str:
        """Why it does not open: "revoked", "expired" or "archived". Empty while it does."""
        if self.revoked_at:
            return "revoked"
        if self.expires_at <= timezone.now():
            return "expired"
        return "archived" if self.is_archived else ""
