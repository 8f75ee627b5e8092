"""Links, instant methods, proposals and overviews. The base scenario adds 3 chunks × 10 m = 30; all worked by hand."""

import json

import pytest
from django.urls import reverse

from calculations.engine.checks import InputError
from calculations.services import standings, start_run
from fireweb.accounts.services import add_user
from fireweb.projects.file import read_project_file
from fireweb.projects.services import copy_project, import_project
from tests.pages import messages_at, submit


def link(row):
    return {"scenario": str(row.pk)}


def edit(row):
    return reverse("scenario-edit", args=[row.pk])


def total(row):
    row.refresh_from_db()
    return start_run(row, None).parsed_result.total_kg


@pytest.fixture
def middle(project, scenario, chain_method):
    return project.scenarios.create(name="Middle", method_key="toy-chain", input={"base": link(scenario)})


@pytest.fixture
def last(project, middle):
    values = {"parts": [{"other": link(middle)}, {"other": link(middle)}], "extra_kg": 1}
    return project.scenarios.create(name="Last", method_key="toy-chain", input=values)


def test_a_link_brings_the_other_scenarios_inherited_values_and_links(last):
    assert total(last) == 61
    assert last.parsed().parts[0].other.base.area_m2 == 80


@pytest.mark.parametrize("change", ["scenario", "compartment"])
def test_a_change_two_links_upstream_makes_the_run_out_of_date(last, scenario, change):
    run = start_run(last, None)
    row, values = (scenario, {"chunks": 5}) if change == "scenario" else (scenario.compartment, {"length_m": 11})
    row.input |= values
    row.save()
    assert run.changes() == ["Een gekoppeld scenario is gewijzigd."]
    assert total(last) == (101 if change == "scenario" else 61)


def test_renaming_keeps_the_link_and_the_run(advisor, last, scenario):
    run = start_run(last, None)
    submit(advisor, edit(scenario), {"name": "Renamed"})
    assert (run.changes(), total(last)) == ([], 61)


def test_the_legal_frame_counts_only_for_methods_that_inherit_it(finished_run, middle, project):
    start_run(middle, None)
    project.legal_frame = "bevi"
    project.save()
    assert [bool(row.current) for row in standings(project)] == [True, False]
    assert middle.parsed().legal_frame == "bevi"


def test_a_copy_of_the_project_links_within_itself(project, last, scenario):
    copy = copy_project(project)
    scenario.input |= {"chunks": 5}
    scenario.save()
    assert (total(last), total(copy.scenarios.get(name="Last"))) == (101, 61)


def test_what_others_build_on_is_not_deleted(advisor, project, middle, scenario):
    for address in (
        reverse("scenario-delete", args=[scenario.pk]),
        reverse("compartment-delete", args=[scenario.compartment_id]),
    ):
        page = advisor.post(address)
        assert "other scenarios build on it" in page.text
        assert "Middle" in page.text
    assert project.scenarios.count() == 2
    advisor.post(reverse("scenario-delete", args=[middle.pk]))
    advisor.post(reverse("scenario-delete", args=[scenario.pk]))
    assert project.scenarios.count() == 0


def test_a_circle_is_refused_at_the_link(advisor, middle, last):
    page = submit(advisor, edit(middle), {"input.parts": ["0"], "input.parts.0.other": str(last.pk)})
    (message,) = messages_at(page, "input.parts.0.other")
    assert "“Last”" in message
    assert "depend on itself" in message
    assert total(last) == 61


def test_a_faulty_scenario_upstream_is_named(advisor, project, middle):
    project.building_height_m = 600
    project.save()
    wanted = "The linked scenario “Base” must be corrected first: Must be at most 500."
    assert messages_at(advisor.get(edit(middle)), "input.base") == [wanted]
    assert wanted in advisor.get(middle.get_absolute_url()).text


def test_a_link_reaches_only_this_projects_scenarios_of_that_method(advisor, middle, last, scenario):
    theirs = add_user("other@example.org", "Another office").organisation.projects.create(building_height_m=3)
    secret = theirs.scenarios.create(name="Secret", method_key="toy", input=scenario.input)
    for target in (secret, last):
        page = submit(advisor, edit(middle), {"input.base": str(target.pk)})
        assert messages_at(page, "input.base")[0].endswith("Those are: Base.")
        assert "Secret" not in page.text


