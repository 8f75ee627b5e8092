"""What members do for themselves."""

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from .. import two_factor
from ..access import member
from ..forms.joining import NameForm
from ..forms.proof import OwnPasswordForm, SwitchOnForm
from ..services import Refused
from .pages import form_page

_NEW_SECRET = "two_factor_secret"


def account(request: HttpRequest) -> HttpResponse:
    user = member(request)
    form = NameForm(request.POST or None, initial={"name": user.name})
    if form.is_valid():
        user.name = form.cleaned_data["name"]
        user.save(update_fields=["name"])
        messages.success(request, _("Your name has been saved."))
        return redirect("account")
    return form_page(request, form, "account", codes_left=two_factor.recovery_codes_left(user))


@never_cache
def switch_on(request: HttpRequest) -> HttpResponse:
    user, form = member(request), SwitchOnForm(request)
    if user.has_two_factor:
        return redirect("account")
    secret = request.session.setdefault(_NEW_SECRET, two_factor.new_secret())
    if form.is_valid():
        try:
            codes = two_factor.switch_on(user, secret, form.cleaned_data["code"])
        except Refused as refusal:
            form.add_error("code", str(refusal))
        else:
            del request.session[_NEW_SECRET]
            update_session_auth_hash(request, user)
            messages.success(request, _("Two-factor login is on."))
            return render(request, "accounts/recovery_codes.html", {"codes": codes})
    qr_code = two_factor.qr_code(user, secret)
    return form_page(request, form, "two_factor_on", qr_code=qr_code, key=two_factor.grouped(secret, " "))


def switch_off(request: HttpRequest) -> HttpResponse:
    user, form = member(request), OwnPasswordForm(request)
    if not user.has_two_factor:
        return redirect("account")
    if form.is_valid():
        two_factor.switch_off(user, user)
        messages.success(request, _("Two-factor login is off."))
        return redirect("account")
    title, text = _("Switch off two-factor login"), _("After this, your password alone is enough to log in.")
    return form_page(request, form, title=title, text=text, action=_("Switch off"), under="account")


@never_cache
def recovery_codes(request: HttpRequest) -> HttpResponse:
    user, form = member(request), OwnPasswordForm(request)
    if not user.has_two_factor:
        return redirect("account")
    if form.is_valid():
        return render(request, "accounts/recovery_codes.html", {"codes": two_factor.renew_recovery_codes(user)})
    title, text = _("New recovery codes"), _("The codes that you have now will stop working.")
    return form_page(request, form, title=title, text=text, action=_("Make new codes"), under="account")
