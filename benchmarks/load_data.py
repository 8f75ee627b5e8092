"""An office's database for the load benchmark: copies of the example projects, with their real results."""

from dataclasses import dataclass, field
from itertools import cycle, islice
from typing import Any
from uuid import uuid4

from django.conf import settings
from django.db import transaction
from django.test import Client
from django.urls import reverse

from calculations.engine import ENGINE_VERSION
from calculations.jobs import State
from calculations.models import Run, origin_of, scenarios_of
from calculations.services import start_run
from fireweb.accounts.models import User
from fireweb.accounts.services import add_user
from fireweb.examples import EXAMPLES
from fireweb.projects import changes
from fireweb.projects.file import read_project_file
from fireweb.projects.models import Scenario

STUDY_ITERATIONS = 100_000  # enough to outlast the benchmark


@dataclass
class Office:
    sessions: list[str]
    pages: list[dict[str, list[str]]] = field(default_factory=list)  # for each project, addresses by kind


def fill(projects: int, runs: int, users: int, iterations: int | None) -> Office:
    """Every scenario gets a current run; what is left of `runs` are older ones, which are out of date."""
    members = [add_user(f"advisor{number}@example.org", "Benchmark") for number in range(users)]
    office = Office([_session(member) for member in members])
    files = [read_project_file(file.read_bytes()) for file in EXAMPLES.values()]
    outcomes: dict[tuple[str, str], dict[str, Any]] = {}
    made: list[Run] = []
    for number, file in enumerate(islice(cycle(files), projects)):
        with transaction.atomic():
            project = changes.add_example(file, members[number % users])
            known: dict[str, dict[str, str]] = {}
            scenarios, own = scenarios_of(project), []
            for scenario in scenarios.values():
                if iterations and "iterations" in scenario.input:
                    scenario.input["iterations"] = iterations
                    scenario.save()
            for scenario in scenarios.values():
                if (key := (file.project.name, scenario.name)) not in outcomes:
                    outcomes[key] = _outcome(scenario)
                origin = origin_of(scenario, known, scenarios)
                own.append(Run(scenario=scenario, origin=origin, created_by=members[number % users], **outcomes[key]))
        made += own
        office.pages.append(_pages(project.pk, own))
    older = [_outdated(run) for run in islice(cycle(made), max(runs - len(made), 0))]
    Run.objects.bulk_create([*older, *made], batch_size=50)
    return office


def start_study() -> Run:
    scenario = Scenario.objects.filter(method_key="ast").earliest("created_at")
    study = changes.copy(scenario, None)
    study.input["iterations"] = STUDY_ITERATIONS
    study.save()
    return start_run(study, None)


def _session(user: User) -> str:
    client = Client()
    client.force_login(user)
    return client.cookies[settings.SESSION_COOKIE_NAME].value


def _outcome(scenario: Scenario) -> dict[str, Any]:
    data = scenario.parsed()
    return {
        "method_key": scenario.method_key,
        "input": data.model_dump(mode="json"),
        "result": scenario.method.calculate(data, workers=settings.WORKERS).model_dump_json(),
        "seed": getattr(data, "seed", None),
        "engine_version": ENGINE_VERSION,
        "language": "nl",
        "state": State.DONE,
    }


def _outdated(run: Run) -> Run:
    values = {column.attname: getattr(run, column.attname) for column in Run._meta.concrete_fields}
    return Run(**values | {"id": uuid4(), "origin": run.origin | {"scenario": "earlier"}})


def _pages(project: Any, runs: list[Run]) -> dict[str, list[str]]:
    return {
        "project": [reverse("project", args=[project])],
        "audit trail": [reverse("project-trail", args=[project])],
        "scenario": [reverse("scenario", args=[run.scenario_id]) for run in runs],
        "scenario form": [reverse("scenario-edit", args=[run.scenario_id]) for run in runs],
        "result": [run.get_absolute_url() for run in runs],
    }
