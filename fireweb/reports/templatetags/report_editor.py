from django import template

from ...accounts.models import User
from ...projects.changes import version
from ...projects.models import Project
from ..editor.draft import Draft, Section
from ..models import Passage

register = template.Library()
register.filter("version", version)


@register.simple_tag
def section_of(draft: Draft, key: str) -> Section:
    return draft.sections[key]


@register.simple_tag
def results_of(draft: Draft, passage: Passage) -> str:
    return draft.results_of(passage.section)


@register.inclusion_tag("reports/editor/loose_ends.html")
def loose_ends(project: Project, draft: Draft | None = None) -> dict[str, object]:
    """Warns of own text that is not printed or is to be checked. It composes the report, so keep it off lists."""
    return {"project": project, "draft": draft or (Draft(project) if project.passages.exists() else None)}


@register.simple_tag
def may_write(user: User, project: Project) -> bool:
    return user.may_edit and not project.is_archived


@register.simple_tag
def passage_count(sections: list[Section]) -> int:
    return sum(len(section.passages) for section in sections)
