"""From all chunks to the result."""

from collections.abc import Sequence

import numpy as np

from ..structure.equivalence import LONGEST_MIN
from . import sobol
from .chunks import BAND_ITERATIONS, CURVES, probe_studies, study_of, variant_cases
from .figures import Study, by_room, differences, figures_of
from .input import SIMULATED_MIN, AstInput
from .outcomes import BAND_TIME_S, peak_column, unpack
from .probes import FACTORS, OPENING
from .result import (
    AstResult,
    Bands,
    Convergence,
    Cumulative,
    Curve,
    Estimate,
    Figures,
    OpeningEffect,
    Point,
    VariantResult,
)
from .sampling import DOOR_STAYS_OPEN, SPRINKLER_FAILS, Array, draw
from .sensitivity import DRIVER_ITERATIONS, drivers
from .statistics import Sample, Strata, chance_pct, finite

BAND_PERCENTILES = (20, 50, 80, 95, 99)
RST_PERCENTILES = (5, 50, 95)
SEVERE_PERCENTILE = 99
_POINTS = 400
_LISTED_FAILURES = 50
_AST_TIME_MIN = (*np.arange(0, 30, 0.5).tolist(), *range(30, SIMULATED_MIN + 1, 2))


def summarise(data: AstInput, chunks: Sequence[bytes]) -> AstResult:
    design = study_of(data, chunks)
    outcomes, figures, probed = design.outcomes, figures_of(design), probe_studies(data, chunks)
    half_width_pct, rst_min = design.half_width_pct(), design.rst_min
    variants = []
    for variant, name in zip(data.variants, variant_cases(data), strict=True):
        other = study_of(data, chunks, name)
        variants.append(
            VariantResult(
                name=variant.name,
                not_burnt_out_iterations=int(other.outcomes.flag("not_burnt_out").sum()),
                figures=figures_of(other),
                differences=differences(design, other),
            )
        )
    return AstResult(
        iterations=len(outcomes),
        seed=data.seed,
        failed_iterations=figures.failed_iterations,
        reliability_pct={key: chance.value or 0.0 for key, chance in figures.reliability_pct.items()},
        ast_p20_min=by_room(outcomes.rooms, lambda room, c: figures.ast_min["20"][room][str(c)].value),
        exceeded_pct=by_room(outcomes.rooms, lambda room, c: figures.exceeded_pct[room][str(c)].value or 0.0),
        figures=figures,
        failed_iteration_numbers=tuple((np.flatnonzero(outcomes.failed)[:_LISTED_FAILURES] + 1).tolist()),
        not_burnt_out_iterations=int(outcomes.flag("not_burnt_out").sum()),
        opening_limited_iterations=int(outcomes.flag("opening_limited").sum()),
        flashover_pct=chance_pct(outcomes.is_finite("flashover_s"), design.structural_strata),
        burnt_inside_pct=_burnt_inside_pct(design),
        rst_min=None if rst_min is None else _rst_percentiles(rst_min),
        rst_beyond_simulation_iterations=0 if rst_min is None else int((rst_min > SIMULATED_MIN).sum()),
        half_width_pct=round(half_width_pct, 5),
        precision_reached=None if data.precision_pct is None else half_width_pct <= data.precision_pct,
        opening_effect=_opening_effect(design, *probed[OPENING]),
        variants=tuple(variants),
        drivers=drivers(design, probed),
        driver_iterations=min(len(outcomes), DRIVER_ITERATIONS),
        failed_probe_iterations=sum(int(study.outcomes.failed.sum()) for pair in probed.values() for study in pair),
        sobol=sobol.combine(data, chunks) if data.sobol else None,
        bands=_bands(design, chunks),
        cumulative=_cumulative(design, figures),
        convergence=_convergence(design),
        points=_points(design.part(_POINTS)),
        notable_iterations=_notable(design),
    )


def _plain(values: Array) -> Sample:
    """Of values that do not depend on the strata."""
    return Sample(values, Strata.single(len(values)))


def _percentile(values: Array, chance: float) -> Estimate:
    return Estimate(**_plain(values).percentile(chance).model_dump(exclude={"on_edge"}))


def _rst_percentiles(rst_min: Array) -> dict[str, Estimate]:
    return {str(pct): _percentile(rst_min, pct / 100) for pct in RST_PERCENTILES}


def _burnt_inside_pct(design: Study) -> Estimate | None:
    case, outcomes = design.case, design.outcomes
    rows = ~(outcomes.flag("held") | outcomes.flag("failed"))
    if case.stratified(SPRINKLER_FAILS):
        rows &= design.structural_strata.of_iteration > 0
    return _percentile(outcomes["burnt_inside_pct"][rows], 0.5) if rows.any() else None


def _opening_effect(design: Study, smaller: Study, larger: Study) -> OpeningEffect:
    same_fires = Study(design.case, design.outcomes.part(smaller.outcomes.indices))
    return OpeningEffect(
        iterations=len(same_fires.outcomes),
        failed_iterations=int((smaller.outcomes.failed | larger.outcomes.failed).sum()),
        scales=FACTORS[OPENING],
        smaller=differences(same_fires, smaller),
        larger=differences(same_fires, larger),
    )


