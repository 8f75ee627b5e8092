"""The design fire as a method."""

import math
from collections.abc import Iterable
from typing import Any, Literal

import numpy as np

from ...building import Building
from ...fields import Model
from ...i18n import N_, _, number
from ...method import Download, InstantMethod
from ...presentation import Axis, Chart, Mark, Presentation, Section, Series, Verdict
from ...spreadsheets import csv_download
from ..chain import inherited_compartment, limit_warnings
from ..enclosure import Enclosure
from ..load import model as load
from ..parametric.derivation import add_openings
from ..wording import (
    DIFISEK,
    EN_1991,
    NIEMAN,
    Derivation,
    difisek,
    equation,
    framework,
    method_section,
    nieman,
    time_axis,
)
from .input import DesignFireInput

Regime = Literal["fuel", "ventilation", "no_plateau", "measured"]


class DesignFireResult(Model):
    within_validity: bool
    regime: Regime
    peak_kw: float
    peak_min: float
    decay_start_min: float | None
    end_min: float
    energy_mj: float
    time_s: tuple[float, ...]
    hrr_kw: tuple[float, ...]


class DesignFireMethod(InstantMethod[DesignFireInput, DesignFireResult]):
    key = "design-fire"
    title = N_("Design fire")
    description = N_("The heat release over time, from the fire load or from a measurement. It feeds the zone model.")
    input = DesignFireInput
    result = DesignFireResult
    downloads = {"csv": N_("Curves (CSV)"), "cfast": N_("CFAST input file")}

    def inherit(self, building: Building) -> dict[str, Any]:
        return inherited_compartment(building)

    def compute(self, data: DesignFireInput) -> DesignFireResult:
        time_s, hrr_kw = data.points()
        regime: Regime = "measured"
        energy_kj, peak_s, decay_min = float(np.trapezoid(hrr_kw, time_s)), float(time_s[hrr_kw.argmax()]), None
        if data.curve == "t_squared":
            curve = data.design_curve()
            energy_kj, peak_s, decay_min = curve.energy_kj, curve.growth_end_s, curve.decay_start_s / 60
            regime = "ventilation" if data.ventilation_limit_kw < data.fuel_limit_kw else "fuel"
            regime = regime if curve.reaches_plateau else "no_plateau"
        return DesignFireResult(
            within_validity=not limit_warnings(data),
            regime=regime,
            peak_kw=float(hrr_kw.max()),
            peak_min=peak_s / 60,
            decay_start_min=decay_min,
            end_min=float(time_s[-1]) / 60,
            energy_mj=energy_kj / 1000,
            time_s=tuple(time_s.tolist()),
            hrr_kw=tuple(hrr_kw.tolist()),
        )

    def present(self, data: DesignFireInput, result: DesignFireResult) -> Presentation:
        warnings = limit_warnings(data)
        if data.curve == "t_squared" and math.isinf(data.ventilation_limit_kw):
            warnings.append(_("No façade openings are known, so the fire is taken to get all the air that it needs."))
        return Presentation(
            verdicts=[_verdict(result)],
            warnings=warnings,
            results=[
                Section(_("Heat release"), [_chart(data, result)]),
                *([_derivation(data)] if data.curve == "t_squared" else []),
            ],
            framework=framework(),
            basis=[_basis(data)],
            references=[_(DIFISEK), _(NIEMAN), _(EN_1991)],
        )

    def download(self, key: str, data: DesignFireInput, result: DesignFireResult, chunks: Iterable[bytes]) -> Download:
        if key == "cfast":
            from .zone import cfast_file  # only now, so that the curve itself needs no compiled model

            return cfast_file(data)
        if key != "csv":
            raise LookupError(key)
        head = (_("Time (s)"), f"{_('Heat release rate')} (kW)")
        return csv_download(_("curves"), [head, *zip(result.time_s, result.hrr_kw, strict=True)])


def _verdict(result: DesignFireResult) -> Verdict:
    regime = {
        "fuel": _("The fire is fuel-controlled."),
        "ventilation": _("The fire is ventilation-controlled."),
        "no_plateau": _("The fuel runs out before the fire reaches its plateau."),
        "measured": _("The fire follows the measured curve."),
    }[result.regime]
    peak = number(result.peak_kw / 1000, 2 if result.peak_kw < 10_000 else 1)
    text = _(
        "It reaches {peak} MW after {time} minutes and is out after {end} minutes, having released {energy} MJ.",
        peak=peak,
        time=number(result.peak_min, 1),
        end=number(result.end_min, 0),
        energy=number(result.energy_mj, 0),
    )
    return Verdict(
        _("Design fire"), f"{regime} {text}", "info" if result.within_validity else "attention", f"{peak} MW"
    )


