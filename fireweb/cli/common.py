"""What several commands share: options, reading and writing, and progress on standard error."""

import argparse
import sys
from collections.abc import Callable

from calculations.engine.checks import cautions
from calculations.engine.checks import refusal as refusal
from calculations.engine.fields import Model

from ..catalogues import gettext as _
from ..jsonfile import MAX_BYTES

MAX_WORKERS = 1024


def whole_number(lowest: int, highest: int) -> Callable[[str], int]:
    def convert(text: str) -> int:
        if not (text.isdecimal() and lowest <= int(text) <= highest):
            raise argparse.ArgumentTypeError(f"must be a whole number from {lowest} to {highest}")
        return int(text)

    return convert


def add_workers(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--workers", type=whole_number(1, MAX_WORKERS), metavar="N", help="default: one for each core")


def read_file(name: str, most_bytes: int = MAX_BYTES) -> bytes:
    """Up to one byte over the limit, which is enough for the reader to refuse it. "-" is standard input."""
    try:
        with open(sys.stdin.fileno() if name == "-" else name, "rb", closefd=name != "-") as file:
            return file.read(most_bytes + 1)
    except OSError as error:
        raise refusal(_("Cannot read %(file)s: %(reason)s") % {"file": name, "reason": error.strerror}) from None


def write_out(text: str) -> None:
    """UTF-8, whatever the terminal's code page."""
    sys.stdout.buffer.write(text.encode())


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def warn(data: Model) -> None:
    for caution in cautions(data):
        say(f"{_('Warning')}: {caution}")


def progress(label: str) -> Callable[[int, int], None]:
    """One line that is rewritten on a terminal; a line for every tenth in a log."""

    def show(done: int, total: int) -> None:
        line = f"{label}: {100 * done // total} %"
        if sys.stderr.isatty():
            print(f"\r{line}", end="\n" if done == total else "", file=sys.stderr, flush=True)
        elif 10 * done // total > 10 * (done - 1) // total:
            say(line)

    return show
