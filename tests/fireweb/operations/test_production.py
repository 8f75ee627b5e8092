"""What the environment must hold, and what Fireweb makes of it."""

import json
import secrets
import subprocess
import sys

import pytest

from fireweb import variables
from tests import servers
from tests.fireweb.operations.office import ROOT

GOOD = {
    "FIREWEB_PRODUCTION": "1",
    "FIREWEB_SECRET_KEY": secrets.token_urlsafe(50),
    "FIREWEB_URL": "https://fireweb.example.org",
}


def python(folder, *arguments, **given):
    env = servers.environment(folder, **given)
    return subprocess.run([sys.executable, *arguments], cwd=ROOT, env=env, capture_output=True, text=True, timeout=600)


def settings_with(folder, names, **given):
    code = f"import json, fireweb.settings as s; print(json.dumps([getattr(s, n, None) for n in {names.split()}]))"
    return json.loads(python(folder, "-c", code, **given).stdout)


def test_djangos_deployment_check_is_clean(tmp_path):
    done = python(tmp_path, "manage.py", "check", "--deploy", "--fail-level=DEBUG", **GOOD)
    assert (done.stdout, done.stderr) == ("System check identified no issues (0 silenced).\n", "")


@pytest.mark.parametrize(
    "command",
    [["-m", *servers.GUNICORN], ["-m", "fireweb", "serve", "--port=0"], ["-m", "fireweb", "worker"], ["manage.py"]],
    ids=["gunicorn", "serve", "worker", "manage"],
)
def test_nothing_starts_in_production_without_key_and_host(tmp_path, command):
    port = servers.free_port()
    given = {"REDIS_URL": f"redis://127.0.0.1:{port}", "FIREWEB_BIND": f"127.0.0.1:{port}"}
    done = python(tmp_path, *command, FIREWEB_PRODUCTION="1", **given)
    assert done.returncode != 0
    assert [line.split(":")[0] for line in done.stderr.splitlines()[1:]] == ["FIREWEB_SECRET_KEY", "FIREWEB_URL"]
    assert not (tmp_path / "data").exists()


@pytest.mark.parametrize(
    ("name", "value", "read"),
    [
        ("FIREWEB_SECRET_KEY", "short secret", variables.require_production_values),
        ("FIREWEB_SECRET_KEY", "ab" * 40, variables.require_production_values),
        ("FIREWEB_URL", "http://fireweb.example.org", variables.require_production_values),
        ("FIREWEB_DEBUG", "1", variables.require_production_values),
        ("FIREWEB_PRODUCTION", "yes", variables.is_production),
        ("FIREWEB_HOSTS", "*", variables.other_hosts),
        ("FIREWEB_HEARTBEAT", "nan", variables.heartbeat_and_patience),
        ("FIREWEB_PATIENCE", "6", variables.heartbeat_and_patience),
        ("FIREWEB_WORKERS", "two", lambda: variables.count("FIREWEB_WORKERS", 1)),
        ("DATABASE_URL", "postgres://user:secret/1@127.0.0.1/name", variables.database),
        ("DATABASE_URL", "secret", variables.database),
    ],
)
def test_a_bad_value_is_refused_by_name_and_no_secret_is_quoted(monkeypatch, name, value, read):
    for pair in GOOD.items():
        monkeypatch.setenv(*pair)
    read()
    monkeypatch.setenv(name, value)
    with pytest.raises(variables.BadVariable, match=f"{name}: ") as refusal:
        read()
    assert "secret" not in str(refusal.value).replace(variables.MAKE_KEY, "")


def test_an_office_without_production_mode_starts_with_any_key_and_is_not_redirected(tmp_path):
    given = {"FIREWEB_SECRET_KEY": "short", "FIREWEB_URL": "https://fireweb.example.org"}
    assert settings_with(tmp_path, "SECRET_KEY SECURE_SSL_REDIRECT EMAIL_HOST", **given) == ["short", None, ""]


def test_mail_is_encrypted_unless_told_otherwise(tmp_path):
    names = "EMAIL_PORT EMAIL_USE_TLS EMAIL_USE_SSL EMAIL_TIMEOUT DEFAULT_FROM_EMAIL"
    assert settings_with(tmp_path, names, **GOOD) == [587, True, False, 10, "Fireweb <fireweb@fireweb.example.org>"]
    given = {"EMAIL_SECURITY": "TLS", "EMAIL_TIMEOUT": "3", "EMAIL_FROM": "advies@example.org"}
    assert settings_with(tmp_path, names, **given) == [465, False, True, 3, "advies@example.org"]


@pytest.mark.parametrize("style", ["json", "plain"])
def test_tracebacks_and_warnings_hold_no_secret(tmp_path, style):
    code = """
import logging, os, threading, warnings
from fireweb.environment import start_django
start_django()
def fail():
    raise ValueError([os.environ[name] for name in ("DATABASE_URL", "REDIS_URL", "EMAIL_HOST_PASSWORD", "TEXT")])
warnings.warn(os.environ["FIREWEB_SECRET_KEY"])
thread = threading.Thread(target=fail)
thread.start(), thread.join()
fail()
"""
    given = {
        "DATABASE_URL": "postgres://user:hush%401@127.0.0.1/name",
        "REDIS_URL": "redis://127.0.0.1/0?password=hush2",
        "EMAIL_HOST_PASSWORD": "hush 3",
        "FIREWEB_SECRET_KEY": "hush4",
        "TEXT": "hush@1 smtp://me:hush5@host /setup/hush:6/ /password/MQ/hush7/ /join/hush8 /?a=hush9 Bearer hush10",
    }
    log = python(tmp_path, "-c", code, FIREWEB_LOG_FORMAT=style, **given).stderr
    assert (log.count("ValueError: ['postgres://user:***@127.0.0.1/name'"), "UserWarning: ***" in log) == (2, True)
    assert "hush" not in log
    if style == "json":
        assert [json.loads(line)["level"] for line in log.splitlines()] == ["WARNING", "CRITICAL", "CRITICAL"]
