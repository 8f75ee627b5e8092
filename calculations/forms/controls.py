"""The HTML of single values. A form has hundreds, and as templates they took nine tenths of its time."""

from collections.abc import Mapping
from html import escape

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from .layout import Control, Node, Option

Attributes = Mapping[str, str | bool | None]


def _joined(*parts: str) -> SafeString:
    """The one place where text is escaped."""
    return SafeString("".join([part if isinstance(part, SafeString) else escape(part) for part in parts]))


def _element(tag: str, attributes: Attributes, *content: str) -> SafeString:
    """An attribute that is True stands alone; one that is False or None is left out."""
    written = [
        f" {name}" if value is True else f' {name}="{escape(value)}"'
        for name, value in attributes.items()
        if value is not None and value is not False
    ]
    start = f"<{tag}{''.join(written)}>"
    return SafeString(start if tag == "input" else f"{start}{_joined(*content)}</{tag}>")


def frame(control: Control, content: str) -> SafeString:
    """Round a control of any kind. The script shows and hides it."""
    attributes: Attributes = {
        "class": f"control is-{control.spec.kind}" + " is-prose" * control.spec.about.multiline,
        "data-field": control.name,
        "data-when": control.when or None,
        "hidden": not control.applies,
    }
    return _element("div", attributes, content)


def labelled(control: Control) -> SafeString:
    unit = control.unit and _element("span", {"class": "unit"}, control.unit)
    line = _element("div", {"class": "joined"}, _widget(control), unit, _aid(control))
    return _joined(
        _element("label", {"class": "label", "for": control.name}, control.label),
        _element("div", {"class": "entry"}, line, messages(control)),
        notes(control),
    )


def cell(control: Control) -> SafeString:
    """In a table, whose heading holds the label."""
    return _element("td", {}, _widget(control, control.label), "\n", _aid(control), messages(control))


def messages(node: Node) -> str:
    lines = [_element("p", {"class": "error"}, text) for text in node.errors]
    lines += [_element("p", {"class": "caution"}, text) for text in node.cautions]
    return _element("div", {"id": f"{node.name}-messages"}, *lines) if lines else ""


def notes(control: Control) -> str:
    lines = [_element("div", {}, text)] if (text := control.help) else []
    if origin := control.origin:
        status = control.status and _joined(" ", _element("span", {"class": "tag attention"}, control.status))
        lines.append(_element("div", {}, origin, status))
    return _element("div", {"class": "help notes"}, *lines) if lines else ""


def _widget(control: Control, spoken_label: str | None = None) -> SafeString:
    kind, about = control.spec.kind, control.spec.about
    if kind == "choices":
        boxes = (_check_box(control.name, option) for option in control.options)
        return _element("span", {"id": control.name, "role": "group", "aria-label": control.label}, *boxes)
    common: dict[str, str | bool | None] = {
        "id": control.name,
        "name": control.name,
        "aria-label": spoken_label,
        "aria-invalid": "true" if control.errors else None,
        "aria-describedby": f"{control.name}-messages" if control.errors or control.cautions else None,
    }
    if control.options:
        common["data-refers-to"] = f"input.{about.refers_to}" if kind == "reference" else None
        common |= {"data-link": kind == "link", "data-material": control.is_material}
        return _element("select", common, *map(_option, control.options))
    if kind == "flag":
        return _element("input", common | {"type": "checkbox", "value": "true", "checked": control.typed == "true"})
    if about.multiline:  # a browser drops the first line break
        return _element("textarea", common | {"rows": "4"}, "\n", control.typed)
    common |= {"class": kind, "value": control.typed, "inputmode": "decimal" if kind == "number" else None}
    return _element("input", common | {"data-geometry": " ".join(about.geometry) or None})


def _check_box(name: str, option: Option) -> SafeString:
    box = _element("input", {"type": "checkbox", "name": name, "value": option.value, "checked": option.selected})
    return _element("label", {"class": "option"}, box, " ", option.label)


def _option(option: Option) -> SafeString:
    attributes: Attributes = {"value": option.value, "selected": option.selected, "data-row": option.row or None}
    return _element("option", attributes, option.label)


def _aid(control: Control) -> str:
    about, button = control.spec.about, {"type": "button", "class": "small"}
    if about.geometry:
        return _element("button", {**button, "data-draw": True}, _("Draw"))
    return about.looks_up and _element("button", {**button, "data-look-up": about.looks_up}, _("Look up"))
