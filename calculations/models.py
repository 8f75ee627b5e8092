"""A run and its chunks."""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext as _
from pydantic import ValidationError

from fireweb.accounts.models import Owned
from fireweb.projects.inputs import follows_legal_frame
from fireweb.projects.models import Project, Scenario

from . import engine
from .engine.fields import Model
from .engine.method import Method
from .engine.registry import get_method
from .jobs import Job, State


def digest(data: Any) -> str:
    """Equal for equal JSON, however a database orders its keys or spells its numbers."""

    def spelled(number: str) -> list[str]:
        return [str(Decimal(number).normalize() + 0)]

    canonical = json.loads(json.dumps(data), parse_float=spelled, parse_int=spelled)
    return hashlib.sha256(json.dumps(canonical, sort_keys=True).encode()).hexdigest()


def scenarios_of(project: Project) -> dict[str, Scenario]:
    return {str(row.pk): row for row in project.scenarios.select_related("compartment")}


def origin_of(
    scenario: Scenario, known: dict[str, dict[str, str]] | None = None, among: dict[str, Scenario] | None = None
) -> dict[str, str]:
    """A digest of each thing that a run of this scenario is made from.

    `known`, and `among` from `scenarios_of`, save work within one project.
    """
    known, key, project = {} if known is None else known, str(scenario.pk), scenario.project
    if key not in known:
        known[key] = {}  # so that a circle of links ends
        ids = scenario.linked_ids()
        for linked in (each for each in ids if each not in known):
            among = among or scenarios_of(project)
            if linked in among:
                origin_of(among[linked], known, among)
        known[key] = {
            "scenario": digest(scenario.input),
            "compartment": digest(scenario.compartment.input if scenario.compartment else None),
            "project": digest([project.building_height_m, project.use]),
            "legal_frame": project.legal_frame if follows_legal_frame(scenario.method) else "",
            "links": digest([known.get(each) for each in ids]),
        }
    return known[key]


class Run(Owned, Job):
    """It waits for its chunks, and is then queued to combine them. Once done, it never changes."""

    organisation_path = "scenario__project__organisation"
    task = "calculations.finish_run"

    scenario = models.ForeignKey(Scenario, models.CASCADE, related_name="runs")
    parent = models.ForeignKey("self", models.CASCADE, related_name="follow_ups", null=True)
    method_key = models.CharField(max_length=50)  # the scenario's; for a follow-up, the key in its parent's method
    input = models.JSONField()
    seed = models.BigIntegerField(null=True)
    engine_version = models.CharField(max_length=20)
    origin = models.JSONField()
    language = models.CharField(max_length=10)  # of its error message
    result = models.TextField(blank=True)  # JSON as text, since PostgreSQL's jsonb reorders keys
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, related_name="+", null=True)
    finished_at = models.DateTimeField(null=True)
    imported = models.BooleanField(default=False)  # it came from a file, so nobody here can vouch for its numbers

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return f"{self.method_key} {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("run", args=[self.parent_id or self.pk])

    @property
    def method(self) -> Method[Any, Any]:
        return self.parent.method.follow_ups[self.method_key].method if self.parent else get_method(self.method_key)

    @cached_property
    def parsed_input(self) -> Model:
        return self.method.input.model_validate(self.input)

    @cached_property
    def parsed_result(self) -> Model:
        return self.method.result.model_validate_json(self.result)

    @cached_property
    def unreadable(self) -> bool:
        """Whether what a finished run stored no longer fits its method, as can happen after an update."""
        try:
            return self.is_done and not (self.parsed_input and self.parsed_result)
        except ValidationError:
            return True

    @property
    def same_engine(self) -> bool:
        return self.engine_version == engine.ENGINE_VERSION

    @property
    def lacks_chunks(self) -> bool:
        """A file may hold a result without the chunks that its downloads are made from."""
        return self.imported and not self.chunks.exists()

    def changes(self, origin: dict[str, str] | None = None) -> list[str]:
        """Why the run is out of date; empty while it is not."""
        found = self.known_changes(origin or origin_of(self.scenario))
        if not found and self.unreadable:  # last, since it loads the whole result
            found.append(_("This version of Fireweb can no longer read what was stored. Calculate again."))
        return found

    def known_changes(self, origin: dict[str, str]) -> list[str]:
        """Those that show without reading input or result."""
        reasons = {
            "scenario": _("The scenario has changed."),
            "compartment": _("The compartment has changed."),
            "project": _("The building height or the use has changed."),
            "legal_frame": _("The legal frame has changed."),
            "links": _("A linked scenario has changed."),
        }
        found = [reasons[key] for key, now in origin.items() if self.origin[key] != now]
        if not self.same_engine:
            versions = {"then": self.engine_version, "now": engine.ENGINE_VERSION}
            found.append(_("The engine has changed from version %(then)s to %(now)s.") % versions)
        if self.imported or (self.parent and self.parent.imported):  # a follow-up is made from its parent's numbers
            found.append(_("It came from a project file, and was not calculated here."))
        return found

    def progress(self) -> tuple[int, int]:
        """Chunks done, and chunks in all so far."""
        return self.chunks.filter(state=State.DONE).count(), self.chunks.count()


class Chunk(Job):
    task = "calculations.run_chunk"

    run = models.ForeignKey(Run, models.CASCADE, related_name="chunks", db_index=False)
    index = models.PositiveIntegerField()
    content = models.BinaryField(default=b"")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["run", "index"], name="unique_chunk")]
        indexes = [models.Index(fields=["run", "state", "index"], name="chunk_by_state")]

    def __str__(self) -> str:
        return f"chunk {self.index} of {self.run_id}"


@dataclass(frozen=True)
class Contents:
    """What a run's chunks hold, in order. Only a few are in memory at a time."""

    run: Run
    batch: int = 16

    def __iter__(self) -> Iterator[bytes]:
        done = self.run.chunks.filter(state=State.DONE).order_by("index")
        total = self.run.chunks.count()
        for start in range(0, total, self.batch):
            end = min(start + self.batch, total)
            contents = done.filter(index__gte=start, index__lt=end).values_list("content", flat=True)
            if len(contents) != end - start:  # cancelled or deleted meanwhile: a part must never pass for the whole
                raise Chunk.DoesNotExist
            yield from map(bytes, contents)
