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
    anyway = forms.BooleanField(label=_("Issue it as final although own text is unchecked or unplaced"), required=False)
    seen = forms.CharField(required=False, widget=forms.HiddenInput)  # the project as it was when the page opened

    def __init__(self, *args: Any, first: bool, has_loose_ends: bool = False, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["note"].required = not first
        self.has_loose_ends = has_loose_ends

    def clean(self) -> None:
        """Own text may quote a figure that has changed since, and a final version is signed."""
        if self.has_loose_ends and self.cleaned_data.get("status") == "final" and not self.cleaned_data.get("anyway"):
            self.add_error("anyway", _("Check the own text first, or tick this box."))
            self.fields["anyway"].widget.attrs["autofocus"] = True  # it may lie below the fold
