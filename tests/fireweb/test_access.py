"""Every route, with every method, against every kind of visitor. A route that RULES lacks fails the first test."""

import re

import pytest
from django.db import connection, transaction
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from fireweb.accounts.models import User
from fireweb.accounts.services import add_user
from fireweb.review import links
from fireweb.review.models import Link
from tests.office import ROUTES, as_member, as_reviewer, furnish
from tests.pages import submit
from tests.routes import routes

pytestmark = pytest.mark.usefixtures("untypeset")
SECRET = "Confidential"

ADMINS = {"admin"}
EDITORS = {*ADMINS, "advisor"}
MEMBERS = {*EDITORS, "reader"}
STRANGER = {"stranger"}  # the administrator of another organisation, who may do there what has no object of ours
LINKS = {"link", "another link", "expired link", "revoked link"}
EVERYONE = {*MEMBERS, *STRANGER, *LINKS, "deactivated", "anonymous"}

# Who may read, who may send anything else, and the routes.
RULES = [
    (
        EVERYONE,
        EVERYONE,
        "health set-language login login-code password-forgotten password-set setup invitation-accept review-open "
        "api-unknown",
    ),
    (
        MEMBERS | STRANGER,
        MEMBERS | STRANGER,
        "logout account password-change two-factor-on two-factor-off recovery-codes api-tokens status project-list "
        "library library-look-up density api-docs api-schema api-root api-methods api-method api-compartments "
        "api-scenarios api-runs api-reports api-revisions",
    ),
    (MEMBERS | STRANGER, EDITORS | STRANGER, "api-projects"),
    (
        EDITORS | STRANGER,
        EDITORS | STRANGER,
        "project-new project-import example-add material-new import api-project-import",
    ),
    (ADMINS | STRANGER, ADMINS | STRANGER, "organisation house-style invitation-new"),
    (
        ADMINS,
        ADMINS,
        "member member-deactivate member-reactivate member-password-link member-two-factor-off invitation-withdraw "
        "api-token-revoke",  # the token is the administrator's own
    ),
    (
        MEMBERS,
        EDITORS,
        "project project-trail project-export project-geometries background-image compartment scenario run "
        "run-progress run-download run-items run-item run-item-download report report-progress report-pdf report-docx "
        "report-editor report-preview revision revision-progress revision-read revision-compare revision-download "
        "revision-nota comments api-project api-project-events api-project-export api-compartment api-scenario "
        "api-run api-run-result api-run-download api-report api-report-pdf api-report-word api-revision "
        "api-revision-pdf api-revision-word",
    ),
    (
        EDITORS,
        EDITORS,
        "project-edit project-copy project-delete project-archive project-restore project-calculate background-edit "
        "compartment-new compartment-edit compartment-copy compartment-delete material-edit material-delete "
        "scenario-choose scenario-new scenario-upload scenario-edit scenario-copy scenario-delete scenario-move "
        "scenario-calculate scenario-in-report run-cancel run-follow-up run-adopt report-new report-particulars "
        "report-text report-image passage-confirm passage-delete passage-up revision-new revision-share "
        "revision-share-again link-revoke comment-answer api-project-archive api-project-restore api-compartment-new "
        "api-scenario-new api-run-new api-run-cancel api-run-follow-up api-report-new api-revision-new",
    ),
    (
        {"link"},
        {"link"},
        "review review-report review-inputs review-download review-recompute review-progress review-comments "
        "review-reply review-verdict review-nota",
    ),
]
_BOOKKEEPING = ("django_session", "accounts_tally", 'api_token" SET "used_at')


def test_every_route_has_one_rule():
    ruled = [name for _read, _send, names in RULES for name in names.split()]
    assert sorted(ruled) == [name for name, _pattern in sorted(routes())]


@pytest.fixture
def office(user, scenario, queue):
    return furnish(user, scenario, queue, SECRET)


