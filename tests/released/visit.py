"""Opens the installation in FIREWEB_DATA_DIR as `fireweb serve` does, and looks at all that its user stored."""

from fireweb.cli.site import open_site

open_site()

from django.test import Client  # noqa: E402

from calculations.models import Run  # noqa: E402
from fireweb.accounts.models import User  # noqa: E402
from fireweb.projects.models import Compartment, Material, Project, Scenario  # noqa: E402
from fireweb.reports import services as reports  # noqa: E402
from fireweb.reports.models import Report, Revision  # noqa: E402

client = Client(headers={"Host": "localhost"})
assert client.login(username="advisor@example.org", password="a long test password")
assert User.objects.get(email="advisor@example.org").may_manage


def get(address):
    response = client.get(address, follow=True)
    assert response.status_code == 200, address
    return response


for model in (Project, Compartment, Scenario, Run, Report, Revision, Material):
    for row in model.objects.all():
        get(row.get_absolute_url())
for scenario in Scenario.objects.all():
    scenario.parsed()
for run in Run.objects.all():
    assert run.is_done
    assert not run.unreadable, run
    assert not (run.same_engine and run.changes()), run.changes()
for report in Report.objects.all():
    assert get(f"{report.get_absolute_url()}pdf/").content == bytes(report.pdf)
    assert reports.is_current(report) or not all(run.same_engine for run in Run.objects.all())
for revision in Revision.objects.all():
    assert get(f"{revision.get_absolute_url()}files/pdf/").content == bytes(revision.pdf)
    for page in ("report", "compare"):
        get(f"{revision.get_absolute_url()}{page}/")
print(Run.objects.count(), "runs")
