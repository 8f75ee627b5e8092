"""A colleague is invited and sets up two-factor login, at a tablet's width and without a mouse."""

import shutil

import pyotp
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from tests.browser.conftest import EMAIL, FLAGS, PASSWORD

WCAG = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]}
FOCUSED = "name => document.activeElement.matches('a, button') && document.activeElement.innerText === name"


def follow(page, name):
    for _stop in range(40):
        page.keyboard.press("Tab")
        if page.evaluate(FOCUSED, name):
            with page.expect_navigation():
                return page.keyboard.press("Enter")
    raise AssertionError(f"Tab does not reach {name}")


def check(page):
    assert [violation["id"] for violation in Axe().run(page, options=WCAG).response["violations"]] == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 768


def log_in(page, email):
    page.get_by_label("E-mailadres").fill(email)
    page.get_by_label("Wachtwoord").fill(PASSWORD)
    follow(page, "Inloggen")


def test_from_invitation_to_two_factor_login(live_server, settings, user):
    settings.SITE_URL = live_server.url
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))))
    colleague = f"{'colleague' * 7}@example.org"
    # Not the `chromium` fixture: its event loop would still run when the database is cleared.
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=program, args=FLAGS) as browser:
        page = browser.new_page(
            viewport={"width": 768, "height": 1024}, permissions=["clipboard-read", "clipboard-write"]
        )
        page.goto(live_server.url + "/invitations/new/")
        expect(page.get_by_role("navigation")).to_have_count(0)
        log_in(page, EMAIL)
        page.get_by_label("E-mailadres").fill(colleague)
        follow(page, "Uitnodigen")
        page.get_by_role("button", name="Kopiëren").press("Enter")
        expect(page.get_by_text("Gekopieerd.")).to_be_visible()
        link = page.evaluate("navigator.clipboard.readText()")
        follow(page, "Terug naar de organisatie")
        check(page)

        page.goto(link)
        page.get_by_label("Uw naam").fill("Testcollega")
        for field in page.get_by_label("Wachtwoord").all():
            field.fill(PASSWORD)
        follow(page, "Account aanmaken")
        follow(page, "Mijn account")
        follow(page, "Aanzetten")
        check(page)
        page.get_by_label("Uw wachtwoord").fill(PASSWORD)
        page.get_by_label("Code uit de app").fill(pyotp.TOTP(page.inner_text("code").replace(" ", "")).now())
        follow(page, "Aanzetten")
        recovery_code = page.get_by_label("Herstelcodes").input_value().split()[-1]

        follow(page, "Uitloggen")
        log_in(page, colleague)
        page.get_by_label("Code").fill(recovery_code)
        follow(page, "Inloggen")
        expect(page.get_by_text("U hebt een herstelcode gebruikt en hebt er nog 9.")).to_be_visible()
