import pytest

from fireweb.accounts import members
from fireweb.accounts.models import User
from fireweb.accounts.services import add_user
from fireweb.cli import main
from tests.fireweb.accounts.visits import choose_password, is_in, with_two_factor


@pytest.fixture
def command(db, monkeypatch, capsys):
    """On the tests' database, which is open already."""
    monkeypatch.setattr("fireweb.cli.user.open_site", lambda: None)
    return lambda *words: (main(["user", *words, "--language=en"]), *capsys.readouterr())


def test_add_gives_the_role_that_is_asked_for_or_else_the_usual_one(command):
    for name, *flags in (["a"], ["b"], ["c", "--role", "Lezer"], ["d", "--role=admin"]):
        assert command("add", f"{name}@example.org", "--organisation", "Office", *flags)[0] == 0
    assert [user.role for user in User.objects.order_by("email")] == ["admin", "advisor", "reader", "admin"]


def test_a_locked_out_administrator_gets_back_in(command, client, user):
    with_two_factor(user)
    members.deactivate(user, add_user("second@example.org", user.organisation.name, role="admin"))
    status, link, message = command("reset", user.email)
    assert (status, link, "--reactivate" in message) == (2, "", True)
    status, link, _message = command("reset", user.email, "--reactivate", "--no-two-factor")
    choose_password(client, link.strip())
    assert (status, is_in(client)) == (0, True)


def test_change_prints_no_link_and_touches_only_what_is_named(command, user):
    other = add_user("second@example.org", user.organisation.name)
    with_two_factor(other)
    assert command("change", other.email, "--role=beheerder")[:2] == (0, "")
    stored = User.objects.get(pk=other.pk)
    assert (stored.role, stored.has_two_factor, stored.password) == ("admin", True, other.password)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("change advisor@example.org --role=reader", "--role: Test advisor is the only active administrator"),
        ("add a@example.org --organisation=New --role=reader", "--role: This organisation is new"),
        ("change advisor@example.org", "Say what to change"),
        ("change a@example.org --reactivate", "EMAIL: This address has no account"),
    ],
)
def test_a_refusal_gives_its_cause_and_changes_nothing(command, user, words, cause):
    status, _link, message = command(*words.split())
    assert (status, cause in message) == (2, True), message
    assert list(User.objects.values_list("email", "role")) == [(user.email, "admin")]
