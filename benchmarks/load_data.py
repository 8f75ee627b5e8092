"""An office's database for the load benchmark: copies of the example projects, with their real results."""

from dataclasses import dataclass, field
from itertools import cycle, islice
from pathlib import Path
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
from calculations.standings import standings
from fireweb.accounts.models import User
from fireweb.accounts.services import add_user
from fireweb.examples import EXAMPLES
from fireweb.projects import changes
from fireweb.projects.audit import signature
from fireweb.projects.file import read_project_file
from fireweb.projects.links import repointed
from fireweb.projects.models import Compartment, Event, Project, Scenario

EVENTS = 30  # in each project's audit trail
STUDY_ITERATIONS = 100_000  # enough to outlast the benchmark


@dataclass
class Office:
    sessions: list[str]
    pages: list[dict[str, list[str]]] = field(default_factory=list)  # for each project, addresses by kind


def fill(projects: int, runs: int, users: int, iterations: int | None) -> Office:
    """Every scenario gets a current run; what is left of `runs` are older ones, which are out of date."""
    members = [add_user(f"advisor{number}@example.org", "Benchmark") for number in range(users)]
    office = Office([_session(member) for member in members])
    examples = [_example(file, members[0], iterations) for file in EXAMPLES.values()]
    rows: list[Any] = []
    current = [run for example in examples for run in example]
    office.pages += map(_pages, examples)
    for number, example in enumerate(islice(cycle(examples), projects - len(examples))):
        parts, own = _clone(example, number, members[number % users])
        rows += parts
        current += own
        office.pages.append(_pages(own))
    older = islice(cycle(current), max(runs - len(current), 0))
    rows += [*(_like(run, origin=run.origin | {"scenario": "earlier"}) for run in older), *current]
    models: list[Any] = [Project, Compartment, Scenario, Run, Event]
    with transaction.atomic():
        for model in models:
            model.objects.bulk_create([row for row in rows if type(row) is model], batch_size=100)
    return office


def _example(file: Path, author: User, iterations: int | None) -> list[Run]:
    """Stores the project, and returns an unsaved run of each of its scenarios."""
    project = changes.add_example(read_project_file(file.read_bytes()), author)
    for scenario in project.scenarios.all():
        if iterations and "iterations" in scenario.input:
            scenario.input["iterations"] = iterations
            scenario.save()
    return [Run(scenario=row, origin=origin_of(row), **_outcome(row)) for row in scenarios_of(project).values()]


def _clone(example: list[Run], number: int, author: User) -> tuple[list[Any], list[Run]]:
    """Unsaved, since copying a thousand projects row by row would take longer than the measurement."""
    original = example[0].scenario.project
    project = _like(original, name=f"{original.name} {number}", number=f"P{number:05}")
    used = filter(None, (run.scenario.compartment for run in example))
    rooms: dict[Any, Compartment] = {room.pk: _like(room, project=project) for room in used}
    ids = {str(run.scenario_id): str(uuid4()) for run in example}
    scenarios = {}
    for row in (run.scenario for run in example):
        key, values = ids[str(row.pk)], repointed(row.method.input, row.input, ids)
        scenarios[key] = _like(row, id=key, project=project, compartment=rooms.get(row.compartment_id), input=values)
    known: dict[str, dict[str, str]] = {}
    runs = [
        _like(run, scenario=row, origin=origin_of(row, known, scenarios), created_by=author)
        for run, row in zip(example, scenarios.values(), strict=True)
    ]
    line = {"project": project, "actor": signature(author), "action": "Changed the scenario “%(name)s”"}
    events = [Event(values={"name": row.name}, **line) for row in islice(cycle(scenarios.values()), EVENTS)]
    return [project, *rooms.values(), *scenarios.values(), *events], runs


def _like(row: Any, **changed: Any) -> Any:
    made = type(row)(**{column.attname: getattr(row, column.attname) for column in row._meta.concrete_fields})
    for name, value in ({"id": uuid4()} | changed).items():
        setattr(made, name, value)
    return made


def require_current(projects: int = 6) -> None:
    """A page without a current result is much cheaper, and would flatter the figures."""
    for project in Project.objects.all()[:projects]:
        if not all(row.current for row in standings(project)):
            raise RuntimeError(f"{project} has a scenario without a current run.")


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


def _pages(runs: list[Run]) -> dict[str, list[str]]:
    project = runs[0].scenario.project_id
    return {
        "project": [reverse("project", args=[project])],
        "audit trail": [reverse("project-trail", args=[project])],
        "scenario": [reverse("scenario", args=[run.scenario_id]) for run in runs],
        "scenario form": [reverse("scenario-edit", args=[run.scenario_id]) for run in runs],
        "result": [run.get_absolute_url() for run in runs],
    }
