"""Runs, reports and revisions. The toy method's chunk n holds n times the building height."""

import hashlib

from calculations.models import Run
from fireweb.api.views.base import STALE


def test_a_run_from_start_to_result(api, scenario, queue):
    api("PATCH", f"scenarios/{scenario.pk}/", {"input": {"chunks": 3}}, 200)
    run = api.post(f"scenarios/{scenario.pk}/runs/", status=202)
    address = f"runs/{run['id']}/"
    assert api.post(f"scenarios/{scenario.pk}/runs/", status=202)["id"] == run["id"]
    queue.deliver(queue.popleft())
    assert [api.get(address)[name] for name in ("state", "parts_done", "parts")] == ["waiting", 1, 3]
    assert "waiting" in api("GET", address + "result/", status=409).json()["detail"]

    queue.work()
    result = api.get(address + "result/")
    assert result["result"] == {"values": [0, 10, 20]}
    assert (result["verdicts"][0]["text"], result["input"]["area_m2"]) == ("The sum is 30.", 80)
    assert (result["out_of_date"], result["out_of_date_because"]) == (False, [])
    assert api.get(f"scenarios/{scenario.pk}/")["current_run"] == run["id"]
    file = api("GET", address + "downloads/text/", status=200, accept="text/plain")
    assert (file.content, file[STALE]) == (b"0.0 10.0 20.0", "false")
    api("GET", address + "downloads/nothing/", status=404)


def test_whatever_gives_numbers_says_that_they_are_out_of_date(api, finished_run, scenario):
    api("PATCH", f"compartments/{scenario.compartment_id}/", {"input": {"length_m": 11}}, 200)
    address = f"runs/{finished_run.pk}/"
    for answer in (api.get(address), api.get(address + "result/")):
        assert (answer["out_of_date"], answer["out_of_date_because"]) == (True, ["The compartment has changed."])
    assert api("GET", address + "downloads/text/", status=200)[STALE] == "true"
    assert api.get(f"scenarios/{scenario.pk}/")["current_run"] is None


def test_a_result_carries_the_cautions_about_its_input(api, scenario, queue, toy_method, monkeypatch):
    monkeypatch.setattr(type(toy_method), "chunk_count", lambda self, data: 1)
    api("PATCH", f"scenarios/{scenario.pk}/", {"input": {"chunks": 101}}, 200)
    run = api.post(f"scenarios/{scenario.pk}/runs/", status=202)
    queue.work()
    (warning,) = api.get(f"runs/{run['id']}/result/")["warnings"]
    assert "usual range" in warning


def test_input_sent_with_the_start_is_refused_and_not_ignored(api, scenario):
    assert list(api.faults("POST", f"scenarios/{scenario.pk}/runs/", {"input": {"chunks": 5}})) == ["input"]
    assert not Run.objects.exists()


def test_cancelled_failed_and_unreadable_runs_give_no_result(api, finished_run, scenario, queue):
    run = api.post(f"scenarios/{scenario.pk}/runs/", status=202)
    assert api.post(f"runs/{run['id']}/cancel/", status=200)["state"] == "cancelled"
    line = api.get(f"projects/{scenario.project_id}/events/")["results"][0]
    assert (line["text"].split()[0], line["actor"]) == ("Stopped", "Test advisor <advisor@example.org>")
    assert api.post(f"runs/{finished_run.pk}/cancel/", status=200)["state"] == "done"

    api("PATCH", f"scenarios/{scenario.pk}/", {"input": {"fault": "refusal"}}, 200)
    run = api.post(f"scenarios/{scenario.pk}/runs/", status=202)
    queue.work()
    assert api.get(f"runs/{run['id']}/")["error"] == "It does not converge."
    assert "It does not converge." in api("GET", f"runs/{run['id']}/result/", status=409).json()["detail"]

    Run.objects.filter(pk=finished_run.pk).update(engine_version="0")
    api("GET", f"runs/{finished_run.pk}/downloads/text/", status=409)
    Run.objects.filter(pk=finished_run.pk).update(result="{}")
    api("GET", f"runs/{finished_run.pk}/result/", status=409)


def test_follow_ups(api, finished_run, queue):
    address = f"runs/{finished_run.pk}/follow-ups/"
    further = api.post(address + "check/", status=202)
    queue.work()
    assert [row["id"] for row in api.get(f"runs/?parent={finished_run.pk}")["results"]] == [further["id"]]
    assert api.get(f"runs/{further['id']}/result/")["result"] == {"values": [0, 10, 20, 30, 40]}
    assert api.post(address + "blocked/", status=409)["detail"] == "Install it."
    api.post(address + "nothing/", status=404)


def test_a_follow_up_of_an_imported_run_does_not_pass_for_current(api, finished_run, queue):
    Run.objects.update(imported=True)
    parent = api.get(f"runs/{finished_run.pk}/result/")
    further = api.post(f"runs/{finished_run.pk}/follow-ups/check/", status=202)
    assert (parent["imported"], parent["out_of_date"], further["out_of_date"]) == (True, True, True)


def test_a_draft_report(api, project, finished_run, theirs, queue):
    address = f"projects/{project.pk}/reports/"
    assert list(api.faults("POST", address, {"scenarios": [str(theirs.pk)]})) == ["scenarios.0"]
    report = f"reports/{api.post(address, status=202)['id']}/"
    assert api.get(report)["out_of_date"] is None
    api("GET", report + "pdf/", status=409)
    queue.work()
    pdf = api("GET", report + "pdf/", status=200, accept="application/pdf")
    assert (pdf.content, pdf[STALE], api.get(report)["out_of_date"]) == ("%PDF \x00é None".encode(), "false", False)
    assert api("GET", report + "word/", status=200).content == b"PK\xff"

    api("PATCH", f"projects/{project.pk}/", {"building_height_m": 11}, 200)
    pdf = api("GET", report + "pdf/", status=200)
    assert (pdf[STALE], api.get(report)["out_of_date"]) == ("true", True)
    assert "out-of-date" in pdf["Content-Disposition"]
    assert "Base" in api.post(address, status=409)["detail"]


def test_issuing(api, project, finished_run, queue):
    report = api.post(f"projects/{project.pk}/reports/", status=202)
    queue.work()
    address, seen = f"projects/{project.pk}/revisions/", api.get(f"reports/{report['id']}/")["origin"]
    assert list(api.faults("POST", address)) == ["final"]
    revision = f"revisions/{api.post(address, {'final': True, 'seen': seen}, 202)['id']}/"
    api("GET", revision + "pdf/", status=409)
    queue.work()
    issued = api.get(revision)
    assert (issued["number"], issued["final"], issued["out_of_date"]) == (1, True, False)
    assert issued["sha256"] == hashlib.sha256(api("GET", revision + "pdf/", status=200).content).hexdigest()
    assert api("GET", revision + "word/", status=200).content == b"PK\xff"
    api("DELETE", revision, status=405)
    api("DELETE", f"projects/{project.pk}/", status=409)

    assert list(api.faults("POST", address, {"final": False})) == ["note"]
    api("PATCH", f"projects/{project.pk}/", {"client": "Someone else"}, 200)
    assert api.get(revision)["out_of_date"]
    api.post(address, {"final": False, "note": "More", "seen": seen}, 409)
    api("PATCH", f"projects/{project.pk}/", {"building_height_m": 11}, 200)
    assert "Base" in api.post(address, {"final": False, "note": "More"}, 409)["detail"]
