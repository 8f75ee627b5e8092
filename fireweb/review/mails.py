"""Mails, in the site's own language: nothing is known of their reader's."""

from django.conf import settings
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _

from ..accounts import mail
from ..accounts.models import User
from ..language import speaking
from . import limits
from .links import Shared, working
from .models import Link, Reply, Verdict


def invite(shared: Shared) -> bool | None:
    """Whether it went out. None where there is no mail, or no address."""
    link = shared.link
    if not (mail.is_configured() and link.reviewer.email):
        return None
    with speaking(settings.LANGUAGE_CODE):
        subject = _("Advice for your review: %(project)s, version %(number)s") % _about(link)
        body = render_to_string("review/mail/invitation.txt", _about(link) | {"link": link, "address": shared.address})
    return mail.send(link.reviewer.email, subject, body, _reply_to(link))


def announce(verdict: Verdict, link: Link) -> None:
    if not (advisor := _advisor(link)):
        return
    with speaking(settings.LANGUAGE_CODE):
        values = _about(link) | {"verdict": verdict, "address": settings.SITE_URL + link.revision.get_absolute_url()}
        subject = _("%(project)s, version %(number)s: %(verdict)s") % values
        mail.send_later(advisor.email, subject, render_to_string("review/mail/verdict.txt", values))


def announce_comments(link: Link) -> None:
    """A reviewer writes many in one sitting, so only the first is told."""
    if not (advisor := _advisor(link)) or limits.NEWS_FOR_ADVISOR.spend(link.pk):
        return
    address = settings.SITE_URL + reverse("comments", args=[link.reviewer.project_id])
    with speaking(settings.LANGUAGE_CODE):
        values = _about(link) | {"link": link, "address": address}
        subject = _("%(project)s, version %(number)s: new comments") % values
        mail.send_later(advisor.email, subject, render_to_string("review/mail/comments.txt", values))


def announce_answers(reply: Reply) -> None:
    """To a reviewer whose link shows it. Without its text, which that link's password may guard."""
    reviewer = reply.comment.reviewer
    if not (mail.is_configured() and reviewer.email):
        return
    link = next((each for each in working(reviewer) if each.revision.number >= reply.revision.number), None)
    if link is None or limits.NEWS_FOR_REVIEWER.spend(link.pk):
        return
    with speaking(settings.LANGUAGE_CODE):
        values = _about(link) | {"link": link}
        subject = _("%(project)s, version %(number)s: answers to your comments") % values
        mail.send_later(reviewer.email, subject, render_to_string("review/mail/answers.txt", values), _reply_to(link))


def _advisor(link: Link) -> User | None:
    """Whoever shared the revision; if they have left, whoever issued it. None where there is no mail."""
    candidates = (link.created_by, link.revision.issued_by) if mail.is_configured() else ()
    return next((user for user in candidates if user and user.is_active), None)


def _reply_to(link: Link) -> str:
    return advisor.email if (advisor := _advisor(link)) else ""


def _about(link: Link) -> dict[str, object]:
    return {"project": link.revision.frozen.project_name, "number": link.revision.number}
