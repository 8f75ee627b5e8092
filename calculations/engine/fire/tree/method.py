"""The event tree as a method."""

from collections.abc import Iterator
from typing import Any

from ...building import Building
from ...i18n import N_, _, number
from ...method import InstantMethod, Preset
from ...presentation import Cell, Diagram, Label, Level, Outline, Presentation, Section, Table, Verdict
from ...rounding import digits_to_redo
from ..chain import inherited_compartment, limit_warnings
from ..wording import (
    DIFISEK,
    NIEMAN,
    Derivation,
    as_printed,
    difisek,
    equation,
    figure,
    framework,
    method_section,
    nieman,
)
from .model import EventTreeInput, EventTreeResult, Risk, compute, published_barriers

_RISKS = {"victims": N_("Risk of victims"), "damage_eur": N_("Risk of damage")}
_EFFECTS = {"victims": N_("Victims"), "damage_eur": N_("Damage (€)")}
_ROW = 3.0  # lines of text between two scenarios in the drawing


def _preset(label: str, ignitions: float, occupants: float, brigade: float) -> Preset:
    barriers = [barrier.model_dump() for barrier in published_barriers(occupants, brigade)]
    return Preset(label, {"ignitions_per_million_m2": ignitions, "barriers": barriers})


class EventTreeMethod(InstantMethod[EventTreeInput, EventTreeResult]):
    key = "event-tree"
    title = N_("Event tree")
    description = N_(
        "Barriers with their chances of failure: the chance and risk of each scenario, and which one governs."
    )
    input = EventTreeInput
    result = EventTreeResult
    presets = {
        "residential": _preset(N_("Dwelling (DIFISEK, table 5.1)"), 30, 0.25, 0.1),
        "office": _preset(N_("Office (DIFISEK, table 5.1)"), 10, 0.4, 0.1),
        "industrial": _preset(N_("Industry (DIFISEK, table 5.1)"), 10, 0.55, 0.2),
    }

    def inherit(self, building: Building) -> dict[str, Any]:
        return inherited_compartment(building)

    def initial(self, building: Building) -> dict[str, Any]:
        return dict(self.presets[building.use].values) if building.use in self.presets else {}

    def compute(self, data: EventTreeInput) -> EventTreeResult:
        return compute(data)

    def present(self, data: EventTreeInput, result: EventTreeResult) -> Presentation:
        method = _(
            "Each barrier either stops the fire or fails. A scenario's risk is its chance times its effect, and "
            "the scenario with the greatest risk governs."
        )
        remarks = [
            _(
                "Each chance of failure holds given that the barriers before it have failed. Common causes must be "
                "in those chances."
            ),
            _(
                "Effects and acceptable risks are the advisor's own; the sources give none. As in the source, the "
                "limit is held against the governing scenario and not against the sum."
            ),
        ]
        return Presentation(
            verdicts=list(_verdicts(data, result)),
            warnings=limit_warnings(data),
            results=[
                Section(_("Scenarios"), [_diagram(data, result), _table(data, result)]),
                _derivation(data, result),
            ],
            framework=framework(),
            basis=[method_section(_("Method of the event tree"), method, remarks)],
            references=[_(NIEMAN), _(DIFISEK)],
        )


def _period(data: EventTreeInput) -> str:
    return _("per year") if data.start == "yearly" else _("per fire")


def _names(data: EventTreeInput) -> list[str]:
    return [*(_("stopped by {barrier}", barrier=barrier.title) for barrier in data.barriers), _("all barriers fail")]


def _amount(name: str, value: float, digits: int | None) -> str:
    return f"€ {figure(value, digits)}" if name == "damage_eur" else figure(value, digits)


def _digits(risk: Risk, limit: float | None) -> int:
    """Three, or as many more as show on which side of its limit the governing risk lies."""
    if limit is None:
        return 3
    highest = max(risk.by_scenario)
    return next((n for n in range(3, 10) if (as_printed(highest, n) <= limit) == risk.passes), 10)


def _verdicts(data: EventTreeInput, result: EventTreeResult) -> Iterator[Verdict]:
    period = _period(data)
    for name, risk in result.risks.items():
        limit = data.acceptable(name)
        digits = _digits(risk, limit)
        highest = _amount(name, max(risk.by_scenario), digits)
        text = _(
            "Scenario {number} ({name}) governs, with a risk of {risk} {period}. All scenarios together give {total}.",
            number=risk.governing,
            name=_names(data)[risk.governing - 1],
            risk=highest,
            period=period,
            total=_amount(name, risk.total, digits),
        )
        level: Level = "info"
        if limit and risk.passes:
            level = "good" if result.within_validity else "attention"
            text += " " + _("The governing scenario meets the limit of {limit}.", limit=_amount(name, limit, None))
        elif limit:
            level = "bad"
            text += " " + _("The governing scenario exceeds the limit of {limit}.", limit=_amount(name, limit, None))
        yield Verdict(_(_RISKS[name]), text, level, highest)
    chance = figure(result.chances[-1], 3)
    text = _("The chance of a fire that no barrier stops is {chance} {period}.", chance=chance, period=period)
    if not result.risks:
        text += " " + _("No effects were entered, so no scenario governs.")
    yield Verdict(_("All barriers fail"), text, figure=chance)


