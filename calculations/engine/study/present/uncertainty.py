"""How firm the figures are: the opening, the inputs that drive them, and convergence."""

from collections.abc import Iterator, Sequence

from ...i18n import N_, _, number
from ...presentation import Axis, Block, Cell, Chart, Mark, Paragraph, Section, Series, Table
from ..probes import OPENING
from ..result import AstResult, Driver, Estimate, SobolResult
from ..route import DWELLING_KEY
from ..sampling import Case
from . import decision
from .verdicts import telling_percentile
from .wording import CRITERIA, INTERVAL_NOTE, iterations_used, percentile_name

_BARS = 10
_OUTCOMES = {
    "equivalent_duration": N_("equivalent fire duration"),
    "dwelling_ast": N_("AST in the dwelling at 100 °C"),
    "route_peak": N_("highest temperature behind the dwelling's door"),
}


def opening_section(case: Case, result: AstResult) -> Section:
    effect, route = result.opening_effect, case.provisions.rooms[1:]
    measures = [
        *decision.reliability_measures(),
        decision.duration_measure(telling_percentile(case)),
        *(decision.ast_measure(DWELLING_KEY, case.room_label(DWELLING_KEY), key) for key in CRITERIA),
        *(decision.exceedance_measure(room, case.room_label(room), "100") for room in (DWELLING_KEY, *route)),
        decision.exceedance_measure(route[0], case.room_label(route[0]), "260"),
    ]
    if case.data.rst != "none":
        measures += (decision.rst_measure(room, case.room_label(room)) for room in (DWELLING_KEY, route[0]))
    measures = [row for row in measures if row.change(effect.smaller) or row.change(effect.larger)]
    intro = _(
        "The façade opening decides how much air the fire gets and how much heat escapes. "
        "{count} of the iterations were computed again with narrower and with wider openings.",
        count=number(effect.iterations),
    )
    names = [_("Width × {scale}", scale=number(scale)) for scale in effect.scales]
    table = decision.change_table(_("Change with another opening"), measures, names, [effect.smaller, effect.larger])
    return Section(_("Dependence on the opening"), [Paragraph(intro), table])


def sensitivity_section(case: Case, result: AstResult) -> Section:
    intro = _(
        "A rank correlation near 1 means that the outcome rises with the input, near −1 that it falls. It is taken "
        "over {iterations}. A fixed assumption of Fireweb has no spread, so a part of the iterations was repeated with "
        "it lowered and raised by the factors shown; its bar holds for that range.",
        iterations=iterations_used(result.driver_iterations, result.iterations),
    )
    blocks: list[Block] = [Paragraph(intro)]
    blocks += (_tornado(case, key, drivers) for key, drivers in result.drivers.items() if drivers)
    if result.sobol:
        blocks += _sobol(case, result.sobol)
    return Section(_("Sensitivity"), blocks)


def _tornado(case: Case, outcome: str, drivers: Sequence[Driver]) -> Chart:
    shown = [driver for place, driver in enumerate(drivers) if place < _BARS or driver.variable == OPENING]

    def label(driver: Driver) -> str:
        name = case.label(driver.variable)[0]
        return f"{name} (× {'–'.join(map(number, driver.varied_by))})" if driver.varied_by else name

    values, low, high = ([getattr(d.correlation, part) for d in shown] for part in ("value", "low", "high"))
    note = _("The strongest {count}, with their 95 % intervals.", count=len(shown))
    if outcome == "equivalent_duration" and case.provisions.sprinkler_chance is not None:
        note += " " + _("Only the fires that the sprinkler does not hold.")
    return Chart(
        _("What drives the {outcome}", outcome=_(_OUTCOMES[outcome])),
        Axis(_("Rank correlation"), (-1, 1)),
        Axis(""),
        [Series("", [label(driver) for driver in shown], values, "barh", low, high)],
        [Mark("x", 0)],
        note,
    )


def _sobol(case: Case, sobol: SobolResult) -> Iterator[Block]:
    def cell(index: Estimate) -> Cell:
        interval = _("{low} to {high}", low=number(index.low or 0, 2), high=number(index.high or 0, 2))
        return Cell(number(index.value or 0, 2), interval)

    yield Paragraph(
        _(
            "A Sobol index is an input's share of the variance: by itself (first order), and together with the other "
            "inputs (total). These rest on {count} further iterations, in which Fireweb's fixed assumptions vary too. "
            "An estimate can fall just outside 0 to 1.",
            count=number(sobol.evaluations),
        )
    )
    for outcome, name in _OUTCOMES.items():
        if outcome not in sobol.indices:
            text = _(
                "No Sobol indices for the {outcome}: it is censored in some fires, or does not vary.", outcome=_(name)
            )
            yield Paragraph(text)
            continue
        indices = sobol.indices[outcome]
        rows: list[list[str | Cell]] = [
            [case.label(index.variable)[0], cell(index.first_order), cell(index.total)]
            for place, index in enumerate(indices)
            if place < _BARS or index.variable == OPENING
        ]
        head = [_("Input"), _("First order"), _("Total")]
        yield Table(_("Sobol indices of the {outcome}", outcome=_(name)), head, rows, note=_(INTERVAL_NOTE))


def precision_section(case: Case, result: AstResult) -> Section:
    convergence, asked = result.convergence, case.data.precision_pct
    intro = _(
        "The study has {count} iterations with seed {seed}; {failed} of them failed. The widest 95 % interval of a "
        "chance is ± {width} percentage points.",
        count=number(result.iterations),
        seed=result.seed,
        failed=number(result.failed_iterations),
        width=number(result.half_width_pct, 2),
    )
    if result.precision_reached and asked:
        intro += " " + _("That meets the precision asked, ± {asked}.", asked=number(asked))
    x = Axis(_("Number of iterations"), log=True)
    blocks: list[Block] = [Paragraph(intro)]
    for room, curves in convergence.peak_c.items():
        series = [Series(percentile_name(key), convergence.iterations, curve) for key, curve in curves.items()]
        caption = _("Convergence of the highest temperature: {room}", room=case.room_label(room))
        blocks.append(Chart(caption, x, Axis(_("Temperature (°C)")), series))
    blocks.append(
        Chart(
            _("Precision as the iterations grow"),
            x,
            Axis(_("Half the widest interval (percentage points)"), log=True),
            [Series("", convergence.iterations, convergence.half_width_pct)],
            [Mark("y", asked, _("asked"))] if asked else [],
        )
    )
    return Section(_("Precision"), blocks)
