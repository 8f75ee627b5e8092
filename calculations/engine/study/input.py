"""The input of an AST study. With nothing but a building height it is NIPV's generic building."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import Any, Literal

from ..building import MAX_BUILDING_HEIGHT_M, Compartment
from ..distribution import Distribution
from ..fields import FieldPath, Model, Problem, Status, field
from ..i18n import N_, _, number
from ..materials import MAX_LAYERS, Layer
from . import assumptions as shared
from .assumptions import CALCULATION, DWELLING, OPENINGS, Assumptions, Sampling
from .route import LOBBY, MAX_SPACES, ROUTE_LABELS, STARTING_POINTS, Space
from .variables import uniform, variable

MIN_ITERATIONS, MAX_ITERATIONS = 10, 1_000_000
MAX_VARIANTS = 6
MAX_RESISTANCE_MIN = 360
SIMULATED_MIN = 120
NIPV_MAX_HEIGHT_M = 400
PORTIEK_MAX_HEIGHT_M = 12.5  # NIPV, section 1.2
SPRINKLERS_FROM_M = 70

ENCLOSURES = {
    "accumulating": N_("accumulating (concrete)"),
    "insulating": N_("insulating (timber, metal stud)"),
    "compartment": N_("the compartment's own linings"),
    "own": N_("another lining"),
}
VENTILATION = {
    "assumed": N_("sized so that the fire develops fully (NIPV)"),
    "compartment": N_("the compartment's façade openings, with glass breakage"),
}
DOOR_CLOSERS = {
    "all": N_("on all doors"),
    "route_only": N_("on all doors but the dwelling's"),
    "none": N_("on no door"),
}
RST_STEPS = {
    "discovery": N_("discovery and alarm"),
    "turnout": N_("turnout"),
    "drive": N_("drive"),
    "climb": N_("climbing the stair, per storey"),
    "lift": N_("lift, per storey"),
    "setup": N_("set-up"),
    "other": N_("other"),
}
PER_STOREY = ("climb", "lift")
ELEMENTS = {
    "structure": N_("load-bearing structure"),
    "separation": N_("separation between dwellings"),
    "route_separation": N_("separation between dwelling and escape route"),
}

Provision = Literal["by_height", "yes", "no"]
Change = Literal["same", "yes", "no"]
_YES_NO = {"yes": N_("present"), "no": N_("absent")}
_SAME = {"same": N_("as in the design")}
_BUILDING, _ROUTE, _PROVISIONS = N_("Building"), N_("Attack route"), N_("Provisions")
_REQUIREMENTS, _RST = N_("Fire resistance"), N_("Time that the brigade needs (RST)")
_RESISTANCE_LABELS = {
    "structure": N_("Fire resistance of the structure"),
    "separation": N_("Fire resistance between dwellings"),
    "route_separation": N_("Fire resistance between dwelling and escape route"),
}
_GENERIC, _ASSUMED_OPENING = {"dwelling": ("generic",)}, {"ventilation": ("assumed",)}
_REAL_OPENINGS = {"ventilation": ("compartment",)}
_glass = partial(
    variable, group=OPENINGS, when=_REAL_OPENINGS, source=N_("OZone's stepwise glazing"), status=Status.UNVERIFIED
)


def _provision(label: str, help: str) -> Any:
    choices = {"by_height": N_("as follows from the building height"), **_YES_NO}
    source = N_("NIPV (2026), table 2.5")
    return field("by_height", label=label, help=help, choices=choices, source=source, group=_PROVISIONS)


def _reliability_from(label: str, help: str, provision: str) -> Any:
    choices = {"height": N_("falls with the building height"), "own": N_("own value")}
    when = {provision: ("by_height", "yes")}
    return field("height", label=label, help=help, choices=choices, when=when, group=_PROVISIONS, advanced=True)


def _resistance(element: str, **more: Any) -> Any:
    more.setdefault("help", N_("Empty: as required for the building height (NIPV, table 2.1)."))
    return field(None, label=_RESISTANCE_LABELS[element], unit="min", ge=1, le=MAX_RESISTANCE_MIN, **more)


def _lining(**more: Any) -> Any:
    help = N_("Layers, from the side of the fire outwards.")
    when = {"enclosure": ("own",)}
    return field((Layer(),), label=N_("Lining"), help=help, min_length=1, max_length=MAX_LAYERS, when=when, **more)


class Design(Model):
    building_height_m: float = field(
        label=N_("Building height"), unit="m", gt=0, le=MAX_BUILDING_HEIGHT_M, group=_BUILDING, inherited=True
    )
    residential: bool = field(True, label=N_("Residential building"), group=_BUILDING, inherited=True)
    compartment: Compartment | None = field(None, label=N_("Compartment"), group=_BUILDING, inherited=True)

    dwelling: Literal["generic", "compartment"] = field(
        "generic",
        label=N_("Dimensions"),
        choices={"generic": N_("drawn from a range of dwellings"), "compartment": N_("those of the compartment")},
        group=DWELLING,
    )
    floor_area_m2: Distribution = shared.floor_area(when=_GENERIC)
    inner_height_m: Distribution = shared.inner_height(when=_GENERIC)
    enclosure: Literal["accumulating", "insulating", "compartment", "own"] = field(
        "accumulating",
        label=N_("Enclosure"),
        help=N_("Of the dwelling and the attack route. An insulating enclosure gives a hotter fire."),
        source=N_("NIPV (2026), table 2.3"),
        choices=ENCLOSURES,
        group=DWELLING,
    )
    lining_thickness_m: Distribution = shared.lining_thickness(when={"enclosure": ("accumulating", "insulating")})
    lining: tuple[Layer, ...] = _lining(group=DWELLING)

    ventilation: Literal["assumed", "compartment"] = field(
        "assumed", label=N_("Openings of the dwelling"), choices=VENTILATION, group=OPENINGS
    )
    opening_before_flashover: Distribution = shared.opening_before(when=_ASSUMED_OPENING)
    opening_after_flashover: Distribution = shared.opening_after(when=_ASSUMED_OPENING)
    opening_sprinklered_m2_5: Distribution = shared.opening_sprinklered(when=_ASSUMED_OPENING)
    glass_open_at_start: Distribution = _glass(0.1, N_("Share of the glazing open from the start"), "", (0.001, 1))
    glass_half_open_c: Distribution = _glass(400, N_("Temperature at which half the glass is out"), "°C", (50, 1200))
    glass_open_c: Distribution = _glass(500, N_("Temperature at which all the glass is out"), "°C", (50, 1200))
    excess_fuel: Literal["extended_duration", "transported"] = field(
        "extended_duration",
        label=N_("Fuel that lacks oxygen"),
        choices={
            "extended_duration": N_("burns inside, later: all fuel loads the structure, as NIPV assumes"),
            "transported": N_("leaves with the smoke and burns where it meets air, as in CFAST"),
        },
        status=Status.ASSUMED,
        when=_REAL_OPENINGS,
        group=OPENINGS,
    )
    opening_scale: Distribution = variable(
        1, N_("Scale on the width of all openings"), "", (0.05, 4), usual=(0.5, 2), group=OPENINGS, advanced=True
    )

    route: Literal["corridor", "portiek", "wokkel", "own"] = field(
        "corridor", label=N_("Attack route"), choices=ROUTE_LABELS, group=_ROUTE
    )
    spaces: tuple[Space, ...] = field(
        (STARTING_POINTS["corridor"][0], LOBBY, STARTING_POINTS["corridor"][1]),
        label=N_("Rooms of the route"),
        help=N_("In order from the dwelling, with a door between each two."),
        min_length=1,
        max_length=MAX_SPACES,
        when={"route": ("own",)},
        group=_ROUTE,
    )

    lobby: Provision = _provision(
        N_("Lobby before the stair"), N_("By height: from 20 m. An own route then stays as it was entered.")
    )
    sprinklers: Provision = _provision(N_("Sprinkler system"), N_("By height: from 70 m."))
    pressurisation: Provision = _provision(N_("Pressurisation system"), N_("By height: from 70 m."))
    door_closers: Literal["all", "route_only", "none"] = field(
        "all", label=N_("Door closers"), choices=DOOR_CLOSERS, source=N_("NIPV (2026), table 2.5"), group=_PROVISIONS
    )
    closed_by_hand: Distribution = variable(
        0,
        N_("Chance that a door without a closer is shut"),
        "",
        (0, 1),
        when={"door_closers": ("route_only", "none")},
        group=_PROVISIONS,
    )
    sprinkler_reliability_from: Literal["height", "own"] = _reliability_from(
        N_("Sprinkler reliability"),
        N_("From 0.93–0.98 at 70 m to 0.88–0.93 at 400 m (NIPV, table B1.1)."),
        "sprinklers",
    )
    sprinkler_reliability: Distribution = variable(
        uniform(0.93, 0.98),
        N_("Chance that the sprinkler works"),
        "",
        (0, 1),
        usual=(0.7, 0.995),
        source=N_("NIPV (2026), table B1.1, at 70 m"),
        when={"sprinkler_reliability_from": ("own",)},
        group=_PROVISIONS,
        advanced=True,
    )
    pressurisation_reliability_from: Literal["height", "own"] = _reliability_from(
        N_("Pressurisation reliability"),
        N_("From 0.9 at 10 m (NIPV, annex 1) to 0.5 at 400 m (Fireweb's assumption)."),
        "pressurisation",
    )
    pressurisation_reliability: Distribution = variable(
        0.8,
        N_("Chance that the pressurisation works"),
        "",
        (0, 1),
        when={"pressurisation_reliability_from": ("own",)},
        group=_PROVISIONS,
        advanced=True,
    )

    structure_min: float | None = _resistance("structure", group=_REQUIREMENTS)
    separation_min: float | None = _resistance("separation", group=_REQUIREMENTS)
    route_separation_min: float | None = _resistance("route_separation", group=_REQUIREMENTS)
    target_reliability_pct: float | None = field(
        None,
        label=N_("Target reliability"),
        unit="%",
        help=N_("Your own target, given a fire. NIPV sets none. Empty: no judgement."),
        ge=1,
        le=99.999,
        usual=(50, 99.999),
        group=_REQUIREMENTS,
    )


class RstStep(Model):
    kind: Literal["discovery", "turnout", "drive", "climb", "lift", "setup", "other"] = field(
        "discovery", label=N_("Step"), choices=RST_STEPS
    )
    duration_s: Distribution = field(
        label=N_("Duration"), unit="s", help=N_("For stair and lift: per storey."), valid=(0, 7200)
    )


_AS_DESIGN = N_("Empty: as in the design.")


class Variant(Model):
    """A package of measures: what differs from the design."""

    name: str = field(label=N_("Name"), min_length=1, max_length=60)
    sprinklers: Change = field("same", label=N_("Sprinkler system"), choices=_SAME | _YES_NO)
    lobby: Change = field("same", label=N_("Lobby before the stair"), choices=_SAME | _YES_NO)
    pressurisation: Change = field("same", label=N_("Pressurisation system"), choices=_SAME | _YES_NO)
    door_closers: Literal["same", "all", "route_only", "none"] = field(
        "same", label=N_("Door closers"), choices=_SAME | DOOR_CLOSERS
    )
    door_closer_reliability: float | None = field(
        None, label=N_("Reliability of a door closer"), help=_AS_DESIGN, ge=0, le=1
    )
    sprinkler_reliability: float | None = field(
        None, label=N_("Chance that the sprinkler works"), help=_AS_DESIGN, ge=0, le=1
    )
    enclosure: Literal["same", "accumulating", "insulating", "compartment", "own"] = field(
        "same", label=N_("Enclosure"), choices=_SAME | ENCLOSURES
    )
    lining: tuple[Layer, ...] = _lining()
    ventilation: Literal["same", "assumed", "compartment"] = field(
        "same", label=N_("Openings of the dwelling"), choices=_SAME | VENTILATION
    )
    structure_min: float | None = _resistance("structure", help=_AS_DESIGN)
    separation_min: float | None = _resistance("separation", help=_AS_DESIGN)
    route_separation_min: float | None = _resistance("route_separation", help=_AS_DESIGN)

    def changes(self) -> dict[str, Any]:
        """The fields that it sets."""
        values = {name: getattr(self, name) for name in type(self).model_fields if self.applies(name)}
        return {name: value for name, value in values.items() if name != "name" and value not in ("same", None)}


_STEPS = {"rst": ("steps",)}


class Decision(Model):
    rst: Literal["none", "number", "steps"] = field(
        "none",
        label=N_("Compare with the RST"),
        help=N_("Counted from the start of the fire. No published values are supplied: enter your own."),
        choices={"none": N_("no comparison"), "number": N_("one time"), "steps": N_("in steps, with distributions")},
        group=_RST,
    )
    rst_min: float | None = field(
        None, label=N_("Required time"), unit="min", gt=0, le=SIMULATED_MIN, when={"rst": ("number",)}, group=_RST
    )
    rst_steps: tuple[RstStep, ...] = field((), label=N_("Steps"), max_length=20, when=_STEPS, group=_RST)
    fire_storey: int | None = field(
        None,
        label=N_("Storeys to go up"),
        help=N_("Empty: the building height divided by 3 m, as NIPV counts them."),
        ge=0,
        le=400,
        when=_STEPS,
        group=_RST,
    )
    acceptable_risk_pct: float | None = field(
        None,
        label=N_("Acceptable chance that AST < RST"),
        unit="%",
        help=N_("Your own limit, given a fire. NIPV sets none. Empty: no judgement."),
        gt=0,
        le=99,
        usual=(0, 50),
        when={"rst": ("number", "steps")},
        group=_RST,
    )
    variants: tuple[Variant, ...] = field(
        (),
        label=N_("Variants"),
        help=N_("Each is computed on the same fires as the design, so that the difference is the measure's alone."),
        max_length=MAX_VARIANTS,
        group=N_("Variants"),
    )
    iterations: int = field(
        5000,
        label=N_("Iterations"),
        source=N_("NIPV (2026), annex 2"),
        ge=MIN_ITERATIONS,
        le=MAX_ITERATIONS,
        usual=(1000, MAX_ITERATIONS),
        group=CALCULATION,
    )


class AstInput(Sampling, Decision, Assumptions, Design):  # the form follows these from right to left
    precision_pct: float | None = field(
        None,
        label=N_("Continue until the chances are precise to"),
        unit=N_("percentage points"),
        help=N_("Half the width of the widest 95 % interval. Empty: stop after the iterations above."),
        ge=0.01,
        le=25,
        group=CALCULATION,
        advanced=True,
    )
    max_iterations: int = field(
        100_000,
        label=N_("Most iterations when continuing"),
        ge=MIN_ITERATIONS,
        le=MAX_ITERATIONS,
        group=CALCULATION,
        advanced=True,
    )
    sobol: bool = field(
        False,
        label=N_("Compute Sobol indices"),
        help=N_("Shares out the variance over the inputs. Takes about as long again as 10 000 iterations."),
        group=CALCULATION,
    )
    sobol_samples: int = field(
        512,
        label=N_("Base samples for the Sobol indices"),
        help=N_("A power of two."),
        ge=16,
        le=16_384,
        usual=(256, 16_384),
        when={"sobol": (True,)},
        group=CALCULATION,
        advanced=True,
    )

    def problems(self) -> Iterator[Problem]:
        yield from self._compartment_problems()
        if self.rst == "number" and self.rst_min is None:
            yield Problem(("rst_min",), _("This field is required."))
        if self.rst == "steps" and not self.rst_steps:
            yield Problem(("rst_steps",), _("Needs at least {min_length} row(s).", min_length=1))
        if self.precision_pct is not None and self.max_iterations < self.iterations:
            yield Problem(("max_iterations",), _("Must be at least {ge}.", ge=number(self.iterations)))
        if self.sobol and self.sobol_samples.bit_count() != 1:
            yield Problem(("sobol_samples",), _("Must be a power of two, such as 256, 512 or 1024."))
        only_lobbies = self.route == "own" and all(space.kind == "lobby" for space in self.spaces)
        if only_lobbies:
            yield Problem(("spaces",), _("The route needs a corridor or a stair."))
        for index, variant in enumerate(self.variants):
            if variant.name in (other.name for other in self.variants[:index]):
                yield Problem(("variants", index, "name"), _("This name is already in use."))
            if not variant.changes():
                yield Problem(("variants", index, "name"), _("This variant changes nothing. Choose a measure."))

    def _compartment_problems(self) -> Iterator[Problem]:
        owners: list[tuple[FieldPath, Model]] = [((), self)]
        owners += [(("variants", index), variant) for index, variant in enumerate(self.variants)]
        for (path, owner), name in product(owners, ("dwelling", "enclosure", "ventilation")):
            if getattr(owner, name, None) != "compartment":
                continue
            if self.compartment is None:
                text = _("This needs a compartment. Put the scenario on one, or choose another option.")
                yield Problem((*path, name), text)
            elif name == "ventilation" and self.dwelling != "compartment":
                yield Problem((*path, name), _("The compartment's openings need the compartment's dimensions too."))
            elif name == "ventilation" and not self.compartment.openings:
                yield Problem((*path, name), _("The compartment has no façade openings. Add them there first."))

    def _is_used(self, name: str) -> bool:
        """By the design, or by a variant that takes it over."""
        changes = (variant.changes() for variant in self.variants)
        return self.applies(name) or any(
            name not in each and self.model_copy(update=each).applies(name) for each in changes
        )

    def cautions(self) -> Iterator[Problem]:
        for name, info in type(self).model_fields.items():
            if not self._is_used(name) and getattr(self, name) != info.default:
                yield Problem((name,), _("This is filled in, but is not used with the choices made."))
        if not self.residential:
            text = _(
                "NIPV's method, distributions and requirements are for residential buildings. "
                "Check each of them for this use."
            )
            yield Problem(("residential",), text)
        if self.building_height_m > NIPV_MAX_HEIGHT_M:
            text = _("NIPV's study ends at 400 m. Above it, the reliability of the installations is extrapolated.")
            yield Problem(("building_height_m",), text)
        if self.route == "portiek" and self.building_height_m > PORTIEK_MAX_HEIGHT_M:
            yield Problem(("route",), _("A portiek is meant for buildings up to 12.5 m (NIPV, section 1.2)."))
        if self.building_height_m >= SPRINKLERS_FROM_M and self.separation_min is None:
            text = _("The 30 minutes between dwellings from 70 m presume a sprinkler system, which is absent here.")
            if self.sprinklers == "no":
                yield Problem(("separation_min",), text)
            for index, variant in enumerate(self.variants):
                if variant.sprinklers == "no" and variant.separation_min is None:
                    yield Problem(("variants", index, "separation_min"), f"{variant.name}: {text}")
        if self.compartment and "compartment" not in (self.dwelling, self.enclosure):
            text = _("The study uses a generic dwelling, not the dimensions, linings or openings of the compartment.")
            yield Problem(("dwelling",), text)
