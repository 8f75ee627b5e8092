import hashlib
import re
from datetime import timedelta

import pytest
from django.apps import apps
from django.contrib.sessions.models import Session
from django.core.mail import EmailMessage
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from fireweb.accounts.models import Role
from fireweb.review import limits, links
from fireweb.review.models import Comment, Link, Recomputation, Verdict
from tests.fireweb.review.visits import at, browser, enter, pages, trail

FORM = {"name": "Test reviewer", "organisation": "Test brigade", "email": "reviewer@example.org", "days": "14"}
PASSWORD = "a password by telephone"
OPEN = "/review/"


def share(advisor, revision, **changes):
    return advisor.post(reverse("revision-share", args=[revision.pk]), FORM | changes)


def token_in(text):
    return re.search(r"/review/#([\w-]{43})", text)[1]


def test_token_and_password_are_kept_nowhere(advisor, revision, caplog):
    response = share(advisor, revision, password=PASSWORD)
    token, link = token_in(response.text), Link.objects.get()
    assert response["Cache-Control"] == "no-store"
    assert link.digest == hashlib.sha256(token.encode()).hexdigest()
    assert abs(link.expires_at - link.created_at - timedelta(days=14)) < timedelta(minutes=1)
    visitor = enter(links.Shared(link, token), password=PASSWORD)
    kept = [list(model.objects.values()) for model in apps.get_models()]
    kept += [session.get_decoded() for session in Session.objects.all()]
    kept += [advisor.cookies, visitor.cookies, caplog.text, advisor.get(revision.get_absolute_url()).text]
    assert link.digest in str(kept)
    assert token not in str(kept)
    assert PASSWORD not in str(kept)


def test_the_invitation_is_plain_text_without_the_password(advisor, revision, outbox):
    response = share(advisor, revision, password=PASSWORD, name="<b>A & B</b>\r\nBcc: x@example.org")
    (mail,) = outbox
    assert (mail.recipients(), mail.content_subtype) == (["reviewer@example.org"], "plain")
    assert mail.reply_to == ["advisor@example.org"]
    assert mail.subject == "Advies ter toetsing: Tower, versie 1"
    assert "Beste <b>A & B</b> Bcc: x@example.org," in mail.body
    assert token_in(mail.body) == token_in(response.text)
    assert "wachtwoord" in mail.body
    assert PASSWORD not in mail.body
    assert "has been mailed" in response.text
    assert "<b>" not in response.text


def test_a_failed_mail_is_said_and_the_link_can_be_copied(advisor, revision, outbox, monkeypatch):
    def refuse(message):
        raise ConnectionRefusedError

    monkeypatch.setattr(EmailMessage, "send", refuse)
    text = share(advisor, revision).text
    assert "The mail could not be sent." in text
    assert "has been mailed" not in text
    assert links.opened_by(token_in(text))


def test_bad_input_names_its_field_and_keeps_the_rest(advisor, revision):
    for field, value in [("days", "181"), ("days", "0"), ("password", "short"), ("name", " "), ("email", "no")]:
        response = share(advisor, revision, **{field: value})
        assert list(response.context["form"].errors) == [field]
        assert 'value="Test brigade"' in response.text
    assert not Link.objects.exists()


def test_the_id_grants_nothing_not_even_to_the_advisor(link, advisor, reviewer):
    for client in (browser(), advisor):
        for address in [*pages(link), at(link, "download", "pdf"), at(link, "nota")]:
            response = client.get(address)
            assert response.status_code == 404
            assert "Open the link from your invitation" in response.text
            assert "Tower" not in response.text
    for wrong in ("", link.digest, str(link.pk), "\x00é"):
        assert "This link is not known" in browser().post(OPEN, {"token": wrong}).text


def test_a_pasted_link_passes_the_csrf_check_and_gets_a_new_session(shared):
    client = Client(enforce_csrf_checks=True)
    planted = client.session.session_key
    client.get(OPEN)
    pasted = {"token": f" {shared.address[:-9]}\n{shared.address[-9:]} "}
    assert client.post(OPEN, pasted).status_code == 403
    pasted["csrfmiddlewaretoken"] = client.cookies["csrftoken"].value
    assert client.post(OPEN, pasted, headers={"origin": "http://testserver"}).url == at(shared.link)
    assert client.session.session_key != planted


def test_responses_stay_out_of_caches_and_search_engines(link, reviewer):
    responses = [reviewer.get(address) for address in [OPEN, *pages(link), at(link, "download", "pdf")]]
    for response in [*responses, browser().get(at(link)), reviewer.get(at(link, "download", "docx"))]:
        assert (response["Cache-Control"], response["Referrer-Policy"]) == ("no-store", "same-origin")
        assert "noindex" in response["X-Robots-Tag"]


