"""The localised fire as a method."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...building import Building
from ...i18n import N_, _, number
from ...method import InstantMethod
from ...presentation import Axis, Block, Chart, Mark, Presentation, Section, Series, Table, Verdict
from ...rounding import rounded
from ..chain import inherited_compartment, limit_warnings
from ..wording import DIFISEK, EN_1991, Derivation, difisek, equation, framework, method_section, temperature_axis
from .flame import Flame
from .input import LocalisedInput
from .model import LocalisedResult, compute, flashover_warnings, missing_layer_warnings


class LocalisedMethod(InstantMethod[LocalisedInput, LocalisedResult]):
    key = "localised-fire"
    title = N_("Localised fire")
    description = N_("Flame length, plume temperature and the heat along a beam above a fire that does not flash over.")
    input = LocalisedInput
    result = LocalisedResult

    def inherit(self, building: Building) -> dict[str, Any]:
        return inherited_compartment(building)

    def initial(self, building: Building) -> dict[str, Any]:
        return {"hot_layer": "zone"} if building.compartment and building.compartment.openings else {}

    def compute(self, data: LocalisedInput) -> LocalisedResult:
        return compute(data)

    def present(self, data: LocalisedInput, result: LocalisedResult) -> Presentation:
        warnings = [*limit_warnings(data), *flashover_warnings(result.hot_layer_c), *missing_layer_warnings(data)]
        return Presentation(
            verdicts=list(_verdicts(data, result)),
            warnings=warnings,
            results=[Section(_("Temperatures"), list(_blocks(data, result))), _derivation(data, result)],
            framework=framework(),
            basis=[_basis(data)],
            references=[_(DIFISEK), _(EN_1991)],
        )


def _verdicts(data: LocalisedInput, result: LocalisedResult) -> Iterator[Verdict]:
    length, temperature = number(result.flame_length_m, 1), number(result.governing_c, 0)
    place = _("{radius} m from the axis", radius=number(data.radius_m)) if data.radius_m else _("right above the fire")
    beam = _("A beam under the ceiling, {place}, is exposed to {temperature} °C.", place=place, temperature=temperature)
    if result.ceiling_flux_kw_m2 is None:
        text = _("The flames are {length} m long and do not reach the ceiling.", length=length) + f" {beam}"
    else:
        text = _("The flames are {length} m long and reach the ceiling.", length=length) + f" {beam} "
        text += _("The flames give a heat flux of {flux} kW/m² there.", flux=number(result.ceiling_flux_kw_m2, 1))
    if result.governing_c > result.local_c:
        text += " " + _("The hot layer governs there.")
    yield Verdict(
        _("Temperature under the ceiling"), text, "info" if result.within_validity else "attention", f"{temperature} °C"
    )
    if data.height_m is not None and result.plume_c is not None:
        text = _(
            "On the axis, {height} m above the floor, the plume is {temperature} °C.",
            height=number(data.height_m),
            temperature=number(result.plume_c, 0),
        )
        yield Verdict(
            _("Plume temperature"),
            text,
            "info" if result.within_validity else "attention",
            f"{number(result.plume_c, 0)} °C",
        )


def _blocks(data: LocalisedInput, result: LocalisedResult) -> Iterator[Block]:
    flame, layer_c = data.largest_flame(), result.hot_layer_c
    reach_m = float(np.ceil(max(2 * flame.spread_m, 2 * flame.headroom_m, 1.2 * data.radius_m) / 5) * 5)
    radii = np.linspace(0, reach_m, 101).tolist()
    local = [flame.ceiling_gas_c(radius) for radius in radii]
    governing = [max(gas_c, layer_c or 0.0) for gas_c in local]
    series = [Series(_("local"), radii, local, dash="dash" if layer_c else None)]
    if layer_c is not None:
        series += [
            Series(_("hot layer"), [0.0, reach_m], [layer_c, layer_c], dash="dot"),
            Series(_("governing"), radii, governing, dash="solid"),
        ]
    distance, title = _("Distance from the fire's axis") + " (m)", _("Along a beam, with the fire at its largest")
    yield Chart(title, Axis(distance), temperature_axis(), series, [Mark("x", data.radius_m)] if data.radius_m else [])
    rows = [
        [
            number(radius if radius == data.radius_m else rounded(radius, 2)),
            number(flame.ceiling_flux_kw_m2(radius), 1) if flame.reaches_ceiling else "–",
            number(local_c, 0),
            number(governing_c, 0),
        ]
        for radius, local_c, governing_c in list(zip(radii, local, governing, strict=True))[::10]
    ]
    yield Table(title, [distance, _("Heat flux (kW/m²)"), _("Local (°C)"), _("Governing (°C)")], rows, text_columns=0)
    if not flame.reaches_ceiling:
        heights = np.linspace(0, flame.headroom_m, 101).tolist()
        plume = Series("", [flame.plume_c(z) for z in heights], [data.source_height_m + z for z in heights])
        tip = Mark("y", data.source_height_m + result.flame_length_m, _("tip of the flame"))
        yield Chart(_("Plume temperature"), temperature_axis(), Axis(f"{_('Height')} (m)"), [plume], [tip])


def _derivation(data: LocalisedInput, result: LocalisedResult) -> Section:
    flame = data.largest_flame()
    work = Derivation(Q=flame.hrr_w, D=flame.diameter_m, H=flame.headroom_m, r=data.radius_m, local=result.local_c)
    if data.linked_fire:
        work.add(
            _("Diameter of the fire"),
            "D = √(4 · Q / (π · γ · RHR_f))",
            "D = √(4 · {kw} / (π · {g} · {density}))",
            "D = {D} m",
            kw=result.hrr_kw,
            g=data.linked_fire.heat_release_factor,
            density=data.linked_fire.hrr_density_kw_m2,
        )
    work.add(
        _("Height above the fire"),
        "H = H_f − H_s",
        "H = {Hf} − {Hs}",
        "H = {H} m",
        difisek(equation("6.1")),
        Hf=data.ceiling_m,
        Hs=data.source_height_m,
    )
    work.add(
        _("Flame length"),
        "L_f = −1.02 · D + 0.0148 · Q^0.4",
        "L_f = −1.02 · {D} + 0.0148 · {Q}^0.4",
        "L_f = {L} m " + ("≥ H" if flame.reaches_ceiling else "< H"),
        difisek("6.1.2"),
        L=flame.length_m,
    )
    heights = [] if flame.reaches_ceiling else [flame.headroom_m]
    heights += [] if data.height_m is None else [data.height_m - data.source_height_m]
    if heights:
        work.add(
            _("Virtual origin"),
            "z_0 = −1.02 · D + 0.00524 · Q^0.4",
            "z_0 = −1.02 · {D} + 0.00524 · {Q}^0.4",
            "z_0 = {z0} m",
            f"EN 1991-1-2, {equation('C.3')}",
            z0=flame.virtual_origin_m,
        )
    for height_m in dict.fromkeys(heights):
        work.add(
            _("Plume temperature"),
            "θ(z) = 20 + 0.25 · (0.8 · Q)^(2/3) · (z − z_0)^(−5/3) ≤ 900",
            "θ = 20 + 0.25 · (0.8 · {Q})^(2/3) · ({z} − ({z0}))^(−5/3) ≤ 900",
            "θ({z} m) = {T} °C",
            f"EN 1991-1-2, {equation('C.2')}",
            z=height_m,
            T=flame.plume_c(height_m),
        )
    if flame.reaches_ceiling:
        _hasemi(work, flame, data.radius_m)
    elif data.radius_m > flame.turning_radius_m:
        work.add(
            _("Beside the axis"),
            "θ_r = 20 + (θ(H) − 20) · (r_0 / r)^(2/3); r_0 = max(0.18 · H; D / 2)",
            "θ_r = 20 + ({T} − 20) · ({r0} / {r})^(2/3)",
            "θ_r = {local} °C",
            _("Fireweb's assumption"),
            T=flame.plume_c(flame.headroom_m),
            r0=flame.turning_radius_m,
        )
    if result.hot_layer_c is not None:
        work.add(
            _("Temperature under the ceiling"),
            "θ = max(θ_r; θ_u)",
            "θ = max({local}; {layer})",
            "θ = {T} °C",
            difisek("6.1.4"),
            layer=result.hot_layer_c,
            T=result.governing_c,
        )
    return work.section()


def _hasemi(work: Derivation, flame: Flame, radius_m: float) -> None:
    q, y = flame.dimensionless_hrr(flame.diameter_m), flame.relative_distance(radius_m)
    work.add(
        _("Dimensionless heat release"),
        "Q*_D = Q / (1.11·10⁶ · D^2.5); Q*_H = Q / (1.11·10⁶ · H^2.5)",
        "Q*_D = {Q} / (1.11·10⁶ · {D}^2.5); Q*_H = {Q} / (1.11·10⁶ · {H}^2.5)",
        "Q*_D = {QD}; Q*_H = {QH}",
        difisek(equation("6.2, 6.3")),
        QD=q,
        QH=flame.dimensionless_hrr(flame.headroom_m),
    )
    source = "z′ = 2.4 · {D} · ({QD}^0.4 − {QD}^(2/3))" if q < 1 else "z′ = 2.4 · {D} · (1 − {QD}^0.4)"
    work.add(
        _("Virtual heat source"),
        source.format(D="D", QD="Q*_D"),
        source,
        "z′ = {zv} m",
        difisek(equation("6.4" if q < 1 else "6.5")),
        zv=flame.virtual_source_m,
    )
    work.add(
        _("Flame length along the ceiling"),
        "L_H = 2.9 · H · Q*_H^0.33 − H",
        "L_H = 2.9 · {H} · {QH}^0.33 − {H}",
        "L_H = {LH} m",
        difisek(equation("6.6")),
        LH=flame.spread_m,
    )
    work.add(
        _("Relative distance"),
        "y = (r + H + z′) / (L_H + H + z′)",
        "y = ({r} + {H} + ({zv})) / ({LH} + {H} + ({zv}))",
        "y = {y}",
        difisek(equation("6.10")),
        y=y,
    )
    flux = "{y} ≤ 0.3 → q″ = 100" if y <= 0.3 else "q″ = 136.3 − 121 · {y}" if y < 1 else "q″ = 15 · {y}^(−3.7)"
    work.add(
        _("Heat flux at the ceiling"),
        flux.format(y="y"),
        flux,
        "q″ = {flux} kW/m²",
        difisek(equation("6.7–6.9")),
        flux=flame.ceiling_flux_kw_m2(radius_m),
    )
    work.add(
        _("Gas temperature that gives the same heat flux"),
        "q″ = α_c · (θ_r − 20) + ε · σ · [(θ_r + 273)⁴ − 293⁴]",
        "{watts} = 35 · (θ_r − 20) + 0.7 · 5.67·10⁻⁸ · [(θ_r + 273)⁴ − 293⁴]",
        "θ_r = {local} °C",
        watts=1000 * flame.ceiling_flux_kw_m2(radius_m),
    )


def _basis(data: LocalisedInput) -> Section:
    method = _(
        "A flame that stays below the ceiling follows Heskestad, and one that reaches it Hasemi. Along a "
        "beam the higher of the local temperature and that of the hot layer counts."
    )
    remarks = [
        _(
            "DIFISEK prints the plume formula with Q_c to the power 2/5, and without z_0. The standard's power "
            "2/3, z_0 and limit of 900 °C are used, checked against other implementations."
        ),
        _(
            "Hasemi's heat flux is converted to the gas temperature that heats bare steel equally fast. The two "
            "methods do not join up: the temperature jumps when the flame touches the ceiling."
        ),
        _(
            "Beside the axis of a flame that stays below the ceiling, the source gives nothing. Fireweb assumes that "
            "the temperature rise falls with distance as in Alpert's ceiling jet."
        ),
        _("The fire stands free. Against a wall or in a corner its flames are longer."),
    ]
    if data.hot_layer == "zone":
        remarks.append(
            _(
                "The hot layer comes from Fireweb's zone model, with two zones and this fire in the middle of the "
                "compartment. Its highest temperature is used along the beam, with the glazing in or out, whichever "
                "is hotter."
            )
        )
    return method_section(_("Method of the localised fire"), method, remarks)


METHOD = LocalisedMethod()
