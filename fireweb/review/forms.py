from typing import Any

from django import forms
from django.utils.functional import lazy
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from ..reports.finish.characters import printable
from ..reports.models import Revision
from . import limits
from .models import Judgement, Kind
from .threads import section_key

_filled = lazy(lambda text, values: text % values, str)


class Line(forms.CharField):
    def to_python(self, value: Any) -> str:
        return " ".join(printable(super().to_python(value) or "").split())


class Text(forms.CharField):
    """It has no `maxlength`, with which a browser would cut a pasted text short without a word."""

    def __init__(self, label: Any, required: bool = True) -> None:
        help_text = _filled(_("At most %(most)s characters."), {"most": limits.TEXT_LENGTH})
        super().__init__(label=label, required=required, max_length=limits.TEXT_LENGTH, help_text=help_text)
        self.widget = forms.Textarea({"rows": 5})

    def to_python(self, value: Any) -> str:
        return printable("\n".join((super().to_python(value) or "").splitlines())).strip()


class ShareForm(forms.Form):
    name = Line(label=_("Reviewer's name"), max_length=200)
    organisation = Line(label=_("Reviewer's organisation"), max_length=200)
    email = forms.EmailField(label=_("E-mail address (optional)"), required=False, max_length=254)
    days = forms.IntegerField(
        label=_("Valid for (days)"),
        initial=limits.USUAL_DAYS,
        min_value=1,
        max_value=limits.MOST_DAYS,
        help_text=_filled(_("At most %(most)s days."), {"most": limits.MOST_DAYS}),
    )
    password = forms.CharField(
        label=_("Password (optional)"),
        required=False,
        min_length=limits.PASSWORD_LENGTH[0],
        max_length=limits.PASSWORD_LENGTH[1],
        # Readable, since it is to be passed on; a password field would also be filled with the advisor's own.
        widget=forms.TextInput({"autocomplete": "off", "spellcheck": "false"}),
        help_text=_filled(
            _("At least %(least)s characters. It is never mailed: pass it on by telephone, for instance."),
            {"least": limits.PASSWORD_LENGTH[0]},
        ),
    )


class CommentForm(forms.Form):
    section = forms.ChoiceField(label=_("Section"), required=False)
    text = Text(_("Your comment"))

    def __init__(self, revision: Revision, data: Any = None) -> None:
        super().__init__(data)
        indent = "\N{NO-BREAK SPACE}" * 3
        sections = [
            (section_key(heading), indent * (heading.level - 1) + f"{heading.number} {heading.title}".strip())
            for heading in revision.frozen.headings
        ]
        self.fields["section"].choices = [("", _("The report as a whole")), *sections]  # type: ignore[attr-defined]


class ReplyForm(forms.Form):
    text = Text(_("Your reply"))


class AnswerForm(forms.Form):
    kind = forms.ChoiceField(choices=[choice for choice in Kind.choices if choice[0] != Kind.REPLY])
    text = Text(_("Your answer"), required=False)
    at_once = forms.BooleanField(required=False)

    def clean(self) -> None:
        if self.cleaned_data.get("kind") == Kind.ANSWER and self.cleaned_data.get("text") == "":
            self.add_error("text", _("Type an answer first."))


class VerdictForm(forms.Form):
    judgement = forms.ChoiceField(
        label=_("Your verdict"),
        choices=[(value, capfirst(label)) for value, label in Judgement.choices],
        widget=forms.RadioSelect,
        error_messages={"required": _("Choose a verdict.")},
    )
    explanation = Text(_("Explanation of your verdict"), required=False)

    def clean(self) -> None:
        given = self.cleaned_data
        if given.get("judgement", Judgement.APPROVED) != Judgement.APPROVED and given.get("explanation") == "":
            self.add_error("explanation", _("This verdict needs an explanation."))
