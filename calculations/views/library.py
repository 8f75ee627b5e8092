"""The library: reference tables to search and pick from, and the organisation's own materials."""

from collections.abc import Iterator, Sequence
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext

from fireweb.accounts.access import editor, find
from fireweb.numerals import write_number
from fireweb.projects import changes
from fireweb.projects.conflicts import Editing, find_to_edit
from fireweb.projects.forms import MaterialForm
from fireweb.projects.models import Material

from ..engine.fields import STATUS_LABELS, Status
from ..engine.i18n import _, number
from ..engine.library import LibraryTable, library_tables
from ..engine.materials import LIBRARY
from ..engine.tables import simplified
from ..forms import InputForm
from ..forms.materials import OwnMaterial
from ..forms.typed import from_values

MOST_OPEN_ROWS = 30


def library(request: HttpRequest) -> HttpResponse:
    query = request.GET.get("q", "")
    own = [
        {
            "object": row,
            "label": row.name,
            "source": row.source,
            "density": row.input["density_kg_m3"],
            "rows": [
                (each["temperature_c"], each["conductivity_w_mk"], each["specific_heat_j_kgk"])
                for each in row.input["properties"]
            ],
        }
        for row in Material.objects.visible_to(request.user)
        if _matches(query, row.name, row.source)
    ]
    materials = [
        {"label": _(row.label), "source": _(row.source), "density": row.density_kg_m3, "rows": row.rows}
        | _status(row.status)
        for row in LIBRARY.values()
        if _matches(query, row.label, _(row.label), _(row.source))
    ]
    tables = [shown for table in library_tables() if (shown := _shown(table, query))["entries"]]
    context = {"query": query, "own": own, "materials": materials, "tables": tables, "most_open": MOST_OPEN_ROWS}
    return render(request, "calculations/library.html", context)


def look_up(request: HttpRequest, key: str) -> HttpResponse:
    table = next((table for table in library_tables() if table.key == key), None)
    if table is None:
        raise Http404
    return render(request, "inputs/look_up.html", {"table": _shown(table, request.GET.get("q", ""))})


def _matches(query: str, *texts: str) -> bool:
    if not query:
        return True
    words = " ".join(map(simplified, " ".join(texts).split()))
    return all(simplified(word) in words for word in query.split())


def _status(status: Status) -> dict[str, Any]:
    return {"status": _(STATUS_LABELS[status]), "doubtful": status != Status.PUBLISHED}


def _shown(table: LibraryTable, query: str) -> dict[str, Any]:
    columns: Sequence[str] = [_(column) for column in table.columns]
    entries = list(_entries(table, query))
    return {"key": table.key, "title": _(table.title), "columns": columns, "entries": entries, "note": _(table.note)}


def _entries(table: LibraryTable, query: str) -> Iterator[dict[str, Any]]:
    for entry in table.entries:
        if _matches(query, entry.name, _(entry.name), entry.search_terms, _(entry.source)):
            yield _status(entry.status) | {
                "name": _(entry.name),
                "terms": entry.search_terms,
                "source": _(entry.source),
                "values": ["–" if value is None else number(value) for value in entry.values],
                "pick": "" if entry.values[0] is None else write_number(entry.values[0]),
            }


def own_materials(request: HttpRequest) -> list[dict[str, Any]]:
    """As the script types them into a layer."""
    rows = Material.objects.visible_to(request.user)
    return [{"name": row.name, "source": row.source, "typed": from_values(OwnMaterial, row.input)} for row in rows]


def edit_material(request: HttpRequest, pk: UUID | None = None) -> HttpResponse:
    existing = find_to_edit(request, Material, pk) if pk else None
    material = existing or Material(organisation=editor(request).organisation, input={"properties": [{}]})
    editing = Editing(request, changes.version(material), deleted=bool(pk and not existing))
    saved_name = material.name
    details = MaterialForm(request.POST or None, instance=material)
    if request.method == "POST":
        form = InputForm.posted(OwnMaterial, request.POST)
        if (data := form.check()) and details.is_valid():
            material.input = form.to_store(data)
            if saved := editing.save(material, details):
                for notice in form.caution_notices:
                    messages.warning(request, notice.message)
                return redirect(saved)
    else:
        form = InputForm.of(OwnMaterial, material.input)
    context = {"form": form, "details": details, "object": material, "name": saved_name, "editing": editing}
    return render(request, "calculations/material_form.html", context)


def delete_material(request: HttpRequest, pk: UUID) -> HttpResponse:
    material = find(request, Material, pk, to_change=True)
    if request.method != "POST":
        return render(request, "calculations/material_delete.html", {"object": material})
    material.delete()
    messages.success(request, gettext("“%(name)s” has been deleted.") % {"name": material.name})
    return redirect("library")
