"""The life of a run: start, chunks, result. Every step can be repeated safely."""

import logging
from contextlib import suppress
from copy import copy
from uuid import UUID

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from fireweb.accounts.models import User
from fireweb.language import speaking
from fireweb.projects import changes
from fireweb.projects.audit import record
from fireweb.projects.inputs import own_values
from fireweb.projects.models import Scenario

from . import engine, jobs, turns
from .engine.fields import Model
from .engine.i18n import N_, current_language
from .engine.method import Abandoned, CalculationError, Proposal, wanted_while
from .jobs import ACTIVE, State
from .models import Chunk, Contents, Run, origin_of
from .standings import Standing as Standing
from .standings import overviews as overviews
from .standings import standings as standings

logger = logging.getLogger(__name__)


def start_run(scenario: Scenario, user: User | None) -> Run:
    """Raises InputError. A second click joins the run that is under way, or finds an instant method's result."""
    instant = scenario.method.instant
    with transaction.atomic():
        scenario.project.lock()  # so that the second of two clicks sees the run of the first
        data, origin = _input_and_origin(scenario)
        earlier = scenario.runs.filter(parent=None, state__in=[State.DONE] if instant else ACTIVE)
        for run in earlier.defer("input", "result"):
            if not run.changes(origin):
                return run
        run = Run(scenario=scenario, method_key=scenario.method_key, origin=origin, created_by=user)
        if not instant:
            return _start(run, data)
    return _compute_now(run, data)


def _input_and_origin(scenario: Scenario) -> tuple[Model, dict[str, str]]:
    """Of one moment. A linked scenario that is saved between the two would make old input pass for up to date."""
    after = origin_of(scenario)
    while True:
        before, data, after = after, scenario.parsed(), origin_of(scenario)
        if before == after:
            return data, after


def _compute_now(run: Run, data: Model) -> Run:
    """Nothing is stored, and no lock is held, until the outcome is there."""
    contents: list[bytes] = []
    try:
        contents = run.method.run_chunks(data, workers=1)
        run.result, run.state = run.method.combine(data, contents).model_dump_json(), State.DONE
    except Exception as error:
        run.error, run.state = jobs.failure_text(error), State.FAILED
        if not isinstance(error, CalculationError):
            logger.exception("%s failed", run.method_key)
    run.finished_at = timezone.now()
    with transaction.atomic():
        _freeze(run, data)
        chunks = (Chunk(run=run, index=index, content=each, state=State.DONE) for index, each in enumerate(contents))
        Chunk.objects.bulk_create(chunks)
    return run


def proposals(run: Run) -> list[Proposal]:
    """None once the run is out of date: they were made for other input."""
    if run.parent or not run.is_done or run.changes():
        return []
    return list(run.method.proposals(run.parsed_input, run.parsed_result))


def adopt(scenario: Scenario, proposal: Proposal, user: User | None) -> Run:
    """Raises InputError, or Conflict if the scenario was saved since it was read, and then changes nothing."""
    before = copy(scenario)
    scenario.input = scenario.input | dict(proposal.values)
    scenario.input = own_values(scenario.parsed(), scenario.input)
    with transaction.atomic():
        changes.require_unchanged(before, changes.version(before))
        scenario.save(update_fields=["input", "updated_at"])
        changes.record_adoption(before, scenario, user)
    return start_run(scenario, user)


@transaction.atomic
def start_follow_up(parent: Run, key: str, user: User | None) -> Run:
    """Raises CalculationError when it cannot be started."""
    if obstacle := follow_up_obstacle(parent, key):
        raise CalculationError(obstacle)
    parent.scenario.project.lock()
    if under_way := parent.follow_ups.filter(method_key=key, state__in=ACTIVE).first():
        return under_way
    data = parent.method.follow_ups[key].make_input(parent.parsed_input, parent.parsed_result)
    run = Run(scenario=parent.scenario, parent=parent, method_key=key, origin=parent.origin, created_by=user)
    return _start(run, data)


def follow_up_obstacle(parent: Run, key: str) -> str:
    if not parent.same_engine:
        return _("This run belongs to another version of the engine. Calculate again.")
    return parent.method.follow_ups[key].obstacle()


def _freeze(run: Run, data: Model) -> None:
    run.input, run.seed = data.model_dump(mode="json"), getattr(data, "seed", None)
    run.engine_version, run.language = engine.ENGINE_VERSION, current_language()
    run.save()
    if run.parent:
        _record(run, run.created_by, N_("Started a follow-up calculation of scenario “%(name)s”"))
    else:
        _record(run, run.created_by, N_("Started a calculation of scenario “%(name)s”"))


def _record(run: Run, user: User | None, action: str) -> None:
    record(run.scenario.project, user, action, name=run.scenario.name)


def _start(run: Run, data: Model) -> Run:
    _freeze(run, data)
    _add_chunks(run, run.method.chunk_count(data))
    return run


def _add_chunks(run: Run, count: int) -> None:
    first = run.chunks.count()
    Chunk.objects.bulk_create((Chunk(run=run, index=index) for index in range(first, first + count)), batch_size=500)
    _deal_on_commit()


def _deal_on_commit() -> None:
    """In a transaction of its own, so that it waits with no other lock held. If it fails, the watchdog deals."""
    transaction.on_commit(turns.deal, robust=True)


def advance(run_id: UUID) -> None:
    """Queues what this run needs next. Runs take turns, so that is decided for all of them together."""
    turns.deal()


def run_chunk(chunk_id: int) -> None:
    with jobs.claimed(Chunk, chunk_id) as ours:
        if ours is None or not (chunk := ours.select_related("run").first()):
            return
        run = chunk.run
        # An abandoned chunk is cancelled, or is taken up again after a restart.
        with speaking(run.language), jobs.failing(ours), suppress(Abandoned), wanted_while(ours.exists):
            require_same_engine(run)
            ours.update(content=run.method.run_chunk(run.parsed_input, chunk.index), state=State.DONE)
    advance(run.pk)


def finish_run(run_id: UUID) -> None:
    with jobs.claimed(Run, run_id) as ours:
        if ours is None or not (run := ours.first()):
            return
        with speaking(run.language), jobs.failing(ours):
            require_same_engine(run)
            if more := run.method.more_chunks(run.parsed_input, Contents(run)):
                with transaction.atomic():
                    if ours.update(state=State.WAITING, attempts=0):
                        _add_chunks(run, more)
            else:
                result = run.method.combine(run.parsed_input, Contents(run)).model_dump_json()
                ours.update(result=result, state=State.DONE, finished_at=timezone.now())


def require_same_engine(run: Run) -> None:
    if not run.same_engine:
        raise CalculationError(_("This run belongs to another version of the engine. Calculate again."))


@transaction.atomic
def cancel_run(run: Run, user: User | None = None) -> None:
    if Run.objects.filter(pk=run.pk, state__in=ACTIVE).update(state=State.CANCELLED):
        run.chunks.all().delete()
        if run.parent_id:
            _record(run, user, N_("Stopped a follow-up calculation of scenario “%(name)s”"))
        else:
            _record(run, user, N_("Stopped a calculation of scenario “%(name)s”"))
        _deal_on_commit()


def finished_follow_ups(run: Run) -> list[Run]:
    """The latest result of each."""
    latest = (run.follow_ups.filter(method_key=key, state=State.DONE).first() for key in run.method.follow_ups)
    return [follow_up for follow_up in latest if follow_up and not follow_up.unreadable]
