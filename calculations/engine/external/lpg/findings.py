"""What the reader must know of a station first."""

from collections.abc import Iterator
from itertools import compress

from ...i18n import _, number
from ...presentation import Verdict
from ..population.exposure import attention_verdict, contour_verdict
from ..wording import clock, persons, ratio, some
from . import tables
from .input import LpgInput
from .model import FAR_RESERVOIR_M, LpgResult, reservoir_is_far


def verdicts(data: LpgInput, result: LpgResult) -> Iterator[Verdict]:
    yield individual_verdict(data, result)
    yield _group_verdict(data, result)
    if data.legal_frame == "omgevingswet" and result.zones:
        yield attention_verdict(result.zones)


def individual_verdict(data: LpgInput, result: LpgResult) -> Verdict:
    verdict = contour_verdict(result.inside_contour)
    if verdict.level == "bad":
        return verdict
    gaps = []
    if result.untested_objects:
        gaps.append(_("The distance to the fill point is not given for {names}.", names=some(result.untested_objects)))
    if data.objects or not (data.reservoir and data.dispenser):
        gaps.append(
            _(
                "Not every object could be tested against the distances around reservoir ({reservoir} m) and "
                "dispenser ({dispenser} m); that needs them all on the map.",
                reservoir=number(result.contour_m["reservoir"]),
                dispenser=number(result.contour_m["dispenser"]),
            )
        )
    if gaps:
        opening = _(
            "Not fully tested. The 10⁻⁶ contour lies {distance} m from the fill point.",
            distance=number(result.contour_m["fill_point"]),
        )
        if inside := [item.name for item in result.inside_contour]:
            opening += " " + _("Within it: {names}.", names=some(inside))
        verdict = Verdict(verdict.title, " ".join([opening, *gaps]), "attention")
    if more := [item.name for item in result.only_inside_uncoated_contour]:
        text = _("The longer distance for a tanker without coating is not kept to {names}.", names=some(more))
        verdict = Verdict(verdict.title, f"{verdict.text} {text}", "attention")
    return verdict


def obstacle_texts(result: LpgResult) -> list[str]:
    texts = {
        "above_ground": _("The reservoir is above ground, and the Stappenplan counts only a BLEVE of the tanker."),
        "far_reservoir": _(
            "The reservoir lies more than {distance} m from the fill point (Fireweb's threshold) and has more people "
            "around it, so the tanker need not govern the group risk.",
            distance=number(FAR_RESERVOIR_M),
        ),
    }
    return [texts[key] for key in result.obstacles]


def does_not_apply(*reasons: str) -> str:
    closing = _("A full QRA is needed; the figures here may be too low.")
    return " ".join([_("The Stappenplan does not apply."), *reasons, closing])


def _group_verdict(data: LpgInput, result: LpgResult) -> Verdict:
    title = _("Group risk")
    if result.obstacles:
        return Verdict(title, does_not_apply(*obstacle_texts(result)), "attention")
    exceeds, norm = result.max_ratio > 1, result.summary.norm
    if norm is None:
        sentences = [_("No accident causes ten or more deaths, so there is no group risk.")]
    elif exceeds:
        sentences = [
            _("The FN curve exceeds the orientation value, most at {deaths} deaths.", deaths=persons(norm.deaths))
        ]
    else:
        sentences = [
            _(
                "The FN curve stays below the orientation value, and comes nearest at {deaths} deaths.",
                deaths=persons(norm.deaths),
            )
        ]
    sentences.append(
        _(
            "Up to {count} people are within 150 m during a delivery; table 4 of the Stappenplan allows {most} "
            "(situation {situation}).",
            count=persons(result.persons, result.max_persons),
            most=result.max_persons,
            situation=result.situation,
        )
    )
    if exceeds != (result.persons > result.max_persons):
        sentences.append(
            _(
                "The table assumes that people are spread evenly and always present; the curve uses their real place "
                "and time, and decides."
            )
        )
    conditional = False
    if data.delivery_window and result.without_window:
        conditional = result.without_window.max_ratio > 1
        sentences.append(
            _(
                "This holds for deliveries between {start} and {end}. Without that window the group risk is {ratio} "
                "times the orientation value.",
                start=clock(data.delivery_window.start_h),
                end=clock(data.delivery_window.end_h),
                ratio=ratio(result.without_window.max_ratio),
            )
        )
    figure = _("{ratio} × OV", ratio=ratio(result.max_ratio))
    return Verdict(title, " ".join(sentences), "attention" if exceeds or conditional else "good", figure)


def warnings(data: LpgInput, result: LpgResult) -> Iterator[str]:
    if data.legal_frame == "omgevingswet":
        yield _(
            "The distances of the Bal assume a tanker with a heat-resistant coating, which a permit may not demand "
            "(ECLI:NL:RVS:2022:11). Ask the competent authority which distances it applies."
        )
        if data.objects:
            yield _("Objects with typed shares are not on the map, so they are not counted in the attention areas.")
    if data.throughput_m3_yr == tables.STEP_ONE[1].throughput_m3_yr:
        yield _(
            "Table 1 of the Stappenplan has 1000 m³ in two rows. The lower one is used, as in its table 4; in the "
            "higher one an uncoated tanker needs 110 m instead of 45 m."
        )
    yield from group_warnings(data, result)
    if data.delivery_window:
        yield _("A delivery window is not part of the Stappenplan; RIVM advises a full QRA to take credit for one.")


def group_warnings(data: LpgInput, result: LpgResult) -> Iterator[str]:
    """Those that go wherever the group risk is quoted."""
    if data.tanker_coated:
        yield _(
            "The Stappenplan is not meant for a coated tanker. It was followed as if there were no coating, which "
            "overstates the group risk."
        )
    if data.situation is None and data.layout is None:
        yield _("The station's layout is not given, so the worst situation, 1A, is assumed.")
    if data.site and not result.objects:
        yield _(
            "No object lies within 150 m of the fill point. Station and population may not have been entered at the "
            "same place."
        )
    if data.objects and reservoir_is_far(data) and "far_reservoir" not in result.obstacles:
        yield _(
            "The reservoir lies more than {distance} m from the fill point (Fireweb's threshold), and typed objects do "
            "not tell how many people are around it. If there are more than around the fill point, the Stappenplan "
            "does not apply.",
            distance=number(FAR_RESERVOIR_M),
        )
    if names := _never_open(data, result):
        yield _(
            "The delivery window covers the whole day or night in which these objects have people, yet they are left "
            "out as closed: {names}. The group risk is too low unless they really are empty.",
            names=some(names),
        )


def _never_open(data: LpgInput, result: LpgResult) -> list[str]:
    window = data.delivery_window
    covered = [bool(window and period.part_of_day and window.covers(period.part_of_day)) for period in data.periods]
    return [
        item.name for item in result.objects if item.closed_during_deliveries and any(compress(item.persons, covered))
    ]


def recommendations(data: LpgInput, result: LpgResult) -> Iterator[str]:
    if any(item.vulnerability != "limited" for item in result.inside_uncoated_contour):
        yield _("Keep vulnerable objects outside the 10⁻⁶ contour, or move the fill point or limit the throughput.")
    if result.obstacles or result.max_ratio > 1:
        yield _("Have the station's group risk calculated in a full QRA.")
    if data.delivery_window:
        yield _("Make sure that the station's permit prescribes the delivery window.")
        if closed := [item.name for item in result.objects if item.closed_during_deliveries]:
            yield _(
                "Secure in the plan's rules that these objects are closed during the delivery window: {names}.",
                names=some(closed, 20),
            )
