from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from ..accounts.models import User
from .models import Token

MOST_TOKENS = 50


class TokenForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=100, help_text=_("The program that will use it."))
    days = forms.TypedChoiceField(
        label=_("Expires"),
        choices=[(30, _("after 30 days")), (90, _("after 90 days")), (365, _("after a year")), ("", _("never"))],
        coerce=int,
        empty_value=None,
        initial=90,
        required=False,
    )
    read_only = forms.BooleanField(label=_("Read only"), required=False)

    def __init__(self, *args: Any, user: User) -> None:
        super().__init__(*args)
        self.present = Token.objects.filter(user=user)
        if not user.may_edit:  # and it stays so when they get another role
            self.fields["read_only"].initial = self.fields["read_only"].disabled = True

    def clean_name(self) -> str:
        if self.present.filter(name=self.cleaned_data["name"]).exists():
            raise forms.ValidationError(_("This name is already in use."))
        return self.cleaned_data["name"]

    def clean(self) -> None:
        if self.present.count() >= MOST_TOKENS:
            raise forms.ValidationError(_("You can have %(most)s tokens. Revoke one first.") % {"most": MOST_TOKENS})
