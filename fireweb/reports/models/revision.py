from functools import cached_property
from typing import Any, ClassVar, Self

from django.conf import settings
from django.db import models
from django.db.models.signals import pre_delete
from django.dispatch import receiver
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.jobs import Job, State

from ...accounts.models import Owned, OwnedQuerySet
from ...projects.models import Project
from ..advice import Edition
from ..revisions.frozen import Frozen, thaw

HEAVY = ("content", "project_file", "pdf", "docx")


class RevisionQuerySet(OwnedQuerySet["Revision"]):
    def issued(self) -> Self:
        """Their heavy fields load when they are used."""
        return self.filter(state=State.DONE).defer(*HEAVY)


class Revision(Owned, Job):
    """An advice as it was issued. It is made in the background; once done, the database refuses to change it."""

    organisation_path = "project__organisation"
    task = "reports.make_revision"

    project = models.ForeignKey(Project, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    final = models.BooleanField()  # otherwise it is a draft
    note = models.TextField(blank=True)  # what changed
    author = models.TextField(blank=True)
    checker = models.TextField(blank=True)
    issued_at = models.DateTimeField(default=timezone.now)
    issued_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", null=True)
    imported = models.BooleanField(default=False)  # it came from a file, so this installation cannot vouch for it
    scenario_ids = models.JSONField()
    language = models.CharField(max_length=10)  # of its error message
    origin = models.CharField(max_length=64)  # digest of all that it prints
    content = models.TextField(blank=True)  # a `Frozen`
    project_file = models.BinaryField(default=b"")
    pdf = models.BinaryField(default=b"")
    docx = models.BinaryField(default=b"")
    sha256 = models.CharField(max_length=64, blank=True)  # of the PDF

    objects: ClassVar[Any] = RevisionQuerySet.as_manager()

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["project", "number"], name="unique_revision_number")]

    def __str__(self) -> str:
        return _("Version %(number)s") % {"number": self.number}

    def get_absolute_url(self) -> str:
        return reverse("revision", args=[self.pk])

    @cached_property
    def frozen(self) -> Frozen:
        return thaw(self.content)

    @property
    def edition(self) -> Edition:
        date = timezone.localdate(self.issued_at)
        return Edition(
            number=self.number, date=date, final=self.final, note=self.note, author=self.author, checker=self.checker
        )


@receiver(pre_delete, sender=Revision)
def _keep_issued(instance: Revision, **_details: object) -> None:
    if instance.is_done:
        raise models.ProtectedError("An issued revision cannot be deleted.", {instance})
