"""What a revision keeps: the report as it was composed, and each calculation as plain JSON.

Showing it needs no method, so it reads the same under every later engine. This is a storage format: a new field of
any of these records, or of those in `outline` and `presentation`, needs a default.
"""

import json
from collections.abc import Sequence
from dataclasses import dataclass, fields, is_dataclass
from typing import Any

import numpy as np

from calculations.engine import presentation
from calculations.engine.building import Background
from calculations.engine.presentation import Section, Verdict

from .. import outline
from ..outline import Entry, Heading

_TYPE = "$type"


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
    particulars: Sequence[Sequence[str]]  # label and value, as in the colophon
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
    return json.dumps(frozen, default=_plain, ensure_ascii=False, separators=(",", ":"))


def thaw(content: str) -> Frozen:
    return json.loads(content, object_hook=lambda values: _RECORDS[values.pop(_TYPE)](**values))


def _plain(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if is_dataclass(value):
        return {_TYPE: type(value).__name__} | {field.name: getattr(value, field.name) for field in fields(value)}
    return list(value)
