"""A method's input has two parts: what the scenario holds, and what it inherits from project and compartment."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from calculations.engine.building import Building, Compartment
from calculations.engine.fields import Model, Problem, about
from calculations.engine.method import Method

from ..catalogues import gettext as _
from .links import links_in, relinked

_FURNISHED = Building(10, "residential", Compartment(length_m=5, width_m=4, height_m=3))
_BARE = replace(_FURNISHED, compartment=None)


def inherited_names(model: type[Model]) -> set[str]:
    return {name for name, info in model.model_fields.items() if about(info).inherited}


def inherited_problems(model: type[Model], given: Collection[str]) -> list[Problem]:
    text = _("This comes from the project or the compartment; leave it out here.")
    return [Problem((name,), text) for name in sorted(inherited_names(model).intersection(given))]


def copies_compartment(method: Method[Any, Any]) -> bool:
    """Whether it takes a compartment as starting values only."""
    return not follows_compartment(method) and method.initial(_FURNISHED) != method.initial(_BARE)


def follows_compartment(method: Method[Any, Any]) -> bool:
    """Only then is a scenario put on one. Otherwise a report could name a compartment that the result ignores."""
    return method.inherit(_FURNISHED) != method.inherit(_BARE)


def follows_legal_frame(method: Method[Any, Any]) -> bool:
    building = Building(10, "residential")
    return method.inherit(building) != method.inherit(replace(building, legal_frame="bevi"))


def own_values(data: Model, given: dict[str, Any] | None = None) -> dict[str, Any]:
    """What a scenario stores. Defaults are written out, so that a later change of one does not alter it.

    Links stay as they are in `given`, the raw values from which `data` was built.
    """
    model = type(data)
    references = {link.path: link.value for link in links_in(model, given)}
    values = data.model_dump(mode="json", exclude=inherited_names(model))
    return relinked(model, values, lambda link: references[link.path])
