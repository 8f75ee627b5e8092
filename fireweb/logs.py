"""Log lines, plain or JSON. Secrets are removed from the finished text, and so from tracebacks too."""

import json
import logging
import os
import re
import sys
import threading
from datetime import UTC, datetime
from typing import Any
from urllib.parse import unquote

from . import variables

HIDDEN = "***"
PATTERNS = [
    re.compile(r"(://[^\s:/@]*:)\S+(?=@)"),  # the password in an address
    re.compile(r"(/[^\s?]{0,300}\?)\S+"),  # any query string: ?next= may hold a link
    re.compile(r"(/(?:setup|join)/)[^\s/]+", re.IGNORECASE),
    re.compile(r"(/password/[^\s/]+/)[^\s/]+", re.IGNORECASE),
    re.compile(r"(\bBearer\s+|\bpassword=)\S+", re.IGNORECASE),
]
SECRET_VARIABLES = ("FIREWEB_SECRET_KEY", "EMAIL_HOST_PASSWORD", "PGPASSWORD")
SHORTEST_SECRET = 4  # a shorter one stands in every line


def scrub(text: str) -> str:
    for secret in _secrets():
        text = text.replace(secret, HIDDEN)
    for pattern in PATTERNS:
        text = pattern.sub(rf"\1{HIDDEN}", text)
    return text


def _secrets() -> list[str]:
    found = [os.environ.get(name, "") for name in SECRET_VARIABLES]
    for name in ("DATABASE_URL", "REDIS_URL"):
        if password := re.search(r"://[^:/@]*:(.+)@", os.environ.get(name, "")):
            found += [password[1], unquote(password[1])]
    return sorted((secret for secret in found if len(secret) >= SHORTEST_SECRET), key=len, reverse=True)


class Plain(logging.Formatter):
    def __init__(self) -> None:
        super().__init__("{asctime} {levelname} {name}: {message}", style="{")

    def format(self, record: logging.LogRecord) -> str:
        return scrub(super().format(record))


class JsonLines(logging.Formatter):
    """`extra={"facts": {...}}` adds fields."""

    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "process": record.process,
            "message": record.getMessage(),
            **getattr(record, "facts", {}),
        }
        if record.exc_info:
            line["traceback"] = self.formatException(record.exc_info)
        return json.dumps({key: scrub(value) if isinstance(value, str) else value for key, value in line.items()})


def configuration() -> dict[str, Any]:
    production = variables.is_production()
    style = variables.choice("FIREWEB_LOG_FORMAT", ["json", "plain"] if production else ["plain", "json"])
    own_level = variables.choice("FIREWEB_LOG_LEVEL", ["info", "warning"] if production else ["warning", "info"])
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"line": {"()": JsonLines if style == "json" else Plain}},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "line"}},
        "root": {"handlers": ["stderr"], "level": "WARNING"},
        "loggers": {
            "django": {"handlers": [], "level": "WARNING"},  # its own handler would print a second, unscrubbed line
            "django.request": {"level": "ERROR"},
            "waitress.queue": {"level": "ERROR"},
            "gunicorn.error": {"handlers": [], "level": "INFO", "propagate": True},
            "gunicorn.access": {"handlers": [], "level": "ERROR", "propagate": False},  # fireweb.request does that
            "fireweb": {"level": own_level.upper()},
            "calculations": {"level": own_level.upper()},
        },
    }


def log_what_is_uncaught() -> None:
    """Python would print it past the formatter."""

    def log(kind: type[BaseException], error: Any, trace: Any) -> None:
        if not issubclass(kind, SystemExit | KeyboardInterrupt):
            logging.getLogger("fireweb").critical("Uncaught exception", exc_info=(kind, error, trace))

    logging.captureWarnings(True)
    if sys.excepthook is sys.__excepthook__:
        sys.excepthook = log
    if threading.excepthook is threading.__excepthook__:
        threading.excepthook = lambda event: log(event.exc_type, event.exc_value, event.exc_traceback)
