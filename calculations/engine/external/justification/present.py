"""The justification as a chapter: the advisor's text around the calculated numbers."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from ...fields import about
from ...i18n import _
from ...presentation import Block, Cell, Paragraph, Section, Table, Verdict
from ..population.exposure import ZoneCount, zone_label
from ..situations.model import Change
from ..situations.present import SOURCE_NAMES, change_text, individual_verdicts
from ..wording import paragraphs, persons, ratio, some
from .input import ADVICE_STATES, CRITERIA, ELEMENTS, MEASURE_KINDS, SCORES, JustificationInput
from .model import JustificationResult, is_marginal

_LEVELS: dict[str, Literal["good", "attention", "bad"]] = {"green": "good", "yellow": "attention", "red": "bad"}


class _Source(NamedTuple):
    name: str
    change: Change
    zones: list[tuple[ZoneCount, ZoneCount]]  # without and with the plan
    during_delivery: list[float]  # people near a station, likewise


def _sources(data: JustificationInput, result: JustificationResult) -> Iterator[_Source]:
    for index, (row, compared) in enumerate(zip(data.sources, result.sources, strict=True), 1):
        which = row.name or (str(index) if len(data.sources) > 1 else "")
        for change in compared.changes:
            current, future = getattr(compared, change.source)[:2]
            name = _(SOURCE_NAMES[change.source]) + (f" ({which})" if which else "")
            present = [current.persons, future.persons] if change.source == "station" else []
            yield _Source(name, change, list(zip(current.zones, future.zones, strict=True)), present)


def _label(name: str) -> str:
    return _(about(JustificationInput.model_fields[name]).label)


def _or_missing(text: str) -> list[Block]:
    return paragraphs(text) or [Paragraph(_("Not yet filled in."), warning=True)]


def verdicts(data: JustificationInput, result: JustificationResult) -> Iterator[Verdict]:
    scores: list[str | None] = list(result.scores.values())
    text = _(
        "Of the criteria, {green} score positive, {yellow} neutral and {red} negative.",
        **{key: scores.count(key) for key in _LEVELS},
    )
    if negative := [_label(name) for name in CRITERIA if result.scores[name] == "red"]:
        text += " " + _("Negative: {names}.", names=some(negative, 9))
    yield Verdict(_("Assessment of the group risk"), text, "attention" if negative else "info")
    if data.conclusion:
        yield Verdict(_("The advisor's judgement"), " ".join(data.conclusion.split()))
    if result.missing:
        text = _("Still to be filled in: {names}.", names=some([_label(name) for name in result.missing]))
        yield Verdict(_("The justification is not complete"), text, "attention")
    # No justification of group risk makes up for a broken limit on individual risk.
    for comparison, compared in zip(data.comparisons(), result.sources, strict=True):
        yield from (verdict for verdict in individual_verdicts(comparison, compared) if verdict.level == "bad")


def recommendations(data: JustificationInput) -> Iterator[str]:
    if data.advice_state == "not_requested":
        yield _("Put this justification to the safety region for advice.")
    elif data.advice_state == "requested":
        yield _("Include the safety region's advice once it is received.")
    for measure in data.measures:
        if not measure.secured_by:
            yield _("Not yet secured: {measure}", measure=measure.text)


def sections(data: JustificationInput, result: JustificationResult) -> Iterator[Section]:
    sources = list(_sources(data, result))
    calculated = {"density": _density(sources), "magnitude": _magnitude(data, sources)}
    for name in ELEMENTS:
        text = getattr(data, name)
        blocks = [*calculated[name], *paragraphs(text)] if name in calculated else _or_missing(text)
        if name == "self_rescue":
            blocks += _very_vulnerable(sources)
        yield Section(_("Element {label}", label=_label(name)), blocks)
    yield Section(_("Package of measures"), [_measures(data)])
    state = Paragraph(
        _("The advice of the safety region is {state}.", state=_(ADVICE_STATES[data.advice_state])),
        warning=data.advice_state != "received",
    )
    yield Section(_("Advice of the fire brigade"), [state, *paragraphs(data.advice)])
    yield Section(
        _("Assessment of the group risk"), [_assessment(data, result, sources), *_or_missing(data.conclusion)]
    )


def _density(sources: list[_Source]) -> Iterator[Block]:
    rows = [
        [
            source.name,
            zone_label(before.kind, before.distance_m),
            *(persons(n) for zone in (before, after) for n in (zone.persons_day, zone.persons_night)),
        ]
        for source in sources
        for before, after in source.zones
    ]
    if rows:
        head = [
            _("Risk source"),
            _("Zone"),
            _("Current, day"),
            _("Current, night"),
            _("Future, day"),
            _("Future, night"),
        ]
        yield Table(_("People near the risk sources, before and after the plan"), head, rows, 2)
    for source in sources:
        if source.during_delivery:
            before, after = map(persons, source.during_delivery)
            yield Paragraph(
                _(
                    "{source}: during a delivery up to {before} people are now within 150 m of the fill point, and "
                    "with the plan {after}.",
                    source=source.name,
                    before=before,
                    after=after,
                )
            )


def _magnitude(data: JustificationInput, sources: list[_Source]) -> Iterator[Block]:
    rows = [
        [
            source.name,
            *map(ratio, (source.change.current_ratio, source.change.future_ratio, source.change.highest_ratio)),
        ]
        for source in sources
    ]
    head = [_("Risk source"), _("Before the plan"), _("With the plan"), _("Highest, up to the horizon year")]
    yield Table(_("Group risk as a multiple of the orientation value"), head, rows)
    for source in sources:
        text = f"{source.name}. {change_text(source.change)}"
        if data.legal_frame == "bevi" and source.change.source == "road" and is_marginal(source.change):
            text += " " + _("A limited justification may then suffice (Bevt article 8; not verified against its text).")
        yield Paragraph(text)


def _very_vulnerable(sources: list[_Source]) -> Iterator[Block]:
    names = [name for source in sources for _before, zone in source.zones for name in zone.very_vulnerable]
    if names:
        yield Paragraph(
            _("Very vulnerable objects near the risk sources: {names}.", names=some(list(dict.fromkeys(names)), 20)),
            warning=True,
        )


def _measures(data: JustificationInput) -> Block:
    if not data.measures:
        return Paragraph(_("No measures are proposed."))
    rows: list[list[str | Cell]] = [
        [row.text, _(MEASURE_KINDS[row.kind]), row.secured_by or Cell(_("not secured"), level="attention")]
        for row in data.measures
    ]
    return Table(_("Package of measures"), [_("Safety measure"), _("Kind"), _("Secured by")], rows, 3)


def _assessment(data: JustificationInput, result: JustificationResult, sources: list[_Source]) -> Table:
    numbers = {
        "position": [
            _(
                "{source}: {ratio} times the orientation value.",
                source=item.name,
                ratio=ratio(item.change.highest_ratio),
            )
            for item in sources
        ],
        "increase": [f"{item.name}. {change_text(item.change)}" for item in sources],
    }
    rows: list[list[str | Cell]] = []
    for name in CRITERIA:
        score, calculated = result.scores[name], result.calculated_scores.get(name)
        detail = (
            _("the advisor departs from “{score}”", score=_(SCORES[calculated]))
            if calculated and calculated != score
            else ""
        )
        cell = Cell(_(SCORES[score]) if score else _("not assessed"), detail, level=_LEVELS.get(score or ""))
        rows.append([_label(name), cell, " ".join([*numbers.get(name, ()), getattr(data, name).reason]).strip()])
    note = _(
        "The first two scores follow from the numbers, by Fireweb's thresholds. Position: green up to 0.1 times the "
        "orientation value, red above 1. Increase: green without one; yellow if the risk stays at or below 0.1 times, "
        "or rises by at most 10 % and stays below the orientation value; otherwise red. The other scores are the "
        "advisor's."
    )
    return Table(_("Assessment after the measures"), [_("Criterion"), _("Score"), _("Reasons")], rows, 3, note)
