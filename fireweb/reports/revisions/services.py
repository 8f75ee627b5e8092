"""Issuing: from a project whose results are up to date to a revision that never changes."""

import hashlib
import json
from dataclasses import replace
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import Max
from django.utils import timezone
from django.utils.text import slugify
from django.utils.translation import gettext as _

from calculations import jobs
from calculations.engine import i18n
from calculations.engine.describe import input_sections
from calculations.engine.i18n import N_, current_language
from calculations.engine.method import CalculationError, Download
from calculations.models import Run

from ...accounts.models import User
from ...language import speaking
from ...projects.audit import record
from ...projects.models import Project
from ..advice import Advice, Calculation
from ..models import Revision
from ..parts import parts_of
from ..pdf import LANGUAGE, colophon, render_pdf
from ..services import advice_of, chosen_ids, current_runs, origin_of
from ..word import render_docx
from .frozen import Frozen, FrozenRun, freeze

FILES = {
    "pdf": ("pdf", "application/pdf"),
    "docx": ("docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document"),
    "json": ("project_file", "application/json"),
}


@transaction.atomic
def issue(project: Project, user: User | None, final: bool, note: str = "", seen: str = "") -> Revision:
    """Queues the next revision. Raises CalculationError while a chosen scenario has no result that is up to date.

    `seen` is the `origin_now` of the project that the issuer has in mind: nobody signs for a colleague's later change.
    """
    project = project.lock()  # one at a time, for the numbering
    if project.revisions.filter(state__in=jobs.ACTIVE).exists():
        raise CalculationError(_("A version is being issued at this moment. Wait until it is ready."))
    ids = chosen_ids(project)
    origin = origin_of(project, current_runs(project, ids))
    if seen and seen != origin:
        raise CalculationError(_("The report has changed since you opened this page. Check it, and issue it again."))
    project.revisions.filter(state=jobs.State.FAILED).delete()
    number = project.revisions.aggregate(last=Max("number", default=0))["last"] + 1
    revision = project.revisions.create(
        number=number,
        final=final,
        note=note,
        issued_by=user,
        scenario_ids=ids,
        origin=origin,
        language=current_language(),
    )
    jobs.enqueue(Revision.objects.filter(pk=revision.pk))
    return revision


def make_revision(revision_id: UUID) -> None:
    with jobs.claimed(Revision, revision_id) as ours:
        if ours is None or not (revision := ours.first()):
            return
        with speaking(revision.language), jobs.failing(ours):
            content = _content(revision)
            with transaction.atomic():
                if ours.update(**content, state=jobs.State.DONE):
                    action = N_("Issued version %(number)s, whose PDF has the SHA-256 %(sha256)s")
                    record(
                        revision.project, revision.issued_by, action, number=revision.number, sha256=content["sha256"]
                    )


def is_current(revision: Revision) -> bool:
    """Whether the project still is what this revision says."""
    return not revision.imported and revision.origin == origin_now(revision.project)


def origin_now(project: Project) -> str | None:
    """A digest of what would be issued now. None while nothing can be."""
    try:
        return origin_of(project, _runs_now(project))
    except CalculationError:
        return None


def file_of(revision: Revision, key: str) -> Download:
    field, content_type = FILES[key]
    words = [
        "advies",
        revision.frozen.project_name[:80],
        f"versie {revision.number}",
        "" if revision.final else "concept",
    ]
    return Download(f"{slugify(' '.join(words))}.{key}", content_type, bytes(getattr(revision, field)))


def _runs_now(project: Project) -> list[Run]:
    return current_runs(project, chosen_ids(project))


def _content(revision: Revision) -> dict[str, Any]:
    runs = _runs_now(revision.project)
    advice = advice_of(revision.project, runs, revision.issued_by)
    # Asked after reading, and of a fresh row, so that a change at any moment until now is noticed.
    if not is_current(Revision.objects.get(pk=revision.pk)):
        raise CalculationError(_("The project changed while this version was being issued. Issue it again."))
    revision.author, revision.checker = advice.author, advice.checker
    advice = replace(advice, edition=revision.edition, date=timezone.localdate(revision.issued_at))
    pdf = render_pdf(advice)
    return {
        "author": advice.author,
        "checker": advice.checker,
        "content": freeze(_frozen(advice, runs)),
        "project_file": advice.project_file,
        "pdf": pdf,
        "sha256": hashlib.sha256(pdf).hexdigest(),
        "docx": render_docx(advice),
    }


def _frozen(advice: Advice, runs: list[Run]) -> Frozen:
    from ..chapters import compose

    with speaking(LANGUAGE):
        return Frozen(
            project_name=advice.project_name,
            organisation=advice.organisation,
            title=advice.title,
            report_number=advice.report_number,
            fictitious=advice.fictitious,
            particulars=colophon(advice),
            entries=compose(advice).entries,
            runs=[
                _frozen_run(calculation, calculation.method.key, str(run.scenario_id))
                for calculation, run in zip(advice.calculations, runs, strict=True)
            ],
            background_json=advice.background.model_dump_json() if advice.background else "",
        )


def _frozen_run(calculation: Calculation, key: str, scenario_id: str) -> FrozenRun:
    part = next(parts_of(calculation, calculation.scenario))
    keys = {follow_up.method: key for key, follow_up in calculation.method.follow_ups.items()}
    return FrozenRun(
        scenario_id=scenario_id,
        scenario=calculation.scenario,
        compartment=calculation.compartment,
        method=key,
        title=i18n._(calculation.method.title),
        engine_version=calculation.engine_version,
        seed=calculation.seed,
        run_id=calculation.run_id,
        input=json.dumps(calculation.input.model_dump(mode="json")),
        result=calculation.result.model_dump_json(),
        inputs=input_sections(calculation.input, lambda key, data: ""),
        verdicts=part.presentation.verdicts,
        warnings=part.warnings,
        follow_ups=[_frozen_run(each, keys[each.method], scenario_id) for each in calculation.follow_ups],
    )
