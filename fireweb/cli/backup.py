"""`fireweb backup FILE`: everything in one file, while the site runs."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..catalogues import gettext as _
from ..environment import data_dir
from .common import refusal, say
from .site import no_database, open_site


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--overwrite", action="store_true", help="replace FILE if it exists")


def run(args: argparse.Namespace) -> int:
    open_site(migrate=False)
    from ..operations.backups.backup import back_up

    with explained(args):
        if args.file.resolve().parent == data_dir():
            raise refusal(f"{args.file}: " + _("Choose a place outside the data folder."))
        if args.file.exists() and not (args.overwrite and args.file.is_file()):
            raise refusal(f"{args.file}: " + _("This exists already. To replace a file, add --overwrite."))
        manifest = back_up(args.file)
    say(_("The backup is in %(file)s: %(rows)s rows.") % {"file": args.file, "rows": manifest.rows})
    return 0


@contextmanager
def explained(args: argparse.Namespace) -> Iterator[None]:
    """A message in place of a traceback."""
    from django.db import DatabaseError

    from ..language import speaking
    from ..operations.backups.archive import Refused

    try:
        with speaking(args.language):
            yield
    except Refused as error:
        raise refusal(f"{args.file}: {error}") from None
    except OSError as error:
        raise refusal(f"{args.file}: {error.strerror}") from None
    except DatabaseError as error:
        raise no_database(error) from None
