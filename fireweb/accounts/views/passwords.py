from typing import Any

from django.contrib.auth import views as auth
from django.contrib.auth.decorators import login_not_required
from django.contrib.messages.views import SuccessMessageMixin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _

from .. import attempts, entry, mail, services
from ..forms.proof import ChangePasswordForm, ForgottenForm, NewPasswordForm
from ..throttle import Throttled
from .pages import form_page, link_expired, with_wait


class ChangePassword(SuccessMessageMixin, auth.PasswordChangeView):
    template_name = "accounts/form.html"
    form_class = ChangePasswordForm
    title = _("Change password")
    extra_context = {"under": "account"}
    success_url = reverse_lazy("account")
    success_message = _("Your password has been changed.")

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"request": self.request}

    def form_invalid(self, form: Any) -> HttpResponse:
        return with_wait(super().form_invalid(form), form)


class SetPassword(auth.PasswordResetConfirmView):
    title = _("Choose a password")
    form_class = NewPasswordForm
    token_generator = services.password_tokens

    def get_user(self, uidb64: str) -> Any:
        user = super().get_user(uidb64)
        return user if user and user.is_active else None

    def form_valid(self, form: Any) -> HttpResponse:
        del self.request.session[auth.INTERNAL_RESET_SESSION_TOKEN]
        return entry.enter(self.request, form.save())

    def render_to_response(self, context: dict[str, Any], **kwargs: Any) -> HttpResponse:
        if context["validlink"]:
            return render(self.request, "accounts/form.html", context)
        return link_expired(self.request)


@login_not_required
def forgotten(request: HttpRequest) -> HttpResponse:
    form, asked = ForgottenForm(request.POST or None), None
    if mail.is_configured() and form.is_valid():
        email = form.cleaned_data["email"]
        try:
            attempts.charge(request, "password link", None, attempts.for_reset(request, email))
        except Throttled as throttled:
            form.wait = throttled.seconds
            form.add_error(None, str(throttled))
        else:
            services.request_password_link(email)
            asked = email
    return form_page(request, form, "forgotten", has_mail=mail.is_configured(), asked=asked)
