"""Reads the environment variables. A refusal names the variable, and never quotes what may be a secret."""

import math
import os
import re
from typing import Any
from urllib.parse import urlsplit

SHORTEST_KEY, FEWEST_KEY_SIGNS = 50, 5  # as Django's deployment check has them
MAKE_KEY = 'python3 -c "import secrets; print(secrets.token_urlsafe(50))"'


class BadVariable(Exception):
    pass


def count(name: str, default: int, lowest: int = 0, highest: int = 10**9) -> int:
    text = os.environ.get(name, "").strip()
    if text and not (text.isdecimal() and lowest <= int(text) <= highest):
        raise BadVariable(f"{name}: must be a whole number from {lowest} to {highest}, not “{text}”.")
    return int(text) if text else default


def seconds(name: str, default: float) -> float:
    try:
        value = float(os.environ.get(name) or default)
    except ValueError:
        value = math.nan
    if not 0 < value <= 86_400:
        raise BadVariable(f"{name}: must be a number of seconds above 0 and up to 86400, such as 2.5.")
    return value


def choice(name: str, options: list[str]) -> str:
    """The first is the default."""
    text = os.environ.get(name, "").strip().lower() or options[0]
    if text not in options:
        raise BadVariable(f"{name}: must be one of {', '.join(options)}, not “{text}”.")
    return text


def address(name: str) -> str:
    text = os.environ.get(name, "")
    try:
        for server in text.split(";") if text.startswith("sentinel") else [text]:
            _port = urlsplit(server).port
    except ValueError:
        raise BadVariable(f"{name}: this is no address. In a password, write / ? # as %2F %3F %23.") from None
    return text


def is_production() -> bool:
    return choice("FIREWEB_PRODUCTION", ["0", "1"]) == "1"


def other_hosts() -> list[str]:
    hosts = os.environ.get("FIREWEB_HOSTS", "").replace(",", " ").split()
    if not all(re.fullmatch(r"[\w.-]+|\[[\da-fA-F:]+\]", host) for host in hosts):
        raise BadVariable("FIREWEB_HOSTS: must be host names between commas, without https://, a port or *.")
    return hosts


def heartbeat_and_patience() -> tuple[float, float]:
    heartbeat, patience = seconds("FIREWEB_HEARTBEAT", 5), seconds("FIREWEB_PATIENCE", 30)
    if patience < 3 * heartbeat:
        raise BadVariable("FIREWEB_PATIENCE: must be at least three times FIREWEB_HEARTBEAT.")
    return heartbeat, patience


def database() -> dict[str, Any] | None:
    import dj_database_url

    if not (url := address("DATABASE_URL")):
        return None
    try:
        found: dict[str, Any] = dict(dj_database_url.parse(url, conn_max_age=600, conn_health_checks=True))
    except ValueError:
        raise BadVariable("DATABASE_URL: must look like postgres://user:password@host/name.") from None
    if "postgresql" in found["ENGINE"]:  # a server that has vanished must not hold a thread for a quarter of an hour
        limits = {"connect_timeout": 5, "keepalives_idle": 30, "keepalives_interval": 10, "tcp_user_timeout": 60_000}
        found["OPTIONS"] = limits | found.get("OPTIONS", {})
    return found


def require_production_values() -> None:
    """Names all that is wrong at once."""
    if not is_production():
        return
    faults = []
    key, url = os.environ.get("FIREWEB_SECRET_KEY", ""), urlsplit(address("FIREWEB_URL"))
    if len(key) < SHORTEST_KEY or len(set(key)) < FEWEST_KEY_SIGNS or key.startswith("django-insecure-"):
        faults.append(f"FIREWEB_SECRET_KEY: must be at least {SHORTEST_KEY} random characters. Make one: {MAKE_KEY}")
    if url.scheme != "https" or not url.hostname or "*" in url.hostname:
        faults.append("FIREWEB_URL: must name the host that people use, such as https://fireweb.example.org.")
    if os.environ.get("FIREWEB_DEBUG") == "1":
        faults.append("FIREWEB_DEBUG: must be off, since it shows settings to visitors.")
    if faults:
        raise BadVariable("\n".join(["Fireweb does not start in production (FIREWEB_PRODUCTION=1):", *faults]))
