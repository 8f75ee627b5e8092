"""Damaged input gives a result or a message, never a traceback. FIREWEB_FUZZ=20 runs twenty times as many cases."""

import base64
import io
import json
import math
import os
import random
import re
from collections import Counter
from urllib.parse import urlencode

import pytest
from django.urls import reverse
from PIL import Image

from benchmarks.saved_forms import Form, formats, layer, outcome, zipped
from calculations.engine.archives import unpack
from calculations.engine.checks import InputError, parse
from calculations.engine.registry import METHODS, get_method
from fireweb.examples import EXAMPLES
from fireweb.numerals import read_number, read_table_number, read_whole_number
from fireweb.projects.file import read_project_file
from fireweb.projects.images import read_image
from tests.pages import fields

TIMES = int(os.environ.get("FIREWEB_FUZZ", "1"))
FORMATS = {kind.name: kind for kind in formats()}
POPULATION = get_method("population").input
WORDS = [
    *("", " ", "\0", "\ud800", "\\ud800", "\\u0000", "\n", "\r", "\t", "\ufeff", "é", "²", "٣", "%", "{0}", "%(a)s"),
    *("NaN", "-Infinity", "1e999", "1e308", "-1e308", "1e-320", "1e99999999999", "9" * 400, "0", "-1", "1.250", "null"),
    *('"', "'", ";", ",", ".", "(", ")", "[", "]", "{", "}", "[]", "{}", "=", "&", "/", "999*", "EMPTY", "<a>", "true"),
]
VALUES = [None, True, [], {}, [[]], [None], {"a": 1}, 0, -1, 1e308, 1e-320, 10**90, math.nan, math.inf, *WORDS[:16]]


def damaged(draw, content):
    for _ in range(draw.choice((1, 1, 2, 4))):
        start = draw.randrange(len(content) + 1)
        end, new = start + draw.choice((0, 1, 1, 8)), draw.choice(WORDS).encode(errors="surrogatepass")
        if (how := draw.random()) < 0.4 and (words := list(re.finditer(rb"[\w.]+", content))):
            start, end = draw.choice(words).span()
        elif how > 0.7:
            new = draw.randbytes(end - start)
        content = content[:start] + new + content[end:]
    return content


def damaged_text(draw, text):
    start = draw.randrange(len(text) + 1)
    return text[:start] + draw.choice(WORDS) + text[start + draw.choice((0, 1, 6)) :]


def with_another_value(draw, data):
    if not isinstance(data, dict | list) or not data or draw.random() < 0.05:
        return draw.choice(VALUES)
    key = draw.choice(list(data) if isinstance(data, dict) else range(len(data)))
    copy = data.copy()
    copy[key] = with_another_value(draw, data[key])
    return copy


def check(kind, contents):
    seen = Counter()
    for content in contents:
        found, detail = outcome(kind, Form("", content))
        assert found != "crashed", (detail, content[:2000])
        assert not re.search("[\0\ud800-\udfff]", detail if isinstance(detail, str) else ""), content
        seen[found == "refused otherwise"] += 1
    assert set(seen) == {True, False}  # so the damage reaches past the first check, and is real


@pytest.mark.parametrize("name", FORMATS)
def test_damaged_files(name):
    kind, draw = FORMATS[name], random.Random(name)
    check(kind, (damaged(draw, kind.forms[0].content) for _ in range(200 * TIMES)))


@pytest.mark.parametrize("name", ["inventory", "zipped shapefile"])
def test_damage_within_a_zip(name):
    kind, draw = FORMATS[name], random.Random(name)
    books = [unpack(form.content, 10**6) for form in kind.forms if form.name == "plain, workbook"]
    parts = books[0] if books else layer() | {"panden.cpg": b"UTF-8", "panden.prj": b'PROJCS["RD_New"]'}
    names = draw.choices(sorted(parts), k=60 * TIMES)
    check(kind, (zipped(parts | {each: damaged(draw, parts[each])}) for each in names))


