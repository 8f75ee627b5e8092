"""The log of what matters to security. People appear by id: what is typed as an address may be a password."""

import logging

from .models import User

logger = logging.getLogger("fireweb.security")


def log(event: str, user: User | None, by: User | None = None, level: int = logging.INFO, **facts: object) -> None:
    known = {"user": user and user.pk, "by": by and by.pk} | facts
    logger.log(level, "%s: %s", event, " ".join(f"{name}={str(fact)!r}" for name, fact in known.items() if fact))


def warn(event: str, user: User | None, address: str) -> None:
    log(event, user, level=logging.WARNING, address=address)