def project_file(**links):
    scenarios = [
        {"name": name, "method": "toy-chain", "input": {"extra_kg": 2, "parts": [{"other": value}]}}
        for name, value in links.items()
    ]
    details = {"name": "P", "building_height_m": 5, "legal_frame": "bevi"}
    return json.dumps({"format": "fireweb-project", "version": 1, "project": details, "scenarios": scenarios}).encode()


def test_a_project_file_links_by_name_also_to_a_later_scenario(chain_method, user):
    file = read_project_file(project_file(A={"scenario": "B"}, B=None))
    assert file.input_of(file.scenarios[0]).parts[0].other.legal_frame == "bevi"
    assert total(import_project(file, user.organisation).scenarios.first()) == 4


@pytest.mark.parametrize("value", [{"scenario": "A"}, {"scenario": "Nobody"}, {"extra_kg": 1}, "B", {"scenario": 1}])
def test_a_bad_link_in_a_project_file_is_named_by_its_place(chain_method, value):
    with pytest.raises(InputError) as refusal:
        read_project_file(project_file(A=value, B=None))
    assert [each.path for each in refusal.value.problems] == [("scenarios", 0, "input", "parts", 0, "other")]


def test_saving_an_instant_method_gives_its_result_without_the_queue(advisor, middle, queue):
    for _again in range(2):
        saved = submit(advisor, edit(middle), {"input.extra_kg": "4", "input.story": "One\r\n\r\n<b>two</b>"})
    assert "It weighs 34 kg." in advisor.get(saved.url).text
    assert (len(queue), middle.runs.count()) == (0, 1)
    submit(advisor, edit(middle))
    middle.refresh_from_db()
    assert middle.input["story"] == "One\n\n<b>two</b>"


def test_the_live_result_stores_nothing_and_says_why_there_is_none(advisor, middle):
    def live(extra):
        return submit(advisor, edit(middle), {"action": "preview", "input.extra_kg": extra}).text

    assert "It weighs 37 kg." in live("7")
    assert "Must be at most 100." in live("101")
    assert "less than nothing" in live("-1")
    assert (middle.runs.count(), total(middle)) == (0, 30)


def test_an_instant_method_that_refuses_leaves_a_failed_run(advisor, middle):
    assert "less than nothing" in advisor.get(submit(advisor, edit(middle), {"input.extra_kg": "-1"}).url).text
    assert middle.runs.get().state == "failed"


def test_a_proposal_is_adopted_once_and_only_if_the_input_stays_valid(advisor, middle):
    def adopt(run):
        return advisor.post(reverse("run-adopt", args=[run.pk, 1]), follow=True)

    first = start_run(middle, None)
    page = adopt(first)
    assert "It weighs 90 kg." in page.text
    assert "no longer applies" in adopt(first).text
    assert "Must be at most 100." in adopt(page.context["run"]).text
    assert total(middle) == 90


def test_adopting_does_not_overwrite_what_was_saved_meanwhile(advisor, middle, chain_method, monkeypatch):
    run, proposals = start_run(middle, None), chain_method.proposals

    def overtaken(data, result):
        middle.input |= {"extra_kg": 7}
        middle.save()
        return proposals(data, result)

    monkeypatch.setattr(chain_method, "proposals", overtaken)
    assert "no longer applies" in advisor.post(reverse("run-adopt", args=[run.pk, 1]), follow=True).text
    assert total(middle) == 37


def test_the_overview_has_current_runs_only_and_names_the_others(advisor, project, middle, last):
    start_run(middle, None), start_run(last, None)
    last.input |= {"extra_kg": 2}
    last.save()
    page = advisor.get(project.get_absolute_url()).text
    assert "Middle weighs 30" in page
    assert "Last weighs" not in page
    assert "up to date: Last</p>" in page


def test_scenarios_keep_the_order_that_the_user_gives_them(advisor, project, middle, last, scenario):
    for row, direction in ((last, "up"), (scenario, "up"), (scenario, "down")):
        advisor.post(reverse("scenario-move", args=[row.pk]), {"direction": direction})
    project.scenarios.create(name="New", method_key="toy-chain", input={})
    for each in (project, copy_project(project)):
        assert [row.scenario.name for row in standings(each)] == ["Last", "Base", "Middle", "New"]
