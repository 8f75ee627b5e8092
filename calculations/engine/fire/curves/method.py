"""The comparison of temperature curves as a method."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

from ...building import Building
from ...i18n import N_, _, number
from ...method import Download, InstantMethod
from ...presentation import Axis, Cell, Chart, Level, Presentation, Section, Series, Table, Verdict
from ...spreadsheets import csv_download
from ...structure.equivalence import LONGEST_MIN
from ..chain import inherited_compartment, limit_warnings
from ..design.figures import zone_remark, zone_warnings
from ..localised.model import flashover_warnings, missing_layer_warnings
from ..nominal import FORMULAS, LABELS, NATURAL_LABELS
from ..parametric.annex_f import add_annex_f, annex_f_remark, annex_f_warnings
from ..wording import DIFISEK, EN_1991, Derivation, framework, method_section, temperature_axis
from .input import CurvesInput
from .model import CurveResult, CurvesResult, compute

_NAMES = LABELS | NATURAL_LABELS | {"own": N_("own curve")}
_WADE = N_(
    "Wade, C.A., Gerlich, J.T. and Abu, A. (2014). The relationship between fire severity and time-equivalence. "
    "Study report SR314; as described by NIPV (2026)."
)


class CurvesMethod(InstantMethod[CurvesInput, CurvesResult]):
    key = "fire-curves"
    title = N_("Temperature curves")
    description = N_(
        "Nominal curves, parametric fire and zone model on one chart, each with its equivalent fire duration."
    )
    input = CurvesInput
    result = CurvesResult
    instant = False  # it runs the compiled models, which are slow to start
    downloads = {"csv": N_("Curves (CSV)")}

    def inherit(self, building: Building) -> dict[str, Any]:
        return inherited_compartment(building)

    def initial(self, building: Building) -> dict[str, Any]:
        return {"element": "compartment"} if building.compartment else {}

    def compute(self, data: CurvesInput) -> CurvesResult:
        return compute(data)

    def present(self, data: CurvesInput, result: CurvesResult) -> Presentation:
        warnings = [
            *limit_warnings(data),
            *flashover_warnings(result.hot_layer_c),
            *(missing_layer_warnings(data.localised) if data.localised else ()),
            *(zone_warnings(result.zone) if result.zone else ()),
        ]
        if data.parametric:
            warnings += [
                *filter(None, [data.parametric.boundary_warning()]),
                *annex_f_warnings(data.parametric, result.annex_f),
            ]
        return Presentation(
            verdicts=list(_verdicts(data, result)),
            warnings=warnings,
            results=[Section(_("Gas temperature"), [_chart(result), _table(data, result)]), _derivation(data, result)],
            framework=framework(),
            basis=[_basis(data, result)],
            references=[_(DIFISEK), _(EN_1991), _(_WADE)],
        )

    def download(self, key: str, data: CurvesInput, result: CurvesResult, chunks: Iterable[bytes]) -> Download:
        if key != "csv":
            raise LookupError(key)
        rows = [
            (_(_NAMES[name]), *point)
            for name, curve in result.curves.items()
            for point in zip(curve.time_min, curve.gas_c, strict=True)
        ]
        return csv_download(_("curves"), [(_("Fire"), _("Time (min)"), _("Temperature (°C)")), *rows])


def _duration(curve: CurveResult) -> str:
    """Rounded up, as it is held against a fire resistance."""
    if not curve.complete:
        return "?"
    return f"> {LONGEST_MIN}" if curve.equivalent_min is None else number(math.ceil(round(curve.equivalent_min, 1)))


def _verdicts(data: CurvesInput, result: CurvesResult) -> Iterator[Verdict]:
    natural = [key for key in result.curves if key not in LABELS]
    for key in natural or result.curves:
        curve, title = result.curves[key], f"{_('Equivalent fire duration')}: {_(_NAMES[key])}"
        if not curve.complete:
            yield Verdict(title, _("The fire had not ended when the calculation did."), "attention")
            continue
        text = _(
            "The gas reaches {peak} °C after {time} minutes. The element absorbs as much energy as in {minutes} "
            "minutes of standard fire.",
            peak=number(curve.peak_c, 0),
            time=number(curve.peak_min, 0),
            minutes=_duration(curve),
        )
        if key == "parametric" and result.annex_f:
            text += " " + _(
                "The formula in annex F of EN 1991-1-2 gives {minutes} minutes.",
                minutes=number(result.annex_f.equivalent_min, 0),
            )
        level: Level = "info" if result.within_validity else "attention"
        if data.resistance_min is not None:
            minutes = number(data.resistance_min)
            if curve.equivalent_min is not None and round(curve.equivalent_min, 1) <= data.resistance_min:
                level = "good" if result.within_validity else "attention"
                text += " " + _(
                    "By absorbed energy, a fire resistance of {minutes} minutes is enough.", minutes=minutes
                )
            else:
                level = "bad"
                text += " " + _(
                    "By absorbed energy, a fire resistance of {minutes} minutes is not enough.", minutes=minutes
                )
        yield Verdict(title, text, level, f"{_duration(curve)} min")


def _chart(result: CurvesResult) -> Chart:
    # The zone model's long tail of cooling would squeeze the rest.
    hot_until = [
        time
        for curve in result.curves.values()
        for time, gas_c in zip(curve.time_min, curve.gas_c, strict=True)
        if gas_c >= 0.3 * curve.peak_c
    ]
    end_min = min(1.3 * max(hot_until) + 1, max(curve.time_min[-1] for curve in result.curves.values()))
    series = [Series(_(_NAMES[key]), curve.time_min, curve.gas_c) for key, curve in result.curves.items()]
    return Chart(_("Temperature curves"), Axis(_("Time (min)"), (0, end_min)), temperature_axis(), series)


def _lining(data: CurvesInput, curve: CurveResult) -> str:
    return " + ".join(
        f"{number(1000 * layer.thickness_m)} mm {layer.resolved().title}" for layer in data.linings()[curve.lining]
    )


def _table(data: CurvesInput, result: CurvesResult) -> Table:
    rows: list[list[str | Cell]] = [
        [
            Cell(_(_NAMES[key]), f"{number(data.nominal_min)} min" if key in LABELS else ""),
            _lining(data, curve),
            number(curve.peak_c, 0),
            number(curve.absorbed_mj_m2, 1),
            _duration(curve),
            number(result.annex_f.equivalent_min, 0) if key == "parametric" and result.annex_f else "–",
        ]
        for key, curve in result.curves.items()
    ]
    head = [
        _("Fire"),
        _("Element"),
        _("Highest (°C)"),
        _("Absorbed (MJ/m²)"),
        _("By energy (min)"),
        _("EN 1991-1-2, annex F (min)"),
    ]
    return Table(
        _("Equivalent fire duration"), head, rows, text_columns=2, note=_("Durations by energy are rounded up.")
    )


def _derivation(data: CurvesInput, result: CurvesResult) -> Section:
    work = Derivation()
    for key, curve in result.curves.items():
        if key in LABELS:
            work.add(
                f"{_('Gas temperature')}: {_(_NAMES[key])}",
                FORMULAS[key].format(t="t"),
                FORMULAS[key],
                "θ_g({t} min) = {peak} °C",
                "EN 1991-1-2, 3.2",
                t=data.nominal_min,
                peak=curve.peak_c,
            )
        if key != "iso834" and curve.equivalent_min is not None and curve.standard_mj_m2:
            before, after = curve.standard_mj_m2
            work.add(
                f"{_('Equivalent fire duration')}: {_(_NAMES[key])}",
                "E = ∫ [α_c · (θ_g − θ_s) + ε · σ · (T_g⁴ − T_s⁴)] dt; "
                "t_e = n + [E − E_ISO(n)] / [E_ISO(n + 1) − E_ISO(n)]",
                "t_e = {n} + ({E} − {before}) / ({after} − {before})",
                "t_e = {te} min",
                _("energies in MJ/m², from the conduction model"),
                n=math.floor(curve.equivalent_min),
                E=number(curve.absorbed_mj_m2, 3),
                before=number(before, 3),
                after=number(after, 3),
                te=curve.equivalent_min,
            )
    if data.parametric and result.annex_f:
        add_annex_f(work, data.parametric, result.annex_f)
    return work.section()


def _basis(data: CurvesInput, result: CurvesResult) -> Section:
    method = _(
        "The equivalent fire duration is the time in which the standard fire puts as much energy into an "
        "element as the fire does until the element starts to cool. Conduction is computed in one "
        "dimension."
    )
    remarks = [
        _(
            "The convection coefficient of {convection} W/(m²·K) and the emissivity of {emissivity} are "
            "assumptions, the same for every curve.",
            convection=number(data.convection_w_m2k),
            emissivity=number(data.emissivity),
        ),
        _(
            "Equal energy does not mean equal damage: a long, mild fire can count as heavily as a short, hot "
            "one. Judge steel by its own temperature."
        ),
    ]
    if len(data.linings()) > 1:
        remarks.append(_("Of ceiling, walls and floor, the one with the longest equivalent duration counts."))
    if result.zone:
        remarks.append(zone_remark(result.zone))
    if result.annex_f:
        remarks.append(annex_f_remark())
    return method_section(_("Method of the temperature curves"), method, remarks)


METHOD = CurvesMethod()
