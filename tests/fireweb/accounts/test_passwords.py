from django.contrib.auth.tokens import default_token_generator
from django.urls import reverse

from fireweb.accounts import mail, members, services
from fireweb.accounts.models import User
from tests.fireweb.accounts.visits import NEW_PASSWORD, PASSWORD, choose_password, is_in, link_in


def ask(client, email, **headers):
    page = client.post(reverse("password-forgotten"), {"email": email}, **headers)
    mail._sender.submit(int).result()
    return page


def content(page, email):
    return page.status_code, page.text.partition("<main")[2].replace(email, "")


def test_the_mailed_link_is_on_the_configured_site_works_once_and_ends_other_sessions(browser, user, outbox, settings):
    settings.SITE_URL = "https://fireweb.example.org"
    elsewhere, client = browser(user), browser()
    ask(client, user.email.upper(), HTTP_HOST="localhost")
    (sent,) = outbox
    link = link_in(sent.body)
    assert (sent.to, link.partition("/password/")[0]) == ([user.email], settings.SITE_URL)
    assert is_in(elsewhere)
    choose_password(client, link)
    assert User.objects.get().check_password(NEW_PASSWORD)
    assert (is_in(client), is_in(elsewhere), browser().get(link).status_code) == (True, False, 404)


def test_the_answer_does_not_tell_who_has_an_account(browser, user, colleague, outbox):
    members.deactivate(colleague, user)
    emails = (user.email, colleague.email, "nobody@example.org")
    assert len({content(ask(browser(), email), email) for email in emails}) == 1
    assert [sent.to for sent in outbox] == [[user.email]]


def test_asking_is_limited_for_an_account_and_for_an_address(browser, user, outbox):
    for email in (user.email, "nobody@example.org"):
        answers = [ask(browser(address=f"198.51.100.{number}"), email).status_code for number in range(4)]
        assert answers == [200, 200, 200, 429]
    assert len(outbox) == 3
    client = browser()
    assert [ask(client, f"{number}@example.org").status_code for number in range(21)] == [200] * 20 + [429]


def test_without_mail_the_page_says_whom_to_ask(browser, user):
    assert reverse("password-forgotten") in browser().get("/login/").text
    page = ask(browser(), user.email).text
    assert "Ask an administrator" in page
    assert "on its way" not in page


def test_a_link_from_release_0_1_still_works(user):
    assert services.password_tokens.check_token(user, default_token_generator.make_token(user))


def test_changing_the_password_keeps_only_this_session(advisor, browser, user):
    elsewhere = browser(user)
    advisor.post("/password/", {"old_password": PASSWORD, "new_password1": NEW_PASSWORD, "new_password2": NEW_PASSWORD})
    assert (is_in(advisor), is_in(elsewhere)) == (True, False)


def test_setting_a_password_does_not_undo_a_deactivation(user, colleague):
    members.deactivate(User.objects.get(pk=colleague.pk), user)
    services.set_password(colleague, NEW_PASSWORD)
    assert not User.objects.get(pk=colleague.pk).is_active
