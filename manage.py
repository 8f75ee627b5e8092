#!/usr/bin/env python
"""Django's own commands (migrate, makemigrations, shell). Users need only `fireweb`."""

import sys

from django.core.management import execute_from_command_line

from fireweb.environment import prepare_data_dir, start_django
from fireweb.variables import BadVariable

if __name__ == "__main__":
    try:
        prepare_data_dir()
        start_django()
    except BadVariable as error:
        sys.exit(str(error))
    execute_from_command_line()
