"""The two analyses: the fire and its load on the structure, and the available safe time."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeVar

from ...i18n import _, number
from ...presentation import Axis, Block, Cell, Chart, Mark, Paragraph, Section, Series, Table
from ..figures import key_of
from ..input import ELEMENTS, SIMULATED_MIN
from ..result import AstResult, ByRoom, Curve, Estimate, Point
from ..sampling import SPRINKLER_FAILS, STRATA_BITS, Case
from . import wording
from .wording import CRITERIA, INTERVAL_NOTE, capital, celsius, chance_cell, percentile_name

T = TypeVar("T")

_COOL_C = 40  # a room that stays below it needs no chart
_RARE_PCT = 0.1  # nor does a chance below this, which the table gives


def room_table(case: Case, caption: str, figures: ByRoom[T], cell: Callable[[T], Cell], note: str) -> Table:
    head = [_("Criterion"), *(capital(case.room_label(room)) for room in figures)]
    rows = [
        [Cell(celsius(key), _(meaning)), *(cell(row[key]) for row in figures.values())]
        for key, meaning in CRITERIA.items()
    ]
    return Table(caption, head, rows, note=note)


def time_axis(end_min: float = SIMULATED_MIN) -> Axis:
    return Axis(_("Time since the fire started (min)"), (0, end_min))


def chance_series(name: str, x: Sequence[float], chances: Sequence[Estimate]) -> list[Series]:
    """A line in the band of its interval."""
    low, high = [chance.low for chance in chances], [chance.high for chance in chances]
    return [
        Series(_("95 % interval"), x, low, "band", y_high=high, colour=0),
        Series(name, x, [chance.value for chance in chances], colour=0),
    ]


def structure_section(case: Case, result: AstResult) -> Section:
    figures, target = result.figures, case.data.target_reliability_pct
    intro = _(
        "The equivalent fire duration is the time in the standard fire test that puts as much heat into an element "
        "as the whole natural fire does. An element is reliable in a fire if its fire resistance is at least that "
        "long. Flashover occurs in {flashover} of the fires.",
        flashover=wording.chance_phrase(result.flashover_pct),
    )
    reliabilities = {float(key): estimate for key, estimate in figures.reliability_pct.items()}
    reliabilities |= {element.resistance_min: element.reliability_pct for element in figures.elements.values()}
    rows: list[list[str | Cell]] = []
    for minutes, estimate in sorted(reliabilities.items()):
        users = [_(ELEMENTS[key]) for key, element in figures.elements.items() if element.resistance_min == minutes]
        name = Cell(f"{number(minutes)} min", marked=bool(users))
        rows.append([name, "; ".join(users) or "–", chance_cell(estimate, bool(users))])
    note = _(INTERVAL_NOTE)
    if case.stratified(SPRINKLER_FAILS):
        note += " " + _(
            "Fires with a working sprinkler add nothing to an interval if none of them, out of at least a hundred, "
            "came halfway to that resistance."
        )
    head = [_("Fire resistance"), _("Applies to"), _("Reliability (%)")]
    needed = figures.equivalent_duration_min
    return Section(
        _("Reliability of structure and separations"),
        [
            Paragraph(intro),
            Table(_("Reliability over the whole fire"), head, rows, text_columns=2, note=note),
            _duration_chart(result),
            Table(
                _("Fire resistance needed for a given reliability"),
                [_("Reliability"), *(f"{number(float(key))} %" for key in needed)],
                [
                    [
                        _("Fire resistance (min)"),
                        *(wording.duration_cell(e, key == key_of(target or 0)) for key, e in needed.items()),
                    ]
                ],
                note=_("These are the percentiles of the equivalent fire duration.")
                + f" {_(INTERVAL_NOTE)}{wording.edge_note(list(needed.values()))}",
            ),
        ],
    )


def _duration_chart(result: AstResult) -> Chart:
    time_min, chances = result.cumulative.equivalent_time_min, result.cumulative.equivalent_pct
    required = sorted({element.resistance_min for element in result.figures.elements.values()})
    return Chart(
        _("Distribution of the equivalent fire duration"),
        Axis(_("Equivalent fire duration (min)"), (0, time_min[-1])),
        Axis(_("Cumulative chance (%)"), (0, 100)),
        chance_series(_("reliability"), time_min, chances),
        [Mark("x", minutes, _("required: {minutes} min", minutes=number(minutes))) for minutes in required],
    )


def ast_section(case: Case, result: AstResult) -> Section:
    figures = result.figures
    blocks: list[Block] = [
        Paragraph(
            _(
                "The available safe time (AST) runs from the start of the fire until the gas in a room reaches a "
                "criterion. The 20th percentile is the time that is available in at least four fires out of five. “≥ "
                "120” means that the percentile lies beyond the simulated time; a smaller share of the fires can still "
                "reach the criterion."
            )
        )
    ]
    for key in ("20", "5"):
        table = figures.ast_min[key]
        note = _(INTERVAL_NOTE) + wording.edge_note([estimate for row in table.values() for estimate in row.values()])
        caption = _("AST, 20th percentile (min)") if key == "20" else _("AST, 5th percentile (min)")
        blocks.append(room_table(case, caption, table, wording.ast_cell, note))
    caption = _("Chance that a criterion is exceeded within 120 minutes (%)")
    blocks.append(room_table(case, caption, figures.exceeded_pct, chance_cell, _(INTERVAL_NOTE)))
    blocks += (_ast_chart(case, result, room) for room, row in result.exceeded_pct.items() if row["100"] >= _RARE_PCT)
    return Section(_("Available safe time in the attack route"), blocks)


def _ast_chart(case: Case, result: AstResult, room: str) -> Chart:
    cumulative = result.cumulative
    curves = cumulative.ast_pct[room]
    series = [Series(celsius(key), cumulative.ast_time_min, curve) for key, curve in curves.items()]
    highest = result.exceeded_pct[room]["100"]
    return Chart(
        _("Distribution of the AST: {room}", room=case.room_label(room)),
        time_axis(),
        Axis(_("Chance that the criterion has been reached (%)"), (0, min(100, 1.15 * highest))),
        series,
        [Mark("y", 20, "P20")] if 1.15 * highest > 20 else [],
    )


def _band_series(time_min: tuple[float, ...], curves: Mapping[str, Curve]) -> list[Series]:
    return [
        Series("P20–P80", time_min, curves["20"], "band", y_high=curves["80"], colour=0),
        Series(_("median"), time_min, curves["50"], colour=0),
        *(
            Series(percentile_name(key), time_min, curves[key], colour=place)
            for place, key in enumerate(("95", "99"), 1)
        ),
    ]


def fire_section(case: Case, result: AstResult) -> Section:
    bands = result.bands
    intro = _(
        "Each curve gives a percentile at each moment, so it is not the course of one fire. The curves rest on "
        "{iterations}, at intervals of one minute.",
        iterations=wording.iterations_used(bands.iterations, result.iterations),
    )
    hrr_axis = Axis(_("Heat release rate (MW)"))
    blocks: list[Block] = [
        Paragraph(intro),
        Chart(_("Heat release in the dwelling"), time_axis(), hrr_axis, _band_series(bands.time_min, bands.hrr_mw)),
    ]
    cool = []
    for room, curves in bands.temperature_c.items():
        highest_c = max(_COOL_C if value is None else value for value in curves["99"])
        if highest_c < _COOL_C:
            cool.append(case.room_label(room))
            continue
        marks = [Mark("y", int(key), celsius(key)) for key in CRITERIA if highest_c / 8 < int(key) < 1.1 * highest_c]
        caption = _("Gas temperature: {room}", room=case.room_label(room))
        blocks.append(
            Chart(caption, time_axis(), Axis(_("Temperature (°C)")), _band_series(bands.time_min, curves), marks)
        )
    if cool:
        text = _(
            "No chart is shown where even the 99th percentile stays below {limit}: {rooms}.",
            limit=celsius(_COOL_C),
            rooms=wording.listed(cool),
        )
        blocks.append(Paragraph(text))
    return Section(_("Heat release and gas temperatures"), blocks)


def iterations_section(case: Case, result: AstResult) -> Section:
    room = case.room_label(case.provisions.rooms[1])
    peak_axis = Axis(_("Highest temperature in the dwelling (°C)"))
    note = _(
        "Each point is one iteration; the chart rests on {iterations}.",
        iterations=wording.iterations_used(len(result.points), result.iterations),
    )
    if any(map(case.stratified, STRATA_BITS)):
        note += " " + _("Failures are not drawn at their true chance, so the number of points says nothing of it.")
    sprinkler = {True: _("sprinkler works"), False: _("no working sprinkler")}
    door = {False: _("door closes"), True: _("door stays open")}
    blocks: list[Block] = [
        Chart(
            _("Equivalent fire duration of single iterations"),
            peak_axis,
            Axis(_("Equivalent fire duration (min)")),
            list(_scatter(result, "equivalent_duration_min", "sprinkler_works", sprinkler)),
            note=note,
        ),
        Chart(
            _("Highest temperature of single iterations: {room}", room=room),
            peak_axis,
            Axis(_("Highest temperature, {room}", room=room) + " (°C)"),
            list(_scatter(result, "route_peak_c", "door_stays_open", door)),
            note=note,
        ),
    ]
    if notable := result.notable_iterations:
        text = _(
            "By the heat behind the dwelling's door, iteration {typical} is typical (the median) and iteration "
            "{severe} severe (the 99th percentile). Iteration {longest} has the longest equivalent fire duration.",
            **notable,
        )
        blocks.insert(0, Paragraph(text))
    return Section(_("Single iterations"), blocks)


def _scatter(result: AstResult, outcome: str, split: str, names: Mapping[bool, str]) -> Iterator[Series]:
    def shown(point: Point) -> bool:
        return point.dwelling_peak_c is not None and getattr(point, outcome) is not None

    for value, name in names.items():
        if points := [point for point in result.points if shown(point) and getattr(point, split) == value]:
            x, y = [point.dwelling_peak_c or 0.0 for point in points], [getattr(point, outcome) for point in points]
            yield Series(name, x, y, "points", picks=[point.iteration for point in points])
