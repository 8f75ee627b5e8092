"""Fortran namelist records as CFAST's input files hold them, each value with its line."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...checks import InputError
from ...fields import Problem
from ...i18n import _, number
from ...text import CONTROL_CHARACTER, excerpt

MAX_VALUES = 2000  # of one parameter
MAX_TOTAL_VALUES = 1_000_000  # of a file, in which 2000*1 is two thousand

Value = str | float | bool

_START = re.compile(r"^[ \t\xa0]*&([A-Za-z]\w*)", re.MULTILINE)
_ANOTHER = re.compile(r"[ \t]*&([A-Za-z]\w*)")
_TOKEN = re.compile(
    r"""(?P<skip>[\s,]+|![^\n]*)
      | (?P<end>/|&END\b)
      | (?P<name>[A-Za-z]\w*+)\s*+(?:\(\s*(?P<index>\d{1,4})\s*(?::\s*+\d*\s*)?\)|\(\s*:\s*\))?\s*=
      | (?:(?P<repeat>\d{1,9})\*)?
        (?: '(?P<single>(?:[^'\n]|'')*)' | "(?P<double>(?:[^"\n]|"")*)" | [‘’“”](?P<curly>[^‘’“”\n]*)[‘’“”]
          | (?P<bare>[^\s,/!&='"]+) )""",
    re.VERBOSE | re.IGNORECASE,
)
# Fortran writes 1.5D3 and 1.5+3 as well as 1.5E3.
_NUMBER = re.compile(r"([+-]?(?:[0-9]++\.?[0-9]*+|\.[0-9]+))(?:[EDQ]([+-]?[0-9]+)|([+-][0-9]+))?", re.IGNORECASE)
_LOGICALS = {"T": True, "TRUE": True, "F": False, "FALSE": False}


def refusal(line: int, text: str) -> InputError:
    return InputError([Problem((), _("Line {line}: {text}", line=line, text=text))])


@dataclass(eq=False)
class Record:
    """One `&GROUP … /`. Parameters are taken out as they are read, so that what is left was not understood."""

    group: str
    line: int
    values: dict[str, list[Value]] = field(default_factory=dict)
    lines: dict[str, int] = field(default_factory=dict)

    def refuse(self, name: str, text: str) -> InputError:
        return refusal(self.lines.get(name, self.line), f"&{self.group} {name}".strip() + f": {text}")

    def _take(self, name: str, kind: type, count: tuple[int, int], required: bool) -> list[Value] | None:
        values = self.values.pop(name, None)
        if values is None:
            if required:
                raise self.refuse(name, _("This field is required."))
            return None
        if not all(isinstance(value, kind) for value in values):
            wanted: dict[type, str] = {float: _("Must be a number."), bool: _("Must be true or false.")}
            raise self.refuse(name, wanted.get(kind, _("Must be text between quotes.")))
        if not count[0] <= len(values) <= count[1]:
            expected = str(count[0]) if count[0] == count[1] else f"{count[0]}–{count[1]}"
            text = _("Has {found} values instead of {expected}.", found=len(values), expected=expected)
            hint = kind is float and len(values) > count[1]
            raise self.refuse(name, f"{text} {_('A decimal needs a point, not a comma.')}" if hint else text)
        return values

    def numbers(self, name: str, least: int = 1, most: int = MAX_VALUES, required: bool = False) -> list[float]:
        return [float(value) for value in self._take(name, float, (least, most), required) or ()]

    def number(self, name: str, default: float | None = None) -> float:
        """Without a default it is required."""
        return next(iter(self.numbers(name, 1, 1, required=default is None)), default or 0.0)

    def texts(self, name: str, least: int = 1, most: int = MAX_VALUES, required: bool = False) -> list[str]:
        return [str(value).strip() for value in self._take(name, str, (least, most), required) or ()]

    def text(self, name: str, default: str | None = None) -> str:
        return next(iter(self.texts(name, 1, 1, required=default is None)), default or "")

    def keyword(self, name: str, allowed: tuple[str, ...], default: str | None = None) -> str:
        word = self.text(name, default).upper()
        if word not in allowed:
            text = _("{value} is not supported; only {allowed}.", value=word, allowed=", ".join(allowed))
            raise self.refuse(name, text)
        return word

    def flag(self, name: str) -> bool:
        return bool(next(iter(self._take(name, bool, (1, 1), False) or ()), False))

    def finish(self, *harmless: str) -> None:
        """Refuses any parameter that was not read, except those that do not affect the gas."""
        for name in self.values:
            if name not in ("FYI", *harmless):
                raise self.refuse(name, _("This parameter is not supported."))


def read_records(text: str) -> Iterator[Record]:
    """Text between records is comment, as it is for CFAST."""
    position, line, total = 0, 1, 0
    while start := _ANOTHER.match(text, position) or _START.search(text, position):
        line += text.count("\n", position, start.end())
        record = Record(start[1].upper(), line)
        position, line = _read_values(record, text, start.end(), line, MAX_TOTAL_VALUES - total)
        total += sum(map(len, record.values.values()))
        yield record


def _read_values(record: Record, text: str, position: int, line: int, room: int) -> tuple[int, int]:
    name = ""
    values: list[Value] = []
    while token := _TOKEN.match(text, position):
        if token["end"]:
            return token.end(), line
        if token["name"]:
            name = token["name"].upper()
            values = record.values.setdefault(name, [])
            record.lines[name] = line
            if int(token["index"] or 1) != len(values) + 1:
                raise record.refuse(name, _("Is given twice, or its elements are out of order."))
        elif not token["skip"]:
            if not name:
                raise refusal(line, _("“{text}” is not a parameter.", text=excerpt(token[0][:40])))
            repeat = int(token["repeat"] or 1)
            if len(values) + repeat > MAX_VALUES:
                raise record.refuse(name, _("May have at most {max_length} rows.", max_length=MAX_VALUES))
            if (room := room - repeat) < 0:
                raise refusal(line, _("The file holds more than {count} values.", count=number(MAX_TOTAL_VALUES)))
            values += [_value(token, record, name)] * repeat
        line += token[0].count("\n")
        position = token.end()
    if position < len(text) and text[position] != "&":
        raise refusal(line, _("“{text}” cannot be read.", text=excerpt(text[position : position + 40].split("\n")[0])))
    raise record.refuse("", _("The record does not end with a slash."))


def _value(token: re.Match[str], record: Record, name: str) -> Value:
    if CONTROL_CHARACTER.search(token[0]):
        raise record.refuse(name, _("This holds a character that cannot be stored."))
    if token["bare"] is None:
        if token["single"] is not None:
            return token["single"].replace("''", "'")
        return token["curly"] if token["double"] is None else token["double"].replace('""', '"')
    bare = token["bare"].replace("\N{MINUS SIGN}", "-")
    if parts := _NUMBER.fullmatch(bare):
        value = float(f"{parts[1]}e{parts[2] or parts[3] or 0}")
        if not math.isfinite(value):
            raise record.refuse(name, _("Must be a finite number."))
        return value
    return _LOGICALS.get(bare.strip(".").upper(), bare)
