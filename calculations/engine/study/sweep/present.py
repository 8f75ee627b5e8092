"""The height sweep in the layout of NIPV's tables, with the published values beside ours."""

from collections.abc import Callable, Iterator, Sequence

from ...i18n import N_, _, number
from ...presentation import Axis, Block, Bullets, Cell, Chart, Paragraph, Presentation, Section, Series, Table, Verdict
from ...zone.validation import validation_annex
from .. import published
from ..input import ELEMENTS, NIPV_MAX_HEIGHT_M, SPRINKLERS_FROM_M
from ..present import advice, basis, decision, wording
from ..present.published import published_words
from ..present.wording import CRITERIA, NBSP, capital, celsius, chance_phrase, percent
from ..result import Estimate, Figures, Percentile
from ..route import DWELLING_KEY, room_label
from ..sampling import case_of
from .model import BANDS_M, ENCLOSURES, HEIGHTS_M, PROBED_HEIGHT_M, SweepInput, SweepResult

_NAMES = {"accumulating": N_("accumulating"), "insulating": N_("insulating")}
_AST_TABLES = {15: ("4.1", "0–20"), 45: ("4.2", "20–70"), 70: ("4.3", "70"), 400: ("4.4", "400")}
_NOTE = N_("Below each figure are its 95 % confidence interval and the value that NIPV published.")
_TOWERS_M = [height_m for height_m in HEIGHTS_M if height_m >= SPRINKLERS_FROM_M]


def present(data: SweepInput, result: SweepResult) -> Presentation:
    tallest = case_of(data.study(ENCLOSURES[0], NIPV_MAX_HEIGHT_M))
    return Presentation(
        verdicts=list(_verdicts(result)),
        warnings=list(_warnings(data, result)),
        results=[
            Section(_("Reliability against height"), list(_reliability(result))),
            Section(_("AST against height"), list(_ast(result))),
            _opening(result),
        ],
        framework=basis.framework(),
        basis=[
            basis.method_section(),
            Section(_("Distributions and assumptions"), list(basis.variable_tables(tallest))),
            Section(_("Departures from the source"), [Bullets(list(basis.departures(tallest.data)))]),
        ],
        recommendations=[
            _("These figures are for a generic building. Base a decision on a study of the building itself.")
        ],
        annexes=[validation_annex()],
        references=[_(reference) for reference in basis.REFERENCES],
    )


def _at(result: SweepResult, enclosure: str, height_m: int) -> Figures:
    return result.figures[enclosure][str(height_m)]


def _verdicts(result: SweepResult) -> Iterator[Verdict]:
    low = [_at(result, enclosure, PROBED_HEIGHT_M) for enclosure in ENCLOSURES]
    text = _(
        "Without sprinklers, a fire resistance of 60 minutes withstands {accumulating} of the fires in an accumulating "
        "enclosure and {insulating} in an insulating one. For 30 minutes that is {short} and {short_insulating}.",
        accumulating=chance_phrase(low[0].reliability_pct["60"]),
        insulating=chance_phrase(low[1].reliability_pct["60"]),
        short=chance_phrase(low[0].reliability_pct["30"]),
        short_insulating=chance_phrase(low[1].reliability_pct["30"]),
    )
    yield Verdict(_("Below 70 m"), text, figure=percent(low[0].reliability_pct["60"].value))
    first, last = (_at(result, ENCLOSURES[0], height_m).reliability_pct["30"] for height_m in (70, 400))
    text = _(
        "With sprinklers, a separation of 30 minutes in an accumulating enclosure withstands {first} of the fires at "
        "70 m and {last} at 400 m.",
        first=chance_phrase(first),
        last=chance_phrase(last),
    )
    yield Verdict(_("From 70 m"), text, figure=percent(first.value))
    without, with_ = (_at(result, ENCLOSURES[0], m).exceeded_pct["corridor"]["100"] for m in (PROBED_HEIGHT_M, 70))
    text = _(
        "In an accumulating enclosure, the chance that the corridor exceeds 100 °C is {without} below 70 m and "
        "{with_sprinklers} at 70 m.",
        without=chance_phrase(without),
        with_sprinklers=chance_phrase(with_),
    )
    yield Verdict(_("Heat in the attack route"), text, figure=percent(without.value))


