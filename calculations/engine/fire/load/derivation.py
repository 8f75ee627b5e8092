"""The fire load and its risk factor, step by step."""

from ...i18n import _
from ...presentation import Section
from ..wording import Derivation, difisek, equation, figure, nieman, table
from . import risk
from .input import USES, FireLoadInput
from .model import FireLoadResult


def derivation(data: FireLoadInput, result: FireLoadResult) -> Section:
    work = Derivation(A=result.floor_area_m2, qk=result.characteristic_mj_m2, m=result.combustion_factor)
    _characteristic(work, data, result)
    _full_method(work, data, result)
    _partial_factors(work, data, result)
    if result.design_mj_m2 is not None:
        _design(work, data, result)
    return work.section()


def _characteristic(work: Derivation, data: FireLoadInput, result: FireLoadResult) -> None:
    terms = {}
    if data.basis == "statistical":
        (mean, deviation), p = data.statistics_mj_m2(), data.fractile_pct / 100
        title = _("Standard deviation")
        if data.use == "own" or data.use.startswith("difisek"):
            source = "" if data.use == "own" else _(USES[data.use])
            work.add(
                title,
                "σ = V · q_m",
                "σ = {V} · {mean}",
                "σ = {sd} MJ/m²",
                source,
                V=deviation / mean,
                mean=mean,
                sd=deviation,
            )
        else:
            work.add(
                title,
                "σ = (q_80 − q_m) / K_80",
                "σ = ({q80} − {mean}) / {K80}",
                "σ = {sd} MJ/m²",
                _(USES[data.use]),
                q80=data.fractile_mj_m2(0.8),
                mean=mean,
                K80=risk.frequency_factor(0.8),
                sd=deviation,
            )
        terms["q_p"] = data.fractile_mj_m2(p)
        work.add(
            _("Fractile of the variable fire load"),
            "q_p = q_m − σ · (√6/π) · [0.577 + ln(−ln p)]",
            "q_p = {mean} − {sd} · 0.7797 · [0.577 + ln(−ln {p})]",
            "q_p = {qp} MJ/m²",
            nieman(equation("1.1, 1.2")),
            p=p,
            qp=terms["q_p"],
        )
        if data.permanent_mj_m2:
            terms["q_perm"] = data.permanent_mj_m2
    if data.items:
        energy_mj = sum(item.energy_mj for item in data.items)
        terms["q_inv"] = energy_mj / data.area_m2
        work.add(
            _("Fire load of the inventory"),
            "q_inv = Σ (M · H_u · ψ) / A_f",
            "q_inv = {E} / {A}",
            "q_inv = {q} MJ/m²",
            difisek(equation("4.1")),
            E=energy_mj,
            q=terms["q_inv"],
        )
    if len(terms) > 1:
        work.add(
            _("Characteristic fire load"),
            "q_f,k = " + " + ".join(terms),
            "q_f,k = " + " + ".join(map(figure, terms.values())),
            "q_f,k = {qk} MJ/m²",
        )
    if any(item.combustion_factor for item in data.items):
        work.add(
            _("Weighted combustion factor"),
            "m = Σ (m_i · q_i) / q_f,k",
            "m = {burning} / {qk}",
            "m = {m}",
            burning=result.combustion_factor * result.characteristic_mj_m2,
        )
    work.add(
        _("In kg of spruce"),
        "q_f,k / H_u",
        "{qk} / {wood}",
        "{kg} kg/m²",
        wood=data.wood_mj_kg,
        kg=result.characteristic_kg_m2,
    )


