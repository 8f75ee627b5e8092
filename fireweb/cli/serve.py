"""`fireweb serve`: the site and a worker in one process, on loopback."""

import argparse
import os
import signal
import sys
import threading
from typing import NoReturn

from calculations.engine import i18n

from ..catalogues import gettext as _
from ..environment import data_dir, settle
from .common import add_workers, refusal, say, whole_number
from .site import compile_engine, open_site

HOST = "127.0.0.1"
SITE_THREADS = 8


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=whole_number(0, 65535), default=8000, help="default: 8000; 0 takes a free one")
    add_workers(parser)


def run(args: argparse.Namespace) -> NoReturn:
    if args.workers:
        os.environ["FIREWEB_WORKERS"] = str(args.workers)
    open_site()
    from django.conf import settings
    from waitress import create_server

    from calculations.tasks import sign_off, stop_cfast

    from ..wsgi import application

    try:
        options = {"max_request_body_size": settings.MAX_REQUEST_BYTES}
        options["clear_untrusted_proxy_headers"] = not settings.PROXIES
        server = create_server(application, host=HOST, port=args.port, threads=SITE_THREADS, **options)
    except OSError as error:
        text = _("Cannot listen on port %(port)s (%(reason)s). Choose another with --port.")
        raise refusal(text % {"port": args.port, "reason": error.strerror}) from None
    if not os.environ.get("FIREWEB_URL"):  # links for members and reviewers need the port that was taken
        settings.SITE_URL = f"http://{HOST}:{server.effective_port}"
    _welcome(settings.SITE_URL)
    # The site answers at once; a run that is started meanwhile waits for the worker.
    threading.Thread(target=_start_worker, args=(args.language, settings.WORKERS), daemon=True).start()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    server.run()  # until Ctrl-C
    stop_cfast()
    sign_off()
    # Not waiting for chunks that may take minutes: the database knows them, and the next start takes them up.
    sys.stdout.flush()
    os._exit(0)


def _welcome(address: str) -> None:
    from ..accounts.services import setup_path

    lines = [_("Fireweb runs at %(address)s (stop it with Ctrl-C).") % {"address": f"{address}/"}]
    if not os.environ.get("DATABASE_URL"):
        lines.append(_("Your data is kept in %(folder)s") % {"folder": data_dir()})
    if path := setup_path():
        lines += [_("Open this link to make the first account; it works once:"), f"    {address}{path}"]
    else:
        lines.append(_("Log in with your e-mail address. For a new password: fireweb user reset EMAIL"))
    print("\n".join(lines), flush=True)


def _start_worker(language: str, threads: int) -> None:
    from calculations.jobs import compiling

    from ..worker import EmbeddedWorker

    with i18n.language(language):
        compiling.set()
        try:
            compile_engine()
            settle()
        finally:  # without a worker, runs would wait for ever instead of showing why they fail
            compiling.clear()
            if not EmbeddedWorker(threads).start():
                say(_("The worker cannot reach Redis yet, and keeps trying. Check REDIS_URL."))
