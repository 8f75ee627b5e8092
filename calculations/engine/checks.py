"""Turns raw data into a typed input, or into messages that name the field and the cause."""

import difflib
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any, TypeVar, get_origin

from annotated_types import MaxLen
from pydantic import ValidationError
from pydantic_core import ErrorDetails

from .distribution import Distribution
from .fields import Entry, FieldPath, Model, Problem, about, part_of, walk
from .i18n import N_, _, number, quantity

M = TypeVar("M", bound=Model)

MAX_PROBLEMS = 100_000
_ANY_LIST = 50_000  # rows; a shorter list is cheap enough for pydantic to refuse, along with the other faults
_MOST_HINTS = 100  # each is a search

_RANGES = ("greater_than", "greater_than_equal", "less_than_equal")
_MESSAGES = {
    "missing": N_("This field is required."),
    "greater_than": N_("Must be greater than {gt}."),
    "greater_than_equal": N_("Must be at least {ge}."),
    "less_than_equal": N_("Must be at most {le}."),
    "finite_number": N_("Must be a finite number."),
    "float_parsing": N_("Must be a number."),
    "float_type": N_("Must be a number."),
    "int_parsing": N_("Must be a whole number."),
    "int_type": N_("Must be a whole number."),
    "int_from_float": N_("Must be a whole number."),
    "bool_parsing": N_("Must be true or false."),
    "bool_type": N_("Must be true or false."),
    "string_type": N_("Must be text."),
    "string_too_short": N_("This field is required."),
    "string_too_long": N_("May have at most {max_length} characters."),
    "too_short": N_("Needs at least {min_length} row(s)."),
    "too_long": N_("May have at most {max_length} rows."),
    "literal_error": N_("Must be one of: {expected}."),
    "tuple_type": N_("Must be a list."),
    "model_type": N_("Must be a group of named fields."),
}


class InputError(ValueError):
    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        super().__init__("\n".join(map(str, self.problems)))


def refusal(message: str) -> InputError:
    """About a file as a whole."""
    return InputError([Problem((), message)])


def parse(model: type[M], data: Any) -> M:
    """The checked input. Raises InputError with every problem found."""
    _check_size(model, data)
    try:
        parsed = model.model_validate(data)
    except ValidationError as error:
        if error.error_count() > MAX_PROBLEMS:
            raise _too_many_faults() from None
        raise InputError(_explain(model, error.errors())) from None
    entries = list(walk(parsed))
    linked = [entry for entry in entries if about(entry.info).links_to and entry.value is not None]
    # Checks across fields may rely on the parts being sound, so the deepest faults are reported first, alone.
    found = [problem for entry in entries for problem in _field_problems(_root_of(entry, parsed, linked), entry)]
    parts: list[tuple[FieldPath, Model]] = [((), parsed)]
    parts += [(path, value) for path, _info, value in entries if isinstance(value, Model)]
    faulty = _with_parents(problem.path for problem in found)
    for path, part in reversed(parts):
        if path not in faulty and (own := _below(path, part.problems())):
            found += own
            faulty |= _with_parents(problem.path for problem in own)
    if found:
        raise InputError(found)
    return parsed


def cautions(parsed: Model) -> list[Problem]:
    """Warnings about values that are possible but unusual."""
    found = list(parsed.cautions())
    for path, info, value in walk(parsed):
        if isinstance(value, Model):
            found += _below(path, value.cautions())
        field = about(info)
        if field.usual is None or value is None:
            continue
        low, high = value.ppf([0.05, 0.95]) if isinstance(value, Distribution) else (value, value)
        if low < field.usual[0] or high > field.usual[1]:
            usual = f"{number(field.usual[0])}–{number(field.usual[1])} {_(field.unit)}".strip()
            # Form and report both name the field already.
            text = _("The value lies outside the usual range of {usual}.", usual=usual)
            if low < high:
                text = _("The distribution reaches outside the usual range of {usual}.", usual=usual)
            found.append(Problem(path, text))
    return found


def _check_size(model: type[Model], data: Any) -> None:
    """Before pydantic, which builds every row and every fault before it counts them."""
    surplus = 0
    waiting: list[tuple[FieldPath, type[Model], Any]] = [((), model, data)]
    for path, kind, values in waiting:
        if not isinstance(values, dict):
            continue
        if (surplus := surplus + max(len(values) - len(kind.model_fields), 0)) > MAX_PROBLEMS:
            raise _too_many_faults()
        for name, part, most in _containers(kind):
            value = values.get(name)
            if not isinstance(value, list | tuple):
                waiting += [((*path, name), part, value)] if part else []
            elif len(value) > max(most or 0, _ANY_LIST):
                text = _(_MESSAGES["too_long"], max_length=number(most or _ANY_LIST))
                raise InputError([Problem((*path, name), text)])
            elif part:
                waiting += [((*path, name, index), part, row) for index, row in enumerate(value)]


