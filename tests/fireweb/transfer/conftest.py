import json
from datetime import timedelta

import pytest
from django.utils import timezone

from calculations.engine.building import Background
from calculations.services import start_follow_up, start_run
from fireweb.accounts.services import add_user
from fireweb.projects.inputs import own_values
from fireweb.projects.services import set_background
from fireweb.reports import services as reports
from fireweb.reports.editor.draft import Draft
from fireweb.reports.editor.services import include, save_passage
from fireweb.reports.models import Particulars, Passage
from fireweb.reports.revisions import services as revisions
from fireweb.transfer.exporting import export
from tests.specimen import picture
from tests.toy_chain import ChainInput


@pytest.fixture(autouse=True)
def unset(untypeset):
    """No test here looks at a page of a PDF."""


@pytest.fixture
def receiver(db):
    return add_user("other@example.org", "Another office")


def review(project, revision, section):
    now = timezone.now()
    reviewer = project.reviewers.create(name="Reviewer", organisation="Brigade", email="reviewer@example.org")
    shared = {"revision": revision, "days": 30, "expires_at": now + timedelta(days=30)}
    link = reviewer.links.create(digest="secret digest", password="secret hash", opened_at=now, **shared)
    reviewer.links.create(digest="secret too", revoked_at=now, **shared)
    place = {"section_key": section, "section_number": "4.1", "section_title": "Base"}
    comment = project.comments.create(number=1, reviewer=reviewer, revision=revision, text="Why?", **place)
    comment.replies.create(revision=revision, kind="answer", author="Test advisor", text="Because.")
    reviewer.verdicts.create(revision=revision, link=link, judgement="approved", explanation="Fine.")


@pytest.fixture
def rich(project, scenario, user, queue, chain_method):
    """A project in which every column that the export carries holds something other than its default."""
    vars(project).update(number="P1", client="Één B.V.", address="Street 1", municipality="Town", fictitious=True)
    vars(project).update(use="office", legal_frame="bevi")
    project.save()
    set_background(project, Background(image=picture(size=(4, 4)), left_m=1e5, bottom_m=4e5, width_m=50, height_m=50))
    link = {"base": {"scenario": str(scenario.pk)}}
    chain = project.scenarios.create(name="Chain", method_key="toy-chain", input=link, upload_notes=["Skipped."])
    chain.input = own_values(chain.parsed(), link)
    chain.save()
    spare = project.scenarios.create(name="Spare", method_key="toy-chain", input=own_values(ChainInput(extra_kg=-1)))
    include(spare, False, user)
    start_run(spare, user)  # fails

    start_run(scenario, user)
    queue.work()
    scenario.compartment.input["length_m"] = 12.0  # which puts that run out of date
    scenario.compartment.save()
    run = start_run(scenario, user)
    queue.work()
    run.refresh_from_db()
    start_follow_up(run, "check", user)
    start_run(project.scenarios.get(name="Chain"), user)
    queue.work()

    names = {"title": "Note", "number": "R1", "author": "Writer", "checker": "Checker"}
    Particulars.objects.create(project=project, references=["A book"], terms=[{"term": "A", "meaning": "b"}], **names)
    draft = Draft(project)
    section = next(key for key in draft.sections if key.startswith(f"scenario/{scenario.pk}/"))
    save_passage(Passage(project=project, section=section, place="before", text="Own *text*."), draft, user)
    save_passage(Passage(project=project, section="summary", image=picture(size=(4, 4)), caption="Red"), draft, user)
    reports.request_report(project, reports.chosen_ids(project), user)
    revisions.issue(project, user, final=True, note="First")
    queue.work()
    review(project, project.revisions.get(), section)
    type(project).objects.filter(pk=project.pk).update(archived_at=timezone.now() - timedelta(days=1))
    project.refresh_from_db()
    return project


@pytest.fixture
def exported(rich):
    made = export(rich)
    assert made.problems == []
    return json.loads(made.download.content)
