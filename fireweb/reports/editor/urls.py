from django.urls import path

from . import views

urlpatterns = [
    path("projects/<uuid:pk>/report/", views.editor, name="report-editor"),
    path("projects/<uuid:pk>/report/preview/", views.preview, name="report-preview"),
    path("projects/<uuid:pk>/report/particulars/", views.particulars, name="report-particulars"),
    path("projects/<uuid:pk>/report/text/", views.write, {"image": False}, name="report-text"),
    path("projects/<uuid:pk>/report/image/", views.write, {"image": True}, name="report-image"),
    path("scenarios/<uuid:pk>/in-report/", views.choose, name="scenario-in-report"),
    path("passages/<uuid:pk>/delete/", views.delete, name="passage-delete"),
    path("passages/<uuid:pk>/confirm/", views.confirm, name="passage-confirm"),
    path("passages/<uuid:pk>/up/", views.move_up, name="passage-up"),
]
