"""The fire load as a method, and its result in words."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ...building import Building
from ...i18n import N_, _, number
from ...method import InstantMethod
from ...presentation import Axis, Block, Cell, Chart, Mark, Presentation, Section, Series, Table, Verdict
from ...rounding import rounded
from ..chain import inherited_compartment, limit_warnings
from ..wording import DIFISEK, NIEMAN, figure, framework, method_section, nieman, table
from . import risk
from .derivation import derivation
from .input import APPLICATIONS, ITEM_KINDS, PROVISIONS, TABULATED_AREA_M2, USES, FireLoadInput
from .model import FireLoadResult, compute


class FireLoadMethod(InstantMethod[FireLoadInput, FireLoadResult]):
    key = "fire-load"
    title = N_("Fire load and risk factor")
    description = N_("The design fire load, from statistics or an inventory, with credit for active measures.")
    input = FireLoadInput
    result = FireLoadResult

    def inherit(self, building: Building) -> dict[str, Any]:
        return inherited_compartment(building)

    def initial(self, building: Building) -> dict[str, Any]:
        return {"basis": "statistical", "use": building.use if building.use in USES else "own"}

    def compute(self, data: FireLoadInput) -> FireLoadResult:
        return compute(data)

    def present(self, data: FireLoadInput, result: FireLoadResult) -> Presentation:
        maintain = _("Maintain and inspect the active measures: the risk factor rests on them.")
        return Presentation(
            verdicts=list(_verdicts(data, result)),
            warnings=[*limit_warnings(data), *_warnings(data, result)],
            results=[
                Section(_("Fire load"), list(_load_blocks(data, result))),
                Section(_("Risk factor"), [_factor_table(data, result), _factor_chart(data, result)]),
                derivation(data, result),
            ],
            framework=framework(),
            basis=[_basis(data)],
            recommendations=[maintain] if data.measures else [],
            references=[_(NIEMAN), _(DIFISEK)],
        )


def _verdicts(data: FireLoadInput, result: FireLoadResult) -> Iterator[Verdict]:
    characteristic = _(
        "The characteristic fire load is {load} MJ/m², or {wood} kg of spruce per m².",
        load=number(result.characteristic_mj_m2, 0),
        wood=number(result.characteristic_kg_m2, 1),
    )
    if result.design_mj_m2 is None:
        text = _(
            "The chance of a severe fire ({fire}) is itself no greater than the acceptable chance of collapse "
            "({target}). The source then gives a risk factor of 0. That does not mean that nothing can burn, "
            "and it is no design value. To assess the structure, choose a lower limit for the risk factor or "
            "the simplified method, and consider a localised fire.",
            fire=figure(result.p_fi, 3),
            target=figure(result.p_t, 3),
        )
        yield Verdict(_("No design fire load"), f"{characteristic} {text}", "attention")
    else:
        values = {
            "minutes": number(data.required_resistance_min),
            "load": number(result.design_mj_m2, 0),
            "wood": number(result.design_kg_m2 or 0, 1),
        }
        if data.applies_to == "heat_release":
            text = _(
                "With combustion factor and the required {minutes} minutes, but without the risk factor, the design "
                "value is {load} MJ/m², or {wood} kg of spruce per m².",
                **values,
            )
        else:
            text = _(
                "With combustion factor, risk factor and the required {minutes} minutes, the design value is {load} "
                "MJ/m², or {wood} kg of spruce per m².",
                **values,
            )
        yield Verdict(
            _("Design fire load"),
            f"{characteristic} {text}",
            "info" if result.within_validity else "attention",
            f"{number(result.design_mj_m2, 0)} MJ/m²",
        )
    text = _(
        "The full method gives {full} and the partial factors {simple}, a difference of {difference}.",
        full=number(result.gamma_qf, 2),
        simple=number(result.gamma_qf_simplified, 2),
        difference=number(abs(rounded(result.gamma_qf_simplified, 2) - rounded(result.gamma_qf, 2)), 2),
    )
    if result.gamma_applied == data.lowest_gamma_qf:
        text += " " + _("The advisor's lower limit governs.")
    if result.gamma_applied:
        text += " " + _(
            "The factor {factor} is applied to: {subject}.",
            factor=number(result.gamma_applied, 2),
            subject=_(APPLICATIONS[data.applies_to]),
        )
    yield Verdict(_("Risk factor"), text, figure=number(result.gamma_applied, 2))


def _warnings(data: FireLoadInput, result: FireLoadResult) -> Iterator[str]:
    if result.permanent_mj_m2 == 0:
        yield _(
            "No permanent fire load is counted. That presumes that the building itself holds nothing that can burn."
        )
    if "sprinkler_uncertified" in data.measures and data.risk_method == "full":
        yield _(
            "For sprinklers without quality assurance the source gives a chance of failure of at least 0.05. That "
            "most favourable value is used."
        )
    if data.basis != "statistical":
        return
    if any(item.kind == "variable" for item in data.items):
        yield _("The inventory's variable items come on top of the statistical fire load, which may already hold them.")
    mean, deviation = data.statistics_mj_m2()
    wider = risk.risk_factor(result.beta, deviation / mean)
    if data.risk_method == "full" and wider > 1.05 * result.gamma_applied:
        yield _(
            "The risk factor presumes a coefficient of variation of 0.3. With this fire load's {variation} it "
            "would be {factor}.",
            variation=number(deviation / mean, 2),
            factor=number(wider, 2),
        )


def _load_blocks(data: FireLoadInput, result: FireLoadResult) -> Iterator[Block]:
    loads = {
        _("Variable fire load"): result.variable_mj_m2,
        _("Permanent fire load"): result.permanent_mj_m2,
        _("Characteristic fire load"): result.characteristic_mj_m2,
        _("Design fire load"): result.design_mj_m2,
    }
    rows = [
        [name, number(load, 0), number(load / data.wood_mj_kg, 1), number(load * data.area_m2 / 1000, 1)]
        for name, load in loads.items()
        if load is not None
    ]
    yield Table(_("Fire load"), [_("Quantity"), "MJ/m²", _("kg of spruce per m²"), _("In all (GJ)")], rows)
    if data.items:
        yield _inventory_table(data)
    if data.basis == "statistical":
        chances = np.linspace(0.005, 0.995, 199).tolist()
        loads_mj_m2 = [max(data.fractile_mj_m2(chance), 0.0) for chance in chances]
        yield Chart(
            _("Gumbel distribution of the variable fire load"),
            Axis(f"{_('Fire load')} (MJ/m²)"),
            Axis(_("Cumulative chance (%)"), (0, 100)),
            [Series("", loads_mj_m2, [100 * chance for chance in chances])],
            [
                Mark(
                    "x",
                    data.fractile_mj_m2(data.fractile_pct / 100),
                    _("{pct} % fractile", pct=number(data.fractile_pct)),
                )
            ],
        )


def _inventory_table(data: FireLoadInput) -> Table:
    rows: list[list[str | Cell]] = [
        [
            item.name or str(index),
            _(ITEM_KINDS[item.kind]),
            number(item.mass_kg),
            number(item.calorific_mj_kg),
            number(item.protection_factor),
            number(item.combustion_factor or data.combustion_factor),
            number(item.energy_mj, 0),
        ]
        for index, item in enumerate(data.items, 1)
    ]
    rows.append([_("Total"), *[""] * 5, Cell(number(sum(item.energy_mj for item in data.items), 0), marked=True)])
    return Table(
        _("Inventory"),
        [_("Name"), _("Kind"), "M (kg)", "H_u (MJ/kg)", "ψ", "m", "M · H_u · ψ (MJ)"],
        rows,
        text_columns=2,
    )


def _factor_table(data: FireLoadInput, result: FireLoadResult) -> Table:
    use = risk.RISK_CLASSES[data.risk_class]
    rows: list[Sequence[str | Cell]] = [
        [_("Floor area"), f"{figure(data.area_m2)} m²", number(result.gamma_q1, 2)],
        [
            f"{_('Risk class')} {_(use.label)}",
            _("{chance} per m² per year", chance=figure(use.chance)),
            number(use.partial, 2),
        ],
        *([_(factor.label), figure(factor.chance), number(factor.partial, 2)] for factor in data.factors()),
        *(
            [_("missing: {provision}", provision=_(PROVISIONS[key])), "–", number(risk.MISSING_PROVISION, 2)]
            for key in data.missing_provisions
        ),
        [
            "γ_qf",
            Cell(number(result.gamma_qf, 3), marked=data.risk_method == "full"),
            Cell(number(result.gamma_qf_simplified, 3), marked=data.risk_method == "partial"),
        ],
    ]
    note = nieman(table("3.2, 3.3, 4.2, 4.5")) + "."
    if data.by_response_time:
        note += " " + _(
            "The brigade's chance of failure is from DIFISEK part 1, table 5.3; its partial factor does not "
            "depend on the response time."
        )
    head = [_("Part"), _("Full method: chance"), _("Simplified: partial factor")]
    return Table(_("The two methods side by side"), head, rows, note=note)


def _factor_chart(data: FireLoadInput, result: FireLoadResult) -> Chart:
    areas = np.geomspace(min(TABULATED_AREA_M2[0], data.area_m2), max(TABULATED_AREA_M2[1], data.area_m2), 120).tolist()
    full = [risk.risk_factor(risk.reliability_index(result.p_t, result.p_fi * area / data.area_m2)) for area in areas]
    return Chart(
        _("Risk factor against floor area, with these measures"),
        Axis(f"{_('Floor area')} (m²)", log=True),
        Axis(_("Risk factor")),
        [
            Series(_("full method"), areas, full),
            Series(
                _("partial factors"),
                areas,
                [risk.area_factor(area) * result.gamma_q2 * result.gamma_n for area in areas],
            ),
            Series(_("applied"), [data.area_m2], [result.gamma_applied], "points"),
        ],
    )


def _basis(data: FireLoadInput) -> Section:
    method = _(
        "The design fire load follows the report Fysisch brandmodel. Its risk factor is chosen so that the "
        "chance of a severe fire, times the chance of collapse in that fire, stays below the acceptable "
        "chance."
    )
    remarks = [
        _("The risk factor holds only for collapse of the load-bearing structure, not for compartmentation or escape."),
        _(
            "Equations 3.5 to 3.7 of Fysisch brandmodel were illegible in the copy on which Fireweb is based. The form "
            "that Fireweb uses reproduces annex D of that publication."
        ),
        _(
            "The correction γ_r stems from the Bouwbesluit 2003. Fireweb does not test the required fire resistance "
            "against the rules in force."
        ),
    ]
    if "public_brigade" in data.measures:
        remarks.append(
            _(
                "The source says that p_1 already includes the brigade, yet gives the public brigade a factor too. "
                "This calculation does the same."
            )
        )
    if data.by_response_time and (data.response_min or 0) > 30:
        remarks.append(_("DIFISEK's table 5.3 ends at 30 minutes. A brigade that comes later gets no credit."))
    if data.basis == "statistical":
        remarks.append(
            _("The published fire loads mostly stem from surveys of the 1960s and 1970s; today's contents can differ.")
        )
    if data.items:
        remarks.append(
            _(
                "An inventory counts as the 80 % fractile (Fysisch brandmodel, section 6.1). The combustion factor is "
                "applied once, in the design value; DIFISEK's eq. 4.1 has it in the characteristic value."
            )
        )
    return method_section(_("Method of the fire load"), method, remarks)


METHOD = FireLoadMethod()
