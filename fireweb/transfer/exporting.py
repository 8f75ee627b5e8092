"""From a project in the database to one file."""

import base64
import json
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal
from uuid import UUID

from django.db.models import Model, QuerySet, Sum
from django.db.models.functions import Length
from django.utils.text import slugify
from django.utils.translation import gettext as _

from calculations.engine.checks import InputError
from calculations.engine.fields import Problem
from calculations.engine.method import Download
from calculations.jobs import State
from calculations.models import Chunk, Contents, Run, origin_of, scenarios_of

from ..accounts.services import Refused
from ..jsonfile import CONTROL_CHARACTER
from ..projects.models import Project
from ..reports.files import describe_project
from ..reports.models.revision import HEAVY
from ..review.models import Link, Reply, Verdict
from . import entries, file
from .reading import read_export

# How much of the history goes along. "issued" is all but the runs and draft reports, which can be made again.
Extent = Literal["whole", "issued", "none"]


@dataclass(frozen=True)
class Export:
    download: Download
    problems: list[Problem]  # why it could not be imported again


def export(project: Project, extent: Extent = "whole") -> Export:
    """Raises Refused for a project that is far too large, before loading it."""
    if extent != "none" and _least_bytes(project, extent) > file.MAX_BYTES:
        text = _("With this history the file would be larger than %(size)s MB, which cannot be imported.")
        raise Refused(text % {"size": file.MAX_BYTES // 1_000_000})
    data = describe_project(project)
    if extent != "none":
        data[file.HISTORY] = _history(project, extent)
    content = json.dumps(data, ensure_ascii=False, indent=1, default=_plain).encode()
    download = Download(f"{slugify(project.name[:80]) or 'project'}.fireweb.json", "application/json", content)
    try:
        read_export(content)  # the only check that cannot drift from the import's
    except InputError as error:
        return Export(download, error.problems)
    return Export(download, [])


def _least_bytes(project: Project, extent: Extent) -> int:
    total = _length(project.revisions.issued(), *HEAVY)
    if extent == "whole":
        total += _length(Run.objects.filter(scenario__project=project), "result")
        total += _length(Chunk.objects.filter(run__scenario__project=project, run__state=State.DONE), "content")
        total += _length(project.reports.all(), "pdf", "docx")
    return total


def _length(rows: QuerySet[Any], *columns: str) -> int:
    return sum(rows.aggregate(**{f"{name}_length": Sum(Length(name), default=0) for name in columns}).values())


def _history(project: Project, extent: Extent) -> dict[str, Any]:
    whole, done = extent == "whole", {"state": State.DONE}
    return {
        "version": entries.VERSION,
        "project": _entry(entries.ProjectDates, project),
        "compartments": _entries(entries.PartEntry, project.compartments.defer("input")),
        "scenarios": _entries(entries.PartEntry, project.scenarios.defer("input")),
        "runs": _runs(project) if whole else [],
        "reports": _entries(entries.ReportEntry, project.reports.filter(**done).order_by("created_at"))
        if whole
        else [],
        "revisions": _entries(entries.RevisionEntry, project.revisions.filter(**done).order_by("number")),
        "reviewers": _entries(entries.ReviewerEntry, project.reviewers.all()),
        "links": _entries(entries.LinkEntry, Link.objects.filter(revision__project=project).order_by("created_at")),
        "comments": _entries(entries.CommentEntry, project.comments.all()),
        "replies": _entries(entries.ReplyEntry, Reply.objects.filter(comment__project=project)),
        "verdicts": _entries(entries.VerdictEntry, Verdict.objects.filter(revision__project=project)),
        "events": _entries(entries.EventEntry, project.events.order_by("pk")),
    }


def _runs(project: Project) -> list[dict[str, Any]]:
    known: dict[str, dict[str, str]] = {}
    scenarios = scenarios_of(project)
    origins = {row.pk: origin_of(row, known, scenarios) for row in scenarios.values()}
    return [
        _entry(
            entries.RunEntry,
            run,
            state=State.CANCELLED if run.is_active else run.state,
            changed=[key for key, now in origins[run.scenario_id].items() if run.origin[key] != now],
            chunks=list(Contents(run)) if run.is_done else [],
        )
        for run in Run.objects.filter(scenario__in=list(origins)).order_by("created_at")
    ]


def _entries(kind: type[entries.Entry], rows: QuerySet[Any]) -> list[dict[str, Any]]:
    return [_entry(kind, row) for row in rows]


def _entry(kind: type[entries.Entry], row: Model, **given: Any) -> dict[str, Any]:
    names = (name for name in kind.model_fields if name != "checksum")
    values = {name: given[name] if name in given else _readable(getattr(row, name)) for name in names}
    return values | {"checksum": kind.checksum_of(values)} if issubclass(kind, entries.Sealed) else values


def _readable(value: Any) -> Any:
    """No file may hold a control character, and one pasted into a comment or note can never be taken out again."""
    if isinstance(value, dict):
        return {key: _readable(each) for key, each in value.items()}
    return CONTROL_CHARACTER.sub(" ", value) if isinstance(value, str) else value


def _plain(value: bytes | memoryview | datetime | UUID) -> str:
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    return value.isoformat() if isinstance(value, datetime) else str(value)
