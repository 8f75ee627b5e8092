"""The generated forms, through the pages that show them."""

import pytest
from django.urls import reverse

from calculations.engine.checks import InputError, parse
from calculations.engine.registry import METHODS, get_method
from calculations.engine.zone.scenario import ZoneInput
from calculations.forms import InputForm
from fireweb.examples import EXAMPLES
from fireweb.projects.file import read_project_file
from fireweb.projects.inputs import own_values
from fireweb.projects.models import Compartment, Scenario
from fireweb.projects.services import import_project
from tests.pages import fields, messages_at, submit


def edit(row):
    return row.get_absolute_url() + "edit/"


def stored(row):
    row.refresh_from_db()
    return row.input


def outcome(model, values):
    """The input or, where only the user can complete it, the places that lack something."""
    try:
        return parse(model, values), set()
    except InputError as error:
        return None, {problem.path for problem in error.problems}


@pytest.fixture
def example(user):
    return import_project(read_project_file(EXAMPLES["woontoren"].read_bytes()), user.organisation)


@pytest.fixture
def zone(example):
    return example.scenarios.get(method_key="zone")


@pytest.fixture
def study(example):
    return example.scenarios.get(method_key="ast")


@pytest.mark.parametrize("code", ["nl", "en"])
def test_saving_an_untouched_form_changes_nothing(advisor, example, scenario, code):
    advisor.cookies["django_language"] = code
    scenario.input |= {"limit": 0.1 + 0.2, "sure": False, "extra": {"size_m": 1.125}, "sides": ["left", "right"]}
    scenario.save()
    for row in [*Scenario.objects.all(), *Compartment.objects.all()]:
        before = row.input
        assert submit(advisor, edit(row)).status_code == 302
        assert stored(row) == before


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_form_of_an_example_gives_back_its_input(advisor, user, name):
    project = import_project(read_project_file(EXAMPLES[name].read_bytes()), user.organisation)
    advisor.cookies["django_language"] = "nl"
    for row in project.scenarios.all():
        sent, inherited = fields(advisor.get(edit(row))), row.method.inherit(row.building())
        form = InputForm.posted(row.method.input, sent, inherited).among(project.resolver(), str(row.pk))
        data = form.check()
        assert (form.problems, data and form.to_store(data)) == ([], row.input), row.name


@pytest.mark.parametrize("key", METHODS)
def test_a_new_form_and_every_preset_hold_the_methods_own_values(advisor, compartment, key):
    advisor.cookies["django_language"] = "nl"  # as the engine outside a request: it names the rows
    method, project = get_method(key), compartment.project
    building = project.building(compartment)
    address = reverse("scenario-new", args=[project.pk, key])
    page = advisor.get(address, {"compartment": compartment.pk})
    for preset in [None, *method.presets]:
        filled = submit(advisor, address, {"action": "preset", "preset": preset}, page) if preset else page
        values = method.initial(building) | dict(method.presets[preset].values if preset else {})
        form = InputForm.posted(method.input, fields(filled), method.inherit(building))
        data, lacking = outcome(method.input, values | method.inherit(building))
        assert (form.check(), {problem.path for problem in form.problems}) == (data, lacking), (preset, form.problems)


@pytest.mark.parametrize(("key", "linked"), [("ast", True), ("zone", False)])
def test_a_scenario_is_on_a_compartment_only_if_it_follows_it(advisor, compartment, key, linked):
    address = reverse("scenario-new", args=[compartment.project.pk, key])
    page = advisor.get(address, {"compartment": compartment.pk})
    assert ("does not follow later changes" in page.text) != linked
    submit(advisor, address, {"compartment": str(compartment.pk)}, page)
    assert Scenario.objects.get().compartment == (compartment if linked else None)
    assert ("has its own dimensions" in advisor.get(edit(Scenario.objects.get())).text) != linked


def test_a_preset_keeps_what_else_was_typed_and_saves_nothing(advisor, scenario):
    page = submit(advisor, edit(scenario), {"action": "preset", "preset": "many", "input.limit": "half typed"})
    typed = fields(page)
    assert (typed["input.chunks"], typed["input.load.value"], typed["input.limit"]) == ("40", "2", "half typed")
    assert stored(scenario)["chunks"] == 3


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("input.iterations", "1000001", "Must be at most 1\N{NO-BREAK SPACE}000\N{NO-BREAK SPACE}000."),
        ("input.iterations", "5.000", "“5.000” can be read in two ways. Type 5000 or 5."),
        ("input.iterations", "", "This field is required."),
        ("input.fire_load_mj_m2.mean", "NaN", "Enter a number, such as 12.5."),
        ("input.fire_load_mj_m2.mean", "1,250", "“1,250” can be read in two ways. Type 1250 or 1.25."),
        ("input.hrr_density_kw_m2.minimum", "600", "The minimum must be below the maximum."),
        ("input.door_width_m.value", "-1", "Must be at least 0.3 m."),
        ("input.route", "tunnel", "Make a choice."),
    ],
)
def test_a_fault_is_told_at_its_field_and_all_typing_is_kept(advisor, study, name, text, message):
    before = study.input
    page = submit(advisor, edit(study), {name: text, "input.seed": " 42", "name": "Renamed"})
    assert messages_at(page, name) == [message]
    assert f'href="#{name}"' in page.text
    assert [fields(page)[key] for key in (name, "input.seed", "name")] == [text, " 42", "Renamed"]
    assert stored(study) == before


