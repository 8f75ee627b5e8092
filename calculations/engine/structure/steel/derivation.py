"""The judgement of a steel member, step by step."""

from ...fire.nominal import FORMULAS
from ...fire.wording import Derivation, difisek, equation, figure
from ...i18n import _, number
from ...presentation import Section
from .combination import Loads, Terms, total
from .input import SteelInput
from .model import SteelResult
from .profiles import Profile
from .strength import LOWEST_UTILISATION, strength_factor


def _en_1993(label: str) -> str:
    return f"EN 1993-1-2, {equation(label)}"


def derivation(data: SteelInput, result: SteelResult) -> Section:
    work = Derivation(
        AV=result.section_factor_per_m,
        ksh=result.shadow_factor,
        peak=result.peak_c,
        critical=result.critical_c,
        uc=result.unity_check,
    )
    if data.section:
        _section(work, data, data.section)
    if data.used_loads:
        _loads(work, data.used_loads)
    if result.utilisation:
        work.add(
            _("Critical temperature"),
            "θ_cr = 39.19 · ln[1 / (0.9674 · μ0^3.833) − 1] + 482",
            "θ_cr = 39.19 · ln[1 / (0.9674 · {mu}^3.833) − 1] + 482",
            "θ_cr = {critical} °C",
            _en_1993("4.22"),
            mu=max(result.utilisation, LOWEST_UTILISATION),
        )
    if data.is_nominal:
        work.add(
            _("Gas temperature"),
            FORMULAS[data.fire].format(t="t"),
            FORMULAS[data.fire],
            "θ_g({t} min) = {gas} °C",
            "EN 1991-1-2, 3.2",
            t=result.step.time_s / 60,
            gas=result.step.gas_c,
        )
    _time_step(work, data, result)
    if result.utilisation:
        work.add(
            _("Strength left at the highest steel temperature"),
            "k_y = [0.9674 · (1 + exp((θ_a − 482) / 39.19))]^(−1/3.833) ≤ 1",
            "k_y = [0.9674 · (1 + exp(({peak} − 482) / 39.19))]^(−1/3.833) ≤ 1",
            "k_y = {ky}",
            _en_1993("4.22"),
            ky=strength_factor(result.peak_c),
        )
    symbols, numbers = ("μ0 / k_y", "{mu} / {ky}") if result.utilisation else ("θ_a / θ_cr", "{peak} / {critical}")
    work.add(
        _("Unity check"),
        f"UC = {symbols}",
        f"UC = {numbers}",
        "UC = {uc} " + ("≤ 1" if result.passes else "> 1"),
        _("the verdict rounds it up"),
    )
    return work.section()


def _section(work: Derivation, data: SteelInput, section: Profile) -> None:
    work.values |= dict(zip(("h", "b", "t_w", "t_f", "r"), section, strict=True))
    covered = " − {b}" if data.sides == 3 else ""
    area = "A = 2 · {b} · {t_f} + ({h} − 2 · {t_f}) · {t_w} + (4 − π) · {r}²"
    contour = "U = 2 · {h} + 4 · {b} − 2 · {t_w} − (8 − 2π) · {r}" + covered
    box = "U_b = 2 · ({h} + {b})" + covered
    names = {name: name for name in work.values}
    work.add(
        _("Cross-section of {profile}", profile=data.profile),
        area.format(**names),
        area,
        "A = {A} mm²",
        A=section.area_mm2,
        U=section.perimeter_mm(data.sides, False),
        U_b=section.perimeter_mm(data.sides, True),
    )
    boxed = data.protection is not None and data.protection.shape == "box"
    name, perimeter = ("U_b", box) if boxed else ("U", contour)
    work.add(
        _("Section factor"),
        f"{perimeter.format(**names)}; A/V = 1000 · {name} / A",
        f"{perimeter} = {{{name}}}; A/V = 1000 · {{{name}}} / {{A}}",
        "A/V = {AV} m⁻¹",
    )
    if data.protection is None:
        nominal = "0.9 · " if data.is_nominal else ""
        work.add(
            _("Shadow factor"),
            f"{box.format(**names)}; k_sh = {nominal}U_b / U",
            f"{box} = {{U_b}}; k_sh = {nominal}{{U_b}} / {{U}}",
            "k_sh = {ksh}",
            _en_1993("4.26"),
        )


