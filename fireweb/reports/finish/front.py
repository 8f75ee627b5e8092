"""The texts of cover, colophon, revision table and margins, in the active language."""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from django.utils import formats
from django.utils.text import Truncator
from django.utils.translation import pgettext

from calculations.engine.presentation import Table

from ..advice import Advice
from ..fitting import unsplit

Facts = list[tuple[str, str]]  # label and value
_MOST_ADDRESS_LINES = 6  # the cover has no room for more, so they are run together


class Revisions(NamedTuple):
    table: Table
    size: str
    shares: list[float]


@dataclass(frozen=True, kw_only=True)
class Front:
    """An empty text is left out."""

    kind: str  # of document, above the project's name
    title: str  # in the file's properties
    authors: str
    sender: str  # the organisation's address
    place: str
    cover: Facts
    colophon_title: str
    colophon: Facts
    revisions: Revisions | None  # None before the first issue
    reservation: str
    contents_title: str
    head: str
    foot: str
    page: str  # the two words of "page 3 of 40"
    of: str
    watermark: str
    notice: str  # on every page of a fictitious project
    notice_text: str


def front(advice: Advice) -> Front:
    kind = advice.title or pgettext("report", "Fire safety advice")
    notice = pgettext("report", "Fictitious project") if advice.fictitious else ""
    made_up = pgettext(
        "report", "This is an example. The building and its particulars are made up; do not use this report as advice."
    )
    reservation = pgettext(
        "report",
        "The results hold for the inputs and assumptions in this report. When the design or the use of the building "
        "changes, the calculations must be reviewed.",
    )
    version = pgettext("finish", "version {number}").format(number=advice.edition.number) if advice.edition else ""
    lines = advice.style.address.splitlines()
    issuer = Truncator(advice.organisation).chars(32), Truncator(advice.report_number).chars(24)
    return Front(
        kind=kind,
        title=f"{kind} {advice.project_name}" + (f" ({notice})" if notice else ""),
        authors=_joined(", ", advice.author, advice.organisation),
        sender=_joined("\n" if len(lines) <= _MOST_ADDRESS_LINES else " · ", *lines),
        place=_joined(" · ", advice.address, advice.municipality),
        cover=_given(
            (pgettext("report", "Client"), advice.client),
            (pgettext("report", "Project number"), advice.project_number),
            *_edition(advice),
        ),
        colophon_title=pgettext("report", "Colophon"),
        colophon=colophon(advice),
        revisions=_revisions(advice),
        reservation=reservation,
        contents_title=pgettext("report", "Contents"),
        head=Truncator(advice.project_name).chars(60),
        foot=_joined(" · ", *issuer, _joined(", ", version, _status(advice.is_final)), _day(advice.date)),
        page=pgettext("report", "page"),
        of=pgettext("report", "of"),
        watermark="" if advice.is_final else _status(False).upper(),
        notice=notice,
        notice_text=made_up if notice else "",
    )


def colophon(advice: Advice) -> Facts:
    runs = list(advice.calculations)
    for run in runs:  # grows as it goes, so it reaches follow-ups at any depth
        runs += run.follow_ups
    versions = ", ".join(sorted({run.engine_version for run in runs}))
    software = pgettext("report", "Fireweb, engine version {versions}").format(versions=versions)
    return _given(
        (pgettext("report", "Project"), advice.project_name),
        (pgettext("report", "Project number"), advice.project_number),
        (pgettext("report", "Address"), advice.address),
        (pgettext("report", "Municipality"), advice.municipality),
        (pgettext("report", "Client"), advice.client),
        (pgettext("report", "Issued by"), _joined("\n", advice.organisation, *advice.style.address.splitlines())),
        (pgettext("report", "Author"), advice.author),
        (pgettext("finish", "Checked by"), advice.checker),
        *_edition(advice),
        (pgettext("report", "Software"), software if runs else ""),
    )


def _edition(advice: Advice) -> Facts:
    return [
        (pgettext("finish", "Report number"), advice.report_number),
        (pgettext("finish", "Version"), str(advice.edition.number) if advice.edition else ""),
        (pgettext("finish", "Status"), _status(advice.is_final)),
        (pgettext("report", "Date"), _day(advice.date)),
    ]


def _revisions(advice: Advice) -> Revisions | None:
    head = [
        pgettext("finish", "Version"),
        pgettext("report", "Date"),
        pgettext("finish", "Status"),
        pgettext("report", "Author"),
        pgettext("finish", "Checked by"),
        pgettext("finish", "Note"),
    ]
    rows = [
        [str(row.number), _day(row.date), _status(row.final), row.author or "–", row.checker or "–", row.note or "–"]
        for row in (*advice.earlier_editions, advice.edition)
        if row
    ]
    table = Table(pgettext("finish", "Revisions"), head, rows, text_columns=len(head))
    return Revisions(table, *unsplit(table)) if rows else None


def _status(final: bool) -> str:
    return pgettext("finish", "final") if final else pgettext("finish", "draft")


def _day(day: date) -> str:
    return formats.date_format(day, "j F Y")


def _given(*facts: tuple[str, str]) -> Facts:
    return [fact for fact in facts if fact[1]]


def _joined(between: str, *texts: str) -> str:
    return between.join(filter(None, texts))
