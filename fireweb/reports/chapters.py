"""What the report says, and in which order. Every finding comes from a method's presentation."""

from typing import Literal

from django.utils.translation import pgettext

from calculations.engine import i18n
from calculations.engine.building import Compartment
from calculations.engine.i18n import number
from calculations.engine.method import Sibling
from calculations.engine.presentation import Paragraph, Section, Table

from . import keys
from .advice import Advice
from .annexes import inputs_annex, traceability_annex
from .closing import conclusions, references
from .opening import introduction, summary
from .outline import Outline
from .parts import (
    Scenario,
    further_warnings,
    input_cautions,
    listed,
    nothing_calculated,
    parts_of,
    quoted,
    unless_printed,
)
from .subjects import is_external_only, unprinted_links
from .terms import list_of_terms


def compose(advice: Advice) -> Outline:
    scenarios = [list(parts_of(calculation, calculation.scenario)) for calculation in advice.calculations]
    annexes = _once(scenarios, "annexes")
    report = Outline(advice.writings)
    summary(report, advice, scenarios)
    introduction(report, advice, scenarios, bool(annexes))
    _framework(report, advice, scenarios)
    basis_numbers = _basis(report, advice, scenarios)
    _results(report, scenarios, basis_numbers)
    _overviews(report, advice)
    conclusions(report, scenarios)
    list_of_terms(report, advice)
    references(report, advice, scenarios)
    inputs_annex(report, advice, scenarios)
    traceability_annex(report, scenarios)
    for key, section in annexes:
        report.annex(section.title, key)
        report.add(*section.blocks)
    report.close()
    return report


def _once(scenarios: list[Scenario], kind: Literal["framework", "annexes"]) -> list[tuple[str, Section]]:
    """Equal sections once, each with its key. Those that share only their title get the names of their scenarios."""
    found: list[tuple[Section, Section, list[str]]] = []
    for parts in scenarios:
        for part in parts:
            for section, english in zip(getattr(part.presentation, kind), getattr(part.english, kind), strict=True):
                names = next((names for other, _english, names in found if other == section), None)
                if names is None:
                    found.append((section, english, [parts[0].title]))
                elif parts[0].title not in names:
                    names.append(parts[0].title)
    titles = [english.title for _section, english, _names in found]
    keyed = []
    for section, english, names in found:
        key = f"{kind}/{keys.slug(english.title)}"
        if titles.count(english.title) > 1:  # only what they say tells these apart
            named = Section(f"{section.title} ({', '.join(names)})", section.blocks)
            keyed.append((f"{key}/{keys.stand_in(repr(english))}", named))
        else:
            keyed.append((key, section))
    return keyed


def _framework(report: Outline, advice: Advice, scenarios: list[Scenario]) -> None:
    """The rules for external safety depend on the legal frame, so those methods state them themselves."""
    report.chapter(pgettext("report", "Policy framework"), key="framework")
    rules = pgettext(
        "report",
        "The national rules for the fire safety of buildings are in the Besluit bouwwerken leefomgeving (Bbl), under "
        "the Omgevingswet.",
    )
    standing = pgettext(
        "report",
        "The calculations in this report can support an assessment under the rules that apply, but are not that "
        "assessment: it rests with the competent authority. Where a publication or standard is named, it is the source "
        "of a method or a value; conformity with it is not claimed.",
    )
    report.boilerplate("" if is_external_only(advice.calculations) else rules, standing)
    for key, section in _once(scenarios, "framework"):
        report.sections([section], 2, [key])


def _site(report: Outline, advice: Advice) -> None:
    """A study of external safety takes nothing from the building."""
    particulars = [
        (pgettext("report", "Project"), advice.project_name),
        (pgettext("report", "Address"), advice.address),
        (pgettext("report", "Municipality"), advice.municipality),
    ]
    if external := is_external_only(advice.calculations):
        title, caption = pgettext("report", "Location"), pgettext("report", "Particulars of the location")
    else:
        title, caption = pgettext("report", "Building"), pgettext("report", "Particulars of the building")
        height = advice.building_height_m
        particulars += [
            (pgettext("report", "Use"), advice.use),
            (pgettext("report", "Building height"), "" if height is None else f"{number(height)} m"),
        ]
    report.section(title, key="basis/site")
    head = [pgettext("report", "Particular"), pgettext("report", "Description")]
    report.add(Table(caption, head, [row for row in particulars if row[1]], text_columns=2))
    if not external:
        _compartments(report, advice)


