"""Every kind of page, at a tablet's width. A page that only follows on a step is checked where that step is tested."""

import json
from contextlib import contextmanager

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from calculations.engine.registry import METHODS
from calculations.engine.study.input import MIN_ITERATIONS
from calculations.services import start_run
from fireweb.examples import EXAMPLES
from fireweb.projects.changes import add_example, archive
from fireweb.projects.file import read_project_file
from fireweb.reports.revisions.services import issue
from fireweb.review import links
from tests.browser.access import TABLET, faults, follow, layout_faults, tab_to
from tests.browser.actions import click, enter
from tests.browser.conftest import EMAIL, PASSWORD, launched
from tests.office import ROUTES, as_reviewer, furnish

pytestmark = pytest.mark.usefixtures("untypeset")


@pytest.fixture
def tablet(live_server, settings, client, user):
    """Opens a browser that is logged in. While it is open, Django refuses database calls from the test."""
    settings.SITE_URL = live_server.url
    client.force_login(user)
    session = {"name": "sessionid", "value": client.cookies["sessionid"].value, "url": live_server.url}

    @contextmanager
    def opened():
        with launched() as browser:
            page = browser.new_context(viewport=TABLET, base_url=live_server.url).new_page()
            page.set_default_timeout(60_000)
            page.context.add_cookies([session])
            yield page

    return opened


@pytest.fixture
def office(tablet, user, scenario, queue):
    return furnish(user, scenario, queue, "Een tamelijk lange naam, zoals een adviseur die wel eens typt")


def calculated(name, user, queue):
    """The example, with few iterations, and its runs."""
    file = json.loads(EXAMPLES[name].read_bytes())
    for scenario in file["scenarios"]:
        if "iterations" in scenario["input"]:
            scenario["input"]["iterations"] = 100
    project, runs = add_example(read_project_file(json.dumps(file).encode()), user), []
    for scenario in project.scenarios.all():
        runs.append(start_run(scenario, user))
        queue.work()
    return project, runs


def draw_charts(page):
    for chart in page.locator("[data-figure]:visible").all():
        chart.evaluate("chart => chart.scrollIntoView()")
        expect(chart).to_have_attribute("data-drawn", "")


def enter_review(page, shared):
    page.goto(shared.address)
    page.get_by_role("heading", name="Samenvatting", level=1).wait_for()


def faults_at(page, addresses):
    found = []
    for address in addresses:
        assert page.goto(address).ok, address
        page.locator("main details").evaluate_all("all => all.forEach(each => each.open = true)")
        found += [f"{address}: {fault}" for fault in faults(page)]
    return found


def test_the_check_finds_faults():
    with launched() as browser:
        page = browser.new_page(viewport=TABLET)
        page.set_content('<body class="reviewer"><main style="width: 900px"><input><button>Klein</button></main>')
        found = "\n".join(faults(page))
    for fault in ("label (1)", "html-has-lang", "px too wide", "too small for a finger: Klein"):
        assert fault in found


def test_every_route_that_shows_a_page(tablet, office, user):
    client = as_reviewer(office.shared)
    client.force_login(user)
    addresses = {name: office.address(name) for name, pattern in ROUTES.items() if not pattern.startswith("/api/v1")}
    addresses["library"] += "?q=beton"  # the same tables, without their 700 rows
    responses = {name: client.get(address) for name, address in addresses.items()}
    pages = [name for name, got in responses.items() if got.status_code == 200 and b"<main" in got.getvalue()]
    assert {"project", "report-editor", "revision-compare", "review-report", "api-tokens", "login"} <= set(pages)
    with tablet() as page:
        enter_review(page, office.shared)
        assert faults_at(page, [addresses[name] for name in pages]) == []


def test_refused_forms_and_error_pages(tablet, office):
    forms = "project-new compartment-new revision-new revision-share report-text invitation-new review-verdict login"
    with tablet() as page:
        enter_review(page, office.shared)
        for name in forms.split():
            page.goto(office.address(name))
            page.locator("main form").evaluate_all("all => all.forEach(form => form.noValidate = true)")
            page.locator("main button.primary").first.click()
            expect(page.locator("main .error").first).to_be_visible()
            assert faults(page) == [], name
        for address in ("/nothing/", office.address("setup")):
            assert page.goto(address).status == 404
            assert faults(page) == [], address


