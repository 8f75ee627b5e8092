from collections.abc import Callable, Collection
from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer
from rest_framework.viewsets import ViewSet

from calculations.engine.method import Download
from calculations.jobs import J, State
from calculations.views.runs import attachment

from ...accounts.access import find
from ...accounts.models import Owned, OwnedQuerySet
from ...language import speaking
from .. import reading, shapes
from ..errors import Refusal

STALE = "Fireweb-Out-Of-Date"
_REFUSAL = OpenApiResponse(
    shapes.Error,
    "400 bad input, 401 no valid token, 403 not allowed, 404 not found, 409 in conflict with the present state, "
    "412 If-Match failed, 413 too large, 429 too many requests (see Retry-After).",
)


def answers(shape: Any, status: int = 200, takes: Any = None, given: Any = None) -> Callable[[Any], Any]:
    """Describes an operation for the schema."""
    return extend_schema(request=takes, parameters=[given] if given else [], responses={status: shape, "4XX": _REFUSAL})


def answers_file(media_type: str = "*/*") -> Callable[[Any], Any]:
    stale = OpenApiParameter(STALE, bool, "header", response=[200], description="Whether the project has moved on.")
    return extend_schema(parameters=[stale], responses={(200, media_type): OpenApiTypes.BINARY, "4XX": _REFUSAL})


class Resource(ViewSet):
    costly: Collection[str] = ()  # the actions that make the server work, which have a lower limit

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        with speaking(reading.language(request)):
            response = super().dispatch(request, *args, **kwargs)
        response["Cache-Control"] = "no-store"
        return response


def listed(request: Request, model: type[Owned], query: type[Serializer], **filters: Any) -> QuerySet[Any]:
    """What the user may see, narrowed by the query. A filter is a lookup, or a lookup and the parent's model."""
    given = reading.query(request, query)
    rows: QuerySet[Any] = OwnedQuerySet(model).visible_to(request.user)
    for name in given.keys() & filters.keys():
        if isinstance(filters[name], str):
            rows = rows.filter(**{filters[name]: given[name]})
        else:
            lookup, parent = filters[name]
            rows = rows.filter(**{lookup: find(request, parent, given[name])})
    return rows


def require_done(job: J) -> J:
    if not job.is_done:
        text = _("This is not ready: its state is “%(state)s”.") % {"state": job.state}
        raise Refusal(409, f"{text} {job.failure}" if job.state == State.FAILED else text)
    return job


def made(data: Any, route: str, status: int = 201) -> Response:
    return Response(data, status, headers={"Location": reverse(route, args=[data["id"]])})


def file(download: Download, out_of_date: bool) -> HttpResponse:
    response = attachment(download)
    response[STALE] = "true" if out_of_date else "false"
    return response
