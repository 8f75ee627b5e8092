from django.urls import path

from ..models import Revision
from ..views import progress
from . import views

urlpatterns = [
    path("projects/<uuid:pk>/revisions/new/", views.new_revision, name="revision-new"),
    path("revisions/<uuid:pk>/", views.revision, name="revision"),
    path("revisions/<uuid:pk>/progress/", progress, {"model": Revision}, name="revision-progress"),
    path("revisions/<uuid:pk>/report/", views.read, name="revision-read"),
    path("revisions/<uuid:pk>/compare/", views.comparison, name="revision-compare"),
    path("revisions/<uuid:pk>/files/<slug:key>/", views.download, name="revision-download"),
]
