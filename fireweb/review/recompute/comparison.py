"""Sets a recomputed result beside the issued one, value by value."""

import json
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from ..models import Outcome

# Another processor may round the last digits otherwise. There is no absolute margin: a risk of 1e-9 a year counts.
TOLERANCE = 1e-6
MOST_SHOWN = 20
_CFAST = "cfast-check"
_NUMBER = re.compile(r"[-−<>≤≥]?\s?\d+(?:[.,]\d+)*")
_ABSENT: Any = object()

Path = tuple[str, ...]


@dataclass(frozen=True)
class Finding:
    outcome: Outcome
    remark: str = ""
    differences: Sequence[Sequence[str]] = ()  # place, issued, recomputed
    conclusions: Sequence[Mapping[str, str]] = field(default=())


def compare(method_key: str, issued: Mapping[str, Any], again: Mapping[str, Any]) -> Finding:
    """Each holds a `result` and its `conclusions`, as plain JSON."""
    old, new, conclusions = issued["result"], again["result"], again["conclusions"]
    if method_key == _CFAST:
        if _was_cut_short(old) or _was_cut_short(new):
            remark = _("CFAST was stopped at its time limit, so how far it came depends on the computer.")
            return Finding(Outcome.UNCHECKED, remark)
        old, new = _without_timings(old), _without_timings(new)
    pairs = list(_pairs(old, new, ()))
    unequal = [pair for pair in pairs if not _same(*pair[1:])]
    beyond = [(" › ".join(path), _shown(a), _shown(b)) for path, a, b in unequal if not _close(a, b)]
    concluded = list(_other_conclusions(issued["conclusions"], conclusions))
    counts = {"count": len(pairs), "unequal": len(unequal), "beyond": len(beyond)}
    if beyond or concluded:
        remark = _("%(beyond)s of %(count)s values differ by more than rounding.") % counts
        if not beyond:
            remark = _("The stored values match, but the conclusions that were issued do not follow from them.")
        return Finding(Outcome.DIFFERENT, remark, [*concluded, *beyond][:MOST_SHOWN], conclusions)
    if unequal:
        remark = _("%(unequal)s of %(count)s values differ in their last digits only.") % counts
        return Finding(Outcome.ROUNDING, remark, conclusions=conclusions)
    return Finding(Outcome.IDENTICAL, _("Values compared: %(count)s.") % counts, conclusions=conclusions)


def _was_cut_short(result: Mapping[str, Any]) -> bool:
    return any(case["outcome"] == "time_limit" for case in result["cases"])


def _without_timings(result: Mapping[str, Any]) -> dict[str, Any]:
    """How long CFAST took is the only stored value that the input does not decide."""
    return {**result, "cases": [case | {"seconds": None} for case in result["cases"]]}


def _pairs(old: Any, new: Any, path: Path) -> Iterator[tuple[Path, Any, Any]]:
    if old and new and isinstance(old, dict) and isinstance(new, dict):
        for key in old | new:
            yield from _pairs(old.get(key, _ABSENT), new.get(key, _ABSENT), (*path, key))
    elif old and isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True), 1):
            yield from _pairs(*pair, (*path, str(index)))
    else:
        yield path, old, new


def _same(old: Any, new: Any) -> bool:
    return bool(old == new) and isinstance(old, bool) == isinstance(new, bool)


def _close(old: Any, new: Any) -> bool:
    """A count is never rounded."""
    return isinstance(old, float) and isinstance(new, float) and math.isclose(old, new, rel_tol=TOLERANCE)


def _shown(value: Any) -> str:
    """As in the result's JSON, with every digit."""
    if value is _ABSENT:
        return "–"
    if isinstance(value, list):
        return _("a list of %(count)s") % {"count": len(value)}
    return json.dumps(value, ensure_ascii=False)[:200]


def _other_conclusions(
    old: Sequence[Mapping[str, str]], new: Sequence[Mapping[str, str]]
) -> Iterator[tuple[str, str, str]]:
    """By their levels and numbers, since the wording may be improved without a new engine."""
    if len(old) != len(new):
        yield _("Number of conclusions"), str(len(old)), str(len(new))
        return
    for a, b in zip(old, new, strict=True):
        if _gist(a) != _gist(b):
            yield b["title"], _told(a), _told(b)


def _gist(conclusion: Mapping[str, str]) -> tuple[str, list[str]]:
    numbers = _NUMBER.findall(" ".join(conclusion[part] for part in ("title", "figure", "text")))
    return conclusion["level"], ["".join(each.split()) for each in numbers]


def _told(conclusion: Mapping[str, str]) -> str:
    level = {"good": "✓", "bad": "✗", "attention": "!"}.get(conclusion["level"], "")
    return " · ".join(filter(None, (level, conclusion["title"], conclusion["figure"], conclusion["text"])))
