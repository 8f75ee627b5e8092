from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from ..editor.forms import TextField

NOTE_LENGTH = 500


class IssueForm(forms.Form):
    status = forms.ChoiceField(
        label=_("Status"), choices=[("draft", _("Draft")), ("final", _("Final"))], widget=forms.RadioSelect
    )
    note = TextField(
        label=_("What has changed"),
        help_text=_("Printed in the revision table."),
        max_length=NOTE_LENGTH,
        widget=forms.Textarea({"rows": 2}),
    )
    seen = forms.CharField(required=False, widget=forms.HiddenInput)  # the project as it was when the page opened

    def __init__(self, *args: Any, first: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["note"].required = not first
