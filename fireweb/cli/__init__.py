"""The `fireweb` command. Each subcommand is a module with `add_arguments(parser)` and `run(args) -> int`."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from calculations.engine import ENGINE_VERSION, i18n

# Only the one that is asked for is imported, so that `calc` and `zone` never load Django.
COMMANDS = {
    "serve": "start the site and a worker on this computer",
    "calc": "run one method on a JSON input and print the result",
    "zone": "run CFAST input files through the zone model",
    "example": "print an example project as a project file",
    "report": "run a project file's scenarios and write the advice as a PDF",
    "user": "add a user, or make a link for a new password",
    "backup": "write all data to one file, while the site runs",
    "restore": "put the data of a backup in place",
    "worker": "start a worker for a site that runs on Redis",
}
FAILED, BAD_INPUT, INTERRUPTED = 1, 2, 130


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    args = _parser(words[0] if words else "").parse_args(words)
    from calculations.engine.checks import InputError
    from calculations.engine.method import CalculationError

    try:
        with i18n.language(args.language):
            status = import_module(f"{__name__}.{args.command}").run(args)
        sys.stdout.flush()
        return status
    except (InputError, CalculationError) as error:
        print(error, file=sys.stderr)
        return BAD_INPUT if isinstance(error, InputError) else FAILED
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # Python flushes once more when it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return FAILED


def _parser(chosen: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="fireweb", description="Fire-safety calculations and advice reports.")
    parser.add_argument("--version", action="version", version=f"Fireweb, engine {ENGINE_VERSION}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary, conflict_handler="resolve")
        if name == chosen:
            command.add_argument(
                "--language", choices=("nl", "en"), default=i18n.DEFAULT_LANGUAGE, help="of messages (default: nl)"
            )
            import_module(f"{__name__}.{name}").add_arguments(command)
    return parser
