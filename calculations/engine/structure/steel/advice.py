"""The protection that a member needs, and what to do about one that fails: no more than eq. 4.27 supports."""

import math
from collections.abc import Iterator

from ...i18n import N_, _, number
from ...presentation import Verdict
from .heating import HEAVY_STORED_RATIO, HIGHEST_STORED_RATIO
from .input import SteelInput
from .model import THICKEST_MM, SteelResult, thickest_mm, trial_protection
from .strength import LOWEST_UTILISATION, strength_factor

OVERESTIMATED = N_(
    "The protection is heavy for this member. While the gas cools, eq. 4.27 of EN 1993-1-2 can then greatly "
    "overestimate the steel temperature."
)
ASSESS_STABILITY = N_(
    "Have the structural engineer assess the member's stability in fire, and calculate again with the critical "
    "temperature that follows from it."
)
BY_OTHER_MEANS = N_(
    "Determine the thickness needed from the product's test report, or by calculating the conduction of heat "
    "through the protection."
)


def needed_m(data: SteelInput, result: SteelResult) -> float | None:
    """A result stored by an earlier version can hold a thickness beyond the formula's range."""
    found_m = result.required_thickness_m
    return None if found_m and data.too_heavy(trial_protection(data, found_m)) else found_m


def heavy_caveats(data: SteelInput, cooling: bool) -> Iterator[str]:
    """For the verdict itself, since that is also quoted without the warnings."""
    if data.protection and data.too_heavy(data.protection):
        yield _(
            "This outcome is unreliable: protection this heavy is outside the range in which Fireweb holds eq. 4.27 "
            "of EN 1993-1-2 valid."
        )
    elif cooling and data.protection and data.is_heavy(data.protection):
        yield _("With protection this heavy, the steel temperature may be overestimated.")


def thickness_verdict(data: SteelInput, result: SteelResult) -> Iterator[Verdict]:
    title, thickness_m = _("Protection needed"), needed_m(data, result)
    if thickness_m is None:
        yield Verdict(title, " ".join(_none_found(data)), "attention")
        return
    if thickness_m:
        sentences = list(_found(data, thickness_m))
    elif data.protection:
        sentences = [_("In this fire the member also suffices without protection.")]
    else:
        return
    if data.can_buckle:
        sentences.append(_("That does not allow for buckling, so more may be needed."))
    yield Verdict(title, " ".join(sentences), "attention" if data.can_buckle else "info", _millimetres(thickness_m))


def _millimetres(thickness_m: float) -> str:
    return f"{number(1000 * thickness_m)} mm"


def _found(data: SteelInput, thickness_m: float) -> Iterator[str]:
    thickness = f"{_millimetres(thickness_m)} ({number(thickness_m, 3)} m)"  # the input is in metres
    overestimated = not data.is_nominal and data.is_heavy(trial_protection(data, thickness_m))
    if data.protection is None:
        yield _(
            "As an indication, a box of {thickness} gypsum board suffices, with unverified properties: 0.2 "
            "W/(m·K), 800 kg/m³ and 1700 J/(kg·K).",
            thickness=thickness,
        )
    elif overestimated:
        yield _("Of this protection, {thickness} suffices.", thickness=thickness)
    else:
        yield _("Of this protection, {thickness} is the least that suffices.", thickness=thickness)
    if overestimated:
        yield _("Less may do: at this thickness eq. 4.27 of EN 1993-1-2 can overestimate the steel temperature.")


def _too_thin_mm(data: SteelInput) -> int:
    """Up to this thickness, steel that is too hot by eq. 4.27 can be believed."""
    return thickest_mm(data, HIGHEST_STORED_RATIO if data.is_nominal else HEAVY_STORED_RATIO)


def _none_found(data: SteelInput) -> Iterator[str]:
    too_thin_mm, tried_mm = _too_thin_mm(data), thickest_mm(data)
    if too_thin_mm == THICKEST_MM:
        if data.protection:
            yield _("Even {thickness} mm of this protection is not enough.", thickness=THICKEST_MM)
        else:
            yield _("Even a box of {thickness} mm gypsum board is not enough.", thickness=THICKEST_MM)
        return
    yield _("The thickness needed cannot be determined with eq. 4.27 of EN 1993-1-2.")
    if too_thin_mm and data.protection:
        yield _("Up to {thickness} mm, this protection is not enough.", thickness=too_thin_mm)
    elif too_thin_mm:
        yield _("Up to {thickness} mm, a box of gypsum board is not enough.", thickness=too_thin_mm)
    if tried_mm > too_thin_mm:
        yield _(
            "Beyond that, up to {thickness} mm, the formula also gives steel that is too hot, but it can greatly "
            "overestimate the temperature there: such a thickness may in fact suffice.",
            thickness=tried_mm,
        )
    if tried_mm < THICKEST_MM:
        yield _("From {thickness} mm the protection is too heavy for the formula.", thickness=tried_mm + 1)
    yield _(BY_OTHER_MEANS)


def recommendations(data: SteelInput, result: SteelResult) -> Iterator[str]:
    thickness_m = needed_m(data, result)
    if data.can_buckle:
        yield _(ASSESS_STABILITY)
    if not result.passes:
        yield from _remedies(data, result, thickness_m)
    elif thickness_m is None and _too_thin_mm(data) < THICKEST_MM:
        yield _(BY_OTHER_MEANS)
    if thickness_m:
        yield _(
            "Confirm the thickness with the product's test report: its properties depend on the temperature, "
            "and it must stay in place."
        )


def _remedies(data: SteelInput, result: SteelResult, thickness_m: float | None) -> Iterator[str]:
    if thickness_m is not None and data.protection and thickness_m < data.protection.thickness_m:
        yield _(
            "Assess the member with {thickness} of protection, at which it suffices. More protects no less, although "
            "eq. 4.27 of EN 1993-1-2 gives hotter steel for the thickness entered.",
            thickness=_millimetres(thickness_m),
        )
        return
    if thickness_m is None and _too_thin_mm(data) < THICKEST_MM:
        yield _(BY_OTHER_MEANS)
    elif thickness_m is None:
        yield _("Choose a protection that insulates better, and calculate the member with it.")
    elif data.protection:
        yield _(
            "Increase the protection from {now} to at least {thickness}.",
            now=_millimetres(data.protection.thickness_m),
            thickness=_millimetres(thickness_m),
        )
    else:
        yield _(
            "Protect the member against fire; as an indication, with a box of at least {thickness} gypsum board.",
            thickness=_millimetres(thickness_m),
        )
    text = _(
        "Instead of (more) protection, have the structural engineer consider a heavier profile, which heats more "
        "slowly, or a lower load, which raises the critical temperature."
    )
    bearable = math.floor(100 * strength_factor(result.peak_c)) / 100
    if data.mu_0 and result.within_validity and bearable >= LOWEST_UTILISATION:
        text += " " + _(
            "At the calculated temperature, this member suffices up to a degree of utilisation of {utilisation}.",
            utilisation=number(bearable, 2),
        )
    yield text
