"""Method inputs and project files, from JSON to a checked input."""

import re
from typing import Any, TypeVar

from calculations.engine.checks import InputError, parse
from calculations.engine.fields import FieldPath, Model, Problem, walk
from calculations.engine.jsontext import MAX_BYTES, MAX_DEPTH, MAX_DIGITS, load
from calculations.engine.text import CONTROL_CHARACTER

from .catalogues import gettext as _

__all__ = ["CONTROL_CHARACTER", "MAX_BYTES", "MAX_DEPTH", "MAX_DIGITS", "parse_saved", "read_json"]

_TWO_READINGS = re.compile(r"\s*[+-]?[1-9][0-9]{0,2}\.[0-9]{3}\s*")

M = TypeVar("M", bound=Model)


def read_json(content: bytes, max_bytes: int = MAX_BYTES) -> Any:
    """Raises InputError. NaN and Infinity are passed on, for the input's own check to refuse them by field."""
    return load(content, max_bytes)


def parse_saved(model: type[M], data: Any) -> M:
    """As `parse`, which by itself would take `true` for 1, and the text "1.250" for 1.25 where 1250 may be meant."""
    parsed, problems = parse(model, data), []
    for path, _info, value in walk(parsed):
        places = [(*path, index) for index in range(len(value))] if isinstance(value, tuple) else [path]
        for place, number in zip(places, value if isinstance(value, tuple) else [value], strict=True):
            given = _at(data, place) if type(number) in (int, float) else None
            if isinstance(given, bool) or (isinstance(given, str) and _TWO_READINGS.fullmatch(given)):
                problems.append(Problem(place, _("Write a plain number here, without quotes or thousands separator.")))
    if problems:
        raise InputError(problems)
    return parsed


def _at(data: Any, path: FieldPath) -> Any:
    try:
        for key in path:
            data = data[key]
    except (LookupError, TypeError):
        return None
    return data
