"""From a request to plain values: its body, its query and the version that its sender has seen."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.utils.http import parse_etags
from django.utils.translation import gettext as _
from django.utils.translation.trans_real import parse_accept_lang_header
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import BaseParser
from rest_framework.request import Request
from rest_framework.serializers import Serializer

from calculations.engine.checks import InputError
from calculations.engine.fields import Problem

from .. import jsonfile
from ..projects.changes import Conflict, version
from .errors import Refusal


class Parser(BaseParser):
    """Reads a body as a project file is read."""

    media_type = "application/json"

    def parse(self, stream: Any, media_type: str | None = None, parser_context: Any = None) -> Any:
        return jsonfile.read_json(content(parser_context["request"], jsonfile.MAX_BYTES))


class AnyAccept(DefaultContentNegotiation):
    """A client that asks for a PDF gets it, and gets its errors as JSON."""

    def select_renderer(self, request: Request, renderers: list[Any], format_suffix: Any = None) -> tuple[Any, str]:
        return renderers[0], renderers[0].media_type


def language(request: HttpRequest) -> str:
    """A program has no cookie in which to choose one."""
    asked = (
        tag.partition("-")[0] for tag, _weight in parse_accept_lang_header(request.headers.get("Accept-Language", ""))
    )
    return next((code for code in asked if code in dict(settings.LANGUAGES)), settings.LANGUAGE_CODE)


def _is_empty(request: Request) -> bool:
    if request.stream is None and "Transfer-Encoding" in request.headers:  # Django cannot read such a body
        raise Refusal(411, _("Send the header “Content-Length”."))
    return request.stream is None


def content(request: Request, most_bytes: int) -> bytes:
    if _is_empty(request):
        return b""
    if int(request.META["CONTENT_LENGTH"]) > most_bytes:
        raise Refusal(413, _("The file is larger than %(size)s MB.") % {"size": most_bytes // 1_000_000})
    return request.stream.read(most_bytes)


def body(request: Request) -> dict[str, Any]:
    """Raises InputError."""
    if _is_empty(request):
        return {}
    if not isinstance(request.data, dict):
        raise InputError([Problem((), _("The body must be a JSON object."))])
    return request.data


def no_body(request: Request) -> None:
    """Raises InputError: input sent along with an order to calculate must not seem to have counted."""
    if given := body(request):
        raise InputError(Problem((name,), _("This request takes no fields.")) for name in given)


def query(request: Request, shape: type[Serializer]) -> dict[str, Any]:
    """Raises InputError, also for an unknown name: a mistyped filter must not give the whole list."""
    given = shape(data=request.query_params.dict())
    unknown = _("Unknown parameter. Choose from: %(known)s.") % {"known": ", ".join(given.fields)}
    problems = [Problem((name,), unknown) for name in request.query_params if name not in given.fields]
    repeated = (name for name, values in request.query_params.lists() if len(values) > 1)
    problems += [Problem((name,), _("This field is given more than once.")) for name in repeated]
    if not given.is_valid():
        problems += [Problem((name,), str(messages[0])) for name, messages in given.errors.items()]
    if problems:
        raise InputError(problems)
    return dict(given.validated_data)


def require_match(request: Request, row: Any) -> None:
    """Heeds If-Match. A proxy that compresses may have made the tag a weak one."""
    if (header := request.headers.get("If-Match")) is not None:
        tags = {tag.removeprefix("W/") for tag in parse_etags(header)}
        if not tags & {"*", etag(row)}:
            raise Refusal(412, str(Conflict(row)))


def etag(row: Any) -> str:
    return f'"{version(row)}"'
