"""NIPV's published results, to show beside ours. No calculation uses them."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from ..i18n import N_
from ..zone.curves import CRITERIA_C
from .assumptions import Assumptions
from .figures import RESISTANCES_MIN
from .input import SPRINKLERS_FROM_M, AstInput, Design

TABLE_3_2_REMARK = N_(
    "The 60- and 90-minute columns of NIPV's table 3.2 do not follow from its table 3.1 and the sprinkler's "
    "reliability; Fireweb's values do."
)
_NEAR_M = 5
_FREE = ("building_height_m", "residential", "compartment", "enclosure", "target_reliability_pct")

Value = float | str  # a text is a sign and a number, such as "≥ 120"


class Row(NamedTuple):
    table: str
    height_label: str
    values: dict[str, Value]


@cache
def _tables() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).parents[1].joinpath("data", "nipv_results.toml").read_text("utf-8"))


def _near(name: str, height_m: float) -> dict[str, Any] | None:
    for entry in _tables()[name]:
        first, last = entry["height_m"][0], entry["height_m"][-1]
        close = height_m >= SPRINKLERS_FROM_M and abs(height_m - first) <= _NEAR_M
        if first <= height_m < last or (first == last and close):
            return dict(entry)
    return None


def _row(entry: dict[str, Any], keys: tuple[int, ...], values: list[Value]) -> Row:
    label = "–".join(map(str, entry["height_m"]))
    return Row(entry["table"], label, dict(zip(map(str, keys), values, strict=True)))


def reliability_near(height_m: float, enclosure: str) -> Row | None:
    entry = _near("reliability", height_m)
    return _row(entry, RESISTANCES_MIN, entry[enclosure]) if entry else None


def ast_near(height_m: float, enclosure: str, room: str) -> Row | None:
    entry = _near("ast", height_m)
    return _row(entry, CRITERIA_C, entry[enclosure].get(room, ["≥ 120"] * len(CRITERIA_C))) if entry else None


def element_reliability_near(height_m: float, enclosure: str, element: str, resistance_min: float) -> Value | None:
    """Table 5.1."""
    differs = _near("table_5_1_differs", height_m)
    if differs and (enclosure, element) == ("insulating", "structure"):
        return float(differs["value"])
    row = reliability_near(height_m, enclosure)
    return row.values.get(f"{resistance_min:g}") if row else None


def is_generic(data: AstInput) -> bool:
    """Whether the study is of the building that NIPV studied."""
    fields = Design.model_fields | Assumptions.model_fields
    names = [name for name in fields if name not in _FREE and not name.endswith("_min") and data.applies(name)]
    unchanged = all(getattr(data, name) == fields[name].default for name in names)
    return unchanged and data.enclosure in ("accumulating", "insulating")
