import json

import pytest
from django.core.management import call_command
from drf_spectacular.drainage import GENERATOR_STATS
from jsonschema import Draft202012Validator

from calculations.engine.registry import METHODS
from fireweb.api.openapi import document
from fireweb.examples import EXAMPLES
from tests.api_client import SCHEMA_FILE, conform, schema

RENEW = ["spectacular", "--lang", "en", "--validate", "--fail-on-warn", "--file"]


def test_the_committed_schema_is_current_valid_and_free_of_warnings(tmp_path):
    GENERATOR_STATS.reset()
    call_command(*RENEW, tmp_path / "now.yaml")
    is_current = (tmp_path / "now.yaml").read_bytes() == SCHEMA_FILE.read_bytes()
    assert is_current, f"Run: python manage.py {' '.join(RENEW)} docs/openapi.yaml"


def test_the_site_serves_that_schema_in_every_language(client, user):
    document.cache_clear()  # another test may have filled it while the toy method was registered
    client.force_login(user)
    assert client.get("/api/docs/openapi.yaml").content == SCHEMA_FILE.read_bytes()


def test_the_schema_of_a_body_fits_what_is_accepted(api, compartment):
    read = api.get(f"compartments/{compartment.pk}/")
    body = schema()["paths"]["/api/v1/compartments/{id}/"]["put"]["requestBody"]["content"]["application/json"]
    conform({name: read[name] for name in ("name", "input", "version")}, body["schema"])
    with pytest.raises(Exception, match="less than the minimum"):
        conform({"name": "Flat", "input": read["input"] | {"height_m": 0}}, body["schema"])


def test_each_method_has_schemas_that_fit_the_examples(api):
    methods = {row["key"]: api.get(f"methods/{row['key']}/") for row in api.get("methods/")}
    assert list(methods) == list(METHODS)
    for file in EXAMPLES.values():
        for scenario in json.loads(file.read_bytes())["scenarios"]:
            Draft202012Validator(methods[scenario["method"]]["input_schema"]).validate(scenario.get("input", {}))
    api("GET", "methods/nothing/", status=404)


def test_an_input_schema_describes_what_a_scenario_holds(api, chain_method, finished_run):
    toy, chain = api.get("methods/toy/"), api.get("methods/toy-chain/")
    fits = Draft202012Validator(toy["input_schema"]).is_valid
    assert fits(finished_run.scenario.input)
    assert [fits(each) for each in ({"load": 2}, {"load": "2"}, {"building_height_m": 2})] == [True, False, False]
    assert toy["input_schema"]["$defs"]["Extra"]["properties"]["size_m"]["x-unit"] == "m"
    fits = Draft202012Validator(chain["input_schema"]).is_valid
    assert [fits({"parts": [{"other": link}]}) for link in ({"scenario": "id"}, {"extra_kg": 1})] == [True, False]
    Draft202012Validator(toy["result_schema"]).validate(api.get(f"runs/{finished_run.pk}/result/")["result"])
    assert [each["key"] for each in toy["follow_ups"] + toy["downloads"]] == ["check", "blocked", "text"]
