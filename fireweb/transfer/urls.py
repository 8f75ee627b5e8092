from django.urls import path

from . import views

urlpatterns = [
    path("projects/import/", views.import_project, name="project-import"),
    path("projects/<uuid:pk>/export/", views.export_project, name="project-export"),
]
