"""The site in an office: `gunicorn --config python:fireweb.gunicorn_config`."""

import os
import sys

from fireweb import environment, logs, variables

try:
    variables.require_production_values()
    logconfig_dict = logs.configuration()
    workers = variables.count("FIREWEB_WEB_PROCESSES", min(max(environment.cores(), 2), 4), lowest=1)
except variables.BadVariable as error:
    sys.exit(str(error))

wsgi_app = "fireweb.wsgi:application"
bind = os.environ.get("FIREWEB_BIND") or "127.0.0.1:8000"
worker_class, threads = "gthread", 4  # each thread keeps one connection to the database
timeout = 120
keepalive = 0  # to use a connection again, gunicorn would first read all of a body that was refused
control_socket_disable = True


def post_worker_init(worker: object) -> None:
    environment.settle()
