"""What a revision keeps: the report as it was composed, and each calculation as plain JSON.

Showing it needs no method, so it reads the same under every later engine. This is a storage format: a new field of
any of these records, or of those in `outline` and `presentation`, needs a default.
"""

import json
from collections.abc import Sequence
from dataclasses import dataclass, fields, is_dataclass
from functools import cache
from typing import Any

import numpy as np
from pydantic import TypeAdapter

from calculations.engine import presentation
from calculations.engine.building import Background
from calculations.engine.presentation import Section, Verdict

from .. import outline
from ..outline import Entry, Heading, Picture

_TYPE = "$type"
_IMAGES = ("data:image/png;base64,", "data:image/jpeg;base64,")


@dataclass(frozen=True, kw_only=True)
class FrozenRun:
    scenario_id: str
    scenario: str
    compartment: str
    method: str  # its key; for a follow-up, the key in its parent's method
    title: str  # of the method
    engine_version: str
    seed: int | None
    run_id: str
    input: str  # JSON
    result: str  # JSON
    inputs: Sequence[Section]  # as people read them, with the departures from the defaults marked
    verdicts: Sequence[Verdict]
    warnings: Sequence[str]
    follow_ups: Sequence["FrozenRun"] = ()


@dataclass(frozen=True, kw_only=True)
class Frozen:
    """Its texts are Dutch."""

    project_name: str
    organisation: str
    title: str
    report_number: str
    fictitious: bool
    particulars: Sequence[tuple[str, str]]  # label and value, as in the colophon
    entries: Sequence[Entry]
    runs: Sequence[FrozenRun]
    background_json: str = ""

    @property
    def headings(self) -> list[Heading]:
        return [entry for entry in self.entries if isinstance(entry, Heading)]

    @property
    def background(self) -> Background | None:
        return Background.model_validate_json(self.background_json) if self.background_json else None


_RECORDS = {
    kind.__name__: kind
    for kind in (*vars(outline).values(), *vars(presentation).values(), Frozen, FrozenRun)
    if isinstance(kind, type) and is_dataclass(kind)
}


def freeze(frozen: Frozen) -> str:
    content = json.dumps(frozen, default=_plain, ensure_ascii=False, separators=(",", ":"))
    thaw(content)  # what cannot be read back must not be issued, since it can never be mended
    return content


def thaw(content: str) -> Frozen:
    """Raises ValueError for anything ill-formed, as content from a file may be."""
    try:
        frozen = json.loads(content, object_hook=_record)
    except (KeyError, TypeError, RecursionError) as error:
        raise ValueError(f"Not the content of a revision: {error!r}") from None
    if not isinstance(frozen, Frozen):
        raise ValueError("Not the content of a revision.")
    return frozen


def _record(values: dict[str, Any]) -> Any:
    record = _reader(values.pop(_TYPE)).validate_python(values)
    if isinstance(record, Picture) and not record.image.startswith(_IMAGES):
        raise ValueError("A picture must be a PNG or JPEG of its own.")
    return record


@cache
def _reader(name: str) -> TypeAdapter[Any]:
    return TypeAdapter(_RECORDS[name])


def _plain(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if is_dataclass(value):
        return {_TYPE: type(value).__name__} | {field.name: getattr(value, field.name) for field in fields(value)}
    return list(value)
