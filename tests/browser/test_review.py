"""An advisor and a reviewer on a tablet, each in a browser of their own."""

import hashlib
import re

import pytest
from playwright.sync_api import expect

from tests import servers
from tests.browser.access import TABLET, faults
from tests.browser.actions import click, enter, new_project, new_scenario, result
from tests.browser.conftest import EMAIL, PASSWORD

SECRET = "door de telefoon"
QUESTION = "Waarom <b>deze</b> kromme?"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("review")


@pytest.fixture(scope="module")
def site(chromium, folder):
    """It knows its own address, which its links need."""
    port = servers.free_port()
    address = f"http://127.0.0.1:{port}"
    with servers.started(folder, "serve", f"--port={port}", FIREWEB_URL=address) as server:
        page = chromium.new_page()
        page.goto(server.printed(r"http://\S+/setup/\S+/\n").strip())
        values = {"Organisatie": "Testbureau", "Uw naam": "Testadviseur", "E-mailadres": EMAIL}
        for label, value in (values | {"Wachtwoord": PASSWORD, "Wachtwoord, nogmaals": PASSWORD}).items():
            page.get_by_label(label, exact=True).fill(value)
        click(page, "Opslaan")
        expect(page.get_by_role("heading", name="Projecten")).to_be_visible()
        page.close()
        server.printed("De rekenkern is klaar")
        yield address
        assert "Traceback" not in server.output, server.output


@pytest.fixture
def tablet(chromium, site):
    context = chromium.new_context(viewport=TABLET, has_touch=True)
    context.set_default_timeout(60_000)
    page, errors = context.new_page(), []
    page.on("pageerror", lambda error: errors.append(error))
    yield page
    context.close()
    assert errors == []


def see(page, heading):
    expect(page.get_by_role("heading", name=heading, level=1)).to_be_visible()


def issue(page, status, note, number):
    page.locator(".trail a").nth(1).click()
    click(page, "Versie uitgeven")
    page.get_by_label(status).check()
    page.get_by_label("Wat is er gewijzigd").fill(note)
    click(page, "Uitgeven")
    see(page, f"Versie {number}")


def take_link(page):
    address = page.get_by_label("Link", exact=True).input_value()
    click(page, "Terug naar de versie")
    return address


def unlock(page):
    page.get_by_label("Wachtwoord").fill(SECRET)
    click(page, "Advies openen")
    see(page, "Samenvatting")


