"""Draft reports and issued revisions."""

from typing import Any
from uuid import UUID

from django.http import HttpResponse
from django.utils.translation import gettext as _
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.engine.checks import InputError
from calculations.engine.fields import Problem

from ...accounts.access import find, member
from ...jsonfile import parse_saved
from ...projects.models import Project
from ...reports import services
from ...reports.models import Report, Revision
from ...reports.models.revision import HEAVY
from ...reports.revisions import services as issuing
from ...reports.views import draft_file
from .. import shapes
from ..bodies import ReportBody, RevisionBody
from ..paging import OfProjectByState, page, page_of
from ..reading import body
from .base import Resource, answers, answers_file, file, listed, made, require_done

WORD = issuing.FILES["docx"][1]
FILTERS = {"project": ("project", Project), "state": "state"}


class Reports(Resource):
    costly = ("create",)

    @answers(page_of(shapes.ReportRow), given=OfProjectByState)
    def list(self, request: Request) -> Response:
        """List draft reports, newest first"""
        return page(
            request, listed(request, Report, OfProjectByState, **FILTERS).defer("pdf", "docx"), shapes.ReportRow
        )

    @answers(shapes.Report, 202, takes=ReportBody)
    def create(self, request: Request, pk: UUID) -> Response:
        """Request a draft report

        409 while a scenario in it has no result that is up to date.
        """
        project = find(request, Project, pk)
        asked = parse_saved(ReportBody, body(request)).scenarios
        ids = services.chosen_ids(project) if asked is None else _own_ids(project, asked)
        report = services.request_report(project, ids, member(request))
        return made(_report(Report.objects.get(pk=report.pk)), "api-report", 202)

    @answers(shapes.Report)
    def retrieve(self, request: Request, pk: UUID) -> Response:
        """Read a draft report's state"""
        return Response(_report(find(request, Report, pk)))

    @answers_file("application/pdf")
    def pdf(self, request: Request, pk: UUID) -> HttpResponse:
        """Get a draft report's PDF"""
        return _draft_file(request, pk, "pdf")

    @answers_file(WORD)
    def word(self, request: Request, pk: UUID) -> HttpResponse:
        """Get a draft report as a Word file"""
        return _draft_file(request, pk, "docx")


class Revisions(Resource):
    costly = ("create",)

    @answers(page_of(shapes.RevisionRow), given=OfProjectByState)
    def list(self, request: Request) -> Response:
        """List revisions, highest number first

        Those in the state `done` are issued.
        """
        return page(request, listed(request, Revision, OfProjectByState, **FILTERS).defer(*HEAVY), shapes.RevisionRow)

    @answers(shapes.Revision, 202, takes=RevisionBody)
    def create(self, request: Request, pk: UUID) -> Response:
        """Issue the next revision

        It can never be changed or deleted. 409 while a chosen scenario has no result that is up to date.
        """
        project = find(request, Project, pk)
        asked = parse_saved(RevisionBody, body(request))
        if not asked.note and project.revisions.issued().exists():
            raise InputError([Problem(("note",), _("Say what has changed since the previous version."))])
        revision = issuing.issue(project, member(request), asked.final, asked.note, asked.seen)
        return made(_revision(Revision.objects.get(pk=revision.pk)), "api-revision", 202)

    @answers(shapes.Revision)
    def retrieve(self, request: Request, pk: UUID) -> Response:
        """Read a revision's state and SHA-256"""
        return Response(_revision(find(request, Revision, pk)))

    @answers_file("application/pdf")
    def pdf(self, request: Request, pk: UUID) -> HttpResponse:
        """Get an issued revision's PDF"""
        return _file(request, pk, "pdf")

    @answers_file(WORD)
    def word(self, request: Request, pk: UUID) -> HttpResponse:
        """Get an issued revision as a Word file"""
        return _file(request, pk, "docx")


def _own_ids(project: Project, asked: tuple[UUID, ...]) -> list[str]:
    own, text = set(project.scenarios.values_list("pk", flat=True)), _("This is not one of the project's scenarios.")
    if problems := [Problem(("scenarios", index), text) for index, key in enumerate(asked) if key not in own]:
        raise InputError(problems)
    if not asked:
        raise InputError([Problem(("scenarios",), _("Choose at least one scenario."))])
    return [str(key) for key in dict.fromkeys(asked)]


def _report(report: Report) -> Any:
    stale = not services.is_current(report) if report.is_done else None
    return shapes.Report(shapes.Extended(report, out_of_date=stale)).data


def _revision(revision: Revision) -> Any:
    stale = not issuing.is_current(revision) if revision.is_done else None
    return shapes.Revision(shapes.Extended(revision, out_of_date=stale)).data


def _draft_file(request: Request, pk: UUID, key: str) -> HttpResponse:
    report = require_done(find(request, Report, pk))
    is_current = services.is_current(report)
    return file(draft_file(report, key, is_current), not is_current)


def _file(request: Request, pk: UUID, key: str) -> HttpResponse:
    revision = require_done(find(request, Revision, pk))
    return file(issuing.file_of(revision, key), not issuing.is_current(revision))
