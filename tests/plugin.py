"""Which database the tests use, and what happens when a program that they need is missing."""

import os
import shutil

import pytest

from tests import servers

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
DATABASE_FIXTURES = {"db", "transactional_db", "live_server"}


def on_postgres():
    chosen = os.environ.get("FIREWEB_TEST_DATABASE") or "sqlite"
    if chosen not in ("sqlite", "postgres"):
        raise pytest.UsageError(f"FIREWEB_TEST_DATABASE is sqlite or postgres, not {chosen}")
    return chosen == "postgres"


def uses_database(item):
    return bool(DATABASE_FIXTURES & set(item.fixturenames) or item.get_closest_marker("django_db"))


def is_for_postgres(item):
    """Not the browser's: they judge pages, whose queries other tests run."""
    return uses_database(item) and item.path.parent.name != "browser"


def pytest_collection_modifyitems(config, items):
    if on_postgres():
        config.hook.pytest_deselected(items=[item for item in items if not is_for_postgres(item)])
        items[:] = filter(is_for_postgres, items)
    if not any(map(shutil.which, BROWSERS)):
        for item in items:
            if item.path.parent.name == "browser" or {"chromium", "browser"} & set(item.fixturenames):
                item.add_marker(pytest.mark.skip(reason="Chromium is not installed"))


@pytest.fixture(scope="session", autouse=True)
def database_server():
    if not on_postgres():
        yield
        return
    from django.conf import settings

    with servers.PostgresServer() as server:
        settings.DATABASES["default"].update(PORT=server.port, PASSWORD=server.password)
        yield


@pytest.fixture(scope="session", autouse=True)
def no_permission_rows():
    """Django would write them again after every test that empties the database. Fireweb has its own access rule."""
    from django.contrib.contenttypes.management import create_contenttypes
    from django.db.models.signals import post_migrate

    post_migrate.disconnect(dispatch_uid="django.contrib.auth.management.create_permissions")
    post_migrate.disconnect(create_contenttypes)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if call.excinfo and call.excinfo.errisinstance(servers.Missing):
        report.outcome, report.longrepr = "skipped", (str(item.path), item.location[1] + 1, str(call.excinfo.value))
    if report.skipped and not hasattr(report, "wasxfail") and os.environ.get("CI", "").lower() in ("true", "1"):
        report.outcome, report.longrepr = "failed", f"CI skips nothing, but: {report.longrepr[2]}"
    return report
