from .manuscript import Omission, Particulars, Passage, Place
from .report import Report
from .revision import Revision

__all__ = ["Omission", "Particulars", "Passage", "Place", "Report", "Revision"]
