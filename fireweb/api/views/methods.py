from collections.abc import Mapping
from typing import Any

from django.http import Http404
from rest_framework.request import Request
from rest_framework.response import Response

from calculations import engine
from calculations.engine import i18n
from calculations.engine.method import Method
from calculations.engine.registry import METHODS, get_method

from ...accounts.access import member
from ...projects.inputs import follows_compartment
from .. import shapes
from ..schemas import input_schema, result_schema
from .base import Resource, answers


class Caller(Resource):
    @answers(shapes.Caller)
    def retrieve(self, request: Request) -> Response:
        """Check a token"""
        user, token = member(request), request.auth
        return Response(
            {
                "user": user.email,
                "role": user.role,
                "organisation": user.organisation.name,
                "token": token.name,
                "read_only": token.read_only or not user.may_edit,
                "engine_version": engine.ENGINE_VERSION,
            }
        )


class Methods(Resource):
    @answers(shapes.MethodRow(many=True))
    def list(self, request: Request) -> Response:
        """List the methods"""
        return Response([_row(get_method(key)) for key in METHODS])

    @answers(shapes.Method)
    def retrieve(self, request: Request, key: str) -> Response:
        """Read a method, with the JSON Schema of its input and result"""
        if key not in METHODS:
            raise Http404
        method = get_method(key)
        more = {
            "input_schema": input_schema(method.input),
            "result_schema": result_schema(method.result),
            "downloads": _offers(method.downloads),
            "follow_ups": _offers({key: follow_up.label for key, follow_up in method.follow_ups.items()}),
        }
        return Response(_row(method) | more)


def _row(method: Method[Any, Any]) -> dict[str, Any]:
    return {
        "key": method.key,
        "title": i18n._(method.title),
        "description": i18n._(method.description),
        "instant": method.instant,
        "follows_compartment": follows_compartment(method),
    }


def _offers(labels: Mapping[str, str]) -> list[dict[str, str]]:
    return [{"key": key, "title": i18n._(label)} for key, label in labels.items()]
