"""Start-up for the commands that use the database."""

import logging

from calculations.engine.method import CalculationError

from ..catalogues import gettext as _
from ..environment import data_dir, prepare_data_dir, start_django
from ..logs import scrub
from ..variables import BadVariable, is_production
from .common import refusal, say


def open_site(migrate: bool = True) -> None:
    try:
        _prepare_data_dir()
        start_django()
    except BadVariable as error:
        raise refusal(str(error)) from None
    from django.core.management import call_command
    from django.db import OperationalError

    try:
        if migrate:
            call_command("migrate", verbosity=0, interactive=False)
    except OperationalError as error:
        raise no_database(error) from None


def _prepare_data_dir() -> None:
    try:
        prepare_data_dir()
    except OSError as error:
        raise refusal(f"FIREWEB_DATA_DIR: {data_dir()}: {error.strerror}") from None


def no_database(error: Exception) -> CalculationError:
    return CalculationError(_("Cannot open the database: %(reason)s") % {"reason": scrub(str(error))})


def compile_engine() -> None:
    tell = logging.getLogger(__name__).info if is_production() else say
    tell(_("Preparing the engine. The first time, compiling takes a minute or two…"))
    from calculations.engine.zone import warm_up

    warm_up()
    tell(_("The engine is ready."))
