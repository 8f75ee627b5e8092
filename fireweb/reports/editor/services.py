"""The advisor's changes to the report. Each is audited, and none overwrites one that its author has not seen."""

from django.db import transaction
from django.db.models import Max
from django.db.models.functions import Length

from calculations.engine.i18n import N_

from ...accounts.models import User
from ...accounts.services import Refused
from ...projects.audit import record
from ...projects.changes import Conflict, require_unchanged, version
from ...projects.models import Scenario
from ...projects.report_part import SENTENCE_LENGTH, excess
from ..models import Omission, Particulars, Passage
from .draft import Draft

_ADDED = {False: N_("Added a text to “%(section)s”"), True: N_("Added an image to “%(section)s”")}
_CHANGED = {False: N_("Changed a text in “%(section)s”"), True: N_("Changed an image in “%(section)s”")}
_DELETED = {False: N_("Deleted a text from “%(section)s”"), True: N_("Deleted an image from “%(section)s”")}


@transaction.atomic
def save_particulars(particulars: Particulars, actor: User | None, seen: str | None = None) -> None:
    """Raises Conflict."""
    particulars.project.lock()  # a row that is not there yet cannot be locked itself
    stored = Particulars.of(particulars.project)
    if seen is not None and version(stored) != seen:
        raise Conflict(stored)
    for name in Particulars.PRINTED:
        setattr(stored, name, getattr(particulars, name))
    stored.save()
    record(stored.project, actor, N_("Changed the report's particulars"))


@transaction.atomic
def include(scenario: Scenario, wanted: bool, actor: User | None) -> None:
    if wanted and Omission.objects.filter(scenario=scenario).delete()[0]:
        record(scenario.project, actor, N_("Put the scenario “%(name)s” in the report"), name=scenario.name)
    elif not wanted and Omission.objects.get_or_create(scenario=scenario)[1]:
        record(scenario.project, actor, N_("Left the scenario “%(name)s” out of the report"), name=scenario.name)


@transaction.atomic
def save_passage(
    passage: Passage, draft: Draft, actor: User | None, seen: str | None = None, results_seen: str | None = None
) -> None:
    """Raises Conflict, Refused, and Passage.DoesNotExist if it was deleted meanwhile.

    `results_seen` is the draft's `all_results` when the author began: if they changed since, the text is to be checked.
    """
    passage.project.lock()
    require_unchanged(passage, seen)
    others = passage.project.passages.exclude(pk=passage.pk)
    lengths = others.values_list(Length("text"), Length("image"))
    if too_much := excess([*lengths, (len(passage.text), len(passage.image))]):
        raise Refused(too_much)
    here = {"section": passage.section, "place": passage.place}
    if not Passage.objects.filter(pk=passage.pk, **here).exists():
        passage.position = others.filter(**here).aggregate(last=Max("position", default=0))["last"] + 1
    if section := draft.sections.get(passage.section):
        passage.heading = section.path[-SENTENCE_LENGTH:]
    passage.results = draft.results_of(passage.section) if results_seen in (None, draft.all_results) else ""
    action = (_ADDED if passage._state.adding else _CHANGED)[bool(passage.image)]
    passage.save()
    record(passage.project, actor, action, section=passage.heading)


@transaction.atomic
def delete_passage(passage: Passage, actor: User | None, seen: str | None = None) -> None:
    """Raises Conflict."""
    require_unchanged(passage, seen)
    record(passage.project, actor, _DELETED[bool(passage.image)], section=passage.heading)
    passage.delete()


@transaction.atomic
def confirm_passage(passage: Passage, results: str, actor: User | None, seen: str | None = None) -> None:
    """Notes that it still holds for the results with this digest. Raises Conflict."""
    require_unchanged(passage, seen)
    Passage.objects.filter(pk=passage.pk).update(results=results)
    record(passage.project, actor, N_("Checked own text in “%(section)s” against the results"), section=passage.heading)


@transaction.atomic
def move_passage_up(passage: Passage, actor: User | None) -> None:
    passage.project.lock()
    rows = list(passage.project.passages.filter(section=passage.section, place=passage.place).defer("image", "text"))
    if passage in rows[1:]:
        index = rows.index(passage)
        rows.insert(index - 1, rows.pop(index))
        for position, row in enumerate(rows, 1):
            row.position = position
        Passage.objects.bulk_update(rows, ["position"])
        record(passage.project, actor, N_("Changed the order of own text in “%(section)s”"), section=passage.heading)
