"""The preview of a table that is pasted or uploaded. The browser sends it anew with every change of a choice."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.views.decorators.http import require_POST

from fireweb.accounts import access

from ..engine.checks import InputError
from ..engine.fields import Model
from ..engine.i18n import _
from ..engine.registry import METHODS, get_method
from ..engine.tables import MAX_BYTES
from ..forms.importing import Import, read_source
from ..forms.layout import in_words
from ..forms.schema import Spec, specs
from ..forms.typed import to_sheet, written

SHOWN_ROWS = 8


@require_POST
def preview(request: HttpRequest, key: str) -> HttpResponse:
    access.editor(request)
    post, file = request.POST, request.FILES.get("file")
    spec = _sheet(key, post.get("field", ""))
    name, content = (file.name or "", file.read(MAX_BYTES + 1)) if file else ("", post.get("text", "").encode())
    try:
        table = read_source(spec, name, content, post.get("sheet", ""))
    except InputError as error:
        return render(request, "inputs/import_preview.html", {"faults": [each.message for each in error.problems]})
    mark = post.get("decimal_mark", "")
    found = Import(spec, table, mark if mark in (".", ",") else "", _whole(post.get("heading", "")), _mapping(post))
    columns = specs(spec.model)
    context: dict[str, Any] = {
        "import": found,
        "faults": found.faults,
        "notes": list(found.notes()),
        "targets": [(target, found.mapping.get(target.key)) for target in found.targets],
        "head": [(_(column.about.label), _(column.about.unit)) for column in columns.values()],
        "shown": [
            [_shown(each, getattr(row, name)) for name, each in columns.items()] for row in found.rows[:SHOWN_ROWS]
        ],
        "rows": to_sheet(spec, written(spec, found.rows)),
    }
    return render(request, "inputs/import_preview.html", context)


def _sheet(key: str, path: str) -> Spec:
    if key not in METHODS:
        raise Http404
    model: type[Model] = get_method(key).input
    for name in path.split("."):
        if not (spec := specs(model).get(name)):
            raise Http404
        model = spec.model
    if not (spec and spec.is_sheet):
        raise Http404
    return spec


def _whole(text: str) -> int | None:
    return int(text) if text.isdecimal() and len(text) < 8 else None


def _mapping(post: QueryDict) -> dict[str, int] | None:
    chosen = {key.removeprefix("column."): _whole(post.get(key, "")) for key in post if key.startswith("column.")}
    return {key: index for key, index in chosen.items() if index is not None} if chosen else None


def _shown(column: Spec, value: Any) -> str:
    return written(column, value) if column.kind in ("text", "numbers") else in_words(column, value)
