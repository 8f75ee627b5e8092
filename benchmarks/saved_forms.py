"""Every kind of file that the product reads, in the forms in which people, Windows and spreadsheets save it.

usage: python -m benchmarks.saved_forms

Counts the forms that are read correctly, refused with a clear message, and misread. The tests use the same table.
"""

import codecs
import csv
import io
import json
import os
import re
import sys
import zipfile
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import django
import openpyxl
import shapefile
from django.utils import translation

from calculations.engine.checks import InputError
from calculations.engine.fields import Problem
from calculations.engine.i18n import language
from calculations.engine.registry import get_method
from calculations.engine.zone.cfast.reader import read_cfast
from fireweb.jsonfile import parse_saved, read_json
from fireweb.projects.file import read_project_file

NAME = "Café één"
OUTCOMES = ("read correctly", "refused clearly", "refused otherwise", "misread", "crashed")
Rows = list[list[Any]]


@dataclass(frozen=True)
class Form:
    name: str
    content: bytes
    refusal: str = ""  # words of the message, for a form that must not be read
    decimal_mark: str = ""  # as the user chooses it


class Format(NamedTuple):
    name: str
    read: Callable[[Form], Any]
    values: Any
    forms: list[Form]  # the first is the clean one


def text_forms(text: str) -> Iterator[Form]:
    """What can happen to any text file."""
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"):
        yield Form(encoding, text.encode(encoding))
    yield Form("two byte-order marks", 2 * codecs.BOM_UTF8 + text.encode())
    yield Form("Windows line ends", text.replace("\n", "\r\n").encode())
    yield Form("Mac line ends", text.replace("\n", "\r").encode())
    yield Form("doubled line ends", text.replace("\n", "\r\r\n").encode())
    yield Form("empty lines around", f"\n\n{text}\n\n".encode())
    yield Form("no last line end", text.rstrip().encode())
    yield Form("DOS end mark", text.encode() + b"\x1a")
    yield Form("UTF-16 cut short", text.encode("utf-16")[:-1], "UTF-8")
    yield Form("empty", b"", "empty|no &COMP")
    if NAME in text:
        yield Form("a stray byte in UTF-8", text.encode().replace("éé".encode(), "é".encode() + b"\xe9"), "UTF-8")
        for encoding in ("cp850", "mac-roman"):
            yield Form(encoding, text.encode(encoding, "replace"), "UTF-8")
        foreign = {"cp1250": "Wrocław", "cp1251": "Склад", "cp1253": "Αθήνα", "cp1254": "Doğan", "gbk": "北京"}
        for encoding, name in foreign.items():
            yield Form(encoding, text.replace(NAME, name).encode(encoding, "replace"), "UTF-8")


def json_forms(data: Any) -> Iterator[Form]:
    text = json.dumps(data, ensure_ascii=False, indent=2)
    yield from text_forms(text)
    yield Form("escaped letters", json.dumps(data).encode())
    yield Form("sorted keys and tabs", json.dumps(data, sort_keys=True, indent="\t").encode())
    yield Form("comment", f"// saved\n{text}".encode(), "line 1, column 1")
    yield Form("last comma", (text[:-2] + ",\n}").encode(), "comma after the last")
    yield Form("curly quotes", re.sub(r'"([^"]*)"', r"“\1”", text).encode(), "straight double quotes")
    yield Form("decimal commas", re.sub(r"(\d)\.(\d)", r"\1,\2", text).encode(), "decimal points")
    yield Form("key twice", f"{text[:-2]},{text[1:]}".encode(), "more than once")
    yield Form("half a character", text.replace(NAME, "\\ud83d").encode(), "cannot be stored")


def written(rows: Rows, separator: str = ";", number: str = "{}", marks: str = ",.", **options: Any) -> str:
    """`marks` are those for decimals and for thousands."""
    table, file = str.maketrans(".,", marks), io.StringIO()
    lines = [[cell if isinstance(cell, str) else number.format(cell).translate(table) for cell in row] for row in rows]
    csv.writer(file, delimiter=separator, lineterminator="\n", **options).writerows(lines)
    return file.getvalue()


