from django.db import models
from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from calculations.jobs import Job

from .links import Link


class Outcome(models.TextChoices):
    IDENTICAL = "identical", _("identical")
    ROUNDING = "rounding", _("equal within rounding")
    DIFFERENT = "different", _("different")
    UNCHECKED = "unchecked", _("not checked")


class Recomputation(Job):
    """A reviewer's "reken na". Each time that it is claimed it takes one step, and queues itself again."""

    task = "review.recompute"

    link = models.ForeignKey(Link, models.CASCADE, related_name="recomputations")
    language = models.CharField(max_length=10)  # of its findings
    in_long_chunk = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"recomputation {self.pk}"

    @cached_property  # Django's, which a prefetch can fill
    def rows(self) -> list["Repeat"]:
        return list(self.repeats.defer("input", "issued"))

    @property
    def outcome(self) -> Outcome:
        """The worst of its calculations, so that it is a match only if every one of them is."""
        found = {row.outcome for row in self.rows}
        if Outcome.DIFFERENT in found:
            return Outcome.DIFFERENT
        if not found or not found <= {Outcome.IDENTICAL, Outcome.ROUNDING}:
            return Outcome.UNCHECKED
        return Outcome.ROUNDING if Outcome.ROUNDING in found else Outcome.IDENTICAL


class Repeat(models.Model):
    """One frozen calculation, done again."""

    recomputation = models.ForeignKey(Recomputation, models.CASCADE, related_name="repeats")
    scenario = models.TextField()
    title = models.TextField()  # of the method
    method_key = models.TextField()
    follow_up_key = models.TextField(blank=True)
    engine_version = models.TextField()  # with which it was issued
    # Copies, so that a step need not read the whole revision. They are emptied with the outcome.
    input = models.TextField(blank=True)
    issued = models.TextField(blank=True)  # JSON: the result and its conclusions
    chunk_count = models.PositiveIntegerField(null=True)
    outcome = models.CharField(max_length=10, choices=Outcome, blank=True)  # empty until it is known
    remark = models.TextField(blank=True)
    differences = models.JSONField(default=list)  # the first few: place, issued, recomputed
    conclusions = models.JSONField(default=list)  # as recomputed

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.scenario}: {self.title}"


class Piece(models.Model):
    """A finished chunk, kept so that a worker's death loses no more than the one under way."""

    repeat = models.ForeignKey(Repeat, models.CASCADE, related_name="pieces", db_index=False)
    index = models.PositiveIntegerField()
    content = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["repeat", "index"], name="unique_piece")]

    def __str__(self) -> str:
        return f"piece {self.index} of {self.repeat_id}"
