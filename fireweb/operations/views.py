from django.conf import settings
from django.db import connection
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from calculations import jobs, workers
from calculations.engine import ENGINE_VERSION
from calculations.models import Run

from ..accounts.access import member
from ..health import examine


@require_safe
def status(request: HttpRequest) -> HttpResponse:
    """Every member may see it, so it shows no addresses, and no work of other organisations."""
    context = {
        "health": examine(),
        "database": connection.display_name,
        "redis": bool(settings.REDIS_URL),
        "threads": workers.threads_alive(),
        "waiting_text": jobs.waiting_text(),
        "runs": Run.objects.visible_to(member(request)).filter(state__in=jobs.ACTIVE).count(),
        "engine_version": ENGINE_VERSION,
    }
    return render(request, "operations/status.html", context)
