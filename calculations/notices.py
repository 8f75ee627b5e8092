"""An input's warnings, for the pages that show it outside its form."""

from .engine.checks import cautions
from .engine.describe import locate
from .engine.fields import Model
from .engine.presentation import Presentation
from .forms.form import Notice


def caution_notices(data: Model) -> list[Notice]:
    return [Notice(locate(data, problem.path), problem.message, "") for problem in cautions(data)]


def unsaid(notices: list[Notice], presentation: Presentation | None) -> list[Notice]:
    """Without those that stand among the result's own warnings."""
    said = " ".join(presentation.warnings if presentation else ())
    return [notice for notice in notices if notice.message not in said]
