"""The chance that a steel member fails, as a method."""

import math
from collections.abc import Iterable, Iterator

from ....external.wording import scientific
from ....fire.wording import DIFISEK, NIEMAN, Derivation, equation, framework, method_section, nieman
from ....i18n import N_, _, number
from ....method import Download, Method
from ....presentation import Axis, Chart, Level, Mark, Presentation, Section, Table, Verdict
from ....spreadsheets import csv_download
from ....study.present.results import chance_series
from ....study.present.verdicts import at_most
from ....study.present.wording import chance_interval, chance_phrase, percent
from .. import advice
from ..method import EN_1993
from . import model
from .input import SteelStudyInput
from .model import FireLoadSpread, SteelStudyResult


class SteelStudy(Method[SteelStudyInput, SteelStudyResult]):
    key = "steel-study"
    title = N_("Chance of failure of steel")
    description = N_(
        "A steel member in a Monte-Carlo study: in what share of the fires does it pass its critical temperature?"
    )
    input = SteelStudyInput
    result = SteelStudyResult
    downloads = {"csv": N_("All iterations (CSV)")}

    def chunk_count(self, data: SteelStudyInput) -> int:
        return math.ceil(data.count / model.CHUNK)

    def run_chunk(self, data: SteelStudyInput, index: int) -> bytes:
        return model.run_chunk(data, index)

    def combine(self, data: SteelStudyInput, chunks: Iterable[bytes]) -> SteelStudyResult:
        return model.summarise(data, chunks)

    def present(self, data: SteelStudyInput, result: SteelStudyResult) -> Presentation:
        return Presentation(
            verdicts=[_verdict(data, result)],
            warnings=list(_warnings(data, result)),
            results=[_peaks(result), _derivation(data, result)],
            framework=framework(),
            basis=[_basis(data)],
            recommendations=list(_recommendations(data, result)),
            references=[_(NIEMAN), _(DIFISEK), _(EN_1993)],
        )

    def download(self, key: str, data: SteelStudyInput, result: SteelStudyResult, chunks: Iterable[bytes]) -> Download:
        if key != "csv":
            raise LookupError(key)
        peaks = [peak if math.isfinite(peak) else _("failed") for peak in model.outcomes_of(chunks)[0].tolist()]
        rows = zip(range(1, data.count + 1), (data.count * model.strata_of(data).weights).tolist(), peaks, strict=True)
        head = (_("Iteration"), _("Weight (mean 1)"), _("Highest steel temperature (°C)"))
        return csv_download(_("steel"), [head, *rows])


def _verdict(data: SteelStudyInput, result: SteelStudyResult) -> Verdict:
    chance, limit = result.failure_pct, result.acceptable_failure_pct
    text = _(
        "Given a fire, the chance that the steel passes its critical {critical} °C is {chance}, from "
        "{count} iterations.",
        critical=number(result.critical_c, 0),
        chance=chance_phrase(chance),
        count=number(result.iterations),
    )
    level: Level = "info"
    if limit is not None:
        level = at_most(chance, limit)
        judgements = {
            "good": N_("That is within the acceptable {limit}."),
            "bad": N_("That is more than the acceptable {limit}."),
            "attention": N_("The acceptable {limit} lies within the interval: more iterations are needed to decide."),
        }
        text += " " + _(judgements[level], limit=percent(limit))
    if level != "bad" and not result.within_validity:
        level = "attention"
    if limit is not None and data.fire_load and data.acceptable_failure_pct is None:
        text += " " + _(
            "That limit holds given a fire, and is higher as a fire is rarer: it is the target chance of failure "
            "({target}) divided by the chance of a severe fire ({fire}), both over the building's life. The active "
            "measures are counted in the latter.",
            target=scientific(data.fire_load.target_chance),
            fire=scientific(data.fire_load.fire_chance),
        )
    if level != "good":
        text = " ".join([text, *advice.heavy_caveats(data.steel, cooling=True)])
    return Verdict(_("Chance of failure of steel"), text, level, percent(chance.value))


def _warnings(data: SteelStudyInput, result: SteelStudyResult) -> Iterator[str]:
    yield from model.study_limits(data)
    if data.steel.protection and data.steel.is_heavy(data.steel.protection):
        yield _(advice.OVERESTIMATED)
    if data.ast and data.ast.ventilation == "compartment":
        yield _(
            "With real openings the glass breaks at unverified temperatures of the dwelling as a whole. Until then the "
            "fire lacks air. Glass that breaks sooner gives another fire, and the chance of failure can be higher: "
            "compare with the assumed opening."
        )
    if result.unresolved_iterations:
        yield _(
            "{count} iterations gave no outcome, because the fire could not be computed or did not end. They "
            "count as failures.",
            count=number(result.unresolved_iterations),
        )
    if result.iterations_outside_validity and data.steel.fire == "zone":
        yield _(
            "In {count} of the {total} iterations intact glass holds the fire back, or the room flashes over while "
            "only part of its floor burns. The chance of failure can be far too low.",
            count=number(result.iterations_outside_validity),
            total=number(result.iterations),
        )
    elif result.iterations_outside_validity:
        yield _(
            "In {count} of the {total} iterations the parametric fire is outside its range of validity. They "
            "are counted as computed.",
            count=number(result.iterations_outside_validity),
            total=number(result.iterations),
        )


