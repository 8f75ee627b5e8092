import re
from typing import Any

from django import forms
from django.core import signing
from django.utils.translation import gettext_lazy as _

from ...storable import StorableField
from .. import house_style, logo
from ..models import Organisation

_SALT = "fireweb.logo"


class _Lines(StorableField):
    def to_python(self, value: Any) -> str:
        """A browser counts a line end as one character, and sends two."""
        return "\n".join((super().to_python(value) or "").splitlines())


class HouseStyleForm(forms.Form):
    name = StorableField(label=_("Name"), max_length=200)
    address = _Lines(label=_("Address"), max_length=500, required=False, widget=forms.Textarea({"rows": 4}))
    colour = forms.CharField(
        label=_("Colour"),
        max_length=20,
        required=False,
        help_text=_("A code such as #17547a. Leave it empty for the standard blue."),
    )
    logo = forms.FileField(
        label=_("Logo"),
        required=False,
        help_text=_("PNG or JPEG, up to 5 MB. What is transparent becomes white."),
        widget=forms.FileInput({"accept": "image/png,image/jpeg"}),
    )
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)

    def __init__(self, organisation: Organisation, data: Any = None, files: Any = None) -> None:
        initial = {name: getattr(organisation, name) for name in ("name", "address", "colour")}
        super().__init__(None if data is None else data.dict(), files, initial=initial)
        self.seen = house_style.version(organisation) if data is None else data.get("seen", "")
        # A browser forgets the chosen file when the form comes back, so the form carries it along.
        try:
            self.new_logo = signing.Signer(salt=_SALT).unsign(self.data.get("carried_logo", ""))
        except signing.BadSignature:
            self.new_logo = ""
        if not (organisation.logo or self.new_logo):
            del self.fields["remove_logo"]

    @property
    def carried_logo(self) -> str:
        return signing.Signer(salt=_SALT).sign(self.new_logo) if self.new_logo else ""

    def clean_colour(self) -> str:
        digits = self.cleaned_data["colour"].lower().removeprefix("#")
        if not re.fullmatch("([0-9a-f]{3}){0,2}", digits):
            raise forms.ValidationError(_("Give the colour as six digits or letters from a to f, such as #17547a."))
        return digits and "#" + (digits if len(digits) == 6 else "".join(2 * digit for digit in digits))

    def clean_logo(self) -> None:
        if file := self.cleaned_data["logo"]:
            try:
                self.new_logo = logo.read_logo(file.read(logo.MAX_BYTES + 1))
            except ValueError as error:
                raise forms.ValidationError(str(error)) from None
            self.data = {name: value for name, value in self.data.items() if name != "remove_logo"}

    def values(self) -> dict[str, str]:
        values = {name: self.cleaned_data[name] for name in self.initial}
        if self.cleaned_data.get("remove_logo"):
            return values | {"logo": ""}
        return values | ({"logo": self.new_logo} if self.new_logo else {})

    def catch_up(self, conflict: house_style.Conflict) -> None:
        """Keeps what the author changed and takes the rest from the other, so that saving again loses neither."""
        theirs = {name: getattr(conflict.stored, name) for name in self.initial if name not in conflict.mine}
        self.data = {**self.data, **theirs}
        self.seen = house_style.version(conflict.stored)
