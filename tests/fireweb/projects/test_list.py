import pytest

from fireweb.accounts.services import add_user
from fireweb.projects import changes


@pytest.fixture
def add(user):
    return lambda name, **more: user.organisation.projects.create(name=name, building_height_m=10, **more)


def names(client, **query):
    return [row.name for row in client.get("/", query).context["projects"]]


def test_search_ignores_case_and_accents_and_takes_signs_as_text(advisor, add):
    add("CAFÉ Één", municipality="Súdwest-Fryslân", number="P.1")
    add("Cafe\u0301s 100%", client="Coöperatie (west)", address="Dam 1", number="PX1")
    add_user("other@example.org", "Another office").organisation.projects.create(name="Cafe", building_height_m=5)
    first, second = ["CAFÉ Één"], ["Cafe\u0301s 100%"]
    expected = {"cafe": first + second, "FRYSLAN een": first, "p.1": first, "cafés dàm": second, "COOP (w": second}
    expected |= {"%": second, "_": [], "[\\": [], "een dam": [], "\0": first + second}
    assert {query: names(advisor, q=query, order="oldest") for query in expected} == expected


def test_the_latest_issued_revision_gives_the_status(advisor, add, issued):
    issued(add("working"), state="failed")
    issued(draft := add("draft"))
    issued(draft, final=False)
    issued(final := add("final"), final=False)
    issued(final)
    issued(archived := add("archived"))
    changes.archive(archived, None)
    for status in ("working", "draft", "final", "archived"):
        assert names(advisor, status=status) == [status]
    assert names(advisor, order="name") == ["draft", "final", "working"]
    assert len(names(advisor, status="all")) == 4
    assert "In the archive: 1." in advisor.get("/", {"q": "archived"}).text


def test_paging_keeps_search_and_order(advisor, add):
    for number in range(27):
        add(f"{'Tower' if number % 2 else 'tower'} {number:02}")
    assert "?q=tower&amp;order=name&amp;page=2" in advisor.get("/", {"q": "tower", "order": "name"}).text
    assert names(advisor, q="tower", order="name", page=2) == ["Tower 25", "tower 26"]
    assert len(names(advisor, page="x", order="?", status="?")) == 25
