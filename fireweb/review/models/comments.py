"""What reviewer and advisor say to each other. Rows are only ever added, so the history is whole."""

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from ...accounts.models import Owned
from ...projects.models import Project
from ...reports.models import Revision
from .links import Link, Reviewer


class Comment(Owned):
    """It is open unless its replies say otherwise; see `threads`."""

    organisation_path = "project__organisation"

    project = models.ForeignKey(Project, models.CASCADE, related_name="comments")
    number = models.PositiveIntegerField()  # counts through the project, so it is the same in every revision
    reviewer = models.ForeignKey(Reviewer, models.CASCADE, related_name="comments")
    revision = models.ForeignKey(Revision, models.CASCADE, related_name="comments")
    section_key = models.TextField(blank=True)  # a `Heading.key`; empty for the report as a whole
    section_number = models.TextField(blank=True)  # as in `revision`
    section_title = models.TextField(blank=True)
    text = models.TextField()

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["project", "number"], name="unique_comment_number")]

    def __str__(self) -> str:
        return f"comment {self.number}"

    def get_absolute_url(self) -> str:
        return f"{reverse('comments', args=[self.project_id])}#comment-{self.number}"

    @property
    def section(self) -> str:
        return f"{self.section_number} {self.section_title}".strip()


class Kind(models.TextChoices):
    ANSWER = "answer", _("Answer")
    RESOLVED = "resolved", _("Resolved")
    REOPENED = "reopened", _("Reopened")
    REPLY = "reply", _("Reply")  # the only kind that is the reviewer's


class Reply(models.Model):
    comment = models.ForeignKey(Comment, models.CASCADE, related_name="replies")
    revision = models.ForeignKey(Revision, models.CASCADE, related_name="+")  # links to earlier ones do not show it
    kind = models.CharField(max_length=10, choices=Kind)
    author = models.TextField()  # as text, which outlives an account
    text = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.kind} {self.pk}"


class Judgement(models.TextChoices):
    APPROVED = "approved", _("approved")
    WITH_COMMENTS = "with_comments", _("approved with comments")
    REJECTED = "rejected", _("not approved")


class Verdict(models.Model):
    """A reviewer's latest on a revision is the one that stands."""

    reviewer = models.ForeignKey(Reviewer, models.CASCADE, related_name="verdicts")
    revision = models.ForeignKey(Revision, models.CASCADE, related_name="verdicts")
    link = models.ForeignKey(Link, models.SET_NULL, related_name="+", null=True)  # None if it came from a file
    judgement = models.CharField(max_length=20, choices=Judgement)
    explanation = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.get_judgement_display()

    @property
    def level(self) -> str:
        return {"approved": "good", "with_comments": "attention"}.get(self.judgement, "bad")
