"""Where an installation keeps its data, and the start-up that every entry point shares."""

import gc
import os
import secrets
from pathlib import Path

from . import logs, variables

SECRET_KEY_FILE = "secret-key"


def data_dir() -> Path:
    if chosen := os.environ.get("FIREWEB_DATA_DIR"):
        return Path(chosen).expanduser().resolve()
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share") / "fireweb"


def secret_key() -> str:
    """Empty when there is none yet; Django then refuses whatever needs one."""
    file = data_dir() / SECRET_KEY_FILE
    return os.environ.get("FIREWEB_SECRET_KEY") or (file.read_text().strip() if file.is_file() else "")


def prepare_data_dir() -> None:
    """Makes the folder for the SQLite database and the secret key, unless the environment provides both."""
    variables.require_production_values()
    if os.environ.get("DATABASE_URL") and os.environ.get("FIREWEB_SECRET_KEY"):
        return
    data_dir().mkdir(mode=0o700, parents=True, exist_ok=True)
    if not secret_key():
        keep_secret_key(secrets.token_urlsafe(50))


def keep_secret_key(key: str) -> None:
    file = data_dir() / SECRET_KEY_FILE
    file.touch(mode=0o600)
    file.write_text(key)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def start_django() -> None:
    """Touches neither the database nor the data folder."""
    import django

    os.environ["DJANGO_SETTINGS_MODULE"] = "fireweb.settings"
    django.setup()
    logs.log_what_is_uncaught()


def settle() -> None:
    """Loads the methods, and takes all that is loaded out of the garbage collector's sight.

    A full collection would walk every library, and hold up all requests meanwhile.
    """
    from calculations.engine.registry import METHODS, get_method

    for key in METHODS:
        get_method(key)
    gc.freeze()
