"""The administrator's overview, and the house style."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from .. import house_style
from ..access import administrator
from ..forms.house_style import HouseStyleForm
from ..services import Refused


def overview(request: HttpRequest) -> HttpResponse:
    organisation = administrator(request).organisation
    members = organisation.members.select_related("second_factor")
    context = {
        "organisation": organisation,
        "members": sorted(members, key=lambda member: (not member.is_active, str(member).casefold(), member.email)),
        "invitations": organisation.invitations.all(),
    }
    return render(request, "accounts/organisation.html", context)


def edit_house_style(request: HttpRequest) -> HttpResponse:
    actor, conflict = administrator(request), None
    form = HouseStyleForm(actor.organisation, request.POST or None, request.FILES or None)
    if form.is_valid():
        try:
            house_style.save(actor, form.values(), form.seen)
        except Refused as refusal:
            form.add_error("name", str(refusal))
        except house_style.Conflict as found:
            conflict = found
            form.catch_up(conflict)
        else:
            messages.success(request, _("The house style has been saved."))
            return redirect("organisation")
    stored = conflict.stored if conflict else actor.organisation
    context = {"form": form, "organisation": stored, "conflict": conflict}
    return render(request, "accounts/house_style.html", context, status=409 if conflict else 200)
