import re
from dataclasses import replace
from datetime import timedelta

import pytest
from django.utils import timezone

from fireweb.accounts.models import User
from fireweb.accounts.services import add_user
from fireweb.api import guards
from fireweb.api.models import Token
from tests.api_client import Api


def test_a_token_is_shown_once_kept_as_a_hash_and_can_be_revoked(advisor, user):
    page = advisor.post("/tokens/", {"name": "<b>Script</b>", "days": "30"})
    (secret,) = re.findall(r'value="(fw_[\w-]{43})"', page.text)
    assert "no-store" in page["Cache-Control"]
    assert "<b>" not in page.text
    assert secret[3:] not in advisor.get("/tokens/").text + str(list(Token.objects.values())) + str(
        dict(advisor.session)
    )
    token = Token.objects.get()
    assert (round((token.expires_at - token.created_at) / timedelta(days=1)), token.used_at) == (30, None)

    assert Api(token=secret).get("")["user"] == user.email
    assert Token.objects.get().used_at
    advisor.post(f"/tokens/{token.pk}/revoke/")
    Api(token=secret)("GET", "", status=401)


def test_a_name_is_needed_and_sending_the_form_again_makes_no_second_token(advisor):
    assert "name" in advisor.post("/tokens/", {"name": " "}).context["form"].errors
    advisor.post("/tokens/", {"name": "Script"})
    assert "already in use" in advisor.post("/tokens/", {"name": "Script"}).text
    assert Token.objects.get().expires_at is None


def test_tokens_are_personal(advisor, user):
    colleague = Api(add_user("colleague@example.org", user.organisation.name))
    assert "Tests" not in advisor.get("/tokens/").text
    assert advisor.post(f"/tokens/{Token.objects.get().pk}/revoke/").status_code == 404
    colleague.get("")


def test_a_reader_makes_and_revokes_tokens_that_only_read(advisor):
    User.objects.update(role="reader")
    advisor.post("/tokens/", {"name": "Script"})
    assert Token.objects.get().read_only
    advisor.post(f"/tokens/{Token.objects.get().pk}/revoke/")
    assert not Token.objects.exists()


def test_an_expired_token_is_refused(api):
    api.get("")
    Token.objects.update(expires_at=timezone.now())
    api("GET", "", status=401)


def test_a_token_dies_with_its_account_and_stays_dead(api, user):
    User.objects.update(is_active=False)
    api("GET", "", status=401)
    for user.is_active in (False, True):
        user.save()
    api("GET", "", status=401)


@pytest.mark.parametrize("header", ["Bearer", "Bearer fw_é\x00", "Basic {}", "{}", "Bearer {}x"])
def test_an_odd_header_gets_401(api, header):
    assert api("GET", "", status=401, authorization=header.format(api.token))["WWW-Authenticate"] == "Bearer"


def test_a_session_does_not_open_the_api(advisor):
    assert advisor.get("/api/v1/projects/").status_code == 401


def test_calls_are_counted_for_the_user_and_not_for_the_token(api, user, monkeypatch):
    monkeypatch.setattr(guards, "CALLS", replace(guards.CALLS, most=2))
    api.get("")
    Api(user).get("")
    assert 0 < int(api("GET", "", status=429)["Retry-After"]) <= 60
    Api(add_user("colleague@example.org", user.organisation.name)).get("")


def test_costly_calls_have_a_lower_limit(api, scenario, queue, monkeypatch):
    monkeypatch.setattr(guards, "COSTLY_CALLS", replace(guards.COSTLY_CALLS, most=1))
    run = api.post(f"scenarios/{scenario.pk}/runs/", status=202)
    api.post(f"scenarios/{scenario.pk}/runs/", status=429)
    api.get(f"runs/{run['id']}/")


def test_failed_tokens_count_for_a_whole_ipv6_network(client, db, monkeypatch):
    monkeypatch.setattr(guards, "FAILED_TOKENS", replace(guards.FAILED_TOKENS, most=1))
    answers = [client.get("/api/v1/", HTTP_AUTHORIZATION="Bearer no", REMOTE_ADDR=f"2001:db8::{n}") for n in (1, 2)]
    assert [answer.status_code for answer in answers] == [401, 429]


def test_failed_tokens_are_throttled_without_shutting_out_good_ones(api, monkeypatch):
    monkeypatch.setattr(guards, "FAILED_TOKENS", replace(guards.FAILED_TOKENS, most=2))
    answers = [Api(token=f"fw_{number}")("GET", "") for number in range(3)]
    assert [answer.status_code for answer in answers] == [401, 401, 429]
    assert 60 < int(answers[-1]["Retry-After"]) <= 600
    api.get("")
