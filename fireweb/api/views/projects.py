from typing import Any
from uuid import UUID

from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from ...accounts.access import editor, find
from ...projects import changes
from ...projects.listing import MOST_CHARACTERS, SEARCHED, search
from ...projects.models import Project
from .. import editing, shapes
from ..bodies import ProjectBody
from ..paging import Paged, page, page_of
from ..reading import query
from .base import answers
from .editable import Editable, editable


class ProjectQuery(Paged):
    search = s.CharField(
        default="", allow_blank=True, max_length=MOST_CHARACTERS, help_text=f"Words in: {', '.join(SEARCHED)}."
    )
    archived = s.ChoiceField(["false", "true", "any"], default="false")


@editable(shapes.Project, ProjectBody)
class Projects(Editable):
    model, route, shape, takes = Project, "api-project", shapes.Project, ProjectBody
    save = staticmethod(editing.save_project)

    def about(self, row: Project) -> dict[str, Any]:
        caution = row.height_caution()
        return {"cautions": [{"field": "building_height_m", "message": caution}] if caution else []}

    @answers(page_of(shapes.ProjectRow), given=ProjectQuery)
    def list(self, request: Request) -> Response:
        """List projects, newest first"""
        given = query(request, ProjectQuery)
        rows = search(Project.objects.visible_to(request.user), given["search"])
        if given["archived"] != "any":
            rows = rows.filter(archived_at__isnull=given["archived"] == "false")
        return page(request, rows, shapes.ProjectRow)

    @answers(shapes.Project, 201, takes=ProjectBody)
    def create(self, request: Request) -> Response:
        """Make a project"""
        return self.add(request, Project(organisation=editor(request).organisation))

    @answers(shapes.Project)
    def archive(self, request: Request, pk: UUID) -> Response:
        """Archive a project

        It can then be read, but not changed.
        """
        changes.archive(find(request, Project, pk), editor(request))
        return self.retrieve(request, pk)

    @answers(shapes.Project)
    def restore(self, request: Request, pk: UUID) -> Response:
        """Restore an archived project"""
        changes.restore(find(request, Project, pk, to_change=False), editor(request))
        return self.retrieve(request, pk)

    @answers(page_of(shapes.Event), given=Paged)
    def events(self, request: Request, pk: UUID) -> Response:
        """Read a project's audit trail, newest first"""
        project = find(request, Project, pk)
        query(request, Paged)
        return page(request, project.events.all(), shapes.Event)