@pytest.mark.parametrize("name", ["GeoJSON", *EXAMPLES])
def test_json_with_values_of_the_wrong_kind(name):
    kind, draw = FORMATS["GeoJSON"], random.Random(name)
    data = json.loads(EXAMPLES[name].read_bytes() if name in EXAMPLES else kind.forms[0].content)
    if name in EXAMPLES:
        kind = kind._replace(read=lambda form: read_project_file(form.content))
    check(kind, (json.dumps(with_another_value(draw, data)).encode() for _ in range(100 * TIMES)))


def test_wkt():
    draw, seen = random.Random(1), set()
    shapes = [
        "155000; 463000",
        "POINT Z (5.3 52.1 0)",
        "MULTIPOINT ((155000 463000))",
        "MULTILINESTRING ((5 52, 6 52))",
    ]
    shapes += [
        "POLYGON ((155000 463000, 155010 463000, 155010 463010, 155000 463000))",
        "CIRCULARSTRING (5 52, 6 52, 6 53)",
    ]
    for _ in range(500 * TIMES):
        row = {"geometry": damaged_text(draw, draw.choice(shapes)), "dwellings": 1}
        try:
            seen.add(type(parse(POPULATION, {"objects": [row]})))
        except InputError:
            seen.add(InputError)
    assert seen == {POPULATION, InputError}


@pytest.mark.parametrize(
    "read", [read_number, read_whole_number, *(lambda t, m=m: read_table_number(t, m) for m in ("", ",", "."))]
)
def test_numerals(read):
    draw, seen = random.Random(1), Counter()
    for _ in range(1000 * TIMES):
        try:
            seen[abs(read(damaged_text(draw, draw.choice(["1.250,5", "-12", "1e3", "1 000", ".5"])))) < math.inf] += 1
        except ValueError as error:
            seen["ours" if re.search("getal|decimaalteken|twee manieren", str(error)) else str(error)] += 1
    assert set(seen) == {True, "ours"}


@pytest.mark.filterwarnings("ignore:::PIL")
@pytest.mark.parametrize(("kind", "mode"), [("png", "P"), ("png", "RGBA"), ("png", "I;16"), ("jpeg", "CMYK")])
def test_images(kind, mode):
    draw, file, exif, seen = random.Random(1), io.BytesIO(), Image.Exif(), set()
    exif[0x0112] = 6  # turned a quarter
    Image.new(mode, (8, 4)).save(file, kind, exif=exif)
    assert read_image(file.getvalue())[1] == 2
    for _ in range(100 * TIMES):
        try:
            seen.add(read_image(damaged(draw, file.getvalue()))[0][:11])
        except ValueError as error:
            seen.add("ours" if "afbeelding" in str(error) else str(error))
    assert seen == {"data:image/", "ours"}


def test_sixteen_bits_of_grey_keep_their_shade():
    Image.new("I;16", (4, 4), 257 * 100).save(file := io.BytesIO(), "png")
    kept = base64.b64decode(read_image(file.getvalue())[0].partition(",")[2])
    assert Image.open(io.BytesIO(kept)).getpixel((0, 0)) == (100, 100, 100)


@pytest.mark.parametrize("key", METHODS)
def test_generated_forms(advisor, project, compartment, key):
    draw, address = random.Random(key), reverse("scenario-new", args=[project.pk, key])
    clean = fields(advisor.get(address, {"compartment": compartment.pk}))
    names = [name for name in clean if name.startswith("input.")]
    assert names
    for turn in range(2 * TIMES):
        post = clean.copy()
        for name in draw.sample(names, min(len(names), draw.choice((1, 1, 3)))):
            post[name] = draw.choice(WORDS) if draw.random() < 0.7 else damaged_text(draw, post[name])
        post["action"] = "preview" if turn % 2 else "save"
        body = urlencode(list(post.lists()), doseq=True, errors="surrogatepass")
        page = advisor.post(address, body, content_type="application/x-www-form-urlencoded")
        assert page.status_code in (200, 302, 400)
    assert not any("\\u0000" in json.dumps(row.input) for row in project.scenarios.all())
