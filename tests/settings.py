"""The real settings, on a data folder that lasts as long as the tests."""

import atexit
import os
import shutil
import tempfile

_folder = tempfile.mkdtemp(prefix="fireweb-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
for _name in list(os.environ):
    if _name.startswith(("FIREWEB_", "EMAIL_", "DATABASE_URL", "REDIS_URL")) and _name != "FIREWEB_TEST_DATABASE":
        del os.environ[_name]
os.environ["FIREWEB_DATA_DIR"] = _folder

from fireweb.settings import *  # noqa: E402, F403

SECRET_KEY = "only for tests"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
REQUESTS_PER_MINUTE = 0  # all tests come from one address
if os.environ.get("FIREWEB_TEST_DATABASE") == "postgres":
    # tests/plugin.py starts the server, and adds its port and password.
    _engine = "django.db.backends.postgresql"
    DATABASES = {"default": {"ENGINE": _engine, "HOST": "127.0.0.1", "NAME": "fireweb", "USER": "fireweb"}}
else:
    # A file, since threads cannot write to a database in memory at the same time.
    DATABASES["default"]["TEST"] = {"NAME": os.path.join(_folder, "test.sqlite3")}
