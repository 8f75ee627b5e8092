"""Links between scenarios. A `links_to` field is stored as {"scenario": key}, and filled when the input is built.

The key is a name in a project file, and an id in the database.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple

from calculations.engine import i18n
from calculations.engine.building import Building
from calculations.engine.checks import InputError
from calculations.engine.differences import part_of
from calculations.engine.fields import FieldPath, Model, Problem, about
from calculations.engine.registry import get_method

from ..catalogues import gettext as _
from ..jsonfile import parse_saved

KEY = "scenario"
MAX_DEPTH = 20
_BROKEN = object()  # fails every type, where None would pass for "no link"


class Link(NamedTuple):
    path: FieldPath
    method_key: str
    value: Any

    @property
    def key(self) -> str | None:
        is_reference = isinstance(self.value, dict) and list(self.value) == [KEY] and isinstance(self.value[KEY], str)
        return self.value[KEY] if is_reference else None


@cache
def _ways(model: type[Model]) -> dict[str, str | type[Model]]:
    """The fields that are a link, with its method, and those that hold one, with their model."""
    ways: dict[str, str | type[Model]] = {}
    for name, info in model.model_fields.items():
        if about(info).links_to:
            ways[name] = about(info).links_to
        elif (part := part_of(info.annotation)) and _ways(part):
            ways[name] = part
    return ways


def relinked(model: type[Model], values: Any, change: Callable[[Link], Any], path: FieldPath = ()) -> Any:
    """Raw values, with every link that is not empty replaced by what `change` makes of it."""
    if isinstance(values, list | tuple):
        return [relinked(model, row, change, (*path, index)) for index, row in enumerate(values)]
    if not isinstance(values, dict):
        return values
    changed = dict(values)
    for name, way in _ways(model).items():
        if (value := values.get(name)) is not None:
            here = (*path, name)
            changed[name] = (
                change(Link(here, way, value)) if isinstance(way, str) else relinked(way, value, change, here)
            )
    return changed


def links_in(model: type[Model], values: Any) -> list[Link]:
    found: list[Link] = []
    relinked(model, values, found.append)
    return found


def repointed(model: type[Model], values: Any, keys: Mapping[Any, str]) -> Any:
    return relinked(model, values, lambda link: {KEY: keys.get(link.key, link.key)})


class Source(NamedTuple):
    """A scenario, wherever it is kept."""

    name: str
    method_key: str
    values: dict[str, Any]
    building: Callable[[], Building]


@dataclass
class Resolver:
    """Builds the whole inputs of one project's scenarios, each once."""

    sources: Mapping[str, Source]
    _built: dict[str, Model | InputError] = field(default_factory=dict)

    def input_of(self, key: str, trail: tuple[str, ...] = ()) -> Model:
        """Raises InputError. `trail` holds the scenarios that wait for this one."""
        if key not in self._built:
            source = self.sources[key]
            method = get_method(source.method_key)
            try:
                values = source.values | method.inherit(source.building())
                self._built[key] = self.parse(method.input, values, (*trail, key))
            except InputError as error:
                self._built[key] = error
        if isinstance(built := self._built[key], InputError):
            raise InputError(built.problems)
        return built

    def parse(self, model: type[Model], values: dict[str, Any], trail: tuple[str, ...]) -> Model:
        """Raises InputError."""
        problems: list[Problem] = []

        def follow(link: Link) -> Any:
            try:
                return self._follow(link, trail)
            except ValueError as error:
                problems.append(Problem(link.path, str(error)))
                return _BROKEN

        try:
            return parse_saved(model, relinked(model, values, follow))
        except InputError as error:
            broken = {problem.path for problem in problems}
            raise InputError([*problems, *(each for each in error.problems if each.path not in broken)]) from None

    def offers(self, method_key: str) -> Iterator[tuple[str, str]]:
        """Key and name of each scenario of this method."""
        return ((key, source.name) for key, source in self.sources.items() if source.method_key == method_key)

    def _follow(self, link: Link, trail: tuple[str, ...]) -> Model:
        if link.key is None:
            raise ValueError(_("Name another scenario here, as in %(example)s.") % {"example": f'{{"{KEY}": "…"}}'})
        source = self.sources.get(link.key)
        if source is None or source.method_key != link.method_key:
            method = i18n._(get_method(link.method_key).title)
            known = ", ".join(name for _key, name in self.offers(link.method_key)) or "–"
            text = _("This is not one of the project's scenarios of “%(method)s”. Those are: %(known)s.")
            raise ValueError(text % {"method": method, "known": known})
        if link.key in trail:
            raise ValueError(_("The link to “%(name)s” makes a scenario depend on itself.") % {"name": source.name})
        if len(trail) > MAX_DEPTH:
            raise ValueError(_("A chain may have at most %(most)s links.") % {"most": MAX_DEPTH})
        try:
            return self.input_of(link.key, trail)
        except InputError as error:
            text = _("The linked scenario “%(name)s” must be corrected first: %(fault)s")
            raise ValueError(text % {"name": source.name, "fault": error.problems[0].message}) from None
