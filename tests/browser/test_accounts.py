"""A colleague is invited and sets up two-factor login, at a tablet's width and without a mouse."""

import pyotp
from playwright.sync_api import expect

from tests.browser.access import TABLET, faults, follow
from tests.browser.conftest import EMAIL, PASSWORD, launched


def log_in(page, email):
    page.get_by_label("E-mailadres").fill(email)
    page.get_by_label("Wachtwoord").fill(PASSWORD)
    follow(page, "Inloggen")


def test_from_invitation_to_two_factor_login(live_server, settings, user):
    settings.SITE_URL = live_server.url
    colleague = f"{'colleague' * 7}@example.org"
    with launched() as browser:
        page = browser.new_page(viewport=TABLET, permissions=["clipboard-read", "clipboard-write"])
        page.goto(live_server.url + "/invitations/new/")
        expect(page.get_by_role("navigation")).to_have_count(0)
        log_in(page, EMAIL)
        page.get_by_label("E-mailadres").fill(colleague)
        follow(page, "Uitnodigen")
        page.get_by_role("button", name="Kopiëren").press("Enter")
        expect(page.get_by_text("Gekopieerd.")).to_be_visible()
        link = page.evaluate("navigator.clipboard.readText()")
        assert faults(page) == []
        follow(page, "Terug naar de organisatie")
        assert faults(page) == []  # with an address that has no place to break

        page.goto(link)
        assert faults(page) == []
        page.get_by_label("Uw naam").fill("Testcollega")
        for field in page.get_by_label("Wachtwoord").all():
            field.fill(PASSWORD)
        follow(page, "Account aanmaken")
        follow(page, "Mijn account")
        follow(page, "Aanzetten")
        page.get_by_label("Uw wachtwoord").fill(PASSWORD)
        page.get_by_label("Code uit de app").fill(pyotp.TOTP(page.inner_text("code").replace(" ", "")).now())
        follow(page, "Aanzetten")
        recovery_code = page.get_by_label("Herstelcodes").input_value().split()[-1]
        assert faults(page) == []

        follow(page, "Uitloggen")
        log_in(page, colleague)
        assert faults(page) == []
        page.get_by_label("Code").fill(recovery_code)
        follow(page, "Inloggen")
        expect(page.get_by_text("U hebt een herstelcode gebruikt en hebt er nog 9.")).to_be_visible()


def test_a_form_outlives_its_session(live_server, project):
    with launched() as browser:
        context = browser.new_context(viewport=TABLET, base_url=live_server.url)
        page = context.new_page()
        page.goto(f"{project.get_absolute_url()}edit/")
        log_in(page, EMAIL)
        page.get_by_label("Opdrachtgever").fill("Testklant")
        context.clear_cookies(name="sessionid")
        follow(page, "Opslaan")
        assert faults(page) == []
        with context.expect_page() as opened:
            page.get_by_role("link", name="Inloggen in een nieuw tabblad").click()
        log_in(opened.value, EMAIL)
        follow(page, "Opnieuw versturen")
        expect(page.locator(".facts")).to_contain_text("Testklant")
