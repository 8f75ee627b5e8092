"""`fireweb report PROJECT.json --out FILE.pdf`, or FILE.docx"""

import argparse
import os
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from calculations.engine import ENGINE_VERSION
from calculations.engine.checks import InputError
from calculations.engine.fields import Problem
from calculations.engine.registry import get_method

from ..catalogues import gettext as _
from ..environment import start_django
from ..projects.file import ProjectFile, ScenarioEntry, read_project_file
from ..projects.report_part import ReportEntry
from ..projects.uses import USES
from ..reports.advice import Advice, Calculation, Writing
from ..transfer.file import MAX_BYTES, split
from .common import add_workers, progress, read_file, refusal, say, warn


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("project", metavar="PROJECT.json", help="a project file; - reads standard input")
    parser.add_argument("--out", type=Path, required=True, metavar="FILE.pdf", help="with .docx, a Word document")
    add_workers(parser)


def run(args: argparse.Namespace) -> int:
    # An export's history stays out of the PDF, to which the project file is attached.
    content, _history = split(read_file(args.project, MAX_BYTES))
    file = read_project_file(content)
    chosen = [row for row in file.scenarios if not (file.report and row.name in file.report.left_out)]
    if not chosen:
        raise InputError([Problem(("scenarios",), _("A report needs at least one scenario."))])
    _check_target(args.out, Path(args.project))
    start_django()  # for its templates and translations
    from ..language import speaking
    from ..reports.pdf import LANGUAGE, render_pdf
    from ..reports.word import render_docx

    calculations = [_calculate(file, scenario, args.workers) for scenario in chosen]
    say(_("Laying out the pages…"))
    render = render_docx if args.out.suffix.lower() == ".docx" else render_pdf
    with speaking(LANGUAGE):
        advice = replace(_advice(file, calculations), project_file=content)
        document, unplaced = render(advice), _unplaced(advice)
    for index in unplaced:
        say(f"report.passages.{index}: " + _("This report has no such section, so this is not printed."))
    try:
        args.out.write_bytes(document)
    except OSError as error:
        raise refusal(f"--out: {args.out}: {error.strerror}") from None
    say(_("Written: %(file)s") % {"file": args.out})
    return 0


def _check_target(target: Path, source: Path) -> None:
    """Before the calculations, which may take minutes."""
    if target.is_dir() or not target.parent.is_dir() or not os.access(target.parent, os.W_OK):
        raise refusal("--out: " + _("Cannot write %(file)s.") % {"file": target})
    if target.resolve() == source.resolve():
        raise refusal("--out: " + _("This would overwrite the project file."))


def _calculate(file: ProjectFile, scenario: ScenarioEntry, workers: int | None) -> Calculation:
    method, data = get_method(scenario.method), file.input_of(scenario)
    warn(data)
    return Calculation(
        scenario=scenario.name,
        compartment=scenario.compartment,
        method=method,
        input=data,
        result=method.calculate(data, workers, progress(scenario.name)),
        engine_version=ENGINE_VERSION,
        seed=getattr(data, "seed", None),
        run_time=datetime.now().astimezone(),
    )


def _unplaced(advice: Advice) -> list[int]:
    from ..reports.chapters import compose

    unplaced = compose(advice).unplaced if advice.writings else []
    return [index for index, writing in enumerate(advice.writings) if writing in unplaced]


def _advice(file: ProjectFile, calculations: list[Calculation]) -> Advice:
    from ..reports import keys
    from ..reports.subjects import default_title

    project, own = file.project, file.report or ReportEntry()
    writings = [
        Writing(
            section=keys.of_entry(row, lambda kind, name: keys.stand_in(name)),
            **row.model_dump(include={"place", "text", "image", "caption"}),
        )
        for row in own.passages
    ]
    return Advice(
        project_name=project.name,
        project_number=project.number,
        date=datetime.now().date(),
        organisation=file.organisation,
        title=own.title or default_title(calculations),
        report_number=own.number,
        author=own.author or file.author,
        checker=own.checker,
        references=own.references,
        terms=[(row.term, row.meaning) for row in own.terms],
        writings=writings,
        client=project.client,
        address=project.address,
        municipality=project.municipality,
        building_height_m=project.building_height_m,
        use=_(USES[project.use]),
        fictitious=project.fictitious,
        compartments=[(compartment.name, compartment.input) for compartment in file.compartments],
        calculations=calculations,
        background=file.background,
    )
