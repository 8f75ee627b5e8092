"""What differs between two stored inputs, in words. It works on their JSON, so also on fields that no longer exist."""

import json
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any, NamedTuple

from .abridge import shape_in_words
from .fields import About, Model, about, part_of
from .i18n import _, number

_ABSENT: Any = object()
_MOST_IN_BRIEF = 5


class Difference(NamedTuple):
    place: str  # such as "Rooms › Kitchen › Height"
    old: str
    new: str


def differences(model: type[Model] | None, old: dict[str, Any], new: dict[str, Any]) -> list[Difference]:
    return list(_between(old, new, About(""), model, ()))


def _between(old: Any, new: Any, field: About, model: type[Model] | None, place: Sequence[str]) -> Iterator[Difference]:
    if old == new:
        return
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old | new:
            inner, part = _field(model, key, field)
            before, after = old.get(key, _ABSENT), new.get(key, _ABSENT)
            yield from _between(before, after, inner, part, (*place, _(inner.label)))
    elif _is_rows(old) and _is_rows(new):
        yield from _between_rows(old, new, field, model, place)
    else:
        yield Difference(" › ".join(place), _words(old, field, model), _words(new, field, model))


def _between_rows(
    old: list[Any], new: list[Any], field: About, model: type[Model] | None, place: Sequence[str]
) -> Iterator[Difference]:
    """Rows are lined up first, so that one that is put in between does not make all later ones differ."""
    for before, after in _lined_up(old, new):
        was, now = _ABSENT if before is None else old[before], _ABSENT if after is None else new[after]
        row, index = (was, before) if after is None else (now, after)
        yield from _between(was, now, field, model, (*place, str(row.get("name") or (index or 0) + 1)))


def _lined_up(old: list[Any], new: list[Any]) -> Iterator[tuple[int | None, int | None]]:
    marks = [[str(row.get("name") or json.dumps(row, sort_keys=True)) for row in rows] for rows in (old, new)]
    for _kind, old_start, old_end, new_start, new_end in SequenceMatcher(None, marks[0], marks[1]).get_opcodes():
        yield from zip_longest(range(old_start, old_end), range(new_start, new_end))


def _is_rows(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(row, dict) for row in value)


def _field(model: type[Model] | None, key: str, holder: About) -> tuple[About, type[Model] | None]:
    info = model.model_fields.get(key) if model else None
    if info is None:
        return About(key), None
    # A distribution's parameters are in the unit of the field that holds it.
    has_its_unit = holder.unit and key in ("value", "mean", "sd", "median", "minimum", "mode", "maximum")
    return About(about(info).label, holder.unit) if has_its_unit else about(info), part_of(info.annotation)


def _words(value: Any, field: About, model: type[Model] | None) -> str:
    if value is _ABSENT:
        return "–"
    if value is None or value == "":
        return _("left empty")
    if isinstance(value, dict):
        told = [(*_field(model, key, field), part) for key, part in value.items() if part not in (None, "", [])]
        words = [f"{_(inner.label)}: {_words(part, inner, kind)}" for inner, kind, part in told[:_MOST_IN_BRIEF]]
        return "; ".join(words + ["…"] * (len(told) > _MOST_IN_BRIEF))
    if isinstance(value, list):
        if value and _is_rows(value):
            return _("{count} row(s)", count=len(value))
        return "; ".join(_words(part, field, model) for part in value) or _("none")
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if field.choices and value in field.choices:
        return _(field.choices[value])
    if isinstance(value, str):
        return ", ".join(filter(None, shape_in_words(value))) if field.geometry else value
    return f"{number(value, 0 if isinstance(value, int) else None)} {_(field.unit) if field.unit else ''}".strip()