def _chart(data: DesignFireInput, result: DesignFireResult) -> Chart:
    series = [Series(_("design fire"), [t / 60 for t in result.time_s], [q / 1000 for q in result.hrr_kw])]
    if data.linked_load:
        # The area is passed on, since without a compartment it comes from the link.
        unlinked = {"fire_load": None, "design_fire_load_mj_m2": _unfactored_mj_m2(data), "max_area_m2": data.area_m2}
        time_s, hrr_kw = data.model_copy(update=unlinked).points()
        series.append(
            Series(
                _("without risk factor and correction for fire resistance"),
                (time_s / 60).tolist(),
                (hrr_kw / 1000).tolist(),
            )
        )
    marks = [Mark("x", result.decay_start_min, _("decay starts"))] if result.decay_start_min else []
    return Chart(_("Heat release of the design fire"), time_axis(), Axis(_("Heat release rate (MW)")), series, marks)


def _unfactored_mj_m2(data: DesignFireInput) -> float:
    return load.compute(data.fire_load).unfactored_mj_m2 if data.fire_load else data.load_mj_m2


def _derivation(data: DesignFireInput) -> Section:
    curve = data.design_curve()
    work = Derivation(
        A=data.area_m2,
        g=data.heat_release_factor,
        ta=data.growth_time_s,
        E=curve.energy_kj / 1000,
        share=data.decay_from,
        Q=curve.peak_kw / 1000,
        Qp=curve.plateau_kw / 1000,
        Qf=data.fuel_limit_kw / 1000,
        t1=curve.growth_end_s,
        t2=curve.decay_start_s,
        t3=curve.end_s,
    )
    work.add(
        _("Energy released"),
        "E = q_f,d · A_fi",
        "E = {q} · {A}",
        "E = {E} MJ",
        _("q_f,d from the linked scenario") if data.fire_load else "",
        q=data.load_mj_m2,
    )
    work.add(
        _("Limit set by the fuel"),
        "Q_f = RHR_f · A_fi",
        "Q_f = {density} · {A}",
        "Q_f = {Qf} MW",
        nieman(equation("1.6")),
        density=data.hrr_density_kw_m2 / 1000,
    )
    limit = ("Q_f", "{Qf}")
    if data.compartment and data.compartment.openings:
        sizes, limit = Enclosure.of(data.compartment), ("min(Q_f; Q_v)", "min({Qf}; {Qv})")
        work.values |= {"Av": sizes.opening_m2, "h": sizes.opening_height_m, "Qv": data.ventilation_limit_kw / 1000}
        add_openings(work, data.compartment)
        work.add(
            _("Limit set by the ventilation"),
            "Q_v = 0.10 · m · H_u · A_v · √h_eq",
            "Q_v = 0.10 · 0.8 · 17.5 · {Av} · √{h}",
            "Q_v = {Qv} MW",
            f"EN 1991-1-2, {equation('E.6')} ({_('unverified')})",
        )
    work.add(
        _("Plateau, with the risk factor on the heat release"),
        f"Q_max = γ · {limit[0]}",
        "Q_max = {g} · " + limit[1],
        "Q_max = {Qp} MW",
        nieman(equation("7.1")),
    )
    title, source = _("End of the growth phase"), difisek(equation("4.2"))
    if curve.reaches_plateau:
        work.add(
            title, "Q = γ · (t / t_α)² → t_1 = t_α · √(Q_max / γ)", "t_1 = {ta} · √({Q} / {g})", "t_1 = {t1} s", source
        )
        work.add(
            _("Start of the decay"),
            "t_2 = t_1 + ({share} · E − Q_max · t_1 / 3) / Q_max",
            "t_2 = {t1} + ({share} · {E} − {Q} · {t1} / 3) / {Q}",
            "t_2 = {t2} s",
            difisek("4.3.2"),
        )
    else:
        work.add(
            title,
            "t_2 = ∛(3 · {share} · E · t_α² / γ); Q_max = γ · (t_2 / t_α)²",
            "t_2 = ∛(3 · {share} · {E} · {ta}² / {g})",
            "t_2 = {t2} s; Q_max = {Q} MW",
            source,
        )
    work.add(
        _("End of the fire"),
        "t_3 = t_2 + 2 · (1 − {share}) · E / Q_max",
        "t_3 = {t2} + 2 · (1 − {share}) · {E} / {Q}",
        "t_3 = {t3} s = {minutes} min",
        difisek("4.3.2"),
        minutes=curve.end_s / 60,
    )
    return work.section()


def _basis(data: DesignFireInput) -> Section:
    if data.curve == "measured":
        method = _("The heat release is the measured one, linear between its points.")
        remarks = [
            _(
                "No risk factor is applied to a measured curve. The advisor judges whether the test represents this "
                "room."
            )
        ]
    else:
        method = _(
            "The fire grows with the square of time, holds at the level that fuel or ventilation allows, and "
            "then decays linearly until its fuel is gone."
        )
        remarks = [
            _(
                "The two Dutch sources give no formula for the ventilation limit. That of EN 1991-1-2, annex E, is "
                "used for wood, with all openings open; it is unverified."
            ),
            _(
                "A risk factor on the heat release scales the whole curve, also where ventilation limits it. γ_r "
                "only lengthens or shortens the fire."
            ),
        ]
    return method_section(_("Method of the design fire"), method, remarks)


METHOD = DesignFireMethod()
