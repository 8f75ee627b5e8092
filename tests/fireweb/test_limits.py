import json
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest
from django.urls import reverse

from tests.pages import submit

ROOT = Path(__file__).parents[2]
REFUSALS = {
    "JSON size": "larger than 20 MB",
    "JSON nesting": "40 levels",
    "JSON objects": "lists and objects",
    "JSON open string": "Not valid JSON",
    "unknown fields": "faults",
    "objects": "objects: May have at most 10\xa0000 rows",
    "empty objects": "objects: May have at most 10\xa0000 rows",
    "iterations": "iterations: Must be at most",
    "table rows": "too large",
    "table columns": "too large",
    "workbook unpacked": "larger than 40 MB",
    "workbook that lies": "damaged",
    "workbook cells": "holds too much",
    "workbook row": "holds too much",
    "workbook entities": "damaged",
    "zip members": "5000 packed files",
    "shapefile unpacked": "larger than 50 MB",
    "shapefile that lies": "damaged",
    "shapefile vertices": "Too many vertices",
    "GeoJSON vertices": "Too many vertices",
    "GeoJSON features": "000 features",
    "CFAST size": "larger than 2 MB",
    "CFAST rooms": "more than 100 rooms",
    "CFAST repeats": "000 values",
    "CFAST spaces": "Line 1",
    "image size": "larger than 20 MB",
    "image pixels": "50 million pixels",
    "image of a terabyte": "50 million pixels",
    "the cap itself": "MemoryError",
}


@pytest.mark.skipif(sys.platform != "linux", reason="caps memory as Linux does")
def test_input_past_a_limit_is_refused_under_a_cap_on_memory():
    child = subprocess.run([sys.executable, "-m", "tests.fireweb.oversized"], cwd=ROOT, capture_output=True, text=True)
    assert child.returncode == 0, child.stderr
    said = json.loads(child.stdout)
    assert {name: said.get(name) for name, words in REFUSALS.items() if words not in said.get(name, "")} == {}


def test_the_manual_states_the_limits_that_hold():
    table = (ROOT / "docs/input.md").read_text("utf-8").partition("## Limits")[2]
    rows = re.findall(r"^\|.*\| ([\d,]+)( MB)? \| `([\w.]+)\.(\w+)` \|$", table, re.MULTILINE)
    assert len(rows) == table.count("\n| ") - 1
    for figure, megabytes, module, name in rows:
        stated = int(figure.replace(",", "")) * (10**6 if megabytes else 1)
        package = "" if module.startswith("fireweb.") else "calculations.engine."
        assert getattr(import_module(package + module), name) == stated, (module, name)


def test_a_form_with_far_more_rows_than_its_page_allows_is_not_built(advisor, project, chain_method):
    rows = json.dumps([["", "1", "1", "loose", "false"]] * 20_000)
    address = reverse("scenario-new", args=[project.pk, "toy-chain"])
    assert submit(advisor, address, {"input.items": rows}).status_code == 400


def test_a_reader_gets_no_preview_of_a_table(advisor, user, chain_method):
    address, post = reverse("import", args=["toy-chain"]), {"field": "items", "text": "mass\n1"}
    assert advisor.post(address, post).status_code == 200
    user.role = "reader"
    user.save()
    assert advisor.post(address, post).status_code == 403