def _warnings(data: SweepInput, result: SweepResult) -> Iterator[str]:
    if result.failed_iterations:
        yield advice.failure_warning(result.failed_iterations, result.iterations)
    if result.not_burnt_out_iterations:
        yield advice.still_burning_warning(result.not_burnt_out_iterations)
    if failed := result.opening_effect.failed_iterations:
        yield advice.probe_failure_warning(failed)
    if not published.is_generic(data.study(ENCLOSURES[0], NIPV_MAX_HEIGHT_M)):
        yield _("The inputs differ from the defaults, so the published values are those of another building.")
    yield _("Fireweb's opening was fitted to these same tables, so agreement with them is no independent proof.")


def _beside(cell: Cell, value: published.Value | None) -> Cell:
    theirs = "" if value is None else f"NIPV{NBSP}{published_words(value)}"
    return Cell(cell.text, "; ".join(filter(None, (cell.detail, theirs))), cell.marked)


def _height_label(height_m: int) -> str:
    return "–".join(map(str, BANDS_M.get(height_m, (height_m,)))) + f"{NBSP}m"


def _reliability_row(result: SweepResult, enclosure: str, height_m: int) -> list[Cell]:
    theirs = published.reliability_near(height_m, enclosure)
    return [
        _beside(wording.chance_cell(estimate), theirs.values[key] if theirs else None)
        for key, estimate in _at(result, enclosure, height_m).reliability_pct.items()
    ]


def _reliability(result: SweepResult) -> Iterator[Block]:
    minutes = [f"{key}{NBSP}min" for key in _at(result, ENCLOSURES[0], 70).reliability_pct]
    rows: list[list[str | Cell]] = [
        [capital(_(_NAMES[enclosure])), *_reliability_row(result, enclosure, PROBED_HEIGHT_M)]
        for enclosure in ENCLOSURES
    ]
    caption = _("Reliability without sprinklers (%), as NIPV's table 3.1")
    yield Table(caption, [_("Enclosure"), *minutes], rows, note=_(_NOTE))
    for enclosure in ENCLOSURES:
        rows = [[_height_label(height_m), *_reliability_row(result, enclosure, height_m)] for height_m in _TOWERS_M]
        caption = _("Reliability with sprinklers, {enclosure} (%), as NIPV's table 3.2", enclosure=_(_NAMES[enclosure]))
        yield Table(caption, [_("Building height"), *minutes], rows, note=f"{_(_NOTE)} {_(published.TABLE_3_2_REMARK)}")
    for enclosure in ENCLOSURES:
        name = _(_NAMES[enclosure])
        rows = [[_height_label(height_m), *_element_row(result, enclosure, height_m)] for height_m in HEIGHTS_M]
        caption = _("Reliability at the required resistance, {enclosure} (%), as NIPV's table 5.1", enclosure=name)
        yield Table(
            caption, [_("Building height"), *(capital(_(label)) for label in ELEMENTS.values())], rows, note=_(_NOTE)
        )
        series = [
            _against_height(result, enclosure, _(label), lambda figures, key=key: figures.elements[key].reliability_pct)
            for key, label in ELEMENTS.items()
        ]
        caption = _("Reliability against building height, {enclosure}", enclosure=name)
        yield Chart(caption, _height_axis(), Axis(_("Reliability (%)"), (0, 102)), series)


def _element_row(result: SweepResult, enclosure: str, height_m: int) -> list[Cell]:
    return [
        _beside(
            wording.chance_cell(element.reliability_pct),
            published.element_reliability_near(height_m, enclosure, key, element.resistance_min),
        )
        for key, element in _at(result, enclosure, height_m).elements.items()
    ]


def _height_axis() -> Axis:
    return Axis(f"{_('Building height')} (m)", (0, NIPV_MAX_HEIGHT_M))


