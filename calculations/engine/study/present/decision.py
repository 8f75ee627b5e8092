"""What a decision rests on: AST against RST, and the variants side by side."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ...fields import about
from ...i18n import _, number
from ...materials import Layer
from ...presentation import Axis, Block, Bullets, Cell, Chart, Mark, Paragraph, Section, Series, Table
from ..figures import RESISTANCES_MIN, key_of
from ..input import ELEMENTS, Variant
from ..provisions import with_variant
from ..result import AstResult, Differences, Estimate, Figures
from ..route import DWELLING_KEY
from ..sampling import Case, case_of
from . import wording
from .results import room_table, time_axis
from .verdicts import at_most, telling_percentile
from .wording import INTERVAL_NOTE, NBSP, capital, celsius, chance_cell, change_cell, exact_percent

_VARIANTS_PER_TABLE = 3


def rst_section(case: Case, result: AstResult) -> Iterator[Section]:
    chances, times, limit = result.figures.ast_below_rst_pct, result.rst_min, case.data.acceptable_risk_pct
    if chances is None or times is None:
        return
    if case.data.rst == "number":
        intro = _("The brigade is taken to need {minutes} minutes.", minutes=number(case.data.rst_min or 0))
    else:
        intro = _(
            "From the steps entered, the brigade needs {median} minutes at the median (interval {interval}); in at "
            "least nine cases out of ten it is between {low} and {high} minutes.",
            median=number(times["50"].value or 0, 1),
            interval=wording.ast_interval(times["50"]),
            low=number(times["5"].value or 0, 1),
            high=number(times["95"].value or 0, 1),
        )
    intro += " " + _("This time was supplied by the advisor, is not a published value, and is independent of the fire.")
    note = _(INTERVAL_NOTE)
    if limit is not None:
        note += " " + _("Marked: not shown to be within the acceptable chance of {limit}.", limit=exact_percent(limit))

    def cell(estimate: Estimate) -> Cell:
        return chance_cell(estimate, limit is not None and at_most(estimate, limit) != "good")

    rows: list[list[str | Cell]] = [
        [
            capital(_(ELEMENTS[key])),
            number(element.resistance_min),
            chance_cell(until),
            chance_cell(element.reliability_pct),
        ]
        for key, element in result.figures.elements.items()
        if (until := element.reliability_until_rst_pct)
    ]
    head = [_("Element"), _("Fire resistance (min)"), _("Up to the RST (%)"), _("Whole fire (%)")]
    blocks: list[Block] = [
        Paragraph(intro),
        room_table(case, _("Chance that the AST is shorter than the RST (%)"), chances, cell, note),
        _rst_chart(case, result),
        Table(_("Reliability up to the required time"), head, rows, note=_(INTERVAL_NOTE)),
    ]
    yield Section(_("Available against required time"), blocks)


def _rst_chart(case: Case, result: AstResult) -> Chart:
    cumulative, rst_min = result.cumulative, case.data.rst_min if case.data.rst == "number" else None
    series = [
        Series(f"AST {case.room_label(room)}", cumulative.ast_time_min, curves["100"])
        for room, curves in cumulative.ast_pct.items()
    ]
    if rst_min is None and cumulative.rst_pct:
        series.append(Series("RST", cumulative.ast_time_min, cumulative.rst_pct))
    marks = [] if rst_min is None else [Mark("x", rst_min, "RST")]
    return Chart(_("AST at 100 °C beside the RST"), time_axis(), Axis(_("Cumulative chance (%)")), series, marks)


class Measure(NamedTuple):
    """A row of a comparison. Either function raises KeyError for a room that a design lacks."""

    label: str
    figure: Callable[[Figures], Cell]
    change: Callable[[Differences], Estimate | None]


def reliability_measures() -> Iterator[Measure]:
    def figure(key: str, figures: Figures) -> Cell:
        return chance_cell(figures.reliability_pct[key])

    def change(key: str, changes: Differences) -> Estimate:
        return changes.reliability_pct[key]

    for key in map(key_of, RESISTANCES_MIN):
        label = _("Reliability at {minutes} min (%)", minutes=key)
        yield Measure(label, partial(figure, key), partial(change, key))


def _element_measure(key: str) -> Measure:
    def figure(figures: Figures) -> Cell:
        element = figures.elements[key]
        cell = chance_cell(element.reliability_pct)
        return Cell(cell.text, f"{cell.detail}; {number(element.resistance_min)}{NBSP}min")

    label = _("Reliability of the {element} (%)", element=_(ELEMENTS[key]))
    return Measure(label, figure, lambda changes: changes.element_reliability_pct[key])


def duration_measure(key: str) -> Measure:
    return Measure(
        _("Fire resistance needed for {reliability} % (min)", reliability=number(float(key))),
        lambda figures: wording.duration_cell(figures.equivalent_duration_min[key]),
        lambda changes: changes.equivalent_duration_min[key],
    )


def ast_measure(room: str, label: str, key: str) -> Measure:
    return Measure(
        _("AST P20, {room}, {criterion} (min)", room=label, criterion=celsius(key)),
        lambda figures: wording.ast_cell(figures.ast_min["20"][room][key]),
        lambda changes: changes.ast_p20_min[room][key],
    )


def exceedance_measure(room: str, label: str, key: str) -> Measure:
    return Measure(
        _("Chance of exceeding {criterion}, {room} (%)", room=label, criterion=celsius(key)),
        lambda figures: chance_cell(figures.exceeded_pct[room][key]),
        lambda changes: changes.exceeded_pct[room][key],
    )


def rst_measure(room: str, label: str) -> Measure:
    return Measure(
        _("Chance that AST < RST at 100 °C, {room} (%)", room=label),
        lambda figures: chance_cell((figures.ast_below_rst_pct or {})[room]["100"]),
        lambda changes: (changes.ast_below_rst_pct or {})[room]["100"],
    )


def _measures(case: Case, labels: dict[str, str]) -> list[Measure]:
    first, target = case.provisions.rooms[1], case.data.target_reliability_pct
    return [
        *map(_element_measure, ELEMENTS),
        duration_measure(key_of(target) if target else telling_percentile(case)),
        *(ast_measure(DWELLING_KEY, labels[DWELLING_KEY], key) for key in ("100", "260")),
        *(exceedance_measure(room, label, "100") for room, label in labels.items()),
        exceedance_measure(first, labels[first], "260"),
        *(rst_measure(room, label) for room, label in labels.items() if case.data.rst != "none"),
    ]


def _or_absent(cell: Callable[[], Cell]) -> Cell:
    try:
        return cell()
    except KeyError:
        return Cell(_("n/a"))


def variants_section(case: Case, result: AstResult) -> Iterator[Section]:
    if not result.variants:
        return
    cases = [case, *(case_of(with_variant(case.data, variant)) for variant in case.data.variants)]
    measures = _measures(case, {room: each.room_label(room) for each in cases for room in each.provisions.rooms})
    blocks: list[Block] = [
        Paragraph(
            _("Each variant is computed on the same fires as the design, so a difference is due to the measure.")
        ),
        Bullets([f"{variant.name}: {'; '.join(_changes(variant))}." for variant in case.data.variants]),
    ]
    for first in range(0, len(result.variants), _VARIANTS_PER_TABLE):
        variants = result.variants[first : first + _VARIANTS_PER_TABLE]
        names, designs = [variant.name for variant in variants], [result.figures, *(v.figures for v in variants)]
        figures: list[list[str | Cell]] = [
            [row.label, *(_or_absent(partial(row.figure, design)) for design in designs)] for row in measures
        ]
        note = _(INTERVAL_NOTE)
        if any(isinstance(cell, Cell) and cell.text.endswith("*") for row in figures for cell in row):
            note += " " + _(wording.EDGE_NOTE)
        blocks.append(
            Table(_("Design and variants side by side"), [_("Outcome"), _("Design"), *names], figures, note=note)
        )
        blocks.append(change_table(_("Difference from the design"), measures, names, [v.differences for v in variants]))
    blocks.append(_variants_chart(result))
    yield Section(_("Comparison of variants"), blocks)


def change_table(
    caption: str, measures: Sequence[Measure], names: Sequence[str], changes: Sequence[Differences]
) -> Table:
    def cell(measure: Measure, differences: Differences) -> Cell:
        return _or_absent(lambda: change_cell(measure.change(differences)))

    note = _(
        "Chances differ in percentage points. Below each difference is its paired 95 % interval; marked differences "
        "are clear of zero. A dash: one of the two times lies beyond what was simulated."
    )
    rows: list[list[str | Cell]] = [
        [row.label, *(cell(row, differences) for differences in changes)] for row in measures
    ]
    return Table(caption, [_("Outcome"), *names], rows, note=note)


def _changes(variant: Variant) -> Iterator[str]:
    for name, value in variant.changes().items():
        field = about(Variant.model_fields[name])
        if isinstance(value, tuple):
            words = lining_words(value)
        else:
            words = _(field.choices[value]) if field.choices else f"{number(value)} {field.unit}".strip()
        label = _(field.label)
        yield f"{label[:1].lower()}{label[1:]} – {words}"


def lining_words(layers: Sequence[Layer]) -> str:
    return " + ".join(f"{number(1000 * layer.thickness_m)}{NBSP}mm {layer.resolved().title}" for layer in layers)


def _variants_chart(result: AstResult) -> Chart:
    designs = [(_("Design"), result.figures), *((variant.name, variant.figures) for variant in result.variants)]
    categories = [capital(_(label)) for label in ELEMENTS.values()]
    series = []
    for name, figures in designs:
        found = [element.reliability_pct for element in figures.elements.values()]
        low, high = [estimate.low for estimate in found], [estimate.high for estimate in found]
        series.append(Series(name, categories, [estimate.value for estimate in found], "barh", low, high))
    return Chart(_("Reliability of design and variants"), Axis(_("Reliability (%)"), (0, 100)), Axis(""), series)
