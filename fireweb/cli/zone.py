"""`fireweb zone`: CFAST input files through the zone model, one table for each."""

import argparse
from pathlib import Path

from calculations.engine.checks import InputError
from calculations.engine.i18n import _
from calculations.engine.method import CalculationError
from calculations.engine.zone.cfast.reader import read_cfast
from calculations.engine.zone.findings import require_finished, warnings
from calculations.engine.zone.result import summarise
from calculations.engine.zone.solver import simulate
from calculations.engine.zone.table import cfast_table

from ..catalogues import gettext
from . import BAD_INPUT, FAILED
from .common import read_file, refusal, say


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE.in", help="CFAST input files, version 7 or 8")
    parser.add_argument("--out", required=True, type=Path, metavar="DIR", help="where FILE.csv is written")
    parser.add_argument(
        "--as-cfast",
        action="store_true",
        help="copy CFAST's departures from its own equations, even where that burns oxygen which is not there",
    )


def run(args: argparse.Namespace) -> int:
    status = 0
    for index, file in enumerate(args.files):
        table = args.out / f"{file.stem}.csv"
        try:
            if any(other.stem == file.stem and other != file for other in args.files[:index]):
                raise refusal(_("An earlier file has the same name, so its table would be lost."))
            _convert(file, table, args.as_cfast)
        except (InputError, CalculationError, OSError) as error:
            for line in str(error).splitlines():
                say(f"{file}: {line}")
            status = max(status, FAILED if isinstance(error, CalculationError) else BAD_INPUT)
    return status


def _convert(file: Path, table: Path, as_cfast: bool) -> None:
    if table.resolve() == file.resolve():
        raise refusal(gettext("Its table would overwrite this file. Choose another --out."))
    # A table from an earlier run must not pass for the result of a file that now fails.
    table.unlink(missing_ok=True)
    scenario, notes = read_cfast(read_file(str(file)))
    scenario = scenario.model_copy(update={"as_cfast": as_cfast})
    simulation = require_finished(simulate(scenario))
    for note in (*notes, *warnings(scenario, summarise(scenario, simulation))):
        say(f"{file}: {note}")
    table.parent.mkdir(parents=True, exist_ok=True)
    table.write_text(cfast_table(scenario, simulation), "ascii")
