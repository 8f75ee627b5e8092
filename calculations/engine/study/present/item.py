"""One iteration, recomputed from the seed: its inputs, outcomes and curves."""

import math
from dataclasses import replace

import numpy as np

from ...i18n import _, number
from ...presentation import Cell, Presentation, Section, Table, Verdict
from ...zone.figures import curve_sections
from ..evaluation import dwelling_outcome, run_dwelling, run_route
from ..input import ELEMENTS
from ..iteration import iterations_of
from ..outcomes import DwellingOutcome, Outcomes, encode
from ..sampling import Case, Columns, draw
from ..scenarios import labelled, route_scenario
from ..statistics import finite
from . import wording
from .wording import NBSP, celsius


def present_item(case: Case, item: int) -> Presentation:
    columns = draw(case, item - 1, 1)
    (iteration,) = iterations_of(case, columns)
    alone = dwelling_outcome(iteration, run_dwelling(iteration.dwelling))
    route = run_route(iteration.dwelling, iteration.route)
    # Stored and read back, so that the equivalent duration is exactly that of the study and its downloads.
    outcomes = Outcomes(iteration.rooms, np.array([item - 1]), encode([*alone, *route.row], iteration.rooms))
    scenario = labelled(route_scenario(iteration.dwelling, iteration.route), case)
    temperatures, *other_curves = curve_sections(scenario, route.run)
    inputs = Section(_("Drawn inputs"), [_inputs(case, columns, iteration.rst_s)])
    failed = [_("The zone model did not finish this iteration. It counts as the worst outcome.")]
    return Presentation(
        verdicts=[] if alone.failed else [_verdict(case, item, alone, outcomes)],
        results=[replace(temperatures, title=_("Available safe time")), inputs, *other_curves],
        warnings=failed if outcomes.failed[0] else [],
    )


def _verdict(case: Case, item: int, alone: DwellingOutcome, outcomes: Outcomes) -> Verdict:
    equivalent_min = outcomes["equivalent_min"][0]
    if math.isfinite(alone.flashover_s):
        course = _("Flashover occurs there after {minutes} minutes.", minutes=number(alone.flashover_s / 60, 1))
    else:
        course = _("The sprinkler prevents flashover.") if alone.held else _("There is no flashover.")
    minutes = wording.duration(finite(equivalent_min))
    heat = _(
        "For the structure the dwelling is computed alone, without its door; it reaches {peak}.",
        peak=celsius(number(alone.peak_c, 0)),
    )
    duration = _("The equivalent fire duration is {minutes} minutes.", minutes=minutes)
    exceeded = [_(ELEMENTS[key]) for key, limit in case.provisions.resistance_min.items() if equivalent_min > limit]
    if exceeded:
        judgement = _("That exceeds the fire resistance of: {elements}.", elements="; ".join(exceeded))
    else:
        judgement = _("Structure and separations withstand it.")
    text = f"{heat} {course} {duration} {judgement}"
    return Verdict(_("Iteration {number}", number=item), text, figure=f"{minutes}{NBSP}min")


def _inputs(case: Case, columns: Columns, rst_s: float) -> Table:
    rows: list[list[str | Cell]] = []
    for name in case.random_names():
        (label, unit), value = case.label(name), float(columns[name][0])
        event = _("yes") if value else _("no")
        rows.append([label, event if name in case.events else f"{number(float(f'{value:.4g}'))} {unit}".strip()])
    if math.isfinite(rst_s):
        rows.append([_("Required time"), f"{number(rst_s / 60, 1)} min"])
    note = _("All other inputs are the same in every iteration.")
    return Table(_("Inputs of this iteration"), [_("Quantity"), _("Value")], rows, note=note)
