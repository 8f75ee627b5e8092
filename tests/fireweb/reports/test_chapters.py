import ast
import io
import re
from dataclasses import replace
from pathlib import Path
from string import Formatter

import polib
import pytest
from pypdf import PdfReader

from calculations import charts
from calculations.engine.fields import Model, field
from calculations.engine.presentation import Paragraph, Presentation, Section, Table, Verdict
from calculations.engine.zone.scenario import ZoneInput
from calculations.templatetags import presentation
from fireweb.reports import chapters, pdf, subjects
from fireweb.reports.fitting import column_shares
from fireweb.reports.outline import Findings, Heading
from fireweb.reports.parts import input_cautions
from tests import specimen


class Row(Model):
    people: float = field(label="People", usual=(0, 10))


class Linking(Model):
    fire: ZoneInput | None = field(None, label="Fire", links_to="specimen")
    rows: tuple[Row, ...] = field((), label="Rows")


class Comparing(specimen.Specimen):
    key = "comparing"

    def overview(self, siblings):
        return Section("Vergelijking", [Paragraph(f"{each.name} in {each.compartment}") for each in siblings])


def entries(*calculations):
    return chapters.compose(specimen.advice(calculations=calculations)).entries


def test_an_overview_of_a_methods_own_runs_closes_the_results():
    first, last = (replace(specimen.calculation(name, compartment="Hal"), method=Comparing()) for name in "AC")
    found = entries(first, specimen.calculation("B"), last)
    (at,) = (n for n, entry in enumerate(found) if isinstance(entry, Heading) and entry.title == "Vergelijking")
    assert (found[at].number, found[at + 3].number) == ("4.4", "5")
    assert [entry.block.text for entry in found[at + 1 : at + 3]] == ["A in Hal", "C in Hal"]


def test_a_linked_input_is_referred_to_only_while_it_equals_a_scenario_in_the_report(monkeypatch):
    fire = specimen.calculation("Brand")
    monkeypatch.setattr(subjects, "get_method", lambda key: fire.method)
    steel = replace(specimen.calculation("Staal"), input=Linking(fire=fire.input))
    same = repr(entries(steel, fire))
    assert "als scenario “Brand”, paragraaf A.2" in same
    assert "Brand: Ruimten" not in same
    other = repr(entries(steel, replace(fire, input=fire.input.model_copy(update={"duration_s": 60.0}))))
    assert "als scenario" not in other
    assert "Brand: Ruimten" in other
    assert ("bouwt voort" in same, "bouwt voort" in other) == (False, True)


def test_the_summary_of_many_scenarios_is_a_table_that_loses_no_verdict_or_warning():
    shown = [Presentation([Verdict("Staal", f"Tekst {n}", "bad", f"{n} min")], [], ["Let op."]) for n in range(4)]
    found = entries(*(specimen.calculation(f"S{n}", each) for n, each in enumerate(shown)))
    assert [(name.text, finding.detail, value.text, value.level) for name, finding, value in found[3].block.rows] == [
        (f"S{n}", f"Tekst {n}", f"{n} min", "bad") for n in range(4)
    ]
    assert isinstance(found[4], Findings)
    assert found[4].warnings[0] == "“S0”, “S1”, “S2” en “S3”: Let op."


def test_every_verdict_and_warning_reaches_the_summary_and_chapter_5_under_its_own_outcome():
    levels = ("bad", "attention", "good", "info")

    def calculation(name, *follow_ups):
        verdicts = [Verdict(f"[{name} {level}]", f"Tekst {name} {level}.", level, "1 min") for level in levels]
        return specimen.calculation(name, Presentation(verdicts, [], [f"Let op {name}."]), follow_ups=follow_ups)

    found = entries(calculation("A"), calculation("B", calculation("F")))
    owners = {"A": "A", "B": "B", "F": "B"}
    assert found[2].block.text == "In “A” en “B” wordt aan een gestelde eis niet voldaan."
    assert [(name.text, finding.text, value.level) for name, finding, value in found[3].block.rows] == [
        (owner, f"[{name} {level}]", None if level == "info" else level)
        for name, owner in owners.items()
        for level in levels
    ]
    assert {f"“{owner}”: Let op {name}." for name, owner in owners.items()} <= set(found[4].warnings)
    start = next(n for n, entry in enumerate(found) if getattr(entry, "key", "") == "conclusions/findings") + 2
    blocks = [entry.block for entry in found[start : start + 9]]
    openings = ("wordt niet aan het", "aandacht", "wordt aan het", "overige")
    for level, words, opening, points in zip(levels, openings, blocks[0:8:2], blocks[1:8:2], strict=True):
        assert words in opening.text
        named = [(item[1], each) for item in points.items for each in re.findall(r"\[(.*?)\]", item)]
        assert named == [(owner, f"{name} {level}") for name, owner in owners.items()]
    assert "4.1 en 4.2" in blocks[8].text


def test_one_caution_on_many_rows_is_given_once():
    (text,) = input_cautions(Linking(rows=[Row(people=11)] * 500))
    assert "Rows › 1 › People en 499 andere plaatsen" in text
    assert len(input_cautions(Linking(rows=[Row(people=11)] * 2))) == 2


def test_long_texts_give_way_to_short_ones_in_a_table():
    table = Table("", ["a", "b", "c"], [["Deur", specimen.PROSE, "NIPV (2026), paragraaf 2.2.1"]], 3)
    short, long, source = column_shares(table, "roomy")
    assert short < 24 < source < 30 < long
    assert short + long + source == pytest.approx(100)


def test_diagrams_are_numbered_figures_and_only_the_background_is_pixels():
    shown = Presentation([], [Section("", [specimen.site_map(), specimen.event_tree(5), specimen.LEVELS])])
    advice = specimen.advice(calculations=[specimen.calculation("A", shown)], background=specimen.background())
    pages = PdfReader(io.BytesIO(pdf.render_pdf(advice))).pages
    text = " ".join(" ".join(page.extract_text() for page in pages).split())
    for words in ("Figuur 4.1 Kaart", "Figuur 4.2", "Invloedsgebied", "Scenario 32:", "✓", "⚠", "✗"):
        assert words in text
    assert len({image.data for page in pages for image in page.images}) == 1


def test_every_text_in_the_code_is_translated_with_the_same_placeholders():
    def names(text):
        return {name for _text, name, _format, _conversion in Formatter().parse(text)} - {None}

    reports = Path(pdf.__file__).parent
    catalogues = [polib.pofile(str(file)) for file in reports.glob("locale/nl/LC_MESSAGES/*.po")]
    dutch = {(entry.msgctxt, entry.msgid): entry.msgstr for each in catalogues for entry in each.translated_entries()}
    files = [*reports.glob("*.py"), *Path(charts.__file__).parent.glob("*.py"), Path(presentation.__file__)]
    used = {
        tuple(map(ast.literal_eval, node.args))  # raises on a text that is not a literal, which could not be checked
        for file in files
        for node in ast.walk(ast.parse(file.read_text("utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "pgettext"
    }
    assert len(used) > 80
    assert used - set(dutch) == set()
    assert [key for key in used if names(key[1]) != names(dutch[key])] == []
