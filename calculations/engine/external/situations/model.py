"""Recalculates a road and a station with the population and the traffic of each situation."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from ...fields import Model, Problem, field
from ...i18n import N_, _
from ..fn import FnSummary, rises_anywhere
from ..legal import LegalFrame, legal_frame_field
from ..lpg.input import LpgInput
from ..lpg.model import LpgResult
from ..lpg.model import assess as assess_station
from ..population.input import State
from ..road.input import RoadInput
from ..road.model import RoadResult
from ..road.model import assess as assess_road
from ..road.societal import THINNED_BY

_NAMES = {"current": N_("current {year}"), "future": N_("future {year}")}


class Situation(NamedTuple):
    state: State
    year: int

    @property
    def name(self) -> str:
        return _(_NAMES[self.state], year=self.year)


class SituationsInput(Model):
    legal_frame: LegalFrame = legal_frame_field()
    road: RoadInput | None = field(None, label=N_("Road"), links_to="road")
    station: LpgInput | None = field(None, label=N_("LPG station"), links_to="lpg")
    year: int = field(
        label=N_("Year of the plan"),
        ge=1990,
        le=2100,
        help=N_("The current and the future situation both get this year's traffic."),
    )
    horizon_year: int | None = field(
        None, label=N_("Horizon year"), ge=1990, le=2100, help=N_("Usually ten years on. Empty: no horizon year.")
    )

    def situations(self) -> list[Situation]:
        """Current, future, and the horizon if there is one."""
        horizon = [Situation("future", self.horizon_year)] if self.horizon_year else []
        return [Situation("current", self.year), Situation("future", self.year), *horizon]

    def road_in(self, situation: Situation) -> RoadInput:
        assert self.road
        year = situation.year if self.road.count_year else None
        return self.road.model_copy(update={"state": situation.state, "year": year, "legal_frame": self.legal_frame})

    def station_in(self, situation: Situation) -> LpgInput:
        assert self.station
        return self.station.model_copy(update={"state": situation.state, "legal_frame": self.legal_frame})

    def problems(self) -> Iterator[Problem]:
        if self.road is None and self.station is None:
            yield Problem(("road",), _("Link a road, an LPG station, or both."))
        if self.horizon_year is not None and self.horizon_year <= self.year:
            yield Problem(("horizon_year",), _("Must be later than the year of the plan."))
        elif self.road and self.horizon_year and (fault := self.road.year_fault(self.horizon_year)):
            yield Problem(("horizon_year",), fault)
        if self.road and self.road.count_year and (fault := self.road.year_fault(self.year)):
            yield Problem(("year",), fault)
        if self.road and self.road.site is None:
            yield Problem(("road",), _("This road has no population, so it has no group risk to compare."))

    def cautions(self) -> Iterator[Problem]:
        sites = [source.site for source in (self.road, self.station) if source and source.site]
        statuses = {row.status for site in sites for row in site.objects}
        statuses |= {row.status for row in self.station.objects} if self.station else set()
        if statuses <= {"existing"}:
            yield Problem((), _("No object is marked as new or removed, so the plan changes nothing."))
        if len(sites) == 2 and sites[0] != sites[1]:
            yield Problem(("station",), _("The road and the station have different populations."))


class Change(Model):
    """What the plan does to one source's group risk. Ratios are to the orientation value."""

    source: Literal["road", "station"]
    current_ratio: float
    future_ratio: float
    highest_ratio: float  # with the plan, also in the horizon year
    rises: bool  # the norm value, or else another part of a curve

    @property
    def increase(self) -> float | None:
        """As a share; None from no group risk at all."""
        return self.future_ratio / self.current_ratio - 1 if self.current_ratio else None


class SituationsResult(Model):
    """Road and station have a result for each situation, or none."""

    changes: tuple[Change, ...]
    road: tuple[RoadResult, ...]
    station: tuple[LpgResult, ...]


def run_situation(data: SituationsInput, index: int) -> bytes:
    return assess_road(data.road_in(data.situations()[index])).model_dump_json().encode() if data.road else b""


def compare(data: SituationsInput, chunks: Iterable[bytes]) -> SituationsResult:
    roads = tuple(RoadResult.model_validate_json(chunk) for chunk in chunks if chunk)
    stations = (
        tuple(assess_station(data.station_in(situation)) for situation in data.situations()) if data.station else ()
    )
    changes = []
    if roads:
        curves = [[risk.summary for risk in (result.route, result.worst_km) if risk] for result in roads]
        before, after = (result.route.fn if result.route else () for result in roads[:2])
        ratios = [result.max_ratio or 0 for result in roads]
        changes.append(_change("road", ratios, curves, rises_anywhere(before, after, THINNED_BY)))
    if stations:
        ratios, curves = [result.max_ratio for result in stations], [[result.summary] for result in stations]
        changes.append(_change("station", ratios, curves, rises_anywhere(stations[0].fn, stations[1].fn)))
    return SituationsResult(changes=tuple(changes), road=roads, station=stations)


def _change(
    source: Literal["road", "station"], ratios: list[float], curves: list[list[FnSummary]], higher: bool
) -> Change:
    before, after = ([value for curve in situation for value in _marks(curve)] for situation in curves[:2])
    rises = higher or any(new > old * (1 + 1e-6) for old, new in zip(before, after, strict=True))
    return Change(
        source=source, current_ratio=ratios[0], future_ratio=ratios[1], highest_ratio=max(ratios[1:]), rises=rises
    )


def _marks(curve: FnSummary) -> tuple[float, float, float]:
    return (
        curve.norm_value,
        curve.max_n.deaths if curve.max_n else 0,
        curve.max_f.cumulative_per_yr if curve.max_f else 0,
    )
