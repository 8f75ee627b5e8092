from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from ...accounts.access import find
from ..models import Revision


def revision(request: HttpRequest, pk: UUID) -> HttpResponse:
    revision = find(request, Revision, pk)
    return render(request, "reports/revisions/revision.html", {"revision": revision, "project": revision.project})