def test_the_form_of_every_method_and_the_dialogs(tablet, project, compartment):
    addresses = {key: reverse("scenario-new", args=[project.pk, key]) for key in METHODS}
    with tablet() as page:
        assert faults_at(page, addresses.values()) == []
        page.goto(addresses["population"])
        click(page, "Tekenen")
        expect(page.locator("#plan")).to_be_visible()
        assert faults(page) == []

        page.goto(addresses["fire-load"])
        enter(page, "input", basis="inventory")
        page.locator('[data-sheet="input.inventory"]').get_by_role("button", name="Plakken of uploaden").click()
        page.get_by_label("Plak cellen").fill("Omschrijving\tGewicht (kg)\tVerbrandingswarmte\nBureaus\t1.600\t17,5")
        page.get_by_text("op twee manieren").wait_for()
        assert faults(page) == []
        page.get_by_label("Decimaalteken").select_option(",")
        click(page, "Deze rijen toevoegen")
        click(page, "Opzoeken")
        page.locator("#look-up").get_by_role("button", name="17,5").first.wait_for()
        assert faults(page) == []


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_results_of_an_example_and_its_review(tablet, user, queue, name):
    project, runs = calculated(name, user, queue)
    revision = issue(project, user, final=False, note="")
    queue.work()
    revision.refresh_from_db()
    shared = links.share(revision, user, "Testtoetser", "Testbrandweer")
    one_per_method = {run.scenario.method_key: run.get_absolute_url() for run in runs}
    with tablet() as page:
        found = faults_at(page, [project.get_absolute_url()])
        for key, address in one_per_method.items():
            page.goto(address)
            expect(page.locator(".verdict").first).to_be_visible()
            draw_charts(page)
            found += [f"{key}: {fault}" for fault in faults(page)]
        enter_review(page, shared)
        found += [f"summary: {fault}" for fault in faults(page)]
        for route in ("review-report", "review-inputs"):  # the same blocks, in another frame
            assert page.goto(reverse(route, args=[shared.link.pk])).ok
            found += [f"{route}: {fault}" for fault in layout_faults(page)]
    assert found == []


def test_a_sweep_an_iteration_and_a_refusal(tablet, project, user, queue):
    """What no example has."""
    runs = {}
    for key in ("ast-sweep", "ast"):
        runs[key] = start_run(
            project.scenarios.create(name=key, method_key=key, input={"iterations": MIN_ITERATIONS}), user
        )
        queue.work()
    archive(project, user)
    with tablet() as page:
        for address in (runs["ast-sweep"].get_absolute_url(), reverse("run-item", args=[runs["ast"].pk, 1])):
            page.goto(address)
            expect(page.locator("[data-figure]").first).to_be_visible()
            draw_charts(page)
            assert faults(page) == [], address
        assert page.goto(reverse("project-edit", args=[project.pk])).status == 403
        assert faults(page) == []


def test_writing_issuing_and_reviewing_need_no_mouse(tablet, office):
    def type_in(label, text):
        tab_to(page, label)
        page.keyboard.type(text)

    with tablet() as page:
        page.goto("/")
        for name in (office.objects["projects"].name, "Rapport opstellen", "Tekst toevoegen"):
            follow(page, name)
        type_in("Tekst", "Zonder muis geschreven.")
        follow(page, "Opslaan")
        expect(page.get_by_text("Zonder muis geschreven.", exact=True)).to_be_visible()
        follow(page, "Versie uitgeven")
        type_in("Wat is er gewijzigd", "Tekst erbij")
        follow(page, "Uitgeven")
        expect(page.get_by_role("heading", level=1)).to_have_text("Bezig met uitgeven…")
        assert faults(page) == []

        enter_review(page, office.shared)
        follow(page, "Opmerkingen")
        tab_to(page, "Opmerking plaatsen")
        page.keyboard.press("Enter")
        type_in("Uw opmerking", "Zonder muis gevraagd.")
        follow(page, "Opmerking versturen")
        expect(page.locator("#comment-2")).to_contain_text("Zonder muis gevraagd.")
        follow(page, "Uw oordeel")
        tab_to(page, "Akkoord")
        page.keyboard.press("Space")
        follow(page, "Oordeel vastleggen")
        expect(page.get_by_role("status")).to_contain_text("vastgelegd: akkoord.")


def test_going_back_after_an_expired_session_keeps_the_form_and_sends_it(tablet):
    with tablet() as page:
        page.goto(reverse("project-new"))
        page.get_by_label("Naam").fill("Lang aan getypt")
        page.get_by_label("Gebouwhoogte").fill("12")
        page.context.clear_cookies()
        click(page, "Opslaan")
        expect(page.get_by_role("heading", level=1)).to_have_text("Uw sessie is verlopen")
        assert faults(page) == []

        other = page.context.new_page()
        other.goto("/")
        other.get_by_label("E-mailadres").fill(EMAIL)
        other.get_by_label("Wachtwoord").fill(PASSWORD)
        follow(other, "Inloggen")
        page.go_back()
        click(page, "Opslaan")
        expect(page.get_by_role("heading", level=1)).to_have_text("Lang aan getypt")


def test_a_form_from_the_browsers_memory_takes_the_new_token(tablet, live_server):
    """Playwright turns that memory, the back/forward cache, off; so the test sends the event with which it returns."""
    with tablet() as page:
        page.goto(reverse("project-new"))
        page.get_by_label("Naam").fill("Uit het geheugen")
        page.get_by_label("Gebouwhoogte").fill("12")
        page.context.add_cookies([{"name": "csrftoken", "value": "n" * 32, "url": live_server.url}])
        page.evaluate("dispatchEvent(new PageTransitionEvent('pageshow', {persisted: true}))")
        click(page, "Opslaan")
        expect(page.get_by_role("heading", level=1)).to_have_text("Uit het geheugen")
