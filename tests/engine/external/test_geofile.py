import io
import json
import zipfile

import numpy as np
import pytest
import shapefile
import shapely

from calculations.engine.checks import InputError
from calculations.engine.external import geofile
from calculations.engine.external.geofile import point_wkt, read_features
from calculations.engine.i18n import language

SQUARE = [[155000, 463000], [155000, 463010], [155010, 463010], [155010, 463000], [155000, 463000]]
BOW_TIE = [[155000, 463000], [155010, 463010], [155010, 463000], [155000, 463010], [155000, 463000]]


def feature(kind, coordinates, **properties):
    return {"type": "Feature", "geometry": {"type": kind, "coordinates": coordinates}, "properties": properties}


def collection(*features, **more):
    return json.dumps({"type": "FeatureCollection", "features": features} | more, ensure_ascii=False)


def layer(encoding="utf-8", count=1, names=("Café",)):
    files = {suffix: io.BytesIO() for suffix in ("shp", "shx", "dbf")}
    with shapefile.Writer(**files, encoding=encoding) as writer:
        writer.field("naam", "C", 20)
        writer.field("dag", "N", 8, 2)
        for name in names * count:
            writer.poly([SQUARE])
            writer.record(name, 12.5)
    return {f"map/Panden.{suffix}": file.getvalue() for suffix, file in files.items()}


def zipped(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def refused(name, content):
    with language("en"), pytest.raises(InputError) as caught:
        read_features(name, content.encode() if isinstance(content, str) else content)
    return str(caught.value)


def test_wgs84_is_converted():
    # Published: Amersfoort is the grid's origin; the Westertoren is Schreutelkamp and Strang van Hees's example.
    assert point_wkt(5.38720621, 52.15517440) == "POINT (155000 463000)"
    tower = shapely.from_wkt(point_wkt(4.88352559, 52.37453253))
    assert (tower.x, tower.y) == pytest.approx((120700.723, 487525.501), abs=0.02)
    assert point_wkt(120700.5, 487525) == "POINT (120700.5 487525)"


@pytest.mark.parametrize("place", [(6.02, 50.76), (3.37, 51.37), (7.2, 53.18), (4.75, 53.1), (6.83, 51.97)])
def test_the_corners_of_the_country_are_inside(place):
    assert shapely.from_wkt(point_wkt(*place)).y > 300_000


@pytest.mark.parametrize("place", [(52.1, 5.4), (463000, 155000), (2.35, 48.85), (0, 0), (float("nan"), 463000)])
def test_swapped_and_foreign_points_are_refused(place):
    with pytest.raises(InputError):
        point_wkt(*place)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_geojson_becomes_a_table(encoding):
    text = collection(
        feature("Polygon", [SQUARE], naam="Café", dag=1e-5),
        feature("MultiPoint", [[5.38720621, 52.1551744, 12]], dag=1250.0, nacht=None, open=True),
    )
    head, first, second = read_features("a.geojson", text.encode(encoding))
    assert head == ["geometry", "naam", "dag", "nacht", "open"]
    assert shapely.from_wkt(first[0]).area == 100
    assert first[1:] == ["Café", "0.00001", "", ""]
    assert second == ["POINT (155000 463000)", "", "1250", "", "true"]


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        (feature("Polygon", [BOW_TIE], naam="Flat"), "polygon is invalid"),
        (feature("Point", [2.35, 48.85], naam="Flat"), "outside the Netherlands"),
        (feature("Polygon", "x", naam="Flat"), "missing or damaged"),
        ({"geometry": None, "properties": {"naam": "Flat"}}, "missing or damaged"),
        (feature("MultiPoint", SQUARE, naam="Flat"), "MultiPoint"),
    ],
)
def test_a_bad_feature_is_named(bad, cause):
    message = refused("a.json", collection(feature("Polygon", [SQUARE]), bad))
    assert message.startswith("Feature 2 (Flat)")
    assert cause in message


def test_another_coordinate_system_is_refused_even_where_its_numbers_look_like_rd():
    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::31370"}}
    assert "31370" in refused("a.json", collection(feature("Polygon", [SQUARE]), crs=crs))
    assert "Lambert" in refused("a.zip", zipped(layer() | {"map/Panden.prj": 'PROJCS["Belge_Lambert_1972"]'}))


@pytest.mark.parametrize(
    ("encoding", "extra"),
    [
        ("utf-8", {"map/Panden.prj": 'PROJCS["RD_New",GEOGCS["GCS_Amersfoort"]]', "__MACOSX/._Panden.shp": "x"}),
        ("cp1252", {}),
        ("cp850", {"map/Panden.cpg": "850"}),
    ],
)
def test_a_zipped_shapefile_becomes_a_table(encoding, extra):
    head, row = read_features("a.zip", zipped(layer(encoding) | extra))
    assert (head, row[1:]) == (["geometry", "naam", "dag"], ["Café", "12.5"])
    assert shapely.from_wkt(row[0]).equals(shapely.Polygon(SQUARE))


@pytest.mark.parametrize("extra", [{}, {"map/Panden.cpg": "UTF-8"}])
@pytest.mark.parametrize("stray", [b"\xe9", b"\xc3", b"\xa0"], ids=["from Windows", "half a letter", "hard space"])
def test_one_stray_byte_in_a_shapefile_in_utf_8_is_named_and_garbles_no_other_name(stray, extra):
    files = layer(names=("Café", "Caf?", "Reünie"))
    files["map/Panden.dbf"] = files["map/Panden.dbf"].replace(b"Caf?", b"Caf" + stray)
    assert refused("a.zip", zipped(files | extra)).startswith("Feature 2 (Caf")


def test_windows_text_that_is_utf_8_by_chance_is_still_read():
    names = ("CAFÉ’S", "Reünie")
    assert tuple(row[1] for row in read_features("a.zip", zipped(layer("cp1252", names=names)))[1:]) == names


def test_a_shapefile_must_be_whole_and_alone():
    assert "exactly one" in refused("a.zip", zipped(layer() | {"other.shp": "x"}))
    assert "belong together" in refused("a.zip", zipped(layer(count=2) | {"map/Panden.dbf": layer()["map/Panden.dbf"]}))
    assert "Upload a zip" in refused("a.shp", layer()["map/Panden.shp"])


@pytest.mark.parametrize(
    ("limit", "value", "cause"),
    [
        ("MAX_BYTES", 100, "larger than"),
        ("MAX_UNPACKED_BYTES", 100, "Unpacked"),
        ("MAX_FEATURES", 2, "more than 2 features"),
        ("MAX_VERTICES", 12, "Feature 3"),
        ("MAX_VERTICES_PER_FEATURE", 4, "Feature 1"),
    ],
)
def test_limits(monkeypatch, limit, value, cause):
    monkeypatch.setattr(geofile, limit, value)
    assert cause in refused("a.zip", zipped(layer(count=3)))


def test_a_damaged_file_gives_a_table_or_a_message():
    random, refusals = np.random.default_rng(1), 0
    files = layer(count=2) | {"a.json": collection(feature("Polygon", [SQUARE], dag=1)).encode()}
    for _ in range(400):
        name = random.choice(["map/Panden.shp", "map/Panden.dbf", "a.json"])
        content = bytearray(files[name])
        content[random.integers(len(content))] = random.integers(256)
        try:
            table = read_features("a", bytes(content) if name == "a.json" else zipped(files | {name: bytes(content)}))
        except InputError:
            refusals += 1
        else:
            assert all(shapely.from_wkt(row[0]).is_valid for row in table[1:])
    assert 50 < refusals < 400
