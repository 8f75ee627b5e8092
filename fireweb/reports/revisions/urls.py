from django.urls import path

from . import views

urlpatterns = [path("revisions/<uuid:pk>/", views.revision, name="revision")]
