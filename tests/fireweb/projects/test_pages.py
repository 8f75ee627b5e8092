import pytest
from django.urls import reverse

from calculations.models import Chunk, Run
from fireweb.projects.models import Compartment, Project, Scenario
from tests.pages import submit

MARKUP = '<img src=x onerror="1">&amp;'


def test_a_project_takes_a_decimal_comma_and_shows_it_back(advisor):
    advisor.cookies["django_language"] = "nl"
    page = advisor.post(
        "/projects/new/",
        {"name": "T", "building_height_m": "72,5", "use": "office", "legal_frame": "bevi"},
        follow=True,
    )
    assert Project.objects.get().building_height_m == 72.5
    assert "72,5 m" in page.text
    assert "Kantoorfunctie" in page.text
    assert 'value="72,5"' in advisor.get(reverse("project-edit", args=[Project.objects.get().pk])).text


@pytest.mark.parametrize("height", ["", "-5", "0", "nan", "1001", "high", "1,000"])
def test_a_bad_height_is_refused_at_its_field_and_what_was_typed_stays(advisor, height):
    page = advisor.post(
        "/projects/new/", {"name": "Typed name", "building_height_m": height, "use": "office", "legal_frame": "bevi"}
    )
    assert list(page.context["form"].errors) == ["building_height_m"]
    assert 'value="Typed name"' in page.text
    assert not Project.objects.exists()


def test_an_unusual_height_is_saved_with_a_warning(advisor):
    page = advisor.post(
        "/projects/new/", {"name": "T", "building_height_m": "720", "use": "office", "legal_frame": "bevi"}, follow=True
    )
    assert "outside the usual range" in page.text
    assert Project.objects.get().building_height_m == 720


def test_a_copied_project_has_its_own_parts_and_no_runs(advisor, project, finished_run):
    advisor.post(reverse("project-copy", args=[project.pk]))
    copy = Project.objects.get(name="Copy of Tower")
    scenario = copy.scenarios.get()
    assert scenario.compartment == copy.compartments.get()
    assert scenario.parsed() == finished_run.parsed_input
    assert not scenario.runs.exists()


@pytest.mark.parametrize(("kind", "name"), [("scenario", "Base"), ("compartment", "Flat")])
def test_copies_get_names_of_their_own(advisor, scenario, kind, name):
    original = scenario if kind == "scenario" else scenario.compartment
    for _ in range(2):
        advisor.post(reverse(f"{kind}-copy", args=[original.pk]))
    rows = type(original).objects.all()
    assert [row.name for row in rows] == [name, f"Copy of {name}", f"Copy of {name} (2)"]
    assert all(row.input == original.input for row in rows)


@pytest.mark.parametrize("model", [Project, Compartment, Scenario])
def test_deleting_asks_first_and_names_the_scenarios_that_go(advisor, finished_run, model):
    address = reverse(f"{model.__name__.lower()}-delete", args=[model.objects.get().pk])
    assert "Base" in advisor.get(address).text
    assert model.objects.exists()
    advisor.post(address)
    assert not any(each.objects.exists() for each in (model, Scenario, Run, Chunk))


def test_the_example_is_marked_as_fictitious_and_its_scenarios_are_valid(advisor):
    assert "fictitious</span>" in advisor.post("/examples/woontoren/", follow=True).text
    assert [type(row.parsed()).__name__ for row in Scenario.objects.all()] == ["AstInput", "ZoneInput"]


def test_typed_markup_stays_text_on_every_page(advisor, project, scenario, finished_run):
    Project.objects.update(name=MARKUP, client=MARKUP, address=MARKUP, number=MARKUP, municipality=MARKUP)
    Compartment.objects.update(name=MARKUP)
    Scenario.objects.update(name=MARKUP, upload_notes=[MARKUP])
    report = project.reports.create(scenario_ids=[], state="failed", error=MARKUP)
    addresses = ["/", finished_run.get_absolute_url(), report.get_absolute_url()]
    addresses += [reverse("scenario-choose", args=[project.pk]), reverse("run-item", args=[finished_run.pk, 1])]
    for row in (project, scenario, scenario.compartment):
        addresses += [row.get_absolute_url() + ending for ending in ("", "edit/", "delete/")]
    for address in addresses:
        page = advisor.get(address).text
        assert "<img src=x" not in page, address
        assert "&lt;img src=x" in page, address


@pytest.mark.parametrize("name", ["name", "number", "client", "address", "municipality"])
def test_a_project_refuses_a_character_that_its_project_file_could_not_hold(advisor, name):
    details = {"name": "T", "building_height_m": "10", "use": "office", "legal_frame": "bevi"}
    page = advisor.post("/projects/new/", details | {name: "Pasted\vfrom Word"})
    assert page.context["form"].errors == {name: ["This holds a character that cannot be stored."]}


def test_so_does_every_other_name_in_that_file(advisor, scenario):
    parts = (f"{row.get_absolute_url()}edit/" for row in (scenario, scenario.compartment))
    for address in (*parts, reverse("house-style")):
        assert "cannot be stored" in submit(advisor, address, {"name": "Pasted\vfrom Word"}).text, address
