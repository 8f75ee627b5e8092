"""Variants: the existing situation with measures and changes to the building."""

from collections.abc import Iterator, Sequence
from typing import Any

from ..fields import Model, Problem, field
from ..i18n import N_, _
from . import formulas
from .measures import MEASURES, unmet_needs, with_measures
from .situation import Resistance, Situation
from .tables import CLASSES

SURFACE_CLASSES = {entry.value: entry.label for entry in CLASSES["surface"].values()}
ACCESS_SIDES = {1: N_("One side"), 2: N_("Two sides"), 3: N_("Three sides"), 4: N_("All four sides")}
# Fields of a variant that take the place of the situation's own.
REPLACED = (
    "length_m",
    "area_m2",
    "building_fire_load_mj_m2",
    "contents_fire_load_mj_m2",
    "surface_class",
    "access_sides",
    "occupants",
    "resistance_min",
)
_NEEDS = {
    "forwarding": N_("This counts only if the alarm is passed on to the fire brigade. Add that measure too."),
    "detection": N_("This needs automatic detection. Add that measure too."),
    "sprinklers": N_("This needs sprinklers. Add that measure too."),
}


class Exit(Model):
    name: str = field("", label=N_("Name"), max_length=80)
    width_m: float = field(
        label=N_("Clear width"), unit="m", help=N_("At the narrowest point of the route."), ge=0.6, le=100
    )
    to_open_air: bool = field(
        True, label=N_("Own route to the open air"), help=N_("Of exits that share a route, tick only one.")
    )


def units_of(exits: Sequence[Exit]) -> int:
    return sum(formulas.exit_units(each.width_m) for each in exits)


class MeasureRow(Model):
    measure: str = field(label=N_("Measure"), choices={key: measure.label for key, measure in MEASURES.items()})


class MeasureCost(MeasureRow):
    cost_eur: int = field(label=N_("Cost"), unit="€", ge=0, le=100_000_000)


def _change(label: str, default: Any = None, **details: Any) -> Any:
    return field(default, label=label, advanced=True, **details)


class Variant(Model):
    name: str = field(label=N_("Name"), min_length=1, max_length=80)
    measures: tuple[MeasureRow, ...] = field((), label=N_("Added measures"), max_length=len(MEASURES))
    length_m: float | None = _change(N_("Theoretical length l"), unit="m", ge=0.5, le=2000)
    area_m2: float | None = _change(
        N_("Floor area"), unit="m²", help=N_("The occupants and k do not change with it"), ge=0.25, le=1e6
    )
    building_fire_load_mj_m2: float | None = _change(N_("Fire load of the building Qi"), unit="MJ/m²", ge=0, le=1e5)
    contents_fire_load_mj_m2: float | None = _change(N_("Fire load of the contents Qm"), unit="MJ/m²", ge=1, le=1e6)
    surface_class: float | None = _change(N_("Fire class of the surfaces"), choices=SURFACE_CLASSES, ge=0, le=5)
    access_sides: int | None = _change(N_("Access for the fire brigade"), choices=ACCESS_SIDES, ge=1, le=4)
    occupants: int | None = _change(N_("Number of people X"), ge=0, le=1_000_000)
    added_smoke_vents_m2: float | None = _change(N_("Added smoke vents, aerodynamic area"), unit="m²", ge=0, le=1e6)
    added_exits: tuple[Exit, ...] = _change(N_("Added exits"), (), max_length=20)
    resistance_min: Resistance | None = _change(N_("Other fire resistance"))

    @property
    def keys(self) -> tuple[str, ...]:
        return tuple(row.measure for row in self.measures)

    def problems(self) -> Iterator[Problem]:
        taken: dict[str, str] = {}  # a label for each family
        for index, key in enumerate(self.keys):
            family, label, path = MEASURES[key].family, _(MEASURES[key].label), ("measures", index, "measure")
            if taken.get(family) == label:
                yield Problem(path, _("“{name}” is listed twice.", name=label))
            elif family in taken:
                text = _("“{first}” and “{second}” exclude each other.", first=taken[family], second=label)
                yield Problem(path, text)
            taken[family] = label

    def unmet(self, existing: Situation) -> Iterator[Problem]:
        for key, need in unmet_needs(existing, self.keys):
            yield Problem(("measures", self.keys.index(key), "measure"), _(_NEEDS[need]))

    def applied_to(self, existing: Situation) -> Situation:
        case = existing.model_copy(update={key: value for key, value in self if key in REPLACED and value is not None})
        changes: dict[str, Any] = {}
        if self.added_smoke_vents_m2:
            ratio = case.ventilation_ratio + self.added_smoke_vents_m2 / case.area_m2
            changes["ventilation_ratio"] = min(ratio, formulas.MAX_VENTILATION_RATIO)
        if self.added_exits or self.occupants is not None:
            units = case.exit_units + units_of(self.added_exits)
            outside = case.open_air_exits + sum(each.to_open_air for each in self.added_exits)
            paths = formulas.exit_paths(outside, units, case.occupants)
            changes |= {"exit_units": units, "open_air_exits": outside, "exit_paths": paths}
        return with_measures(case.model_copy(update=changes).with_water_rated(), self.keys)