@pytest.fixture
def visitors(office, user):
    """Each one's browser, and the link whose pages they try."""
    found = {"admin": as_member(user), "anonymous": Client(), "link": as_reviewer(office.shared)}
    for name, role in (("advisor", "advisor"), ("reader", "reader"), ("deactivated", "admin")):
        found[name] = as_member(add_user(f"{name}@example.com", SECRET, role=role))
    User.objects.filter(email="deactivated@example.com").update(is_active=False)
    found["stranger"] = as_member(add_user("stranger@example.com", "Another office"))
    own = {}
    for name, ending in (("another link", None), ("expired link", "expires_at"), ("revoked link", "revoked_at")):
        shared = links.share(office.objects["revisions"], user, name, "Test brigade")
        found[name] = as_reviewer(shared)
        if ending:
            Link.objects.filter(pk=shared.link.pk).update(**{ending: timezone.now()})
            own[name] = shared.link
    assert set(found) == EVERYONE
    return {name: (client, own.get(name)) for name, client in found.items()}


def attempt(client, method, address):
    """The response and what it wrote to the database. Both the database and the browser are then put back."""
    written, cookies = [], {name: cookie.value for name, cookie in client.cookies.items()}

    def watch(execute, sql, *arguments):
        if re.match("INSERT|UPDATE|DELETE", sql) and not any(table in sql for table in _BOOKKEEPING):
            written.append(sql)
        return execute(sql, *arguments)

    with transaction.atomic(), connection.execute_wrapper(watch):
        body = "field=objects" if address.startswith("/import/") else ""  # without it, that route finds nothing
        response = client.generic(method, address, body, "application/x-www-form-urlencoded")
        transaction.set_rollback(True)
    client.cookies.clear()
    client.cookies.load(cookies)
    return response, written


def is_refusal(response):
    return response.status_code in (401, 403, 404, 410) or response.get("Location", "").startswith("/login/?next=")


@pytest.mark.parametrize(("may_read", "may_send", "names"), RULES, ids=[names.split()[0] for *_who, names in RULES])
def test_each_visitor_gets_what_the_rule_says_and_nothing_else(office, visitors, may_read, may_send, names):
    faults = []
    for name in names.split():
        answered = False
        for method in ("GET", "POST", *(("PUT", "PATCH", "DELETE") if ROUTES[name].startswith("/api/v1") else ())):
            allowed = may_read if method == "GET" else may_send
            for visitor, (client, link) in visitors.items():
                response, written = attempt(client, method, office.address(name, link))
                status, wrong = response.status_code, []
                if visitor not in allowed:
                    wrong += ["let in"] * (not is_refusal(response) and status != 405)
                elif allowed != EVERYONE:  # those answer 404 to a made-up token
                    wrong += ["kept out"] * is_refusal(response)
                answered |= visitor in allowed and status != 405
                wrong += ["wrote"] * bool(written and (visitor not in allowed or method == "GET"))
                is_outsider = visitor not in MEMBERS and not (allowed == {"link"} == {visitor})
                wrong += ["was told"] * (is_outsider and SECRET.encode() in response.content)
                if visitor == "stranger" and visitor not in allowed and status == 403:
                    wrong += ["learnt that it exists"]
                faults += [f"{method} {name}: {visitor} {what} ({status})" for what in wrong]
        assert answered, name
    assert faults == []


def test_a_scenario_cannot_be_put_on_another_organisations_compartment(advisor, scenario):
    theirs = add_user("other@example.org", "Another office").organisation.projects.create(building_height_m=3)
    compartment = theirs.compartments.create(name="Theirs", input=scenario.compartment.input)
    response = submit(advisor, reverse("scenario-edit", args=[scenario.pk]), {"compartment": str(compartment.pk)})
    assert "compartment" in response.context["details"].errors
    assert "Theirs" not in response.text


def test_health_needs_no_login_and_pages_allow_no_other_host(client, db):
    assert client.get("/healthz").status_code == 200
    assert client.get("/login/").headers["Content-Security-Policy"].startswith("default-src 'self';")
