"""The steps of the Stappenplan, and the test of individual risk."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal

import numpy as np
import shapely

from ...fields import Model
from ..fn import ESTABLISHMENT, FnPoint, FnSummary, fn_curve, summarise
from ..geometry import around, read_wkt, shares_within
from ..legal import LegalFrame
from ..population.exposure import Exposed, ZoneCount, ZoneKind, count_zone, exposed
from ..population.input import is_present
from . import tables
from .input import LpgInput, TypedObject

# The Stappenplan has no rule for when a reservoir is "far" from the fill point; Fireweb assumes this.
FAR_RESERVOIR_M = 50.0

Obstacle = Literal["above_ground", "far_reservoir"]


class Counted(Model):
    """An object within the area of influence."""

    name: str
    persons: tuple[float, ...]  # in each period
    zone_fractions: tuple[float, ...]
    closed_during_deliveries: bool


class PeriodCount(Model):
    name: str
    share: float  # of the deliveries
    zones: tuple[float, ...]  # people


class GroupRisk(Model):
    periods: tuple[PeriodCount, ...]
    persons: float  # within the area of influence, in the busiest period with deliveries
    fn: tuple[FnPoint, ...]
    summary: FnSummary
    max_ratio: float  # to the orientation value


class LpgResult(GroupRisk):
    """The group risk is that with the delivery window, if there is one."""

    situation: str
    step_1_max_persons: int
    max_persons: int  # table 4
    deliveries_per_yr: float
    bleve_per_yr: tuple[float, ...]  # for each degree of filling, from the smallest
    objects: tuple[Counted, ...]
    without_window: GroupRisk | None
    contour_m: dict[str, float]
    inside_contour: tuple[Exposed, ...]
    inside_uncoated_contour: tuple[Exposed, ...]
    untested_objects: tuple[str, ...]  # typed ones that may lie inside a contour
    zones: tuple[ZoneCount, ...]  # of the linked population
    obstacles: tuple[Obstacle, ...]  # why the Stappenplan does not apply

    @property
    def only_inside_uncoated_contour(self) -> list[Exposed]:
        return [item for item in self.inside_uncoated_contour if item not in self.inside_contour]


def assess(data: LpgInput) -> LpgResult:
    situation, objects = data.governing_situation, tuple(_counted(data))
    deliveries = data.throughput_m3_yr * tables.DELIVERIES_PER_M3
    bleves = tuple(tables.bleve_frequency(situation, filling) * deliveries / 100 for filling in tables.FILLINGS)
    plain = _group_risk(data, objects, [period.fraction for period in data.periods], bleves)
    governing = plain
    if data.delivery_window:
        still_open = [item for item in objects if not item.closed_during_deliveries]
        governing = _group_risk(data, still_open, _window_shares(data), bleves)
    occupants = data.site.occupants(data.state) if data.site else []
    return LpgResult(
        **dict(governing),
        situation=situation,
        step_1_max_persons=tables.step_one(data.throughput_m3_yr).persons,
        max_persons=tables.table_four(data.throughput_m3_yr, situation)[2],
        deliveries_per_yr=deliveries,
        bleve_per_yr=bleves,
        objects=objects,
        without_window=plain if data.delivery_window else None,
        contour_m=distances_m(data, data.legal_frame),
        inside_contour=_inside(data, data.legal_frame),
        inside_uncoated_contour=_inside(data, "bevi"),
        untested_objects=tuple(name for name, row in _typed(data) if _may_be_inside(data, row)),
        zones=tuple(count_zone(occupants, *zone) for zone in zone_shapes(data)) if data.site else (),
        obstacles=tuple(_obstacles(data)),
    )


def distances_m(data: LpgInput, frame: LegalFrame) -> dict[str, float]:
    return tables.contour_distances_m(frame, data.throughput_m3_yr, data.reservoir_above_ground)


def contour_shape(data: LpgInput, frame: LegalFrame) -> shapely.Geometry:
    """The 10⁻⁶ contour around the parts that are on the map."""
    parts = ((getattr(data, part), distance) for part, distance in distances_m(data, frame).items())
    return shapely.union_all([around(read_wkt(wkt), distance) for wkt, distance in parts if wkt])


def zone_shapes(data: LpgInput) -> list[tuple[ZoneKind, float, shapely.Geometry]]:
    fill_point = read_wkt(data.fill_point)
    both = shapely.union(fill_point, read_wkt(data.reservoir)) if data.reservoir else fill_point
    if data.legal_frame == "bevi":
        return [("influence", tables.INFLUENCE_M, around(both, tables.INFLUENCE_M))]
    tanks = both if data.reservoir_above_ground else fill_point
    return [
        ("fire", tables.FIRE_ATTENTION_M, around(both, tables.FIRE_ATTENTION_M)),
        ("explosion", tables.EXPLOSION_ATTENTION_M, around(tanks, tables.EXPLOSION_ATTENTION_M)),
    ]


def _typed(data: LpgInput) -> list[tuple[str, TypedObject]]:
    return [
        (row.name or f"#{index}", row)
        for index, row in enumerate(data.objects, 1)
        if is_present(row.status, data.state)
    ]


def _counted(data: LpgInput) -> Iterator[Counted]:
    """Step 5."""
    for name, row in _typed(data):
        yield Counted(name=name, **row.model_dump(include={"persons", "zone_fractions", "closed_during_deliveries"}))
    if data.site is None:
        return
    occupants, fill_point = data.site.occupants(data.state), read_wkt(data.fill_point)
    shapes = [item.shape for item in occupants]
    points = [index for index, shape in enumerate(shapes) if shape.geom_type == "Point"]
    point_distances_m = shapely.distance(fill_point, [shapes[index] for index in points])
    within = np.array([shares_within(shapes, around(fill_point, filling.radius_m)) for filling in tables.FILLINGS])
    # A circle is drawn with chords, which would miss a point that lies right on it.
    within[:, points] = [point_distances_m <= filling.radius_m for filling in tables.FILLINGS]
    for item, shares in zip(occupants, within.T, strict=True):
        if shares[-1] > 0:
            yield Counted(
                name=item.name,
                persons=tuple(item.day if period.part_of_day == "day" else item.night for period in data.periods),
                zone_fractions=tuple(max(0.0, outer - inner) for inner, outer in pairwise([0.0, *shares])),
                closed_during_deliveries=item.row.closed_during_deliveries,
            )


def _window_shares(data: LpgInput) -> list[float]:
    """A window moves the deliveries; their number stays the same."""
    assert data.delivery_window
    shares = []
    for period in data.periods:
        alike = sum(other.fraction for other in data.periods if other.part_of_day == period.part_of_day)
        shares.append(data.delivery_window.share(period.part_of_day or "") * period.fraction / alike if alike else 0.0)
    return shares


def _group_risk(
    data: LpgInput, objects: Sequence[Counted], shares: Sequence[float], bleves: Sequence[float]
) -> GroupRisk:
    """Steps 5 and 6: everyone within the radius of a BLEVE dies."""
    periods = []
    for index, (period, share) in enumerate(zip(data.periods, shares, strict=True)):
        zones = [
            sum(item.persons[index] * item.zone_fractions[zone] for item in objects) for zone in range(len(bleves))
        ]
        periods.append(PeriodCount(name=period.name, share=share, zones=tuple(zones)))
    curve = fn_curve(
        (sum(period.zones[: zone + 1]), period.share * per_yr)
        for period in periods
        for zone, per_yr in enumerate(bleves)
    )
    summary = summarise(curve)
    return GroupRisk(
        periods=tuple(periods),
        persons=round(max(sum(period.zones) for period in periods if period.share > 0), 6),
        fn=curve,
        summary=summary,
        max_ratio=summary.norm_value / ESTABLISHMENT,
    )


def _inside(data: LpgInput, frame: LegalFrame) -> tuple[Exposed, ...]:
    limit_m = distances_m(data, frame)["fill_point"]
    typed = tuple(
        Exposed(name=name, vulnerability=row.vulnerability, status=row.status)
        for name, row in _typed(data)
        if (row.distance_m < limit_m if row.distance_m is not None else _reach_m(row) <= limit_m)
    )
    return typed + (exposed(data.site.occupants(data.state), contour_shape(data, frame)) if data.site else ())


def _reach_m(row: TypedObject) -> float:
    """The object has people at least this near."""
    zones = zip(row.zone_fractions, tables.FILLINGS, strict=True)
    return next((filling.radius_m for share, filling in zones if share), np.inf)


def _may_be_inside(data: LpgInput, row: TypedObject) -> bool:
    limit_m = distances_m(data, "bevi")["fill_point"]
    inner_edges_m = (0, *(filling.radius_m for filling in tables.FILLINGS[:-1]))
    return row.distance_m is None and any(
        share and edge < limit_m for share, edge in zip(row.zone_fractions, inner_edges_m, strict=True)
    )


def reservoir_is_far(data: LpgInput) -> bool:
    return bool(data.reservoir) and read_wkt(data.fill_point).distance(read_wkt(data.reservoir)) > FAR_RESERVOIR_M


def _obstacles(data: LpgInput) -> Iterator[Obstacle]:
    if data.reservoir_above_ground:
        yield "above_ground"
    if data.site and reservoir_is_far(data):
        places = read_wkt(data.fill_point), read_wkt(data.reservoir)
        occupants, reach_m = data.site.occupants(data.state), tables.INFLUENCE_M
        tanker, tank = (count_zone(occupants, "influence", reach_m, around(place, reach_m)) for place in places)
        if tank.persons_day > tanker.persons_day or tank.persons_night > tanker.persons_night:
            yield "far_reservoir"
