"""Every factor of the existing situation in symbols, numbers and outcome, to be redone by hand."""

import math
import re
from collections.abc import Iterator

from ...i18n import _, number, with_decimal_sign
from ...presentation import Block, Cell, Paragraph, Section, Step, Table
from .. import formulas
from ..factors import PARTS
from ..input import TYPED, FrameInput
from ..result import FrameResult
from ..tables import CLASSES, answer
from ..wording import risk_text, short, shortened, symbol, titled
from .findings import ADVICE

CHECKLIST_FACTORS = {"ignition": "a", "water": "W", "normal": "N", "special": "S", "escape": "U", "salvage": "Y"}
_MISPRINTED = {("ignition", "N2"): 0.12, ("escape", "X"): 2, ("escape", "Y"): 8, ("escape", "Z"): 6, ("escape", "W"): 4}


def sections(data: FrameInput, result: FrameResult) -> Iterator[Section]:
    yield Section(_("Derivation: potential risks"), list(_potential(data, result)))
    yield Section(_("Derivation: acceptable risks"), list(_acceptable(data, result)))
    yield Section(_("Derivation: protection levels"), list(_protection(result)))
    yield Section(_("Derivation: risks and guide value"), list(_risks(result)))


def _step(title: str, name: str, formula: str, values: dict[str, float], outcome: str, source: str) -> Step:
    """`formula` has its symbols in braces, so that the line of symbols and that of numbers cannot disagree."""
    formula = with_decimal_sign(formula)
    symbols = re.sub(r"\{(.+?)\}", lambda match: match[1], formula)
    numbers = re.sub(r"\{(.+?)\}", lambda match: short(values[match[1]]), formula)
    return Step(title, f"{name} = {symbols}", f"{name} = {numbers}", f"{name} = {outcome}", source)


def _factor(result: FrameResult, name: str, formula: str, source: str, more: dict[str, float] | None = None) -> Step:
    value = getattr(result.factors, name)
    # Only d can be an entered value. The others would pass for one where they are exact, as 0.95^5 is.
    values = {symbol(key): each if key == "d" else shortened(each) for key, each in result.factors} | (more or {})
    outcome = risk_text(value) if name in PARTS else short(shortened(value))
    return _step(titled(name), symbol(name), formula, values, outcome, source)


def _source(section: str, remark: str = "") -> str:
    return "; ".join(filter(None, (_("FRAME 2.0, section {section}", section=section), remark)))


def _product(names: str) -> str:
    return " · ".join(f"{{{name}}}" for name in names)


def _symbols(result: FrameResult) -> dict[str, float]:
    case = result.situation
    return {
        "Qi": case.building_fire_load_mj_m2,
        "Qm": case.contents_fire_load_mj_m2,
        "T": case.damage_temperature_c,
        "m": case.mean_dimension_m,
        "M": case.surface_class,
        "l": case.length_m,
        "b": case.width_m,
        "|E|": abs(case.storey),
        "k": case.ventilation_ratio,
        "h": case.ceiling_height_m,
        "Z": case.access_sides,
        "H⁺": max(case.level_m, 0),
        "H⁻": max(-case.level_m, 0),
        "p": case.mobility_factor,
        "x": case.exit_units,
        "X": case.occupants,
        "K": case.exit_paths,
        "c₁": case.replacement_factor,
        "V": case.value_eur,
    }


