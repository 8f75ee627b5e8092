"""From a file to a new project. All in it gets a new id, since the original may be in the same database."""

import hashlib
import re
import secrets
from dataclasses import dataclass
from typing import Any
from uuid import UUID, uuid4

from django.db import models, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.engine.i18n import N_
from calculations.jobs import State
from calculations.models import Chunk, Run, origin_of, scenarios_of

from ..accounts.models import User
from ..projects.audit import record
from ..projects.models import Event, Project
from ..reports.files import create_project
from ..reports.models import Report, Revision
from ..review.models import Comment, Link, Reply, Reviewer, Verdict
from .entries import Entry, History, RevisionEntry
from .reading import Checked, read_export

MARK = "[import]"  # before what a file says that someone did or wrote; it reads the same in both languages
_UUID = re.compile(r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}")


@dataclass(frozen=True)
class Imported:
    project: Project
    notes: list[str]


def import_file(content: bytes, user: User) -> Imported:
    """Raises InputError, and has then stored nothing."""
    checked = read_export(content)
    with transaction.atomic():
        project = create_project(checked.file, user.organisation)
        if checked.history:
            _Restorer(project).restore(checked.history)
        action = N_("Imported the project from a file with the SHA-256 %(sha256)s")
        record(project, user, action, sha256=hashlib.sha256(content).hexdigest())
    project.refresh_from_db()
    return Imported(project, _notes(project, checked))


def _notes(project: Project, checked: Checked) -> list[str]:
    notes, history = [], checked.history
    if project.name != checked.file.project.name:
        notes.append(_("There was a project of that name already, so this one is “%(name)s”.") % {"name": project.name})
    if history and history.runs:
        notes.append(_("Its results were not calculated here. Calculate again before you make a report."))
    if history and history.revisions:
        notes.append(_("Its issued versions are marked as imported."))
    if history and history.links:
        notes.append(_("Its links for reviewers do not work here. Share a version again if you need one."))
    return notes


class _Restorer:
    def __init__(self, project: Project) -> None:
        self.project = project
        self.parts: dict[str, str] = {}  # the new ids of compartments and scenarios, which occur in section keys
        self.ids: dict[UUID, UUID] = {}  # all new ids

    def restore(self, history: History) -> None:
        self._parts(history)
        self._runs(history)
        self._documents(history)
        self._review(history)
        rows = (self._row(Event, entry, project=self.project, actor=_marked(entry.actor)) for entry in history.events)
        Event.objects.bulk_create(rows, batch_size=500)
        Project.objects.filter(pk=self.project.pk).update(**dict(history.project))

    def _parts(self, history: History) -> None:
        for name in ("compartments", "scenarios"):
            rows = getattr(self.project, name)
            ids = dict(rows.values_list("name", "pk"))
            for entry in getattr(history, name):
                rows.filter(name=entry.name).update(created_at=entry.created_at, updated_at=entry.updated_at)
                self.ids[entry.id], self.parts[str(entry.id)] = ids[entry.name], str(ids[entry.name])

    def _runs(self, history: History) -> None:
        known: dict[str, dict[str, str]] = {}
        scenarios = scenarios_of(self.project)
        for entry in sorted(history.runs, key=lambda run: run.parent_id is not None):
            now = origin_of(scenarios[self.parts[str(entry.scenario_id)]], known, scenarios)
            run = self._add(Run, entry, origin=now | dict.fromkeys(entry.changed, "changed"), imported=True)
            chunks = (Chunk(run=run, index=n, content=each, state=State.DONE) for n, each in enumerate(entry.chunks))
            Chunk.objects.bulk_create(chunks, batch_size=100)

    def _documents(self, history: History) -> None:
        for entry in (*history.reports, *history.revisions):
            ids = [self._rekeyed(str(key)) for key in entry.scenario_ids]
            common = {"project": self.project, "state": State.DONE, "scenario_ids": ids}
            if isinstance(entry, RevisionEntry):
                self._add(Revision, entry, content=self._rekeyed(entry.content), imported=True, **common)
            else:
                self._add(Report, entry, **common)

    def _review(self, history: History) -> None:
        for reviewer in history.reviewers:
            self._add(Reviewer, reviewer, project=self.project)
        for link in history.links:  # no token has this digest
            self._add(Link, link, digest=secrets.token_hex(32), revoked_at=link.revoked_at or timezone.now())
        for comment in history.comments:
            key = self._rekeyed(comment.section_key)
            self._add(Comment, comment, project=self.project, section_key=key, text=_marked(comment.text))
        for reply in history.replies:
            self._add(Reply, reply, author=_marked(reply.author))
        for verdict in history.verdicts:
            self._add(Verdict, verdict, explanation=_marked(verdict.explanation))

    def _rekeyed(self, text: str) -> str:
        return _UUID.sub(lambda found: self.parts.get(found[0], found[0]), text)

    def _add(self, model: type[models.Model], entry: Entry, **more: Any) -> Any:
        row = self._row(model, entry, **more)
        row.save_base(raw=True, force_insert=True)  # raw, so that its dates stay as they were
        return row

    def _row(self, model: type[models.Model], entry: Entry, **more: Any) -> Any:
        columns = {column.attname for column in model._meta.concrete_fields}
        values = {name: value for name, value in entry if name in columns}
        ids = {name: self.ids.setdefault(value, uuid4()) for name, value in values.items() if isinstance(value, UUID)}
        return model(**values | ids | more)


def _marked(text: str) -> str:
    return text if text.startswith(MARK) else f"{MARK} {text}".strip()
