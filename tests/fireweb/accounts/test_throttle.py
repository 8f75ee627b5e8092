from datetime import timedelta

import pytest

from fireweb.accounts.models import Tally
from fireweb.accounts.throttle import Limit, Throttled, client_address, client_network, spend_all, sweep
from tests.fireweb.accounts.visits import at_once

TWO = Limit("two", 2, timedelta(minutes=1))
FIVE = Limit("five", 5, timedelta(minutes=10))


def test_the_wait_runs_from_the_first_attempt_and_refusals_do_not_prolong_it(db, later):
    assert TWO.spend("a") == 0
    later(seconds=20)
    assert [TWO.spend("a"), TWO.spend("a")] == [0, 40]
    later(seconds=39.5)
    assert TWO.spend("a") == 1
    later(seconds=0.5)
    assert [TWO.spend("a") for _ in range(3)] == [0, 0, 60]


def test_each_limit_and_each_party_has_its_own_count(db, later):
    assert [TWO.spend("a") for _ in range(3)] == [0, 0, 60]
    assert (TWO.spend("b"), FIVE.spend("a")) == (0, 0)


def test_a_refund_builds_up_no_credit(db, later):
    TWO.spend("a")
    for _ in range(3):
        TWO.refund("a")
    assert [TWO.spend("a") for _ in range(3)] == [0, 0, 60]


def test_an_attempt_that_one_limit_stops_counts_for_no_other(db, later):
    assert [spend_all((FIVE, "a"), (TWO, "a")) for _ in range(4)] == [0, 0, 60, 60]
    assert [FIVE.spend("a") for _ in range(4)] == [0, 0, 0, 600]
    assert spend_all((TWO, "a"), (FIVE, "a")) == 600


def test_attempts_made_at_once_do_not_pass_the_limit(transactional_db, later):
    assert sorted(at_once(*[lambda: spend_all((FIVE, "a"), (TWO, "a"))] * 6)) == [0, 0, 60, 60, 60, 60]


def test_sweeping_removes_only_what_has_expired(db, later):
    TWO.spend("a")
    FIVE.spend("a")
    later(minutes=2)
    sweep()
    assert Tally.objects.get().key == FIVE._key("a")


@pytest.mark.parametrize(
    ("proxies", "forwarded", "expected"),
    [
        (0, "198.51.100.7", "192.0.2.1"),
        (1, "", "192.0.2.1"),
        (1, "198.51.100.7", "198.51.100.7"),
        (1, "made up, 198.51.100.7", "198.51.100.7"),
        (2, "made up,198.51.100.7 , 192.0.2.9", "198.51.100.7"),
        (3, "198.51.100.7", "198.51.100.7"),
    ],
)
def test_only_what_the_own_proxies_forwarded_is_believed(rf, settings, proxies, forwarded, expected):
    settings.PROXIES = proxies
    assert client_address(rf.get("/", REMOTE_ADDR="192.0.2.1", HTTP_X_FORWARDED_FOR=forwarded)) == expected


@pytest.mark.parametrize(
    ("address", "expected"),
    [
        ("192.0.2.1", "192.0.2.1"),
        ("::ffff:192.0.2.1", "192.0.2.1"),
        ("2001:db8:0:1:a::b", "2001:db8:0:1::/64"),
        ("", ""),
    ],
)
def test_an_ipv6_client_counts_as_its_network(rf, address, expected):
    assert client_network(rf.get("/", REMOTE_ADDR=address)) == expected


@pytest.mark.parametrize(
    ("seconds", "words"), [(1, "over een minuut"), (61, "over 2 minuten"), (86_000, "over 24 uur")]
)
def test_the_waiting_time_is_rounded_up(seconds, words):
    assert words in str(Throttled(seconds))