def _diagram(data: EventTreeInput, result: EventTreeResult) -> Diagram:
    """A staircase: success runs straight on to its scenario, and failure steps down to the next barrier."""
    count, governing = len(data.barriers), {risk.governing - 1 for risk in result.risks.values()}
    end = count + 1.0
    outlines = [Outline([(0, 0), (1, 0)])]
    labels = [
        Label(0.5, 2.2, _("fire"), bold=True),
        Label(0.5, 0.7, figure(result.start_chance, 3)),
        Label(end + 0.05, 2.2, f"{_('Chance')} {_period(data)}", "left", True),
    ]
    for index, barrier in enumerate(data.barriers):
        x, y = index + 1.0, -_ROW * index
        outlines += [
            Outline([(x, y), (end, y)], bold=index in governing),
            Outline([(x, y), (x, y - _ROW), (x + 1, y - _ROW)], bold=index + 1 == count and count in governing),
        ]
        labels += [
            Label(x + 0.5, 2.2, barrier.title, bold=True),
            Label(x + 0.5, y + 0.7, _("works {chance}", chance=number(round(1 - barrier.failure_chance, 10)))),
            Label(x + 0.5, y - _ROW + 0.7, _("fails {chance}", chance=figure(barrier.failure_chance))),
        ]
    labels += [
        Label(end + 0.05, -_ROW * index, f"{index + 1}:  {figure(chance, 3)}", "left", index in governing)
        for index, chance in enumerate(result.chances)
    ]
    return Diagram(_("Event tree"), outlines, labels, note=_("Governing scenarios are in bold.") if governing else "")


def _table(data: EventTreeInput, result: EventTreeResult) -> Table:
    head = [_("Scenario"), f"{_('Chance')} {_period(data)}"]
    rows: list[list[str | Cell]] = [
        [f"{index}: {name}", figure(chance, 3)]
        for index, (name, chance) in enumerate(zip(_names(data), result.chances, strict=True), 1)
    ]
    total: list[str | Cell] = [_("Total"), figure(sum(result.chances), 3)]
    for name, risk in result.risks.items():
        head += [_(_EFFECTS[name]), _(_RISKS[name])]
        digits = _digits(risk, data.acceptable(name))
        total += ["", _amount(name, risk.total, digits)]
        for index, (row, effect, value) in enumerate(zip(rows, data.effects(name), risk.by_scenario, strict=True), 1):
            row += [figure(effect), Cell(_amount(name, value, digits), marked=index == risk.governing)]
    return Table(_("Chance and risk of each scenario"), head, [*rows, total])


def _derivation(data: EventTreeInput, result: EventTreeResult) -> Section:
    work = Derivation()
    if data.start == "yearly":
        work.add(
            _("Start of the fire"),
            "P_0 = p_occ · A_f",
            "P_0 = {p} · {A}",
            "P_0 = {P} {period}",
            difisek("5.3.1"),
            p=1e-6 * data.ignitions_per_million_m2,
            A=data.area_m2,
            P=result.start_chance,
            period=_period(data),
        )
    symbols, numbers = ["P_0"], [figure(result.start_chance)]
    for index, (name, chance) in enumerate(zip(_names(data), result.chances, strict=True), 1):
        failure = [figure(barrier.failure_chance) for barrier in data.barriers[index - 1 : index]]  # none for the last
        work.add(
            f"{_('Scenario')} {index}: {name}",
            f"P_{index} = " + " · ".join(symbols + [f"(1 − f_{index})"] * len(failure)),
            f"P_{index} = " + " · ".join(numbers + [f"(1 − {text})" for text in failure]),
            f"P_{index} = {figure(chance)}",
        )
        symbols, numbers = [*symbols, f"f_{index}"], numbers + failure
    for name, risk in result.risks.items():
        index, highest = risk.governing, max(risk.by_scenario)
        work.add(
            _(_RISKS[name]),
            f"R = max(P_i · E_i) = P_{index} · E_{index}",
            "R = {P} · {E}",
            "R = {R}",
            nieman(equation("2.1")),
            P=result.chances[index - 1],
            E=data.effects(name)[index - 1],
            R=figure(highest, max(digits_to_redo(highest), _digits(risk, data.acceptable(name)))),
        )
    return work.section()


METHOD = EventTreeMethod()
