"""The steps of the Stappenplan as a reviewer retraces them."""

from collections.abc import Iterator
from itertools import accumulate

from ...i18n import N_, _, number
from ...presentation import Block, Cell, Diagram, Outline, Paragraph, Section, Step, Table
from ...rounding import rounded
from ..fn import ESTABLISHMENT, FEWEST_DEATHS, fn_chart
from ..geometry import around, outlines, read_wkt
from ..population.exposure import exposed_table, site_outlines, zone_label, zones_table
from ..wording import MOST_LISTED, clock, left_out, persons, ratio, scientific
from . import tables
from .input import TANKER_PLACES, LpgInput
from .model import GroupRisk, LpgResult, contour_shape, distances_m, zone_shapes

_PARTS = {
    "fill_point": N_("Fill point"),
    "reservoir": N_("Reservoir, with its piping and pump"),
    "dispenser": N_("LPG dispenser"),
}
_ZONES = ("0–100 m", "100–130 m", "130–150 m")


def sections(data: LpgInput, result: LpgResult) -> list[Section]:
    return [
        Section(_("Individual risk"), list(_individual(data, result))),
        Section(_("Steps 1 and 2: the number of people allowed"), list(_screening(data, result))),
        Section(_("Step 4: the chance of a BLEVE"), list(_frequencies(data, result))),
        Section(_("Step 5: people within the area of influence"), list(_people(data, result))),
        Section(_("Step 6: the FN curve"), list(_curve(result))),
    ]


def _map(data: LpgInput) -> Diagram:
    near = around(read_wkt(data.fill_point), 200).union(around(contour_shape(data, "bevi"), 40))
    lines: list[Outline] = list(site_outlines(data.site, data.state, near)) if data.site else []
    for colour, (kind, distance_m, shape) in zip((3, 0), zone_shapes(data), strict=False):
        lines += outlines(shape, zone_label(kind, distance_m), colour=colour, dash="dash")
    lines += outlines(contour_shape(data, data.legal_frame), "PR 10⁻⁶", colour=1, bold=True)
    if data.legal_frame != "bevi":
        influence = around(read_wkt(data.fill_point), tables.INFLUENCE_M)
        lines += outlines(influence, zone_label("influence", tables.INFLUENCE_M), dash="dot")
        lines += outlines(contour_shape(data, "bevi"), _("PR 10⁻⁶ without coating"), colour=1, dash="dot")
    for marker, (part, label) in zip((1, 4, None), _PARTS.items(), strict=True):
        if getattr(data, part):
            lines += outlines(read_wkt(getattr(data, part)), _(label), colour=marker, filled=True)
    note = _("Objects are cut off at the edge of the map.") if data.site else ""
    return Diagram(_("The station and its surroundings"), lines, is_map=True, note=note)


def _individual(data: LpgInput, result: LpgResult) -> Iterator[Block]:
    columns = {_("Tanker without coating (m)"): distances_m(data, "bevi")}
    if data.legal_frame != "bevi":
        columns = {_("Bal article 4.472c (m)"): result.contour_m} | columns
    rows = [[_(label), *(number(column[part]) for column in columns.values())] for part, label in _PARTS.items()]
    caption = _("Distances to the 10⁻⁶ contour at {throughput} m³ a year", throughput=number(data.throughput_m3_yr))
    yield Table(caption, [_("Measured from"), *columns], rows)
    if data.fill_point:
        yield _map(data)
    if result.inside_contour:
        yield exposed_table(_("Objects within the 10⁻⁶ contour"), result.inside_contour)
    if more := result.only_inside_uncoated_contour:
        yield exposed_table(_("Further objects within the contour for a tanker without coating"), more)
    if result.zones:
        if data.legal_frame == "bevi":
            note = _(
                "Measured from the fill point and the reservoir; the Stappenplan counts around the fill point only."
            )
        else:
            note = _(
                "Measured from the fill point and the reservoir; for explosion, from the reservoir only if it is "
                "above ground."
            )
        yield zones_table(result.zones, note)


def _variants(result: LpgResult) -> list[tuple[str, GroupRisk]]:
    if result.without_window is None:
        return [(_("group risk"), result)]
    return [(_("with delivery window"), result), (_("without delivery window"), result.without_window)]


def _screening(data: LpgInput, result: LpgResult) -> Iterator[Block]:
    if data.layout:
        rows = [
            [
                _(row.label),
                _("none") if row.distance_m is None else number(row.distance_m),
                number(row.test_m),
                _("yes") if row.within else _("no"),
            ]
            for row in data.layout.nearness()
        ]
        head = [_("Object"), _("Distance to the fill point (m)"), _("Test distance (m)"), _("Within it")]
        note = _(
            "Table 2b of the Stappenplan gives {fire}. The tanker's place is {place}.",
            fire=result.situation[0],
            place=_(TANKER_PLACES[data.layout.tanker_place]),
        )
        yield Table(_("Derivation of situation {situation}", situation=result.situation), head, rows, note=note)
    first = tables.step_one(data.throughput_m3_yr)
    row_m3, per_ha, most = tables.table_four(data.throughput_m3_yr, result.situation)
    steps = [
        (
            _("Step 1: table 1 of the Stappenplan, up to {throughput} m³", throughput=first.throughput_m3_yr),
            first.per_ha,
            first.persons,
        ),
        (
            _(
                "Step 2: table 4 of the Stappenplan, {situation}, {throughput} m³",
                situation=result.situation,
                throughput=row_m3,
            ),
            per_ha,
            most,
        ),
    ]
    variants = _variants(result)
    present = (
        [_("Present, {variant}", variant=name) for name, _risk in variants]
        if len(variants) > 1
        else [_("People present")]
    )
    yield Table(
        _("People allowed and present within 150 m"),
        [_("Test"), _("Allowed per ha"), _("Allowed in all"), *present],
        [
            [name, str(density), str(limit), *(_against(risk.persons, limit) for _name, risk in variants)]
            for name, density, limit in steps
        ],
        note=_("The busiest period counts. Step 3, a correction for the time that people stay, has been withdrawn."),
    )


