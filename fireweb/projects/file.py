"""The project file: a whole project as versioned JSON, which needs no database."""

from collections.abc import Iterator
from functools import cached_property, partial
from typing import Any, Literal

from calculations.engine.building import MAX_BUILDING_HEIGHT_M, Background, Building, Compartment
from calculations.engine.checks import InputError
from calculations.engine.fields import FieldPath, Model, Problem, field
from calculations.engine.i18n import number
from calculations.engine.registry import METHODS, get_method

from ..catalogues import gettext as _
from ..jsonfile import parse_saved, read_json
from .images import read_address
from .inputs import follows_compartment, inherited_problems
from .links import Resolver, Source
from .report_part import ReportEntry
from .uses import USES

FORMAT = "fireweb-project"
VERSION = 2  # 2 added `report` and `upload_notes`
NAME_LENGTH = 200
MAX_ROWS = 200
ASPECT_TOLERANCE = 0.01


def _name() -> Any:
    return field(label="name", min_length=1, max_length=NAME_LENGTH)


def _text(label: str) -> Any:
    return field("", label=label, max_length=NAME_LENGTH)


class ProjectEntry(Model):
    name: str = _name()
    number: str = _text("number")
    client: str = _text("client")
    address: str = _text("address")
    municipality: str = _text("municipality")
    building_height_m: float = field(label="building height", gt=0, le=MAX_BUILDING_HEIGHT_M)
    use: str = field("residential", label="use", choices=USES)
    legal_frame: Literal["omgevingswet", "bevi"] = field("omgevingswet", label="legal frame")
    fictitious: bool = field(False, label="fictitious")


class CompartmentEntry(Model):
    name: str = _name()
    input: Compartment = field(label="input")


class ScenarioEntry(Model):
    name: str = _name()
    method: str = field(label="method", choices=METHODS)
    compartment: str = field("", label="compartment", refers_to="compartments", choices={"": "none"})
    input: dict[str, Any] = field({}, label="input")
    upload_notes: tuple[str, ...] = field((), label="upload notes")


class ProjectFile(Model):
    format: str = field(label="format")
    version: int = field(label="version", ge=1)
    organisation: str = _text("organisation")
    author: str = _text("author")
    project: ProjectEntry = field(label="project")
    background: Background | None = field(None, label="background")
    compartments: tuple[CompartmentEntry, ...] = field((), label="compartments", max_length=MAX_ROWS)
    scenarios: tuple[ScenarioEntry, ...] = field((), label="scenarios", max_length=MAX_ROWS)
    report: ReportEntry | None = field(None, label="report")

    def input_of(self, scenario: ScenarioEntry) -> Model:
        return self._resolver.input_of(scenario.name)

    @cached_property
    def _resolver(self) -> Resolver:
        rows = self.scenarios
        return Resolver(
            {row.name: Source(row.name, row.method, row.input, partial(self._building, row)) for row in rows}
        )

    def _building(self, scenario: ScenarioEntry) -> Building:
        compartment = next((row.input for row in self.compartments if row.name == scenario.compartment), None)
        return Building(self.project.building_height_m, self.project.use, compartment, self.project.legal_frame)

    def problems(self) -> Iterator[Problem]:
        if repeated := list(self._repeated_names()):
            yield from repeated
            return  # links go by name
        for index, scenario in enumerate(self.scenarios):
            if scenario.compartment and not follows_compartment(get_method(scenario.method)):
                text = _("This method takes nothing from a compartment; leave it out here.")
                yield Problem(("scenarios", index, "compartment"), text)
            yield from self._scenario_problems(("scenarios", index, "input"), scenario)
        names = {scenario.name for scenario in self.scenarios}
        for index, name in enumerate(self.report.left_out if self.report else ()):
            if name not in names:
                yield Problem(("report", "left_out", index), _("No scenario has this name."))

    def _repeated_names(self) -> Iterator[Problem]:
        for rows in ("compartments", "scenarios"):
            names = [row.name for row in getattr(self, rows)]
            for index, name in enumerate(names):
                if name in names[:index]:
                    yield Problem((rows, index, "name"), _("This name is already in use."))

    def _scenario_problems(self, path: FieldPath, scenario: ScenarioEntry) -> Iterator[Problem]:
        problems = inherited_problems(get_method(scenario.method).input, scenario.input)
        try:
            self.input_of(scenario)
        except InputError as error:
            problems += error.problems
        return (Problem((*path, *problem.path), problem.message) for problem in problems)


def read_project_file(content: bytes) -> ProjectFile:
    """Raises InputError, also for a fault in the input of a scenario."""
    data = read_json(content)
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise InputError([Problem(("format",), _("Not a project file: this must be “%(name)s”.") % {"name": FORMAT})])
    if isinstance(data.get("version"), int) and data["version"] > VERSION:
        raise InputError([Problem(("version",), _("This file was written by a newer Fireweb. Update to read it."))])
    file = parse_saved(ProjectFile, data)
    background, report = file.background and _encoded_anew(file.background), file.report and file.report.encoded_anew()
    return file.model_copy(update={"background": background, "report": report})


def _encoded_anew(background: Background) -> Background:
    try:
        image, aspect = read_address(background.image)
    except ValueError as error:
        raise InputError([Problem(("background", "image"), str(error))]) from None
    fitting_m = background.width_m * aspect
    if abs(background.height_m / fitting_m - 1) > ASPECT_TOLERANCE:
        text = _("This would stretch the image. At this width it is %(height)s m high.")
        raise InputError([Problem(("background", "height_m"), text % {"height": number(fitting_m, 1)})])
    return background.model_copy(update={"image": image})
