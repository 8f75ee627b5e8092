"""The situations on one chart and in one table."""

from collections.abc import Iterator
from dataclasses import replace

from ...i18n import N_, _, number
from ...presentation import Block, Cell, Level, Section, Table, Verdict
from ..fn import ESTABLISHMENT, TRANSPORT, fn_chart
from ..lpg import findings as lpg_findings
from ..road import findings as road_findings
from ..road.evidence import level_name, stretch_name, summary_rows
from ..wording import persons, ratio, significant
from .model import Change, SituationsInput, SituationsResult

SOURCE_NAMES = {"road": N_("Road"), "station": N_("LPG station")}


def _ratio_rises(change: Change) -> bool:
    return change.future_ratio > change.current_ratio * (1 + 1e-6)


def change_text(change: Change) -> str:
    values = {"before": ratio(change.current_ratio), "after": ratio(change.future_ratio)}
    if _ratio_rises(change):
        text = _("With the plan the group risk rises from {before} to {after} times the orientation value.", **values)
        if change.increase is None:
            return text
        if change.increase >= 1:
            return text + " " + _("That is {factor} times as high.", factor=significant(1 + change.increase))
        share = number(100 * change.increase, 0 if change.increase > 0.2 else 1)
        return text + " " + _("That is an increase of {share} %.", share=share)
    if change.future_ratio < change.current_ratio * (1 - 1e-6):
        text = _("With the plan the group risk falls from {before} to {after} times the orientation value.", **values)
    else:
        text = _("With the plan the group risk stays at {after} times the orientation value.", after=values["after"])
    return text + (" " + _("Elsewhere the FN curve does rise.") if change.rises else "")


def verdicts(data: SituationsInput, result: SituationsResult) -> Iterator[Verdict]:
    for change in result.changes:
        text = change_text(change)
        if change.source == "road" and data.horizon_year:
            text += " " + _(
                "With the traffic of {year} it is {ratio} times the orientation value.",
                year=data.horizon_year,
                ratio=ratio(result.road[-1].max_ratio or 0),
            )
        if change.highest_ratio > 1:
            text += " " + _("The orientation value is exceeded.")
        if change.source == "road":
            doubtful = change.highest_ratio >= road_findings.SCREENING_RATIO
            doubt = _("At this level a screening model cannot decide.")
        else:
            doubtful = any(item.obstacles for item in result.station)
            doubt = _("The Stappenplan does not apply.")
        if doubtful:
            text += " " + doubt
        elif change.rises and change.highest_ratio <= 1:
            text += " " + _("It stays below the orientation value; the rise alone makes it a point of attention.")
        # The source's own verdict has the same figure and may pass it, so this one says that it judges the change.
        title = _("Change in group risk: {source}", source=_(SOURCE_NAMES[change.source]))
        figure = _("rises to {ratio} × OV") if _ratio_rises(change) else _("{ratio} × OV")
        level: Level = "attention" if change.rises or change.highest_ratio > 1 or doubtful else "info"
        yield Verdict(title, text, level, figure.format(ratio=ratio(change.highest_ratio)))
    yield from individual_verdicts(data, result)


def individual_verdicts(data: SituationsInput, result: SituationsResult) -> Iterator[Verdict]:
    """For each source, the worst of the situations with the plan."""
    future = data.situations()[1:]
    found = {
        "road": [
            road_findings.individual_verdict(data.road_in(when), item)
            for when, item in zip(future, result.road[1:], strict=False)
        ],
        "station": [
            lpg_findings.individual_verdict(data.station_in(when), item)
            for when, item in zip(future, result.station[1:], strict=False)
        ],
    }
    for source, options in found.items():
        if options:
            worst = max(reversed(options), key=lambda verdict: ("good", "attention", "bad").index(verdict.level))
            yield replace(worst, title=_("Individual risk with the plan: {source}", source=_(SOURCE_NAMES[source])))


def warnings(data: SituationsInput, result: SituationsResult) -> Iterator[str]:
    if result.road:
        yield _("The road's figures come from a screening model, not from RBM II.")
        yield from road_findings.route_warnings(result.road[-1])
        yield from road_findings.confirmation(result.road[1:])
    if data.station:
        yield from lpg_findings.group_warnings(data.station, result.station[1])
    for text in dict.fromkeys(text for item in result.station for text in lpg_findings.obstacle_texts(item)):
        yield lpg_findings.does_not_apply(text)
    if result.station and (plain := result.station[-1].without_window):
        yield _(
            "The station's figures rest on its delivery window. Without it, the group risk with the plan is {ratio} "
            "times the orientation value.",
            ratio=ratio(plain.max_ratio),
        )


def sections(data: SituationsInput, result: SituationsResult) -> Iterator[Section]:
    names = [situation.name for situation in data.situations()]
    if result.road:
        yield Section(_("Road"), list(_road(names, result)))
    if result.station:
        yield Section(_("LPG station"), list(_station(names[:2], result)))


def _road(names: list[str], result: SituationsResult) -> Iterator[Block]:
    worst = [item.worst_km for item in result.road if item.worst_km]
    routes = [item.route for item in result.road if item.route]
    curves = [(name, risk.fn) for name, risk in zip(names, worst, strict=True)]
    note = _("Curves that coincide hide each other.")
    yield fn_chart(_("Group risk of the road's worst kilometre, by situation"), curves, TRANSPORT, note)
    rows: list[list[str | Cell]] = []
    for title, risks in ((_("Whole route"), routes), (_("Worst kilometre"), worst)):
        rows.append([Cell(title, marked=True), *(Cell(stretch_name(risk), marked=True) for risk in risks)])
        rows += summary_rows([risk.summary for risk in risks])
    rows.append([_("F / orientation value"), *(ratio(item.max_ratio or 0) for item in result.road)])
    rows.append([Cell(_("Individual risk"), marked=True), *(Cell("", marked=True) for _name in names)])
    for level in ("1e-6", "1e-7", "1e-8"):
        distances = [item.contour_m[level] for item in result.road]
        label = _("Mean distance to the {level} contour (m)", level=level_name(level))
        rows.append([label, *(_("no contour") if value is None else number(value, 0) for value in distances)])
    yield Table(_("The road's risk by situation"), [_("Quantity"), *names], rows)


def _station(names: list[str], result: SituationsResult) -> Iterator[Block]:
    results = result.station[:2]
    curves = [(name, item.fn) for name, item in zip(names, results, strict=True)]
    note = _("The permitted throughput does not grow, so a horizon year equals the future situation.")
    yield fn_chart(_("Group risk of the LPG station, by situation"), curves, ESTABLISHMENT, note)
    rows: list[list[str | Cell]] = [
        [_("People within 150 m during a delivery"), *(persons(item.persons, item.max_persons) for item in results)],
        [_("Allowed by table 4 of the Stappenplan"), *(str(item.max_persons) for item in results)],
        *summary_rows([item.summary for item in results]),
        [_("F / orientation value"), *(ratio(item.max_ratio) for item in results)],
    ]
    if plain := [ratio(item.without_window.max_ratio) for item in results if item.without_window]:
        rows.append([_("The same, without delivery window"), *plain])
    yield Table(_("The station's group risk by situation"), [_("Quantity"), *names], rows)
