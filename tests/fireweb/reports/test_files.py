"""The report in a project file, and in a copy."""

import io
import json
from dataclasses import replace

import docx
import pytest

from calculations.engine.checks import InputError
from calculations.services import start_run
from fireweb.cli import main
from fireweb.language import speaking
from fireweb.projects.file import read_project_file
from fireweb.projects.models import Scenario
from fireweb.projects.services import copy_project
from fireweb.reports import pdf
from fireweb.reports.editor.draft import Draft
from fireweb.reports.files import create_project, describe_project
from fireweb.reports.gathering import advice_of, outline_of
from fireweb.reports.models import Omission, Particulars
from tests import specimen
from tests.writing import picture, write

FILE = {
    "format": "fireweb-project",
    "version": 2,
    "project": {"name": "Hal", "building_height_m": 5},
    "scenarios": [{"name": "Eén", "method": "toy"}],
}


def read(data):
    return read_project_file(json.dumps(data).encode())


@pytest.fixture
def written(advisor, project, scenario, compartment, finished_run):
    Particulars.objects.create(
        project=project, title="Notitie", number="R01", references=["Bron."], terms=[{"term": "A", "meaning": "B."}]
    )
    Scenario.objects.update(upload_notes=["Kleuren overgeslagen."])
    absent = project.scenarios.create(name="Weggelaten", method_key="toy", input=scenario.input)
    Omission.objects.create(scenario=absent)
    write(advisor, project, f"scenario/{scenario.pk}/results/values", text="Bij de **waarden**")
    write(advisor, project, f"compartment/{compartment.pk}/inputs", "before", caption="Plan", file=picture())
    write(advisor, project, "summary", "instead", text="Eigen samenvatting")
    project.passages.create(section=f"scenario/{absent.pk}/results", text="Intern: wacht", position=9)
    project.passages.create(section="scenario/deleted/results", heading="Weg", text="Intern: los", position=9)
    return project


@pytest.mark.parametrize("way", ["file", "copy"])
def test_file_and_copy_keep_everything_that_was_written(written, queue, way):
    original = describe_project(written)
    if way == "file":
        made = create_project(read(original), written.organisation)
    else:
        made = copy_project(written)
        del original["report"]["number"]
    assert describe_project(made) | {"project": None} == original | {"project": None}
    assert original["scenarios"][0]["upload_notes"] == ["Kleuren overgeslagen."]
    start_run(made.scenarios.first(), None)
    queue.work()
    draft = Draft(made)
    assert [row.text for row in (*draft.waiting, *draft.unplaced)] == ["Intern: wacht", "Intern: los"]
    assert sum(len(section.passages) for section in draft.sections.values()) == 3
    assert draft.to_check == []


def test_the_attached_file_gives_the_same_report_and_no_text_that_is_not_printed(
    written, finished_run, user, tmp_path, monkeypatch
):
    def body(advice):
        untraced = [replace(each, run_id="", run_time=None) for each in advice.calculations]
        entries = outline_of(replace(advice, calculations=untraced)).entries
        return [replace(entry, key="") if entry.kind == "heading" else entry for entry in entries]

    advice, printed = advice_of(written, [finished_run], user), []
    assert b"Intern" not in advice.project_file
    assert b"Weggelaten" not in advice.project_file
    (tmp_path / "p.json").write_bytes(advice.project_file)
    monkeypatch.setattr(pdf, "render_pdf", lambda advice: printed.append(advice) or b"pdf")
    assert main(["report", str(tmp_path / "p.json"), "--out", str(tmp_path / "a.pdf")]) == 0
    (again,) = printed
    assert (again.title, again.report_number, again.author) == ("Notitie", "R01", "Test advisor")
    assert again.project_file == advice.project_file
    assert body(again) == body(advice)
    assert "Bij de **waarden**" in repr(body(again))


def test_the_command_writes_word_and_names_the_text_that_it_cannot_place(toy_method, tmp_path, capsys):
    passages = [{"scenario": "Eén", "section": "results", "text": "Eigen zin"}, {"section": "typo", "text": "Zoek"}]
    scenarios = [*FILE["scenarios"], {"name": "Twee", "method": "toy"}]
    file = FILE | {"scenarios": scenarios, "report": {"passages": passages, "left_out": ["Twee"]}}
    (tmp_path / "p.json").write_text(json.dumps(file))
    assert main(["report", str(tmp_path / "p.json"), "--out", str(tmp_path / "a.DOCX")]) == 0
    text = " ".join(each.text for each in docx.Document(io.BytesIO((tmp_path / "a.DOCX").read_bytes())).paragraphs)
    assert "Eigen zin" in text
    assert "Twee" not in text
    assert "report.passages.1: " in capsys.readouterr().err


def passage(**values):
    return {"passages": [{"section": "summary"} | values]}


@pytest.mark.parametrize(
    ("report", "message"),
    [
        ({"left_out": ["Twee"]}, "report.left_out.0: No scenario"),
        ({"terms": [{"term": "a:b", "meaning": "c"}]}, "report.terms.0.term: "),
        ({"references": [""]}, "report.references.0: "),
        (passage(text="a", scenario="Twee"), "report.passages.0.scenario: "),
        (passage(), "report.passages.0.text: Give either"),
        (passage(text=">" * 30 + " a"), "report.passages.0.text: Lists"),
        (passage(image=specimen.background().image), "report.passages.0.caption: "),
        (passage(image="data:image/svg+xml;base64,AAAA", caption="a"), "report.passages.0.image: "),
        ({"passages": passage(text="a" * 20_000)["passages"] * 21}, "report.passages: .*400000 characters"),
        ({"passages": passage(image="a", caption="a")["passages"] * 51}, "report.passages: .*50 images"),
    ],
)
def test_a_fault_in_the_report_part_is_named(toy_method, report, message):
    with speaking("en"), pytest.raises(InputError, match=message):
        read(FILE | {"report": report})


def test_a_file_of_version_1_has_no_report_part_and_gets_every_scenario(toy_method, user):
    project = create_project(read(FILE | {"version": 1}), user.organisation)
    assert describe_project(project)["report"] == {"left_out": [], "passages": []}
    assert project.scenarios.get().name == "Eén"
