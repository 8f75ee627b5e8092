"""Verdicts, warnings and recommendations."""

from collections.abc import Iterator, Sequence
from typing import Literal

from ...i18n import N_, _, number
from ...presentation import Verdict
from .. import formulas
from ..factors import PARTS, Factors
from ..input import FrameInput
from ..measures import MEASURES
from ..result import FrameResult
from ..wording import NAMES, REMEDIES, risk_text, symbol

ADVICE = {
    "manual": N_("Manual means of firefighting are likely to be enough."),
    "detection": N_("Automatic fire detection is indicated."),
    "sprinklers": N_("A sprinkler system is indicated."),
    "sprinklers_and_water": N_("A sprinkler system with a better water supply is indicated."),
    "reduce_risk": N_("The risk is too great for protection alone: reduce the risk itself first."),
}
_SUBJECTS = {
    "R": N_("the building and its contents"),
    "R1": N_("the people present"),
    "R2": N_("the continuity of the business"),
}
_NEAR = 0.05  # around 1; one point in a checklist is 5 %


def is_complete(data: FrameInput) -> bool:
    return not any(checklist.unanswered() for checklist in data.checklists)


def level(risk: float, complete: bool = True) -> Literal["good", "attention", "bad"]:
    return "bad" if risk > 1 else "good" if complete else "attention"


def listed(keys: Sequence[str]) -> str:
    return "; ".join(lower_first(_(MEASURES[key].label)) for key in keys)


def risks_text(risks: dict[str, float]) -> str:
    return "; ".join(f"{symbol(name)} = {risk_text(value)}" for name, value in risks.items())


def initial_risk_text(value: float) -> str:
    return risk_text(value, min(formulas.ADVICE_FROM.values(), key=lambda start: abs(start - value)))


def lower_first(text: str) -> str:
    return text[:1].lower() + text[1:]


def _heaviest(found: Factors, risk: str) -> list[str]:
    """The factors that raise the risk, heaviest first."""
    weights = found.doublings(risk)
    return sorted((name for name in weights if weights[name] > 0), key=lambda name: -weights[name])


def verdicts(data: FrameInput, result: FrameResult) -> Iterator[Verdict]:
    complete = is_complete(data)
    for name, value in result.factors.risks.items():
        if value > 1:
            text = _("The protection of {subject} is insufficient: the risk is above the limit of 1.")
            if causes := _heaviest(result.factors, name)[:2]:
                named = (f"{lower_first(_(NAMES[cause]))}\N{NO-BREAK SPACE}{cause}" for cause in causes)
                text += " " + _("What weighs most: {factors}.", factors=", ".join(named))
        elif complete:
            text = _("The protection of {subject} is sufficient: the risk does not exceed the limit of 1.")
        else:
            text = _("Provisional: the risk does not exceed the limit of 1, but some questions are still open.")
        figure = f"{symbol(name)} = {risk_text(value)}"
        yield Verdict(_(NAMES[name]), text.format(subject=_(_SUBJECTS[name])), level(value, complete), figure)
    yield Verdict(
        _("Guide value for the protection"),
        f"{_(ADVICE[result.advice])} {_('This is a first indication, for property only; the three risks decide.')}",
        figure=f"R₀ = {initial_risk_text(result.factors.R0)}",
    )
    if result.outlook == "building":
        yield Verdict(_("Measures alone are not enough"), _beyond_measures(result), "bad")
    for variant in result.variants:
        worst = variant.factors.worst
        text = (
            _("In this variant a risk remains above 1: {risks}.")
            if worst > 1
            else _("In this variant none of the three risks exceeds 1: {risks}.")
        )
        yield Verdict(
            _("Variant “{name}”", name=variant.name),
            f"{text.format(risks=risks_text(variant.factors.risks))} {_near_limit(variant.factors.risks)}".strip(),
            # A variant that falls short does not make the existing situation fail.
            "attention" if worst > 1 else level(worst, complete),
        )


def _beyond_measures(result: FrameResult) -> str:
    text = _(
        "No set of added measures brings all three risks to 1 or under. Only a change to the building or its use can."
    )
    if stuck := {name: value for name, value in (result.lowest_risks or {}).items() if value > 1}:
        text += " " + _("The lowest that measures reach is {risks}.", risks=risks_text(stuck))
    return text


def warnings(data: FrameInput, result: FrameResult) -> Iterator[str]:
    yield _(
        "The calculation departs from the printed summary of FRAME 2.0. It corrects the formulas for g, z, F and F₀, "
        "which as printed understate the risk, the notation of t, and entries in two tables. See “Departures from "
        "the source”."
    )
    case = result.situation
    if not all(case.counts(checklist, code) for checklist, codes in case.answers.items() for code in codes):
        yield _("The automatic detection does not count, because the alarm is not passed on to the fire brigade.")
    if max(dict(case.resistance_min).values()) > formulas.MAX_RESISTANCE_MIN:
        yield _("A fire resistance above 120 minutes counts as 120.")
    if data.vent_area_m2 > formulas.MAX_VENTILATION_RATIO * data.area_m2:
        yield _("The vent area is more than a tenth of the floor area; k counts as 0.1, the top of FRAME's range.")
    if text := _near_limit(result.factors.risks):
        yield text


def _near_limit(risks: dict[str, float]) -> str:
    near = ", ".join(symbol(name) for name, value in risks.items() if abs(value - 1) < _NEAR)
    return _("Within 5 % of the limit: {risks}. One other answer can turn the verdict.", risks=near) if near else ""


def recommendations(data: FrameInput, result: FrameResult) -> Iterator[str]:
    if result.outlook == "acceptable":
        yield _("FRAME calls for no further measures. Maintain the provisions on which this result rests.")
    elif result.outlook == "measures":
        best = result.proposals[0]
        text = (
            _("The cheapest set of measures that brings all three risks to 1 or under: {measures} ({risks}).")
            if data.rank_by == "cost"
            else _("The smallest set of measures that brings all three risks to 1 or under: {measures} ({risks}).")
        )
        text = text.format(measures=listed(best.measures), risks=risks_text(best.risks))
        if best.cost_eur is not None:
            text += " " + _("At the costs entered, that comes to € {cost}.", cost=number(best.cost_eur, 0))
        yield f"{text} {_near_limit(best.risks)}".strip()
    else:
        yield no_proposal(result)
        for risk in PARTS:
            names = [name for name in _heaviest(result.factors, risk) if name in REMEDIES][:3]
            if names and (result.lowest_risks or result.factors.risks)[risk] > 1:
                remedies = "; ".join(f"{_(REMEDIES[name])} ({name})" for name in names)
                yield _("To lower {risk}, most weight first: {remedies}.", risk=symbol(risk), remedies=remedies)


def no_proposal(result: FrameResult) -> str:
    if result.outlook == "building":
        return _beyond_measures(result)
    return _(
        "Measures can bring all three risks to 1 or under, but not those that may be proposed. Exclude fewer measures, "
        "enter the cost of more, or change the building."
    )
