"""What an administrator does for one member."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from .. import access, mail, members, two_factor
from ..forms.joining import RoleForm
from ..forms.proof import OwnPasswordForm
from ..models import User
from ..services import Refused
from .pages import form_page


def _find(request: HttpRequest, pk: UUID) -> tuple[User, User]:
    """The member, and the administrator who acts."""
    return get_object_or_404(access.member(request).organisation.members, pk=pk), access.administrator(request)


def detail(request: HttpRequest, pk: UUID) -> HttpResponse:
    member, actor = _find(request, pk)
    form = RoleForm(request.POST or None, initial={"role": member.role})
    if form.is_valid():
        try:
            members.set_role(member, form.cleaned_data["role"], actor)
        except Refused as refusal:
            form.add_error("role", str(refusal))
        else:
            messages.success(
                request, _("%(name)s is now %(role)s.") % {"name": member, "role": member.get_role_display()}
            )
            return redirect("account" if member == actor else "organisation")
    return form_page(request, form, "member", member=member, has_mail=mail.is_configured())


@require_POST
def deactivate(request: HttpRequest, pk: UUID) -> HttpResponse:
    member, actor = _find(request, pk)
    try:
        members.deactivate(member, actor)
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(member)
    if member == actor:
        return redirect("login")
    messages.success(request, _("%(name)s can no longer log in.") % {"name": member})
    return redirect("organisation")


@require_POST
def reactivate(request: HttpRequest, pk: UUID) -> HttpResponse:
    member, actor = _find(request, pk)
    members.reactivate(member, actor)
    messages.success(request, _("%(name)s can log in again.") % {"name": member})
    return redirect("organisation")


@require_POST
@never_cache
def password_link(request: HttpRequest, pk: UUID) -> HttpResponse:
    member, actor = _find(request, pk)
    try:
        link = members.send_password_link(member, actor)
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(member)
    if link is None:
        messages.success(request, _("The link has been mailed to %(email)s.") % {"email": member.email})
        return redirect(member)
    text = _("With this link %(user)s of %(organisation)s chooses a password. It works once, for three days.")
    context = {
        "title": _("Password link"),
        "text": text % {"user": member.email, "organisation": member.organisation},
        "link": link,
        "mail_failed": mail.is_configured(),
    }
    return render(request, "accounts/link.html", context)


def switch_off_two_factor(request: HttpRequest, pk: UUID) -> HttpResponse:
    member, actor = _find(request, pk)
    if member == actor:
        return redirect("two-factor-off")
    if not member.has_two_factor:
        return redirect(member)
    form = OwnPasswordForm(request)
    if form.is_valid():
        two_factor.switch_off(member, actor)
        messages.success(request, _("Two-factor login is off."))
        return redirect(member)
    title = _("Switch off two-factor login")
    text = _("After this, %(name)s logs in with a password alone. Make sure that the request really comes from them.")
    return form_page(
        request, form, title=title, text=text % {"name": member}, action=_("Switch off"), under="organisation"
    )
