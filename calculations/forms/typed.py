"""An input as people type it: the shape of its values, with text in every leaf. That is what survives an error."""

import json
from collections.abc import Mapping
from typing import Any

from django.core.exceptions import BadRequest
from django.http import QueryDict
from django.utils.translation import gettext as _

from fireweb.numerals import read_number, read_whole_number, write_number
from fireweb.projects.links import KEY

from ..engine.fields import FieldPath, Model, Problem, about
from ..engine.jsontext import MAX_GROUPS, has_more_groups
from ..engine.tables import MAX_ROWS
from ..engine.text import CONTROL_CHARACTER
from .schema import Spec, specs, token

Typed = dict[str, Any]

PRESENT = "#present"  # in an optional group: whether it is ticked
UNCHOSEN = " "  # not "", which is a choice in some lists; names are stripped, so none equals this
_UNREADABLE = object()  # fails every type, where the text itself might be read in another way


def from_values(model: type[Model], values: Any) -> Typed:
    """`values` is an input or its raw data. What it lacks is the default, or blank."""
    if isinstance(values, int | float):
        values = {"value": values}  # a fixed distribution, as files write it
    given = dict(values or {})
    return {name: written(spec, given.get(name, spec.default)) for name, spec in specs(model).items()}


def written(spec: Spec, value: Any) -> Any:
    match spec.kind:
        case "rows":
            return [from_values(spec.model, row) for row in value or ()]
        case "group" | "distribution":
            return from_values(spec.model, value) | {PRESENT: value is not None or not spec.optional}
        case "number":
            return "" if value is None else write_number(value)
        case "numbers":
            return "; ".join(map(write_number, value or ()))
        case "choices":
            return [token(each) for each in value or ()]
        case "flag":
            return token(bool(value))
        case "link":
            return value[KEY] if value else ""
        case "reference" if not value and value not in spec.options:
            return UNCHOSEN
        case _:
            return token(value)


def from_post(model: type[Model], post: QueryDict, prefix: str) -> Typed:
    """A field is named by its path. A list names its rows, in order, by keys that only need to differ."""
    typed: Typed = {}
    for name, spec in specs(model).items():
        key = f"{prefix}.{name}"
        match spec.kind:
            case "rows" if spec.is_sheet:
                typed[name] = _from_sheet(spec, post.get(key, ""))
            case "rows":
                rows = dict.fromkeys(post.getlist(key))
                _require_sane_length(spec, len(rows))
                typed[name] = [from_post(spec.model, post, f"{key}.{row}") for row in rows]
            case "group" | "distribution":
                typed[name] = from_post(spec.model, post, key) | {PRESENT: key in post or not spec.optional}
            case "choices":
                typed[name] = post.getlist(key)
            case "flag":
                typed[name] = token(key in post)
            case _:
                typed[name] = post.get(key, UNCHOSEN if spec.kind == "reference" else "").replace("\r\n", "\n")
    return typed


def to_sheet(spec: Spec, rows: list[Typed]) -> str:
    """The one field that holds all rows: JSON, with a list of texts for each."""
    return json.dumps([[row[name] for name in specs(spec.model)] for row in rows], separators=(",", ":"))


def _from_sheet(spec: Spec, text: str) -> list[Typed]:
    try:
        if has_more_groups(text, MAX_GROUPS):
            raise ValueError
        _require_sane_length(spec, len(rows := json.loads(text)))
        return [dict(zip(specs(spec.model), map(_cell, cells), strict=True)) for cells in rows]
    except (ValueError, TypeError, RecursionError):
        raise BadRequest(f"{spec.name} is not as the form writes it") from None


def _cell(value: Any) -> str:
    """Half a character becomes what a browser makes of it in any other field."""
    return str(value).encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _require_sane_length(spec: Spec, count: int) -> None:
    """A list that is somewhat too long gets its message in the form. The page cannot make one that is far too long."""
    if count > 2 * (spec.max_length or MAX_ROWS) + 100:
        raise BadRequest(f"{spec.name} has far more rows than the form allows")


def applies(model: type[Model], name: str, typed: Typed, inherited: Mapping[str, Any]) -> bool:
    """`Model.applies`, before there is a model."""
    for other, values in (about(model.model_fields[name]).when or {}).items():
        chosen = typed[other] if other in typed else token(inherited.get(other, model.model_fields[other].default))
        if chosen not in map(token, values) or not applies(model, other, typed, inherited):
            return False
    return True


def to_values(model: type[Model], typed: Typed, inherited: Mapping[str, Any]) -> tuple[dict[str, Any], list[Problem]]:
    """Raw data for `parse`, without the fields that do not apply, and what could not be read."""
    problems: list[Problem] = []
    return _values(model, typed, inherited, (), problems), problems


def _values(
    model: type[Model], typed: Typed, inherited: Mapping[str, Any], path: FieldPath, problems: list[Problem]
) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for name, spec in specs(model).items():
        if not applies(model, name, typed, inherited):
            continue
        here, text = (*path, name), typed[name]
        if spec.kind == "rows":
            values[name] = [_values(spec.model, row, {}, (*here, index), problems) for index, row in enumerate(text)]
        elif spec.kind in ("group", "distribution"):
            values[name] = _values(spec.model, text, {}, here, problems) if text[PRESENT] else None
        else:
            try:
                values[name] = _read(spec, text)
            except ValueError as error:
                values[name] = _UNREADABLE
                problems.append(Problem(here, str(error)))
    return values


def _read(spec: Spec, text: Any) -> Any:
    read = read_whole_number if spec.whole else read_number
    if isinstance(text, str) and CONTROL_CHARACTER.search(text):
        raise ValueError(_("This holds a character that cannot be stored."))
    match spec.kind:
        case "flag":
            return text == token(True)
        case "choices":
            return [_chosen(spec, each) for each in text]
        case "choice":
            return _chosen(spec, text)
        case "reference" if text == UNCHOSEN:
            raise ValueError(_("Make a choice."))
        case _ if spec.optional and not text.strip():
            return None
        case "link" if not text:
            raise ValueError(_("Make a choice."))
        case "link":
            return {KEY: text}
        case "numbers":
            return [read(part) for part in text.split(";") if part.strip()]
        case "number" if not text.strip():
            raise ValueError(_("This field is required."))  # an emptied field never falls back to its default
        case "number":
            return read(text)
        case _:
            return text


def _chosen(spec: Spec, text: str) -> Any:
    if text not in spec.options:
        raise ValueError(_("Make a choice."))
    return spec.options[text]
