"""The framework and the starting points of a study: what was assumed, and where it departs from its source."""

from collections.abc import Iterator, Sequence

from ...distribution import Distribution
from ...fields import STATUS_LABELS, Status, about
from ...i18n import N_, _, number
from ...presentation import Block, Bullets, Cell, Paragraph, Section, Table
from ..input import ELEMENTS, PER_STOREY, AstInput
from ..provisions import required_resistance_min, storeys_to_go_up, with_variant
from ..sampling import Case, case_of
from . import building
from .wording import CRITERIA, NBSP, capital, celsius, listed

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
                "from 20 m, and sprinklers and pressurisation from 70 m (NIPV, table 2.5)."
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
        Section(_("Building and provisions"), [building.provisions_table(case), building.route_table(case)]),
        Section(_("Distributions and assumptions"), list(variable_tables(case))),
        Section(_("Departures from the source"), [Bullets(list(departures(case.data)))]),
    ]


def _ventilations(data: AstInput) -> set[str]:
    return {data.ventilation, *(variant.ventilation for variant in data.variants)}


def _inputs_used(case: Case) -> set[str]:
    """The fields that the tables of assumptions are about."""
    names = {*case.variables, "door_closer_reliability"}
    names |= {name for name in ("closed_by_hand", "excess_fuel") if case.data.applies(name)}
    return names | ({"suppression_chance"} if case.provisions.sprinkler_chance is not None else set())


def _only_in(variants: Sequence[str]) -> str:
    return _("only in variant {names}", names=listed([f"“{name}”" for name in variants])) if variants else ""


def _assumption_row(data: AstInput, name: str, variants: Sequence[str]) -> building.Row:
    info = AstInput.model_fields[name]
    field, value = about(info), getattr(data, name)

    def words(value: Distribution | str) -> str:
        return _((field.choices or {})[value]) if isinstance(value, str) else value.describe()

    if value != info.default:
        origin = Cell(_(building.CHOSEN), _("default: {value}", value=words(info.default)), True)
    elif field.status == Status.PUBLISHED:
        origin = Cell(_(field.source))
    else:
        status = _(STATUS_LABELS[field.status or Status.ASSUMED])
        origin = Cell(status, _(field.source) if field.source else "", field.status != Status.ASSUMED)
    label = f"{_(field.label)} ({_(field.unit)})" if field.unit else _(field.label)
    return [Cell(label, _only_in(variants)) if variants else label, words(value), origin]


def _assumption_rows(case: Case) -> Iterator[tuple[bool, building.Row]]:
    """Of the design and its variants, each with whether NIPV states that input."""
    variants = {variant.name: case_of(with_variant(case.data, variant)) for variant in case.data.variants}
    in_design, in_variant = _inputs_used(case), {name: _inputs_used(other) for name, other in variants.items()}
    for name, info in AstInput.model_fields.items():
        only = [] if name in in_design else [variant for variant, used in in_variant.items() if name in used]
        if only or name in in_design:
            yield about(info).status == Status.PUBLISHED, _assumption_row(case.data, name, only)
    # The reliabilities of the design's own installations are in the table of the building.
    for name, other in variants.items():
        sprinkler, pressure = other.provisions.sprinkler_chance, other.provisions.pressurisation_chance
        if sprinkler is not None and case.provisions.sprinkler_chance is None:
            label = Cell(_("Chance that the sprinkler works"), _only_in([name]))
            yield True, [label, number(sprinkler, 3), building.sprinkler_origin(other.data)]
        if pressure is not None and case.provisions.pressurisation_chance is None:
            label = Cell(_("Chance that the pressurisation works"), _only_in([name]))
            yield False, [label, number(pressure, 3), building.pressurisation_origin(other.data)]


def variable_tables(case: Case) -> Iterator[Table]:
    data, rows = case.data, list(_assumption_rows(case))
    published, ours = [row for stated, row in rows if stated], [row for stated, row in rows if not stated]
    head = [_("Quantity"), _("Value or distribution"), _("Origin")]
    yield Table(_("Inputs that NIPV states"), head, published, text_columns=3)
    note = _(
        "“Fitted” values were chosen once in Fireweb, for all buildings, so that the results come close to NIPV's "
        "tables."
    )
    yield Table(
        _("Inputs that NIPV does not state"),
        head,
        ours,
        text_columns=3,
        note=note if "assumed" in _ventilations(data) else "",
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
        "NIPV computes with CFAST, and reruns a fire once it has found the moment of flashover. This study uses "
        "Fireweb's zone model with CFAST's equations, and applies flashover within the run."
    )
    if "assumed" in _ventilations(data):
        yield _(
            "NIPV does not give the size of its openings. In Fireweb one opening from floor to ceiling has A√h = f · Q "
            "/ (1.5 MW per m²·√m), with Q the heat release of the fully developed fire and one f before and one after "
            "flashover; while a sprinkler works, it has a separate, small size. These three are fitted, so agreement "
            "with NIPV's tables is no independent proof."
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
    if "compartment" in _ventilations(data):
        yield _(
            "Where the real façade openings are used, they replace NIPV's assumed opening. The glass opens in steps, "
            "at temperatures that Fireweb takes from a single secondary source. Flashover then need not occur."
        )
    yield _(
        "Of the reliability of pressurisation Fireweb takes only 0.9 at 10 m from NIPV's annex 1, since no more could "
        "be read; the fall to 0.5 at 400 m is Fireweb's assumption. As in the source, a working system keeps the door "
        "to the lobby shut."
    )
    yield _(
        "Fireweb reads the columns of NIPV's tables 2.4 and 2.7 with the help of that report's annex 1. The criterion "
        "of 150 °C is that of NIPV's table 2.6; its table 1.3 has 160 °C."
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
