import hashlib
import re

from calculations.services import start_run
from fireweb.review import links
from tests.fireweb.review.visits import at, enter, pages


def test_the_reviewer_sees_the_frozen_revision_and_nothing_since(
    link, reviewer, project, scenario, user, reissue, queue
):
    project.name, scenario.name, user.organisation.name = "Later project", "Later scenario", "Later office"
    scenario.input |= {"chunks": 4}
    for row in (project, scenario, user.organisation):
        row.save()
    start_run(scenario, user)
    queue.work()
    later = reissue("Later note")
    for address in pages(link):
        text = reviewer.get(address).text
        assert "Tower" in text
        assert "Later" not in text
        assert "Version 2" not in text
        assert str(later.pk) not in text
    assert "The sum is 30." in reviewer.get(at(link)).text  # 0 + 10 + 20


def test_the_files_are_those_that_were_issued(link, reviewer, revision):
    pdf = reviewer.get(at(link, "download", "pdf")).content
    assert hashlib.sha256(pdf).hexdigest() in reviewer.get(at(link)).text
    assert reviewer.get(at(link, "download", "json")).content == bytes(revision.project_file)
    assert reviewer.get(at(link, "download", "docx")).status_code == 404


def test_an_advisor_in_the_same_browser_gets_no_menu(shared, advisor):
    enter(shared, advisor)
    for address in [*pages(shared.link), at(shared.link, "download", "docx")]:
        targets = re.findall(r'(?:href|action)="(/[^"]*)"', advisor.get(address).text)
        assert {target.split("/")[1] for target in targets} == {"review", "static", "language"}


def test_only_departures_from_the_defaults_are_highlighted(scenario, user, queue, reissue):
    scenario.input |= {"chunks": 4}
    scenario.save()
    start_run(scenario, user)
    queue.work()
    shared = links.share(reissue(), user, "A", "B")
    rows = enter(shared).get(at(shared.link, "inputs")).text.split("<tr")
    (chunks,), (seed,) = ([row for row in rows if words in row] for words in ("Chunks<", "Toy source"))
    assert "marked" in chunks
    assert "<strong>4</strong>" in chunks
    assert "marked" not in seed


def test_draft_fictitious_and_imported_are_marked_on_every_page(link, reviewer, project, user, reissue):
    marks = ["is a draft", "is fictitious", "cannot vouch"]
    assert not any(mark in reviewer.get(at(link)).text for mark in marks)
    project.fictitious = True
    project.save()
    copy = reissue(final=False)
    copy.pk, copy.number, copy.imported, copy._state.adding = None, 3, True, True
    copy.save()
    shared = links.share(copy, user, "A", "B")
    enter(shared, reviewer)
    for address in pages(shared.link):
        text = reviewer.get(address).text
        assert all(mark in text for mark in marks)