def _full_method(work: Derivation, data: FireLoadInput, result: FireLoadResult) -> None:
    chances = [risk.RISK_CLASSES[data.risk_class].chance, *(factor.chance for factor in data.factors())]
    work.add(
        _("Chance of a severe fire in 55 years"),
        "p_fi = p_1 · Π p_i · A_f · n",
        "p_fi = {chances} · {A} · 55",
        "p_fi = {pfi}",
        nieman(equation("3.3")),
        chances=" · ".join(map(figure, chances)),
        pfi=result.p_fi,
        pt=result.p_t,
    )
    if result.p_t != risk.TARGET_CHANCE:
        work.add(
            _("Acceptable chance of collapse"),
            "p_t = p_t,1 · n",
            "p_t = {yearly} · 55",
            "p_t = {pt}",
            difisek("5.4.2"),
            yearly=result.p_t / risk.LIFETIME_YEARS,
        )
    work.add(
        _("Acceptable chance of collapse, given that fire"),
        "p_f,fi = p_t / p_fi",
        "p_f,fi = {pt} / {pfi}",
        "p_f,fi = {ratio}" + (" ≥ 1 → γ_qf = 0" if result.beta is None else ""),
        nieman(equation("3.4")),
        ratio=result.p_t / result.p_fi,
    )
    if result.beta is None:
        return
    work.add(
        _("Reliability index"),
        "β = −Φ⁻¹(p_f,fi)",
        "β = −Φ⁻¹({ratio})",
        "β = {beta}; Φ(0.9 β) = {phi}",
        nieman(equation("3.5")),
        beta=result.beta,
        phi=figure(risk.design_fractile(result.beta), 6),
    )
    work.add(
        _("Risk factor, full method"),
        "γ_qf = 1.05 · [1 − s · (0.577 + ln(−ln Φ(0.9 β)))] / [1 − s · (0.577 + ln(−ln 0.8))]; s = 0.3 · √6/π",
        "γ_qf = 1.05 · [1 − 0.2339 · (0.577 + ln(−ln {phi}))] / 1.2159",
        "γ_qf = {gamma}",
        nieman(equation("3.7")),
        gamma=result.gamma_qf,
    )


def _partial_factors(work: Derivation, data: FireLoadInput, result: FireLoadResult) -> None:
    partial = [factor.partial for factor in data.factors()] + [risk.MISSING_PROVISION] * len(data.missing_provisions)
    work.add(
        _("Risk factor, simplified method"),
        "γ_qf = γ_q1 · γ_q2 · Π γ_i; γ_q1 = 0.56694 + 0.16967 · ln A_f",
        "γ_qf = (0.56694 + 0.16967 · ln {A}) · {factors}",
        "γ_qf = {simple}",
        nieman(equation("4.1, 4.2")),
        factors=" · ".join(map(figure, [result.gamma_q2, *partial])),
        simple=result.gamma_qf_simplified,
    )


def _design(work: Derivation, data: FireLoadInput, result: FireLoadResult) -> None:
    work.values["g"] = result.gamma_applied
    if data.lowest_gamma_qf:
        found = result.gamma_qf if data.risk_method == "full" else result.gamma_qf_simplified
        work.add(
            _("Lower limit for the risk factor"),
            "γ_qf = max(γ_qf; γ_min)",
            "γ_qf = max({found}; {lowest})",
            "γ_qf = {g}",
            _("chosen by the advisor"),
            found=found,
            lowest=data.lowest_gamma_qf,
        )
    work.add(
        _("Correction for the required fire resistance"),
        "γ_r = R / 60",
        "γ_r = {R} / 60",
        "γ_r = {gr}",
        nieman(table("3.4")),
        R=data.required_resistance_min,
        gr=result.gamma_r,
    )
    symbol, value = ("", "") if data.applies_to == "heat_release" else (" · γ_qf", " · {g}")
    work.add(
        _("Design fire load"),
        f"q_f,d = q_f,k · m{symbol} · γ_r",
        "q_f,d = {qk} · {m}" + value + " · {gr}",
        "q_f,d = {qd} MJ/m²",
        nieman(equation("7.2") if symbol else "6.3.2 (b)"),
        qd=result.design_mj_m2 or 0.0,
    )