def _sum(terms: Terms) -> str:
    return " + ".join(f"{figure(factor)} · {figure(load)}" for factor, load in terms)


def _loads(work: Derivation, loads: Loads) -> None:
    fire, normal, source = loads.in_fire(), loads.at_room_temperature(), difisek(_("chapter 7"))
    psi = "ψ1" if loads.leading == "frequent" else "ψ2"
    work.add(
        _("Load in fire"),
        f"E_fi = G_k + {psi} · Q_k,1 + Σ ψ2 · Q_k,i",
        "E_fi = {terms}",
        "E_fi = {Efi}",
        source,
        terms=_sum(fire),
        Efi=total(fire),
    )
    work.add(
        _("Load at room temperature"),
        "E_d = γ_G · G_k + γ_Q · Q_k,1 + Σ γ_Q · ψ0 · Q_k,i",
        "E_d = {terms}",
        "E_d = {Ed}",
        source,
        terms=_sum(normal),
        Ed=total(normal),
    )
    work.add(
        _("Reduction factor and degree of utilisation"),
        "η_fi = E_fi / E_d; μ0 = η_fi · UC_20",
        "η_fi = {Efi} / {Ed}; μ0 = {eta} · {cold}",
        "η_fi = {eta}; μ0 = {mu}",
        source,
        eta=loads.reduction_factor,
        cold=loads.unity_check,
        mu=loads.utilisation,
    )


def _time_step(work: Derivation, data: SteelInput, result: SteelResult) -> None:
    step, protection = result.step, data.protection
    work.values |= {
        "g": figure(step.gas_c, 5),
        "a": figure(step.steel_c, 5),
        "c": step.specific_heat_j_kgk,
        "rise": step.rise_k,
    }
    heat = (
        "425 + 0.773 · {a} − 1.69·10⁻³ · {a}² + 2.22·10⁻⁶ · {a}³"
        if step.steel_c < 600
        else "666 + 13002 / (738 − {a})"
        if step.steel_c < 735
        else "545 + 17820 / ({a} − 731)"
        if step.steel_c < 900
        else "650"
    )
    time = number(step.time_s)
    work.add(
        _("Specific heat of the steel at t = {time} s", time=time),
        "c_a = " + heat.format(a="θ_a"),
        "c_a = " + heat,
        "c_a = {c} J/(kg·K)",
        _en_1993("3.2"),
    )
    title = _("Heating in one step of 1 s, at t = {time} s", time=time)
    if protection is None:
        work.add(
            title,
            "Δθ_a = k_sh · A/V · [α_c · (θ_g − θ_a) + ε · σ · ((θ_g + 273)⁴ − (θ_a + 273)⁴)] · Δt / (c_a · ρ_a)",
            "Δθ_a = {ksh} · {AV} · [{alpha} · ({g} − {a}) + {e} · 5.67·10⁻⁸ · (({g} + 273)⁴ − ({a} + 273)⁴)] "
            "/ ({c} · 7850)",
            "Δθ_a = {rise} K",
            _en_1993("4.25"),
            alpha=data.convection_w_m2k,
            e=data.emissivity,
        )
        return
    work.add(
        _("Heat stored in the protection"),
        "φ = c_p · ρ_p · d_p · A/V / (c_a · ρ_a)",
        "φ = {cp} · {rho} · {d} · {AV} / ({c} · 7850)",
        "φ = {phi}",
        _en_1993("4.27"),
        cp=protection.specific_heat_j_kgk,
        rho=protection.density_kg_m3,
        d=protection.thickness_m,
        phi=step.stored_ratio,
    )
    work.add(
        title,
        "Δθ_a = λ_p · A/V · (θ_g − θ_a) · Δt / [d_p · c_a · ρ_a · (1 + φ/3)] − (exp(φ/10) − 1) · Δθ_g",
        "Δθ_a = {k} · {AV} · ({g} − {a}) / [{d} · {c} · 7850 · (1 + {phi}/3)] − (exp({phi}/10) − 1) · ({dg})",
        "Δθ_a = {rise} K",
        _en_1993("4.27"),
        k=protection.conductivity_w_mk,
        dg=step.gas_rise_k,
    )
