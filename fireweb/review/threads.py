"""Reading comments and verdicts: as they stand now, or as they stood at one revision."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db.models import F, Prefetch

from ..projects.models import Project
from ..reports.models import Revision
from ..reports.outline import Heading
from .models import Comment, Kind, Link, Reply, Reviewer, Verdict


@dataclass(frozen=True)
class Thread:
    comment: Comment  # with `version`, the number of its revision, as each of its replies has
    replies: list[Reply]
    heading: Heading | None = None  # its section in the revision asked for
    is_adrift: bool = False  # that revision no longer has its section

    @property
    def is_open(self) -> bool:
        return is_open(reply.kind for reply in self.replies)

    @property
    def is_renamed(self) -> bool:
        was = (self.comment.section_number, self.comment.section_title)
        return self.heading is not None and (self.heading.number, self.heading.title) != was


def is_open(kinds: Iterable[str]) -> bool:
    """A reviewer's reply reopens a comment, so that it cannot go unseen."""
    deciding = [kind for kind in kinds if kind != Kind.ANSWER]
    return deciding[-1:] != [Kind.RESOLVED]


def threads(project: Project, at: Revision | None = None, reviewer: Reviewer | None = None) -> list[Thread]:
    """With `at`, nothing that belongs to a later revision."""
    until = {"version__lte": at.number} if at else {}
    replies = Reply.objects.annotate(version=F("revision__number")).filter(**until)
    comments = project.comments.annotate(version=F("revision__number")).filter(**until).select_related("reviewer")
    if reviewer:
        comments = comments.filter(reviewer=reviewer)
    found = list(comments.prefetch_related(Prefetch("replies", replies)))
    headings = {section_key(heading): heading for heading in at.frozen.headings} if at and found else {}
    return [
        Thread(
            comment,
            list(comment.replies.all()),
            headings.get(comment.section_key),
            bool(at and comment.section_key and comment.section_key not in headings),
        )
        for comment in found
    ]


def seen_through(link: Link) -> list[Thread]:
    """All that a link shows: the reviewer's own, up to its revision."""
    return threads(link.reviewer.project, link.revision, link.reviewer)


def section_key(heading: Heading) -> str:
    """A revision from a file may have headings without a key."""
    return heading.key or heading.anchor


def verdicts(project: Project, at: Revision | None = None, reviewer: Reviewer | None = None) -> list[Verdict]:
    """Oldest revision first, and within it the oldest verdict."""
    found = Verdict.objects.filter(reviewer__project=project).annotate(version=F("revision__number"))
    if at:
        found = found.filter(version__lte=at.number)
    if reviewer:
        found = found.filter(reviewer=reviewer)
    return list(found.select_related("reviewer").order_by("version", "pk"))


def latest(history: Iterable[Verdict]) -> list[Verdict]:
    """Each reviewer's last, on the newest revision that they judged."""
    return list({verdict.reviewer_id: verdict for verdict in history}.values())
