"""JSON as people save it. The one reader for method inputs and project files."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any, TypeVar

from calculations.engine.checks import InputError, parse
from calculations.engine.fields import FieldPath, Model, Problem, walk
from calculations.engine.text import decode

from .catalogues import gettext as _

MAX_BYTES = 20_000_000
MAX_DEPTH = 40
MAX_DIGITS = 100
# No database, drawing or spreadsheet takes these.
CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")
_TWO_READINGS = re.compile(r"\s*[+-]?[1-9][0-9]{0,2}\.[0-9]{3}\s*")

M = TypeVar("M", bound=Model)


class _Object(dict[str, Any]):
    """Remembers the keys that were given twice, of which a plain reader silently keeps the last."""

    def __init__(self, pairs: list[tuple[str, Any]]) -> None:
        super().__init__(pairs)
        keys = Counter(key for key, _value in pairs) if len(self) < len(pairs) else Counter()
        self.repeated = [key for key, count in keys.items() if count > 1]


def read_json(content: bytes, max_bytes: int = MAX_BYTES) -> Any:
    """Raises InputError. NaN and Infinity are passed on, for the input's own check to refuse them by field."""
    if len(content) > max_bytes:
        raise _refusal(_("The file is larger than %(size)s MB.") % {"size": max_bytes // 1_000_000})
    text = decode(content)
    if not text.strip():
        raise _refusal(_("The file is empty."))
    try:
        data = json.loads(text, object_pairs_hook=_Object, parse_int=_integer)
    except json.JSONDecodeError as error:
        place = {"line": error.lineno, "column": error.colno, "text": text[error.pos :][:20].split("\n")[0]}
        message = _(
            "Not valid JSON at line %(line)s, column %(column)s, near “%(text)s”. "
            "JSON takes straight double quotes and decimal points, and has no comments or comma after the last item."
        )
        raise _refusal(message % place) from None
    except RecursionError:
        raise _refusal(_too_deep()) from None
    if problems := list(_problems(data, ())):
        raise InputError(problems)
    return data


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


def _integer(digits: str) -> float:
    return int(digits) if len(digits) <= MAX_DIGITS else float("inf")


def _problems(data: Any, path: FieldPath) -> Iterator[Problem]:
    if len(path) > MAX_DEPTH:
        raise _refusal(_too_deep())
    if isinstance(data, str) and CONTROL_CHARACTER.search(data):
        yield Problem(path, _("This holds a character that cannot be stored."))
    if isinstance(data, _Object):
        yield from (Problem((*path, key), _("This field is given more than once.")) for key in data.repeated)
    if isinstance(data, dict | list):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            yield from _problems(value, (*path, key))


def _too_deep() -> str:
    return _("The file is nested more than %(depth)s levels deep.") % {"depth": MAX_DEPTH}


def _refusal(message: str) -> InputError:
    return InputError([Problem((), message)])
