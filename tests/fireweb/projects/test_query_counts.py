"""A page asks the database no more often when its lists grow."""

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from calculations.services import start_run
from fireweb.accounts.services import add_user
from fireweb.projects import changes
from fireweb.reports.services import is_current, origin_of
from tests.fireweb.projects.test_background import picture, upload


def queries(client, address):
    with CaptureQueriesContext(connection) as asked:
        assert client.get(address).status_code == 200
    return [query["sql"] for query in asked]


def test_query_counts_do_not_grow(advisor, project, scenario, finished_run, chain_method, queue, issued):
    chain = [project.scenarios.create(name="First", method_key="toy-chain", input={})]

    def grow(number):
        author = add_user(f"author{number}@example.org", "Test office")
        values = {"base": {"scenario": str(scenario.pk)}, "parts": [{"other": {"scenario": str(chain[-1].pk)}}]}
        chain.append(project.scenarios.create(name=f"Link {number}", method_key="toy-chain", input=values))
        copy = changes.copy(scenario, author)
        copy.compartment = changes.copy(scenario.compartment, author)
        copy.save()
        runs = [start_run(row, author) for row in (chain[-1], scenario, copy)]
        queue.work()
        issued(project)
        project.reports.create(scenario_ids=[str(copy.pk)], state="done", origin="earlier", created_by=author)
        issued(project.organisation.projects.create(name=f"Project {number}", building_height_m=5))
        project.organisation.materials.create(name=f"M{number}", input={"density_kg_m3": 1, "properties": []})
        pages = ["/", "/?q=project&status=final", reverse("library"), reverse("project-trail", args=[project.pk])]
        pages += [row.get_absolute_url() for row in (project, scenario, chain[-1], runs[0])]
        return [len(queries(advisor, address)) for address in pages]

    counts = [grow(number) for number in range(4)]
    assert counts[3] == counts[0]


def test_a_page_without_a_map_does_not_read_the_image(advisor, project, scenario, finished_run):
    def reads_image(address):
        return any('"projects_backgroundmap"."image"' in query for query in queries(advisor, address))

    upload(advisor, project, picture())
    origin = origin_of(project, [finished_run])
    report = project.reports.create(scenario_ids=[str(scenario.pk)], state="done", origin=origin)
    pages = [row.get_absolute_url() for row in (project, scenario, finished_run, report)]
    assert not any(map(reads_image, [*pages, reverse("scenario-edit", args=[scenario.pk])]))
    assert reads_image(reverse("background-image", args=[project.pk]))
    assert is_current(report)
    upload(advisor, project, picture(size=(400, 200)))  # in the same place
    assert not is_current(report)
