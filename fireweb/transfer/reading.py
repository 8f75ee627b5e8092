"""Checks a file from beginning to end, before anything is stored."""

import io
import json
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from calculations.engine import ENGINE_VERSION
from calculations.engine.checks import InputError, parse
from calculations.engine.fields import FieldPath, Problem
from calculations.engine.method import Method
from calculations.engine.registry import get_method

from ..projects.file import ProjectFile, read_project_file
from ..reports.revisions.frozen import thaw
from .entries import VERSION, History, RunEntry
from .file import HISTORY, split

MAX_UNPACKED_CHUNK_BYTES = 100_000_000


@dataclass(frozen=True)
class Checked:
    file: ProjectFile
    history: History | None


def read_export(content: bytes) -> Checked:
    """A plain project file will do too. Raises InputError."""
    description, raw = split(content)
    file = read_project_file(description)
    try:
        return Checked(file, None if raw is None else _history(raw, file))
    except InputError as error:
        raise InputError(Problem((HISTORY, *path), message) for path, message in error.problems) from None


def _history(raw: Any, file: ProjectFile) -> History:
    if isinstance(raw, dict) and isinstance(raw.get("version"), int) and raw["version"] > VERSION:
        raise InputError([Problem(("version",), _("This file was written by a newer Fireweb. Update to read it."))])
    history = parse(History, raw)
    for check in (_repeated, _loose_ends, _run_problems, _revision_problems):  # each relies on those before it
        if problems := list(check(history, file)):
            raise InputError(problems)
    return history


def _repeated(history: History, file: ProjectFile) -> Iterator[Problem]:
    unique = [("compartments", "name"), ("scenarios", "name"), ("revisions", "number"), ("comments", "number")]
    unique += [(rows, "id") for rows, entries in history if isinstance(entries, tuple) and _have_ids(entries)]
    seen = set()
    for rows, name in unique:
        for index, entry in enumerate(getattr(history, rows)):
            key = entry.id if name == "id" else (rows, getattr(entry, name))
            if key in seen:
                yield Problem((rows, index, name), _("This occurs more than once."))
            seen.add(key)


def _have_ids(entries: tuple[Any, ...]) -> bool:
    return bool(entries) and "id" in type(entries[0]).model_fields


def _loose_ends(history: History, file: ProjectFile) -> Iterator[Problem]:
    for rows in ("compartments", "scenarios"):
        yield from _unknown(history, rows, "name", (row.name for row in getattr(file, rows)))
    yield from _unknown(history, "runs", "scenario_id", (row.id for row in history.scenarios))
    yield from _unknown(history, "runs", "parent_id", (run.id for run in history.runs if not run.parent_id))
    for rows in ("links", "comments", "replies", "verdicts"):
        for owner in ("revision", "comment" if rows == "replies" else "reviewer"):
            yield from _unknown(history, rows, f"{owner}_id", (row.id for row in getattr(history, f"{owner}s")))


def _unknown(history: History, rows: str, name: str, keys: Iterable[Any]) -> Iterator[Problem]:
    known = {*keys, None}
    for index, entry in enumerate(getattr(history, rows)):
        if getattr(entry, name) not in known:
            yield Problem((rows, index, name), _("This refers to something that is not in the file."))


def _run_problems(history: History, file: ProjectFile) -> Iterator[Problem]:
    by_name = {row.name: get_method(row.method) for row in file.scenarios}
    methods = {row.id: by_name[row.name] for row in history.scenarios}
    scenario_of = {run.id: run.scenario_id for run in history.runs}
    for index, run in enumerate(history.runs):
        own = methods[run.scenario_id]
        fitting = {key: each.method for key, each in own.follow_ups.items()} if run.parent_id else {own.key: own}
        if run.method_key not in fitting or scenario_of[run.parent_id or run.id] != run.scenario_id:
            yield Problem(("runs", index, "method_key"), _("This run does not belong to its scenario."))
        elif run.state == "done":
            yield from _result_problems(("runs", index), run, fitting[run.method_key])


def _result_problems(path: FieldPath, run: RunEntry, method: Method[Any, Any]) -> Iterator[Problem]:
    if run.finished_at is None:
        yield Problem((*path, "finished_at"), _("A finished run needs this."))
    if any(_unpacked_bytes(chunk) > MAX_UNPACKED_CHUNK_BYTES for chunk in run.chunks):
        text = _("A part of this run unpacks to more than %(size)s MB.")
        yield Problem((*path, "chunks"), text % {"size": MAX_UNPACKED_CHUNK_BYTES // 1_000_000})
    if run.engine_version == ENGINE_VERSION:  # another's may no longer fit, and its page then says so
        try:
            method.present(method.input.model_validate(run.input), method.result.model_validate_json(run.result))
        except Exception:
            yield Problem((*path, "result"), _("This is not a result of its method for this input."))


def _unpacked_bytes(chunk: bytes) -> int:
    try:
        with zipfile.ZipFile(io.BytesIO(chunk)) as archive:
            return sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return len(chunk)


def _revision_problems(history: History, file: ProjectFile) -> Iterator[Problem]:
    for index, revision in enumerate(history.revisions):
        try:
            frozen = thaw(revision.content)
            # These are otherwise read only when they are shown or compared.
            _background, runs = frozen.background, list(frozen.runs)
            for run in runs:  # grows as it goes
                json.loads(run.input)
                runs += run.follow_ups
        except (ValueError, RecursionError):
            yield Problem(("revisions", index, "content"), _("This is not the content of an issued version."))
