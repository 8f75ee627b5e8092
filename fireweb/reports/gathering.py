"""From a project in the database to an `Advice`."""

import json
from dataclasses import replace
from typing import TYPE_CHECKING

from django.utils import timezone

from calculations.models import Run
from calculations.services import finished_follow_ups

from ..accounts.models import User
from ..language import speaking
from ..projects.models import Project
from .advice import Advice, Calculation, HouseStyle
from .files import describe_report
from .models import Particulars
from .origins import details
from .pdf import LANGUAGE
from .subjects import default_title

if TYPE_CHECKING:
    from .outline import Outline


def advice_of(project: Project, runs: list[Run], user: User | None) -> Advice:
    """Not issued, so a draft. It goes to others, so its project file holds no text that it does not print."""
    advice = gather(project, runs, user)
    sections = {heading.key for heading in outline_of(advice).headings} if advice.writings else set()
    file = describe_report(project, [str(run.scenario_id) for run in runs], sections) | {"author": advice.author}
    return replace(advice, project_file=json.dumps(file, ensure_ascii=False, indent=1).encode())


def outline_of(advice: Advice) -> "Outline":
    from .chapters import compose  # it loads matplotlib, which starting the site should not cost

    with speaking(LANGUAGE):
        return compose(advice)


def gather(project: Project, runs: list[Run], user: User | None) -> Advice:
    """All but the project file."""
    organisation, own, compartments = project.organisation, Particulars.of(project), list(project.compartments.all())
    calculations = [_calculation(run) for run in runs]
    with speaking(LANGUAGE):
        use, title = str(project.get_use_display()), own.title or default_title(calculations)
    return Advice(
        **details(project),
        date=timezone.localdate(),
        title=title,
        report_number=own.number,
        author=own.author or str(user or ""),
        checker=own.checker,
        references=own.references,
        terms=[(row["term"], row["meaning"]) for row in own.terms],
        writings=[passage.writing for passage in project.passages.all()],
        style=HouseStyle(logo=organisation.logo, colour=organisation.colour, address=organisation.address),
        earlier_editions=[revision.edition for revision in project.revisions.issued().order_by("number")],
        use=use,
        background=project.background(),
        compartments=[(compartment.name, compartment.parsed()) for compartment in compartments],
        compartment_ids={compartment.name: str(compartment.pk) for compartment in compartments},
        calculations=calculations,
    )


def _calculation(run: Run) -> Calculation:
    return Calculation(
        scenario=run.scenario.name,
        scenario_id=str(run.scenario_id),
        compartment=run.scenario.compartment.name if run.scenario.compartment else "",
        method=run.method,
        input=run.parsed_input,
        result=run.parsed_result,
        engine_version=run.engine_version,
        seed=run.seed,
        run_id=str(run.pk),
        run_time=timezone.localtime(run.finished_at),
        follow_ups=[_calculation(follow_up) for follow_up in finished_follow_ups(run)],
    )
