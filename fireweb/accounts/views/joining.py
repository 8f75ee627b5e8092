"""Becoming a member: the first account, and invitations."""

from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from .. import entry, invitations, mail, services
from ..access import administrator, find
from ..forms.joining import InviteForm, JoinForm, SetupForm
from ..models import Invitation
from ..services import Refused
from ..throttle import Throttled
from .pages import form_page, link_expired


@login_not_required
@never_cache
@transaction.atomic
def setup(request: HttpRequest, token: str) -> HttpResponse:
    if not services.may_set_up(token):
        return link_expired(request)
    form = SetupForm(request.POST or None)
    if form.is_valid():
        given = form.cleaned_data
        user = services.add_user(given["email"], given["organisation"], given["name"], given["password"])
        return entry.enter(request, user)
    return form_page(request, form, title=_("Make the first account"))


@never_cache
def invite(request: HttpRequest) -> HttpResponse:
    actor, form = administrator(request), InviteForm(request.POST or None)
    if form.is_valid():
        email = form.cleaned_data["email"]
        try:
            link = invitations.invite(actor, email, form.cleaned_data["role"])
        except (Refused, Throttled) as refusal:
            form.add_error("email", str(refusal))
        else:
            if link is None:
                messages.success(request, _("The invitation has been mailed to %(email)s.") % {"email": email})
                return redirect("organisation")
            text = _("With this link %(email)s makes an account. It works once, for %(days)s days.")
            context = {
                "title": _("Invitation"),
                "text": text % {"email": email, "days": invitations.VALID_DAYS},
                "link": link,
                "mail_failed": mail.is_configured(),
            }
            return render(request, "accounts/link.html", context)
    text = _("They get a mail with a link.") if mail.is_configured() else _("You get a link to pass on to them.")
    return form_page(request, form, title=_("Invite a member"), text=text, action=_("Invite"), under="organisation")


@require_POST
def withdraw(request: HttpRequest, pk: UUID) -> HttpResponse:
    invitation = find(request, Invitation, pk, to_change=False)
    invitations.withdraw(invitation, administrator(request))
    messages.success(request, _("The invitation for %(email)s has been withdrawn.") % {"email": invitation.email})
    return redirect("organisation")


@login_not_required
@never_cache
def accept(request: HttpRequest, token: str) -> HttpResponse:
    invitation = invitations.opened_by(token)
    if invitation is None:
        return link_expired(request)
    form = JoinForm(request.POST or None)
    if form.is_valid():
        try:
            user = invitations.accept(invitation, form.cleaned_data["name"], form.cleaned_data["password"])
        except Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            return entry.enter(request, user)
    facts = {"organisation": invitation.organisation, "role": invitation.get_role_display(), "email": invitation.email}
    text = _("You are joining %(organisation)s as %(role)s. You will log in with %(email)s.") % facts
    return form_page(request, form, title=_("Make your account"), text=text, action=_("Make account"))
