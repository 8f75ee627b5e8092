"""Composing a report with the advisor's text in it. No database."""

import json
from dataclasses import replace

import pytest

from calculations.engine.checks import parse
from calculations.engine.presentation import Bullets, Paragraph, Presentation, Section, Verdict
from calculations.engine.registry import METHODS, get_method
from fireweb.examples import EXAMPLES
from fireweb.language import speaking
from fireweb.reports.advice import Calculation, Writing
from fireweb.reports.chapters import compose
from fireweb.reports.glossary import glossary
from fireweb.reports.outline import Findings, OwnText, Picture, Placed
from fireweb.reports.subjects import default_title
from tests import specimen

IMAGE = specimen.background().image


def outline(**changes):
    with speaking("nl"):
        return compose(specimen.advice(**changes))


def under(report, key):
    start = report.entries.index(next(heading for heading in report.headings if heading.key == key)) + 1
    end = next((n for n, entry in enumerate(report.entries) if n >= start and entry.kind == "heading"), None)
    return report.entries[start:end]


def prose(entries):
    blocks = [entry.block for entry in entries if isinstance(entry, Placed)]
    return [text for block in blocks for text in getattr(block, "items", [getattr(block, "text", "")]) if text]


def real(key, name, **values):
    method = get_method(key)
    data = parse(method.input, values)
    result = method.calculate(data, 1)
    return Calculation(scenario=name, scenario_id=key, method=method, input=data, result=result, engine_version="1")


@pytest.fixture(scope="module")
def population():
    return real("population", "Omgeving", **json.loads(EXAMPLES["tankstation"].read_bytes())["scenarios"][0]["input"])


def test_keys_are_unique_and_follow_neither_language_name_order_nor_results(population):
    def keys(language, *calculations):
        with speaking(language):
            return [heading.key for heading in compose(specimen.advice(calculations=calculations)).headings]

    fire = real("localised-fire", "Brand", diameter_m=2, hrr_kw=1000, ceiling_height_m=3)
    larger = real("localised-fire", "Een andere naam", diameter_m=2, hrr_kw=1500, ceiling_height_m=3)
    first = keys("nl", fire, population)
    assert "scenario/localised-fire/results/temperatures" in first
    assert len(set(first)) == len(first)
    assert sorted(keys("en", population, larger)) == sorted(first)


def test_equal_and_endless_titles_still_get_keys_of_their_own():
    shown = Presentation([], [Section("Zelfde " * 100, [])] * 3)
    deep = specimen.calculation("", shown)
    for _ in range(12):
        deep = specimen.calculation("A", shown, follow_ups=[deep])
    keys = [heading.key for heading in outline(calculations=[deep]).headings]
    assert len(set(keys)) == len(keys)
    assert max(map(len, keys)) == 200


def test_every_section_takes_text_and_no_finding_table_or_figure_gives_way():
    plain = outline()
    keys = [heading.key for heading in plain.headings]
    places = ("before", "instead", "after")
    written = outline(
        writings=[Writing(section=key, place=place, text=place + key) for key in keys for place in reversed(places)]
    )
    assert written.unplaced == []
    for key in keys:
        entries = under(written, key)
        assert [entry.markdown for entry in entries if isinstance(entry, OwnText)] == [place + key for place in places]
        assert (entries[0], entries[-1]) == (OwnText("before" + key), OwnText("after" + key))
    lost = [entry for entry in plain.entries if entry.kind != "heading" and entry not in written.entries]
    assert len(lost) >= 8
    assert all(isinstance(entry.block, Paragraph) and not entry.block.warning for entry in lost)
    assert prose(under(written, "summary")) == ["In “Bestaande situatie” wordt aan een gestelde eis niet voldaan."]
    assert prose(under(written, "introduction/purpose")) == []