def workbook(rows: Rows, cover: str = "") -> bytes:
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    if cover:
        book.create_sheet("Voorblad", 0).append([cover])
    book.save(file)
    return file.getvalue()


def table_forms(rows: Rows, units: list[str]) -> Iterator[Form]:
    (head, *body), text = rows, written(rows)
    yield from text_forms(text)
    texts = {
        "commas and points": written(rows, ",", marks=".,"),
        "commas and quoted decimal commas": written(rows, ","),
        "semicolons and points": written(rows, marks=".,"),
        "pasted": written(rows, "\t"),
        "bars": written(rows, "|"),
        "all quoted": written(rows, quoting=csv.QUOTE_ALL),
        "quoted and aligned": written(rows, quoting=csv.QUOTE_ALL).replace('";"', '"  ; "'),
        "sep= line": f"sep=;\n{text}",
        "thousands points": written(rows, number="{:,.4f}"),
        "thousands commas": written(rows, ",", "{:,.4f}", ".,"),
        "thousands spaces": written(rows, number="{:,}", marks=",\N{NO-BREAK SPACE}"),
        "thousands narrow spaces": written(rows, number="{:,}", marks=",\N{NARROW NO-BREAK SPACE}"),
        "scientific": written(rows, number="{:.8E}"),
        "non-breaking spaces": text.replace(";", "\N{NO-BREAK SPACE};\N{NO-BREAK SPACE}"),
        "direction marks": written(rows, number="\N{LEFT-TO-RIGHT MARK}{}"),
        "trailing separators": text.replace("\n", ";;\n"),
        "empty first column": written([["", *row] for row in rows]),
    }
    yield from (Form(name, each.encode()) for name, each in texts.items())
    yield Form("Unicode text", written(rows, "\t").replace("\n", "\r\n").encode("utf-16"))
    yield Form("whole thousands points, mark chosen", written(rows, number="{:,}").encode(), decimal_mark=",")
    yield Form("three decimals", written(rows, number="{:.3f}").encode(), "two ways")
    yield Form("three decimals, mark chosen", written(rows, number="{:.3f}").encode(), decimal_mark=",")
    yield Form("wrong mark chosen", text.encode(), "does not fit", ".")
    layouts = {
        "plain": (rows, ""),
        "title": ([["Project 2041, versie 2"], [], *rows], ""),
        "empty rows": ([head, [""] * len(head), *body, [], [""] * len(head)], ""),
        "capitals": ([[cell.upper() for cell in head], *body], ""),
        "other order": ([row[::-1] for row in rows], ""),
        "another column": ([[*head, "opmerking"], *([*row, "zie; bijlage"] for row in body)], ""),
        "units in headings": ([[f"{a} [{b}]" if b else a for a, b in zip(head, units, strict=True)], *body], ""),
        "units row": ([head, [unit or "-" for unit in units], *body], ""),
        "units row in brackets": ([head, [f"[{unit or '-'}]" for unit in units], *body], ""),
        "total": ([*rows, ["Totaal", *body[0][1:]]], "total"),
        "headings twice": ([*rows, *rows], "Row \\d, column"),
    }
    if any(units):
        other = [head, ["[ton]" if unit else "" for unit in units], *body]
        layouts["units row with another unit"] = (other, "Choose the column")
    for name, (cells, refusal) in layouts.items():
        yield Form(f"{name}, CSV", written(cells).encode(), refusal)
        yield Form(f"{name}, workbook", workbook(cells), refusal)
    yield Form("after a cover sheet", workbook(rows, "Project 2041"))
    yield Form("numbers as text, workbook", workbook(list(csv.reader(io.StringIO(text), delimiter=";"))))


def imported(method: str, field: str, names: str, filename: str, form: Form) -> Rows:
    from calculations.forms.importing import Import, read_source  # these need Django to be set up
    from calculations.forms.schema import specs

    spec = specs(get_method(method).input)[field]
    found = Import(spec, read_source(spec, filename, form.content), form.decimal_mark)
    if found.faults:
        raise InputError(Problem((), fault) for fault in found.faults)
    return [[getattr(row, name) for name in names.split()] for row in found.rows]


