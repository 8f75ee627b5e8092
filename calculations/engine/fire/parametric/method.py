"""The parametric fire as a method."""

from collections.abc import Iterator
from typing import Any, Literal

from ...building import Building
from ...fields import Model
from ...i18n import N_, _, number
from ...method import InstantMethod
from ...presentation import Cell, Chart, Presentation, Section, Series, Table, Verdict
from ..chain import inherited_compartment, limit_warnings
from ..nominal import LABELS, chart_times, nominal_c
from ..wording import DIFISEK, EN_1991, figure, framework, method_section, temperature_axis, time_axis
from .annex_f import AnnexF, annex_f, annex_f_remark, annex_f_warnings
from .derivation import derivation
from .input import ParametricInput, is_within


class ParametricResult(Model):
    within_validity: bool
    near_regime_boundary: bool
    regime: Literal["ventilation", "fuel"]
    peak_c: float
    peak_min: float
    end_min: float
    opening_factor: float
    thermal_inertia: float
    design_fire_load_mj_m2: float
    enclosure_fire_load_mj_m2: float
    gamma: float
    temperatures_c: tuple[float, ...]  # at the input's `times_min`
    annex_f: AnnexF | None


class ParametricMethod(InstantMethod[ParametricInput, ParametricResult]):
    key = "parametric-fire"
    title = N_("Parametric fire")
    description = N_("The gas temperature of a fully developed fire, from fire load, openings and linings.")
    input = ParametricInput
    result = ParametricResult

    def inherit(self, building: Building) -> dict[str, Any]:
        return inherited_compartment(building)

    def initial(self, building: Building) -> dict[str, Any]:
        return {"geometry": "compartment"} if building.compartment else {}

    def compute(self, data: ParametricInput) -> ParametricResult:
        curve = data.curve()
        return ParametricResult(
            within_validity=not limit_warnings(data),
            near_regime_boundary=bool(data.boundary_warning()),
            regime="fuel" if curve.fuel_controlled else "ventilation",
            peak_c=curve.peak_c,
            peak_min=60 * curve.peak_h,
            end_min=60 * curve.end_h,
            opening_factor=curve.opening_factor,
            thermal_inertia=curve.thermal_inertia,
            design_fire_load_mj_m2=data.load_mj_m2,
            enclosure_fire_load_mj_m2=curve.load_mj_m2,
            gamma=curve.gamma,
            temperatures_c=tuple(curve.at(data.times_min).tolist()),
            annex_f=annex_f(data),
        )

    def present(self, data: ParametricInput, result: ParametricResult) -> Presentation:
        return Presentation(
            verdicts=list(_verdicts(result)),
            warnings=[
                *limit_warnings(data),
                *filter(None, [data.boundary_warning()]),
                *annex_f_warnings(data, result.annex_f),
            ],
            results=[_curve_section(data, result), _validity_section(data), derivation(data, result.annex_f)],
            framework=framework(),
            basis=[_basis(data, result)],
            references=[_(DIFISEK), _(EN_1991)],
        )


def _verdicts(result: ParametricResult) -> Iterator[Verdict]:
    regime = _("The fire is fuel-controlled.") if result.regime == "fuel" else _("The fire is ventilation-controlled.")
    text = _(
        "The gas reaches {peak} °C after {time} minutes and has cooled down after {end} minutes.",
        peak=number(result.peak_c, 0),
        time=number(result.peak_min, 0),
        end=number(result.end_min, 0),
    )
    sound = result.within_validity and not result.near_regime_boundary
    yield Verdict(
        _("Highest gas temperature"),
        f"{regime} {text}",
        "info" if sound else "attention",
        f"{number(result.peak_c, 0)} °C",
    )
    if result.annex_f:
        minutes = number(result.annex_f.equivalent_min, 0)
        text = _(
            "By annex F of EN 1991-1-2 this fire equals {minutes} minutes of standard fire for concrete and protected "
            "steel.",
            minutes=minutes,
        )
        yield Verdict(_("Equivalent fire duration"), text, figure=f"{minutes} min")


def _curve_section(data: ParametricInput, result: ParametricResult) -> Section:
    times = chart_times(1.05 * result.end_min, result.peak_min, result.end_min)
    series = [
        Series(_("parametric fire"), times.tolist(), data.curve().at(times).tolist()),
        Series(_(LABELS["iso834"]), times.tolist(), nominal_c("iso834", times).tolist()),
    ]
    rows = [
        [number(time), number(gas_c, 0), number(float(nominal_c("iso834", time)), 0)]
        for time, gas_c in zip(data.times_min, result.temperatures_c, strict=True)
    ]
    title = _("Gas temperature")
    head = [_("Time (min)"), f"{_('Parametric fire')} (°C)", _("Standard fire (°C)")]
    chart = Chart(_("The parametric fire beside the standard fire"), time_axis(), temperature_axis(), series)
    return Section(title, [chart, Table(title, head, rows, text_columns=0)] if rows else [chart])


def _validity_section(data: ParametricInput) -> Section:
    rows: list[list[str | Cell]] = [
        [
            quantity,
            Cell(_("not entered"))
            if value is None
            else Cell(figure(value), level="good" if is_within(value, low, high) else "bad"),
            f"{number(low)}–{number(high)}" if low else f"≤ {number(high)}",
        ]
        for _name, quantity, value, low, high in data.ranges()
    ]
    title = _("Range of validity")
    note = _("The method also presumes a roof without openings and mainly cellulosic fuel.")
    return Section(title, [Table(title, [_("Quantity"), _("Value"), _("Valid")], rows, note=note)])


def _basis(data: ParametricInput, result: ParametricResult) -> Section:
    method = _(
        "The curve is that of EN 1991-1-2, annex A, as DIFISEK describes it. It takes the compartment to be "
        "equally hot throughout, with all openings open from the start and all fuel burning."
    )
    remarks = [
        _(
            "DIFISEK prints 0.13·10⁻³ in eq. 6.15 and 6.16. The standard's 0.2·10⁻³ and 0.1·10⁻³ are used, checked "
            "against another implementation. The opening factor is that of DIFISEK's eq. 6.14, not 3.3."
        ),
        _(
            "t_lim is 25, 20 or 15 minutes for slow, medium or fast growth, where DIFISEK has only 20; b may go "
            "down to 100, where it has 1000. Both rest on one secondary source."
        ),
    ]
    if data.box:
        remarks.append(
            _(
                "The rules for layered linings and for several openings are incomplete in the copy of DIFISEK on which "
                "Fireweb is based, and unverified as used here. Applying the former to more than two layers is "
                "Fireweb's extension."
            )
        )
    if data.fire_load and data.fire_load.applies_to != "fire_load":
        remarks.append(_("This curve has no heat release rate, so the risk factor acts on the fire load alone here."))
    if result.annex_f:
        remarks.append(annex_f_remark())
    return method_section(_("Method of the parametric fire"), method, remarks)


METHOD = ParametricMethod()
