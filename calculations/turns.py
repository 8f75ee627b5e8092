"""Whose chunks go into the queue. It is kept short, since whatever comes next waits for all that is in it.

Each organisation has the same room, which its runs take in turn. Long chunks of all organisations share one room.
"""

from collections import defaultdict, deque
from collections.abc import Iterable
from typing import Any

from django.conf import settings
from django.db.models import Count, Exists, F, OuterRef, Subquery
from django.db.models.functions import Coalesce
from django.utils import timezone

from fireweb.database import one_at_a_time

from . import jobs, workers
from .jobs import State
from .models import Chunk, Run


def deal() -> None:
    """Queues what the waiting runs need next: more chunks or, when all are done, the run itself."""
    with one_at_a_time("turns"):
        short: dict[Any, list[Any]] = defaultdict(list)
        long: list[Any] = []
        for run in _waiting_runs():
            still_waiting = Run.objects.filter(pk=run.pk, state=State.WAITING)
            if run.chunk_error is not None:
                still_waiting.update(state=State.FAILED, error=run.chunk_error)
                run.chunks.all().delete()
            elif not run.under_way and not run.has_more:
                jobs.enqueue(still_waiting)
            else:
                (long if run.method.long_chunks else short[run.organisation]).append(run)
        threads = workers.threads_alive()
        for runs in short.values():
            _fill(runs, room_of_an_organisation(threads))
        # Together they leave one thread for other work, such as a PDF.
        _fill(_by_organisation(long), max((threads or settings.WORKERS) - 1, 1))


def room_of_an_organisation(threads: int) -> int:
    """It grows with the workers, so that one study can keep them all busy."""
    return settings.QUEUED_CHUNKS_PER_RUN if settings.QUEUED_CHUNKS_FIXED or not threads else 2 * threads


def _waiting_runs() -> Iterable[Any]:
    """Whose last turn is longest ago comes first. One query, so that a chunk that ends meanwhile is counted once."""
    chunks = Chunk.objects.filter(run=OuterRef("pk"))
    under_way = chunks.filter(state__in=(State.QUEUED, State.WORKING)).values("run").annotate(count=Count("pk"))
    return (
        Run.objects.filter(state=State.WAITING)
        .select_related("parent")
        .only("method_key", "seen_at", "parent__method_key", "parent__parent")
        .annotate(
            organisation=F(Run.organisation_path),
            under_way=Coalesce(Subquery(under_way.values("count")), 0),
            has_more=Exists(chunks.filter(state=State.WAITING)),
            chunk_error=Subquery(chunks.filter(state=State.FAILED).order_by("index").values("error")[:1]),
        )
        .order_by("seen_at")
    )


def _by_organisation(runs: list[Any]) -> list[Any]:
    last_turn = {run.organisation: run.seen_at for run in runs}
    return sorted(runs, key=lambda run: last_turn[run.organisation])


def _fill(runs: list[Any], room: int) -> None:
    room -= sum(run.under_way for run in runs)
    turns = deque(run for run in runs if run.has_more)
    while room > 0 and turns:
        run = turns.popleft()
        following = run.chunks.filter(state=State.WAITING).order_by("index").values_list("pk", flat=True).first()
        # The run's row before its chunks, as in `cancel_run`: the other order could deadlock.
        if following and Run.objects.filter(pk=run.pk, state=State.WAITING).update(seen_at=timezone.now()):
            jobs.enqueue(Chunk.objects.filter(pk=following, state=State.WAITING))
            room -= 1
            turns.append(run)
