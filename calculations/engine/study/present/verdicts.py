"""The conclusions of a study, worded from its figures."""

import math
from collections.abc import Callable, Iterator

from ...i18n import _, number
from ...presentation import Level, Verdict
from ..input import ELEMENTS, SIMULATED_MIN
from ..result import AstResult, Differences, Element, Estimate, OpeningEffect, VariantResult
from ..route import DWELLING_KEY
from ..sampling import Case
from . import wording
from .wording import NBSP, capital, celsius, chance_phrase, change_phrase, exact_percent, listed, percent


def at_least(estimate: Estimate, target: float) -> Level:
    """Good or bad only when the whole interval agrees."""
    return "good" if (estimate.low or 0) >= target else "bad" if (estimate.high or 0) < target else "attention"


def at_most(estimate: Estimate, limit: float) -> Level:
    return "good" if (estimate.high or 0) <= limit else "bad" if (estimate.low or 0) > limit else "attention"


def verdicts(case: Case, result: AstResult) -> list[Verdict]:
    return [
        *(_element(case, name, element) for name, element in named_elements(result).items()),
        _dwelling(result),
        _route(case, result),
        *_against_rst(case, result),
        *(_variant(case, result, variant) for variant in result.variants),
        _opening(case, result),
    ]


def named_elements(result: AstResult) -> dict[str, Element]:
    """By translated name; two separations with the same resistance are one."""
    elements = result.figures.elements
    if elements["separation"] != elements["route_separation"]:
        return {_(ELEMENTS[key]): element for key, element in elements.items()}
    both = _("fire separation around the dwelling")
    return {_(ELEMENTS["structure"]): elements["structure"], both: elements["separation"]}


def _element(case: Case, name: str, element: Element) -> Verdict:
    reliability, target = element.reliability_pct, case.data.target_reliability_pct
    sentences = [
        _(
            "With a fire resistance of {minutes} minutes, the {element} withstands the whole fire in {chance} "
            "of dwelling fires, without the brigade's help.",
            minutes=number(element.resistance_min),
            element=name,
            chance=chance_phrase(reliability),
        )
    ]
    level: Level = "info"
    if target is not None:
        level, goal = at_least(reliability, target), exact_percent(target)
        sentences.append(
            {
                "good": _("That meets the target of {target}.", target=goal),
                "bad": _("That falls short of the target of {target}.", target=goal),
                "attention": _(
                    "The target of {target} lies within the interval: it is not shown to be met.", target=goal
                ),
            }[level]
        )
    elif (reliability.high or 0) < 50:
        level = "attention"
        sentences.append(_("In most fires the equivalent duration is therefore longer than this resistance."))
    if element.reliability_until_rst_pct:
        until_rst = chance_phrase(element.reliability_until_rst_pct)
        sentences.append(_("Up to the time that the brigade needs, the reliability is {chance}.", chance=until_rst))
    return Verdict(capital(name), " ".join(sentences), level, percent(reliability.value))


def _dwelling(result: AstResult) -> Verdict:
    p20, exceeded = result.figures.ast_min["20"][DWELLING_KEY], result.figures.exceeded_pct[DWELLING_KEY]
    reached = [key for key, estimate in p20.items() if estimate.value is not None]
    if reached:
        times = [
            _(
                "{minutes} minutes below {criterion} (interval {interval})",
                minutes=wording.ast(p20[key].value),
                criterion=celsius(key),
                interval=wording.ast_interval(p20[key]),
            )
            for key in dict.fromkeys((reached[0], reached[-1]))
        ]
        first = _("In at least four fires out of five the dwelling stays no less than {times}.", times=listed(times))
    elif p20["100"].low is not None:
        first = _(
            "In at least four fires out of five the dwelling probably stays below 100 °C for all 120 simulated "
            "minutes, but this many iterations do not show it: the interval starts at {minutes} minutes.",
            minutes=wording.ast(p20["100"].low, math.floor),
        )
    else:
        first = _("In at least four fires out of five the dwelling stays below 100 °C for all 120 simulated minutes.")
    second = _(
        "The chance that it reaches 500 °C, the limit even in an emergency, is {chance}.",
        chance=chance_phrase(exceeded["500"]),
    )
    figure = f"{wording.ast(p20['100'].value)}{NBSP}min"
    return Verdict(_("Available safe time in the dwelling"), f"{first} {second}", "info", figure)


def _route(case: Case, result: AstResult) -> Verdict:
    exceeded = result.figures.exceeded_pct
    first, *others = case.provisions.spaces
    sentences = [
        _(
            "Behind the dwelling's door ({room}), the chance that 100 °C is exceeded within {minutes} minutes is "
            "{chance}; for 260 °C it is {hot}.",
            room=case.room_label(first),
            minutes=SIMULATED_MIN,
            chance=chance_phrase(exceeded[first]["100"]),
            hot=chance_phrase(exceeded[first]["260"]),
        )
    ]
    if others:
        chances = [f"{case.room_label(room)} {chance_phrase(exceeded[room]['100'])}" for room in others]
        sentences.append(_("Further along the route the chance for 100 °C is: {chances}.", chances="; ".join(chances)))
    return Verdict(_("Heat in the attack route"), " ".join(sentences), "info", percent(exceeded[first]["100"].value))


