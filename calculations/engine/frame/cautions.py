"""Answers that FRAME can calculate with, but that contradict each other or flatter the result."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..fields import FieldPath, Problem
from ..i18n import _, number
from . import formulas
from .measures import MAX_ALARM_ZONE
from .situation import Situation
from .tables import CHECKLISTS
from .wording import short

if TYPE_CHECKING:
    from .input import FrameInput


def cautions(data: "FrameInput") -> Iterator[Problem]:
    existing = data.situation()
    for checklist in data.checklists:
        if names := checklist.unanswered():
            labels = "; ".join(_(CHECKLISTS[checklist.key][name].label) for name in names)
            text = _("Not answered, and so counted as favourable: {questions}. The risks may be too low.")
            yield Problem((checklist.key,), text.format(questions=labels))
    yield from _against_compartment(data)
    yield from _between_checklists(data, existing)
    own = list(_of_situation(existing))
    yield from own
    for index, variant in enumerate(data.variants):
        path: FieldPath = ("variants", index)
        case = variant.applied_to(existing)
        yield from (Problem(path, problem.message) for problem in _of_situation(case) if problem not in own)
        if case.water_needed_m3 > existing.water_needed_m3 and case.water_stock_m3 is None:
            text = _(
                "This variant needs more water, but keeps the answer on its amount, since the water available is not "
                "given."
            )
            yield Problem(path, text)


def _against_compartment(data: "FrameInput") -> Iterator[Problem]:
    for name, value in data.compartment or ():
        if not math.isclose(getattr(data, name), value, rel_tol=0.01):
            text = _("This differs from the project's compartment, which has {value}.", value=short(value))
            yield Problem((name,), text)


def _between_checklists(data: "FrameInput", case: Situation) -> Iterator[Problem]:
    if set(data.special.escape_codes()) != set(case.answers["escape"]) & set("ABCDEUXYZW"):
        yield Problem(("escape",), _("Detection or fire brigade differ from those under special protection."))
    if case.has("escape", "S") and not case.has("special", "LMN"):
        yield Problem(("escape",), _("Sprinklers throughout the building count here, but not as special protection."))
    if case.has("special", "A") and not case.has("special", "LMN"):
        yield Problem(("special",), _("Detection by sprinklers counts, but no sprinklers are chosen."))
    if (case.has("escape", "O"), case.has("escape", "P")) != (case.has("salvage", "A"), case.has("salvage", "B")):
        yield Problem(("salvage",), _("The subcompartments differ from those under protection of escape."))


def _of_situation(case: Situation) -> Iterator[Problem]:
    if case.width_m > case.length_m * 1.001:
        text = _("The width b = area / l is {width} m, more than the length. FRAME takes the longest side as l.")
        yield Problem(("length_m",), text.format(width=short(case.width_m)))
    if not (2 <= case.level_m / case.storey <= 10 if case.storey else abs(case.level_m) <= 3):
        yield Problem(
            ("level_m",), _("The floor level does not fit the storey number. One of them, or its sign, may be wrong.")
        )
    supported = formulas.exit_paths(case.exit_paths, case.exit_units, case.occupants)
    if supported < case.exit_paths:
        text = _(
            "K = {given} is used as entered, but these exits support only K = {supported} for this many people. "
            "The risks to property and people may be too low."
        )
        yield Problem(("exit_paths",), text.format(given=case.exit_paths, supported=supported))
    if case.alarm_forwarded and case.has("normal", "D") and (case.has("special", "ABC") or case.has("escape", "ABCF")):
        text = _("Detection counts as passed on to the brigade, though normal protection says that no call is made.")
        yield Problem(("alarm_forwarded",), text)
    if case.has("special", "O") and case.has("special", "LMN"):
        text = _(
            "Both sprinklers and another extinguishing system count. That presumes that each covers the compartment."
        )
        yield Problem(("special",), text)
    if (points := case.points()["special"]) > formulas.BEST_SPECIAL_POINTS:
        text = _("With {points} points of special protection, over {best}, F falls faster than S rises, so R goes up.")
        yield Problem(("special",), text.format(points=number(points), best=formulas.BEST_SPECIAL_POINTS))
    if case.has("escape", "G") and case.occupants > MAX_ALARM_ZONE:
        yield Problem(("escape",), _("The alarm signal for at most 300 people counts, but more people are present."))
    if case.has("escape", "K") and not 0 < case.storey <= 2:
        yield Problem(("escape",), _("Escape slides count, but serve only the first and second floors."))
    if case.has("escape", "Q") and not case.has("escape", "ABCF"):
        yield Problem(("escape",), _("Smoke extraction started by the detection counts, but there is no detection."))
    if case.has("escape", "F") and case.has("escape", "BC"):
        yield Problem(("escape",), _("Both full and partial detection count. That presumes two separate systems."))
