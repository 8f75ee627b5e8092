import logging
from dataclasses import replace

from django.urls import reverse

from fireweb.accounts import attempts, services
from tests.fireweb.accounts.visits import NEW_PASSWORD, PASSWORD, choose_password, is_in, log_in


def fail(client, email, times):
    return [log_in(client, email, "wrong").status_code for _ in range(times)]


def test_after_five_failures_even_the_right_password_waits(browser, user, later):
    client = browser()
    assert fail(client, user.email.upper(), 5) == [200] * 5
    later(minutes=3)
    page = log_in(client, user.email)
    assert (page.status_code, page["Retry-After"], is_in(client)) == (429, "720", False)
    assert "Try again in 12 minutes." in page.text
    later(minutes=12)
    log_in(client, user.email)
    assert is_in(client)


def test_an_address_without_an_account_is_answered_alike(browser, user, later):
    known, unknown = (
        [log_in(browser(), email, "wrong").context["form"].errors for _ in range(6)]
        for email in (user.email, "nobody@example.org")
    )
    assert known == unknown
    assert known[0] != known[-1]


def test_an_office_is_not_locked_out_by_its_logins_or_one_colleagues_typing(browser, user, colleague, monkeypatch):
    monkeypatch.setattr(attempts, "ADDRESS", replace(attempts.ADDRESS, most=6))
    assert fail(browser(), colleague.email, 8) == [200] * 5 + [429] * 3
    assert [log_in(browser(), user.email).status_code for _ in range(8)] == [302] * 8


def test_one_address_cannot_try_account_after_account(browser, user, monkeypatch):
    monkeypatch.setattr(attempts, "ADDRESS", replace(attempts.ADDRESS, most=3))
    assert [fail(browser(), f"{number}@example.org", 1) for number in range(4)] == [[200]] * 3 + [[429]]
    assert log_in(browser(address="192.0.2.2"), user.email).status_code == 302


def test_a_stranger_at_one_address_cannot_lock_an_advisor_out(browser, user, later):
    stranger = browser(address="198.51.100.7")
    for _quarter in range(4):
        assert fail(stranger, user.email, 6)[-1] == 429
        assert log_in(browser(), user.email).status_code == 302
        later(minutes=15)


def test_many_addresses_lock_an_account_but_not_in_its_own_browser(browser, user, colleague, monkeypatch):
    monkeypatch.setattr(attempts, "ACCOUNT", replace(attempts.ACCOUNT, most=3))
    own, colleagues = browser(), browser()
    for client, who in ((own, user), (colleagues, colleague)):
        log_in(client, who.email)
        client.post("/logout/")
    tries = [fail(browser(address=f"198.51.100.{number}"), user.email, 1) for number in range(4)]
    assert tries == [[200]] * 3 + [[429]]
    assert [log_in(client, user.email).status_code for client in (colleagues, own)] == [429, 302]
    assert fail(own, user.email, 11) == [200] * 10 + [429]


def test_a_password_link_lets_a_throttled_advisor_in_and_keeps_it_so(browser, user):
    client = browser()
    assert fail(client, user.email, 6)[-1] == 429
    choose_password(client, services.password_path(user))
    client.post("/logout/")
    assert log_in(client, user.email, NEW_PASSWORD).status_code == 302


def test_login_leads_on_only_to_this_site(browser, user):
    places = [log_in(browser(), user.email, next=place).url for place in ("/library/", "https://example.org/")]
    assert places == ["/library/", "/"]


def test_an_open_session_cannot_be_used_to_guess_the_password(advisor):
    change = {"new_password1": NEW_PASSWORD, "new_password2": NEW_PASSWORD}
    assert {advisor.post("/password/", change | {"old_password": "wrong"}).status_code for _ in range(10)} == {200}
    assert advisor.post("/password/", change | {"old_password": PASSWORD}).status_code == 429
    assert advisor.post(reverse("two-factor-on"), {"password": PASSWORD, "code": "1"}).status_code == 429


def test_the_log_names_event_user_and_address_but_nothing_that_was_typed(browser, user, caplog):
    caplog.set_level(logging.INFO, "fireweb.security")
    caplog.clear()
    log_in(browser(), "typed in the wrong field", "mistyped")
    log_in(browser(), user.email, "mistyped")
    log_in(browser(), user.email)
    assert [record.message for record in caplog.records if record.name == "fireweb.security"] == [
        "login failed: address='192.0.2.1'",
        f"login failed: user='{user.pk}' address='192.0.2.1'",
        f"logged in: user='{user.pk}' address='192.0.2.1'",
    ]
