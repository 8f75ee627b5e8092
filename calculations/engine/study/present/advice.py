"""Warnings and recommendations that follow from a study's figures."""

from collections.abc import Iterator

from ...i18n import _, number
from ..figures import key_of
from ..provisions import with_variant
from ..result import AstResult
from ..sampling import DOOR_STAYS_OPEN, Case, case_of
from . import wording
from .verdicts import at_least, at_most, named_elements
from .wording import celsius, exact_percent, listed, percent

_MOSTLY_INSIDE_PCT = 75


def failure_warning(failed: int, total: int) -> str:
    return _(
        "The zone model did not finish {failed} of the {total} iterations. They count as the worst outcome: "
        "the element fails and the available time is zero.",
        failed=number(failed),
        total=number(total),
    )


def probe_failure_warning(failed: int) -> str:
    return _(
        "The zone model did not finish {failed} runs of the sensitivity analysis. They count as the worst outcome.",
        failed=number(failed),
    )


def still_burning_warning(count: int) -> str:
    return _(
        "In {count} iterations the fire still burnt when the run ended, after at most 24 hours. "
        "Their equivalent duration is unknown and counts as more than any resistance.",
        count=number(count),
    )


def warnings(case: Case, result: AstResult) -> Iterator[str]:
    yield from _failures(result)
    if "compartment" in (case.data.ventilation, *(variant.ventilation for variant in case.data.variants)):
        yield _(
            "With real openings the glass breaks at unverified temperatures of the dwelling as a whole. Until then the "
            "fire lacks air, so flashover can come very late or not at all. Glass that breaks sooner gives a much "
            "shorter AST at 260 and 500 °C: compare with the assumed opening."
        )
    for variant in result.variants:
        if variant.not_burnt_out_iterations:
            name = _("Variant: {name}", name=variant.name)
            yield f"{name}. {still_burning_warning(variant.not_burnt_out_iterations)}"
    if result.not_burnt_out_iterations:
        yield still_burning_warning(result.not_burnt_out_iterations)
    if result.opening_limited_iterations:
        yield _(
            "In {count} iterations the walls are too small for the opening asked, so it was reduced.",
            count=number(result.opening_limited_iterations),
        )
    if result.burnt_inside_pct and (result.burnt_inside_pct.value or 0) < _MOSTLY_INSIDE_PCT:
        yield _(
            "In a typical uncontrolled fire only {share} of the fuel burns inside the dwelling. NIPV lets all of it "
            "burn there, which loads the structure more. Flames outside the façade are not assessed.",
            share=percent(result.burnt_inside_pct.value),
        )
    for room, row in result.figures.ast_min["20"].items():
        if edges := [key for key, estimate in row.items() if estimate.on_edge]:
            yield _(
                "The 20th percentile of the AST ({room}, {criteria}) lies on or near the edge between two groups of "
                "fires, such as those with the door open and with the door shut. A slightly different chance of "
                "failure shifts it far, however many iterations there are: use the chance of exceedance.",
                room=case.room_label(room),
                criteria=celsius(listed(edges)),
            )
    if result.rst_beyond_simulation_iterations:
        yield _(
            "In {count} iterations the required time exceeds the 120 minutes simulated. They count as AST < RST.",
            count=number(result.rst_beyond_simulation_iterations),
        )
    if result.precision_reached is False:
        yield _(
            "The precision asked was not reached in {count} iterations: the widest interval is ± {width} "
            "percentage points.",
            count=number(result.iterations),
            width=number(result.half_width_pct, 2),
        )
    yield from _idle_measures(case)


def _failures(result: AstResult) -> Iterator[str]:
    if result.failed_iterations:
        numbers = ", ".join(map(str, result.failed_iteration_numbers[:10]))
        first = _("The first of them: {numbers}.", numbers=numbers)
        yield f"{failure_warning(result.failed_iterations, result.iterations)} {first}"
    for variant in result.variants:
        if failed := variant.figures.failed_iterations:
            yield f"{_('Variant: {name}', name=variant.name)}. {failure_warning(failed, result.iterations)}"
    if failed := result.failed_probe_iterations + (result.sobol.failed_evaluations if result.sobol else 0):
        yield probe_failure_warning(failed)


