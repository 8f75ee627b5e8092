import json
from typing import Any
from uuid import UUID

from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from calculations import services
from calculations.engine.checks import InputError
from calculations.engine.method import CalculationError
from calculations.models import Contents, Run

from ...accounts.access import find, member
from ...projects.models import Project, Scenario
from ...reports.parts import input_cautions
from .. import shapes
from ..editing import under_input
from ..paging import OfProjectByState, page, page_of
from ..reading import no_body
from .base import Resource, answers, answers_file, file, listed, made, require_done


class RunQuery(OfProjectByState):
    scenario = s.UUIDField(required=False)
    parent = s.UUIDField(required=False)


class Runs(Resource):
    costly = ("start", "follow_up", "download")

    @answers(page_of(shapes.RunRow), given=RunQuery)
    def list(self, request: Request) -> Response:
        """List runs, newest first

        A finished run may be out of date. A scenario's `current_run` is the one that is not.
        """
        parents = {"project": ("scenario__project", Project), "scenario": ("scenario", Scenario)}
        rows = listed(request, Run, RunQuery, state="state", parent=("parent", Run), **parents)
        return page(request, rows.defer("input", "result", "origin"), shapes.RunRow)

    @answers(shapes.Run, 202)
    def start(self, request: Request, pk: UUID) -> Response:
        """Calculate a scenario

        Joins a run that is under way. An instant method's run is done at once.
        """
        scenario = find(request, Scenario, pk)
        no_body(request)
        try:
            return made(_shown(services.start_run(scenario, member(request))), "api-run", 202)
        except InputError as error:
            raise InputError(under_input(error.problems)) from None

    @answers(shapes.Run)
    def retrieve(self, request: Request, pk: UUID) -> Response:
        """Read a run's state and progress"""
        return Response(_shown(find(request, Run, pk)))

    @answers(shapes.Run)
    def cancel(self, request: Request, pk: UUID) -> Response:
        """Cancel a run

        One that has ended stays as it is.
        """
        run = find(request, Run, pk)
        services.cancel_run(run, member(request))
        return Response(_shown(Run.objects.get(pk=pk)))

    @answers(shapes.Result)
    def result(self, request: Request, pk: UUID) -> Response:
        """Read a finished run's result"""
        run = _readable(request, pk)
        shown = run.method.present(run.parsed_input, run.parsed_result)
        warnings = [*shown.warnings, *input_cautions(run.parsed_input, said=shown.warnings)]
        more = {"verdicts": shown.verdicts, "warnings": warnings, "raw_result": json.loads(run.result)}
        return Response(shapes.Result(_judged(run, **more)).data)

    @answers(shapes.Run, 202)
    def follow_up(self, request: Request, pk: UUID, key: str) -> Response:
        """Start one of the method's follow-ups on a finished run"""
        run = _readable(request, pk)
        if run.parent or key not in run.method.follow_ups:
            raise Http404
        no_body(request)
        return made(_shown(services.start_follow_up(run, key, member(request))), "api-run", 202)

    @answers_file()
    def download(self, request: Request, pk: UUID, key: str) -> HttpResponse:
        """Get one of the method's downloads"""
        run = _readable(request, pk)
        if key not in run.method.downloads or run.lacks_chunks:
            raise Http404
        services.require_same_engine(run)
        return file(run.method.download(key, run.parsed_input, run.parsed_result, Contents(run)), bool(run.changes()))


def _readable(request: Request, pk: UUID) -> Run:
    run = require_done(find(request, Run, pk))
    if run.unreadable:
        raise CalculationError(_("This version of Fireweb can no longer read what was stored. Calculate again."))
    return run


def _judged(run: Run, **more: Any) -> shapes.Extended:
    reasons = run.changes()
    return shapes.Extended(run, out_of_date=bool(reasons), out_of_date_because=reasons, **more)


def _shown(run: Run) -> Any:
    done, total = run.progress()
    return shapes.Run(_judged(run, parts_done=done, parts=total)).data
