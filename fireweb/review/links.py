"""Making, opening and revoking links."""

import secrets
from dataclasses import dataclass, field
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.hashers import check_password, make_password
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_variables

from calculations.engine.i18n import N_
from calculations.jobs import ACTIVE, State

from ..accounts.models import User
from ..accounts.services import Refused, digest
from ..projects.audit import record
from ..reports.models import Revision
from ..reports.models.revision import HEAVY
from . import limits
from .models import Link, Piece, Reviewer


@dataclass(frozen=True)
class Shared:
    """The only place where a token ever is."""

    link: Link
    token: str = field(repr=False)

    @property
    def address(self) -> str:
        """A browser sends no fragment to a server or in a referrer, so no log on the way can hold it."""
        return f"{settings.SITE_URL}{reverse('review-open')}#{self.token}"


@transaction.atomic
@sensitive_variables()
def share(
    revision: Revision,
    user: User | None,
    name: str,
    organisation: str,
    email: str = "",
    days: int = limits.USUAL_DAYS,
    password: str = "",
) -> Shared:
    """The same name, organisation and address are the same reviewer. Raises Refused and Throttled."""
    project = revision.project.lock()
    given = Reviewer(project=project, name=name, organisation=organisation, email=email)
    reviewer = next((known for known in project.reviewers.all() if _identity(known) == _identity(given)), given)
    reviewer.save()
    return _add(revision, user, reviewer, days, make_password(password) if password else "")


@transaction.atomic
def share_again(revision: Revision, user: User | None, reviewer: Reviewer) -> Shared:
    """For as long as their last link, and with its password. Raises Refused and Throttled."""
    revision.project.lock()
    last = reviewer.links.first() or Link(days=limits.USUAL_DAYS)
    return _add(revision, user, reviewer, last.days, last.password)


@transaction.atomic
def revoke(link: Link, user: User | None) -> None:
    if Link.objects.filter(pk=link.pk, revoked_at=None).update(revoked_at=timezone.now()):
        stop_work(link)
        action = N_("Revoked the link of %(reviewer)s to version %(number)s")
        record(link.reviewer.project, user, action, reviewer=link.reviewer, number=link.revision.number)


def stop_work(link: Link) -> None:
    link.recomputations.filter(state__in=ACTIVE).update(state=State.CANCELLED)
    Piece.objects.filter(repeat__recomputation__link=link).delete()


def with_context() -> QuerySet[Link]:
    return Link.objects.select_related("reviewer__project", "revision").defer(*(f"revision__{name}" for name in HEAVY))


def working(reviewer: Reviewer) -> list[Link]:
    """The reviewer's links that open, that to the newest revision first."""
    return [link for link in with_context().filter(reviewer=reviewer).order_by("-revision__number") if not link.closure]


@sensitive_variables()
def opened_by(token: str) -> Link | None:
    return with_context().filter(digest=digest(token)).first()


@sensitive_variables()
def has_password(link: Link, password: str, network: str) -> bool:
    """Only wrong tries count. Raises Throttled."""
    charges = [(limits.PASSWORD_FROM_ADDRESS, (link.pk, network)), (limits.PASSWORD, link.pk)]
    limits.charge(*charges)
    if not check_password(password, link.password):
        return False
    for limit, who in charges:
        limit.refund(who)
    return True


@transaction.atomic
def note_opening(link: Link) -> None:
    if Link.objects.filter(pk=link.pk, opened_at=None).update(opened_at=timezone.now()):
        action = N_("Opened the link to version %(number)s for the first time")
        record(link.reviewer.project, str(link.reviewer), action, number=link.revision.number)


def _identity(reviewer: Reviewer) -> list[list[str]]:
    return [text.casefold().split() for text in (reviewer.name, reviewer.organisation, reviewer.email)]


@sensitive_variables()
def _add(revision: Revision, user: User | None, reviewer: Reviewer, days: int, hashed: str) -> Shared:
    if not revision.is_done or reviewer.project_id != revision.project_id:
        raise Refused(_("Only an issued version of this project can be shared."))
    limits.charge((limits.SHARING, revision.project.organisation_id))
    now, token = timezone.now(), secrets.token_urlsafe(32)
    for earlier in reviewer.links.filter(revision=revision, expires_at__gt=now):  # it was lost, or needs a password
        revoke(earlier, user)
    link = reviewer.links.create(
        revision=revision,
        digest=digest(token),
        password=hashed,
        days=days,
        expires_at=now + timedelta(days=days),
        created_by=user,
    )
    action = N_("Shared version %(number)s with %(reviewer)s, for %(days)s days")
    record(revision.project, user, action, number=revision.number, reviewer=reviewer, days=days)
    return Shared(link, token)
