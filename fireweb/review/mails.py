"""The two mails, in the site's own language: nothing is known of their reader's."""

from django.conf import settings
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from ..accounts import mail
from ..language import speaking
from .links import Shared
from .models import Link, Verdict


def invite(shared: Shared) -> bool | None:
    """Whether it went out. None where there is no mail, or no address."""
    link = shared.link
    if not (mail.is_configured() and link.reviewer.email):
        return None
    with speaking(settings.LANGUAGE_CODE):
        subject = _("Advice for your review: %(project)s, version %(number)s") % _about(link)
        body = render_to_string("review/mail/invitation.txt", _about(link) | {"link": link, "address": shared.address})
    return mail.send(link.reviewer.email, subject, body)


def announce(verdict: Verdict, link: Link) -> None:
    """To whoever shared the revision; if they have left, to whoever issued it."""
    advisor = next((user for user in (link.created_by, link.revision.issued_by) if user and user.is_active), None)
    if not (mail.is_configured() and advisor):
        return
    with speaking(settings.LANGUAGE_CODE):
        values = _about(link) | {"verdict": verdict, "address": settings.SITE_URL + link.revision.get_absolute_url()}
        subject = _("%(project)s, version %(number)s: %(verdict)s") % values
        mail.send_later(advisor.email, subject, render_to_string("review/mail/verdict.txt", values))


def _about(link: Link) -> dict[str, object]:
    return {"project": link.revision.frozen.project_name, "number": link.revision.number}
