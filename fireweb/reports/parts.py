"""What chapters and annexes share: the scenarios as presented, and a few turns of phrase."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from django.utils.translation import pgettext

from calculations.engine import i18n
from calculations.engine.checks import cautions
from calculations.engine.describe import locate
from calculations.engine.fields import FieldPath, Model
from calculations.engine.presentation import Paragraph, Presentation, Section

from . import keys
from .advice import Calculation
from .outline import Outline


@dataclass(frozen=True)
class Part:
    """A scenario's own calculation, or one that follows up on it."""

    calculation: Calculation
    presentation: Presentation
    title: str
    warnings: Sequence[str]
    path: str = ""  # which follow-up it is, as part of a key
    owner: str = ""  # the scenario's id

    @property
    def method(self) -> str:
        return i18n._(self.calculation.method.title)

    def key(self, chapter: str) -> str:
        """Of its own heading in that chapter."""
        return str(keys.Key(keys.SCENARIO, self.owner, chapter + self.path))

    def section_keys(self, kind: Literal["basis", "results"]) -> list[str]:
        return [f"{self.key(kind)}/{keys.slug(section.title)}" for section in getattr(self.english, kind)]

    @cached_property
    def english(self) -> Presentation:
        """Untranslated, which is what tells a method's sections apart in every language."""
        with i18n.language("en"):
            return self.calculation.method.present(self.calculation.input, self.calculation.result)


Scenario = list[Part]  # its own calculation first
_MOST_PLACES = 5  # an imported list can earn the same caution on thousands of rows


def parts_of(calculation: Calculation, title: str, path: str = "", owner: str = "") -> Iterator[Part]:
    owner = owner or calculation.scenario_id or keys.stand_in(calculation.scenario)
    presentation = calculation.method.present(calculation.input, calculation.result)
    warnings = [*presentation.warnings, *input_cautions(calculation.input, said=presentation.warnings)]
    yield Part(calculation, presentation, title, warnings, path, owner)
    for further in calculation.follow_ups:
        heading = pgettext("report", "Further calculation: {method}").format(method=i18n._(further.method.title))
        yield from parts_of(further, heading, f"{path}/further/{further.method.key}", owner)


def input_cautions(data: Model, said: Sequence[str] = ()) -> list[str]:
    placed, general = pgettext("report", "Input, {place}: {message}"), pgettext("report", "Input: {message}")
    many = pgettext("report", "Input, {place} and {count} other places: {message}")
    paths: dict[str, list[FieldPath]] = {}
    for path, message in cautions(data):
        paths.setdefault(message, []).append(path)
    found = []
    for message, places in paths.items():
        if any(message in warning for warning in said):
            continue
        if len(places) > _MOST_PLACES:
            found.append(many.format(place=locate(data, places[0]), count=len(places) - 1, message=message))
        else:
            found += [(placed if at else general).format(place=locate(data, at), message=message) for at in places]
    return found


def listed(words: Sequence[str]) -> str:
    if len(words) == 1:
        return words[0]
    return pgettext("report", "{list} and {last}").format(list=", ".join(words[:-1]), last=words[-1])


def quoted(name: str) -> str:
    return pgettext("report", "“{name}”").format(name=name)


def level_words(level: str) -> str:
    """Empty for "info", which is no judgement."""
    return {
        "good": pgettext("verdict", "meets the requirement"),
        "attention": pgettext("verdict", "needs attention"),
        "bad": pgettext("verdict", "does not meet the requirement"),
    }.get(level, "")


def further_warnings(part: Part, parts: Scenario) -> list[str]:
    """A follow-up often holds the scenario's input, and with it the same cautions."""
    return [warning for warning in part.warnings if warning not in parts[0].warnings]


def paragraph(*sentences: str) -> Paragraph:
    return Paragraph(" ".join(filter(None, sentences)))


def nothing_calculated() -> Paragraph:
    return Paragraph(pgettext("report", "No scenario was calculated, so this report has no conclusions."), True)


def unless_printed(
    report: Outline, sections: Iterable[Section], printed: list[tuple[Section, str]], here: str
) -> list[Section]:
    """The sections that are new; for the others, the report says where they stand."""
    new: list[Section] = []
    earlier: dict[str, list[str]] = {}
    for section in sections:
        where = next((number for other, number in printed if other == section), None)
        if where is None:
            new.append(section)
            printed.append((section, here))
        elif where != here:
            earlier.setdefault(where, []).append(quoted(section.title))
    text = pgettext("report", "For {titles}, see section {number}: the same holds here.")
    report.add(*(Paragraph(text.format(number=where, titles=listed(titles))) for where, titles in earlier.items()))
    return new
