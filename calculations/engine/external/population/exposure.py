"""Who is inside a contour or an attention area, and how that is reported."""

from collections.abc import Iterator, Sequence
from typing import Literal

import shapely

from ...fields import Model
from ...i18n import N_, _
from ...presentation import Outline, Table, Verdict
from ..geometry import outlines, read_wkt, shares_within
from ..wording import MOST_LISTED, headcount, left_out, persons, some
from .input import PLAN_STATUSES, VULNERABILITIES, Occupant, PlanStatus, Site, State, Vulnerability

ZoneKind = Literal["fire", "explosion", "influence", "route"]
ZONE_NAMES = {
    "fire": N_("fire attention area"),
    "explosion": N_("explosion attention area"),
    "influence": N_("area of influence"),
    "route": N_("area along the road"),
}


class Exposed(Model):
    """An object that lies wholly or partly inside a contour."""

    name: str
    vulnerability: Vulnerability
    status: PlanStatus


class ZoneCount(Model):
    kind: ZoneKind
    distance_m: float
    persons_day: float
    persons_night: float
    new_objects: int
    very_vulnerable: tuple[str, ...]


def exposed(occupants: Sequence[Occupant], contour: shapely.Geometry) -> tuple[Exposed, ...]:
    shares = shares_within([item.shape for item in occupants], contour)
    return tuple(
        Exposed(name=item.name, vulnerability=item.row.vulnerability, status=item.row.status)
        for item, share in zip(occupants, shares, strict=True)
        if share > 0
    )


def count_zone(occupants: Sequence[Occupant], kind: ZoneKind, distance_m: float, zone: shapely.Geometry) -> ZoneCount:
    shares = shares_within([item.shape for item in occupants], zone)
    inside = [(item, share) for item, share in zip(occupants, shares, strict=True) if share > 0]
    return ZoneCount(
        kind=kind,
        distance_m=distance_m,
        persons_day=sum(item.day * share for item, share in inside),
        persons_night=sum(item.night * share for item, share in inside),
        new_objects=sum(item.row.status == "new" for item, _share in inside),
        very_vulnerable=tuple(item.name for item, _share in inside if item.row.vulnerability == "very_vulnerable"),
    )


def contour_verdict(inside: Sequence[Exposed]) -> Verdict:
    title = _("Individual risk")
    if vulnerable := [item.name for item in inside if item.vulnerability != "limited"]:
        text = _(
            "The limit is not met: vulnerable objects lie within the 10⁻⁶ contour ({names}).", names=some(vulnerable)
        )
        return Verdict(title, text, "bad")
    if inside:
        text = _(
            "The limit is met, but objects of limited vulnerability lie within the 10⁻⁶ contour ({names}). Allowing "
            "them there needs reasons.",
            names=some([item.name for item in inside]),
        )
        return Verdict(title, text, "attention")
    return Verdict(title, _("The standard is met: none of the objects entered lies within the 10⁻⁶ contour."), "good")


def exposed_table(caption: str, inside: Sequence[Exposed]) -> Table:
    rows = [
        [item.name, _(VULNERABILITIES[item.vulnerability]), _(PLAN_STATUSES[item.status])]
        for item in inside[:MOST_LISTED]
    ]
    return Table(caption, [_("Object"), _("Vulnerability"), _("Status in the plan")], rows, 3, left_out(len(inside)))


def zone_label(kind: ZoneKind, distance_m: float) -> str:
    return f"{_(ZONE_NAMES[kind])} ({distance_m:.0f} m)"


def zones_table(zones: Sequence[ZoneCount], note: str = "") -> Table:
    head = [_("Zone"), _("People by day"), _("People by night"), _("New objects"), _("Very vulnerable objects")]
    rows = [
        [
            zone_label(zone.kind, zone.distance_m),
            persons(zone.persons_day),
            persons(zone.persons_night),
            str(zone.new_objects),
            str(len(zone.very_vulnerable)),
        ]
        for zone in zones
    ]
    return Table(_("People near the risk source"), head, rows, note=note)


def attention_verdict(zones: Sequence[ZoneCount], binding: bool = True) -> Verdict:
    """`binding` is false where the law designates no attention areas.

    Binding areas need attention as soon as anyone is in them; the others only for a very vulnerable object.
    """
    sentences = [
        _(
            "In the {zone} the number of people is {day} by day and {night} by night.",
            zone=zone_label(zone.kind, zone.distance_m),
            day=headcount(zone.persons_day),
            night=headcount(zone.persons_night),
        )
        for zone in zones
    ]
    if names := list(dict.fromkeys(name for zone in zones for name in zone.very_vulnerable)):
        sentences.append(_("Very vulnerable: {names}.", names=some(names)))
    occupied = any(zone.persons_day or zone.persons_night or zone.new_objects for zone in zones)
    if not binding:
        sentences.append(_("The road is not a Basisnet route, so these areas are only an indication."))
        sentences.append(
            _("A very vulnerable object this near the road makes them a point of attention all the same.")
            if names
            else _("Without a very vulnerable object in them, they are not marked as a point of attention.")
        )
    elif occupied:
        sentences.append(_("The plan must consider the group risk there."))
    stands_out = occupied if binding else bool(names)
    return Verdict(_("Attention areas"), " ".join(sentences), "attention" if stands_out else "info")


def site_outlines(site: Site, state: State | None = None, near: shapely.Geometry | None = None) -> Iterator[Outline]:
    """The plan area and the objects of a situation; with `near`, only as far as they lie in the rectangle around it."""
    styles = {
        "existing": (_("existing objects"), 5),
        "new": (_("new objects"), 2),
        "removed": (_("objects that the plan removes"), 4),
    }

    def visible(shape: shapely.Geometry) -> shapely.Geometry:
        return shape if near is None else shapely.intersection(shape, near.envelope)

    # What the plan changes is drawn last, on top.
    for item in sorted(site.occupants(state), key=lambda item: item.row.status != "existing"):
        name, colour = styles[item.row.status]
        yield from outlines(visible(item.shape), name, filled=True, colour=colour)
    if site.plan_area:
        yield from outlines(visible(read_wkt(site.plan_area).boundary), _("plan boundary"), dash="dashdot", bold=True)
