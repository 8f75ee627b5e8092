from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from fireweb.accounts.access import find
from fireweb.projects import changes
from fireweb.projects.conflicts import Editing, find_to_edit, project_of_form
from fireweb.projects.forms import CompartmentForm
from fireweb.projects.inputs import own_values
from fireweb.projects.models import Compartment, Project

from ..engine import building
from ..engine.describe import input_sections
from ..forms import InputForm
from ..notices import caution_notices
from .library import own_materials


def compartment(request: HttpRequest, pk: UUID) -> HttpResponse:
    compartment = find(request, Compartment, pk)
    data = compartment.parsed()
    context = {"compartment": compartment, "project": compartment.project, "inputs": input_sections(data)}
    return render(request, "calculations/compartment.html", context | {"cautions": caution_notices(data)})


def new_compartment(request: HttpRequest, pk: UUID) -> HttpResponse:
    return _edit(request, Compartment(project=find(request, Project, pk, to_change=True), input={}))


def edit_compartment(request: HttpRequest, pk: UUID) -> HttpResponse:
    if compartment := find_to_edit(request, Compartment, pk):
        return _edit(request, compartment)
    return _edit(request, Compartment(project=project_of_form(request), input={}), deleted=True)


def _edit(request: HttpRequest, compartment: Compartment, deleted: bool = False) -> HttpResponse:
    editing = Editing(request, changes.version(compartment), deleted)
    saved_name = compartment.name
    details = CompartmentForm(request.POST or None, instance=compartment)
    if request.method == "POST":
        form = InputForm.posted(building.Compartment, request.POST)
        data = form.check()
        if details.is_valid() and data:
            compartment.input = own_values(data)
            if saved := editing.save(compartment, details):
                return redirect(saved)
    else:
        form = InputForm.of(building.Compartment, compartment.input)
        if saved_name:
            form.check()
    context = {
        "form": form,
        "details": details,
        "editing": editing,
        "project": compartment.project,
        "own_materials": own_materials(request),
    }
    return render(request, "calculations/compartment_form.html", context | {"object": compartment, "name": saved_name})
