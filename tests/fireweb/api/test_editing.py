import json
from urllib.parse import urlsplit

import pytest

from fireweb import jsonfile
from fireweb.projects.models import Project, Scenario

ROOM = {"length_m": 10, "width_m": 8, "height_m": 2.6}


def test_a_project_is_built_changed_and_deleted_with_an_audit_trail(api, toy_method):
    answer = api("POST", "projects/", {"name": " Tower ", "building_height_m": 900}, 201)
    project = api.get(urlsplit(answer["Location"]).path.removeprefix("/api/v1/"))
    assert (project["name"], project["cautions"][0]["field"]) == ("Tower", "building_height_m")
    base = f"projects/{project['id']}/"
    assert api("PATCH", base, {"building_height_m": 70}, 200).json()["cautions"] == []
    room = api.post(base + "compartments/", {"name": "Flat", "input": ROOM | {"height_m": 26}})
    assert [each["field"] for each in room["cautions"]] == ["input.height_m"]
    body = {"name": "Base", "method": "toy", "compartment": room["id"], "input": {"chunks": 200}}
    scenario = api.post(base + "scenarios/", body)
    assert (scenario["input"]["seed"], scenario["cautions"][0]["field"]) == (7, "input.chunks")
    whole = Scenario.objects.get().parsed()
    assert (whole.building_height_m, whole.area_m2, whole.chunks) == (70, 80, 200)

    api("DELETE", f"scenarios/{scenario['id']}/", status=204)
    trail = api.get(base + "events/")["results"]
    assert [line["text"].split()[0] for line in trail] == ["Deleted", "Added", "Added", "Changed", "Created"]
    assert trail[3]["details"] == ["Building height: 900 → 70"]
    assert {line["actor"] for line in trail} == {"Test advisor <advisor@example.org>"}
    api("DELETE", base, status=204)
    assert not Project.objects.exists()


def test_what_was_read_can_be_sent_back_once(api, project, compartment, scenario):
    for address in (f"projects/{project.pk}/", f"compartments/{compartment.pk}/", f"scenarios/{scenario.pk}/"):
        first = api("GET", address)
        read, tag = first.json(), first["ETag"]
        second = api("PUT", address, read | {"name": "Mine"}, 200, if_match=f"W/{tag}")
        assert {name for name, value in second.json().items() if read[name] != value} == {
            "name",
            "version",
            "updated_at",
        }

        api("PUT", address, read | {"name": "Late"}, 409)
        api("PATCH", address, {"name": "Late", "version": read["version"]}, 409)
        api("PATCH", address, {"name": "Late"}, 412, if_match=tag)
        api("PATCH", address, {"name": "Late"}, 412, if_match="nonsense")
        api("DELETE", address, status=412, if_match=tag)
        assert api.get(address) == second.json()


def test_a_patch_keeps_the_rest_of_the_input_and_a_put_does_not(api, scenario):
    address = f"scenarios/{scenario.pk}/"
    api("PATCH", address, {"input": {"seed": 9, "load": {"kind": "uniform", "minimum": 1, "maximum": 12}}}, 200)
    patched = api("PATCH", address, {"input": {"load": {"kind": "normal", "mean": 10, "sd": 1}}}, 200).json()
    assert (patched["input"]["seed"], patched["compartment"]) == (9, str(scenario.compartment_id))
    assert patched["input"]["load"]["maximum"] is None  # the old bound would truncate the new distribution
    replaced = api("PUT", address, {"name": "Base", "method": "toy"}, 200).json()
    assert (replaced["input"]["seed"], replaced["compartment"]) == (7, None)


