"""An organisation that has one of everything, so that every route has an address."""

import base64
import re
from dataclasses import dataclass

from django.test import Client
from django.urls import reverse

from calculations.engine.building import Background
from calculations.services import start_run
from fireweb.accounts import invitations
from fireweb.accounts.services import add_user
from fireweb.api.tokens import create_token
from fireweb.projects import changes
from fireweb.projects.services import set_background
from fireweb.reports import services as reports
from fireweb.reports.editor.draft import Draft
from fireweb.reports.editor.services import save_passage
from fireweb.reports.models import Particulars, Passage
from fireweb.reports.revisions.services import issue
from fireweb.review import links
from fireweb.review import services as review
from fireweb.review.models import Judgement, Kind
from tests.routes import routes
from tests.writing import picture

ROUTES = dict(routes())
_KEYS = {"toy": ("scenario-new", "scenario-upload", "api-method"), "check": ("run-follow-up", "api-run-follow-up")}
_KEYS |= {"pdf": ("revision-download", "review-download"), "growth-rates": ("library-look-up",), "lpg": ("import",)}


@dataclass
class Office:
    objects: dict  # by the first word of their addresses
    shared: links.Shared

    def address(self, name, link=None):
        pattern = ROUTES[name]
        if name == "api-unknown":
            return "/api/v1/nothing/"
        objects = self.objects | ({"review": link} if link else {})
        values = {
            "number": 1,
            "name": "woontoren",
            "token": "x",
            "uidb64": "x",
            "reviewer": self.shared.link.reviewer_id,
        }
        values["key"] = next((key for key, names in _KEYS.items() if name in names), "text")
        if "<uuid:pk>" in pattern:
            values["pk"] = objects[pattern.removeprefix("/api/v1").split("/")[1]].pk
        return reverse(name, kwargs={key: values[key] for key in re.findall(r"(\w+)>", pattern)})


def furnish(user, scenario, queue, text):
    """Every text that a person can type is `text`."""
    organisation, project, compartment = user.organisation, scenario.project, scenario.compartment
    image = "data:image/png;base64," + base64.b64encode(picture().read()).decode()
    typed = {
        organisation: ("name", "address"),
        user: ("name",),
        project: ("name", "number", "client", "address", "municipality"),
        compartment: ("name",),
        scenario: ("name",),
    }
    scenario.upload_notes = [text]
    for row, names in typed.items():
        vars(row).update(dict.fromkeys(names, text))
        row.save()
    changes.save(scenario, user)
    set_background(project, Background(image=image, left_m=1e5, bottom_m=4e5, width_m=40, height_m=30))
    properties = [{"temperature_c": 20, "conductivity_w_mk": 0.2, "specific_heat_j_kgk": 1000}]
    material = organisation.materials.create(
        name=text, source=text, saved_by=text, input={"density_kg_m3": 800, "properties": properties}
    )
    run = start_run(scenario, user)
    queue.work()

    particulars = dict.fromkeys(("title", "number", "author", "checker"), text)
    Particulars.objects.create(
        project=project, references=[text], terms=[{"term": text, "meaning": text}], **particulars
    )
    passage = Passage(project=project, section="summary", text=text)
    for each in (passage, Passage(project=project, section="summary", image=image, caption=text)):
        save_passage(each, Draft(project), user)
    revision = issue(project, user, final=True, note=text)
    queue.work()
    report = reports.request_report(project, reports.chosen_ids(project), user)
    queue.work()
    revision.refresh_from_db()

    shared = links.share(revision, user, text, text, "reviewer@example.org")
    comment = review.add_comment(shared.link, "summary", text)
    review.answer(comment, user, Kind.ANSWER, text)
    review.reply(shared.link, comment, text)
    review.give_verdict(shared.link, Judgement.REJECTED, text)
    invitations.invite(user, "invited@example.org", "reader")
    create_token(user, text)
    objects = {
        "projects": project,
        "compartments": compartment,
        "scenarios": scenario,
        "materials": material,
        "runs": run,
        "reports": report,
        "passages": passage,
        "revisions": revision,
        "links": shared.link,
        "review": shared.link,
        "comments": comment,
        "members": add_user("member@example.org", text, text),
        "invitations": organisation.invitations.get(),
        "tokens": user.api_tokens.get(),
    }
    return Office(objects, shared)


def as_member(user):
    """Logged in, and with a token for the API."""
    client = Client(headers={"Authorization": f"Bearer {create_token(user, 'Test')}"})
    client.force_login(user)
    return client


def as_reviewer(shared):
    """The link is open in this browser, which also offers the link's token to the API."""
    client = Client(headers={"Authorization": f"Bearer {shared.token}"})
    assert client.post(reverse("review-open"), {"token": shared.token}).status_code == 302
    return client