def test_issue_share_comment_answer_reissue_approve_revoke(page, tablet, site, folder):
    sent = []
    tablet.on("request", lambda request: sent.append(f"{request.url} {request.headers}"))
    new_project(page, "Toetsproject", "12")
    click(page, "Nieuw compartiment")
    page.locator("[name=name]").fill("Kantoor")
    enter(page, "input", length_m="10", width_m="8", height_m="3")
    click(page, "Opslaan")
    new_scenario(page, "fire-curves")
    click(page, "Opslaan en berekenen")
    result(page)
    issue(page, "Concept", "Eerste uitgave", 1)

    click(page, "Delen met een toetser")
    page.get_by_label("Naam van de toetser").fill("Testtoetser")
    page.get_by_label("Organisatie van de toetser").fill("Testbrandweer")
    page.get_by_label("Wachtwoord").fill(SECRET)
    click(page, "Link maken")
    see(page, "De link is klaar")
    assert faults(page) == []
    first = take_link(page)

    tablet.goto(first[:-1])
    see(tablet, "Deze link is onbekend")
    assert faults(tablet) == []
    tablet.goto(first)  # only the fragment changes
    see(tablet, "Deze link heeft een wachtwoord")
    assert faults(tablet) == []
    unlock(tablet)
    expect(tablet.get_by_text("Deze versie is een concept")).to_be_visible()
    with tablet.expect_download() as download:
        click(tablet, "PDF downloaden")
    expect(tablet.locator("code")).to_have_text(hashlib.sha256(download.value.path().read_bytes()).hexdigest())
    click(tablet, "Invoer")
    see(tablet, "Invoer")
    click(tablet, "Narekenen")
    click(tablet, "Reken na")
    expect(tablet.get_by_text("Alle nagerekende resultaten zijn identiek")).to_be_visible()
    assert faults(tablet) == []
    click(tablet, "Rapport")
    chart = tablet.locator("[data-figure]").first
    chart.scroll_into_view_if_needed()
    expect(chart.locator(".trace").first).to_be_attached()
    unsent = tablet.locator("details", has_text=re.compile(r"Opmerking plaatsen: 2 Beleidskader"))
    unsent.locator("summary").tap()
    unsent.get_by_label("Uw opmerking").fill("Nog niet af")
    section = tablet.locator("details", has_text=re.compile(r"Opmerking plaatsen: 1 Inleiding"))
    section.locator("summary").tap()
    section.get_by_label("Uw opmerking").fill(QUESTION)
    section.get_by_role("button").tap()
    expect(tablet.get_by_text(QUESTION)).to_be_in_viewport()
    expect(tablet.locator("#comment-1")).to_be_focused()
    expect(section.get_by_label("Uw opmerking")).to_have_value("")
    expect(unsent.get_by_label("Uw opmerking")).to_have_value("Nog niet af")
    unsent.get_by_label("Uw opmerking").fill("")

    click(page, "Toetsproject")
    click(page, "Versie 1")
    click(page, "Opmerkingen en oordelen")
    expect(page.get_by_text(QUESTION)).to_be_visible()
    page.get_by_label("Uw antwoord").fill("Toegelicht in de volgende versie.")
    click(page, "Antwoord versturen")
    expect(page.locator(".reply")).to_be_visible()
    issue(page, "Definitief", "Opmerking verwerkt", 2)
    click(page, "Uitnodigen voor deze versie")
    second = take_link(page)

    tablet.goto(f"{site}/review/")
    tablet.get_by_label("Plak de hele link").fill(second)
    click(tablet, "Advies openen")
    unlock(tablet)
    expect(tablet.locator(".subject")).to_contain_text("Versie 2")
    click(tablet, "Open opmerkingen: 1")
    expect(tablet.locator("#comment-1")).to_contain_text("Toegelicht in de volgende versie.")
    click(page, "Opmerkingen en oordelen")
    click(page, "Afhandelen")
    expect(page.locator("#comment-1 .tag")).to_have_text("afgehandeld")
    click(tablet, "Uw oordeel")
    tablet.get_by_label("Akkoord", exact=True).check()
    click(tablet, "Oordeel vastleggen")
    expect(tablet.get_by_role("status")).to_contain_text("vastgelegd: akkoord.")

    click(page, "Versie 2")
    expect(page.locator(".judged .tag")).to_have_text("akkoord")
    click(page, "Link intrekken")
    expect(page.get_by_text("naar versie 2 werkt niet meer")).to_be_visible()
    expect(page.get_by_text("kan versie 1 nog wel openen")).to_be_visible()
    click(tablet, "Rapport")
    see(tablet, "Deze link is ingetrokken")
    tablet.goto(first)
    expect(tablet.locator(".subject")).to_contain_text("Versie 1")

    kept = b"".join(file.read_bytes() for file in [folder / "serve.log", *folder.glob("data/*.sqlite3*")])
    assert SECRET.encode() not in kept
    for address in (first, second):
        token = address.partition("#")[2]
        assert hashlib.sha256(token.encode()).hexdigest().encode() in kept  # so these are the right files
        assert token.encode() not in kept
        assert token not in "".join(sent)


def test_own_text_takes_a_spreadsheets_cells_and_is_not_left_unsaved(page):
    new_project(page, "Schrijfproject", "12")
    click(page, "Rapport opstellen")
    page.locator("a[href*='/report/text/']").first.click()
    page.wait_for_url("**/report/text/**")  # until its scripts have run
    text = page.locator("textarea[name=text]")
    paste = """(field, cells) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", cells);
        field.focus();
        return field.dispatchEvent(new ClipboardEvent("paste", {clipboardData, cancelable: true}));
    }"""
    assert text.evaluate(paste, "•\teen\r\n•\ttwee")  # a list from Word is left to the browser
    text.evaluate(paste, "Ruimte\tm²\r\nHal | oost\t1.250,5\r\n")
    asked = []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
    with page.expect_event("dialog"):
        page.get_by_role("link", name="Annuleren").click(no_wait_after=True)
    click(page, "Opslaan")
    expect(page.locator(".passage td")).to_have_text(["Hal | oost", "1.250,5"])
    assert asked == ["beforeunload"]
