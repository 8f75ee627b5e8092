"""`fireweb restore FILE`: makes the database what it was at a backup."""

import argparse
import os
from pathlib import Path

from ..catalogues import gettext as _
from ..environment import secret_key
from .backup import explained
from .common import say
from .site import open_site


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--overwrite", action="store_true", help="replace all data that the database holds")


def run(args: argparse.Namespace) -> int:
    open_site(migrate=False)
    from django.utils import timezone

    from ..operations.backups.restore import restore

    with explained(args):
        manifest = restore(args.file, args.overwrite)
    values = {"time": f"{timezone.localtime(manifest.made_at):%Y-%m-%d %H:%M}", "rows": manifest.rows}
    say(_("The backup of %(time)s has been restored: %(rows)s rows.") % values)
    if secret_key() != manifest.secret_key and (manifest.secret_key or not os.environ.get("FIREWEB_SECRET_KEY")):
        say(_("The secret key is not the one of the backup: everyone logs in again, and password links have lapsed."))
    return 0
