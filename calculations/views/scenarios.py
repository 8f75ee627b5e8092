from dataclasses import replace
from pathlib import PurePath
from typing import Any
from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from fireweb.accounts.access import find, member
from fireweb.projects import changes
from fireweb.projects.conflicts import Editing, find_to_edit, project_of_form
from fireweb.projects.forms import ScenarioForm
from fireweb.projects.inputs import copies_compartment, follows_compartment, own_values
from fireweb.projects.models import Compartment, Project, Scenario
from fireweb.projects.services import dependants, free_name

from .. import services
from ..engine import i18n, tables
from ..engine.checks import InputError
from ..engine.describe import input_sections
from ..engine.fields import Model
from ..engine.method import CalculationError, Method
from ..engine.presentation import Presentation
from ..engine.registry import METHODS, get_method
from ..forms import InputForm
from ..notices import caution_notices, unsaid
from ..topics import topics
from .library import own_materials


def scenario(request: HttpRequest, pk: UUID) -> HttpResponse:
    scenario = find(request, Scenario, pk)
    (standing,) = services.standings(scenario.project, pk=pk)
    run = standing.current
    presentation = run.method.present(run.parsed_input, run.parsed_result) if run else None
    context: dict[str, Any] = {
        "scenario": scenario,
        "project": scenario.project,
        "standing": standing,
        "presentation": presentation,
        "background": scenario.project.lazy_background,
        "sources": scenario.project.scenarios.filter(pk__in=scenario.linked_ids()),
        "dependants": dependants(scenario),
    }
    try:
        data = scenario.parsed()
    except InputError as error:
        context["problems"] = [problem.message for problem in error.problems]
    else:
        context |= {
            "cautions": unsaid(caution_notices(data), presentation),
            "preview": scenario.method.preview(data),
            "inputs": input_sections(data),
        }
    return render(request, "calculations/scenario.html", context)


def choose_method(request: HttpRequest, pk: UUID) -> HttpResponse:
    return _choice_page(request, find(request, Project, pk, to_change=True))


def _choice_page(request: HttpRequest, project: Project, **context: Any) -> HttpResponse:
    context |= {"project": project, "topics": topics()}
    return render(request, "calculations/methods.html", context)


def _method(key: str) -> Method[Any, Any]:
    if key not in METHODS:
        raise Http404
    return get_method(key)


def _compartment(project: Project, key: str | None) -> Compartment | None:
    return next((row for row in project.compartments.all() if str(row.pk) == key), None)


def new_scenario(request: HttpRequest, pk: UUID, key: str) -> HttpResponse:
    project, method = find(request, Project, pk, to_change=True), _method(key)
    compartment = _compartment(project, request.GET.get("compartment"))
    name = free_name(i18n._(method.title), project.scenarios)
    start = method.initial(project.building(compartment))
    if compartment and not follows_compartment(method):
        if copies_compartment(method):
            text = _("Filled in from “%(name)s”. This scenario does not follow later changes to that compartment.")
            messages.info(request, text % {"name": compartment.name})
        compartment = None
    return _edit(request, Scenario(project=project, compartment=compartment, name=name, method_key=key, input=start))


def edit_scenario(request: HttpRequest, pk: UUID) -> HttpResponse:
    if scenario := find_to_edit(request, Scenario, pk):
        return _edit(request, scenario)
    project, method = project_of_form(request), _method(request.POST.get("method_key", ""))
    return _edit(request, Scenario(project=project, method_key=method.key, input={}), deleted=True)


