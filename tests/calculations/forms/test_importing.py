"""Tables into a form's rows, through the page that previews them."""

import io
import json

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.pages import fields, submit


@pytest.fixture
def read(advisor, chain_method):
    def post(content, name="table.csv", method="toy-chain", field="items", **choices):
        source = {"text": content} if isinstance(content, str) else {"file": SimpleUploadedFile(name, content)}
        return advisor.post(reverse("import", args=[method]), {"field": field} | source | choices)

    return post


def rows(page):
    assert page.context["faults"] == []
    return json.loads(page.context["rows"])


def fault(page):
    assert "data-imported" not in page.text
    (only,) = page.context["faults"]
    return only


def test_columns_are_recognised_by_label_name_and_alias_and_choices_by_label(read):
    page = read("Stock\n\nWET;GEWICHT (kg);Naam;kind;Colour\nja;1.250,5;Desk;Built in;red\n;;;;\nno;7;<b>;loose;\n")
    assert rows(page) == [["Desk", "1250.5", "1", "fixed", "true"], ["<b>", "7", "1", "loose", "false"]]
    assert "<b>" not in page.text
    assert page.context["notes"] == [
        "Skipped above the headings: 1 row(s).",
        "Columns that are not used: Colour.",
        "“Share” is not given in 2 row(s), and becomes: 1.",
    ]


@pytest.mark.parametrize(("text", "comma", "point"), [("1.250", "1250", "1.25"), ("1,250", "1.25", "1250")])
def test_a_number_with_two_readings_waits_for_the_decimal_mark(read, text, comma, point):
    table = f"name\tmass\nDesk\t{text}\n"
    assert (
        fault(read(table)) == f"Row 2, column “mass” ({text}): This can be read in two ways. Choose the decimal mark."
    )
    assert [rows(read(table, decimal_mark=mark))[0][1] for mark in ",."] == [comma, point]


@pytest.mark.parametrize(
    ("table", "wanted"),
    [
        ("name;mass\n\nA;2\nB;-1", "Row 4, column “mass” (-1): Must be greater than 0 kg."),
        ("name;mass\nA;", "Row 2, column “mass”: This field is required."),
        ("name;mass\nA;5%", "Row 2, column “mass” (5%): This field takes no percentage. Give a plain number."),
        ("mass;kind\n1;other", "Row 2, column “kind” (other): Must be one of: movable, built in."),
        ("name,mass\nA,2,5", "Row 2: It has more cells than there are headings."),
        ("name;mass\nA;2\nTotaal:;2", "Row 3: This looks like a total, which would count everything twice. Remove it."),
        (";;nr;mass\n;;1;2\n;;Som;2", "Row 3: This looks like a total, which would count everything twice. Remove it."),
        ("nr;mass;name\n2;2;Total", "Row 2: This looks like a total, which would count everything twice. Remove it."),
        ("name;mass (t)\nA;2", "Choose the column that holds “Mass”."),
        ("name;mass", "There are no rows under the headings."),
        ("mass\n" + "1\n" * 5001, "The table has 5001 rows; this list takes at most 5000."),
    ],
    ids=lambda text: text[:30],
)
def test_a_fault_names_row_and_column_and_offers_no_rows(read, table, wanted):
    assert fault(read(table)) == wanted


def test_two_columns_that_fit_are_not_chosen_between(read):
    assert "Several columns fit “Mass”. Choose one." in read("mass;gewicht\n1;2").context["faults"]


def test_the_user_maps_what_is_not_recognised_and_is_told_of_another_unit(read):
    assert rows(read("Desk\t3\nChair\t4", **{"column.name": "0", "column.mass_kg": "1"}))[0][:2] == ["Desk", "3"]
    assert "its column says “t”" in read("name;mass (t)\nA;2", **{"column.mass_kg": "1"}).text


def test_a_workbook_gives_its_numbers_and_percentages_as_they_are(read):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (["mass", "share"], [1.125, 0.07]):
        book.active.append(row)
    book.active["B2"].number_format = "0%"
    book.save(file)
    assert rows(read(file.getvalue(), "table.xlsx"))[0][1:3] == ["1.125", "0.07"]


def test_places_come_from_x_and_y_or_from_a_map_file(read):
    def population(content, name="people.csv"):
        return read(content, name, "population", "objects")

    assert rows(population("naam;X;Y;dag;nacht\nA;155000;463000,5;1;2"))[0][:4] == [
        "A",
        "POINT (155000 463000.5)",
        "1",
        "2",
    ]
    assert fault(population("x;y;dag;nacht\n9;9;1;2")).startswith("Row 2, column “x” (9): The point")
    point = {"type": "Point", "coordinates": [155000, 463000]}
    features = [{"type": "Feature", "geometry": point, "properties": {"dag": day, "nacht": 2}} for day in (1, -1)]
    content = json.dumps({"type": "FeatureCollection", "features": features}).encode()
    assert fault(population(content, "people.geojson")) == "Feature 2, column “dag” (-1): Must be at least 0."


def test_a_list_of_numbers_comes_from_one_cell_or_from_a_run_of_columns(read):
    mapping = {"column.persons": "0", "column.zone_fractions": "1", "column.zone_fractions#last": "3"}
    assert rows(read("4; 8\t0,5\t0,25\t0,25", "", "lpg", "objects", **mapping))[0][1:3] == ["4; 8", "0.5; 0.25; 0.25"]
    assert fault(read("4; 8\t0,5\t\t0,25", "", "lpg", "objects", **mapping)).endswith("One of its numbers is missing.")


def test_five_thousand_rows_are_saved_and_reopened_and_a_fault_among_them_is_found(advisor, read, project):
    taken = rows(read("name;mass\n" + "".join(f'"Item; ""{n}""";{n},5\n' for n in range(5000))))
    submit(advisor, reverse("scenario-new", args=[project.pk, "toy-chain"]), {"input.items": json.dumps(taken)})
    scenario = project.scenarios.get()
    assert scenario.runs.get().parsed_result.total_kg == 4999 * 5000 / 2 + 2500
    address = reverse("scenario-edit", args=[scenario.pk])
    assert json.loads(fields(advisor.get(address))["input.items"]) == taken

    taken[4321][1] = "heavy"
    page = submit(advisor, address, {"input.items": json.dumps(taken)})
    (notice,) = page.context["form"].error_notices
    assert (notice.place, notice.anchor) == ('Items › Row 4322 Item; "4321" › Mass', "input.items.4321.mass_kg")
    assert json.loads(fields(page)["input.items"]) == taken
