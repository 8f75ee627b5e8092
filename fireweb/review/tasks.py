from ..celery import app
from .models import Recomputation
from .recompute import steps


@app.task(name=Recomputation.task)
def recompute(key: str) -> None:
    steps.take_step(int(key))
