"""Whether a report still is what the project would give now."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from django.core.cache import cache
from django.utils.translation import gettext as _

from calculations.engine.method import CalculationError
from calculations.jobs import State
from calculations.models import Run, digest
from calculations.services import Standing, standings

from ..projects.models import Project
from . import keys
from .models import Particulars


def chosen_ids(project: Project) -> list[str]:
    """The scenarios that the advisor wants in the report, in its order."""
    return [str(key) for key in project.scenarios.filter(omission=None).values_list("pk", flat=True)]


def current_runs(project: Project, scenario_ids: Sequence[str], rows: list[Standing] | None = None) -> list[Run]:
    """One for each scenario. Raises CalculationError if any has none. `rows` are the project's standings."""
    chosen = [row for row in rows or standings(project) if str(row.scenario.pk) in scenario_ids]
    if not scenario_ids:
        raise CalculationError(_("Choose at least one scenario."))
    if len(chosen) < len(set(scenario_ids)):
        raise CalculationError(_("A chosen scenario no longer exists."))
    if lacking := [row.scenario.name for row in chosen if not row.current]:
        raise CalculationError(_("No result that is up to date for: %(names)s.") % {"names": ", ".join(lacking)})
    return [row.current for row in chosen if row.current]


def origin_of(project: Project, runs: list[Run]) -> str:
    """A digest of all that a report of these runs prints, but for the earlier revisions."""
    return Origins(project, runs).of(runs)


def details(project: Project) -> dict[str, Any]:
    return {
        "project_name": project.name,
        "project_number": project.number,
        "organisation": project.organisation.name,
        "client": project.client,
        "address": project.address,
        "municipality": project.municipality,
        "building_height_m": project.building_height_m,
        "fictitious": project.fictitious,
    }


class Origins:
    """Reads a project once, for any number of reports of these runs or of some of them."""

    def __init__(self, project: Project, runs: list[Run]) -> None:
        self.project, self.runs = project, runs

    def of(self, runs: list[Run], as_first_released: bool = False) -> str:
        """The first release left out which of two equal compartments a scenario is in."""
        printed = [[run.scenario.name, str(run.pk), *self._follow_ups(run)] for run in runs]
        ids = {str(run.scenario_id) for run in runs}
        passages = [row for key, row in self._passages if key.kind != keys.SCENARIO or key.owner in ids]
        own = self._own | ({"passages": passages} if passages else {})
        compartments, map_id = self._building
        if self._has_equal_compartments and not as_first_released:  # otherwise the runs tell them apart
            own |= {"compartments": [str(run.scenario.compartment or "") for run in runs]}
        parts = [details(self.project), self.project.use, compartments, printed]
        # What the office adds comes last, and only if there is any: stored digests of reports without it stay valid.
        last = [own] if own else []
        if map_id is None:
            return digest([*parts, None, *last])
        # Remembered by the map's id, or every project page would read and digest its megabytes.
        key = f"origin-{map_id}-{digest([*parts, *last])}"
        return str(cache.get_or_set(key, lambda: digest([*parts, self._background, *last]), timeout=None))

    def _follow_ups(self, run: Run) -> list[str]:
        """Those of `finished_follow_ups`."""
        latest = (self._latest.get((run.pk, key)) for key in run.method.follow_ups)
        return [str(each.pk) for each in latest if each and not each.unreadable]

    @cached_property
    def _latest(self) -> dict[tuple[Any, str], Run]:
        parents: dict[Any, Run] = {run.pk: run for run in self.runs}
        latest: dict[tuple[Any, str], Run] = {}
        for each in Run.objects.filter(parent__in=list(parents), state=State.DONE):  # newest first
            each.parent = parents[each.parent_id]
            latest.setdefault((each.parent_id, each.method_key), each)
        return latest

    @cached_property
    def _building(self) -> tuple[list[Any], Any]:
        place = self.project.background_place()
        return list(self.project.compartments.values_list("name", "input")), place and place.pk

    @cached_property
    def _has_equal_compartments(self) -> bool:
        compartments, _map_id = self._building
        return len({digest(values) for _name, values in compartments}) < len(compartments)

    @cached_property
    def _background(self) -> dict[str, Any] | None:
        background = self.project.background()
        return background.model_dump() if background else None

    @cached_property
    def _own(self) -> dict[str, Any]:
        office = self.project.organisation
        style = {name: getattr(office, name) for name in ("logo", "colour", "address") if getattr(office, name)}
        return style | Particulars.of(self.project).given()

    @cached_property
    def _passages(self) -> list[tuple[keys.Key, Any]]:
        rows = self.project.passages.values_list("section", "place", "text", "image_digest", "caption")
        return [(keys.split(row[0]), row) for row in sorted(rows, key=lambda row: row[:2])]
