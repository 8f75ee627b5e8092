"""Map files as tables: GeoJSON and zipped shapefiles, in RD or WGS84."""

import codecs
import io
import json
import math
import re
import struct
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import PurePosixPath
from typing import Any

import numpy as np
import shapefile
import shapely
from shapely.errors import ShapelyError

from .. import jsontext
from ..archives import unpack
from ..checks import InputError, refusal
from ..i18n import _, number
from ..tables import Numeral, Row, Table
from ..text import decode, excerpt, is_guessed
from .geometry import MAX_WKT_LENGTH, fault, unwrapped, write_wkt
from .rd import to_rd

MAX_BYTES = 20_000_000
MAX_UNPACKED_BYTES = 50_000_000
MAX_FEATURES = 10_000
MAX_VERTICES = 500_000
MAX_VERTICES_PER_FEATURE = MAX_WKT_LENGTH // 25
MAX_COLUMNS = 200

# RD, RD with heights, WGS84, and ETRS89, which lies within a metre of it.
_KNOWN_SYSTEMS = re.compile(r"(\b(28992|7415|4326|4258)|CRS:?84)$", re.IGNORECASE)
_KNOWN_PROJECTIONS = re.compile(r"RD[ _]?New|Rijksdriehoek|^\s*GEOGC(R)?S\[\"[^\"]*(WGS|ETRS)", re.IGNORECASE)
_SHAPEFILE_ERRORS = (shapefile.ShapefileException, struct.error, ValueError, LookupError, OverflowError, EOFError)

_Feature = tuple[Any, Mapping[str, Any]]  # a GeoJSON geometry, and its properties


def read_features(filename: str, content: bytes) -> list[list[str]]:
    """The cells of `read_map`."""
    return [[str(cell) for cell in row.cells] for row in read_map(filename, content).rows]


