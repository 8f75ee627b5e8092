"""The reactienota: the comments with their answers, as they stand at one revision."""

from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.text import slugify

from calculations.engine.method import Download

from ..language import speaking
from ..reports.finish.characters import in_our_fonts
from ..reports.models import Revision
from ..reports.pdf import LANGUAGE, typeset
from .models import Reviewer
from .threads import latest, threads, verdicts


def reactienota(revision: Revision, reviewer: Reviewer | None = None) -> Download:
    """Of one reviewer, or of all. In Dutch and as PDF/A, like the report."""
    from ..reports.typesetting.engine import archive  # it takes seconds to import

    rows, today = threads(revision.project, revision, reviewer), timezone.localdate()
    context = {
        "revision": revision,
        "frozen": revision.frozen,
        "reviewer": reviewer,
        "threads": rows,
        "open_count": sum(row.is_open for row in rows),
        "verdicts": latest(verdicts(revision.project, revision, reviewer)),
        "today": today,
    }
    with speaking(LANGUAGE):
        pdf = archive(typeset(in_our_fonts(render_to_string("review/nota.html", context))), b"", today)
    name = slugify(f"reactienota {revision.frozen.project_name[:80]} versie {revision.number}")
    return Download(f"{name}.pdf", "application/pdf", pdf)
