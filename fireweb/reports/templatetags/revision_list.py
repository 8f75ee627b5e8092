"""What the project's page shows of revisions. A tag, since the projects app may not import this one."""

from django import template

from ...projects.models import Project
from ..models.revision import HEAVY, Revision

register = template.Library()


@register.simple_tag
def revisions_of(project: Project) -> list[Revision]:
    return list(project.revisions.defer(*HEAVY))
