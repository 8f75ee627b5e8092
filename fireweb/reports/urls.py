from django.urls import include, path

from . import views

urlpatterns = [
    path("projects/<uuid:pk>/reports/new/", views.new_report, name="report-new"),
    path("reports/<uuid:pk>/", views.report, name="report"),
    path("reports/<uuid:pk>/progress/", views.progress, name="report-progress"),
    path("reports/<uuid:pk>/pdf/", views.pdf, name="report-pdf"),
    path("reports/<uuid:pk>/docx/", views.docx, name="report-docx"),
    path("", include("fireweb.reports.editor.urls")),
]
