"""What lets the methods chain on one compartment: links, the inherited compartment and limits of validity."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from ..building import Building, Compartment
from ..fields import Model, Problem, field, walk
from ..i18n import N_, _


class ChainInput(Model):
    def limits(self) -> Iterator[Problem]:
        """Where this input lies outside the method's range of validity."""
        return iter(())

    def cautions(self) -> Iterator[Problem]:
        yield from self.limits()
        for name, info in type(self).model_fields.items():
            if not self.applies(name) and getattr(self, name) != info.default:
                yield Problem((name,), _("This is filled in, but is not used with the choices made."))

    def required(self, *names: str) -> Iterator[Problem]:
        """Those of these optional fields that apply and are empty."""
        for name in names:
            if self.applies(name) and getattr(self, name) in (None, ()):
                yield Problem((name,), _("This field is required."))


def limit_warnings(data: Model) -> list[str]:
    """A result is no more valid than the scenarios that it rests on, so their limits count too."""
    parts = [data, *(entry.value for entry in walk(data))]
    found = (limit.message for part in parts if isinstance(part, ChainInput) for limit in part.limits())
    return list(dict.fromkeys(found))


def compartment_field() -> Any:
    return field(None, label=N_("Compartment"), inherited=True)


def inherited_compartment(building: Building) -> dict[str, Any]:
    return {"compartment": building.compartment.model_dump(mode="json") if building.compartment else None}


def needs_compartment(name: str) -> Problem:
    return Problem((name,), _("This needs a compartment. Put the scenario on one, or choose another option."))


def other_compartment(name: str, own: Compartment | None, linked: Compartment | None) -> Iterator[Problem]:
    if own and linked and own != linked:
        yield Problem((name,), _("That scenario is on another compartment."))


def rising_times(name: str, column: str, rows: Sequence[Model]) -> Iterator[Problem]:
    for index, (before, row) in enumerate(pairwise(rows), 1):
        if getattr(row, column) <= getattr(before, column):
            yield Problem((name, index, column), _("Must be greater than in the row above."))


def times_field(default: tuple[float, ...], **more: Any) -> Any:
    return field(default, label=N_("Times to tabulate"), unit="min", max_length=50, **more)


def times_problems(times_min: Sequence[float], latest_min: float) -> Iterator[Problem]:
    if any(not 0 <= time_min <= latest_min for time_min in times_min):
        yield Problem(("times_min",), _("Each time must lie between 0 and {latest} min.", latest=round(latest_min)))
