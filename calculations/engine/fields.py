"""Typed inputs: a field states its label, unit, help, default, source and range once, for form, file and report."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import Any, NamedTuple, get_args

import annotated_types
from pydantic import BaseModel, ConfigDict, Field
from pydantic.fields import FieldInfo
from pydantic_core import PydanticUndefined

from .i18n import N_

FieldPath = tuple[str | int, ...]


class Status(StrEnum):
    """How far a default can be trusted."""

    PUBLISHED = "published"
    ASSUMED = "assumed"
    FITTED = "fitted"
    UNVERIFIED = "unverified"


STATUS_LABELS = {
    Status.PUBLISHED: N_("published"),
    Status.ASSUMED: N_("Fireweb's assumption"),
    Status.FITTED: N_("fitted"),
    Status.UNVERIFIED: N_("unverified"),
}


@dataclass(frozen=True)
class About:
    """What people need to know of a field. Texts are untranslated: pass them through `_` to show them."""

    label: str
    unit: str = ""
    help: str = ""  # for the form; a report prints only a sentence "Empty: …", which says what an empty field means
    source: str = ""  # of the default
    status: Status | None = None  # of the default
    group: str = ""  # heading under which the form shows it
    advanced: bool = False  # folded away until asked for
    usual: tuple[float, float] | None = None  # outside it: a warning, not a refusal
    valid: tuple[float, float] | None = None  # for a distribution: the range that its samples must keep to
    choices: Mapping[Any, str] | None = None  # label of each allowed value
    when: Mapping[str, tuple[Any, ...]] | None = None  # applies only while these sibling fields hold these values
    refers_to: str = ""  # holds the `name` of a row in this list of the whole input; `choices` adds to those
    inherited: bool = False  # comes from the project or compartment, so the scenario's form leaves it out
    # The whole input of this other method, or None. The form picks one of the project's scenarios and follows it.
    links_to: str = ""
    multiline: bool = False  # running text
    importable: bool = False  # rows that can be pasted or uploaded as a table, or as a map if they have a geometry
    aliases: tuple[str, ...] = ()  # other headings by which an imported column is recognised
    geometry: tuple[str, ...] = ()  # WKT in RD coordinates, of these kinds: "point", "line", "area"; drawn on the plan
    looks_up: str = ""  # key of the library table in which the form offers to search for this value


def field(
    default: Any = PydanticUndefined,
    *,
    gt: float | None = None,
    ge: float | None = None,
    le: float | None = None,
    min_length: int | None = None,
    max_length: int | None = None,
    **about: Any,
) -> Any:
    """A pydantic field with its `About`."""
    info = Field(default, gt=gt, ge=ge, le=le, min_length=min_length, max_length=max_length)
    info.metadata.append(About(**about))
    return info


@cache
def about(info: FieldInfo) -> About:
    return next(item for item in info.metadata if isinstance(item, About))


def bounds(info: FieldInfo) -> tuple[Any, Any]:
    """The lowest and highest valid value, or None where there is no limit."""
    low: Any = None
    high: Any = None
    for item in info.metadata:
        if isinstance(item, annotated_types.Ge):
            low = item.ge
        elif isinstance(item, annotated_types.Gt):
            low = item.gt
        elif isinstance(item, annotated_types.Le):
            high = item.le
    return low, high


class Problem(NamedTuple):
    """A translated message about the field at `path`, such as ("rooms", 0, "height_m")."""

    path: FieldPath
    message: str

    def __str__(self) -> str:
        return f"{'.'.join(map(str, self.path))}: {self.message}" if self.path else self.message


class Model(BaseModel):
    """Base of inputs and results. Rows are tuples, so that a frozen input stays frozen."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, frozen=True, str_strip_whitespace=True)

    def problems(self) -> Iterator[Problem]:
        """Impossible combinations of this model's own fields; paths are relative to it."""
        return iter(())

    def cautions(self) -> Iterator[Problem]:
        """Possible but unusual combinations, beyond each field's `usual` range."""
        return iter(())

    def stand_in(self, name: str) -> float | None:
        """The number that is used while this field is empty, if there is one."""
        return None

    def applies(self, name: str) -> bool:
        """Whether the field counts, given the choices made beside it."""
        conditions = about(type(self).model_fields[name]).when or {}
        return all(getattr(self, other) in values and self.applies(other) for other, values in conditions.items())


def part_of(annotation: Any) -> type[Model] | None:
    """The model that a field holds: by itself, in rows, or optionally."""
    if isinstance(annotation, type) and issubclass(annotation, Model):
        return annotation
    return next(filter(None, map(part_of, get_args(annotation))), None)


class Entry(NamedTuple):
    """One field of an input, wherever it is nested."""

    path: FieldPath
    info: FieldInfo
    value: Any


def walk(model: Model, path: FieldPath = ()) -> Iterator[Entry]:
    """Every field that applies, a container before its contents. A row of a list comes with the list's `info`."""
    for name, info in type(model).model_fields.items():
        if not model.applies(name):
            continue
        value = getattr(model, name)
        yield Entry((*path, name), info, value)
        if isinstance(value, Model):
            yield from walk(value, (*path, name))
        elif isinstance(value, tuple):
            for index, row in enumerate(value):
                if isinstance(row, Model):
                    yield Entry((*path, name, index), info, row)
                    yield from walk(row, (*path, name, index))
