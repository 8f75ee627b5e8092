"""The steel member as a method, and its result in words."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, Literal

from ...building import Building
from ...fire.chain import limit_warnings
from ...fire.design.figures import zone_warnings
from ...fire.localised.model import flashover_warnings, missing_layer_warnings
from ...fire.wording import DIFISEK, EN_1991, framework, temperature_axis, time_axis
from ...i18n import N_, _, number
from ...method import InstantMethod, Proposal, Sibling
from ...presentation import Cell, Chart, Mark, Presentation, Section, Series, Table, Verdict
from . import advice
from .basis import basis
from .derivation import derivation
from .input import FIRES, LONGEST_MIN, SteelInput
from .model import SteelResult, compute, trial_protection

EN_1993 = N_("EN 1993-1-2:2005. Design of steel structures: structural fire design; as quoted by secondary sources.")


class SteelMethod(InstantMethod[SteelInput, SteelResult]):
    key = "steel"
    title = N_("Steel in fire")
    description = N_(
        "Does a bare or protected member stay below its critical temperature, and how much protection does it need?"
    )
    input = SteelInput
    result = SteelResult

    def initial(self, building: Building) -> dict[str, Any]:
        return {"profile": "IPE300"}

    def compute(self, data: SteelInput) -> SteelResult:
        return compute(data)

    def present(self, data: SteelInput, result: SteelResult) -> Presentation:
        return Presentation(
            verdicts=[_verdict(data, result), *advice.thickness_verdict(data, result)],
            warnings=list(_warnings(data, result)),
            results=[_temperatures(data, result), derivation(data, result)],
            framework=framework(),
            basis=list(basis(data, result)),
            recommendations=list(advice.recommendations(data, result)),
            references=[_(DIFISEK), _(EN_1991), _(EN_1993)],
        )

    def proposals(self, data: SteelInput, result: SteelResult) -> Sequence[Proposal]:
        needed_m = advice.needed_m(data, result)
        if not needed_m or (data.protection and data.protection.thickness_m == needed_m):
            return ()
        label = _("Use {thickness} mm of protection", thickness=number(1000 * needed_m, 0))
        return [Proposal(label, {"protection": trial_protection(data, needed_m).model_dump(mode="json")})]

    def overview(self, siblings: Sequence[Sibling[SteelInput, SteelResult]]) -> Section | None:
        if len(siblings) < 2:
            return None
        rows: list[list[str | Cell]] = [
            [
                run.name,
                _(FIRES[run.data.fire]),
                number(1000 * run.data.protection.thickness_m) if run.data.protection else "–",
                number(run.result.peak_c, 0),
                number(run.result.critical_c, 0),
                Cell(_unity(run.result), level=_level(run.result)),
            ]
            for run in siblings
        ]
        head = [_("Name"), _("Fire"), _("Protection (mm)"), _("Highest (°C)"), _("Critical (°C)"), _("Unity check")]
        caption = _("Highest and critical temperature of each member")
        return Section(_("All steel members"), [Table(caption, head, rows, text_columns=2)])


def _level(result: SteelResult) -> Literal["good", "attention", "bad"]:
    return "bad" if not result.passes else "good" if result.within_validity else "attention"


def _unity(result: SteelResult) -> str:
    """Rounded up, so that a member that fails never shows 1.00."""
    return number(math.ceil(100 * result.unity_check - 1e-9) / 100, 2)


def _verdict(data: SteelInput, result: SteelResult) -> Verdict:
    values = {
        "peak": number(result.peak_c, 0),
        "critical": number(result.critical_c, 0),
        "time": number(data.required_min) if data.is_nominal else number(result.peak_min, 0),
        "fire": _(FIRES[data.fire]),
    }
    caveats = list(advice.heavy_caveats(data, cooling=not data.is_nominal))
    if not result.passes:
        sentences = [_("By calculation the member does not suffice.") if caveats else _("The member does not suffice.")]
    elif result.within_validity:
        sentences = [_("The member suffices.")]
    else:
        sentences = [_("The member suffices by calculation, but outside the range of validity.")]
    if data.is_nominal:
        sentences.append(
            _(
                "After the required {time} minutes of {fire} the steel is {peak} °C; its critical temperature is "
                "{critical} °C.",
                **values,
            )
        )
    else:
        sentences.append(
            _(
                "In the {fire} the steel peaks at {peak} °C after {time} minutes; its critical temperature is "
                "{critical} °C.",
                **values,
            )
        )
    if result.time_to_critical_min is not None:
        sentences.append(
            _(
                "It reaches that after {time} minutes.",
                time=number(math.floor(10 * result.time_to_critical_min) / 10, 1),
            )
        )
    elif data.is_nominal:
        sentences.append(_("It does not reach that within {time} minutes.", time=LONGEST_MIN))
    if result.passes:
        sentences += _conditions(data)
    # An overestimate takes nothing from a member that passes within the range of validity.
    if _level(result) != "good":
        sentences += caveats
    return Verdict(_("Steel in fire"), " ".join(sentences), _level(result), f"UC = {_unity(result)}")


def _conditions(data: SteelInput) -> Iterator[str]:
    """What a member that suffices is taken to be, since a column would otherwise pass as a beam."""
    if data.applies("stability") and data.stability == "restrained":
        yield _("This holds only for a member that cannot buckle.")
    if (fire := data.used_localised) is None:
        return
    if fire.height_m is None:
        yield _("The member lies under the ceiling, {radius} m from the fire's axis.", radius=number(fire.radius_m))
    else:
        yield _("The member lies at least {height} m above the floor.", height=number(fire.height_m))


def _warnings(data: SteelInput, result: SteelResult) -> Iterator[str]:
    yield from limit_warnings(data)
    yield from flashover_warnings(result.hot_layer_c)
    if data.used_localised:
        yield from missing_layer_warnings(data.used_localised)
    if result.zone:
        yield from zone_warnings(result.zone)
    elif not result.fire_complete:
        yield _("The fire had not ended when the calculation did.")
    if data.fire == "parametric" and data.parametric and data.parametric.boundary_warning():
        yield data.parametric.boundary_warning()
    if not data.is_nominal and data.protection and data.is_heavy(data.protection):
        yield _(advice.OVERESTIMATED)


def _temperatures(data: SteelInput, result: SteelResult) -> Section:
    marks = [Mark("y", result.critical_c, _("critical"))]
    if data.is_nominal:
        marks.append(Mark("x", data.required_min, _("required: {minutes} min", minutes=number(data.required_min))))
    series = [
        Series(_(FIRES[data.fire]), result.curve_min, result.curve_gas_c),
        Series(_("steel"), result.curve_min, result.curve_steel_c),
    ]
    title = _("Temperature of gas and steel")
    rows = [
        [number(time), number(gas_c, 0), number(steel_c, 0)]
        for time, gas_c, steel_c in zip(data.times_min, result.gas_temperatures_c, result.temperatures_c, strict=True)
    ]
    table = Table(title, [_("Time (min)"), _("Gas (°C)"), _("Steel (°C)")], rows, text_columns=0)
    chart = Chart(title, time_axis(), temperature_axis(), series, marks)
    return Section(_("Temperatures"), [chart, table] if rows else [chart])


METHOD = SteelMethod()
