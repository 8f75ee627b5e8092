"""Commenting, answering and judging. Each raises Refused or Throttled, and then changes nothing."""

from functools import partial

from django.db import transaction
from django.db.models import Max
from django.utils.translation import gettext as _

from calculations.engine.i18n import N_

from ..accounts.models import User
from ..accounts.services import Refused
from ..projects.audit import record
from ..reports.models import Revision
from . import limits, mails
from .models import Comment, Judgement, Kind, Link, Reply, Verdict
from .threads import is_open, section_key

_DEEDS = {
    Kind.ANSWER: N_("Answered comment %(comment)s"),
    Kind.RESOLVED: N_("Resolved comment %(comment)s"),
    Kind.REOPENED: N_("Reopened comment %(comment)s"),
    Kind.REPLY: N_("Replied to comment %(comment)s"),
}
_VERDICTS = {
    Judgement.APPROVED: N_("Approved version %(number)s"),
    Judgement.WITH_COMMENTS: N_("Approved version %(number)s with comments"),
    Judgement.REJECTED: N_("Did not approve version %(number)s"),
}


def add_comment(link: Link, section: str, text: str) -> Comment:
    """`section` is the key of a heading, or "" for the whole. A second click finds the first one's comment."""
    heading = next((each for each in link.revision.frozen.headings if section_key(each) == section), None)
    if section and not heading:
        raise Refused(_("This version has no such section."))
    with transaction.atomic():
        project = link.reviewer.project.lock()
        own = project.comments.filter(reviewer=link.reviewer, revision=link.revision)
        if same := own.filter(section_key=section, text=text).first():
            return same
        if own.count() >= limits.COMMENTS:
            raise Refused(_("You can make at most %(most)s comments on one version.") % {"most": limits.COMMENTS})
        limits.charge((limits.WRITING, link.pk))
        comment = project.comments.create(
            number=project.comments.aggregate(last=Max("number", default=0))["last"] + 1,
            reviewer=link.reviewer,
            revision=link.revision,
            section_key=section,
            section_number=heading.number if heading else "",
            section_title=heading.title if heading else "",
            text=text,
        )
        action = N_("Made comment %(comment)s on version %(number)s")
        record(project, str(link.reviewer), action, comment=comment.number, number=link.revision.number)
        transaction.on_commit(partial(mails.announce_comments, link))
    return comment


@transaction.atomic
def reply(link: Link, comment: Comment, text: str) -> None:
    comment.project.lock()
    limits.charge((limits.WRITING, link.pk))
    if _add(comment, link.revision, Kind.REPLY, str(link.reviewer), text):
        transaction.on_commit(partial(mails.announce_comments, link))


@transaction.atomic
def answer(comment: Comment, user: User, kind: Kind, text: str = "", at_once: bool = False) -> None:
    """It belongs to the newest revision, of which it may speak, so links to earlier ones do not show it.

    With `at_once` it belongs to the newest that the reviewer was given.
    """
    issued = comment.project.lock().revisions.issued()
    if kind != Kind.ANSWER and is_open(comment.replies.values_list("kind", flat=True)) == (kind == Kind.REOPENED):
        if not text:
            return
        kind = Kind.ANSWER  # a colleague, or a second click, was first
    given = issued.filter(links__reviewer=comment.reviewer, number__gte=comment.revision.number).first()
    if added := _add(comment, (given or comment.revision) if at_once else issued[0], kind, user, text):
        transaction.on_commit(partial(mails.announce_answers, added))


@transaction.atomic
def give_verdict(link: Link, judgement: Judgement, explanation: str = "") -> Verdict:
    project = link.reviewer.project.lock()
    last = link.reviewer.verdicts.filter(revision=link.revision).last()
    if last and (last.link_id, last.judgement, last.explanation) == (link.pk, judgement, explanation):
        return last
    limits.charge((limits.VERDICTS, link.pk))
    verdict = link.reviewer.verdicts.create(
        revision=link.revision, link=link, judgement=judgement, explanation=explanation
    )
    record(project, str(link.reviewer), _VERDICTS[judgement], number=link.revision.number)
    transaction.on_commit(partial(mails.announce, verdict, link))
    return verdict


def _add(comment: Comment, revision: Revision, kind: Kind, actor: User | str, text: str) -> Reply | None:
    new = Reply(comment=comment, revision=revision, kind=kind, author=str(actor), text=text)
    last = comment.replies.last()
    repeats = last and (last.revision_id, last.author, last.text) == (revision.pk, new.author, text)
    if last and repeats and kind in (last.kind, Kind.ANSWER):
        return None  # a second click
    if text and comment.replies.exclude(text="").count() >= limits.REPLIES:
        raise Refused(_("A comment can have at most %(most)s answers and replies.") % {"most": limits.REPLIES})
    new.save()
    record(comment.project, actor, _DEEDS[kind], comment=comment.number)
    return new