def _potential(data: FrameInput, result: FrameResult) -> Iterator[Block]:
    given, source, area = _symbols(result), _source("E"), _("floor area")
    yield Paragraph(
        _("Logarithms have base 10, and INT is the whole part. Numbers are shown rounded; the calculation is not.")
    )
    yield _factor(result, "q", "2/3 · log({Qi} + {Qm}) − 0.55", source, given)
    if data.dimension_from != TYPED:
        sizes = {f"m{index}": size for index, size in enumerate(data.content_sizes_m, 1)}
        formula = f"({' · '.join(f'{{{name}}}' for name in sizes)})^(1/{len(sizes)})"
        yield _step(_("Mean dimension of the contents m"), "m", formula, sizes, f"{short(given['m'])} m", source)
    yield _factor(result, "i", "1 − {T}/1000 − 0.1 · log({m}) + {M}/10", source, given)
    given[area] = data.area_m2
    yield _step(_("Equivalent width b"), "b", f"{{{area}}} / {{l}}", given, f"{short(given['b'])} m", source)
    corrected = _source("E", _("corrected: the print has b² + l"))
    yield _factor(result, "g", "({b} + 5 · ({b}² · {l})^(1/3)) / 200", corrected, given)
    yield _factor(result, "e", "(({|E|} + 3) / ({|E|} + 2))^(0.7 · {|E|})", source, given)
    if data.ventilation_from != TYPED:
        glazing, vents, fans = _("upper glazing"), _("smoke vents"), _("extraction")
        given |= {glazing: data.upper_glazing_m2, vents: data.smoke_vents_m2, fans: data.extraction_m3_h}
        formula = f"min((0.3 · {{{glazing}}} + {{{vents}}} + {{{fans}}}/10 000) / {{{area}}}; 0.1)"
        yield _step(_("Vent area over floor area k"), "k", formula, given, short(given["k"]), source)
    yield _factor(result, "v", "0.84 + 0.1 · log({Qm}) − √({k} · √{h})", source, given)
    corrected = _source("E", _("corrected: the print subtracts the depth H⁻"))
    yield _factor(result, "z", "1 + 0.05 · INT({b}/(20 · {Z}) + {H⁺}/25 + {H⁻}/3)", corrected, given)
    for risk, (potential, _exposure, _protection) in PARTS.items():
        yield _factor(result, "P" + risk[1:], _product(potential), source)


def _acceptable(data: FrameInput, result: FrameResult) -> Iterator[Block]:
    given, source = _symbols(result), _source("F")
    yield _checklist(result, "ignition")
    yield from _evacuation_helpers(data, result)
    formula = (
        "{p} · {x} · ({b} + {l} + {X}/{x} + 1.25 · {H⁺} + 2 · {H⁻}) · ({b} + {l})"
        " / (800 · {K} · (1.4 · {x} · ({b} + {l}) − 0.44 · {X}))"
    )
    yield _factor(result, "t", formula, _source("F", _("corrected: the print has H for both H⁺ and H⁻")), given)
    yield _factor(result, "c", "{c₁} + 1/4 · log(max({V}/7 000 000; 1))", source, given)
    yield _factor(result, "r", "0.1 · log({Qi} + 1) + {M}/10", source, given)
    origin = _("entered") if data.sector == TYPED else _(CLASSES["sector"][data.sector].label)
    yield Step(titled("d"), f"d = {_('added value / turnover')}", origin, f"d = {short(result.factors.d)}", source)
    for risk, (_potential, exposure, _protection) in PARTS.items():
        yield _factor(result, "A" + risk[1:], "1.6 − " + _product(exposure).replace("·", "−"), source)


def _evacuation_helpers(data: FrameInput, result: FrameResult) -> Iterator[Step]:
    given, source = _symbols(result), _source("F")
    if data.occupancy != TYPED:
        area, density = _("floor area"), _("occupant density")
        values = {area: data.area_m2, density: CLASSES["occupancy"][data.occupancy].value}
        formula, rounded = f"CEIL({{{area}}} · {{{density}}})", _source("F", _("rounded up"))
        yield _step(_("Number of people X"), "X", formula, values, short(given["X"]), rounded)
    if data.exits_from != TYPED:
        unit = number(formulas.EXIT_UNIT_M)
        yield Step(
            _("Exit units of 0.6 m x"),
            f"x = Σ INT({_('Clear width').lower()}/{unit})",
            "x = " + " + ".join(f"INT({short(each.width_m)}/{unit})" for each in data.exits),
            f"x = {short(given['x'])}",
            source,
        )
        outside = _("routes to the open air")
        formula = f"max(1; min({{{outside}}}; {'INT(120 · {x}/{X}); ' if given['X'] else ''}4))"
        given[outside] = result.situation.open_air_exits
        yield _step(_("Separate escape routes K"), "K", formula, given, short(given["K"]), "FRAME 2008")
    if data.mobility != TYPED:
        base, count = _("mobility"), _("aggravating circumstances")
        values = {base: CLASSES["mobility"][data.mobility].value, count: data.surcharges}
        yield _step(_("Mobility factor p"), "p", f"{{{base}}} + 2 · {{{count}}}", values, short(given["p"]), source)


