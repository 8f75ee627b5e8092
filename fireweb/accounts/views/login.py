from typing import Any

from django.contrib import messages
from django.contrib.auth import views as auth
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from .. import entry, two_factor
from ..forms.proof import CodeForm, LoginForm
from ..models import User
from .pages import form_page, with_wait


class Login(auth.LoginView):
    template_name = "accounts/login.html"
    form_class = LoginForm

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"has_accounts": User.objects.exists()}

    def form_valid(self, form: Any) -> HttpResponse:
        return entry.enter(self.request, form.get_user(), self.get_success_url())

    def form_invalid(self, form: Any) -> HttpResponse:
        return with_wait(super().form_invalid(form), form)


@login_not_required
@never_cache
def code(request: HttpRequest) -> HttpResponse:
    user = entry.waiting_user(request)
    if user is None:
        if request.user.is_authenticated:
            return redirect("project-list")
        messages.warning(request, _("The time for giving a code has passed. Log in again."))
        return redirect("login")
    form = CodeForm(request, user)
    if not form.is_valid():
        return form_page(request, form, "login_code")
    if form.used_recovery_code:
        text = _("You have used a recovery code. Codes left: %(count)s. You make new ones under My account.")
        messages.warning(request, text % {"count": two_factor.recovery_codes_left(user)})
    return entry.complete(request, user)