def _against_height(
    result: SweepResult,
    enclosure: str,
    name: str,
    figure: Callable[..., Estimate],
    colour: int | None = None,
    dashed: bool = False,
) -> Series:
    """Level over each band below 70 m, and linear between the heights above."""
    points = [
        (float(x), figure(_at(result, enclosure, height_m)).value)
        for height_m in HEIGHTS_M
        for x in BANDS_M.get(height_m, (height_m,))
    ]
    x, y = [x for x, _y in points], [y for _x, y in points]
    return Series(name, x, y, colour=colour, dash=None if colour is None else "dash" if dashed else "solid")


def _ast(result: SweepResult) -> Iterator[Block]:
    for height_m, (table, band) in _AST_TABLES.items():
        rows: list[list[str | Cell]] = []
        estimates: list[Percentile] = []
        for room in _at(result, ENCLOSURES[0], height_m).exceeded_pct:
            for enclosure in ENCLOSURES:
                ours, theirs = (
                    _at(result, enclosure, height_m).ast_min["20"][room],
                    published.ast_near(height_m, enclosure, room),
                )
                cells = [
                    _beside(wording.ast_cell(ours[key]), theirs.values[key] if theirs else None) for key in CRITERIA
                ]
                rows.append([capital(room_label(room)), _(_NAMES[enclosure]), *cells])
                estimates += ours.values()
        caption = _("AST, 20th percentile at {height} m (min), as NIPV's table {table}", height=band, table=table)
        head = [_("Room"), _("Enclosure"), *map(celsius, CRITERIA)]
        yield Table(caption, head, rows, text_columns=2, note=_(_NOTE) + wording.edge_note(estimates))
    yield _exceedance(result)
    for room in (DWELLING_KEY, "corridor"):
        for enclosure in ENCLOSURES:
            yield Chart(
                _(
                    "AST against building height: {room}, {enclosure}",
                    room=room_label(room),
                    enclosure=_(_NAMES[enclosure]),
                ),
                _height_axis(),
                Axis("AST (min)", (0, 120)),
                list(_ast_series(result, enclosure, room)),
                note=_("Solid: the 20th percentile. Dashed: the 5th. No line: the AST is 120 minutes or more."),
            )


def _ast_series(result: SweepResult, enclosure: str, room: str) -> Iterator[Series]:
    for colour, key in enumerate(CRITERIA):
        for pct in ("20", "5"):
            name = f"{celsius(key)}, P{pct}"
            yield _against_height(
                result, enclosure, name, lambda f, p=pct, k=key: f.ast_min[p][room][k], colour, pct == "5"
            )


def _exceedance(result: SweepResult) -> Table:
    rooms = list(_at(result, ENCLOSURES[0], NIPV_MAX_HEIGHT_M).exceeded_pct)
    rows: list[list[str | Cell]] = []
    for height_m, (_table, band) in _AST_TABLES.items():
        for enclosure in ENCLOSURES:
            chances = _at(result, enclosure, height_m).exceeded_pct
            cells = [wording.chance_cell(chances[room]["100"]) if room in chances else Cell(_("n/a")) for room in rooms]
            rows.append([f"{band}{NBSP}m", _(_NAMES[enclosure]), *cells])
    head = [_("Building height"), _("Enclosure"), *(capital(room_label(room)) for room in rooms)]
    caption = _("Chance that 100 °C is exceeded within 120 minutes (%)")
    return Table(caption, head, rows, text_columns=2, note=_(wording.INTERVAL_NOTE))


def _opening(result: SweepResult) -> Section:
    effect = result.opening_effect
    measures: Sequence[decision.Measure] = [
        *decision.reliability_measures(),
        *(decision.ast_measure(DWELLING_KEY, room_label(DWELLING_KEY), key) for key in CRITERIA),
        decision.exceedance_measure("corridor", room_label("corridor"), "100"),
    ]
    names = [f"{capital(_(_NAMES[kind]))} × {number(scale)}" for kind in ENCLOSURES for scale in effect.scales]
    changes = [change for enclosure in ENCLOSURES for change in effect.changes[enclosure]]
    intro = _(
        "At 20–70 m, {count} of the iterations were computed again with narrower and with wider openings.",
        count=number(effect.iterations),
    )
    table = decision.change_table(_("Change with another opening"), measures, names, changes)
    return Section(_("Dependence on the opening"), [Paragraph(intro), table])
