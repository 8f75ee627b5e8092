"""The fields that the database holds itself. A compartment's or method's input has a generated form."""

from contextlib import suppress
from typing import Any

import shapely
from django import forms
from django.core import signing
from django.utils.translation import gettext_lazy as _

from calculations.engine.building import MAX_BUILDING_HEIGHT_M, Background
from calculations.engine.external.rd import NETHERLANDS

from ..numerals import read_number, write_number
from ..storable import StorableField
from .changes import name_is_taken
from .file import ProjectEntry
from .images import MAX_BYTES, read_image
from .inputs import follows_compartment
from .models import Compartment, Material, Project, Scenario


class NumberField(forms.Field):
    widget = forms.TextInput({"inputmode": "decimal"})

    def prepare_value(self, value: Any) -> Any:
        return write_number(value) if isinstance(value, int | float) else value

    def to_python(self, value: str | None) -> float | None:
        try:
            return read_number(value) if value and value.strip() else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None


class ProjectForm(forms.ModelForm):
    building_height_m = NumberField(
        label=_("Building height (m)"), help_text=_("Height of the highest occupied floor above ground level.")
    )

    class Meta:
        model = Project
        fields = list(ProjectEntry.model_fields)
        field_classes = dict.fromkeys(("name", "number", "client", "address", "municipality"), StorableField)
        help_texts = {
            "legal_frame": _("For external safety only."),
            "fictitious": _("An example or an exercise. The report says so."),
        }

    def clean_building_height_m(self) -> float:
        height_m = self.cleaned_data["building_height_m"]
        if not 0 < height_m <= MAX_BUILDING_HEIGHT_M:
            raise forms.ValidationError(_("Must be above 0 and at most %(most)s m.") % {"most": MAX_BUILDING_HEIGHT_M})
        return height_m


class BackgroundForm(forms.Form):
    """Without a new file, the image that is there is moved or scaled."""

    WIDTH_M = (1, 50_000)
    SALT = "background image"

    file = forms.FileField(
        label=_("Image (PNG or JPEG, north up)"), widget=forms.FileInput({"accept": ".png,.jpg,.jpeg"})
    )
    left_m = NumberField(label=_("RD x of the left edge (m)"))
    bottom_m = NumberField(label=_("RD y of the bottom edge (m)"))
    width_m = NumberField(label=_("Width on the ground (m)"), help_text=_("The height follows from the image."))

    def __init__(self, data: Any, files: Any, present: Background | None) -> None:
        super().__init__(data, files, initial=present.model_dump() if present else None)
        self.present = present
        self.chosen: tuple[str, float] | None = None  # the image that was uploaded, now or before, and its aspect
        with suppress(signing.BadSignature):
            self.chosen = tuple(signing.loads(self.data.get("chosen", ""), salt=self.SALT))
        self.fields["file"].required = not (present or self.chosen)

    @property
    def signed_image(self) -> str:
        """A browser empties a file field, so a form that is shown again carries the image itself."""
        return signing.dumps(self.chosen, salt=self.SALT) if self.chosen else ""

    def clean_file(self) -> tuple[str, float]:
        if self.chosen and not self.cleaned_data["file"]:
            return self.chosen
        if self.present and not self.cleaned_data["file"]:
            return self.present.image, self.present.height_m / self.present.width_m
        try:
            self.chosen = read_image(self.cleaned_data["file"].read(MAX_BYTES + 1))
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None
        return self.chosen

    def clean(self) -> None:
        if self.errors:
            return
        place = {name: self.cleaned_data[name] for name in ("left_m", "bottom_m", "width_m")}
        image, aspect = self.cleaned_data["file"]
        height_m, (least, most) = place["width_m"] * aspect, self.WIDTH_M
        if not all(least <= size <= most for size in (place["width_m"], height_m)):
            text = _("Width and height must lie between %(least)s and %(most)s m.")
            self.add_error("width_m", text % {"least": least, "most": most})
        elif not NETHERLANDS.intersects(
            shapely.box(
                place["left_m"], place["bottom_m"], place["left_m"] + place["width_m"], place["bottom_m"] + height_m
            )
        ):
            self.add_error("left_m", _("This lies outside the Netherlands. Give RD x and y in metres."))
        else:
            self.background = Background(image=image, height_m=height_m, **place)


class _PartForm(forms.ModelForm):
    def clean_name(self) -> str:
        if name_is_taken(self.instance, self.cleaned_data["name"]):
            raise forms.ValidationError(_("This name is already in use."))
        return self.cleaned_data["name"]


class MaterialForm(_PartForm):
    class Meta:
        model = Material
        fields = ["name", "source"]
        field_classes = dict.fromkeys(fields, StorableField)
        help_texts = {"source": _("The test report or data sheet that the values come from.")}


class CompartmentForm(_PartForm):
    class Meta:
        model = Compartment
        fields = ["name"]
        field_classes = {"name": StorableField}


class ScenarioForm(_PartForm):
    class Meta:
        model = Scenario
        fields = ["name", "compartment"]
        field_classes = {"name": StorableField}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not follows_compartment(self.instance.method):
            del self.fields["compartment"]
            return
        self.fields["compartment"] = forms.ModelChoiceField(
            self.instance.project.compartments.all(),
            label=_("Compartment"),
            empty_label=_("none: the project as a whole"),
            required=False,
        )
