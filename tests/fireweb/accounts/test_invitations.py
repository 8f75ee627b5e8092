import pytest
from django.core.mail import EmailMessage
from django.urls import reverse

from fireweb.accounts import invitations, members
from fireweb.accounts.models import Invitation, User
from fireweb.accounts.services import Refused, add_user
from tests.fireweb.accounts.visits import PASSWORD, is_in, link_in

NEW = "new@example.org"
JOIN = {"name": "Test newcomer", "password": PASSWORD, "password_again": PASSWORD}


def invite(client, email=NEW, role="advisor"):
    return client.post(reverse("invitation-new"), {"email": email, "role": role})


@pytest.mark.parametrize("role", ["admin", "advisor", "reader"])
def test_the_link_makes_one_member_with_the_given_role(advisor, browser, user, role):
    page, client = invite(advisor, "New@Example.org", role), browser()
    link = link_in(page.text)
    assert link.split("/")[-2] not in str(Invitation.objects.values().get())
    assert all("no-store" in response["Cache-Control"] for response in (page, client.get(link)))
    assert "password" in client.post(link, JOIN | {"password": "short"}).context["form"].errors
    client.post(link, JOIN | {"role": "admin", "email": "other@example.org"})
    made = User.objects.get(email=NEW)
    assert (made.role, made.organisation, made.name, is_in(client)) == (role, user.organisation, JOIN["name"], True)
    assert browser().post(link, JOIN).status_code == 404


def test_where_mail_is_configured_the_link_goes_by_mail_only(advisor, browser, user, outbox):
    user.organisation.name = "Smit & <Zn>"
    user.organisation.save()
    page = advisor.get(invite(advisor).url).text
    (sent,) = outbox
    assert (sent.to, sent.subject) == ([NEW], "Invitation from Smit & <Zn>")
    assert "has been mailed" in page
    assert "/join/" not in page
    assert "Smit &amp; &lt;Zn&gt;" in browser().get(link_in(sent.body)).text


def test_when_the_mail_fails_the_link_is_shown(advisor, browser, outbox, monkeypatch):
    def fail(_message):
        raise ConnectionRefusedError

    monkeypatch.setattr(EmailMessage, "send", fail)
    page = invite(advisor).text
    assert "could not be sent" in page
    assert browser().get(link_in(page)).status_code == 200


def test_it_expires_after_a_week(advisor, browser, later):
    link = link_in(invite(advisor).text)
    later(days=7, seconds=-1)
    assert browser().get(link).status_code == 200
    later(seconds=1)
    assert browser().post(link, JOIN).status_code == 404
    assert ">expired<" in advisor.get(reverse("organisation")).text


def test_inviting_again_and_withdrawing_end_a_link(advisor, browser):
    first, second = (link_in(invite(advisor).text) for _ in range(2))
    assert [browser().get(link).status_code for link in (first, second)] == [404, 200]
    opened = Invitation.objects.get()
    advisor.post(reverse("invitation-withdraw", args=[opened.pk]))
    assert browser().get(second).status_code == 404
    with pytest.raises(Refused):
        invitations.accept(opened, "Too late", PASSWORD)


def test_an_administrator_who_steps_down_leaves_no_link_behind(browser, user, colleague):
    members.set_role(colleague, "admin", user)
    theirs, others = invitations.invite(colleague, NEW, "admin"), invitations.invite(user, "b@example.org", "reader")
    members.deactivate(colleague, user)
    assert [browser().get(link).status_code for link in (theirs, others)] == [404, 200]


def test_the_form_says_why_an_address_cannot_be_invited(advisor, user, colleague):
    members.deactivate(colleague, user)
    outsider = add_user("outsider@example.org", "Another office")
    causes = {
        user.email.upper(): "member of your organisation already",
        colleague.email: "deactivated member",
        outsider.email: "another organisation",
        "no address": "valid email address",
    }
    for email, cause in causes.items():
        page = invite(advisor, email)
        assert cause in page.text.partition('id="id_email_error"')[2]
        assert f'value="{email}"' in page.text
    assert "role" in invite(advisor, role="owner").context["form"].errors
    assert not Invitation.objects.exists()


def test_an_address_that_got_an_account_meanwhile_is_not_taken_over(advisor, browser):
    link = link_in(invite(advisor).text)
    other = add_user(NEW, "Another office")
    assert "already has an account" in browser().post(link, JOIN).text
    assert User.objects.values_list("organisation", "password").get(email=NEW) == (
        other.organisation_id,
        other.password,
    )


def test_inviting_is_limited(advisor, user):
    for _ in range(invitations.INVITING.most):
        invitations.INVITING.spend(user.organisation_id)
    assert "Too many attempts" in invite(advisor).text
    assert not Invitation.objects.exists()
