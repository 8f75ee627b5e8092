"""Conclusions, recommendations and references. The summary goes by scenario; the conclusions go by outcome."""

from collections.abc import Iterator

from django.utils.translation import pgettext

from calculations.engine.presentation import Bullets, Paragraph, Verdict

from .advice import Advice
from .outline import Outline
from .parts import Scenario, listed, nothing_calculated, quoted


def conclusions(report: Outline, scenarios: list[Scenario]) -> None:
    report.chapter(pgettext("report", "Conclusions and recommendations"), key="conclusions")
    if not scenarios:
        report.add(nothing_calculated())
        return
    report.section(pgettext("report", "Conclusions"), key="conclusions/findings")
    report.boilerplate(pgettext("report", "The calculations in chapter 4 lead to the following conclusions."))
    numbered = {f"4.{index}": parts for index, parts in enumerate(scenarios, 1)}
    groups = [
        ("bad", pgettext("report", "The criterion is not met on these points:")),
        ("attention", pgettext("report", "These points need attention:")),
        ("good", pgettext("report", "The criterion is met on these points:")),
        ("info", pgettext("report", "The other outcomes are:")),
    ]
    for level, opening in groups:
        if items := _in_full(numbered, level):
            report.add(Paragraph(opening), Bullets(items))
    _reservations(report, numbered)
    _recommendations(report, scenarios)


def _place(number: str, parts: Scenario) -> str:
    return pgettext("report", "“{name}” (section {number})").format(name=parts[0].title, number=number)


def _verdicts(parts: Scenario, level: str) -> Iterator[tuple[str, Verdict]]:
    """Each with its name, which says so if it comes from a follow-up."""
    for part in parts:
        for verdict in part.presentation.verdicts:
            if verdict.level == level:
                name = verdict.title if part is parts[0] else f"{part.method}, {verdict.title}"
                yield f"{name} ({verdict.figure})" if verdict.figure else name, verdict


def _in_full(numbered: dict[str, Scenario], level: str) -> list[str]:
    """Also where a criterion is met, since the sentence holds the unit and the conditions."""
    return [
        f"{_place(number, parts)} – {name}. {verdict.text}"
        for number, parts in numbered.items()
        for name, verdict in _verdicts(parts, level)
    ]


def _reservations(report: Outline, numbered: dict[str, Scenario]) -> None:
    conditions = pgettext(
        "report",
        "Each conclusion holds under the conditions in the section named and the starting points in chapter 3.",
    )
    if warned := [number for number, parts in numbered.items() if any(part.warnings for part in parts)]:
        text = pgettext("report", "Reservations apply to the outcomes in section {numbers}; see “Take note” there.")
        conditions += " " + text.format(numbers=listed(warned))
    report.add(Paragraph(conditions))


def _recommendations(report: Outline, scenarios: list[Scenario]) -> None:
    """One that several scenarios share is given once."""
    report.section(pgettext("report", "Recommendations"), key="conclusions/recommendations")
    sources: dict[str, list[str]] = {}
    for parts in scenarios:
        for text in dict.fromkeys(text for part in parts for text in part.presentation.recommendations):
            sources.setdefault(text, []).append(quoted(parts[0].title))
    if not sources:
        report.boilerplate(pgettext("report", "The methods used generate no recommendations for these outcomes."))
    groups: dict[str, list[str]] = {}
    for text, names in sources.items():
        groups.setdefault(listed(names), []).append(text)
    for group, texts in groups.items():
        if len(scenarios) > 1:
            report.add(Paragraph(pgettext("report", "For {names}:").format(names=group)))
        report.add(Bullets(texts))


def references(report: Outline, advice: Advice, scenarios: list[Scenario]) -> None:
    cited = {text for parts in scenarios for part in parts for text in part.presentation.references}
    if found := cited | set(advice.references):
        report.chapter(pgettext("report", "References"), numbered=False, key="references")
        report.add(Bullets(sorted(found, key=lambda text: (text.casefold(), text))))
