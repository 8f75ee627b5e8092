from django.urls import path

from . import views
from .models import Compartment, Project, Scenario

urlpatterns = [
    path("", views.project_list, name="project-list"),
    path("examples/<slug:name>/", views.add_example, name="example-add"),
    path("projects/new/", views.edit_project, name="project-new"),
    path("projects/<uuid:pk>/", views.project, name="project"),
    path("projects/<uuid:pk>/edit/", views.edit_project, name="project-edit"),
    path("projects/<uuid:pk>/trail/", views.trail, name="project-trail"),
    path("projects/<uuid:pk>/archive/", views.archive, name="project-archive"),
    path("projects/<uuid:pk>/restore/", views.restore, name="project-restore"),
    path("scenarios/<uuid:pk>/move/", views.move_scenario, name="scenario-move"),
]
for kind, model in (("project", Project), ("compartment", Compartment), ("scenario", Scenario)):
    urlpatterns += [
        path(f"{kind}s/<uuid:pk>/copy/", views.copy, {"model": model}, name=f"{kind}-copy"),
        path(f"{kind}s/<uuid:pk>/delete/", views.delete, {"model": model}, name=f"{kind}-delete"),
    ]
