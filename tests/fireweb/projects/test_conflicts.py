"""The colleague saves first; the advisor had the form open."""

import re
import threading
from contextlib import suppress

import pytest
from django.urls import reverse

from fireweb.accounts.services import add_user
from fireweb.projects import changes, forms, services
from fireweb.projects.models import Project
from tests.fireweb.accounts.visits import at_once
from tests.fireweb.projects.test_background import picture, upload
from tests.pages import fields, submit

DETAILS = {"name": "Tower", "building_height_m": "10", "use": "residential", "legal_frame": "omgevingswet"}


def value(page, name):
    return re.search(f'name="{name}" value="([^"]*)"', page.text)[1]


@pytest.fixture
def material(user):
    properties = [{"temperature_c": 20, "conductivity_w_mk": 0.2, "specific_heat_j_kgk": 900}]
    values = {"density_kg_m3": 870, "properties": properties}
    return user.organisation.materials.create(name="Board", source="Data sheet", input=values)


@pytest.fixture(params=[("scenario", "seed"), ("compartment", "length_m"), ("material", "density_kg_m3")])
def form(request, advisor):
    class Form:
        kind, key = request.param
        row = request.getfixturevalue(kind)
        address = reverse(f"{kind}-edit", args=[row.pk])
        opened = advisor.get(address)

        def send(self, client, number, page=None, **more):
            return submit(client, self.address, {f"input.{self.key}": str(number)} | more, page)

        def stored(self):
            return [row.input[self.key] for row in type(self.row).objects.order_by("created_at")]

    return Form()


def test_the_second_is_told_who_and_what_and_can_save_over_it(advisor, colleague, form):
    form.send(colleague, 41)
    page = form.send(advisor, 42, form.opened)
    assert "Test colleague &lt;colleague@example.org&gt; changed this on" in page.text
    assert re.search(r"<td>41[^<]*</td><td>42[^<]*</td>", page.text)
    assert fields(page)[f"input.{form.key}"] == "42"
    assert 'id="conflict"' in form.send(advisor, 42, page).text  # saving again is no choice
    assert form.stored() == [41]
    form.send(advisor, 42, page, save_over=value(page, "save_over"))
    assert form.stored() == [42, 41]


def test_the_second_can_save_a_copy(advisor, colleague, form):
    form.send(colleague, 41)
    form.send(advisor, 42, form.send(advisor, 42, form.opened), as_copy="")
    assert form.stored() == [41, 42]


def test_what_was_deleted_meanwhile_can_be_saved_anew(advisor, form):
    form.row.delete()
    page = form.send(advisor, 42, form.opened)
    assert "someone deleted this" in page.text
    assert form.stored() == []
    form.send(advisor, 42, page, as_copy="")
    assert form.stored() == [42]


@pytest.mark.parametrize("form", [("scenario", "seed")], indirect=True)
class TestScenario:
    def test_saving_over_covers_only_the_version_that_was_shown(self, advisor, colleague, form):
        form.send(colleague, 41)
        page = form.send(advisor, 42, form.opened)
        form.send(colleague, 43)
        assert "<td>43</td>" in form.send(advisor, 42, page, save_over=value(page, "save_over")).text
        assert form.stored() == [43]

    @pytest.mark.parametrize("detour", [{"action": "preset", "preset": "many"}, {"name": ""}])
    def test_a_preset_or_a_fault_keeps_the_version(self, advisor, colleague, form, detour):
        form.send(colleague, 41)
        page = form.send(advisor, 42, form.opened, **detour)
        assert 'id="conflict"' in form.send(advisor, 42, page, name="Base").text

    def test_equal_input_or_no_version_is_no_conflict(self, advisor, colleague, form):
        form.send(colleague, 41)
        assert form.send(advisor, 41, form.opened).status_code == 302
        form.send(advisor, 42, form.opened, version=None)
        assert form.stored() == [42]

    def test_a_form_cannot_name_its_way_into_another_organisation(self, client, form):
        client.force_login(add_user("other@example.org", "Another office"))
        assert form.send(client, 42, form.opened, as_copy="").status_code == 404
        assert form.stored() == [7]


def test_a_project_keeps_replaced_values_in_its_trail_and_a_copy_has_its_parts(advisor, colleague, project, scenario):
    address = reverse("project-edit", args=[project.pk])
    mine = DETAILS | {"client": "Mine", "version": value(advisor.get(address), "version")}
    colleague.post(address, DETAILS | {"client": "Theirs"})
    page = advisor.post(address, mine)
    assert "<td>Client</td><td>Theirs</td><td>Mine</td>" in page.text
    advisor.post(address, mine | {"as_copy": ""})
    assert Project.objects.get(client="Mine").scenarios.get().name == "Base"
    advisor.post(address, mine | {"save_over": value(page, "save_over")})
    assert "Client: Theirs → Mine" in advisor.get(reverse("project-trail", args=[project.pk])).text
    Project.objects.all().delete()
    assert "someone deleted this" in advisor.post(address, mine).text
    advisor.post(address, mine | {"as_copy": ""})
    assert Project.objects.get().client == "Mine"


def test_neither_background_image_is_lost(advisor, colleague, project):
    seen = value(advisor.get(reverse("background-edit", args=[project.pk])), "version")
    upload(colleague, project, picture((200, 100)))
    page = upload(advisor, project, picture((100, 100)), version=seen)
    assert "Test colleague" in page.text
    assert project.background().height_m == 200
    upload(advisor, project, version=seen, chosen=value(page, "chosen"), save_over=value(page, "save_over"))
    assert [row.background().height_m for row in Project.objects.order_by("created_at")] == [400, 200]


def test_a_removal_waits_for_a_choice_too(advisor, colleague, project):
    upload(colleague, project, picture())
    page = upload(advisor, project, action="remove", version="none")
    assert project.background()
    assert 'name="removes"' in page.text
    upload(advisor, project, removes="", save_over=value(page, "save_over"))
    assert project.background() is None


def test_a_name_that_is_taken_after_the_check_is_refused_at_its_field(advisor, form, monkeypatch):
    other = changes.save_as_new(form.row, None)
    monkeypatch.setattr(forms, "name_is_taken", lambda part, name: False)
    page = form.send(advisor, 42, name=other.name)
    assert page.context["details"].errors == {"name": ["This name is already in use."]}
    assert fields(page)[f"input.{form.key}"] == "42"
    assert 42 not in form.stored()


def test_two_copies_at_once_get_a_name_each(transactional_db, scenario, monkeypatch):
    free_name, both_chose = services.free_name, threading.Barrier(2)

    def choose_and_linger(wanted, siblings):
        name = free_name(wanted, siblings)
        with suppress(threading.BrokenBarrierError):
            both_chose.wait(0.3)
        return name

    monkeypatch.setattr(services, "free_name", choose_and_linger)
    at_once(*[lambda: changes.copy(scenario, None)] * 2)
    assert scenario.project.scenarios.count() == 3