def test_an_image_is_numbered_among_the_figures_of_its_own_chapter():
    writings = [
        Writing(section="results", place="before", image=IMAGE, caption="Eerst"),
        Writing(section="introduction/guide", image=IMAGE, caption="Laatst in de inleiding"),
    ]
    entries = outline(writings=writings).entries
    assert [entry.label for entry in entries if isinstance(entry, Picture)] == ["Figuur 1.1", "Figuur 4.1"]
    figures = [entry.label for entry in entries if getattr(entry, "label", "").startswith("Figuur 4.")]
    assert figures == [f"Figuur 4.{n}" for n in range(1, 9)]


def test_text_in_a_section_that_two_scenarios_share_survives_their_changing_places():
    a, b = (specimen.calculation(name, scenario_id=name) for name in "AB")
    writings = [Writing(section="scenario/A/basis/aannamen", text="Eigen"), Writing(section="gone", text="Zoek")]
    for order in ([a, b], [b, a]):
        report = outline(calculations=order, writings=writings)
        assert under(report, "scenario/A/basis/aannamen")[-1] == OwnText("Eigen")
        assert report.unplaced == writings[1:]


def test_the_conclusions_go_by_outcome_and_give_a_shared_recommendation_once():
    verdicts = [Verdict("Vloer", "Koel.", "good", "0,5"), Verdict("Dak", "Te heet.", "bad", "1,7")]
    first = Presentation(verdicts, [], recommendations=["Bekleed het."])
    second = Presentation([Verdict("Gas", "Onzeker.", figure="900")], [], ["Grof."], recommendations=["Bekleed het."])
    calculations = [specimen.calculation("A", first), specimen.calculation("B", second)]
    report = outline(calculations=[replace(each, input=each.result) for each in calculations])
    *findings, reservations = prose(under(report, "conclusions/findings"))[1:]
    assert findings == [
        "Op deze punten wordt niet aan het gehanteerde criterium voldaan:",
        "“A” (paragraaf 4.1) – Dak (1,7). Te heet.",
        "Op deze punten wordt aan het gehanteerde criterium voldaan:",
        "“A” (paragraaf 4.1) – Vloer (0,5). Koel.",
        "De overige uitkomsten zijn:",
        "“B” (paragraaf 4.2) – Gas (900). Onzeker.",
    ]
    assert "in paragraaf 4.2 horen kanttekeningen" in reservations
    (section,) = (heading.key for heading in report.headings if heading.number == "4.2")
    assert Findings(second.verdicts, ["Grof."]) in under(report, section)
    assert prose(under(report, "conclusions/recommendations")) == ["Bij “A” en “B”:", "Bekleed het."]


def test_a_report_on_external_safety_alone_speaks_of_no_building_or_fire_safety(population):
    with speaking("nl"):
        titles = [default_title(each) for each in ([population], [population, specimen.calculation()], [])]
    assert titles == [
        "Onderzoek externe veiligheid",
        "Advies brandveiligheid en externe veiligheid",
        "Brandveiligheidsadvies",
    ]
    words = ("Gebouwhoogte", "brandveiligheid", "Bbl", "Compartiment")
    assert [word for word in words if word in repr(outline(calculations=[population]).entries)] == []
    assert all(word in repr(outline().entries) for word in words)


def test_terms_are_those_of_the_methods_in_the_report_and_the_advisors_own(population):
    own = [("Zone", "Eigen."), ("aanvalsroute", "Ook eigen.")]
    (table,) = under(outline(calculations=[population], terms=own), "terms")
    assert [term for term, _meaning in table.block.rows] == ["aanvalsroute", "RD-coördinaten", "Zone"]
    (table,) = under(outline(calculations=[population], terms=[("rd-coördinaten", "Anders.")]), "terms")
    assert table.block.rows == [("rd-coördinaten", "Anders.")]


def test_the_glossary_knows_every_method_and_no_other():
    assert set().union(*(users for users, _term, _meaning in glossary())) == set(METHODS)


def test_own_references_are_merged_with_those_of_the_methods():
    shown = Presentation([], [], references=["B (2020)."])
    report = outline(calculations=[specimen.calculation("A", shown)], references=["C.", "a.", "B (2020)."])
    assert under(report, "references") == [Placed(Bullets(["a.", "B (2020).", "C."]))]
