"""Reads input far past each limit with little memory to spare, and prints what was said. Run by test_limits.py."""

import io
import json
import resource
import struct
import zipfile
import zlib
from pathlib import Path

from PIL import Image

from benchmarks.saved_forms import CFAST, features, layer, workbook, zipped
from calculations.engine.archives import unpack
from calculations.engine.checks import parse
from calculations.engine.external.geofile import read_map
from calculations.engine.i18n import language
from calculations.engine.registry import get_method
from calculations.engine.tables import read_table
from calculations.engine.zone.cfast.reader import read_cfast
from fireweb.jsonfile import read_json
from fireweb.projects.images import read_image

SPARE_BYTES = 300_000_000
PROCESSOR_S = 300  # not a measure of speed: it ends a reader that would take hours
SHEET = "xl/worksheets/sheet1.xml"


def bomb(parts, name, stated):
    """A zip in which `name` unpacks to a gigabyte, and states another size."""
    packer = zlib.compressobj(wbits=-15)
    megabyte = packer.compress(bytes(10**6)) + packer.flush(zlib.Z_FULL_FLUSH)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for each, part in (parts | {name: megabyte * 1000 + packer.flush()}).items():
            archive.writestr(each, part)
        archive.getinfo(name).compress_type, archive.getinfo(name).file_size = zipfile.ZIP_DEFLATED, stated
    return file.getvalue()


def png(side):
    """States its size, and holds one pixel."""
    Image.new("1", (1, 1)).save(file := io.BytesIO(), "png")
    content = file.getvalue()
    head = b"IHDR" + struct.pack(">II", side, side) + content[24:29]
    return content[:12] + head + struct.pack(">I", zlib.crc32(head)) + content[33:]


def cases():
    book = unpack(workbook([["a"]]), 10**6)
    population, ast = get_method("population").input, get_method("ast").input
    line = features("LineString", [[155000, 463000]] * 8001)
    entity = b'<!DOCTYPE a [<!ENTITY a "aaaa">]>'

    def sheet(cells):
        return zipped(book | {SHEET: book[SHEET].replace(b"</row>", cells + b"</row>")})

    return {
        "JSON size": lambda: read_json(b" " * 20_000_001),
        "JSON nesting": lambda: read_json(b"[" * 900_000),
        "JSON objects": lambda: read_json(b"[" + b"{}," * 6_000_000 + b"{}]"),
        "JSON open string": lambda: read_json(b'"' + b'\\"[' * 2_000_000),
        "unknown fields": lambda: parse(population, dict.fromkeys(map(str, range(200_000)))),
        "objects": lambda: parse(population, {"objects": [{"geometry": ""}] * 1_000_000}),
        "empty objects": lambda: parse(population, read_json(b'{"objects": [' + b"{}," * 999_000 + b"{}]}")),
        "iterations": lambda: parse(ast, {"building_height_m": 50, "iterations": 10**12}),
        "table rows": lambda: read_table(b"1\n" * 9_000_000),
        "table columns": lambda: read_table(b"ab;" * 6_000_000),
        "workbook unpacked": lambda: read_table(bomb(book, "xl/styles.xml", 10**9)),
        "workbook that lies": lambda: read_table(bomb(book, "xl/styles.xml", 100)),
        "workbook cells": lambda: read_table(sheet(b"<c/>" * 8_000_000)),
        "workbook row": lambda: read_table(sheet(b"<c/>" * 1_900_000)),
        "workbook entities": lambda: read_table(zipped(book | {SHEET: entity + book[SHEET]})),
        "zip members": lambda: read_map("a.zip", zipped(dict.fromkeys(map(str, range(5001)), b""))),
        "shapefile unpacked": lambda: read_map("a.zip", bomb(layer(), "panden.shp", 10**9)),
        "shapefile that lies": lambda: read_map("a.zip", bomb(layer(), "panden.shp", 100)),
        "shapefile vertices": lambda: read_map("a.zip", zipped(layer() | {"panden.shp": bytes(40_000_000)})),
        "GeoJSON vertices": lambda: read_map("a.json", json.dumps(line).encode()),
        "GeoJSON features": lambda: read_map("a.json", json.dumps(line | {"features": [{}] * 10_001}).encode()),
        "CFAST size": lambda: read_cfast(b" " * 2_000_001),
        "CFAST rooms": lambda: read_cfast((CFAST + "&COMP /\n" * 100).encode()),
        "CFAST repeats": lambda: read_cfast(b"&TABL A=2000*1 /\n" * 100_000),
        "CFAST spaces": lambda: read_cfast(b"&TIME A" + b" " * 1_900_000),
        "image size": lambda: read_image(bytes(20_000_001)),
        "image pixels": lambda: read_image(png(9000)),
        "image of a terabyte": lambda: read_image(png(1_000_000)),
    }


if __name__ == "__main__":
    said, attempts = {}, cases()
    in_use = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (in_use + SPARE_BYTES,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (PROCESSOR_S,) * 2)
    for name, attempt in (attempts | {"the cap itself": lambda: bytearray(2 * SPARE_BYTES)}).items():
        try:
            with language("en"):
                attempt()
        except (ValueError, MemoryError) as error:
            said[name] = str(error)[:300] or type(error).__name__
    print(json.dumps(said))