def table(name: str, method: str, field: str, names: str, rows: Rows, units: list[str], *more: Form) -> Format:
    read = partial(imported, method, field, names, "table.csv")
    return Format(name, read, rows[1:], [*table_forms(rows, units), *more])


def zipped(files: dict[str, bytes]) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def layer(encoding: str = "utf-8", name: str = NAME, heights: bool = False) -> dict[str, bytes]:
    files = {suffix: io.BytesIO() for suffix in ("shp", "shx", "dbf")}
    with shapefile.Writer(**files, encoding=encoding) as writer:
        writer.field("NAAM", "C", 30)
        writer.field("DAG", "N", 12, 3)
        writer.field("NACHT", "N", 12, 3)
        writer.pointz(155000, 463000, 4) if heights else writer.point(155000, 463000)
        writer.record(name, 1.125, 1250.5)
    return {f"panden.{suffix}": file.getvalue() for suffix, file in files.items()}


def features(kind: str = "Point", place: Any = (155000, 463000), system: str = "") -> dict[str, Any]:
    feature = {"type": "Feature", "geometry": {"type": kind, "coordinates": place}}
    feature |= {"properties": {"fid": 1, "naam": NAME, "dag": 1.125, "nacht": 1250.5}}
    crs = {"crs": {"type": "name", "properties": {"name": f"urn:ogc:def:crs:{system}"}}} if system else {}
    return {"type": "FeatureCollection", "features": [feature]} | crs


def maps() -> Iterator[Format]:
    values = [[NAME, "POINT (155000 463000)", 1.125, 1250.5]]
    read = partial(imported, "population", "objects", "name geometry persons_day persons_night")
    forms = [
        *json_forms(features()),
        Form("QGIS, RD", json.dumps(features("MultiPoint", [[155000, 463000, 0]], "EPSG::28992")).encode()),
        Form("QGIS, WGS84", json.dumps(features(place=[5.38720621, 52.1551744], system="OGC:1.3:CRS84")).encode()),
        Form("one feature", json.dumps(features()["features"][0]).encode()),
        Form("decimal comma chosen", json.dumps(features()).encode(), decimal_mark=","),
        Form("web map", json.dumps(features(system="EPSG::3857")).encode(), "3857"),
        Form("latitude first", json.dumps(features(place=[52.155, 5.387])).encode(), "in that order"),
    ]
    yield Format("GeoJSON", partial(read, "map.geojson"), values, forms)
    forms = [
        Form("plain", zipped(layer())),
        Form("QGIS", zipped(layer() | {"panden.cpg": b"UTF-8", "panden.prj": b'PROJCS["RD_New"]', "a.qmd": b"<q/>"})),
        Form("Windows-1252", zipped(layer("cp1252"))),
        Form("declared Windows", zipped(layer("cp1252") | {"panden.cpg": b"ANSI 1252\r\n"})),
        Form("declared DOS", zipped(layer("cp850") | {"panden.cpg": b"OEM 850"})),
        Form("capitals in a folder", zipped({f"Map/{name.upper()}": part for name, part in layer().items()})),
        Form("macOS", zipped(layer() | {"__MACOSX/._panden.shp": b"x"})),
        Form("heights", zipped(layer(heights=True))),
        Form("decimal comma chosen", zipped(layer()), decimal_mark=","),
        Form("undeclared DOS", zipped(layer("cp850")), "UTF-8"),
        Form("undeclared Cyrillic", zipped(layer("cp1251", "Склад")), "UTF-8"),
        Form("without .dbf", zipped({"panden.shp": layer()["panden.shp"]}), "with its .dbf"),
        Form("cut short", zipped(layer())[:-30], "damaged"),
    ]
    yield Format("zipped shapefile", partial(read, "map.zip"), values, forms)


