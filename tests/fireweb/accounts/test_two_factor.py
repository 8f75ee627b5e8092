import logging

import pytest
import segno
from django.contrib.sessions.models import Session
from django.urls import reverse

from fireweb.accounts import members, services, two_factor
from fireweb.accounts.models import RecoveryCode, SecondFactor, User
from tests.fireweb.accounts.visits import (
    NEW_PASSWORD,
    PASSWORD,
    at_once,
    choose_password,
    code_of,
    is_in,
    log_in,
    with_two_factor,
)

pytestmark = pytest.mark.usefixtures("later")


def give(client, code):
    return client.post(reverse("login-code"), {"code": code})


@pytest.fixture
def gets_in(browser, user):
    def attempt(code):
        client = browser()
        log_in(client, user.email)
        give(client, code)
        return is_in(client)

    return attempt


def test_it_is_on_only_after_the_password_and_a_code(advisor, browser, user, gets_in, caplog):
    caplog.set_level(logging.INFO, "fireweb.security")
    address, elsewhere = reverse("two-factor-on"), browser(user)
    page = advisor.get(address)
    secret = page.context["key"].replace(" ", "")
    meant = f"otpauth://totp/Fireweb:advisor%40example.org?secret={secret}&issuer=Fireweb"
    assert page.context["qr_code"] == segno.make(meant).svg_data_uri(scale=4, light="white")
    for password, code, field in (("wrong", code_of(secret), "password"), (PASSWORD, code_of(secret, 5), "code")):
        assert list(advisor.post(address, {"password": password, "code": code}).context["form"].errors) == [field]
    assert not SecondFactor.objects.exists()

    shown = advisor.post(address, {"password": PASSWORD, "code": code_of(secret)})
    codes = shown.context["codes"]
    assert len({code for code in codes if code in shown.text}) == 10
    assert all("no-store" in response["Cache-Control"] for response in (page, shown))
    assert (is_in(advisor), is_in(elsewhere)) == (True, False)
    assert advisor.get(address).url == reverse("account")
    assert [gets_in(code_of(secret, step)) for step in (0, 1)] == [False, True]

    kept = f"{list(RecoveryCode.objects.values())}{[row.get_decoded() for row in Session.objects.all()]}{caplog.text}"
    assert not [text for text in (secret, *codes) if text in kept or text.replace("-", "") in kept]


def test_the_password_alone_opens_nothing(browser, user):
    secret, _codes = with_two_factor(user)
    client = browser()
    assert log_in(client, user.email, next="/library/").url == reverse("login-code")
    assert not is_in(client)
    code = code_of(secret)
    assert give(client, f"{code[:3]} {code[3:]}").url == "/library/"
    assert is_in(client)


def test_a_code_alone_opens_nothing(browser, user):
    secret, _codes = with_two_factor(user)
    client = browser()
    assert (give(client, code_of(secret)).url, is_in(client)) == ("/login/", False)


def test_a_code_works_once_and_only_near_its_time(user, gets_in, later):
    secret, _codes = with_two_factor(user)
    later(minutes=10)
    tried = [gets_in(code_of(secret, step)) for step in (-2, 2, -1, -1, 1, 0)]
    assert tried == [False, False, True, False, True, False]
    assert not gets_in("é٣٣٣٣٣")


def test_a_recovery_code_works_once_however_it_is_typed(user, colleague, gets_in):
    (_secret, codes), (_other, others) = with_two_factor(user), with_two_factor(colleague)
    loosely = codes[0].replace("O", "0").replace("-", " ").lower()
    assert [gets_in(code) for code in (others[0], loosely, codes[0], codes[1])] == [False, True, False, True]
    assert two_factor.recovery_codes_left(user) == 8


def test_of_two_requests_with_one_code_one_gets_through(transactional_db, user):
    secret, codes = with_two_factor(user)
    assert sorted(at_once(*[lambda: two_factor.use_code(user, code_of(secret))] * 2)) == [False, True]
    assert sorted(at_once(*[lambda: two_factor.use_recovery_code(user, codes[0])] * 2)) == [False, True]


def test_guessing_is_limited_whatever_the_address_and_however_often_the_password_is_given(browser, user, later):
    secret, _codes = with_two_factor(user)
    for quarter in range(5):
        client = browser(address=f"198.51.100.{quarter}")
        log_in(client, user.email)
        answers = [give(client, "no code").status_code for _ in range(5)]
        assert answers == [200 if quarter < 4 else 429] * 5
        log_in(client, user.email)
        page = give(client, code_of(secret))
        assert (page.status_code, is_in(client)) == (429, False)
        later(minutes=15)
    assert "Try again in 23 hours." in page.text


@pytest.mark.parametrize("event", ["time", "new password", "deactivation"])
def test_the_wait_for_a_code_ends(browser, user, colleague, later, event):
    secret, _codes = with_two_factor(colleague)
    client = browser()
    log_in(client, colleague.email)
    later(seconds=299)
    assert client.get(reverse("login-code")).status_code == 200
    if event == "time":
        later(seconds=2)
    elif event == "new password":
        services.set_password(colleague, NEW_PASSWORD)
    else:
        members.deactivate(colleague, user)
    assert (give(client, code_of(secret)).url, is_in(client)) == ("/login/", False)


def test_a_password_link_is_no_way_round_it(browser, user):
    secret, _codes = with_two_factor(user)
    client = browser()
    assert choose_password(client, services.password_path(user)).url == reverse("login-code")
    assert not is_in(client)
    give(client, code_of(secret))
    assert is_in(client)


def test_switching_off_takes_the_password_and_is_mailed(browser, user, outbox):
    with_two_factor(user)
    client = browser(user)
    client.post(reverse("two-factor-off"), {"password": "wrong"})
    assert User.objects.get().has_two_factor
    client.post(reverse("two-factor-off"), {"password": PASSWORD})
    assert (User.objects.get().has_two_factor, RecoveryCode.objects.count(), is_in(client)) == (False, 0, True)
    assert [sent.to for sent in outbox] == [[user.email]]


def test_new_recovery_codes_take_the_password_and_replace_the_old(browser, user, gets_in):
    _secret, old = with_two_factor(user)
    client = browser(user)
    client.post(reverse("recovery-codes"), {"password": "wrong"})
    assert gets_in(old[0])
    page = client.post(reverse("recovery-codes"), {"password": PASSWORD})
    assert "no-store" in page["Cache-Control"]
    assert [gets_in(code) for code in (old[1], page.context["codes"][0])] == [False, True]


def test_an_administrator_switches_it_off_for_a_member_with_their_own_password(advisor, browser, colleague):
    with_two_factor(colleague)
    phone, address = browser(colleague), reverse("member-two-factor-off", args=[colleague.pk])
    advisor.post(address, {"password": "wrong"})
    assert SecondFactor.objects.exists()
    advisor.post(address, {"password": PASSWORD})
    assert not is_in(phone)
    assert log_in(browser(), colleague.email).url == "/"