def _against_rst(case: Case, result: AstResult) -> Iterator[Verdict]:
    chances, limit = result.figures.ast_below_rst_pct, case.data.acceptable_risk_pct
    if chances is None:
        return
    groups = {
        _("AST against RST: dwelling"): [DWELLING_KEY],
        _("AST against RST: attack route"): list(case.provisions.spaces),
    }
    for title, rooms in groups.items():
        worst = max(rooms, key=lambda room: chances[room]["100"].value or 0)
        sentences = [
            _(
                "The chance that the available time is shorter than the required time ({room}) is {chance} "
                "for 100 °C and {hot} for 260 °C.",
                room=case.room_label(worst),
                chance=chance_phrase(chances[worst]["100"]),
                hot=chance_phrase(chances[worst]["260"]),
            )
        ]
        level: Level = "info"
        if limit is not None:
            level, judgement = _judge(case, {room: chances[room] for room in rooms}, limit)
            sentences += judgement
        yield Verdict(title, " ".join(sentences), level, percent(chances[worst]["100"].value))


def _judge(case: Case, chances: dict[str, dict[str, Estimate]], limit: float) -> tuple[Level, list[str]]:
    def places(level: Level) -> str:
        found = {
            room: [key for key, estimate in row.items() if at_most(estimate, limit) == level]
            for room, row in chances.items()
        }
        return "; ".join(f"{case.room_label(room)} {celsius(listed(keys))}" for room, keys in found.items() if keys)

    accepted, sentences = exact_percent(limit), []
    if bad := places("bad"):
        sentences.append(_("The acceptable chance of {limit} is exceeded for: {places}.", limit=accepted, places=bad))
    if unsure := places("attention"):
        text = _(
            "The acceptable chance of {limit} lies within the interval for: {places}.", limit=accepted, places=unsure
        )
        sentences.append(text)
    if not sentences:
        return "good", [_("Every criterion stays within the acceptable chance of {limit}.", limit=accepted)]
    return "bad" if bad else "attention", sentences


def _variant(case: Case, result: AstResult, variant: VariantResult) -> Verdict:
    changes, sentences = variant.differences, []
    for key, change in changes.element_reliability_pct.items():
        if wording.is_clear(change):
            sentences.append(
                _(
                    "The reliability of the {element} goes from {before} to {after}: {change}.",
                    element=_(ELEMENTS[key]),
                    before=percent(result.figures.elements[key].reliability_pct.value),
                    after=percent(variant.figures.elements[key].reliability_pct.value),
                    change=change_phrase(change),
                )
            )
    for room, row in changes.exceeded_pct.items():
        if wording.is_clear(row["100"]):
            sentences.append(
                _(
                    "The chance of exceeding 100 °C ({room}) goes from {before} to {after}: {change}.",
                    room=case.room_label(room),
                    before=percent(result.exceeded_pct[room]["100"]),
                    after=percent(variant.figures.exceeded_pct[room]["100"].value),
                    change=change_phrase(row["100"]),
                )
            )
    nothing = _("These iterations show no clear change in the reliabilities or in the chances of exceeding 100 °C.")
    return Verdict(_("Variant: {name}", name=variant.name), " ".join(sentences) or nothing)


def _opening(case: Case, result: AstResult) -> Verdict:
    effect = result.opening_effect
    smaller, larger = (exact_percent(round(100 * abs(scale - 1))) for scale in effect.scales)
    if case.data.ventilation == "assumed":
        origin = _("The size of the façade opening is not published; in Fireweb it is fitted to NIPV's results.")
    else:
        origin = _("How much of the façade opens in a fire is uncertain.")
    text = _(
        "An opening {smaller} narrower or {larger} wider changes, in that order: {changes}.",
        smaller=smaller,
        larger=larger,
        changes="; ".join(_opening_changes(case, effect)),
    )
    limits = _(
        "This is an indication from {count} iterations, with its intervals among the results. "
        "The other intervals cover sampling alone, not this uncertainty.",
        count=number(effect.iterations),
    )
    changes = [*effect.smaller.element_reliability_pct.values(), *effect.larger.element_reliability_pct.values()]
    level: Level = "attention" if any(map(wording.is_clear, changes)) else "info"
    return Verdict(_("Dependence on the opening"), f"{origin} {text} {limits}", level)


def _opening_changes(case: Case, effect: OpeningEffect) -> Iterator[str]:
    def pair(change: Callable[[Differences], Estimate | None]) -> str:
        both = [found for found in (change(effect.smaller), change(effect.larger)) if found]
        words = [wording.signed(found.value, wording.change_decimals(found)) for found in both]
        return listed(words) if len(words) == 2 else ""

    narrower, wider = effect.smaller.element_reliability_pct, effect.larger.element_reliability_pct
    key = max(narrower, key=lambda name: max(abs(narrower[name].value or 0), abs(wider[name].value or 0)))
    if narrower[key].value or wider[key].value:
        points = pair(lambda changes: changes.element_reliability_pct[key])
        yield _(
            "the reliability of the {element} by {changes} percentage points", element=_(ELEMENTS[key]), changes=points
        )
    pct = telling_percentile(case)
    if minutes := pair(lambda changes: changes.equivalent_duration_min[pct]):
        yield _("the fire resistance needed for {reliability} % by {changes} minutes", reliability=pct, changes=minutes)
    if minutes := pair(lambda changes: changes.ast_p20_min[DWELLING_KEY]["100"]):
        yield _("the AST in the dwelling at 100 °C by {changes} minutes", changes=minutes)
    else:
        points = pair(lambda changes: changes.exceeded_pct[DWELLING_KEY]["100"])
        yield _("the chance of exceeding 100 °C in the dwelling by {changes} percentage points", changes=points)


def telling_percentile(case: Case) -> str:
    """A percentile of the equivalent duration that falls among the fully developed fires."""
    return "90" if case.provisions.sprinkler_chance is None else "99"
