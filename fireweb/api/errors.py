"""Every refusal has one shape: a `detail`, and `errors` with the path of each field at fault."""

from collections.abc import Iterable
from typing import Any

from django.core.exceptions import ObjectDoesNotExist
from django.http import Http404
from django.utils.translation import gettext as _
from rest_framework import exceptions
from rest_framework.response import Response
from rest_framework.views import exception_handler

from calculations.engine.checks import InputError
from calculations.engine.fields import Problem
from calculations.engine.method import CalculationError

from ..accounts.services import Refused
from ..projects.changes import Conflict

MOST_NOTICES = 200  # a table can earn the same one on thousands of rows


class Refusal(exceptions.APIException):
    def __init__(self, status: int, detail: str, problems: Iterable[Problem] = ()) -> None:
        super().__init__(detail)
        self.status_code, self.problems = status, list(problems)


def notices(problems: Iterable[Problem]) -> list[dict[str, str]]:
    return [{"field": ".".join(map(str, path)), "message": message} for path, message in problems]


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    problems = error.problems if isinstance(error, InputError | Refusal) else []
    response = exception_handler(_as_refusal(error), context)
    if response is not None:
        response.data = {"detail": response.data["detail"], "errors": notices(problems[:MOST_NOTICES])}
    return response


def _as_refusal(error: Exception) -> Exception:
    match error:
        case InputError():
            return Refusal(400, _("The input has %(count)s fault(s).") % {"count": len(error.problems)})
        case Conflict() | Refused() | CalculationError():
            return Refusal(409, str(error))
        case Http404() | ObjectDoesNotExist():  # the latter: deleted during this request
            return Refusal(404, _("This does not exist, or it belongs to another organisation."))
        case exceptions.NotAuthenticated() | exceptions.AuthenticationFailed():
            error.detail = _("Send a valid token in the header “Authorization: Bearer …”.")
        case exceptions.UnsupportedMediaType():
            error.detail = _("Send JSON, with the header “Content-Type: application/json”.")
        case exceptions.Throttled():
            error.detail = _("Too many requests. Try again in %(seconds)s s.") % {"seconds": error.wait}
    return error
