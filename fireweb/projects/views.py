from collections.abc import Callable
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views import defaults
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from ..accounts.access import Archived, editor, find
from ..accounts.services import Refused
from ..examples import EXAMPLES, example_titles
from . import changes, listing, services
from .conflicts import Editing, find_to_edit
from .file import read_project_file
from .forms import ProjectForm
from .models import USUAL_HEIGHT_M as USUAL_HEIGHT_M
from .models import Compartment, Project, Scenario
from .unsent import unsent_page

PROJECTS_ON_A_PAGE = 25
EVENTS_ON_A_PAGE = 50


def project_list(request: HttpRequest) -> HttpResponse:
    query, status, order = (request.GET.get(name, "") for name in ("q", "status", "order"))
    order = order if order in listing.ORDERS else "newest"
    visible = Project.objects.visible_to(request.user)
    found = listing.search(visible, query)
    rows, in_archive = listing.with_status(found).order_by(listing.ORDERS[order][1], "-created_at", "pk"), 0
    if status in listing.STATUSES:
        rows = rows.filter(status=status)
    elif status != "all":
        rows, in_archive = rows.filter(archived_at=None), found.exclude(archived_at=None).count()
    page = Paginator(rows, PROJECTS_ON_A_PAGE).get_page(request.GET.get("page"))
    context: dict[str, Any] = {"page": page, "projects": list(page), "any_projects": bool(page) or visible.exists()}
    context |= {"query": query, "status": status, "order": order, "in_archive": in_archive}
    context |= {"statuses": listing.STATUSES, "orders": listing.ORDERS, "examples": example_titles()}
    return render(request, "projects/list.html", context)


def project(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = find(request, Project, pk)
    return render(request, "projects/project.html", {"project": project, "is_issued": changes.is_issued(project)})


def trail(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = find(request, Project, pk)
    page = Paginator(project.events.all(), EVENTS_ON_A_PAGE).get_page(request.GET.get("page"))
    return render(request, "projects/trail.html", {"project": project, "page": page})


def edit_project(request: HttpRequest, pk: UUID | None = None) -> HttpResponse:
    existing = find_to_edit(request, Project, pk) if pk else None
    # The form writes into its instance, while the page's trail shows the name as it is saved.
    instance = find(request, Project, existing.pk) if existing else Project(organisation=editor(request).organisation)
    editing = Editing(request, changes.version(instance), deleted=bool(pk and not existing))
    form = ProjectForm(request.POST or None, instance=instance)
    if not (form.is_valid() and (saved := editing.save(instance))):
        return render(request, "projects/form.html", {"form": form, "project": existing, "editing": editing})
    if caution := saved.height_caution():
        messages.warning(request, caution)
    return redirect(saved)


@require_POST
def add_example(request: HttpRequest, name: str) -> HttpResponse:
    user = editor(request)
    if name not in EXAMPLES:
        raise Http404
    return redirect(changes.add_example(read_project_file(EXAMPLES[name].read_bytes()), user))


@require_POST
def archive(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = find(request, Project, pk)
    changes.archive(project, editor(request))
    return redirect(project)


@require_POST
def restore(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = find(request, Project, pk, to_change=False)
    changes.restore(project, editor(request))
    messages.success(request, _("The project has been restored, and can be changed again."))
    return redirect(project)


@never_cache
def refused(request: HttpRequest, exception: Exception) -> HttpResponse:
    """The site's 403 page. A form whose project was archived meanwhile is kept, to be sent again."""
    if not (isinstance(exception, Archived) and request.method == "POST"):
        return defaults.permission_denied(request, exception)
    return unsent_page(request, str(exception), exception.project)


@require_POST
def copy(request: HttpRequest, pk: UUID, model: type[Any], make: Callable[[Any], Any] | None = None) -> HttpResponse:
    # Copying a whole project changes nothing in it, so an archived one will do.
    made = changes.copy(find(request, model, pk, to_change=model is not Project), editor(request), make)
    messages.success(request, _("This is the copy."))
    return redirect(made)


@require_POST
def move_scenario(request: HttpRequest, pk: UUID) -> HttpResponse:
    scenario = find(request, Scenario, pk)
    changes.move(scenario, -1 if request.POST.get("direction") == "up" else 1, editor(request))
    return redirect(f"{scenario.project.get_absolute_url()}#scenarios")


def delete(request: HttpRequest, pk: UUID, model: type[Project | Compartment | Scenario]) -> HttpResponse:
    doomed: Any = find(request, model, pk, to_change=True)
    parent = None if model is Project else doomed.project
    dependants = services.dependants(doomed) if parent else []
    is_issued = not parent and changes.is_issued(doomed)
    if request.method != "POST" or dependants or is_issued:
        scenarios = () if model is Scenario else doomed.scenarios.all()
        context = {"object": doomed, "project": parent, "scenarios": scenarios, "dependants": dependants}
        return render(request, "projects/delete.html", context | {"is_issued": is_issued})
    try:
        changes.delete(doomed, editor(request))
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(doomed)
    messages.success(request, _("“%(name)s” has been deleted.") % {"name": doomed.name})
    return redirect(parent or "project-list")