def test_bad_input_names_its_field_and_changes_nothing(api, project, scenario, theirs):
    project.scenarios.create(name="Taken", method_key="toy", input={})
    address = f"scenarios/{scenario.pk}/"
    before = api.get(address)
    for body, field, cause in [
        ({"name": "Taken"}, "name", "already in use"),
        ({"name": " "}, "name", "required"),
        ({"name": "a\x00b"}, "name", "cannot be stored"),
        ({"name": "a\ud800"}, "name", ""),
        ({"name": "x" * 201}, "name", "200"),
        ({"nmae": "x"}, "nmae", "Did you mean “name”"),
        ({"method": "nothing"}, "method", "one of"),
        ({"method": "frame"}, "method", "keeps its method"),
        ({"project": str(theirs.project_id)}, "project", "cannot be moved"),
        ({"compartment": str(theirs.compartment_id)}, "compartment", "not one of the project's"),
        ({"compartment": "12"}, "compartment", "UUID"),
        ({"compartment": 12}, "compartment", "UUID"),
        ({"version": 12}, "version", "text"),
        ({"input": []}, "input", ""),
        ({"input": {"chunks": True}}, "input.chunks", "plain number"),
        ({"input": {"chunks": 10**200}}, "input.chunks", ""),
        ({"input": {"limit": float("nan")}}, "input.limit", "finite"),
        ({"input": {"limit": "1.250"}}, "input.limit", "plain number"),
        ({"input": {"heights_m": [1, "high"]}}, "input.heights_m.1", "number"),
        ({"input": {"extra": {"size_m": -1}}}, "input.extra.size_m", "greater than 0"),
        ({"input": {"building_height_m": 5}}, "input.building_height_m", "comes from the project"),
        (b'{"name": "a", "name": "b"}', "name", "more than once"),
        (b'{"name": ', "", "line 1"),
        (b"[]", "", "JSON object"),
        (b"null", "", "JSON object"),
        (b"[" * 5000, "", "nested"),
    ]:
        faults = api.faults("PATCH", address, body)
        assert list(faults) == [field], body
        assert cause in faults[field], body
    assert api.get(address) == before


def test_no_value_in_any_field_breaks_the_server(api, project, toy_method, chain_method):
    odd = [None, True, float("inf"), "\ud800", [[]], {"\ud800": 1}]
    base = f"projects/{project.pk}/"
    for address, good in {
        "projects/": {"name": "A", "building_height_m": 1, "use": "office", "legal_frame": "bevi"},
        base + "compartments/": {"name": "A", "input": ROOM, "version": ""},
        base + "scenarios/": {"name": "A", "method": "toy-chain", "compartment": None, "input": {}},
        base + "reports/": {"scenarios": []},
        base + "revisions/": {"final": True, "note": "", "seen": ""},
    }.items():
        for name in good:
            for value in odd:
                assert api("POST", address, good | {name: value}).status_code in (201, 400, 409), (name, value)


def test_links_stay_within_the_project_and_protect_their_target(api, project, scenario, theirs, chain_method):
    def chain(target):
        return {"name": "Chain", "method": "toy-chain", "input": {"base": {"scenario": str(target.pk)}}}

    address = f"projects/{project.pk}/scenarios/"
    assert "Secret" not in api.faults("POST", address, chain(theirs))["input.base"]
    assert "compartment" in api.faults("POST", address, chain(scenario) | {"compartment": str(scenario.compartment_id)})
    made = api.post(address, chain(scenario))
    assert made["input"]["base"] == {"scenario": str(scenario.pk)}
    circle = {"input": {"parts": [{"other": {"scenario": made["id"]}}]}}
    assert "itself" in api.faults("PATCH", f"scenarios/{made['id']}/", circle)["input.parts.0.other"]
    assert "Chain" in api("DELETE", f"scenarios/{scenario.pk}/", status=409).json()["detail"]


def test_a_scenario_that_no_longer_fits_its_project_says_so(api, project, scenario):
    api("PATCH", f"projects/{project.pk}/", {"building_height_m": 501}, 200)
    assert api.get(f"scenarios/{scenario.pk}/")["problems"][0]["field"] == "input.building_height_m"
    assert list(api.faults("POST", f"scenarios/{scenario.pk}/runs/")) == ["input.building_height_m"]


def test_a_body_must_be_json_of_a_stated_size(api, project, monkeypatch):
    address, body = f"projects/{project.pk}/", json.dumps({"name": "Één"}, ensure_ascii=False)
    assert api("PATCH", address, body.encode("utf-16"), 200).json()["name"] == "Één"
    api("PATCH", address, b"name=x", 415, content_type="application/x-www-form-urlencoded")
    api("PATCH", address, status=411, transfer_encoding="chunked")
    monkeypatch.setattr(jsonfile, "MAX_BYTES", 10)
    api("PATCH", address, body.encode(), 413)


@pytest.mark.parametrize(("asked", "word"), [("", "verplicht"), ("de, en-GB;q=0.5", "required"), (";;", "verplicht")])
def test_messages_are_dutch_unless_english_is_asked_for(api, asked, word):
    assert word in api("POST", "projects/", {}, 400, accept_language=asked).json()["errors"][0]["message"]