@pytest.mark.parametrize("words", ["has been revoked", "has run out", "has been archived"])
def test_a_closed_link_shuts_an_open_browser_and_hands_back_its_text(shared, link, reviewer, advisor, project, words):
    if "revoked" in words:
        advisor.post(reverse("link-revoke", args=[link.pk]))
    elif "archived" in words:
        type(project).objects.update(archived_at=timezone.now())
    else:
        Link.objects.update(expires_at=timezone.now())
    responses = [reviewer.get(address) for address in [*pages(link), at(link, "download", "pdf"), at(link, "nota")]]
    responses += [browser().post(OPEN, {"token": shared.token}), reviewer.post(at(link, "recompute"))]
    typed = [
        reviewer.post(at(link, "comments"), {"text": "An hour of work"}),
        reviewer.post(at(link, "verdict"), {"judgement": "approved", "explanation": "An hour of work"}),
    ]
    for response in responses + typed:
        assert response.status_code == 410
        assert words in response.text
        assert "Tower" not in response.text
    assert all("An hour of work" in response.text for response in typed)
    assert reviewer.get(at(link, "progress")).json() == {"active": False}
    assert not any(model.objects.exists() for model in (Comment, Verdict, Recomputation))
    type(project).objects.update(archived_at=None)
    assert (reviewer.get(at(link)).status_code == 200) == ("archived" in words)


def test_wrong_passwords_are_throttled_for_the_address_that_tries_them(revision, user):
    shared, client = links.share(revision, user, "A", "B", password=PASSWORD), browser()
    asked = client.post(OPEN, {"token": shared.token})
    assert "This link has a password" in asked.text
    assert "Tower" not in asked.text
    for _try in range(limits.PASSWORD_FROM_ADDRESS.most):
        assert "not right" in client.post(OPEN, {"token": shared.token, "password": "wrong"}).text
    right = {"token": shared.token, "password": PASSWORD}
    assert client.post(OPEN, right).status_code == 429
    assert client.get(at(shared.link)).status_code == 404
    assert Link.objects.get().opened_at is None
    assert client.post(OPEN, right, REMOTE_ADDR="127.0.0.2").url == at(shared.link)


def test_several_links_work_in_one_browser(shared, reviewer, revision, user):
    other = links.share(revision, user, "Second reviewer", "Test town")
    assert reviewer.get(at(other.link)).status_code == 404
    enter(other, reviewer)
    assert "Test brigade" in reviewer.get(at(shared.link)).text
    links.revoke(shared.link, user)
    assert "Test town" in reviewer.get(at(other.link)).text


def test_inviting_again_keeps_reviewer_term_and_password(revision, user, advisor, reissue):
    first, second = links.share(revision, user, "A", "B", days=5, password=PASSWORD), reissue()
    address = reverse("revision-share-again", args=[second.pk, first.link.reviewer_id])
    assert address in advisor.get(second.get_absolute_url()).text
    token = token_in(advisor.post(address).text)
    again = links.opened_by(token)
    assert (again.reviewer, again.revision, again.days) == (first.link.reviewer, second, 5)
    assert "This link has a password" in browser().post(OPEN, {"token": token}).text
    enter(links.Shared(again, token), password=PASSWORD)
    # Another link to the same revision replaces this one, and leaves that to the first revision alone.
    assert links.share(second, user, "a", " b").link.reviewer == again.reviewer
    assert [links.opened_by(each).closure for each in (token, first.token)] == ["revoked", ""]


def test_sharing_first_opening_and_revoking_are_audited_once(shared, reviewer, user, project):
    enter(shared)
    links.revoke(shared.link, user)
    links.revoke(shared.link, user)
    advisor, who = "Test advisor <advisor@example.org>", "Test reviewer (Test brigade)"
    assert trail(project)[-3:] == [
        (advisor, f"Shared version 1 with {who}, for 30 days"),
        (who, "Opened the link to version 1 for the first time"),
        (advisor, f"Revoked the link of {who} to version 1"),
    ]


@pytest.mark.parametrize("why", ["reader", "archived"])
def test_readers_and_archived_projects_change_nothing(link, reviewer, advisor, user, project, revision, why):
    reviewer.post(at(link, "comments"), {"text": "Why?"})
    if why == "reader":
        type(user).objects.update(role=Role.READER)
    else:
        type(project).objects.update(archived_at=timezone.now())
    before = trail(project)
    shown = advisor.get(revision.get_absolute_url()).text + advisor.get(reverse("comments", args=[project.pk])).text
    assert "Why?" in shown
    for address in (
        reverse("revision-share", args=[revision.pk]),
        reverse("revision-share-again", args=[revision.pk, link.reviewer_id]),
        reverse("link-revoke", args=[link.pk]),
        reverse("comment-answer", args=[Comment.objects.get().pk]),
    ):
        assert address not in shown
        assert advisor.post(address, FORM | {"kind": "resolved"}).status_code == 403
    assert trail(project) == before