def _idle_measures(case: Case) -> Iterator[str]:
    if case.provisions.pressurisation_chance is not None and case.provisions.pressurised_space is None:
        yield _("The pressurisation has no effect here: no lobby or stair lies behind a second door.")
    for variant in case.data.variants:
        other = case_of(with_variant(case.data, variant))
        names = ("enclosure", "lining", "ventilation")
        same_dwelling = all(getattr(other.data, name) == getattr(case.data, name) for name in names)
        if same_dwelling and other.provisions == case.provisions:
            yield _("Variant “{name}” is the same as the design.", name=variant.name)


def recommendations(case: Case, result: AstResult) -> Iterator[str]:
    data, figures = case.data, result.figures
    yield from _resistance(case, result)
    first = case.provisions.rooms[1]
    drivers = result.drivers["route_peak"]
    if data.door_closers != "all":
        yield _(
            "The dwelling's door has no closer, and 100 °C is exceeded behind it ({room}) in {chance} of fires. "
            "Consider door closers; a variant shows what they bring.",
            room=case.room_label(first),
            chance=percent(result.exceeded_pct[first]["100"]),
        )
    elif any(driver.variable == DOOR_STAYS_OPEN for driver in drivers[:3]):
        yield _(
            "Whether the dwelling's door closes largely decides the heat behind it ({room}). Provide for inspection "
            "and upkeep of the door closers: this study takes {chance} of them to work.",
            room=case.room_label(first),
            chance=percent(100 * case.provisions.dwelling_door_chance),
        )
    if case.provisions.sprinkler_chance is not None:
        yield _(
            "These results rest on a sprinkler system that works in {chance} of fires. Secure that by inspection "
            "and upkeep.",
            chance=percent(100 * case.provisions.sprinkler_chance),
        )
    if figures.ast_below_rst_pct is None:
        yield _(
            "Agree with the fire brigade on the time that it needs (RST) and on an acceptable risk. Without those, "
            "this study does not say whether the available time is enough."
        )
    elif (limit := data.acceptable_risk_pct) is not None:
        late = [room for room, row in figures.ast_below_rst_pct.items() if at_most(row["100"], limit) != "good"]
        if late:
            yield _(
                "Do not count on conditions below 100 °C when the brigade is ready in: {rooms}. Plan the attack from "
                "further along the route, shorten the required time, or take measures that lengthen the AST.",
                rooms=listed([case.room_label(room) for room in late]),
            )
    if "compartment" not in (data.ventilation, *(variant.ventilation for variant in data.variants)):
        yield _("Also study the dwelling with its real façade openings, which this result does not use.")


def _resistance(case: Case, result: AstResult) -> Iterator[str]:
    target, durations = case.data.target_reliability_pct, result.figures.equivalent_duration_min
    for name, element in named_elements(result).items():
        if target is None and (element.reliability_pct.high or 0) < 50:
            yield _(
                "Do not rely on the {element} for the whole fire: {minutes} minutes is exceeded in most fires. "
                "A reliability of 90 % would take {needed} minutes (interval {interval}).",
                element=name,
                minutes=number(element.resistance_min),
                needed=wording.duration(durations["90"].value),
                interval=wording.duration_interval(durations["90"]) or "–",
            )
        elif target is not None and at_least(element.reliability_pct, target) != "good":
            needed = durations[key_of(target)]
            if needed.value is not None and needed.value <= element.resistance_min:
                yield _(
                    "The {element} probably reaches a reliability of {target}. Run more iterations to show it.",
                    element=name,
                    target=exact_percent(target),
                )
                continue
            yield _(
                "For a reliability of {target}, the {element} needs a fire resistance of {needed} minutes "
                "(interval {interval}); it now has {minutes}.",
                target=exact_percent(target),
                element=name,
                needed=wording.duration(needed.value),
                interval=wording.duration_interval(needed) or "–",
                minutes=number(element.resistance_min),
            )