def read_map(filename: str, content: bytes) -> Table:
    """Headings in row -1, then each feature under its own number. Raises InputError.

    The first column, "geometry", is WKT in RD.
    """
    if len(content) > MAX_BYTES:
        raise refusal(_("The map file is larger than {size} MB.", size=MAX_BYTES // 1_000_000))
    suffix = PurePosixPath(filename).suffix.lower()
    if suffix in (".shp", ".dbf", ".shx"):
        raise refusal(_("A shapefile is several files. Upload a zip with the .shp, .dbf and .prj."))
    is_zip = suffix == ".zip" or content.startswith(b"PK")
    features, guessed = _shapefile(content) if is_zip else (_geojson(content), is_guessed(content))
    heading, *rows = _table(features)
    return Table([Row(-1, heading), *(Row(*each) for each in enumerate(rows, 1))], encoding_guessed=guessed)


def point_wkt(x: float, y: float) -> str:
    """WKT in RD of a point in RD, or in WGS84 longitude and latitude. Raises InputError outside the Netherlands."""
    point = to_rd(shapely.Point(x, y))
    if message := fault(point):
        raise refusal(message)
    return write_wkt(point)


def _at_feature(index: int, properties: Mapping[str, Any], message: str) -> InputError:
    name = next((str(value) for key, value in properties.items() if value and key.lower() in ("name", "naam")), "")
    which = f"{index} ({excerpt(name)})" if name else index
    return refusal(_("Feature {which}: {message}", which=which, message=message))


def _check_count(count: int) -> None:
    if count > MAX_FEATURES:
        raise refusal(_("The file has more than {count} features.", count=number(MAX_FEATURES)))


def _table(features: Iterable[_Feature]) -> list[list[str]]:
    rows, vertices = [], 0
    columns: dict[str, None] = {}
    for index, (geometry, properties) in enumerate(features, 1):
        _check_count(index)
        shape = _shape(geometry)
        count = int(shapely.get_num_coordinates(shape))
        vertices += count
        if count > MAX_VERTICES_PER_FEATURE or vertices > MAX_VERTICES:
            raise _at_feature(index, properties, _too_many_vertices())
        if message := fault(shape) if shape is not None else _("Its geometry is missing or damaged."):
            raise _at_feature(index, properties, message)
        columns |= dict.fromkeys(properties)
        if len(columns) > MAX_COLUMNS:
            raise refusal(_("The file has more than {count} attributes.", count=MAX_COLUMNS))
        rows.append((write_wkt(shape), properties))
    if not rows:
        raise refusal(_("The file has no features."))
    head = [f"{name} (2)" if name.strip().lower() == "geometry" else name.strip() for name in columns]
    return [["geometry", *head], *([wkt, *(_text(values.get(name)) for name in columns)] for wkt, values in rows)]


def _shape(geometry: Any) -> Any:
    """The flat shape in RD, or None."""
    try:
        with np.errstate(all="ignore"):
            shape = shapely.force_2d(shapely.geometry.shape(geometry))
    except (ShapelyError, ValueError, TypeError, LookupError, AttributeError, OverflowError, RecursionError):
        return None
    return to_rd(unwrapped(shape))


def _text(value: Any) -> str:
    if isinstance(value, float) and math.isfinite(value):
        return Numeral(np.format_float_positional(value, trim="-"))
    if isinstance(value, bool | dict | list):
        return json.dumps(value, ensure_ascii=False)
    return "" if value is None else str(value).strip()


def _geojson(content: bytes) -> Iterator[_Feature]:
    data = jsontext.load(content, MAX_BYTES, any_text=True)
    kind = data.get("type") if isinstance(data, dict) else None
    if kind == "FeatureCollection" and isinstance(data.get("features"), list):
        features = data["features"]
    elif kind == "Feature":
        features = [data]
    elif kind and "coordinates" in data:
        features = [{"geometry": data}]
    else:
        raise refusal(_("This is not GeoJSON: it holds no FeatureCollection, Feature or geometry."))
    match data.get("crs"):
        case {"properties": {"name": system}} | {"properties": {"code": system}}:
            if not _KNOWN_SYSTEMS.search(str(system).strip()):
                raise _unknown_system(str(system))
    _check_count(len(features))
    for feature in features:
        parts = feature if isinstance(feature, dict) else {}
        yield parts.get("geometry"), parts["properties"] if isinstance(parts.get("properties"), dict) else {}


def _unknown_system(name: str) -> InputError:
    return refusal(
        _("The coordinate system “{name}” is not supported. Export in RD (EPSG:28992) or WGS84.", name=excerpt(name))
    )


def _unpack(content: bytes) -> dict[str, bytes]:
    """The parts of the zip's one shapefile, by suffix."""

    def wanted(name: str) -> bool:
        path = PurePosixPath(name.lower().replace("\\", "/"))
        # macOS adds a hidden twin of each file.
        return path.suffix in (".shp", ".dbf", ".prj", ".cpg") and not path.name.startswith(".")

    members = {PurePosixPath(name.lower()): part for name, part in unpack(content, MAX_UNPACKED_BYTES, wanted).items()}
    layers = [path for path in members if path.suffix == ".shp"]
    if len(layers) != 1 or layers[0].with_suffix(".dbf") not in members:
        raise refusal(_("The zip must hold exactly one .shp, with its .dbf."))
    return {path.suffix: part for path, part in members.items() if path.with_suffix(".shp") == layers[0]}


def _declared_encoding(parts: Mapping[str, bytes]) -> str:
    declared = decode(parts.get(".cpg", b"")).strip().upper().removeprefix("ANSI ").removeprefix("OEM ")
    try:
        return codecs.lookup(re.sub(r"^8859-?", "iso8859-", declared).replace("65001", "utf-8")).name
    except (LookupError, ValueError):
        return ""


def _shapefile(content: bytes) -> tuple[list[_Feature], bool]:
    """The features, and whether their encoding is a guess."""
    parts = _unpack(content)
    projection = decode(parts.get(".prj", b"")).strip()
    if projection and not _KNOWN_PROJECTIONS.search(projection):
        raise _unknown_system(projection.partition('"')[2].partition('"')[0])
    declared = _declared_encoding(parts)
    try:
        with warnings.catch_warnings(action="ignore"):
            _check_size(parts[".shp"])
            if declared not in ("", "utf-8"):
                return _read_layer(parts, declared), False
            with suppress(UnicodeDecodeError, shapefile.ShapefileException):
                return _read_layer(parts, "utf-8"), False
            features = _read_layer(parts, "cp1252")
    except InputError:
        raise
    except _SHAPEFILE_ERRORS:
        raise refusal(_("The shapefile is damaged, or its .shp and .dbf do not belong together.")) from None
    _check_letters(features, declared_utf8=bool(declared))
    return features, True


def _check_letters(features: list[_Feature], declared_utf8: bool) -> None:
    """Of a layer that was read as Windows-1252, which garbles every name if it is UTF-8 with one stray byte."""
    texts = [" ".join(map(str, [*values, *values.values()])).encode("cp1252") for _geometry, values in features]
    # Behind a sample of the layer's UTF-8, `decode` refuses a stray byte that by itself passes for an accent.
    samples = (text for text in texts if not (text.isascii() or is_guessed(text)))
    sample = codecs.BOM_UTF8 if declared_utf8 else next(samples, b"")
    for index, ((_geometry, properties), text) in enumerate(zip(features, texts, strict=True), 1):
        try:
            decode(sample + b" " + text)
        except InputError:
            message = _("Its letters cannot be read with certainty. Export the layer in UTF-8, with its .cpg file.")
            raise _at_feature(index, properties, message) from None


def _check_size(shp: bytes) -> None:
    """Before the points are read: in memory they take ten times the space."""
    # A vertex with height and measure takes 32 bytes.
    if len(shp) > 32 * MAX_VERTICES + 200 * MAX_FEATURES:
        raise refusal(_too_many_vertices())


def _too_many_vertices() -> str:
    return _(
        "Too many vertices: at most {each} in a feature and {total} in the file.",
        each=number(MAX_VERTICES_PER_FEATURE),
        total=number(MAX_VERTICES),
    )


def _read_layer(parts: Mapping[str, bytes], encoding: str) -> list[_Feature]:
    reader = shapefile.Reader(shp=io.BytesIO(parts[".shp"]), dbf=io.BytesIO(parts[".dbf"]), encoding=encoding)
    _check_count(reader.numRecords or 0)
    if len(reader.fields) > MAX_COLUMNS + 1:  # the first is the mark of deletion
        raise refusal(_("The file has more than {count} attributes.", count=MAX_COLUMNS))
    # A deleted record keeps its shape, so it must keep its place too.
    pairs = zip(reader.iterShapes(), reader.iterRecords(deleted_as_None=True), strict=True)
    return [
        (shape.__geo_interface__ if shape and shape.points else None, record.as_dict())
        for shape, record in pairs
        if record is not None
    ]