CFAST = f"""&HEAD VERSION = 7700, TITLE = 'Test' /
&TIME SIMULATION = 1250.5 /
&COMP ID = '{NAME}', DEPTH = 4.5, HEIGHT = 2.6, WIDTH = 6, ORIGIN = 0, 0, 0 /
&VENT TYPE = 'WALL', ID = 'deur', COMP_IDS = '{NAME}', 'OUTSIDE', BOTTOM = 0, HEIGHT = 2.1, WIDTH = 0.9 /
&FIRE ID = 'brand', COMP_ID = '{NAME}', FIRE_ID = 'bank', LOCATION = 3, 2 /
&CHEM ID = 'bank', CARBON = 1, HYDROGEN = 4 /
&TABL ID = 'bank', LABELS = 'TIME', 'HRR', 'AREA' /
&TABL ID = 'bank', DATA = 0, 0, 1 /
&TABL ID = 'bank', DATA = 300, 1055.5, 1 /
&TAIL /
"""


def cfast() -> Format:
    def read(form: Form) -> Any:
        data = read_cfast(form.content)[0]
        rooms, widths = [(room.name, room.depth_m) for room in data.rooms], [vent.width_m for vent in data.wall_vents]
        return [data.duration_s, rooms, widths, [row.hrr_kw for fire in data.fires for row in fire.table]]

    forms = [
        *text_forms(CFAST),
        Form("small letters", re.sub(r"[A-Z_]{2,}", lambda word: word[0].lower(), CFAST).encode()),
        Form("curly quotes", re.sub(r"'([^']*)'", r"‘\1’", CFAST).encode()),
        Form("tabs and comments", CFAST.replace(" = ", "\t=\t").replace("/\n", "/ ! zie bijlage\n").encode()),
        Form("accent as a sign of its own", CFAST.replace("_ID = 'Café", "_ID = 'Cafe\u0301").encode()),
        Form("Fortran exponents", CFAST.replace("1250.5", "1.2505D3").encode()),
        Form("indented with non-breaking spaces", CFAST.replace("&V", "\N{NO-BREAK SPACE}&V").encode()),
        Form("decimal comma", CFAST.replace("4.5", "4,5").encode(), "needs a point"),
        Form("decimal comma in a table", CFAST.replace("1055.5", "1055,5").encode(), "needs a point"),
        Form("thousands point", CFAST.replace("1250.5", "1.250,5").encode(), "needs a point"),
        Form("NUL in a name", CFAST.replace("deur", "de\0ur").encode(), "cannot be stored"),
    ]
    return Format("CFAST file", read, [1250.5, [(NAME, 4.5)], [0.9], [0, 1055.5]], forms)


METHOD_INPUT = {"objects": [{"name": NAME, "geometry": "POINT (155000 463000)", "persons_day": 1250.5, "dwellings": 2}]}
PROJECT = {
    "format": "fireweb-project",
    "version": 1,
    "project": {"name": NAME, "building_height_m": 12.5},
    "scenarios": [{"name": "Omgeving", "method": "population", "input": METHOD_INPUT}],
}


def json_files() -> Iterator[Format]:
    def method(form: Form) -> Any:
        (row,) = parse_saved(get_method("population").input, read_json(form.content)).objects
        return [row.name, row.persons_day]

    def project(form: Form) -> Any:
        file = read_project_file(form.content)
        (row,) = file.input_of(file.scenarios[0]).objects
        return [row.name, row.persons_day, file.project.name, file.project.building_height_m]

    for name, read, data, values in (
        ("method input", method, METHOD_INPUT, [NAME, 1250.5]),
        ("project file", project, PROJECT, [NAME, 1250.5, NAME, 12.5]),
    ):
        quoted = partial(json.dumps(data).replace, "1250.5")
        more = [
            Form("number in quotes", quoted('"1250.5"').encode()),
            Form("thousands point in quotes", quoted('"1.250"').encode(), "persons_day: Write a plain number"),
            Form("NaN", quoted("NaN").encode(), "persons_day: Must be a finite"),
        ]
        yield Format(name, read, values, [*json_forms(data), *more])


