import io
from base64 import b64decode

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.template.loader import render_to_string
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from PIL import Image

from calculations.models import digest
from calculations.services import finished_follow_ups, standings, start_follow_up, start_run
from fireweb.accounts.models import Organisation, User
from fireweb.projects import report_part
from fireweb.projects.models import Project, Scenario
from fireweb.reports import services
from fireweb.reports.editor.draft import Draft
from fireweb.reports.models import Particulars, Passage, Report
from fireweb.reports.origins import details
from tests.writing import hidden, picture, send, write


@pytest.fixture
def values(scenario, finished_run):
    return f"scenario/{scenario.pk}/results/values"


@pytest.fixture
def page(advisor, project):
    return lambda name: advisor.get(reverse(f"report-{name}", args=[project.pk])).text


@pytest.fixture
def calculate(queue):
    def calculate(scenario, **changes):
        scenario = Scenario.objects.get(pk=scenario.pk)
        scenario.input |= changes
        scenario.save()
        run = start_run(scenario, None)
        queue.work()
        run.refresh_from_db()
        return run

    return calculate


@pytest.fixture
def add_scenario(project, scenario):
    return lambda name: project.scenarios.create(name=name, method_key="toy", input=scenario.input)


@pytest.fixture
def make(monkeypatch, project, queue):
    monkeypatch.setattr(services, "render_pdf", lambda advice: b"pdf")
    monkeypatch.setattr(services, "render_docx", lambda advice: f"docx {advice.title}".encode())

    def make(ids=None):
        report = services.request_report(project, ids or services.chosen_ids(project), None)
        queue.work()
        return Report.objects.get(pk=report.pk)

    return make


def trail(project):
    return [event.action % event.values for event in project.events.order_by("pk")]


def test_text_stays_in_its_section_and_is_to_be_checked_only_when_results_change(
    advisor, project, scenario, values, page, calculate
):
    for section in (values, "summary", "introduction/purpose"):
        assert write(advisor, project, section, text=f"**Eigen** <i>{section}").status_code == 302
    Scenario.objects.update(name="Renamed")
    calculate(scenario)
    assert "check this text" not in page("editor")

    calculate(scenario, chunks=4)
    preview = page("preview")
    assert preview.index("4 values.") < preview.index(f"<strong>Eigen</strong> &lt;i&gt;{values}")
    assert {row.section for row in Draft(project).to_check} == {values, "summary"}
    assert page("editor").count("check this text") == 2

    passage, draft = project.passages.get(section=values), Draft(project)
    seen = hidden(advisor.get(passage.get_absolute_url()))["seen"]
    address = reverse("passage-confirm", args=[passage.pk])
    assert "Check it again" in advisor.post(address, {"seen": seen, "results": passage.results}, follow=True).text
    assert len(Draft(project).to_check) == 2
    advisor.post(address, {"seen": seen, "results": draft.results_of(values)})
    assert [row.section for row in Draft(project).to_check] == ["summary"]


def test_text_typed_while_the_results_changed_is_to_be_checked(advisor, project, scenario, values, calculate):
    address = reverse("report-text", args=[project.pk])
    opened = advisor.get(address)
    calculate(scenario, chunks=4)
    send(advisor, address, opened, section=values, place="after", text="Three values.")
    assert [row.text for row in Draft(project).to_check] == ["Three values."]


def test_text_waits_for_its_scenario_and_is_unplaced_once_that_is_deleted(advisor, project, scenario, values, page):
    write(advisor, project, values, text="Blijf bewaard")
    Project.objects.update(building_height_m=11)
    assert "Left out until they have a result" in page("preview")
    assert "Blijf bewaard" not in page("preview")
    assert "Blijf bewaard" in page("editor").partition('id="waiting"')[2]
    address = Passage.objects.get().get_absolute_url()
    assert send(advisor, address, section=values, place="after", text="Blijf bewaard!").status_code == 302

    scenario.delete()
    unplaced = page("editor").partition('id="unplaced"')[2]
    assert "Blijf bewaard!" in unplaced
    assert "Base › Values" in unplaced
    assert "Unplaced text (1)" in page("preview")
    send(advisor, address, section="introduction", place="before", text="Blijf bewaard!")
    assert "Blijf bewaard!" in page("preview")
    assert "Unplaced text" not in page("editor")


def test_text_in_a_section_that_needs_results_waits_for_them(advisor, project, values, page):
    write(advisor, project, "conclusions/findings", text="Blijf bewaard")
    Project.objects.update(building_height_m=11)
    assert "Blijf bewaard" in page("editor").partition('id="waiting"')[2]
    assert "Unplaced text" not in page("editor")


