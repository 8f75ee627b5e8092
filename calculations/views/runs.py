from collections.abc import Callable
from functools import wraps
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from fireweb.accounts.access import find, member
from fireweb.numerals import read_whole_number
from fireweb.projects.changes import Conflict

from .. import services
from ..engine.checks import InputError
from ..engine.describe import input_sections
from ..engine.method import CalculationError, Download
from ..jobs import State, standstill, waiting_text
from ..models import Contents, Run
from ..notices import caution_notices, unsaid


def attachment(file: Download) -> HttpResponse:
    disposition = content_disposition_header(True, file.filename) or "attachment"
    return HttpResponse(file.content, content_type=file.content_type, headers={"Content-Disposition": disposition})


def run(request: HttpRequest, pk: UUID) -> HttpResponse:
    run = find(request, Run, pk)
    if run.parent:
        return redirect(run.parent)
    context: dict[str, Any] = _frame(run)
    if run.is_done and not run.unreadable:
        context |= _result(run)
    return render(request, "calculations/run.html", context)


def _frame(run: Run) -> dict[str, Any]:
    project = run.scenario.project
    return {
        "run": run,
        "scenario": run.scenario,
        "project": project,
        "changes": run.changes(),
        "background": project.lazy_background,
    }


def _result(run: Run) -> dict[str, Any]:
    data, method = run.parsed_input, run.method
    presentation = method.present(data, run.parsed_result)
    return {
        "presentation": presentation,
        "cautions": unsaid(caution_notices(data), presentation),
        "inputs": input_sections(data),
        # Items and files are computed anew, and another engine's would not belong to this result.
        "item_count": method.item_count(data, run.parsed_result) if run.same_engine else 0,
        "downloads": method.downloads if run.same_engine and not run.lacks_chunks else {},
        "proposals": services.proposals(run),
        "follow_ups": [_follow_up(run, key) for key in method.follow_ups],
    }


def _follow_up(run: Run, key: str) -> dict[str, Any]:
    runs = run.follow_ups.filter(method_key=key)
    done = runs.filter(state=State.DONE).first()
    unreadable = bool(done and done.unreadable)
    done = None if unreadable else done
    return {
        "key": key,
        "offer": run.method.follow_ups[key],
        "obstacle": services.follow_up_obstacle(run, key),
        "latest": runs.first(),
        "done": done,
        "unreadable": unreadable,
        "presentation": done and done.method.present(done.parsed_input, done.parsed_result),
    }


def progress(request: HttpRequest, pk: UUID) -> HttpResponse:
    run = find(request, Run, pk)
    done, total = run.progress()
    if done == total:
        text = _("Combining the results…")
    elif done or run.chunks.filter(state=State.WORKING).exists():
        text = _("Calculating: %(done)s of %(total)s parts done.") % {"done": done, "total": total}
    else:
        text = waiting_text()
    fraction = done / total if done else None
    return JsonResponse({"active": run.is_active, "fraction": fraction, "text": standstill() or text})


@require_POST
def cancel(request: HttpRequest, pk: UUID) -> HttpResponse:
    run = find(request, Run, pk)
    services.cancel_run(run, member(request))
    return redirect(run)


def _on_result(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """For what is computed from a finished run. What cannot be computed is said on the run's page."""

    @wraps(view)
    def wrapped(request: HttpRequest, pk: UUID, **arguments: Any) -> HttpResponse:
        run = find(request, Run, pk)
        if not run.is_done:
            raise Http404
        try:
            services.require_same_engine(run)
            if run.unreadable:
                return redirect(run)
            return view(request, run, **arguments)
        except CalculationError as error:
            messages.error(request, str(error))
            return redirect(run)

    return wrapped


@require_POST
@_on_result
def follow_up(request: HttpRequest, run: Run, key: str) -> HttpResponse:
    if key not in run.method.follow_ups or run.parent:
        raise Http404
    services.start_follow_up(run, key, member(request))
    return redirect(f"{run.get_absolute_url()}#follow-up-{key}")


@require_POST
@_on_result
def adopt(request: HttpRequest, run: Run, number: int) -> HttpResponse:
    proposals, outdated = services.proposals(run), _("This proposal no longer applies. Calculate again.")
    if not 1 <= number <= len(proposals):
        raise CalculationError(outdated)
    try:
        new = services.adopt(run.scenario, proposals[number - 1], member(request))
    except InputError as error:
        raise CalculationError(error.problems[0].message) from None
    except Conflict:
        raise CalculationError(outdated) from None
    messages.success(request, _("Adopted: %(proposal)s") % {"proposal": proposals[number - 1].label})
    return redirect(new)


@_on_result
def download(request: HttpRequest, run: Run, key: str) -> HttpResponse:
    if key not in run.method.downloads:
        raise Http404
    if run.lacks_chunks:
        raise CalculationError(_("The project file did not hold the data for this download. Calculate again."))
    return attachment(run.method.download(key, run.parsed_input, run.parsed_result, Contents(run)))


@_on_result
def pick_item(request: HttpRequest, run: Run) -> HttpResponse:
    try:
        number = read_whole_number(request.GET.get("number", ""))
    except ValueError:
        number = 0
    if not 1 <= number <= _item_count(run):
        raise CalculationError(_("Enter a number from 1 to %(count)s.") % {"count": _item_count(run)})
    return redirect("run-item", run.pk, number)


@_on_result
def item(request: HttpRequest, run: Run, number: int) -> HttpResponse:
    if not 1 <= number <= _item_count(run):
        raise Http404
    presentation = run.method.present_item(run.parsed_input, number)
    context = {"presentation": presentation, "number": number, "item_count": _item_count(run)}
    return render(request, "calculations/item.html", _frame(run) | context)


@_on_result
def download_item(request: HttpRequest, run: Run, number: int, key: str) -> HttpResponse:
    if key not in run.method.item_downloads or not 1 <= number <= _item_count(run):
        raise Http404
    return attachment(run.method.download_item(key, run.parsed_input, number))


def _item_count(run: Run) -> int:
    return run.method.item_count(run.parsed_input, run.parsed_result)
