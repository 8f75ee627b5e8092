"""The summary and the introduction."""

from django.utils.translation import pgettext

from calculations.engine.presentation import Cell, Paragraph, Table

from .advice import Advice
from .outline import Outline
from .parts import Scenario, level_words, listed, nothing_calculated, quoted
from .subjects import subject


def summary(report: Outline, advice: Advice, scenarios: list[Scenario]) -> None:
    report.chapter(pgettext("report", "Summary"), numbered=False, new_page=True, key="summary")
    if not scenarios:
        report.boilerplate(subject(advice))
        report.add(nothing_calculated())
        return
    count = pgettext("report", "{count} scenarios were calculated.").format(count=len(scenarios))
    report.boilerplate(
        subject(advice),
        count if len(scenarios) > 1 else pgettext("report", "One scenario was calculated."),
        pgettext(
            "report",
            "The outcomes follow, with the reservations that apply to them. Chapter 5 has the recommendations.",
        ),
    )
    failing = [
        quoted(parts[0].title)
        for parts in scenarios
        if any(verdict.level == "bad" for part in parts for verdict in part.presentation.verdicts)
    ]
    if failing:
        unmet = pgettext("report", "A stated requirement is not met in {names}.")
        report.add(Paragraph(unmet.format(names=listed(failing))))
    _findings_table(report, scenarios)


def _findings_table(report: Outline, scenarios: list[Scenario]) -> None:
    """Every verdict and every warning: many read no further."""
    rows = []
    warned: dict[str, list[str]] = {}
    for parts in scenarios:
        for part in parts:
            name = Cell(parts[0].title, "" if part is parts[0] else part.title)
            for verdict in part.presentation.verdicts:
                level = None if verdict.level == "info" else verdict.level
                outcome = Cell(verdict.figure, level_words(verdict.level), level=level)
                rows.append([name, Cell(verdict.title, verdict.text), outcome])
        for warning in dict.fromkeys(warning for part in parts for warning in part.warnings):
            warned.setdefault(warning, []).append(quoted(parts[0].title))
    if rows:
        head = [pgettext("report", "Scenario"), pgettext("report", "Finding"), pgettext("report", "Outcome")]
        table = Table(pgettext("report", "Outcomes of the scenarios"), head, rows, text_columns=2)
        report.add(table, shares=(21, 61, 18), look="findings")
    if warned:
        report.findings((), [f"{listed(names)}: {warning}" for warning, names in warned.items()])


def introduction(report: Outline, advice: Advice, scenarios: list[Scenario], has_annexes: bool) -> None:
    report.chapter(pgettext("report", "Introduction"), key="introduction")
    report.section(pgettext("report", "Occasion and purpose"), key="introduction/purpose")
    purpose = pgettext(
        "report",
        "It gives the outcomes together with the inputs, methods and assumptions on which they rest, so that the "
        "municipality and the fire brigade can check them.",
    )
    report.boilerplate(subject(advice), purpose)
    if scenarios:
        _scope(report, scenarios)
    report.section(pgettext("report", "Reading guide"), key="introduction/guide")
    guide = pgettext(
        "report",
        "Chapter 2 outlines the policy framework and chapter 3 the starting points. Chapter 4 gives the results of "
        "each scenario, and chapter 5 the conclusions and recommendations. Annex A lists all inputs; annex B records "
        "what is needed to repeat the calculations.",
    )
    more = pgettext("report", "The annexes after those explain and support the methods.")
    report.boilerplate(guide, more if has_annexes else "")


def _scope(report: Outline, scenarios: list[Scenario]) -> None:
    report.section(pgettext("report", "Scope"), key="introduction/scope")
    report.boilerplate(
        pgettext("report", "The study is limited to the scenarios below. Other aspects of safety were not assessed.")
    )
    placed = any(parts[0].calculation.compartment for parts in scenarios)
    head = [
        pgettext("report", "Scenario"),
        pgettext("report", "Method"),
        *([pgettext("report", "Compartment")] if placed else []),
        pgettext("report", "Section"),
    ]
    rows = [
        [
            Cell(own.title),
            Cell(own.method, "; ".join(part.title for part in further)),
            *([Cell(own.calculation.compartment or "–")] if placed else []),
            Cell(f"4.{index}"),
        ]
        for index, (own, *further) in enumerate(scenarios, 1)
    ]
    report.add(Table(pgettext("report", "Scenarios studied"), head, rows, text_columns=len(head) - 1))
