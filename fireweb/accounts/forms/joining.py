"""Becoming a member: the first account, and invitations."""

from typing import Any

from django import forms
from django.contrib.auth import password_validation
from django.utils.translation import gettext_lazy as _

from ...storable import StorableField
from ..models import Role


def _password(label: Any, help_text: Any = "") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": "new-password"})
    return forms.CharField(label=label, help_text=help_text, strip=False, widget=widget)


class NameForm(forms.Form):
    name = StorableField(label=_("Your name"), max_length=200, widget=forms.TextInput({"autocomplete": "name"}))


class JoinForm(NameForm):
    password = _password(_("Password"), _("At least 10 characters."))
    password_again = _password(_("Password, once more"))

    def clean_password(self) -> str:
        password_validation.validate_password(self.cleaned_data["password"])
        return self.cleaned_data["password"]

    def clean_password_again(self) -> str:
        again = self.cleaned_data["password_again"]
        if again != self.cleaned_data.get("password", again):
            raise forms.ValidationError(_("The two passwords differ."))
        return again


class SetupForm(JoinForm):
    organisation = StorableField(label=_("Organisation"), max_length=200, help_text=_("Printed on your reports."))
    email = forms.EmailField(label=_("E-mail address"), max_length=254, help_text=_("You log in with it."))

    field_order = ["organisation", "name", "email"]


class RoleForm(forms.Form):
    role = forms.ChoiceField(
        label=_("Role"),
        choices=Role.choices,
        initial=Role.ADVISOR,
        help_text=_(
            "A reader sees all projects. An advisor also calculates, writes and issues. "
            "An administrator also manages the members and the house style."
        ),
    )


class InviteForm(RoleForm):
    email = forms.EmailField(
        label=_("E-mail address"), max_length=254, widget=forms.EmailInput({"autocomplete": "off"})
    )

    field_order = ["email"]
