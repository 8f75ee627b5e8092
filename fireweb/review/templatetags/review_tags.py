"""What the pages of a project and a revision show of its review. Tags, since those apps may not import this one."""

from typing import Any

from django import template
from django.db.models import Prefetch

from calculations.jobs import State

from ...projects.models import Project
from ...reports.models import Revision
from ..models import Recomputation, Repeat
from ..threads import latest, section_key, threads, verdicts

register = template.Library()
register.filter("section_key", section_key)


@register.inclusion_tag("review/advisor/summary.html")
def review_summary(project: Project) -> dict[str, Any]:
    return {"project": project, "verdicts": latest(verdicts(project)), **_counts(project)}


@register.simple_tag
def review_of(revision: Revision) -> dict[str, Any]:
    project = revision.project
    repeats = Repeat.objects.only("recomputation", "scenario", "outcome", "remark")
    rows: Any = Prefetch("repeats", repeats, "rows")  # fills the cached property
    done = Recomputation.objects.filter(state=State.DONE).prefetch_related(rows)
    links = list(
        revision.links.select_related("reviewer__project").prefetch_related(Prefetch("recomputations", done, "checks"))
    )
    served = {link.reviewer_id for link in links if not link.closure}
    return {
        "links": links,
        "others": [reviewer for reviewer in project.reviewers.all() if reviewer.pk not in served],
        "verdicts": latest(verdict for verdict in verdicts(project) if verdict.revision_id == revision.pk),
        **_counts(project),
    }


def _counts(project: Project) -> dict[str, int]:
    found = threads(project)
    return {"count": len(found), "open_count": sum(thread.is_open for thread in found)}
