from dataclasses import replace

import pytest
from django.urls import reverse

from calculations.services import start_follow_up, start_run
from fireweb.language import speaking
from fireweb.projects.models import Project
from fireweb.projects.services import copy_scenario
from fireweb.reports.outline import OwnText
from fireweb.reports.revisions.comparison import compare
from fireweb.reports.revisions.services import issue

pytestmark = pytest.mark.usefixtures("untypeset")


@pytest.fixture
def reissue(advisor, project, user, queue):
    """Returns the page that compares the new version with the one before."""

    def again():
        for scenario in Project.objects.get().scenarios.filter(runs=None) | project.scenarios.filter(name="Higher"):
            start_run(scenario, user)
        queue.work()
        made = issue(project, user, final=False, note="Again")
        queue.work()
        return advisor.get(reverse("revision-compare", args=[made.pk]))

    return again


def test_it_names_the_inputs_and_conclusions_that_changed(revision, scenario, reissue):
    scenario.name, scenario.input = "Higher", scenario.input | {"chunks": 4}
    scenario.save()
    Project.objects.update(client="New client")
    page = reissue()
    (run,) = page.context["changes"].runs
    assert (run.state, run.inputs, run.other) == ("changed", [("Chunks", "3", "4")], [("Name", "Base", "Higher")])
    assert run.conclusions == [("Toy method", "The sum is 30.", "The sum is 60.")]
    particulars = [("Status", "definitief", "concept"), ("Opdrachtgever", "–", "New client")]
    assert page.context["changes"].particulars == particulars
    assert "The sum is 60." in page.text


def test_it_tells_added_removed_and_unchanged_calculations_apart(revision, scenario, finished_run, reissue):
    copy_scenario(scenario)
    start_follow_up(finished_run, "check", None)
    assert [run.state for run in reissue().context["changes"].runs] == ["same", "added", "added"]
    scenario.delete()
    changes = reissue().context["changes"].runs
    assert [(run.title, run.state) for run in changes][1:] == [("Base", "removed"), ("Base: Toy check", "removed")]


def test_title_fiction_and_order_are_compared_but_not_the_date(revision):
    (first,) = revision.frozen.runs
    second = replace(first, scenario="Second", scenario_id="other")
    old = replace(revision.frozen, runs=[first, second], particulars=[("Datum", "1 mei 2026")])
    new = replace(old, runs=[second, first], title="Memo", fictitious=True, particulars=[("Datum", "2 mei 2026")])
    with speaking("en"):
        assert compare(old, new).particulars == [
            ("Title", old.title, "Memo"),
            ("Fictitious", "no", "yes"),
            ("Order of the scenarios", "Base\nSecond", "Second\nBase"),
        ]
    assert compare(old, replace(old, runs=[second])).particulars == []


def test_own_text_is_compared_by_section(revision):
    old = revision.frozen
    new = replace(old, entries=[old.entries[0], OwnText("Added."), *old.entries[1:]])
    assert compare(old, new).texts == [("Samenvatting", "–", "Added.")]
    assert compare(old, new).sections == ["Samenvatting"]
    assert compare(new, new).texts == compare(new, new).sections == []


@pytest.mark.parametrize("number", ["7", "x", "-1", "9" * 40])
def test_a_version_that_does_not_exist_is_not_found(advisor, revision, number):
    assert advisor.get(reverse("revision-compare", args=[revision.pk]), {"with": number}).status_code == 404
