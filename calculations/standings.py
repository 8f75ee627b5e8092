"""Which runs of a project's scenarios are up to date, in a number of queries that does not grow with the project."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from fireweb.projects.models import Project, Scenario

from .engine.method import Method, Sibling
from .engine.presentation import Section
from .models import Run, origin_of, scenarios_of


@dataclass(frozen=True)
class Standing:
    """Where a scenario stands."""

    scenario: Scenario
    runs: list[tuple[Run, list[str]]]  # newest first, each with the reasons why it is out of date

    @property
    def current(self) -> Run | None:
        """The result that belongs to the scenario as it is now: the only one that a report may print."""
        return next((run for run, changes in self.runs if run.is_done and not changes), None)

    @property
    def shown(self) -> tuple[Run, list[str]] | None:
        """The run that says most about it: one under way, else the current one, else the newest."""
        under_way = (row for row in self.runs if row[0].is_active and not row[1])
        current = (row for row in self.runs if row[0].is_done and not row[1])
        return next(under_way, None) or next(current, None) or next(iter(self.runs), None)


def standings(project: Project, **filters: Any) -> list[Standing]:
    everyone = scenarios_of(project)
    wanted = map(str, project.scenarios.filter(**filters).values_list("pk", flat=True)) if filters else everyone
    known: dict[str, dict[str, str]] = {}
    origins = {key: origin_of(everyone[key], known, everyone) for key in wanted if key in everyone}
    # For `parent=None` SQLite would take the index on parent, and so walk the runs of every project.
    own = Run.objects.filter(scenario__in=list(origins)).exclude(parent__isnull=False)
    runs = list(own.prefetch_related("created_by").defer("input", "result"))
    # Only a run that is otherwise up to date has to show that it can still be read.
    _load([run for run in runs if run.is_done and not run.known_changes(origins[str(run.scenario_id)])])
    rows = defaultdict(list)
    for run in runs:
        key = str(run.scenario_id)
        run.scenario = everyone[key]
        rows[key].append((run, run.changes(origins[key])))
    return [Standing(everyone[key], rows[key]) for key in origins]


def _load(runs: list[Run]) -> None:
    by_key = {run.pk: run for run in runs}
    for key, values, result in Run.objects.filter(pk__in=list(by_key)).order_by().values_list("pk", "input", "result"):
        by_key[key].input, by_key[key].result = values, result


def overviews(rows: list[Standing]) -> list[tuple[Section, list[Scenario]]]:
    """Each method's overview of its current runs, with the scenarios that it lacks for want of one."""
    found = []
    for method in dict.fromkeys(row.scenario.method for row in rows):
        if type(method).overview is Method.overview:
            continue
        own = [row for row in rows if row.scenario.method is method]
        siblings = [
            Sibling(row.scenario.name, str(row.scenario.compartment or ""), run.parsed_input, run.parsed_result)
            for row in own
            if (run := row.current)
        ]
        if siblings and (section := method.overview(siblings)):
            found.append((section, [row.scenario for row in own if not row.current]))
    return found
