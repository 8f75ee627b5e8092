"""NIPV's published values beside ours, for a study of NIPV's own generic building."""

from collections.abc import Iterator

from ...i18n import _, number
from ...presentation import Cell, Paragraph, Section, Table
from .. import published
from ..result import AstResult
from ..route import DWELLING_KEY
from ..sampling import Case
from . import wording
from .wording import INTERVAL_NOTE, celsius

_CLEARLY_PCT = 1.5  # NIPV's own figures carry a sampling error of up to this much


def published_words(value: float | str) -> str:
    """A number, or a text such as "≈ 100", with the decimal sign of the active language."""
    if isinstance(value, str):
        sign, figure = value.split()
        return f"{sign}{wording.NBSP}{number(float(figure))}"
    return number(value)


def comparison_section(case: Case, result: AstResult) -> Iterator[Section]:
    data = case.data
    if not published.is_generic(data):
        return
    rows: list[list[str | Cell]] = []
    if found := published.reliability_near(data.building_height_m, data.enclosure):
        for key, value in found.values.items():
            label = Cell(_("Reliability at {minutes} min (%)", minutes=key), _source(found))
            rows.append([label, wording.chance_cell(result.figures.reliability_pct[key]), published_words(value)])
    for room in (DWELLING_KEY, "corridor"):
        if found := published.ast_near(data.building_height_m, data.enclosure, room):
            for key, value in found.values.items():
                text = _("AST P20, {room}, {criterion} (min)", room=case.room_label(room), criterion=celsius(key))
                ours = wording.ast_cell(result.figures.ast_min["20"][room][key])
                rows.append([Cell(text, _source(found)), ours, published_words(value)])
    if rows:
        intro = _("This is NIPV's generic building, so the results can be set beside the published ones.")
        if case.provisions.sprinkler_chance is not None:
            intro += " " + _(published.TABLE_3_2_REMARK)
        table = Table(
            _("This study beside NIPV (2026)"), [_("Outcome"), _("This study"), "NIPV"], rows, note=_(INTERVAL_NOTE)
        )
        yield Section(_("Comparison with the published results"), [Paragraph(intro), table])


def _source(row: published.Row) -> str:
    return _("NIPV's table {table}, {height} m", table=row.table, height=row.height_label)


def more_favourable(case: Case, result: AstResult) -> Iterator[str]:
    """A warning for each reliability that is clearly above the published one, where the latter is a number."""
    data = case.data
    found = published.reliability_near(data.building_height_m, data.enclosure) if published.is_generic(data) else None
    if found is None:
        return
    for key, value in found.values.items():
        ours = result.figures.reliability_pct[key]
        if not isinstance(value, str) and (ours.low or 0) > value + _CLEARLY_PCT:
            yield _(
                "At {minutes} minutes this study gives a reliability of {ours}, where NIPV published {theirs} for the "
                "same building ({source}). Do not rest a decision on the higher figure alone.",
                minutes=key,
                ours=wording.percent(ours.value),
                theirs=wording.percent(value),
                source=_source(found),
            )
