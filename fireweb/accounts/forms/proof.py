"""Forms in which someone proves who they are. Each counts its failures."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.contrib.auth import forms as auth
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from .. import attempts, services, two_factor
from ..access import member
from ..models import User
from ..throttle import Throttled


class Counting(forms.Form):
    wait = 0  # seconds, when the attempt was throttled

    @contextmanager
    def counted(
        self, request: HttpRequest, what: str, user: User | None, charges: list[attempts.Charge]
    ) -> Iterator[None]:
        try:
            with attempts.counted(request, what, user, charges):
                yield
        except Throttled as throttled:
            self.wait = throttled.seconds
            raise forms.ValidationError(str(throttled)) from None

    def require_own_password(self, request: HttpRequest, password: str) -> str:
        user = member(request)
        with self.counted(request, "password check", user, [(attempts.OWN_PASSWORD, user.pk)]):
            if not user.check_password(password):
                raise forms.ValidationError(_("This is not your password."))
        return password


class LoginForm(Counting, auth.AuthenticationForm):
    error_messages = auth.AuthenticationForm.error_messages | {
        "invalid_login": _("The e-mail address or the password is not right, or the account is deactivated.")
    }

    def clean(self) -> dict[str, Any]:
        if not self.errors and self.request:
            email = self.cleaned_data["username"].lower()
            user = User.objects.filter(email=email).first()
            with self.counted(self.request, "login", user, attempts.for_login(self.request, email)):
                super().clean()
        return self.cleaned_data


class CodeForm(Counting):
    code = forms.CharField(
        label=_("Code"),
        max_length=40,
        help_text=_("The six digits in your authenticator app, or one of your recovery codes."),
        widget=forms.TextInput({"autocomplete": "one-time-code", "autofocus": True, "spellcheck": "false"}),
    )
    used_recovery_code = False

    def __init__(self, request: HttpRequest, user: User) -> None:
        super().__init__(request.POST or None)
        self.request, self.user = request, user

    def clean_code(self) -> str:
        code = self.cleaned_data["code"]
        with self.counted(self.request, "code", self.user, attempts.for_code(self.user)):
            self.used_recovery_code = two_factor.use_recovery_code(self.user, code)
            if not (self.used_recovery_code or two_factor.use_code(self.user, code)):
                raise forms.ValidationError(_("This code is not right, or has been used. Wait for the next one."))
        return code


class OwnPasswordForm(Counting):
    password = forms.CharField(
        label=_("Your password"), strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"})
    )

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(request.POST or None)
        self.request = request

    def clean_password(self) -> str:
        return self.require_own_password(self.request, self.cleaned_data["password"])


class SwitchOnForm(OwnPasswordForm):
    code = forms.CharField(
        label=_("Code from the app"),
        max_length=40,
        widget=forms.TextInput({"autocomplete": "one-time-code", "inputmode": "numeric"}),
    )


class ForgottenForm(Counting):
    email = forms.EmailField(
        label=_("E-mail address"), max_length=254, widget=forms.EmailInput({"autocomplete": "email"})
    )


class NewPasswordForm(auth.SetPasswordForm):
    def save(self, commit: bool = True) -> User:
        services.set_password(self.user, self.cleaned_data["new_password1"])
        return self.user


class ChangePasswordForm(Counting, NewPasswordForm, auth.PasswordChangeForm):
    def __init__(self, request: HttpRequest, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.request = request

    def clean_old_password(self) -> str:
        return self.require_own_password(self.request, self.cleaned_data["old_password"])
