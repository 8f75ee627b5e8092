"""One chunk at a time, each at the back of the queue: it holds one worker at most, and resumes where it was."""

import json
import logging
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass
from typing import Any

from django.db import InterfaceError, OperationalError, transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from calculations import engine, jobs
from calculations.engine.checks import parse
from calculations.engine.fields import Model
from calculations.engine.i18n import N_, current_language
from calculations.engine.method import Abandoned, CalculationError, Method, wanted_while
from calculations.engine.presentation import Verdict
from calculations.engine.registry import get_method
from calculations.jobs import ACTIVE, State

from ...language import speaking
from ...projects.audit import record
from ...reports.pdf import LANGUAGE
from ...reports.revisions.frozen import FrozenRun
from .. import limits
from ..links import stop_work, with_context
from ..models import Link, Outcome, Piece, Recomputation, Repeat
from .comparison import Finding, compare

logger = logging.getLogger(__name__)

_DEEDS = {
    Outcome.IDENTICAL: N_("Recomputed version %(number)s: the results are identical"),
    Outcome.ROUNDING: N_("Recomputed version %(number)s: the results are equal within rounding"),
    Outcome.DIFFERENT: N_("Recomputed version %(number)s: the results differ"),
    Outcome.UNCHECKED: N_("Recomputed version %(number)s: not everything could be checked"),
}


class NotItsTurn(Exception):
    """Another recomputation is in a chunk that can take minutes."""


def start(link: Link) -> Recomputation:
    """A second click joins the one that is under way. Raises Throttled."""
    runs = link.revision.frozen.runs
    with transaction.atomic():
        link.reviewer.project.lock()
        if under_way := link.recomputations.filter(state__in=ACTIVE).first():
            return under_way
        limits.charge((limits.RECOMPUTING, link.pk))
        stop_work(link)  # clears what one that broke off has left
        job = link.recomputations.create(language=current_language())
        for run in runs:
            _repeat(job, run).save()
            for follow_up in run.follow_ups:
                _repeat(job, run, follow_up).save()
        jobs.enqueue(Recomputation.objects.filter(pk=job.pk))
    return job


def progress(job: Recomputation) -> tuple[float, Repeat | None]:
    """The part that is done, and the calculation that is being repeated."""
    current = next((row for row in job.rows if not row.outcome), None)
    if current is None:
        return 1.0, None
    part = current.pieces.count() / current.chunk_count if current.chunk_count else 0
    return (job.rows.index(current) + part) / len(job.rows), current


def take_step(key: int) -> None:
    with jobs.claimed(Recomputation, key) as ours:
        if ours is None or not (job := ours.first()):
            return
        with speaking(job.language), jobs.failing(ours), suppress(Abandoned), wanted_while(ours.exists):
            link = with_context().get(pk=job.link_id)
            if link.closure:
                stop_work(link)
            elif repeat := job.repeats.filter(outcome="").first():
                _advance(ours, repeat)
            else:
                with transaction.atomic():
                    if ours.update(state=State.DONE):
                        action, number = _DEEDS[job.outcome], link.revision.number
                        record(link.reviewer.project, str(link.reviewer), action, number=number)


def _repeat(job: Recomputation, parent: FrozenRun, follow_up: FrozenRun | None = None) -> Repeat:
    run = follow_up or parent
    return Repeat(
        recomputation=job,
        scenario=parent.scenario,
        title=run.title,
        method_key=parent.method,
        follow_up_key=follow_up.method if follow_up else "",
        engine_version=run.engine_version,
        input=run.input,
        issued=json.dumps({"result": run.result, "conclusions": _plain(run.verdicts)}),
    )


