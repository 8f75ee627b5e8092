from collections.abc import Callable
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter, extend_schema_view
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer

from calculations.engine.checks import InputError
from calculations.engine.fields import Problem

from ...accounts.access import find, member
from ...projects import changes
from .. import reading, shapes
from ..editing import merged
from .base import Resource, answers, made

IF_MATCH = OpenApiParameter("If-Match", str, "header", description="The ETag as it was read. If it has changed: 412.")
PATCH = {
    "application/json": {
        "type": "object",
        "description": "Any of the fields of PUT. Groups in `input` are merged; lists and distributions are replaced.",
    }
}


def editable(shape: type[Serializer], takes: Any) -> Callable[[Any], Any]:
    """Describes the operations of an `Editable` for the schema."""
    return extend_schema_view(
        retrieve=answers(shape),
        update=answers(shape, takes=takes, given=IF_MATCH),
        partial_update=answers(shape, takes=PATCH, given=IF_MATCH),
        destroy=answers(None, 204, given=IF_MATCH),
    )


class Editable(Resource):
    """Projects, compartments and scenarios. What was read can be sent back: the fields that only inform are ignored."""

    model: Any
    route: str
    shape: type[Serializer]
    takes: Any
    save: Callable[..., None]

    def about(self, row: Any) -> dict[str, Any]:
        """The fields of `shape` that the row does not hold itself."""
        raise NotImplementedError

    def shown(self, row: Any) -> Any:
        return self.shape(shapes.Extended(row, **self.about(row))).data

    def add(self, request: Request, row: Any) -> Response:
        self.save(row, self._given(request) | {"version": None}, member(request))
        return self._tagged(made(self.shown(row), self.route), row)

    def retrieve(self, request: Request, pk: Any) -> Response:
        """Read one"""
        row = find(request, self.model, pk, to_change=False)
        return self._tagged(Response(self.shown(row)), row)

    def update(self, request: Request, pk: Any) -> Response:
        """Replace one

        A field that is left out takes its default.
        """
        return self._change(request, find(request, self.model, pk), {})

    def partial_update(self, request: Request, pk: Any) -> Response:
        """Change some fields"""
        row = find(request, self.model, pk)
        fields = self.shape().fields
        names = [name for name in self.takes.model_fields if name != "version"]
        return self._change(request, row, {name: getattr(row, fields[name].source) for name in names})

    def destroy(self, request: Request, pk: Any) -> Response:
        """Delete one, with all that belongs to it"""
        row = find(request, self.model, pk)
        reading.require_match(request, row)
        with transaction.atomic():
            changes.require_unchanged(row, changes.version(row))
            changes.delete(row, member(request))
        return Response(status=204)

    def _change(self, request: Request, row: Any, stored: dict[str, Any]) -> Response:
        reading.require_match(request, row)
        if hasattr(row, "project_id") and reading.body(request).get("project") not in (None, str(row.project_id)):
            raise InputError([Problem(("project",), _("This cannot be moved to another project."))])
        self.save(row, merged(stored, self._given(request)), member(request))
        return self._tagged(Response(self.shown(row)), row)

    def _given(self, request: Request) -> dict[str, Any]:
        informing = self.shape().fields.keys() - self.takes.model_fields.keys()
        return {name: value for name, value in reading.body(request).items() if name not in informing}

    @staticmethod
    def _tagged(response: Response, row: Any) -> Response:
        response["ETag"] = reading.etag(row)
        return response
