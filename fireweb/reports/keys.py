"""The keys of sections, on which own text and comments hang.

They are stored, so they follow neither number, name, order nor language: `summary`, `introduction/purpose`,
`scenario/{id}/results/gas-temperature`, `compartment/{id}/inputs`.
"""

import hashlib
from collections.abc import Callable
from typing import NamedTuple

from django.utils.text import slugify

from ..projects.report_part import KEY_LENGTH, PassageEntry

SCENARIO, COMPARTMENT = "scenario", "compartment"
NOWHERE = "unplaced"  # in a project file, the section of a text whose scenario or compartment is gone
_SLUG_LENGTH = 60


class Key(NamedTuple):
    kind: str  # SCENARIO, COMPARTMENT, or "" for the report as a whole
    owner: str  # the id of that scenario or compartment
    section: str

    def __str__(self) -> str:
        return "/".join(self) if self.kind else self.section


def split(key: str) -> Key:
    parts = key.split("/", 2)
    return Key(*parts) if len(parts) == 3 and parts[0] in (SCENARIO, COMPARTMENT) else Key("", "", key)


def slug(english: str) -> str:
    return slugify(english)[:_SLUG_LENGTH] or "section"


def stand_in(text: str) -> str:
    """In place of an id, where there is no database."""
    return hashlib.sha256(text.encode()).hexdigest()[:12]


def shortened(key: str) -> str:
    return key if len(key) <= KEY_LENGTH else key[: KEY_LENGTH - 12] + stand_in(key)


def of_entry(entry: PassageEntry, id_of: Callable[[str, str], str]) -> str:
    """A project file names its scenario or compartment. `id_of` takes the kind and that name."""
    kind, name = (SCENARIO, entry.scenario) if entry.scenario else (COMPARTMENT, entry.compartment)
    return shortened(str(Key(kind, id_of(kind, name), entry.section))) if name else entry.section
