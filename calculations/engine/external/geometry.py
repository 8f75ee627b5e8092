"""Geometry fields: reading and checking their WKT, and drawing them."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Annotated, Any

import numpy as np
import shapely
from pydantic import AfterValidator
from shapely.errors import ShapelyError

from ..fields import Model, Problem, about
from ..i18n import N_, _, number
from ..presentation import Outline
from .rd import NETHERLANDS, to_rd

MAX_WKT_LENGTH = 200_000
MIN_AREA_M2 = 0.01

_KINDS = {"Point": "point", "LineString": "line", "Polygon": "area", "MultiPolygon": "area"}
_PAIR = re.compile(r"(\d{1,7}(?:[.,]\d+)?)(?:\s*;\s*|,?\s+)(\d{1,7}(?:[.,]\d+)?)")
_KIND_NAMES = {"point": N_("a point"), "line": N_("a line"), "area": N_("an area")}


@lru_cache(maxsize=20_000)
def read_wkt(text: str) -> Any:
    """The flat shape, or None if the text is not WKT."""
    # The parser recurses into collections, which no field takes.
    if "collection" in text.lower():
        return None
    try:
        with np.errstate(all="ignore"):
            return shapely.force_2d(shapely.from_wkt(text))
    except (ShapelyError, ValueError, NotImplementedError):
        return None


def write_wkt(shape: shapely.Geometry) -> str:
    return shapely.to_wkt(shape, rounding_precision=3)


def unwrapped(shape: Any) -> Any:
    """Map programs write a single point or line as a collection of one, or a line as its pieces."""
    if shape.geom_type == "MultiLineString" and shape.is_valid:
        shape = shapely.line_merge(shape)
    return shapely.get_geometry(shape, 0) if shapely.get_num_geometries(shape) == 1 else shape


def _in_rd(text: str) -> str:
    if pair := _PAIR.fullmatch(text):
        text = f"POINT ({pair[1]} {pair[2]})".replace(",", ".")
    shape = read_wkt(text) if text and len(text) <= MAX_WKT_LENGTH else None
    if shape is None:
        return text
    # An area stays as it is written, since fields take it in parts too.
    converted = to_rd(shape if shape.geom_type in _KINDS else unwrapped(shape))
    return text if converted is shape else write_wkt(converted)


# WKT that is typed in WGS84 is kept in RD. A bare "x y" is a point.
Wkt = Annotated[str, AfterValidator(_in_rd)]


def fault(shape: Any, kinds: Sequence[str] = tuple(_KIND_NAMES)) -> str:
    """Why the shape cannot be used, or ""."""
    if shape is None or shape.is_empty:
        return _("This is not a readable geometry. Draw it, or write it as in POINT (155000 463000).")
    if _KINDS.get(shape.geom_type) not in kinds:
        wanted = " / ".join(_(_KIND_NAMES[kind]) for kind in kinds)
        return _("This is a {found}; it must be {wanted}.", found=shape.geom_type, wanted=wanted)
    points = shapely.get_coordinates(shape)
    inside = shapely.contains_xy(NETHERLANDS, *points.T)
    if not inside.all():
        x, y = points[inside.argmin()]
        return _(
            "The point ({x}; {y}) lies outside the Netherlands. Give RD x and y in metres, or WGS84 longitude and "
            "latitude, in that order.",
            x=number(x),
            y=number(y),
        )
    if _KINDS[shape.geom_type] == "area" and not (shape.is_valid and shape.area >= MIN_AREA_M2):
        return _("The polygon is invalid: its edges cross or touch each other, or it encloses nothing.")
    if shape.geom_type == "LineString" and shape.length < 1:
        return _("The line is shorter than a metre.")
    return ""


def geometry_problems(model: Model) -> Iterator[Problem]:
    """The faults in a model's geometry fields. An empty one has none."""
    for name, info in type(model).model_fields.items():
        kinds, text = about(info).geometry, getattr(model, name)
        if kinds and text and (message := fault(read_wkt(text), kinds)):
            yield Problem((name,), message)


def around(shape: shapely.Geometry, distance_m: float) -> shapely.Geometry:
    """All ground within the distance. A circle's area is 0.01 % short."""
    return shapely.buffer(shape, distance_m, quad_segs=64)


def shares_within(shapes: Sequence[shapely.Geometry], zone: shapely.Geometry) -> list[float]:
    """For each area, the share of it that lies in the zone; for a point, 1 or 0."""
    items = np.array(shapes, dtype=object)
    shares = shapely.covers(zone, items).astype(float)
    cut = (shares == 0) & shapely.intersects(zone, items)
    shares[cut] = shapely.area(shapely.intersection(items[cut], zone)) / shapely.area(items[cut])
    return shares.tolist()


def outlines(shape: shapely.Geometry, name: str, **style: Any) -> Iterator[Outline]:
    """A shape for a map. A hole is drawn by its edge."""
    for part in shapely.get_parts(shapely.simplify(shape, 0.1)):
        closed = part.geom_type == "Polygon"
        for index, line in enumerate(shapely.get_rings(part) if closed else [part]):
            points = [(round(x, 2), round(y, 2)) for x, y in line.coords]
            if points:
                yield Outline(points, name, closed, **(style | {"filled": False} if index else style))