def test_an_opening_larger_than_its_wall_is_refused_in_its_row(advisor, example):
    page = submit(advisor, edit(example.compartments.get()), {"input.openings.1.width_m": "10,5"})
    assert messages_at(page, "input.openings.1.width_m") == ["The opening is wider than the longest wall (10 m)."]


def test_an_unusual_value_is_saved_and_warned_about(advisor, compartment):
    assert submit(advisor, edit(compartment), {"input.height_m": "26"}).status_code == 302
    assert stored(compartment)["height_m"] == 26
    assert "outside the usual range" in advisor.get(compartment.get_absolute_url()).text
    assert "outside the usual range" in messages_at(advisor.get(edit(compartment)), "input.height_m")[0]


def test_a_folded_part_opens_on_an_error_and_tells_of_changed_values(advisor, scenario):
    assert '<details class="advanced">' in advisor.get(edit(scenario)).text
    assert "1 changed" not in advisor.get(edit(scenario)).text
    page = submit(advisor, edit(scenario), {"input.load.value": "x"}).text
    assert '<details class="advanced" open>' in page
    assert "1 changed" in page


def test_a_default_is_shown_with_its_source_and_status(advisor, scenario):
    page = advisor.get(edit(scenario)).text
    assert 'Default: 7 · Toy source <span class="tag attention">fitted</span>' in page
    assert "input.building_height_m" not in page


def test_fields_that_do_not_apply_are_left_out(advisor, scenario):
    typed = {"input.load.kind": "uniform", "input.load.minimum": "1", "input.load.maximum": "2", "input.load.sd": "x"}
    submit(advisor, edit(scenario), typed | {"input.extra.size_m": "not ticked"})
    load = {key: value for key, value in stored(scenario)["load"].items() if value}
    assert load == {"kind": "uniform", "minimum": 1, "maximum": 2}
    assert scenario.input["extra"] is None


def test_optional_values_and_lists_of_plain_values(advisor, scenario):
    typed = {"input.extra": "true", "input.extra.size_m": "2,5", "input.sure": "true", "input.sides": ["right"]}
    submit(advisor, edit(scenario), typed | {"input.heights_m": "15; 22,5 ;1.250,5;"})
    values = [stored(scenario)[key] for key in ("extra", "sure", "sides", "heights_m", "limit")]
    assert values == [{"size_m": 2.5}, True, ["right"], [15, 22.5, 1250.5], None]


def test_rows_are_taken_in_the_order_of_the_page(advisor, example):
    compartment = example.compartments.get()
    new = {f"input.openings.new1.{key}": "1" for key in ("name", "width_m", "height_m", "sill_m")}
    submit(advisor, edit(compartment), new | {"input.openings": ["new1", "2"]})
    rows = [(row["name"], row["glazed"]) for row in stored(compartment)["openings"]]
    assert rows == [("1", False), ("Raam slaapkamer", True)]


def test_a_reference_to_a_removed_row_is_refused_and_not_replaced(advisor, zone):
    page = submit(advisor, edit(zone), {"input.rooms": ["0"]})
    assert "“Gang” does not exist" in messages_at(page, "input.wall_vents.3.to_room")[0]
    assert fields(page)["input.wall_vents.3.to_room"] == "Gang"


def test_a_room_without_a_chosen_lining_is_not_taken_as_adiabatic():
    form = InputForm.of(ZoneInput, {"rooms": [{"name": "A", "width_m": 3, "depth_m": 3, "height_m": 3, "floor": ""}]})
    assert form.check() is None
    assert [problem.path for problem in form.problems] == [("rooms", 0, "ceiling"), ("rooms", 0, "walls")]


def test_a_table_of_the_greatest_length_passes_through_the_form(advisor, zone):
    table = [{"time_s": second, "hrr_kw": second / 8} for second in range(2000)]
    fire = {"name": "Long", "room": "Woning", "curve": "table", "table": table}
    zone.input = before = own_values(parse(ZoneInput, zone.input | {"fires": [fire]}))
    zone.save()
    assert submit(advisor, edit(zone)).status_code == 302
    assert stored(zone) == before


def test_a_name_is_unique_within_its_project(advisor, study, zone):
    page = submit(advisor, edit(zone), {"name": study.name})
    assert list(page.context["details"].errors) == ["name"]
    assert "This name is already in use." in page.text


def test_a_fault_in_an_inherited_value_is_told_above_the_form(advisor, project, scenario):
    project.building_height_m = 600
    project.save()
    assert "no longer fits" in advisor.get(scenario.get_absolute_url()).text
    assert "Must be at most 500." in advisor.post(reverse("scenario-calculate", args=[scenario.pk]), follow=True).text
    assert not scenario.runs.exists()


def test_the_density_preview_follows_what_is_typed(advisor):
    typed = {"input.kind": "uniform", "input.minimum": "0", "input.maximum": "10,0"}
    assert "median 5; 90 % between 0.5 and 9.5" in advisor.post("/density/", typed).text
    assert "minimum must be below" in advisor.post("/density/", typed | {"input.minimum": "11"}).text