def _advance(ours: QuerySet[Recomputation], repeat: Repeat) -> None:
    try:
        made = _work(ours, repeat)
    except NotItsTurn:
        ours.update(state=State.QUEUED, attempts=0, in_long_chunk=False)  # the watchdog sends it again
        return
    except (Abandoned, OperationalError, InterfaceError):
        raise
    except Exception as error:  # the other calculations are still worth checking
        if not isinstance(error, CalculationError):
            logger.exception("Recomputing %s failed", repeat.method_key)
        made = Finding(Outcome.UNCHECKED, jobs.failure_text(error))
    with transaction.atomic():
        if not ours.update(attempts=0, in_long_chunk=False):
            return
        if isinstance(made, Finding):
            Repeat.objects.filter(pk=repeat.pk).update(**asdict(made), input="", issued="")
            repeat.pieces.all().delete()
        else:
            made.save()
            repeat.save(update_fields=["chunk_count"])
        jobs.enqueue(ours)


def _work(ours: QuerySet[Recomputation], repeat: Repeat) -> Piece | Finding:
    """The next chunk or, after the last, the finding."""
    method, data, issued = _read(repeat)
    done = repeat.pieces.count()
    if repeat.chunk_count is None:
        repeat.chunk_count = method.chunk_count(data)
    if done == repeat.chunk_count:
        repeat.chunk_count += method.more_chunks(data, _Contents(repeat, done))
    if done < repeat.chunk_count:
        if method.long_chunks:
            _take_the_long_turn(ours)
        return Piece(repeat=repeat, index=done, content=method.run_chunk(data, done))
    # Through JSON, as the issued one went before its conclusions were drawn.
    result = method.result.model_validate_json(method.combine(data, _Contents(repeat, done)).model_dump_json())
    with speaking(LANGUAGE):
        conclusions = _plain(method.present(data, result).verdicts)
    return compare(method.key, issued, {"result": json.loads(result.model_dump_json()), "conclusions": conclusions})


def _read(repeat: Repeat) -> tuple[Method[Any, Any], Model, dict[str, Any]]:
    """Raises CalculationError with the reason why it cannot be checked here. Asked at each step, of each worker."""
    if repeat.engine_version != engine.ENGINE_VERSION:
        text = _("It was calculated with version %(then)s of the engine, and this server has version %(now)s.")
        raise CalculationError(text % {"then": repeat.engine_version, "now": engine.ENGINE_VERSION})
    try:
        method = get_method(repeat.method_key)
        follow_up = method.follow_ups[repeat.follow_up_key] if repeat.follow_up_key else None
    except KeyError:
        raise CalculationError(_("This server does not have this method.")) from None
    if follow_up and (obstacle := follow_up.obstacle()):
        raise CalculationError(f"{_('It cannot run on this server.')} {obstacle}")
    method, issued = follow_up.method if follow_up else method, json.loads(repeat.issued)
    try:
        given = json.loads(repeat.input)
        # A follow-up's input was made by its method, and was never held to the rules for a typed one.
        data = method.input.model_validate(given) if follow_up else parse(method.input, given)
    except ValueError:
        raise CalculationError(_("The stored input cannot be read.")) from None
    try:
        return method, data, issued | {"result": json.loads(issued["result"])}
    except ValueError:
        raise CalculationError(_("The stored result cannot be read.")) from None


def _take_the_long_turn(ours: QuerySet[Recomputation]) -> None:
    """It says so first and looks afterwards, so two can both step back but never both go on."""
    ours.update(in_long_chunk=True)
    if Recomputation.objects.filter(state=State.WORKING, in_long_chunk=True).count() > 1:
        raise NotItsTurn


def _plain(verdicts: Iterable[Verdict]) -> list[dict[str, str]]:
    return [asdict(verdict) for verdict in verdicts]


@dataclass(frozen=True)
class _Contents:
    """The chunks in order, one in memory at a time. One that is gone raises, so a part never passes for the whole."""

    repeat: Repeat
    count: int

    def __iter__(self) -> Iterator[bytes]:
        contents = self.repeat.pieces.values_list("content", flat=True)
        return (bytes(contents.get(index=index)) for index in range(self.count))
