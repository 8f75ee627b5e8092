"""The list of terms: those of the methods in a report, and the advisor's own."""

from django.utils.text import slugify
from django.utils.translation import pgettext

from calculations.engine.presentation import Table

from .advice import Advice
from .glossary import glossary
from .outline import Outline


def list_of_terms(report: Outline, advice: Advice) -> None:
    """The advisor's own meaning of a term takes the place of ours."""
    methods = {calculation.method.key for calculation in advice.calculations}
    own = {term.casefold() for term, _meaning in advice.terms}
    ours = [
        (term, meaning)
        for users, term, meaning in glossary()
        if users & methods and not own & {term.casefold(), term.partition(" (")[0].casefold()}
    ]
    if rows := sorted([*ours, *advice.terms], key=lambda row: slugify(row[0])):
        report.chapter(pgettext("report", "List of terms"), numbered=False, key="terms")
        head = [pgettext("report", "Term"), pgettext("report", "Meaning")]
        report.add(Table(pgettext("report", "Terms and abbreviations"), head, rows, text_columns=2), shares=(28, 72))