@cache
def _containers(model: type[Model]) -> list[tuple[str, type[Model] | None, int | None]]:
    """Each list or group: its name, the model of its contents, and the most rows that it takes."""
    found = []
    for name, info in model.model_fields.items():
        part = part_of(info.annotation)
        most = next((item.max_length for item in info.metadata if isinstance(item, MaxLen)), None)
        if part or get_origin(info.annotation) is tuple:
            found.append((name, part, most))
    return found


def _too_many_faults() -> InputError:
    return refusal(_("The input has more than {count} faults.", count=number(MAX_PROBLEMS)))


def _with_parents(paths: Iterable[FieldPath]) -> set[FieldPath]:
    return {path[:length] for path in paths for length in range(len(path) + 1)}


def _below(path: FieldPath, problems: Iterable[Problem]) -> list[Problem]:
    return [Problem((*path, *problem.path), problem.message) for problem in problems]


def _root_of(entry: Entry, whole: Model, linked: list[Entry]) -> Model:
    """The input in which a field's references are looked up: the innermost linked one that holds it."""
    around = (link.value for link in reversed(linked) if entry.path[: len(link.path)] == link.path)
    return next(around, whole)


def _field_problems(root: Model, entry: Entry) -> Iterator[Problem]:
    field, value = about(entry.info), entry.value
    if field.refers_to:
        names = [row.name for row in getattr(root, field.refers_to)] + list(field.choices or ())
        if value not in names:
            known = ", ".join(filter(None, names))
            yield Problem(entry.path, _("“{name}” does not exist. Choose from: {known}.", name=value, known=known))
    elif field.choices and isinstance(value, str) and value not in field.choices:
        yield Problem(entry.path, _("Must be one of: {expected}.", expected=", ".join(field.choices)))
    elif field.valid and isinstance(value, Distribution) and not any(value.problems()):
        yield from _below(entry.path, value.range_problems(*field.valid, field.unit))


def _explain(model: type[Model], errors: list[ErrorDetails]) -> Iterator[Problem]:
    parents = _with_parents(error["loc"][:-1] for error in errors)
    for count, error in enumerate(errors):
        path = error["loc"]
        # pydantic calls a list too short when it has only dropped the rows that it reports as well.
        if error["type"] == "too_short" and path in parents:
            continue
        if error["type"] == "extra_forbidden":
            names = _field_names(model, path[:-1]) if count < _MOST_HINTS else []
            near = difflib.get_close_matches(str(path[-1])[:100], names, n=1)
            hint = " " + _("Did you mean “{name}”?", name=near[0]) if near else ""
            yield Problem(path, _("Unknown field.") + hint)
        elif error["type"] in _MESSAGES:
            unit = _unit(model, path) if error["type"] in _RANGES else ""
            given = error.get("ctx", {})
            limits = {k: quantity(v, unit) if isinstance(v, int | float) else v for k, v in given.items()}
            if "expected" in limits:
                limits["expected"] = str(limits["expected"]).replace(" or ", ", ")
            yield Problem(path, _(_MESSAGES[error["type"]], **limits) + ("" if unit else _percentage_hint(error)))
        else:
            yield Problem(path, error["msg"].removeprefix("Value error, "))


def _percentage_hint(error: ErrorDetails) -> str:
    """For 97 where 0.97 is meant."""
    given = error["input"]
    if error.get("ctx", {}).get("le") != 1 or not isinstance(given, int | float) or not 2 <= given <= 100:
        return ""
    return " " + _("If you mean {given} %, enter {fraction}.", given=number(given), fraction=number(given / 100))


def _unit(model: type[Model], path: FieldPath) -> str:
    """Of the field at `path`, untranslated."""
    unit = ""
    for key in path:
        if isinstance(key, str) and (info := model.model_fields.get(key)):
            unit = about(info).unit
            model = part_of(info.annotation) or model
    return unit


def _field_names(model: type[Model], path: FieldPath) -> list[str]:
    for key in path:
        if isinstance(key, str):
            model = part_of(model.model_fields[key].annotation) or model
    return list(model.model_fields)
