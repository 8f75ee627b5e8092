"""`fireweb worker`: one more worker for a site on Redis."""

import argparse
import logging
import os
import sys

from ..catalogues import gettext as _
from .common import add_workers, refusal
from .site import compile_engine, open_site


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_workers(parser)


def run(args: argparse.Namespace) -> int:
    if not os.environ.get("REDIS_URL"):
        raise refusal("REDIS_URL: " + _("A separate worker needs Redis. Without it, “fireweb serve” does the work."))
    open_site(migrate=False)
    from django.conf import settings

    from ..celery import app

    compile_engine()
    threads = args.workers or settings.WORKERS
    options = ["--pool=threads", f"--concurrency={threads}", "--without-mingle", "--without-gossip"]
    logging.getLogger(__name__).info("The worker starts, with %s thread(s).", threads)
    if settings.PRODUCTION:  # Celery announces its shutdown there, in a line that is no JSON
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    app.worker_main(["--quiet", "worker", *options])  # its banner is no log line, and quotes the broker's address
    return 0
