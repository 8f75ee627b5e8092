"""What holds for every page: its language, its line in the log, and that it loads nothing from another host."""

import logging
import time
from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from .language import speaking

Handler = Callable[[HttpRequest], HttpResponse]

# Plotly writes inline styles, and makes its picture download from a blob.
CONTENT_POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)


def chosen_language(get_response: Handler) -> Handler:
    """Dutch until the visitor chooses otherwise: many Dutch advisors have an English browser."""

    def middleware(request: HttpRequest) -> HttpResponse:
        code = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME, "")
        with speaking(code if code in dict(settings.LANGUAGES) else settings.LANGUAGE_CODE):
            return get_response(request)

    return middleware


def logged(get_response: Handler) -> Handler:
    """The route stands for the path, which may hold a token, even where it is mistyped."""
    logger = logging.getLogger("fireweb.request")

    def middleware(request: HttpRequest) -> HttpResponse:
        start, response = time.monotonic(), get_response(request)
        match, status = request.resolver_match, response.status_code
        route = f"/{match.route}" if match else ""
        if status >= 400 or not (route == "/healthz" or route.endswith("/progress/")):  # these come all day
            facts = {"method": request.method, "route": route, "status": status}
            facts["milliseconds"] = round(1000 * (time.monotonic() - start))
            if match and "pk" in match.kwargs:
                facts["object"] = str(match.kwargs["pk"])
            logger.info("%s %s %s", request.method, route or "-", status, extra={"facts": facts})
        return response

    return middleware


def own_content_only(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", CONTENT_POLICY)
        return response

    return middleware