def _edit(request: HttpRequest, scenario: Scenario, deleted: bool = False) -> HttpResponse:
    editing = Editing(request, changes.version(scenario), deleted)
    method, project = scenario.method, scenario.project
    saved_name = "" if scenario._state.adding else scenario.name
    details = ScenarioForm(request.POST or None, instance=scenario)
    among = project.resolver(), str(scenario.pk)
    if request.method != "POST":
        form = InputForm.of(method.input, scenario.input, method.inherit(scenario.building())).among(*among)
        if saved_name:
            form.check()
    else:
        building = project.building(_compartment(project, request.POST.get("compartment")))
        form = InputForm.posted(method.input, request.POST, method.inherit(building)).among(*among)
        action = request.POST.get("action")
        if action == "preview":
            return _preview(request, form, scenario)
        if action == "preset":
            _apply_preset(request, form, method)
        elif (data := form.check()) and details.is_valid():
            scenario.input = form.to_store(data)
            if saved := editing.save(scenario, details):
                return _calculate(request, saved) if action == "run" or method.instant else redirect(saved)
    context = {"form": form, "details": details, "project": project, "object": scenario, "name": saved_name}
    context |= {
        "method": method,
        "has_own_rooms": bool(saved_name) and copies_compartment(method),
        "has_preview": method.instant or type(method).preview is not Method.preview,
        "own_materials": own_materials(request),
        "place": project.background_place(),
        "editing": editing,
        "most_bytes": tables.MAX_BYTES,
        "most_megabytes": tables.MAX_BYTES // 1_000_000,
    }
    return render(request, "calculations/scenario_form.html", context)


def _preview(request: HttpRequest, form: InputForm, scenario: Scenario) -> HttpResponse:
    context: dict[str, Any] = {"form": form, "method": scenario.method, "background": scenario.project.lazy_background}
    try:
        preview = _as_typed(scenario.method, data) if (data := form.check()) else None
    except CalculationError as error:
        preview, context["failure"] = None, str(error)
    context |= {"preview": preview, "cautions": unsaid(form.caution_notices, preview) if preview else []}
    return render(request, "inputs/preview.html", context)


def _as_typed(method: Method[Any, Any], data: Model) -> Presentation | None:
    """An instant method's verdicts, over its own preview or else its first results."""
    preview = method.preview(data)
    if not method.instant:
        return preview
    whole = method.present(data, method.calculate(data, workers=1))
    return replace(whole, results=preview.results if preview else whole.results[:1])


def _apply_preset(request: HttpRequest, form: InputForm, method: Method[Any, Any]) -> None:
    if preset := method.presets.get(request.POST.get("preset", "")):
        form.replace(preset.values)
        messages.info(request, _("Filled in, but not yet saved: %(preset)s") % {"preset": i18n._(preset.label)})


@require_POST
def upload(request: HttpRequest, pk: UUID, key: str) -> HttpResponse:
    project, method = find(request, Project, pk), _method(key)
    if not method.upload:
        raise Http404
    file = request.FILES.get("file")
    if file is None:
        faults = [_("Choose a file.")]
    elif (file.size or 0) > settings.MAX_UPLOAD_BYTES:
        faults = [_("The file is larger than %(size)s MB.") % {"size": settings.MAX_UPLOAD_BYTES // 1_000_000}]
    else:
        try:
            data, notes = method.read_upload(file.read())
        except InputError as error:
            faults = [str(problem) for problem in error.problems]
        else:
            name = PurePath(file.name or "").stem.strip() or key
            made = Scenario(project=project, name=name, method_key=key, input=own_values(data), upload_notes=notes)
            changes.add_upload(made, file.name or "", member(request))
            return redirect(made)
    return _choice_page(request, project, upload_faults=faults, upload_key=key)


@require_POST
def start(request: HttpRequest, pk: UUID) -> HttpResponse:
    return _calculate(request, find(request, Scenario, pk))


def _calculate(request: HttpRequest, scenario: Scenario) -> HttpResponse:
    try:
        return redirect(services.start_run(scenario, member(request)))
    except InputError:
        return redirect("scenario-edit", scenario.pk)  # which shows the faults at their fields


@require_POST
def start_all(request: HttpRequest, pk: UUID) -> HttpResponse:
    """Calculates every scenario that has no current result."""
    project = find(request, Project, pk)
    for standing in services.standings(project):
        try:
            if not standing.current:
                services.start_run(standing.scenario, member(request))
        except InputError as error:
            messages.error(request, f"{standing.scenario.name}: {error.problems[0].message}")
    return redirect(project)
