"""What the road's results rest on: traffic, model, parameters and calibration."""

from collections.abc import Iterator

import numpy as np

from ...fields import STATUS_LABELS, Status
from ...i18n import _, number
from ...presentation import Block, Bullets, Cell, Paragraph, Section, Table
from ..legal import QRA
from ..population.input import STATES
from ..wording import scientific
from . import parameters as p
from .calibration import model_distances_m, published_contours
from .events import EVENT_NAMES, REACH_M, events
from .evidence import level_name
from .input import ROAD_TYPES, SUBSTANCES, RoadInput
from .route import stretches

REFERENCES = (
    QRA,
    "CPR 14E. Methods for the calculation of physical effects (Gele Boek). Niet ingezien.",
    "CPR 18E. Guidelines for quantitative risk assessment (Paarse Boek). Niet ingezien.",
    "Handleiding Risicoanalyse Transport (HART). Niet ingezien.",
)


def traffic_table(data: RoadInput, years: list[int | None]) -> Table:
    rows = [
        [str(year or _("per year")), *(number(count, 0) for count in data.transports_in(year).values())]
        for year in dict.fromkeys(years)
    ]
    note = "; ".join(map(_, SUBSTANCES.values())) + "."
    return Table(_("Loaded tankers a year"), [_("Year"), *SUBSTANCES], rows, note=note)


def traffic_section(data: RoadInput) -> Section:
    names = [row.name for row in data.sections] or [_("straight road, south to north")]
    rows = [
        [name or str(index), _(ROAD_TYPES[part.road_type]), number(part.line.length, 0), number(part.width_m)]
        for index, (name, part) in enumerate(zip(names, stretches(data), strict=True), 1)
    ]
    head = [_("Road section"), _("Road type"), f"{_('Length')} (m)", f"{_('Width')} (m)"]
    text = _(
        "Of the transport, {share} % takes place by day. The weather is that of: {weather}.",
        share=number(100 * data.day_share),
        weather=_("own weather table") if data.weather == "own" else data.weather,
    )
    if data.site:
        text += " " + _("The population is that of the {state}.", state=_(STATES[data.state]))
    blocks: list[Block] = [
        Table(_("Road sections"), head, rows, 2),
        traffic_table(data, [data.count_year, data.year or data.count_year]),
        Paragraph(text),
    ]
    return Section(_("Route and transport"), blocks)


def method_section() -> Section:
    method = _(
        "The risk is calculated with an open screening model; it is not RBM II. Accidents are spread over the length "
        "and width of the road. For each, event trees give the chance of a fireball, a jet fire, a flash fire, an "
        "explosion or a pool fire. Physical models give their reach, for six weather classes and twelve wind sectors, "
        "by day and by night. The annex on the road model lists every parameter with its status."
    )
    notes = [
        _(
            "Everyone in a flame or a burning cloud dies, as does everyone above 35 kW/m² or 0.3 bar. Beyond that, a "
            "probit gives the deaths outdoors; indoors only the blast kills."
        ),
        _(
            "The terrain is flat and open: no screens, cuttings, tunnels or flyovers. Road users are not counted, and "
            "a weekend is like any other day."
        ),
        _("Only GF3 (as propane), LF1 and LF2 are calculated."),
    ]
    return Section(_("Method for the road"), [Paragraph(method), Bullets(notes)])


def model_annex() -> Section:
    opening = _(
        "Fireweb's values were not checked against the publications named as sources. A value marked “published” was "
        "confirmed elsewhere; one marked “unverified” was not, and neither were the equations for the effects."
    )
    return Section(_("The road model"), [Paragraph(opening), _event_table(), _parameter_table(), *_calibration()])


def _event_table() -> Table:
    along_m = np.arange(0, REACH_M, 0.5)
    rows = []
    for kind, name in EVENT_NAMES.items():
        variants = [event for event in events() if event.kind == kind]
        lethality = [event.harm(along_m, np.zeros_like(along_m)).unprotected for event in variants]
        spans = []
        for level in (1, 0.01):
            reaches = [along_m[values >= level].max() for values in lethality]
            spans.append("–".join(dict.fromkeys(number(pick(reaches), 0) for pick in (min, max))))
        rows.append(
            [_(name), "GF3" if variants[0].tanker == "gas" else "LF1, LF2", number(variants[0].chance, 4), *spans]
        )
    head = [_("Event"), _("Substance"), _("Chance"), _("100 % lethal up to (m)"), _("1 % lethal up to (m)")]
    note = _(
        "The chance is given an outflow; for a pool, multiply it by the chance of ignition. Distances are downwind, "
        "for an unprotected person; a range spans the weather classes."
    )
    return Table(_("Events and their reach"), head, rows, 2, note)


def _parameter_table() -> Table:
    rows: list[list[str | Cell]] = []
    for item in p.PARAMETERS:
        value = scientific(item.value, 2) if 0 < item.value < 1e-4 or item.value > 1e6 else number(item.value)
        status = Cell(_(STATUS_LABELS[item.status]), marked=item.status == Status.FITTED)
        rows.append([_(item.label), f"{value} {_(item.unit)}".strip(), status, _(item.source) or "–"])
    return Table(_("Parameters of the road model"), [_("Quantity"), _("Value"), _("Status"), _("Origin")], rows, 4)


def _calibration() -> Iterator[Block]:
    yield Paragraph(
        _(
            "Two parameters were fitted once to the four distances below, so the agreement is no validation. Only the "
            "first is a published result; the other three are midpoints of ranges. Both fitted values make the "
            "effects smaller: not all of the tank's contents take part, and the fireball radiates less than the "
            "Yellow Book's formula gives (0.23). The distances say little about the risk close to the road, and "
            "nothing about group risk."
        )
    )
    rows: list[list[str | Cell]] = []
    for row, distance_m in zip(published_contours(), model_distances_m(), strict=True):
        traffic = ", ".join(f"{name} {number(count)}" for name, count in row.input.transports_in(None).items() if count)
        origin = row.source or _("midpoint of {low}–{high} m", low=number(row.range_m[0]), high=number(row.range_m[1]))
        rows.append(
            [
                _(ROAD_TYPES[row.input.road_type]),
                traffic,
                level_name(row.level),
                Cell(number(row.distance_m), origin),
                number(distance_m, 0),
            ]
        )
    head = [
        _("Road type"),
        _("Loaded tankers a year"),
        _("Contour (per year)"),
        _("Target of the fit (m)"),
        _("This model (m)"),
    ]
    note = _(
        "The ranges are those of test cases, ascribed to the risk ceilings of the Regeling basisnet and not verified "
        "against it. The width of those roads and their weather are assumed."
    )
    yield Table(_("The model beside the distances that it was fitted to"), head, rows, 2, note)
