from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.i18n import set_language

from .health import health

handler403 = "fireweb.projects.views.refused"
handler500 = "fireweb.refusals.server_error"
urlpatterns = [
    path("healthz", health, name="health"),
    path("language/", login_not_required(set_language), name="set-language"),
    path("", include("fireweb.accounts.urls")),
    path("", include("fireweb.projects.urls")),
    path("", include("calculations.urls")),
    path("", include("fireweb.reports.urls")),
    path("", include("fireweb.reports.revisions.urls")),
    path("", include("fireweb.review.urls")),
    path("", include("fireweb.transfer.urls")),
    path("", include("fireweb.operations.urls")),
    path("", include("fireweb.api.urls")),
]
