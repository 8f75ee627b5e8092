from typing import Any

from django.urls import URLPattern, path, re_path

from .views import pages
from .views.methods import Caller, Methods
from .views.parts import Compartments, Scenarios
from .views.projects import Projects
from .views.reports import Reports, Revisions
from .views.runs import Runs
from .views.transfer import Transfer

EDIT = {"get": "retrieve", "put": "update", "patch": "partial_update", "delete": "destroy"}


def route(address: str, name: str, resource: Any, **actions: str) -> URLPattern:
    return path(f"api/v1/{address}", resource.as_view(actions), name=name)


urlpatterns = [
    route("", "api-root", Caller, get="retrieve"),
    route("methods/", "api-methods", Methods, get="list"),
    route("methods/<slug:key>/", "api-method", Methods, get="retrieve"),
    route("projects/", "api-projects", Projects, get="list", post="create"),
    route("projects/<uuid:pk>/", "api-project", Projects, **EDIT),
    route("projects/<uuid:pk>/archive/", "api-project-archive", Projects, post="archive"),
    route("projects/<uuid:pk>/restore/", "api-project-restore", Projects, post="restore"),
    route("projects/<uuid:pk>/events/", "api-project-events", Projects, get="events"),
    route("projects/<uuid:pk>/export/", "api-project-export", Transfer, get="export_project"),
    route("projects/import/", "api-project-import", Transfer, post="import_project"),
    route("projects/<uuid:pk>/compartments/", "api-compartment-new", Compartments, post="create"),
    route("compartments/", "api-compartments", Compartments, get="list"),
    route("compartments/<uuid:pk>/", "api-compartment", Compartments, **EDIT),
    route("projects/<uuid:pk>/scenarios/", "api-scenario-new", Scenarios, post="create"),
    route("scenarios/", "api-scenarios", Scenarios, get="list"),
    route("scenarios/<uuid:pk>/", "api-scenario", Scenarios, **EDIT),
    route("scenarios/<uuid:pk>/runs/", "api-run-new", Runs, post="start"),
    route("runs/", "api-runs", Runs, get="list"),
    route("runs/<uuid:pk>/", "api-run", Runs, get="retrieve"),
    route("runs/<uuid:pk>/cancel/", "api-run-cancel", Runs, post="cancel"),
    route("runs/<uuid:pk>/result/", "api-run-result", Runs, get="result"),
    route("runs/<uuid:pk>/follow-ups/<str:key>/", "api-run-follow-up", Runs, post="follow_up"),
    route("runs/<uuid:pk>/downloads/<str:key>/", "api-run-download", Runs, get="download"),
    route("projects/<uuid:pk>/reports/", "api-report-new", Reports, post="create"),
    route("reports/", "api-reports", Reports, get="list"),
    route("reports/<uuid:pk>/", "api-report", Reports, get="retrieve"),
    route("reports/<uuid:pk>/pdf/", "api-report-pdf", Reports, get="pdf"),
    route("reports/<uuid:pk>/word/", "api-report-word", Reports, get="word"),
    route("projects/<uuid:pk>/revisions/", "api-revision-new", Revisions, post="create"),
    route("revisions/", "api-revisions", Revisions, get="list"),
    route("revisions/<uuid:pk>/", "api-revision", Revisions, get="retrieve"),
    route("revisions/<uuid:pk>/pdf/", "api-revision-pdf", Revisions, get="pdf"),
    route("revisions/<uuid:pk>/word/", "api-revision-word", Revisions, get="word"),
    path("tokens/", pages.tokens, name="api-tokens"),
    path("tokens/<uuid:pk>/revoke/", pages.revoke, name="api-token-revoke"),
    path("api/docs/", pages.docs, name="api-docs"),
    path("api/docs/openapi.yaml", pages.schema, name="api-schema"),
    re_path(r"^api/(?!docs\Z)", pages.unknown, name="api-unknown"),
]
