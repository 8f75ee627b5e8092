"""The framework and the starting points of a study: what was assumed, and where it departs from its source."""

from collections.abc import Iterator

from ...fields import STATUS_LABELS, Status, about
from ...i18n import N_, _, number
from ...presentation import Block, Bullets, Cell, Paragraph, Section, Table
from ..input import DOOR_CLOSERS, ELEMENTS, ENCLOSURES, PER_STOREY, AstInput
from ..provisions import LOBBY_FROM_M, required_resistance_min, sprinkler_reliability_bounds, storeys_to_go_up
from ..route import ROUTE_LABELS
from ..sampling import Case
from .decision import lining_words
from .wording import CRITERIA, NBSP, capital, celsius, percent

REFERENCES = (
    N_("NIPV (2026). Brandveiligheid hoge gebouwen, fase 2: De beschikbare veilige tijd voor de brandweerinzet (AST)."),
    N_(
        "Wade, C.A., Gerlich, J.T. and Abu, A. (2014). The relationship between fire severity and time-equivalence. "
        "Study report SR314; as described by NIPV (2026)."
    ),
    N_("DIFISEK. Deel 1: Thermische en mechanische belastingen."),
)


def framework() -> list[Section]:
    bands = ((7, "0–7"), (13, "7–13"), (69, "13–70"), (70, "70–400"))
    resistance: list[list[str | Cell]] = [
        [capital(_(label)), *(number(required_resistance_min(height_m)[key]) for height_m, _band in bands)]
        for key, label in ELEMENTS.items()
    ]
    criteria: list[list[str | Cell]] = [[celsius(key), capital(_(meaning))] for key, meaning in CRITERIA.items()]
    blocks: list[Block] = [
        Paragraph(
            _(
                "The study follows NIPV's report on the available safe time in tall residential buildings (2026). "
                "That report takes its provisions from the rules for new buildings in the Besluit bouwwerken "
                "leefomgeving (Bbl) and, above 70 m, from the Handreiking brandveiligheid in hoge gebouwen (2014), "
                "which it also applies beyond that guide's limit of 200 m. They are quoted here from NIPV; this "
                "study is not a check against the Bbl or any standard."
            )
        ),
        Table(
            _("Fire resistance by building height (min)"),
            [_("Element"), *(f"{band}{NBSP}m" for _height_m, band in bands)],
            resistance,
            note=_(
                "NIPV (2026), table 2.1. Doors close by themselves at every height; there is a lobby before the stair "
                "from 20 m, and sprinklers and pressurisation from 70 m (table 2.5)."
            ),
        ),
        Table(
            _("Criteria for the gas temperature"),
            [_("Criterion"), _("Kind of work and longest exposure")],
            criteria,
            text_columns=2,
            note=_("NIPV (2026), table 2.6."),
        ),
        Paragraph(
            _(
                "NIPV sets no acceptable risk and no target reliability. Where this advice judges a figure, it does so "
                "against a limit chosen by the advisor. All chances are given a fire in a dwelling."
            )
        ),
    ]
    return [Section(_("Available safe time for the fire brigade"), blocks)]


def method_section() -> Section:
    paragraphs = (
        _(
            "Each iteration draws a dwelling, a fire and the working of the provisions, and computes them with a zone "
            "model. The fire grows as αt², spreads over the whole floor at flashover, and decays linearly once the "
            "drawn share of its fuel has burnt. A working sprinkler holds the heat release or puts the fire out."
        ),
        _(
            "For the structure, the dwelling alone burns out, and the heat that its enclosure absorbs is set against "
            "the standard fire (Wade and others). For the brigade, the dwelling and the attack route are followed for "
            "120 minutes: the occupants open the doors as they leave, and a door whose closer fails stays open."
        ),
        _(
            "Not assessed are: smoke, visibility and toxic gases; spread through the façade or to other dwellings; "
            "the failure of a separation, or the brigade's own opening of doors, as a source of heat in the route; "
            "a structure that burns; and the mechanical response. The equivalent duration gives a rough measure of "
            "reliability, not a time of collapse. Temperatures in corridor and stair are indicative."
        ),
    )
    return Section(_("Method of the AST study"), [Paragraph(text) for text in paragraphs])


def basis(case: Case) -> list[Section]:
    return [
        method_section(),
        Section(_("Building and provisions"), [_provisions(case), _route(case)]),
        Section(_("Distributions and assumptions"), list(variable_tables(case))),
        Section(_("Departures from the source"), [Bullets(list(departures(case.data)))]),
    ]


