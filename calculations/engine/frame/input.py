"""FRAME's input, in the order of the method. Most numbers can be typed, or follow from the choice before them."""

from collections.abc import Iterator
from typing import Any, Literal

from ..fields import Model, Problem, about, field
from ..i18n import N_, _, number
from . import formulas
from .cautions import cautions
from .checklists import Checklist, Escape, Exclusive, Ignition, Normal, Salvage, Special, Water
from .obstacles import obstacles
from .situation import Resistance, Situation
from .tables import CHECKLISTS, CLASSES
from .variants import ACCESS_SIDES, SURFACE_CLASSES, Exit, MeasureCost, MeasureRow, Variant, units_of

MAX_VARIANTS = 8
TYPED = "value"
_TYPED = {TYPED: N_("Enter a value")}

_LOAD = N_("Fire load (q)")
_SPREAD = N_("Fire spread (i)")
_SHAPE = N_("Size, storey and access (g, e, z)")
_VENTING = N_("Smoke venting (v)")
_IGNITION = N_("Sources of ignition (a)")
_EVACUATION = N_("Evacuation (t)")
_VALUE = N_("Contents and dependency (c, d)")
_WATER = N_("Water supply (W)")
_NORMAL = N_("Normal protection (N)")
_SPECIAL = N_("Special protection (S)")
_RESISTANCE = N_("Fire resistance (F)")
_ESCAPE = N_("Protection of escape (U)")
_SALVAGE = N_("Protection of activities (Y)")
_VARIANTS = N_("Variants")
_SEARCH = N_("Search for measures")

_STARTS_ASSUMED = N_("A new form starts with Fireweb's assumption. Check it.")

_BY_OPENINGS = {"ventilation_from": ("openings",)}
_BY_MOBILITY = {"mobility": tuple(CLASSES["mobility"])}


def _described(table: str, label: str, group: str, **details: Any) -> Any:
    choices = {key: entry.label for key, entry in CLASSES[table].items()} | _TYPED
    return field(TYPED, label=label, group=group, choices=choices, **details)


def _typed(switch: str, label: str, group: str, **details: Any) -> Any:
    return field(None, label=label, group=group, when={switch: (TYPED,)}, **details)


class CompartmentSize(Model):
    length_m: float = field(label=N_("Length"), unit="m", gt=0)
    area_m2: float = field(label=N_("Floor area"), unit="m²", gt=0)
    ceiling_height_m: float = field(label=N_("Inner height"), unit="m", gt=0)


