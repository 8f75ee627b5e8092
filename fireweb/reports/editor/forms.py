import re
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from ... import markup
from ...jsonfile import CONTROL_CHARACTER
from ...projects import images
from ...projects import report_part as limits
from ..models import Particulars, Passage, Place
from .draft import Draft


class TextField(forms.CharField):
    def to_python(self, value: Any) -> str:
        """Word pastes a line break as a vertical tab, and a page break as a form feed."""
        text = re.sub(r"\r\n?|[\v\f]", "\n", super().to_python(value) or "")
        if CONTROL_CHARACTER.search(text):
            raise forms.ValidationError(gettext("This holds a character that cannot be stored."))
        return text


class LinesField(TextField):
    widget = forms.Textarea({"rows": 6})

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(" ".join(self.write(row).split()) for row in value) if isinstance(value, list) else value

    def clean(self, value: Any) -> list[Any]:
        lines = [(number, line.strip()) for number, line in enumerate(super().clean(value).split("\n"), 1)]
        lines = [(number, line) for number, line in lines if line]
        if len(lines) > limits.MAX_LINES:
            raise forms.ValidationError(gettext("At most %(most)s lines are allowed.") % {"most": limits.MAX_LINES})
        return [self.read(number, line) for number, line in lines]

    def write(self, row: Any) -> str:
        return row

    def read(self, number: int, line: str) -> Any:
        if len(line) > limits.SENTENCE_LENGTH:
            text = gettext("Line %(line)s has more than %(most)s characters.")
            raise forms.ValidationError(text % {"line": number, "most": limits.SENTENCE_LENGTH})
        return line


class TermsField(LinesField):
    def write(self, row: Any) -> str:
        return f"{row['term']}: {row['meaning']}"

    def read(self, number: int, line: str) -> Any:
        term, _colon, meaning = (part.strip() for part in line.partition(":"))
        if not (term and meaning) or len(term) > limits.LINE_LENGTH:
            text = gettext("Line %(line)s: write a term of at most %(most)s characters, a colon, and its meaning.")
            raise forms.ValidationError(text % {"line": number, "most": limits.LINE_LENGTH})
        return {"term": term, "meaning": super().read(number, meaning)}


class ParticularsForm(forms.ModelForm):
    references = LinesField(
        label=_("Own references"),
        help_text=_("One on each line. They are merged with those of the methods, in alphabetical order."),
        required=False,
    )
    terms = TermsField(
        label=_("Own terms"),
        help_text=_("One on each line, as “term: meaning”. Yours replaces a generated term of the same name."),
        required=False,
    )

    class Meta:
        model = Particulars
        fields = list(Particulars.PRINTED)
        field_classes = dict.fromkeys(("title", "number", "author", "checker"), TextField)
        help_texts = {
            "title": _("It stands above the project's name. Left empty, it follows from the scenarios."),
            "author": _("Left empty, it is whoever makes or issues the report."),
        }


class PassageForm(forms.ModelForm):
    section = forms.ChoiceField(
        label=_("Section of the report"),
        error_messages={"invalid_choice": _("The report no longer has that section. Choose another.")},
    )
    place = forms.ChoiceField(label=_("Place in the section"), choices=Place.choices)

    def __init__(self, *args: Any, draft: Draft, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.draft = draft
        choices: list[Any] = [
            (chapter[0].label, [(section.heading.key, section.label) for section in chapter])
            for chapter in draft.chapters
        ]
        key = self.instance.section
        elsewhere = gettext("Not in the report now: %(section)s") % {"section": self.instance.heading or key}
        first = (key, elsewhere) if key and key not in draft.sections else ("", "")
        self.fields["section"].choices = [first, *choices]  # type: ignore[attr-defined]


class TextForm(PassageForm):
    text = TextField(label=_("Text"), widget=forms.Textarea({"rows": 14, "lang": "nl"}))

    class Meta:
        model = Passage
        fields = ["text", "section", "place"]

    def clean_text(self) -> str:
        if fault := markup.fault(self.cleaned_data["text"]):
            raise forms.ValidationError(fault)
        return self.cleaned_data["text"]

    def clean(self) -> None:
        section = self.draft.sections.get(self.cleaned_data.get("section", ""))
        if section and not section.replaceable and self.cleaned_data.get("place") == Place.INSTEAD:
            text = gettext("This section has no standard text to replace. Put your text before or after its content.")
            self.add_error("place", text)


class ImageForm(PassageForm):
    file = forms.FileField(label=_("Image (PNG or JPEG)"), widget=forms.FileInput({"accept": ".png,.jpg,.jpeg"}))
    caption = TextField(
        label=_("Caption"), max_length=limits.SENTENCE_LENGTH, help_text=_("The report numbers it as a figure.")
    )
    place = forms.ChoiceField(
        label=_("Place in the section"), choices=[(place.value, place.label) for place in (Place.BEFORE, Place.AFTER)]
    )

    class Meta:
        model = Passage
        fields = ["file", "caption", "section", "place"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        text = gettext(
            "At most %(size)s MB; it is reduced to %(side)s pixels. A report holds up to %(count)s images, of "
            "%(total)s MB together."
        )
        self.fields["file"].required = not self.instance.image
        self.fields["file"].help_text = text % {
            "size": images.MAX_BYTES // 1_000_000,
            "side": limits.LONGEST_SIDE,
            "count": limits.MAX_IMAGES,
            "total": limits.MAX_IMAGE_BYTES // 1_000_000,
        }

    def clean_file(self) -> None:
        if file := self.cleaned_data["file"]:
            try:
                self.instance.image = limits.for_print(images.read_image(file.read(images.MAX_BYTES + 1))[0])
            except ValueError as error:
                raise forms.ValidationError(str(error)) from None
