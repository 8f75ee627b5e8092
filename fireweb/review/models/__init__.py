from .comments import Comment, Judgement, Kind, Reply, Verdict
from .links import Link, Reviewer
from .recomputations import Outcome, Piece, Recomputation, Repeat

__all__ = [
    "Comment",
    "Judgement",
    "Kind",
    "Link",
    "Outcome",
    "Piece",
    "Recomputation",
    "Repeat",
    "Reply",
    "Reviewer",
    "Verdict",
]