def formats() -> Iterator[Format]:
    yield from json_files()
    yield cfast()
    rows = [["Naam", "Gewicht", "Verbrandingswarmte"], [NAME, 1250.5, 17.5], ["Kast, hoog", 12000, 20]]
    with_units = Form("units in the cells", written(rows).replace("1250,5", "1250,5 kg").encode())
    in_tonnes = Form("another unit in a cell", written(rows).replace("1250,5", "1,25 t").encode(), "Row 2, column")
    names = "name mass_kg calorific_mj_kg"
    yield table("inventory", "fire-load", "inventory", names, rows, ["", "kg", "MJ/kg"], with_units, in_tonnes)
    rows = [["Tijd", "HRR"], [0, 0], [60.5, 1250.5], [1200, 12000]]
    fds = Form("FDS", b"s,kW\nTime,HRR\n 0.0E+000, 0.0E+000\n 6.05E+001, 1.2505E+003\n 1.2E+003, 1.2E+004\n")
    in_mw = Form("units above, in MW", b"s,MW\nTime,HRR\n0,0\n60.5,1.2505\n1200,12\n", "Choose the column")
    yield table("heat release", "design-fire", "measured", "time_s hrr_kw", rows, ["s", "kW"], fds, in_mw)
    rows = [["Tijd", "Temperatuur"], [0, 20], [7.5, 1050.5]]
    yield table("gas temperature", "fire-curves", "own_curve", "time_min gas_c", rows, ["min", "°C"])
    rows = [["Richting", "B3", "D1,5", "D5", "D9", "E5", "F1,5", "Dagdeel"], [30, 2.5, 1.25, 3, 4.75, 0, 0.5, "day"]]
    names = "wind_from_deg b3_pct d1_5_pct d5_pct d9_pct e5_pct f1_5_pct part_of_day"
    signs = Form("per cent signs", written(rows).replace("2,5;1,25", "2,5%;1,25 %").replace("day", "Dag").encode())
    yield table("weather", "road", "weather_table", names, rows, ["°", *["%"] * 6, ""], signs)
    rows = [["Naam", "WKT", "Dag", "Nacht"], [NAME, "POINT (155000 463000)", 1250.5, 2.5]]
    qgis = Form("QGIS", f'WKT,fid,naam,dag,nacht\n"MultiPoint Z ((155000 463000 0))","1",{NAME},1250.5,2.5\n'.encode())
    x_y = Form("QGIS, x and y", f"X,Y,naam,dag,nacht\n5.38720621,52.1551744,{NAME},1250.5,2.5\n".encode())
    names = "name geometry persons_day persons_night"
    yield table("population", "population", "objects", names, rows, [""] * 4, qgis, x_y)
    yield from maps()


def outcome(kind: Format, form: Form) -> tuple[str, Any]:
    """One of OUTCOMES, and what was read or said. Reading a form that must be refused is a misreading."""
    try:
        with language("en"), translation.override("en"):
            values = kind.read(form)
    except InputError as error:
        is_clear = form.refusal and re.search(form.refusal, str(error))
        return "refused clearly" if is_clear else "refused otherwise", str(error)
    except Exception as error:
        return "crashed", repr(error)
    return "read correctly" if values == kind.values and not form.refusal else "misread", values


def main() -> int:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fireweb.settings")
    django.setup()
    total: Counter[str] = Counter()

    def show(name: str, counts: Counter[str]) -> None:
        print(f"| {name} | {counts.total()} |", *(f"{counts[each]} |" for each in OUTCOMES))

    print("| format | forms |", *(f"{each} |" for each in OUTCOMES), "\n|" + "---|" * (len(OUTCOMES) + 2))
    for kind in formats():
        counts: Counter[str] = Counter()
        for form in kind.forms:
            found, detail = outcome(kind, form)
            counts[found] += 1
            if found not in OUTCOMES[:2]:
                print(f"{kind.name}, {form.name}: {found}: {detail!r:.200}", file=sys.stderr)
        show(kind.name, counts)
        total += counts
    show("all", total)
    return int(any(total[each] for each in OUTCOMES[2:]))


if __name__ == "__main__":
    sys.exit(main())
