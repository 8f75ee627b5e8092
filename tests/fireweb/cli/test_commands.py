"""The command as users run it: in a process of its own, in an empty folder."""

import json
import subprocess
import sys

import pytest
from pypdf import PdfReader

from tests.servers import fireweb

STUDY = {"building_height_m": 15, "iterations": 40, "seed": 3}


def test_calc_prints_only_the_result_and_the_same_for_any_number_of_workers(tmp_path):
    (tmp_path / "in.json").write_text(json.dumps(STUDY), "utf-16")
    one = fireweb(tmp_path, "calc", "ast", "in.json", "--workers", 1)
    two = fireweb(tmp_path, "calc", "ast", "-", "--workers", 2, stdin=json.dumps(STUDY))
    assert json.loads(one.stdout)["failed_iterations"] == 0
    assert (one.returncode, one.stdout) == (0, two.stdout)
    assert "100 %" in one.stderr
    assert "Waarschuwing: iterations: " in one.stderr
    assert not (tmp_path / "data").exists()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"building_height_m": -5}', "building_height_m: Must be greater than 0 m."),
        ('{"building_height_m": NaN}', "building_height_m: Must be a finite number."),
        ('{"building_height_m": 15, "iteratons": 5}', "iteratons: Unknown field. Did you mean “iterations”?"),
        ('{"building_height_m": 15,}', "Not valid JSON at line 1"),
        ("[]", "Must be a group of named fields."),
    ],
)
def test_bad_input_exits_with_2_and_names_the_field(tmp_path, text, message):
    done = fireweb(tmp_path, "calc", "ast", "-", "--language", "en", stdin=text)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith(message)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("calc ast absent.json", "Kan absent.json niet lezen"),
        ("calc guess in.json", "invalid choice"),
        ("calc ast in.json --workers 0", "--workers"),
        ("example castle", "woontoren"),
        ("report p.json --out absent/advies.pdf", "--out: "),
        ("report p.json --out p.json", "overschrijven"),
        ("worker", "REDIS_URL"),
        ("user add someone@example.org", "--organisation"),
        ("user reset nobody@example.org", "geen account"),
    ],
)
def test_a_wrong_command_line_exits_with_2(tmp_path, arguments, message):
    if "p.json" in arguments:
        (tmp_path / "p.json").write_text(fireweb(tmp_path, "example", "woontoren").stdout, "utf-8")
    done = fireweb(tmp_path, *arguments.split())
    assert done.returncode == 2
    assert message in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize("arguments", [["calc", "ast", "absent.json"], ["zone", "absent.in", "--out", "out"]])
def test_calculating_commands_do_not_load_django(tmp_path, arguments):
    code = f"import sys, fireweb.cli; print(fireweb.cli.main({arguments}), 'django' in sys.modules)"
    done = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout == "2 False\n"


def test_zone_never_removes_a_file_that_it_was_given(tmp_path):
    (tmp_path / "a.csv").write_text("measured")
    done = fireweb(tmp_path, "zone", "a.csv", "--out", ".", "--language", "en")
    assert (done.returncode, (tmp_path / "a.csv").read_text()) == (2, "measured")
    assert "would overwrite this file" in done.stderr


def test_the_example_becomes_a_report_without_a_database(tmp_path):
    project = json.loads(fireweb(tmp_path, "example", "woontoren").stdout)
    project["scenarios"][0]["input"]["iterations"] = 60
    (tmp_path / "p.json").write_text(json.dumps(project))
    done = fireweb(tmp_path, "report", "p.json", "--out", "advies.pdf")
    assert (done.returncode, done.stdout) == (0, ""), done.stderr
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(tmp_path / "advies.pdf").pages).split())
    for expected in ("Fictief", "Woonfunctie", "Samenvatting", *(row["name"] for row in project["scenarios"])):
        assert expected in text
    assert not (tmp_path / "data").exists()