def _checklist(result: FrameResult, key: str) -> Table:
    case, name = result.situation, CHECKLIST_FACTORS[key]
    rows: list[list[str | Cell]] = []
    for code in case.answers[key]:
        entry, counts = answer(key, code), case.counts(key, code)
        detail = "" if counts else _("does not count: the alarm is not passed on")
        if (key, code) in _MISPRINTED:
            detail = _("corrected: the print has {value}", value=number(_MISPRINTED[key, code]))
        rows.append([code, Cell(_(entry.label), detail), short(entry.value if counts else 0)])
    rows.append(["", Cell(_("Sum {symbol}", symbol=name.lower())), Cell(short(result.points[key]), marked=True)])
    return Table(titled(name), [_("Table row"), _("Answer"), _("Points")], rows, text_columns=2)


def _protection(result: FrameResult) -> Iterator[Block]:
    case, source = result.situation, _source("H")
    needed = f"{short(case.water_needed_m3)} m³"
    yield _step(_("Water needed"), "Vw", "({Qi} + {Qm}) / 4", _symbols(result), needed, source)
    text = _(
        "That takes a main of {diameter} mm (a ring main counts double), {connections} hydrant connections of 65 mm "
        "along a perimeter of 2 (b + l), and a static head of {head} m above the access level.",
        diameter=formulas.main_diameter_mm(case.water_needed_m3),
        connections=math.ceil(2 * case.path_m / 50),
        head=short(case.level_m + 35),
    )
    if case.water_stock_m3 is not None:
        text += " " + _("{stock} m³ is available.", stock=short(case.water_stock_m3))
    yield Paragraph(text)
    for key, base in (("water", 0.95), ("normal", 0.95), ("special", 1.05), ("escape", 1.05), ("salvage", 1.05)):
        name = CHECKLIST_FACTORS[key]
        yield _checklist(result, key)
        yield _factor(result, name, f"{base}^{{{name.lower()}}}", source, {name.lower(): result.points[key]})
        if key == "special":
            yield from _resistance(result)
    for risk, (_potential, _exposure, protection) in PARTS.items():
        yield _factor(result, "D" + risk[1:], _product(protection), _source("B"))


def _capped(result: FrameResult) -> dict[str, float]:
    minutes = (min(value, formulas.MAX_RESISTANCE_MIN) for _part, value in result.situation.resistance_min)
    return dict(zip(("fs", "ff", "fd", "fw"), minutes, strict=True))


def _resistance(result: FrameResult) -> Iterator[Step]:
    mean_min = formulas.mean_resistance_min(**dict(result.situation.resistance_min))
    source = _source("H", _("structure, outer walls, ceiling or roof, and inner walls, each at most 120 minutes"))
    formula = "{fs}/2 + {ff}/4 + {fd}/8 + {fw}/8"
    yield _step(_("Mean fire resistance f"), "f", formula, _capped(result), f"{short(mean_min)} min", source)
    corrected = _source("H", _("corrected: the print adds the term with the power 2.5"))
    yield _factor(result, "F", "(1 + {f}/100 − {f}^2.5/10⁶) · (1 − 0.025 · ({S} − 1))", corrected, {"f": mean_min})


def _risks(result: FrameResult) -> Iterator[Block]:
    for risk in PARTS:
        potential, acceptable, protection = (symbol(part + risk[1:]) for part in "PAD")
        yield _factor(result, risk, f"{{{potential}}} / ({{{acceptable}}} · {{{protection}}})", _source("B"))
    corrected = _source("G", _("corrected: the print adds the term with the power 2.5"))
    yield _factor(result, "F0", "1 + {fs}/100 − {fs}^2.5/10⁶", corrected, _capped(result))
    yield _factor(result, "R0", "{P} / ({A} · {F₀})", _source("G"))
    rows = [
        [Cell(text, marked=key == result.advice) for text in (number(start), _(ADVICE[key]))]
        for key, start in formulas.ADVICE_FROM.items()
    ]
    note = _("The marked row applies. The scale is that of the later editions of FRAME.")
    yield Table(_("Guide value for the protection"), [_("R₀ from"), _("Indication")], rows, text_columns=2, note=note)