def test_leaving_out_a_scenario_that_another_builds_on_is_said(
    advisor, project, scenario, values, chain_method, user, page
):
    linked = project.scenarios.create(
        name="On top", method_key="toy-chain", input={"base": {"scenario": str(scenario.pk)}}
    )
    start_run(linked, user)
    assert "builds on" not in page("editor")
    assert "bouwt voort" not in page("preview")
    advisor.post(reverse("scenario-in-report", args=[scenario.pk]), {"action": "leave-out"})
    assert "builds on a scenario that is left out (Toy" in page("editor")
    assert "bouwt voort op berekeningen met “Toy" in page("preview")


def test_two_people_saving_one_text_both_keep_their_input(advisor, project, values):
    write(advisor, project, values, text="Eerste")
    address, where = Passage.objects.get().get_absolute_url(), {"section": values, "place": "after"}
    opened, asked = advisor.get(address), advisor.get(reverse("passage-delete", args=[Passage.objects.get().pk]))
    send(advisor, address, text="Van de collega", **where)
    conflict = send(advisor, address, opened, text="Van mij", **where)
    assert conflict.status_code == 409
    assert "Van de collega" in conflict.text.partition('role="alert"')[2].partition("</div>")[0]
    assert "Van mij</textarea>" in conflict.text
    assert send(advisor, asked.request["PATH_INFO"], asked).status_code == 409
    assert Passage.objects.get().text == "Van de collega"
    send(advisor, address, conflict, text="Van beiden", **where)
    assert Passage.objects.get().text == "Van beiden"

    opened = advisor.get(address)
    send(advisor, asked.request["PATH_INFO"])
    deleted = send(advisor, address, opened, text="Nog meer", **where)
    assert (deleted.status_code, Passage.objects.count()) == (409, 0)
    send(advisor, address, deleted, text="Nog meer", **where)
    assert Passage.objects.get().text == "Nog meer"
    section = "“Berekeningen en resultaten › Base › Values”"
    deeds = ["Added a text to", "Changed a text in", "Changed a text in", "Deleted a text from", "Added a text to"]
    assert [line for line in trail(project) if " text " in line] == [f"{deed} {section}" for deed in deeds]


def test_particulars_reach_the_advice_and_two_first_saves_conflict(advisor, project, user, finished_run):
    address = reverse("report-particulars", args=[project.pk])
    opened = advisor.get(address)
    assert services.advice_of(project, [finished_run], user).title == "Brandveiligheidsadvies"
    typed = {"title": "Notitie", "number": "R01", "author": "A", "checker": "B", "references": "Eén\r\n\r\nTwee"}
    assert "Line 2: write a term" in send(advisor, address, terms="a: b\nzonder", **typed).text
    send(advisor, address, terms="WBDBO: eis: 60 min", **typed)
    conflict = send(advisor, address, opened, title="De mijne")
    assert conflict.status_code == 409
    assert 'value="De mijne"' in conflict.text
    assert "WBDBO: eis: 60 min" in conflict.text
    advice = services.advice_of(project, [finished_run], user)
    assert (advice.title, advice.report_number, advice.author, advice.checker) == ("Notitie", "R01", "A", "B")
    assert (advice.references, advice.terms) == (["Eén", "Twee"], [("WBDBO", "eis: 60 min")])


@pytest.mark.parametrize(
    ("typed", "field", "message"),
    [
        ({"text": "Mijn tekst", "place": "instead"}, "place", "no standard text"),
        ({"text": "Mijn tekst", "section": "nergens"}, "section", "no longer has that section"),
        ({"text": "Mijn tekst\x01"}, "text", "cannot be stored"),
        ({"text": ">" * 9 + " Mijn tekst"}, "text", "6 deep"),
        ({"caption": "Mijn tekst", "file": SimpleUploadedFile("a.png", b"<svg/>")}, "file", "not a PNG or JPEG"),
        ({"caption": "", "file": picture()}, "caption", "required"),
    ],
)
def test_bad_input_is_refused_by_field_and_stays_in_the_form(advisor, project, typed, field, message):
    response = write(advisor, project, **{"section": "basis/site"} | typed)
    assert message in response.text.partition(f'<div id="id_{field}_error">')[2].partition("</div>")[0]
    assert field == "caption" or "Mijn tekst" in response.text
    assert not Passage.objects.exists()


def test_images_are_reduced_ordered_and_limited(advisor, project, page, monkeypatch):
    monkeypatch.setattr(report_part, "MAX_IMAGES", 2)
    write(advisor, project, "basis/site", caption="Groot", file=picture((2400, 1200), "JPEG"))
    write(advisor, project, "basis/site", caption="Klein", file=picture())
    assert "at most 2 images" in write(advisor, project, "basis/site", caption="Te veel", file=picture()).text
    large, small = project.passages.all()
    assert Image.open(io.BytesIO(b64decode(large.image.partition(",")[2]))).size == (1800, 900)
    send(advisor, small.get_absolute_url(), section="basis/site", place="after", caption="Kleiner")
    advisor.post(reverse("passage-up", args=[small.pk]))
    assert f'Figuur 3.1</span> Kleiner</figcaption><img src="{small.image}"' in page("preview")
    assert "Figuur 3.2</span> Groot" in page("preview")


