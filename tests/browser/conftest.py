"""Chromium, against a real `fireweb serve`. Any script error or request to another host fails the test."""

import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from tests import servers
from tests.plugin import BROWSERS

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
EMAIL, PASSWORD = "advisor@example.org", "a long test password"


@contextmanager
def launched():
    """For a test with a database, in place of `chromium`, whose event loop would still run when that is cleared."""
    program = next(filter(None, map(shutil.which, BROWSERS)))
    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=program, args=FLAGS) as browser:
        yield browser


@pytest.fixture(scope="module")
def chromium():
    """Not for the whole session: Django refuses database calls while Playwright's event loop runs."""
    with launched() as browser:
        yield browser


@pytest.fixture(scope="module")
def site(chromium, tmp_path_factory):
    """The address of a new installation with its first account."""
    with servers.started(tmp_path_factory.mktemp("site"), "serve", "--port=0") as server:
        link = server.printed(r"http://\S+/setup/\S+/\n").strip()
        server.printed("De rekenkern is klaar")
        page = chromium.new_page()
        page.goto(link)
        page.get_by_label("Organisatie").fill("Testbureau")
        page.get_by_label("Uw naam").fill("Testadviseur")
        page.get_by_label("E-mailadres").fill(EMAIL)
        page.get_by_label("Wachtwoord", exact=True).fill(PASSWORD)
        page.get_by_label("Wachtwoord, nogmaals").fill(PASSWORD)
        page.get_by_role("button", name="Opslaan").click()
        expect(page.get_by_role("heading", name="Projecten")).to_be_visible()
        page.close()
        yield link.split("/setup/")[0]
        assert "Traceback" not in server.output, server.output


@pytest.fixture
def page(chromium, site):
    """Logged in, on the list of projects."""
    context = chromium.new_context(viewport={"width": 1360, "height": 900}, base_url=site)
    context.set_default_timeout(60_000)
    page, faults = context.new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("request", lambda request: request.url.startswith((site, "data:", "blob:")) or faults.append(request.url))
    page.goto("/")
    page.get_by_label("E-mailadres").fill(EMAIL)
    page.get_by_label("Wachtwoord").fill(PASSWORD)
    page.get_by_role("button", name="Inloggen").click()
    yield page
    context.close()
    assert faults == []
