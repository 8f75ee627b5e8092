"""Typed text that goes into a project file, which may hold no control character."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from calculations.engine.text import CONTROL_CHARACTER


class StorableField(forms.CharField):
    def validate(self, value: Any) -> None:
        super().validate(value)
        if CONTROL_CHARACTER.search(value):
            raise forms.ValidationError(_("This holds a character that cannot be stored."))
