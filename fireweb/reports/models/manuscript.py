"""What the advisor adds to the generated report. Recalculating touches none of it."""

import hashlib
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from ...accounts.models import Owned
from ...projects.models import Project, Scenario
from ...projects.report_part import KEY_LENGTH, LINE_LENGTH
from ..advice import Writing


class Particulars(Owned):
    """A project gets its row when they are first saved. An empty field takes its default."""

    organisation_path = "project__organisation"
    PRINTED = ("title", "number", "author", "checker", "references", "terms")

    project = models.OneToOneField(Project, models.CASCADE, related_name="+")
    title = models.CharField(_("Title"), max_length=LINE_LENGTH, blank=True)
    number = models.CharField(_("Report number"), max_length=LINE_LENGTH, blank=True)
    author = models.CharField(_("Written by"), max_length=LINE_LENGTH, blank=True)
    checker = models.CharField(_("Checked by"), max_length=LINE_LENGTH, blank=True)
    references = models.JSONField(default=list, blank=True)
    terms = models.JSONField(default=list, blank=True)  # each {"term": …, "meaning": …}
    updated_at = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return f"particulars of {self.project_id}"

    @classmethod
    def of(cls, project: Project) -> "Particulars":
        return cls.objects.filter(project=project).first() or cls(project=project)

    def given(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.PRINTED if getattr(self, name)}


class Omission(models.Model):
    """A scenario that the advisor leaves out of the report. Any other is in it, so a new one is too."""

    scenario = models.OneToOneField(Scenario, models.CASCADE, related_name="omission", primary_key=True)

    def __str__(self) -> str:
        return f"omission of {self.scenario_id}"


class Place(models.TextChoices):
    BEFORE = "before", _("before the generated content")
    INSTEAD = "instead", _("instead of the standard text")
    AFTER = "after", _("after the generated content")


class Passage(Owned):
    """A text or an image. It hangs on a key rather than a relation, so that it outlives its scenario."""

    organisation_path = "project__organisation"

    project = models.ForeignKey(Project, models.CASCADE, related_name="passages")
    section = models.CharField(max_length=KEY_LENGTH)  # see `keys`
    heading = models.TextField(blank=True)  # as it read then, for when the section is gone
    place = models.CharField(max_length=10, choices=Place, default=Place.AFTER)
    position = models.PositiveIntegerField(default=0)  # among those of the same section and place
    text = models.TextField(blank=True)  # Markdown
    image = models.TextField(blank=True)  # a data: address of a PNG or JPEG
    image_digest = models.CharField(max_length=64, blank=True)  # so that few pages need load the image
    caption = models.TextField(blank=True)
    results = models.CharField(max_length=64, blank=True)  # digest of those that it was written for
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["position", "created_at"]

    def __str__(self) -> str:
        return Truncator(" ".join((self.caption or self.text[:400]).split())).chars(70)

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.image_digest = self.image and hashlib.sha256(self.image.encode()).hexdigest()
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        """Of its form."""
        route = "report-image" if self.image_digest else "report-text"
        return f"{reverse(route, args=[self.project_id])}?passage={self.pk}"

    @property
    def writing(self) -> Writing:
        return Writing(section=self.section, place=self.place, text=self.text, image=self.image, caption=self.caption)
