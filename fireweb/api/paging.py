"""Lists: their query parameters, and one page of their rows."""

from functools import cache
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from rest_framework import serializers as s
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.jobs import State


class _Pages(PageNumberPagination):
    page_size = 50
    page_size_query_param = "page_size"


class Paged(s.Serializer):
    page = s.IntegerField(required=False, min_value=1)
    page_size = s.IntegerField(default=_Pages.page_size, min_value=1, max_value=200)


class OfProject(Paged):
    project = s.UUIDField(required=False)


class OfProjectByState(OfProject):
    state = s.ChoiceField(State.values, required=False)


def page(request: Request, rows: QuerySet[Any], shape: type[s.Serializer]) -> Response:
    pages = _Pages()
    pages.invalid_page_message = _("The list has fewer pages than that.")
    in_order = rows.order_by(*(rows.query.order_by or rows.model._meta.ordering), "pk")  # ties must not swap pages
    return pages.get_paginated_response(shape(pages.paginate_queryset(in_order, request), many=True).data)


@cache
def page_of(shape: type[s.Serializer]) -> type[s.Serializer]:
    """For the schema."""
    link = {name: s.URLField(allow_null=True) for name in ("next", "previous")}
    fields = {"count": s.IntegerField(), **link, "results": shape(many=True)}
    return type(f"{shape.__name__.removesuffix('Row')}Page", (s.Serializer,), fields)
