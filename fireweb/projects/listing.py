"""The project list: searching, status and order."""

import re
import unicodedata
from collections import defaultdict
from functools import cache
from typing import Any

from django.db.models import Case, OuterRef, Q, QuerySet, Subquery, Value, When
from django.db.models.functions import Lower
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from .models import Project

SEARCHED = ("name", "number", "client", "address", "municipality")
MOST_CHARACTERS = 200
STATUSES = {
    "working": pgettext_lazy("project status", "in progress"),
    "draft": pgettext_lazy("project status", "draft issued"),
    "final": pgettext_lazy("project status", "final"),
    "archived": pgettext_lazy("project status", "archived"),
}
ORDERS: dict[str, tuple[Any, Any]] = {
    "newest": (_("Newest first"), "-created_at"),
    "oldest": (_("Oldest first"), "created_at"),
    "name": (_("Name"), Lower("name")),
    "number": (_("Project number"), Lower("number")),
    "client": (_("Client"), Lower("client")),
    "municipality": (_("Municipality"), Lower("municipality")),
}
_LOOSE_ACCENTS = "[\u0300-\u036f]*"


def with_status(projects: QuerySet[Project]) -> QuerySet[Any]:
    """The latest issued revision decides, unless the project is archived."""
    revision: Any = Project._meta.get_field("revisions").related_model  # of an app that this one may not import
    latest = revision.objects.filter(project=OuterRef("pk"), state="done").order_by("-number").values("final")[:1]
    status = Case(
        When(archived_at__isnull=False, then=Value("archived")),
        When(is_final=True, then=Value("final")),
        When(is_final=False, then=Value("draft")),
        default=Value("working"),
    )
    return projects.alias(is_final=Subquery(latest)).annotate(status=status)


def search(projects: QuerySet[Project], text: str) -> QuerySet[Project]:
    """Every word must occur, whatever its case and accents. A pattern, since the two databases share no folding."""
    for word in set(_plain(text[:MOST_CHARACTERS]).replace("\0", " ").split()):
        pattern = _LOOSE_ACCENTS.join(f"[{_alike()[c]}]" if c in _alike() else re.escape(c) for c in word)
        projects = projects.filter(Q(*((f"{name}__regex", pattern) for name in SEARCHED), _connector=Q.OR))
    return projects


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text).lower().replace("\N{LATIN SMALL LETTER DOTLESS I}", "i")
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@cache
def _alike() -> dict[str, str]:
    """For each plain Latin, Greek or Cyrillic letter, all the ways to write it."""
    found: dict[str, str] = defaultdict(str)
    for letter in filter(str.isalpha, map(chr, (*range(0x530), *range(0x1E00, 0x1F00)))):
        found[_plain(letter)] += letter
    return dict(found)