def _provisions(case: Case) -> Table:
    data, has = case.data, case.provisions
    by_height, chosen = _("follows from the height (NIPV)"), Cell(_("chosen by the advisor"), marked=True)

    def origin(name: str) -> str | Cell:
        return by_height if getattr(data, name) in ("by_height", None) else chosen

    def installation(chance: float | None, detail: str) -> Cell:
        if chance is None:
            return Cell(_("absent"))
        return Cell(_("works in {chance} of fires", chance=percent(100 * chance)), detail)

    low, high = (number(bound, 3) for bound in sprinkler_reliability_bounds(data.building_height_m))
    sprinkler = _("mean of uniform {low}–{high} (NIPV, table B1.1)", low=low, high=high)
    sprinkler = sprinkler if data.sprinkler_reliability_from == "height" else _("own value")
    pressure = _(STATUS_LABELS[Status.ASSUMED]) if data.pressurisation_reliability_from == "height" else _("own value")
    doors = _("the dwelling's door closes in {chance} of fires", chance=percent(100 * has.dwelling_door_chance))
    as_required = ("lobby" in has.spaces) == (data.building_height_m >= LOBBY_FROM_M)
    rows: list[list[str | Cell]] = [
        [_("Building height"), f"{number(data.building_height_m)} m", _("entered")],
        [_("Dwelling on fire"), _dwelling_words(data), _("entered")],
        [_("Enclosure"), _enclosure_words(data), _("entered")],
        [_("Façade openings"), _openings_words(data), _("entered")],
        [
            _("Lobby before the stair"),
            _("present") if "lobby" in has.spaces else _("absent"),
            by_height if as_required else chosen,
        ],
        [_("Sprinkler system"), installation(has.sprinkler_chance, sprinkler), origin("sprinklers")],
        [_("Pressurisation system"), installation(has.pressurisation_chance, pressure), origin("pressurisation")],
        [
            _("Door closers"),
            Cell(_(DOOR_CLOSERS[data.door_closers]), doors),
            by_height if data.door_closers == "all" else chosen,
        ],
        *(
            [capital(_(label)), f"{number(has.resistance_min[key])} min", origin(f"{key}_min")]
            for key, label in ELEMENTS.items()
        ),
    ]
    return Table(_("The building as studied"), [_("Part"), _("Taken as"), _("Origin")], rows, text_columns=3)


def _dwelling_words(data: AstInput) -> str:
    if data.compartment and data.dwelling == "compartment":
        sizes = (data.compartment.length_m, data.compartment.width_m, data.compartment.height_m)
        return " × ".join(map(number, sizes)) + " m"
    return _("drawn from a range of dwellings")


def _enclosure_words(data: AstInput) -> str:
    if data.compartment and data.enclosure == "compartment":
        surfaces = {
            _("Ceiling"): data.compartment.ceiling,
            _("Walls"): data.compartment.walls,
            _("Floor"): data.compartment.floor,
        }
        return "; ".join(f"{name.lower()}: {lining_words(layers)}" for name, layers in surfaces.items())
    return lining_words(data.lining) if data.enclosure == "own" else _(ENCLOSURES[data.enclosure])


def _openings_words(data: AstInput) -> str:
    if data.compartment and data.ventilation == "compartment":
        area_m2 = sum(opening.width_m * opening.height_m for opening in data.compartment.openings)
        return _("those of the compartment, {area} m² in all", area=number(area_m2, 1))
    return _("sized so that the fire develops fully (NIPV)")


def _route(case: Case) -> Table:
    data = case.data
    rows: list[list[str | Cell]] = [
        [
            capital(case.room_label(key)),
            _("one zone") if space.kind == "stair" else _("two zones"),
            space.length_m.describe(),
            space.width_m.describe(),
            space.height_m.describe() if space.kind == "stair" else _("as the dwelling"),
            space.outside_gap_m2.describe(),
        ]
        for key, space in case.provisions.spaces.items()
    ]
    head = [_("Room"), _("Model"), *(f"{_(size)} (m)" for size in (N_("Length"), N_("Width"), N_("Height")))]
    notes = {
        "corridor": _("Sizes from NIPV (2026), section 2.2.2; the opening to the outside is our assumption."),
        "own": _("Sizes as entered."),
    }
    note = notes.get(data.route, _("NIPV gives no sizes for this route: they are our assumptions."))
    caption = _("Attack route: {route}", route=_(ROUTE_LABELS[data.route]))
    return Table(caption, [*head, _("Open to the outside (m²)")], rows, text_columns=2, note=note)