class FrameInput(Exclusive):
    construction: str = _described("construction", N_("Kind of construction"), _LOAD, help=_STARTS_ASSUMED)
    building_fire_load_mj_m2: float | None = _typed(
        "construction", N_("Fire load of the building Qi"), _LOAD, unit="MJ/m²", ge=0, le=1e5, usual=(0, 3000)
    )
    contents: str = _described("contents", N_("Kind of contents"), _LOAD)
    contents_fire_load_mj_m2: float | None = _typed(
        "contents", N_("Fire load of the contents Qm"), _LOAD, unit="MJ/m²", ge=1, le=1e6, usual=(50, 15_000)
    )

    vulnerability: str = _described(
        "vulnerability", N_("What ignites or is damaged first"), _SPREAD, help=_STARTS_ASSUMED
    )
    damage_temperature_c: float | None = _typed(
        "vulnerability", N_("Temperature rise that causes damage T"), _SPREAD, unit="°C", ge=0, le=500
    )
    dimension_from: Literal["sizes", "value"] = field(
        TYPED,
        label=N_("Size of the contents"),
        group=_SPREAD,
        choices={"sizes": N_("Work out from typical sizes")} | _TYPED,
    )
    content_sizes_m: tuple[float, ...] = field(
        (),
        label=N_("Typical sizes of the contents"),
        unit="m",
        help=N_("For example the length, width and thickness of the commonest objects."),
        group=_SPREAD,
        max_length=20,
        when={"dimension_from": ("sizes",)},
    )
    mean_dimension_m: float | None = _typed(
        "dimension_from",
        N_("Mean dimension of the contents m"),
        _SPREAD,
        unit="m",
        help=_STARTS_ASSUMED,
        ge=0.001,
        le=2,
    )
    surface_class: float = field(
        label=N_("Fire class of the surfaces"), help=_STARTS_ASSUMED, group=_SPREAD, choices=SURFACE_CLASSES, ge=0, le=5
    )

    length_m: float = field(
        label=N_("Theoretical length l"),
        unit="m",
        help=N_("The longest distance between the midpoints of two sides."),
        group=_SHAPE,
        ge=0.5,
        le=2000,
    )
    area_m2: float = field(label=N_("Floor area"), unit="m²", group=_SHAPE, ge=0.25, le=1e6)
    storey: float = field(
        label=N_("Storey number E"),
        help=N_("0 is the main access level, and basements are negative. A new form starts at the top floor."),
        group=_SHAPE,
        ge=-20,
        le=350,
    )
    level_m: float = field(
        label=N_("Floor level H"),
        unit="m",
        help=N_("Above the access level; negative for a basement."),
        group=_SHAPE,
        ge=-100,
        le=1000,
    )
    access_sides: int = field(
        label=N_("Access for the fire brigade"),
        help=N_("A side with a fire wall is not accessible."),
        group=_SHAPE,
        choices=ACCESS_SIDES,
        ge=1,
        le=4,
    )

    ceiling_height_m: float = field(
        label=N_("Ceiling height h"),
        unit="m",
        help=N_("The mean height under a sloping roof."),
        group=_VENTING,
        ge=0.5,
        le=100,
        usual=(2, 15),
    )
    ventilation_from: Literal["openings", "value"] = field(
        TYPED,
        label=N_("Smoke venting"),
        group=_VENTING,
        choices={"openings": N_("Work out from windows, vents and fans")} | _TYPED,
    )
    upper_glazing_m2: float = field(
        0.0,
        label=N_("Glazing in the roof and the top third of the walls"),
        unit="m²",
        help=N_("FRAME takes 30 % of it to fail in the fire."),
        group=_VENTING,
        ge=0,
        le=1e6,
        when=_BY_OPENINGS,
    )
    smoke_vents_m2: float = field(
        0.0, label=N_("Smoke vents, aerodynamic area"), unit="m²", group=_VENTING, ge=0, le=1e6, when=_BY_OPENINGS
    )
    extraction_m3_h: float = field(
        0.0, label=N_("Mechanical smoke extraction"), unit="m³/h", group=_VENTING, ge=0, le=1e9, when=_BY_OPENINGS
    )
    ventilation_ratio: float | None = _typed(
        "ventilation_from", N_("Vent area over floor area k"), _VENTING, ge=0, le=formulas.MAX_VENTILATION_RATIO
    )

    ignition: Ignition = field(label=N_("Sources of ignition"), group=_IGNITION)

    occupancy: str = _described("occupancy", N_("Occupant density"), _EVACUATION)
    occupants: int | None = _typed("occupancy", N_("Number of people X"), _EVACUATION, ge=0, le=1_000_000)
    exits_from: Literal["exits", "value"] = field(
        TYPED,
        label=N_("Exit capacity"),
        group=_EVACUATION,
        choices={"exits": N_("Work out from the exits")} | _TYPED,
    )
    exits: tuple[Exit, ...] = field(
        (), label=N_("Exits of the compartment"), group=_EVACUATION, max_length=60, when={"exits_from": ("exits",)}
    )
    exit_units: float | None = _typed("exits_from", N_("Exit units of 0.6 m x"), _EVACUATION, ge=1, le=10_000)
    exit_paths: int | None = _typed(
        "exits_from", N_("Separate escape routes K"), _EVACUATION, ge=1, le=formulas.MAX_EXIT_PATHS
    )
    mobility: str = _described("mobility", N_("Mobility of the occupants"), _EVACUATION)
    no_evacuation_plan: bool = field(False, label=N_("No evacuation plan"), group=_EVACUATION, when=_BY_MOBILITY)
    panic: bool = field(False, label=N_("Danger of panic"), group=_EVACUATION, when=_BY_MOBILITY)
    limited_perception: bool = field(
        False,
        label=N_("Limited perception of danger or alarm"),
        help=N_("Such as patients, the elderly and sleeping guests."),
        group=_EVACUATION,
        when=_BY_MOBILITY,
    )
    mobility_factor: float | None = _typed("mobility", N_("Mobility factor p"), _EVACUATION, ge=1, le=14)

    replacement_factor: float = field(
        label=N_("Replacing the contents"),
        group=_VALUE,
        choices={entry.value: entry.label for entry in CLASSES["replacement"].values()},
        ge=0,
        le=0.2,
    )
    value_eur: float = field(
        label=N_("Value of the contents V"),
        unit="€",
        help=N_("At the prices of 2000. It counts only above 7 million."),
        group=_VALUE,
        ge=0,
        le=1e12,
    )
    sector: str = _described("sector", N_("Kind of business"), _VALUE)
    dependency: float | None = _typed("sector", N_("Added value over turnover d"), _VALUE, ge=0, le=1)

    water: Water = field(label=N_("Water for firefighting"), group=_WATER)
    normal: Normal = field(label=N_("Alarm and manual firefighting"), group=_NORMAL)
    alarm_forwarded: bool = field(
        True,
        label=N_("The alarm is always passed on to the fire brigade"),
        help=N_("Automatic detection counts only if it is."),
        group=_SPECIAL,
    )
    special: Special = field(Special(), label=N_("Detection, extinguishing and fire brigade"), group=_SPECIAL)
    resistance_min: Resistance = field(
        label=N_("Fire resistance of the building elements"),
        help=N_("More than 120 minutes counts as 120."),
        group=_RESISTANCE,
    )
    escape: Escape = field(Escape(), label=N_("Provisions for escape"), group=_ESCAPE)
    salvage: Salvage = field(Salvage(), label=N_("Provisions for continuity"), group=_SALVAGE)

    variants: tuple[Variant, ...] = field(
        (),
        label=_VARIANTS,
        help=N_("Each is the situation above with added measures. Changes to the building are under “More settings”."),
        group=_VARIANTS,
        max_length=MAX_VARIANTS,
    )
    rank_by: Literal["count", "cost"] = field(
        "count",
        label=N_("Rank proposals by"),
        help=N_("By cost, only the measures with a cost take part."),
        group=_SEARCH,
        choices={"count": N_("Number of measures"), "cost": N_("Cost")},
    )
    costs: tuple[MeasureCost, ...] = field((), label=N_("Costs of measures"), group=_SEARCH, max_length=100)
    excluded: tuple[MeasureRow, ...] = field((), label=N_("Measures not to propose"), group=_SEARCH, max_length=100)
    compartment: CompartmentSize | None = field(None, label=N_("Size of the project's compartment"), inherited=True)

    @property
    def checklists(self) -> list[Checklist]:
        return [getattr(self, key) for key in CHECKLISTS]

    @property
    def vent_area_m2(self) -> float:
        return formulas.vent_area_m2(self.upper_glazing_m2, self.smoke_vents_m2, self.extraction_m3_h)

    @property
    def surcharges(self) -> int:
        """How many of the three circumstances that raise p apply."""
        return self.no_evacuation_plan + self.panic + self.limited_perception

    def situation(self) -> Situation:
        """The existing situation."""
        values = {name: value for name, value in self if name in Situation.model_fields} | self._derived()
        answers = {each.key: each.codes() for each in self.checklists}
        case = Situation(**values, answers=answers, water_stock_m3=self.water.stock_m3).with_water_rated()
        return case.answering("escape", self.special.escape_codes()) if self.escape.follows_special else case

    def _derived(self) -> dict[str, Any]:
        described = {
            "construction": "building_fire_load_mj_m2",
            "contents": "contents_fire_load_mj_m2",
            "vulnerability": "damage_temperature_c",
            "occupancy": "occupants",
            "mobility": "mobility_factor",
            "sector": "dependency",
        }
        found: dict[str, Any] = {
            name: CLASSES[table][getattr(self, table)].value
            for table, name in described.items()
            if getattr(self, table) != TYPED
        }
        if self.occupancy != TYPED:
            found["occupants"] = formulas.occupants(self.area_m2, found["occupants"])
        if self.mobility != TYPED:
            found["mobility_factor"] += formulas.MOBILITY_SURCHARGE * self.surcharges
        if self.dimension_from != TYPED:
            found["mean_dimension_m"] = formulas.mean_dimension_m(self.content_sizes_m)
        if self.ventilation_from != TYPED:
            found["ventilation_ratio"] = min(self.vent_area_m2 / self.area_m2, formulas.MAX_VENTILATION_RATIO)
        if self.exits_from == TYPED:
            return found | {"open_air_exits": self.exit_paths}
        units, outside = units_of(self.exits), sum(each.to_open_air for each in self.exits)
        paths = formulas.exit_paths(outside, units, found.get("occupants", self.occupants or 0))
        return found | {"exit_units": units, "open_air_exits": outside, "exit_paths": paths}

    def problems(self) -> Iterator[Problem]:
        if incomplete := [*super().problems(), *self._missing(), *self._repeated()]:
            yield from incomplete
            return
        existing = self.situation()
        if found := [Problem((self._field_behind(name),), text) for name, text in obstacles(existing)]:
            yield from found
            return
        for index, variant in enumerate(self.variants):
            found = [
                *variant.unmet(existing),
                *(Problem((), t) for _name, t in obstacles(variant.applied_to(existing))),
            ]
            yield from (Problem(("variants", index, *path), text) for path, text in found)

    def cautions(self) -> Iterator[Problem]:
        return cautions(self)

    def _how_to_fill(self, name: str) -> str:
        fields = type(self).model_fields
        for switch in (about(fields[name]).when or {}).keys() & CLASSES.keys():
            return _("Enter a value, or choose a description at “{label}”.", label=_(about(fields[switch]).label))
        return _("This field is required.")

    def _missing(self) -> Iterator[Problem]:
        for name, value in self:
            if value is None and name != "compartment" and self.applies(name):
                yield Problem((name,), self._how_to_fill(name))
        if self.exits_from != TYPED and not self.exits:
            yield Problem(("exits",), _("Add at least one exit."))
        if self.dimension_from != TYPED:
            if not self.content_sizes_m or not all(0 < size <= 1000 for size in self.content_sizes_m):
                yield Problem(("content_sizes_m",), _("Give at least one size, each above 0 and at most 1000 m."))
            elif not 0.001 <= (mean_m := formulas.mean_dimension_m(self.content_sizes_m)) <= 2:
                text = _("The mean dimension is {size} m; FRAME's scale runs from 0.001 to 2 m.")
                yield Problem(("content_sizes_m",), text.format(size=number(mean_m, 4)))
        if self.rank_by == "cost" and not self.costs:
            yield Problem(("costs",), _("To rank by cost, enter the cost of the measures that may be proposed."))

    def _repeated(self) -> Iterator[Problem]:
        for name, column in (("variants", "name"), ("costs", "measure")):
            values = [getattr(row, column) for row in getattr(self, name)]
            for index, value in enumerate(values):
                if value in values[:index]:
                    yield Problem((name, index, column), _("An earlier row already has this."))

    def _field_behind(self, factor: str) -> str:
        names = {
            "q": ("contents_fire_load_mj_m2", "contents"),
            "v": ("ceiling_height_m",),
            "a": ("ignition",),
            "t": ("exit_units", "exits"),
            "c": ("value_eur",),
            "r": ("surface_class",),
            "d": ("dependency", "sector"),
            "S": ("special",),
        }
        return next(name for name in names[factor] if self.applies(name))