def _against(count: float, limit: int) -> Cell:
    if count > limit:
        return Cell(persons(count, limit), _("more than allowed"), level="attention")
    return Cell(persons(count, limit), _("within the limit"), level="good")


def _frequencies(data: LpgInput, result: LpgResult) -> Iterator[Block]:
    deliveries, (fire, impact) = number(result.deliveries_per_yr), tables.cause_frequencies(result.situation)
    yield Step(
        _("Deliveries a year"),
        _("n = throughput × 70 / 1000"),
        f"n = {number(data.throughput_m3_yr)} × 70 / 1000",
        f"n = {deliveries}",
        _("RIVM Stappenplan, step 4"),
    )
    share = number(tables.FILLING_SHARE)
    rows = [
        [
            f"{filling.percent} %",
            number(filling.radius_m),
            f"{share} × {number(filling.hot_bleve)} × {scientific(fire)}",
            scientific(tables.LEAK_FREQUENCY) if filling.percent == 100 else "–",
            f"{share} × {scientific(impact)}",
            scientific(per_yr, 2),
        ]
        for filling, per_yr in zip(tables.FILLINGS, result.bleve_per_yr, strict=True)
    ]
    head = [_("Filling"), _("Lethal radius (m)"), _("Fire nearby"), _("Lasting leak"), _("Collision"), _("Per year")]
    note = _(
        "The three causes are per 100 deliveries; the last column is their sum for {count} deliveries.",
        count=deliveries,
    )
    yield Table(_("Chance of a BLEVE of the tanker"), head, rows[::-1], note=note)


def _people(data: LpgInput, result: LpgResult) -> Iterator[Block]:
    closed = _("closed during deliveries") if data.delivery_window else ""
    rows: list[list[str | Cell]] = [
        [
            Cell(item.name, closed if item.closed_during_deliveries else ""),
            *map(persons, item.persons),
            *(f"{number(100 * share, 1)} %" for share in item.zone_fractions),
        ]
        for item in sorted(result.objects, key=lambda item: -max(item.persons) * sum(item.zone_fractions))[:MOST_LISTED]
    ]
    if rows:
        head = [_("Object"), *(_("People, {period}", period=period.name) for period in data.periods), *_ZONES]
        yield Table(_("Objects and their share in each zone"), head, rows, note=left_out(len(result.objects)))
    if window := data.delivery_window:
        yield Paragraph(
            _(
                "The tanker unloads only between {start} and {end}, and its BLEVE governs the group risk. So only "
                "those count who can be present then. The number of deliveries stays the same; {share} % of the "
                "window falls in the day period.",
                start=clock(window.start_h),
                end=clock(window.end_h),
                share=number(100 * window.share("day"), 0),
            )
        )
    rows = [
        [
            Cell(period.name, name if result.without_window else ""),
            f"{number(100 * period.share, 1)} %",
            *(number(rounded(count, 1)) for count in accumulate(period.zones)),
        ]
        for name, risk in _variants(result)
        for period in risk.periods
    ]
    radii = [_("Within {distance} m", distance=filling.radius_m) for filling in tables.FILLINGS]
    yield Table(_("Deaths from a BLEVE, by period and radius"), [_("Period"), _("Share of deliveries"), *radii], rows)


def _curve(result: LpgResult) -> Iterator[Block]:
    yield fn_chart(
        _("Group risk of the LPG station"), [(name, risk.fn) for name, risk in _variants(result)], ESTABLISHMENT
    )
    rows: list[list[str | Cell]] = []
    before = 0.0
    for point in result.fn:
        row: list[str | Cell] = [
            number(rounded(point.deaths, 1)),
            scientific(point.cumulative_per_yr - before, 2),
            scientific(point.cumulative_per_yr, 2),
        ]
        if point.deaths >= FEWEST_DEATHS:
            row += [
                scientific(ESTABLISHMENT / point.deaths**2, 2),
                Cell(ratio(point.norm_value / ESTABLISHMENT), marked=point == result.summary.norm),
            ]
        else:
            row += ["–", "–"]
        rows.append(row)
        before = point.cumulative_per_yr
    head = [
        _("Deaths N"),
        _("Frequency f (per year)"),
        _("Cumulative F (per year)"),
        _("Orientation value"),
        _("F / orientation value"),
    ]
    if rows:
        note = _("With the delivery window.") if result.without_window else ""
        yield Table(_("Derivation of the FN curve"), head, rows, text_columns=0, note=note)
