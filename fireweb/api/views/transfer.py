from typing import get_args
from uuid import UUID

from django.http import HttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from calculations.views.runs import attachment

from ...accounts.access import editor, find
from ...projects.models import Project
from ...transfer import file
from ...transfer.exporting import Extent, export
from ...transfer.importing import import_file
from .. import shapes
from ..errors import Refusal
from ..reading import content, query
from .base import Resource, answers, made


class ExportQuery(s.Serializer):
    history = s.ChoiceField(get_args(Extent), default="whole", help_text="`issued` leaves out runs and draft reports.")
    anyway = s.BooleanField(default=False, help_text="Also if it could not be imported again.")


class Transfer(Resource):
    costly = ("export_project", "import_project")

    @answers(OpenApiTypes.OBJECT, given=ExportQuery)
    def export_project(self, request: Request, pk: UUID) -> HttpResponse:
        """Export a project with its history

        409, with the reasons, if the file could not be imported again.
        """
        project = find(request, Project, pk)
        asked = query(request, ExportQuery)
        exported = export(project, asked["history"])
        if exported.problems and not asked["anyway"]:
            raise Refusal(409, _("This export could not be imported again."), exported.problems)
        return attachment(exported.download)

    @answers(shapes.Imported, 201, takes=OpenApiTypes.OBJECT)
    def import_project(self, request: Request) -> Response:
        """Make a project from an export or a project file"""
        user = editor(request)
        imported = import_file(content(request, file.MAX_BYTES), user)
        return made(shapes.Imported(shapes.Extended(imported.project, notes=imported.notes)).data, "api-project")
