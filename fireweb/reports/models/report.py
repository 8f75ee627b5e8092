from django.conf import settings
from django.db import models
from django.urls import reverse

from calculations.jobs import Job

from ...accounts.models import Owned
from ...projects.models import Project


class Report(Owned, Job):
    """A draft, as PDF and Word, of the project as it stood. It is made in the background."""

    organisation_path = "project__organisation"
    task = "reports.make_report"

    project = models.ForeignKey(Project, models.CASCADE, related_name="reports")
    scenario_ids = models.JSONField()  # not a relation: a deleted scenario must leave the report out of date
    language = models.CharField(max_length=10)  # of its error message
    origin = models.CharField(max_length=64, blank=True)  # digest of all that it prints
    pdf = models.BinaryField(default=b"")
    docx = models.BinaryField(default=b"")  # empty for an old report
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, related_name="+", null=True)

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return f"report {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("report", args=[self.pk])