def variable_tables(case: Case) -> Iterator[Table]:
    data, fields = case.data, AstInput.model_fields
    published: list[list[str | Cell]] = []
    ours: list[list[str | Cell]] = []
    chances = [
        "door_closer_reliability",
        *(["suppression_chance"] if case.provisions.sprinkler_chance is not None else []),
    ]
    for name in (name for name in fields if name in case.variables or name in chances):
        field, value = about(fields[name]), getattr(data, name)
        status = _(STATUS_LABELS[field.status or Status.ASSUMED])
        if value != fields[name].default:
            origin = Cell(
                _("chosen by the advisor"), _("default: {value}", value=fields[name].default.describe()), True
            )
        elif field.status == Status.PUBLISHED:
            origin = Cell(_(field.source))
        else:
            origin = Cell(status, _(field.source) if field.source else "", field.status != Status.ASSUMED)
        label = f"{_(field.label)} ({_(field.unit)})" if field.unit else _(field.label)
        (published if field.status == Status.PUBLISHED else ours).append([label, value.describe(), origin])
    head = [_("Quantity"), _("Value or distribution"), _("Origin")]
    yield Table(_("Inputs that NIPV states"), head, published, text_columns=3)
    note = _("“Fitted” values were chosen once, for all buildings, so that the results come close to NIPV's tables.")
    yield Table(
        _("Inputs that NIPV does not state"),
        head,
        ours,
        text_columns=3,
        note=note if data.ventilation == "assumed" else "",
    )
    if data.rst == "steps":
        steps: list[list[str | Cell]] = [
            [
                case.label(f"rst.{index}")[0],
                step.duration_s.describe(),
                str(storeys_to_go_up(data) if step.kind in PER_STOREY else 1),
            ]
            for index, step in enumerate(data.rst_steps)
        ]
        head = [_("Step"), f"{_('Duration')} (s)", _("Times")]
        yield Table(_("Steps of the required time"), head, steps, text_columns=2, note=_("Supplied by the advisor."))


def departures(data: AstInput) -> Iterator[str]:
    yield _(
        "NIPV computes with CFAST, and reruns a fire once it has found the moment of flashover. This study uses its "
        "own zone model with CFAST's equations, and applies flashover within the run."
    )
    if data.ventilation == "assumed":
        yield _(
            "NIPV does not give the size of its openings. Here one opening from floor to ceiling has "
            "A√h = f · Q / (1.5 MW per m²·√m), with Q the heat release of the fully developed fire and one f before "
            "and one after flashover; while a sprinkler works, it has a small size of its own. These three are fitted, "
            "so agreement with NIPV's tables is no independent proof."
        )
        yield _(
            "No one opening reproduces all of NIPV's results. For its generic building without sprinklers, this "
            "method gives a higher reliability than the published 90.5 % (accumulating, 60 minutes) and 94.2 % "
            "(insulating, 90 minutes): long equivalent durations are rarer here than in the source."
        )
        yield _(
            "NIPV chooses its openings so that all fuel burns inside. For the structure, fuel that still lacks air "
            "here burns inside later; in the route analysis it leaves with the smoke, as in CFAST."
        )
    else:
        yield _(
            "The real façade openings replace NIPV's assumed opening. The glass opens in steps, at temperatures taken "
            "from a single secondary source. Flashover then need not occur."
        )
    yield _(
        "Of the reliability of pressurisation only 0.9 at 10 m could be read from the source; the fall to 0.5 at 400 m "
        "is our assumption. As in the source, a working system keeps the door to the lobby shut."
    )
    yield _(
        "The columns of NIPV's tables 2.4 and 2.7 are read with the help of its annex 1. The criterion of 150 °C is "
        "that of table 2.6; table 1.3 has 160 °C."
    )
    yield _(
        "A fire that a sprinkler holds is followed for 120 minutes, also for the equivalent duration. With several "
        "linings, the surface with the longest equivalent duration stands for all elements."
    )
    if data.sampling == "stratified":
        yield _(
            "NIPV samples at random. Here the sprinkler and the closer of the dwelling's door, where present, each "
            "fail in half of the iterations, which are then weighted to their true chance. That estimates rare "
            "outcomes more precisely."
        )