def _recommendations(data: SteelStudyInput, result: SteelStudyResult) -> Iterator[str]:
    member, limit = data.steel, result.acceptable_failure_pct
    if member.can_buckle:
        yield _(advice.ASSESS_STABILITY)
    if member.protection and member.too_heavy(member.protection):
        yield _(advice.BY_OTHER_MEANS)  # the chance says too little for any other advice
        return
    level = None if limit is None else at_most(result.failure_pct, limit)
    if level == "bad" and member.protection and member.is_heavy(member.protection):
        yield _(advice.BY_OTHER_MEANS)
    if level == "attention":
        yield _("Run more iterations, to show whether the chance of failure is acceptable.")
    if level == "bad":
        yield _(
            "Lower the chance of failure with more or better protection, a heavier profile or a lower load, and run "
            "the study again."
        )


def _peaks(result: SteelStudyResult) -> Section:
    series = chance_series(_("chance of exceedance"), result.exceedance_c, result.exceedance_pct)
    marks = [Mark("x", result.critical_c, _("critical"))]
    if result.acceptable_failure_pct:
        marks.append(Mark("y", result.acceptable_failure_pct, _("acceptable")))
    title, peak = _("Highest steel temperature over all fires"), _("Highest steel temperature (°C)")
    rows = [[f"P{pct}", "–" if value is None else number(value, 0)] for pct, value in result.peak_c.items()]
    caption = _("Chance that the steel passes a temperature")
    chart = Chart(caption, Axis(peak), Axis(_("Chance of exceedance (%)"), (0, 100)), series, marks)
    return Section(
        title, [chart, Table(_("Percentiles of the highest steel temperature"), [_("Percentile"), peak], rows)]
    )


def _derivation(data: SteelStudyInput, result: SteelStudyResult) -> Section:
    work = Derivation(p=result.failure_pct.value or 0.0, interval=chance_interval(result.failure_pct))
    if data.fire_load:
        spread = FireLoadSpread.of(data.fire_load)
        work.add(
            _("Fire load drawn, with the combustion factor in it"),
            "q(u) = q_m − σ · (√6/π) · [0.577 + ln(−ln u)] + q_0; 0 < u < 1",
            "q(u) = {mean} − {sd} · 0.7797 · [0.577 + ln(−ln u)] + {fixed}",
            "q(0.8) = {q} MJ/m²",
            nieman(equation("1.1, 1.2")),
            mean=spread.mean,
            sd=spread.deviation,
            fixed=spread.fixed,
            q=spread.at(0.8),
        )
    terms = " + ".join(
        f"{number(round(part.chance, 6))} · {part.failures} / {part.iterations}" for part in result.strata
    )
    work.add(
        _("Chance of failure"),
        "p_f,fi = Σ w_j · k_j / n_j",
        "p_f,fi = {terms}",
        "p_f,fi = {p} % ({interval})",
        _("k of n fires fail, in each group of weight w"),
        terms=terms,
    )
    if data.fire_load and data.acceptable_failure_pct is None and result.acceptable_failure_pct:
        work.add(
            _("Acceptable chance of failure"),
            "p_t / p_fi",
            "{pt} / {pfi}",
            "{limit} %",
            nieman(equation("3.4")),
            pt=data.fire_load.target_chance,
            pfi=data.fire_load.fire_chance,
            limit=result.acceptable_failure_pct,
        )
    return work.section()


def _basis(data: SteelStudyInput) -> Section:
    method = _(
        "The member of the linked scenario is heated in each drawn fire, and fails if it passes its "
        "critical temperature at any time. The 95 % interval (Clopper–Pearson) covers only the chance in "
        "drawing, not the error of the models."
    )
    remarks = [
        _("The loads, the strength and the protection are fixed values."),
        _("The assumptions of the linked scenarios hold here too."),
    ]
    if data.ast:
        remarks.append(
            _(
                "The fires are those of the AST study's design, with its seed and number of iterations. The member "
                "stands in the burning dwelling; its own fire is not used."
            )
        )
        if data.ast.ventilation == "assumed":
            remarks.append(
                _("The size of the façade opening is not published; in Fireweb it is fitted to NIPV's results.")
            )
        else:
            remarks.append(_("The glass of the real façade openings breaks at unverified temperatures."))
    else:
        remarks.append(
            _(
                "Only the fire load is drawn, without γ_qf, γ_r or a model factor. The active measures count "
                "through the acceptable chance. This check does not replace the one with the design fire load."
            )
        )
    if data.fire_load and data.fire_load.basis != "statistical":
        remarks.append(
            _(
                "The characteristic fire load is taken as the 80 % fractile of a Gumbel distribution with a "
                "coefficient of variation of 0.3."
            )
        )
    return method_section(_("Method for the chance of failure"), method, remarks)


METHOD = SteelStudy()
