"""What a form needs to know of each field of an input."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic.fields import FieldInfo

from ..engine.distribution import Distribution
from ..engine.fields import About, Model, about

Kind = Literal[
    "number", "text", "flag", "choice", "reference", "link", "numbers", "choices", "distribution", "group", "rows"
]
CELL_KINDS = ("number", "numbers", "text", "flag", "choice")
MAX_TABLE_COLUMNS = 6


@dataclass(frozen=True, eq=False)
class Spec:
    name: str
    info: FieldInfo
    about: About
    kind: Kind
    optional: bool  # may be None
    whole: bool  # its numbers are integers
    options: Mapping[str, Any]  # the allowed values, by their text in the form
    model: type[Model]  # of a distribution, a group or a row

    @cached_property
    def default(self) -> Any:
        return None if self.info.is_required() else self.info.get_default(call_default_factory=True)

    @cached_property
    def when(self) -> dict[str, list[str]]:
        """The texts that other fields must hold for this one to apply."""
        return {other: list(map(token, values)) for other, values in (self.about.when or {}).items()}

    @property
    def max_length(self) -> int | None:
        return next((item.max_length for item in self.info.metadata if hasattr(item, "max_length")), None)

    @cached_property
    def is_table(self) -> bool:
        """Whether its rows are small and plain enough for one line each."""
        columns = specs(self.model).values()
        plain = all(spec.model is Model and not (spec.about.when or spec.about.multiline) for spec in columns)
        return plain and len(columns) <= MAX_TABLE_COLUMNS

    @property
    def is_sheet(self) -> bool:
        """Whether its rows may be thousands. They then travel as one field, and a script shows a page at a time."""
        return self.kind == "rows" and self.about.importable


def token(value: Any) -> str:
    """How the form writes a chosen value."""
    if isinstance(value, bool):
        return "true" if value else "false"
    return "" if value is None else f"{value:g}" if isinstance(value, float) else str(value)


@cache
def specs(model: type[Model]) -> dict[str, Spec]:
    """The fields that people fill in, which leaves out the inherited ones."""
    return {name: _spec(name, info) for name, info in model.model_fields.items() if not about(info).inherited}


def _spec(name: str, info: FieldInfo) -> Spec:
    field, annotation = about(info), info.annotation
    optional = get_origin(annotation) in (Union, UnionType) and NoneType in get_args(annotation)
    if optional:
        (annotation,) = (option for option in get_args(annotation) if option is not NoneType)
    is_list = get_origin(annotation) is tuple
    item: Any = get_args(annotation)[0] if is_list else annotation
    if get_origin(item) is Annotated:
        item = get_args(item)[0]
    allowed = get_args(item) if get_origin(item) is Literal else tuple(field.choices or ())
    nested = isinstance(item, type) and issubclass(item, Model) and not field.links_to
    if field.importable and not (nested and is_list and all(spec.kind in CELL_KINDS for spec in specs(item).values())):
        raise TypeError(f"Only rows of plain values can be imported, and {name} is {info.annotation}")
    kind: Kind
    if field.links_to and not is_list:
        kind = "link"
    elif nested:
        kind = "rows" if is_list else "distribution" if item is Distribution else "group"
    elif field.refers_to:
        kind = "reference"
    elif item is bool and (optional or allowed):
        kind, allowed = "choice", (True, False)
    elif allowed:
        kind = "choices" if is_list else "choice"
    elif item in (int, float):
        kind = "numbers" if is_list else "number"
    elif item in (str, bool) and not is_list:
        kind = "text" if item is str else "flag"
    else:
        raise TypeError(f"The form has no control for {name}: {info.annotation}")
    options = {token(value): value for value in ((None, *allowed) if optional and kind == "choice" else allowed)}
    return Spec(name, info, field, kind, optional, item is int, options, item if nested else Model)
