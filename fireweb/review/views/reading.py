"""What a reviewer reads. It all comes from the frozen revision, never from the project as it is now."""

from itertools import dropwhile, takewhile
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from calculations.jobs import standstill, waiting_text
from calculations.views.runs import attachment

from ...accounts.throttle import Throttled
from ...reports.outline import Entry, Heading
from ...reports.revisions.frozen import Frozen
from ...reports.revisions.services import file_of
from .. import limits, links
from ..models import Link
from ..recompute import steps
from ..recompute.comparison import MOST_SHOWN, TOLERANCE
from ..threads import seen_through
from .entry import granted

FILES = ("pdf", "json")  # not the Word document, which is the advisor's to edit


def page(request: HttpRequest, link: Link, name: str, status: int = 200, **context: Any) -> HttpResponse:
    later = next((each for each in links.working(link.reviewer) if each.revision.number > link.revision.number), None)
    frame = {"link": link, "later": later, "revision": link.revision, "frozen": link.revision.frozen, "page": name}
    return render(request, f"review/{name}.html", frame | {"most": limits.TEXT_LENGTH} | context, status=status)


@granted
@require_safe
def summary(request: HttpRequest, link: Link) -> HttpResponse:
    return page(
        request,
        link,
        "summary",
        entries=_summary(link.revision.frozen),
        open_count=sum(thread.is_open for thread in seen_through(link)),
        verdict=link.reviewer.verdicts.filter(revision=link.revision).last(),
    )


@granted
@require_safe
def report(request: HttpRequest, link: Link) -> HttpResponse:
    threads = [thread for thread in seen_through(link) if thread.is_open]
    return page(request, link, "report", threads=threads, loose=[each for each in threads if not each.heading])


@granted
@require_safe
def inputs(request: HttpRequest, link: Link) -> HttpResponse:
    return page(request, link, "inputs")


@granted
@require_safe
def download(request: HttpRequest, link: Link, key: str) -> HttpResponse:
    if key not in FILES:
        raise Http404
    return attachment(file_of(link.revision, key))


@granted
@require_http_methods(["GET", "HEAD", "POST"])
def recompute(request: HttpRequest, link: Link) -> HttpResponse:
    error = ""
    if request.method == "POST":
        try:
            steps.start(link)
            return redirect("review-recompute", link.pk)
        except Throttled as throttled:
            error = str(throttled)
    stated = {"percent": TOLERANCE * 100, "most_shown": MOST_SHOWN, "an_hour": limits.RECOMPUTING.most}
    return page(
        request, link, "recompute", 429 if error else 200, job=link.recomputations.first(), error=error, **stated
    )


@granted
@require_safe
def progress(request: HttpRequest, link: Link) -> HttpResponse:
    job = link.recomputations.first()
    if not (job and job.is_active):
        return JsonResponse({"active": False})
    fraction, current = steps.progress(job)
    begun = fraction or job.claim
    text = _("Recomputing “%(name)s”…") % {"name": current.scenario} if current and begun else waiting_text()
    return JsonResponse({"active": True, "fraction": fraction, "text": standstill() or text})


def _summary(frozen: Frozen) -> list[Entry]:
    """The report's own summary, under its heading."""
    rest = list(dropwhile(lambda entry: not (isinstance(entry, Heading) and entry.key == "summary"), frozen.entries))
    return list(takewhile(lambda entry: not (isinstance(entry, Heading) and entry.level == 1), rest[1:]))