def test_scenarios_are_chosen_and_ordered_and_a_new_one_is_included(advisor, project, scenario, add_scenario):
    def choose(row, action):
        advisor.post(reverse("scenario-in-report", args=[row.pk]), {"action": action})
        return [project.scenarios.get(pk=pk).name for pk in services.chosen_ids(project)]

    assert choose(scenario, "leave-out") == []
    second = add_scenario("Second")
    assert choose(scenario, "leave-out") == ["Second"]
    assert choose(scenario, "include") == ["Base", "Second"]
    assert choose(second, "up") == ["Second", "Base"]
    assert sum("report" in line for line in trail(project)) == 2
    assert sum(line.startswith("Moved") for line in trail(project)) == 1


def test_a_reader_reads_editor_and_preview_without_any_way_to_change_them(advisor, project, values, page):
    write(advisor, project, values, text="Eigen")
    ways = ("/report/text/", "/reports/new/")
    assert all(way in page(name) for way in ways for name in ("editor", "preview"))
    User.objects.update(role="reader")
    assert not any(way in page(name) for way in ways for name in ("editor", "preview"))
    assert "Eigen" in page("preview")
    assert advisor.get(Passage.objects.get().get_absolute_url()).status_code == 403


def test_a_text_cannot_be_reached_through_another_project(advisor, project, user):
    write(advisor, project, "summary", text="Eigen")
    other = user.organisation.projects.create(name="Other", building_height_m=3)
    for named in (Passage.objects.get().pk, "nonsense"):
        assert advisor.get(f"{reverse('report-text', args=[other.pk])}?passage={named}").status_code == 404


def test_the_draft_comes_as_pdf_and_word_but_an_old_one_as_pdf_only(advisor, project, finished_run, make):
    address = reverse("report-docx", args=[make().pk])
    assert address in advisor.get(project.get_absolute_url()).text
    file = advisor.get(address)
    assert (file.content, file.headers["Content-Disposition"][-18:]) == (
        b"docx Brandveiligheidsadvies",
        'advice-tower.docx"',
    )
    Report.objects.update(docx=b"")
    assert address not in advisor.get(project.get_absolute_url()).text
    assert advisor.get(address).status_code == 404


def test_whatever_is_printed_outdates_a_draft_and_nothing_else_does(
    advisor, project, values, make, add_scenario, calculate
):
    write(advisor, project, values, text="Eigen")
    write(advisor, project, values, caption="Plan", file=picture())
    text, image = project.passages.all()
    where = {"section": values, "place": "after"}
    changes = [
        lambda: send(advisor, text.get_absolute_url(), text="Anders", **where),
        lambda: send(advisor, image.get_absolute_url(), caption="Plan", file=picture(colour="blue"), **where),
        lambda: advisor.post(reverse("passage-up", args=[image.pk])),
        lambda: Particulars.objects.create(project=project, checker="B"),
        lambda: Organisation.objects.update(colour="#123456"),
    ]
    for change in changes:
        project.refresh_from_db()
        report = make()
        assert services.is_current(report)
        change()
        assert not services.is_current(Report.objects.get(pk=report.pk))

    report, other = make(), add_scenario("Not in it")
    calculate(other)
    write(advisor, project, f"scenario/{other.pk}/results", text="Elders")
    project.revisions.create(number=1, final=True, scenario_ids=[], state="done")
    assert project.passages.count() == 3
    assert services.is_current(report)


def test_a_report_without_own_text_keeps_the_digest_that_release_0_1_stored(project, finished_run, queue):
    for _ in range(2):
        start_follow_up(finished_run, "check", None)
        queue.work()
    Particulars.objects.create(project=project)
    (follow_up,) = finished_follow_ups(finished_run)
    printed = [["Base", str(finished_run.pk), str(follow_up.pk)]]
    compartments = list(project.compartments.values_list("name", "input"))
    released = digest([details(project), project.use, compartments, printed, None])
    assert services.origin_of(project, [finished_run]) == released


def test_the_list_of_drafts_takes_as_many_queries_for_many_as_for_one(
    project, user, finished_run, make, add_scenario, calculate, queue
):
    def shown():
        context = {"project": Project.objects.get(), "user": user, "standings": {"rows": standings(project)}}
        with CaptureQueriesContext(connection) as queries:
            html = render_to_string("reports/report_list.html", context)
        return len(queries), html.count("/pdf/")

    make()
    queries, _links = shown()
    for name in "ABC":
        start_follow_up(calculate(add_scenario(name)), "check", None)
        queue.work()
        make()
    assert shown() == (queries, 4)
