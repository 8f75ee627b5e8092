"""What the reader must know of a road first."""

from collections.abc import Iterator, Sequence

from ...i18n import _, number
from ...presentation import Verdict
from ..population.exposure import attention_verdict, contour_verdict
from ..wording import persons, ratio, scientific
from .input import RoadInput
from .model import RoadResult

# From this multiple of the orientation value, a screening result needs RBM II to confirm it.
SCREENING_RATIO = 0.1
_END_M = 100


def screening_warning() -> str:
    return _(
        "The road was calculated with an open screening model, not with RBM II, which the rules prescribe. Two "
        "parameters were fitted to four contour distances: one published result and three midpoints of ranges. Most "
        "other parameters are unverified. Its group risk has not been compared with RBM II."
    )


def verdicts(data: RoadInput, result: RoadResult) -> Iterator[Verdict]:
    yield individual_verdict(data, result)
    yield _group_verdict(result)
    if data.legal_frame == "omgevingswet" and result.zones:
        yield attention_verdict(result.zones, binding=data.basisnet)


def individual_verdict(data: RoadInput, result: RoadResult) -> Verdict:
    verdict = _calculated_verdict(data, result)
    if not data.basisnet:
        return verdict
    text = _("The road is a Basisnet route: its risk ceiling decides, and was not tested. By calculation only:")
    return Verdict(verdict.title, f"{text} {verdict.text}", "bad" if verdict.level == "bad" else "attention")


def _calculated_verdict(data: RoadInput, result: RoadResult) -> Verdict:
    title, contour = _("Individual risk"), result.individual.contours.get("1e-6")
    if contour is None:
        text = _(
            "The screening model finds no 10⁻⁶ contour, so the standard is met. The highest risk is {risk} a year.",
            risk=scientific(result.individual.highest_per_yr),
        )
        if _near_limit(result):
            return Verdict(
                title, text + " " + _("That is too near the limit for a screening model to decide."), "attention"
            )
        return Verdict(title, text, "good")
    text = _(
        "The 10⁻⁶ contour reaches up to {distance} m from the centre line.", distance=number(contour.farthest_m, 0)
    )
    if data.site is None:
        return Verdict(title, text + " " + _("What lies within it was not tested."), "attention")
    verdict = contour_verdict(result.inside_contour)
    # The fit says little about the risk this near the road, so an empty contour earns no pass.
    text += " " + _("At this level a screening model cannot decide.")
    return Verdict(title, f"{verdict.text} {text}", "bad" if verdict.level == "bad" else "attention")


def _near_limit(result: RoadResult) -> bool:
    return result.individual.highest_per_yr > 0.5e-6


def _group_verdict(result: RoadResult) -> Verdict:
    title = _("Group risk")
    if result.worst_km is None or result.max_ratio is None:
        return Verdict(title, _("Not calculated: no population is linked."))
    norm = result.worst_km.summary.norm
    if norm is None:
        return Verdict(title, _("No accident causes ten or more deaths, so there is no group risk."), "good")
    if result.max_ratio > 1:
        text = _(
            "On the worst kilometre the group risk exceeds the orientation value, most at {deaths} deaths.",
            deaths=persons(norm.deaths),
        )
    else:
        text = _(
            "On the worst kilometre the group risk stays below the orientation value, and comes nearest at {deaths} "
            "deaths.",
            deaths=persons(norm.deaths),
        )
    clear = result.max_ratio < SCREENING_RATIO
    if not clear:
        text += " " + _("At this level a screening model cannot decide.")
    return Verdict(title, text, "good" if clear else "attention", _("{ratio} × OV", ratio=ratio(result.max_ratio)))


def warnings(data: RoadInput, result: RoadResult) -> Iterator[str]:
    yield screening_warning()
    if data.basisnet:
        yield _(
            "For a Basisnet route the risk ceiling in the Regeling basisnet decides, not the contour calculated here."
        )
    yield from route_warnings(result)


def route_warnings(result: RoadResult) -> Iterator[str]:
    worst = result.worst_km
    if result.length_m < 999.5:
        yield _("The route is shorter than a kilometre, so its risk is understated if the road goes on.")
    elif worst and worst.summary.norm and min(worst.start_m, result.length_m - worst.end_m) < _END_M:
        yield _("The worst kilometre lies at an end of the route. If the road goes on, a worse one may lie beyond it.")
    if result.zones and not any(zone.persons_day or zone.persons_night for zone in result.zones):
        yield _("Nobody is within 200 m of the road. Road and population may not have been entered at the same place.")


def confirmation(results: Sequence[RoadResult]) -> Iterator[str]:
    if any(_near_limit(result) or (result.max_ratio or 0) >= SCREENING_RATIO for result in results):
        yield _("Have the road's risk confirmed with RBM II before a decision rests on it.")


def recommendations(result: RoadResult) -> Iterator[str]:
    yield from confirmation([result])
    yield _(
        "Check in the traffic count that no categories other than GF3, LF1 and LF2 use the road; toxic substances "
        "reach much farther."
    )
