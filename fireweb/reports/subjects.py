"""What a report is about, which follows from its methods: fire safety, external safety, or both."""

from collections.abc import Sequence

from django.utils.translation import pgettext

from calculations.engine import i18n
from calculations.engine.fields import Model, about, walk
from calculations.engine.registry import METHODS, get_method

from .advice import Advice, Calculation


def _is_external(calculation: Calculation) -> bool:
    return METHODS.get(calculation.method.key, "").startswith("external.")


def is_external_only(calculations: Sequence[Calculation]) -> bool:
    return bool(calculations) and all(map(_is_external, calculations))


def unprinted_links(calculation: Calculation, printed: Sequence[Calculation]) -> list[str]:
    """The methods of the scenarios that it builds on, however indirectly, and that the report lacks."""
    links = ((about(entry.info).links_to, entry.value) for entry in walk(calculation.input))
    absent = (
        key
        for key, data in links
        if key and isinstance(data, Model) and not any((run.method.key, run.input) == (key, data) for run in printed)
    )
    return [i18n._(get_method(key).title) for key in dict.fromkeys(absent)]


def default_title(calculations: Sequence[Calculation]) -> str:
    if is_external_only(calculations):
        return pgettext("report", "External safety study")
    if any(map(_is_external, calculations)):
        return pgettext("report", "Advice on fire safety and external safety")
    return pgettext("report", "Fire safety advice")


def subject(advice: Advice) -> str:
    """The sentences with which the summary and the introduction open."""
    if is_external_only(advice.calculations):
        text = pgettext("report", "This report describes a study of the external safety of the project “{project}”.")
    elif any(map(_is_external, advice.calculations)):
        text = pgettext(
            "report", "This report describes a study of the fire safety and external safety of the project “{project}”."
        )
    else:
        text = pgettext("report", "This report describes a study of the fire safety of the project “{project}”.")
    client = pgettext("report", "It was drawn up for {client}.").format(client=advice.client.removesuffix("."))
    return text.format(project=advice.project_name) + (f" {client}" if advice.client else "")
