"""JSON as people save it. The one reader for method inputs, project files and GeoJSON."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Any

from .checks import InputError, refusal
from .fields import FieldPath, Problem
from .i18n import _, number
from .text import CONTROL_CHARACTER, decode, excerpt

MAX_BYTES = 20_000_000
MAX_DEPTH = 40
MAX_DIGITS = 100
MAX_GROUPS = 1_000_000  # lists and objects in MAX_BYTES: an empty one takes 3 bytes in a file, and 70 in memory
_MOST_PROBLEMS = 100

# Also takes a string that is never closed, so that the search does not start anew at each quote within it.
_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)


class _Repeating(dict[str, Any]):
    """An object with keys that were given twice, of which a plain reader silently keeps the last."""

    repeated: list[str]


def load(content: bytes, max_bytes: int = MAX_BYTES, any_text: bool = False) -> Any:
    """Raises InputError. NaN and Infinity are passed on, for the input's own check to refuse them by field.

    `any_text` is for a caller that uses a part of the file, and checks the characters of that part itself.
    """
    if len(content) > max_bytes:
        raise refusal(_("The file is larger than {size} MB.", size=max_bytes // 1_000_000))
    text = decode(content)
    if not text.strip():
        raise refusal(_("The file is empty."))
    if has_more_groups(text, most := MAX_GROUPS * max(1, max_bytes // MAX_BYTES)):
        raise refusal(_("The file holds more than {count} lists and objects.", count=number(most)))
    try:
        data = json.loads(text, object_pairs_hook=_object, parse_int=_integer)
    except json.JSONDecodeError as error:
        message = _(
            "Not valid JSON at line {line}, column {column}, near “{text}”. "
            "JSON takes straight double quotes and decimal points, and has no comments or comma after the last item.",
            line=error.lineno,
            column=error.colno,
            text=excerpt(text[error.pos : error.pos + 20].partition("\n")[0]),
        )
        raise refusal(message) from None
    except RecursionError:
        raise _too_deep() from None
    if problems := list(islice(_problems(data, (), any_text), _MOST_PROBLEMS)):
        raise InputError(problems)
    return data


def has_more_groups(text: str, most: int) -> bool:
    """Tells before the text is parsed, which is when the memory is taken."""

    def count(text: str) -> int:
        return text.count("[") + text.count("{")

    return count(text) > most and count(_STRING.sub("", text)) > most


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(plain := dict(pairs)) == len(pairs):
        return plain
    marked = _Repeating(plain)
    marked.repeated = [key for key, count in Counter(key for key, _value in pairs).items() if count > 1]
    return marked


def _integer(digits: str) -> float:
    return int(digits) if len(digits) <= MAX_DIGITS else float("inf")


def _problems(data: Any, path: FieldPath, any_text: bool) -> Iterator[Problem]:
    if len(path) > MAX_DEPTH:
        raise _too_deep()
    if isinstance(data, str) and not any_text and CONTROL_CHARACTER.search(data):
        yield Problem(path, _("This holds a character that cannot be stored."))
    if isinstance(data, _Repeating):
        yield from (Problem((*path, excerpt(key)), _("This field is given more than once.")) for key in data.repeated)
    if isinstance(data, dict | list):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            if isinstance(key, str) and CONTROL_CHARACTER.search(key):
                yield Problem((*path, excerpt(key)), _("This holds a character that cannot be stored."))
            elif isinstance(value, str | dict | list):
                yield from _problems(value, (*path, key), any_text)


def _too_deep() -> InputError:
    return refusal(_("The file is nested more than {depth} levels deep.", depth=MAX_DEPTH))
