from uuid import UUID

from ..celery import app
from . import services
from .models import Report, Revision
from .revisions import services as revisions


@app.task(name=Report.task)
def make_report(report_id: str) -> None:
    services.make_report(UUID(report_id))


@app.task(name=Revision.task)
def make_revision(revision_id: str) -> None:
    revisions.make_revision(UUID(revision_id))