def _curve(values: Sequence[float] | Array, decimals: int) -> Curve:
    return tuple(finite(round(float(value), decimals)) for value in values)


def _bands(design: Study, chunks: Sequence[bytes]) -> Bands:
    kept = design.part(BAND_ITERATIONS)
    parts: list[Array] = []
    for part in unpack(chunks, CURVES):
        parts.append(part)
        if sum(map(len, parts)) >= len(kept.outcomes):
            break
    curves = np.concatenate(parts)

    def percentiles(index: int, decimals: int) -> dict[str, Curve]:
        samples = [Sample(at_time.astype(float), kept.strata) for at_time in curves[:, index].T]
        found = np.array([sample.quantiles(np.array(BAND_PERCENTILES) / 100) for sample in samples])
        return {str(pct): _curve(row, decimals) for pct, row in zip(BAND_PERCENTILES, found.T, strict=True)}

    return Bands(
        iterations=len(curves),
        time_min=tuple((BAND_TIME_S / 60).tolist()),
        temperature_c={room: percentiles(index, 1) for index, room in enumerate(design.outcomes.rooms)},
        hrr_mw=percentiles(-1, 3),
    )


def _cumulative(design: Study, figures: Figures) -> Cumulative:
    def shares(sample: Sample) -> Curve:
        return _curve([100 * sample.share(minutes) for minutes in _AST_TIME_MIN], 3)

    longest_min = figures.equivalent_duration_min["99.9"].value or LONGEST_MIN
    end_min = max(135, longest_min + 10, *(element.resistance_min + 10 for element in figures.elements.values()))
    equivalent_min = np.arange(0, min(end_min, LONGEST_MIN) + 1, 2.5).tolist()
    return Cumulative(
        ast_time_min=_AST_TIME_MIN,
        ast_pct=by_room(design.outcomes.rooms, lambda room, c: shares(Sample(design.ast_min(room, c), design.strata))),
        rst_pct=None if design.rst_min is None else shares(_plain(design.rst_min)),
        equivalent_time_min=tuple(equivalent_min),
        equivalent_pct=tuple(design.reliability_pct(minutes) for minutes in equivalent_min),
    )


def _convergence(design: Study) -> Convergence:
    """NIPV's annex 2: percentiles of the peak temperature in the dwelling and behind its door, as iterations grow."""
    total = len(design.outcomes)
    counts = np.unique(np.geomspace(min(20, total // 2), total, 24).round().astype(int)).tolist()
    rooms = design.outcomes.rooms[:2]
    peaks: dict[str, list[Array]] = {room: [] for room in rooms}
    half_widths = []
    for count in counts:
        part = design.part(count)
        half_widths.append(round(part.half_width_pct(), 4))
        for room in rooms:
            sample = Sample(part.outcomes[peak_column(room)], part.strata)
            peaks[room].append(np.array([sample.quantile(pct / 100) for pct in BAND_PERCENTILES]))
    peak_c = {
        room: {str(pct): _curve(row, 1) for pct, row in zip(BAND_PERCENTILES, np.array(rows).T, strict=True)}
        for room, rows in peaks.items()
    }
    return Convergence(iterations=tuple(counts), peak_c=peak_c, half_width_pct=tuple(half_widths))


def _points(sample: Study) -> tuple[Point, ...]:
    outcomes = sample.outcomes
    columns = draw(sample.case, 0, len(outcomes))
    fails = columns.get(SPRINKLER_FAILS, np.ones(len(outcomes)))
    equivalent, dwelling, route = (outcomes[c] for c in ("equivalent_min", "peak_c", peak_column(outcomes.rooms[1])))
    return tuple(
        Point(
            iteration=index + 1,
            equivalent_duration_min=finite(equivalent[index]),
            dwelling_peak_c=finite(dwelling[index]),
            route_peak_c=finite(route[index]),
            sprinkler_works=not fails[index],
            door_stays_open=bool(columns[DOOR_STAYS_OPEN][index]),
        )
        for index in range(len(outcomes))
    )


def _notable(design: Study) -> dict[str, int]:
    """Iterations by number, among those that finished: by the heat behind the dwelling's door, and the longest fire."""
    outcomes, failed = design.outcomes, design.outcomes.failed
    if failed.all():
        return {}
    column = peak_column(outcomes.rooms[1])

    def highest(name: str, limit: float) -> int:
        values = outcomes[name]
        values[failed | (values > limit)] = -1
        return int(values.argmax()) + 1

    def at_percentile(pct: float) -> int:
        return highest(column, Sample(outcomes[column], design.strata).quantile(pct / 100))

    longest = highest("equivalent_min", np.inf)
    return {"typical": at_percentile(50), "severe": at_percentile(SEVERE_PERCENTILE), "longest": longest}
