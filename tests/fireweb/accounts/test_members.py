import threading
from contextlib import suppress

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from fireweb.accounts import invitations, members, services
from fireweb.accounts.models import Invitation, Organisation, SecondFactor, User
from tests.fireweb.accounts.visits import PASSWORD, at_once, choose_password, is_in, link_in, log_in, with_two_factor

FOR_A_MEMBER = ("member", "member-deactivate", "member-reactivate", "member-password-link", "member-two-factor-off")


def test_the_list_shows_the_own_members_as_text_in_a_fixed_number_of_queries(advisor, user, colleague):
    with CaptureQueriesContext(connection) as queries:
        advisor.get(reverse("organisation"))
    few = len(queries)
    with_two_factor(colleague)
    members.deactivate(services.add_user("gone@example.org", user.organisation.name, "<i>A</i>", role="reader"), user)
    services.add_user("outsider@example.org", "Another office")
    with CaptureQueriesContext(connection) as queries:
        page = advisor.get(reverse("organisation")).text
    assert len(queries) == few
    own, second, gone = page.partition("<tbody>")[2].split("<tr>")[1:]
    assert all(word in own for word in (user.email, ">administrator<", ">active<", ">off<"))
    assert all(word in second for word in (colleague.email, ">advisor<", ">on<"))
    assert all(word in gone for word in ("&lt;i&gt;A", ">reader<", ">deactivated<"))


@pytest.mark.parametrize(
    ("role", "office", "status"), [("advisor", "", 403), ("reader", "", 403), ("admin", "Other", 404)]
)
def test_only_the_own_administrator_manages(browser, user, colleague, role, office, status):
    with_two_factor(colleague)
    invitations.invite(user, "new@example.org", "reader")
    client = browser(services.add_user("actor@example.org", office or user.organisation.name, "", PASSWORD, role))
    addresses = [reverse(name, args=[colleague.pk]) for name in FOR_A_MEMBER]
    addresses.append(reverse("invitation-withdraw", args=[Invitation.objects.get().pk]))
    addresses += [] if office else [reverse(name) for name in ("organisation", "house-style", "invitation-new")]

    def everything():
        return [list(model.objects.order_by("pk").values()) for model in (User, Organisation, Invitation, SecondFactor)]

    before, data = everything(), {"role": "admin", "password": PASSWORD, "email": "a@example.org", "name": "Mine"}
    assert {client.post(address, data).status_code for address in addresses} == {status}
    assert {client.get(address).status_code for address in addresses} == {status, 405}
    assert everything() == before
    assert (f'href="{reverse("organisation")}"' in client.get(reverse("account")).text) == (role == "admin")


def test_a_new_role_holds_in_an_open_session(advisor, browser, colleague):
    session = browser(colleague)
    for role, status in (("admin", 200), ("reader", 403)):
        advisor.post(colleague.get_absolute_url(), {"role": role})
        assert session.get(reverse("organisation")).status_code == status


def test_deactivating_ends_sessions_and_links_and_reactivating_revives_neither(advisor, browser, colleague):
    busy, asleep, link = browser(colleague), browser(colleague), services.password_path(colleague)
    advisor.post(reverse("member-deactivate", args=[colleague.pk]))
    assert (is_in(busy), log_in(browser(), colleague.email).status_code) == (False, 200)
    assert browser().get(services.password_path(User.objects.get(pk=colleague.pk))).status_code == 404
    advisor.post(reverse("member-reactivate", args=[colleague.pk]))
    assert (is_in(asleep), browser().get(link).status_code) == (False, 404)
    log_in(busy, colleague.email)
    assert is_in(busy)


def test_the_last_active_administrator_stays(advisor, user, colleague):
    services.add_user("outsider@example.org", "Another office")
    members.set_role(colleague, "admin", user)
    members.deactivate(colleague, user)
    for name in ("member", "member-deactivate"):
        page = advisor.post(reverse(name, args=[user.pk]), {"role": "advisor"}, follow=True)
        assert "is the only active administrator" in page.text
    assert User.objects.values_list("role", "is_active").get(pk=user.pk) == ("admin", True)
    members.reactivate(colleague, user)
    assert "is now advisor" in advisor.post(user.get_absolute_url(), {"role": "advisor"}, follow=True).text


def test_two_administrators_cannot_remove_each_other_at_once(transactional_db, user, colleague, monkeypatch):
    members.set_role(colleague, "admin", user)
    step_down, both_checked = members._step_down, threading.Barrier(2)

    def check_and_linger(member):
        """Without the lock, both would pass the check before either writes."""
        step_down(member)
        with suppress(threading.BrokenBarrierError):
            both_checked.wait(0.3)

    monkeypatch.setattr(members, "_step_down", check_and_linger)
    outcomes = at_once(lambda: members.deactivate(colleague, user), lambda: members.set_role(user, "reader", colleague))
    assert {type(outcome) for outcome in outcomes} == {type(None), services.Refused}
    assert User.objects.filter(role="admin", is_active=True).count() == 1


def test_a_password_link_is_shown_where_there_is_no_mail(advisor, browser, colleague):
    page, client = advisor.post(reverse("member-password-link", args=[colleague.pk])), browser()
    assert "no-store" in page["Cache-Control"]
    choose_password(client, link_in(page.text))
    assert client.get(reverse("account")).context["user"] == colleague


def test_a_password_link_is_mailed_but_not_for_oneself_or_a_deactivated_member(advisor, user, colleague, outbox):
    def ask(member):
        return advisor.post(reverse("member-password-link", args=[member.pk]), follow=True).text

    assert "has been mailed" in ask(colleague)
    assert 'role="alert">You change this for yourself' in ask(user)
    members.deactivate(colleague, user)
    assert "Reactivate it first" in ask(colleague)
    assert [sent.to for sent in outbox] == [[colleague.email]]


def test_a_reader_changes_their_own_name_and_nothing_else(browser, user, colleague):
    members.set_role(colleague, "reader", user)
    client = browser(colleague)
    assert "name" in client.post(reverse("account"), {"name": "x" * 201}).context["form"].errors
    client.post(reverse("account"), {"name": "New name", "role": "admin"})
    assert User.objects.values_list("name", "role").get(pk=colleague.pk) == ("New name", "reader")
