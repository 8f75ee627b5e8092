from .report import Report
from .revision import Revision

__all__ = ["Report", "Revision"]