def _compartments(report: Outline, advice: Advice) -> None:
    rows = [
        [name, number(box.length_m), number(box.width_m), number(box.height_m), number(box.area_m2, 1)]
        for name, box in advice.compartments
        if isinstance(box, Compartment)
    ]
    if rows:
        head = [
            pgettext("report", "Compartment"),
            pgettext("report", "Length (m)"),
            pgettext("report", "Width (m)"),
            pgettext("report", "Inner height (m)"),
            pgettext("report", "Floor area (m²)"),
        ]
        note = pgettext(
            "report",
            "Annex A gives the linings and openings. Each scenario's inputs show which of these particulars it uses.",
        )
        report.add(Table(pgettext("report", "Dimensions of the compartments"), head, rows, note=note))
    if warnings := [f"{name}. {text}" for name, box in advice.compartments for text in input_cautions(box)]:
        report.findings((), warnings)


def _basis(report: Outline, advice: Advice, scenarios: list[Scenario]) -> list[str]:
    """Returns the number of each scenario's section."""
    report.chapter(pgettext("report", "Starting points"), key="basis")
    _site(report, advice)
    numbers: list[str] = []
    printed: list[tuple[Section, str]] = []
    for index, parts in enumerate(scenarios, 1):
        numbers.append(report.section(parts[0].title, key=parts[0].key("basis")))
        report.boilerplate(
            pgettext("report", "This scenario uses the method “{method}”.").format(method=parts[0].method),
            pgettext("report", "Section {number} lists all inputs.").format(number=f"A.{index}"),
        )
        if absent := unprinted_links(parts[0].calculation, advice.calculations):
            text = pgettext(
                "report",
                "This scenario builds on calculations with {methods} that are not in this report. Annex A lists their "
                "inputs; their outcomes, and the assumptions and unverified values of their methods, are not given.",
            )
            report.add(Paragraph(text.format(methods=listed([quoted(title) for title in absent])), warning=True))
        keyed = [
            pair for part in parts for pair in zip(part.section_keys("basis"), part.presentation.basis, strict=True)
        ]
        # A section that the advisor wrote in is printed even if it repeats, or the order would decide on that text.
        written = [section for key, section in keyed if report.awaits(key)]
        new = unless_printed(report, [each for _key, each in keyed if each not in written], printed, numbers[-1])
        for key, section in keyed:
            if report.awaits(key) or section in new:
                report.sections([section], 3, [key])
                new = [other for other in new if other != section]
        printed += [(section, numbers[-1]) for section in written]
    return numbers


def _results(report: Outline, scenarios: list[Scenario], basis_numbers: list[str]) -> None:
    report.chapter(pgettext("report", "Calculations and results"), key="results")
    if not scenarios:
        report.add(nothing_calculated())
    text = pgettext(
        "report", "The outcomes come first, then what they rest on. The starting points are in section {basis}."
    )
    for parts, basis in zip(scenarios, basis_numbers, strict=True):
        own = parts[0]
        report.section(own.title, key=own.key("results"))
        report.boilerplate(text.format(basis=basis))
        report.findings(own.presentation.verdicts, own.warnings)
        report.sections(own.presentation.results, 3, own.section_keys("results"))
        for part in parts[1:]:
            report.section(part.title, 3, part.key("results"))
            report.findings(part.presentation.verdicts, further_warnings(part, parts))
            report.sections(part.presentation.results, 4, part.section_keys("results"))


def _overviews(report: Outline, advice: Advice) -> None:
    """After the scenarios, whose sections thus keep the same number in chapter 4 and annex A."""
    for key, method in {run.method.key: run.method for run in advice.calculations}.items():
        runs = [run for run in advice.calculations if run.method.key == key]
        if section := method.overview([Sibling(run.scenario, run.compartment, run.input, run.result) for run in runs]):
            report.section(section.title or i18n._(method.title), key=f"results/overview/{key}")
            report.add(*section.blocks)
