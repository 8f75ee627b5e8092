"""Two states of a project or one of its parts, field by field, in the active language."""

from collections.abc import Mapping
from hashlib import sha256
from typing import Any

from django.utils.translation import gettext as _

from calculations.engine import building
from calculations.engine.differences import Difference, differences
from calculations.engine.i18n import number
from calculations.engine.materials import Layer

from .file import ProjectEntry
from .links import repointed
from .models import Compartment, Material, Project, Scenario

Editable = Project | Compartment | Scenario | Material
NOTHING = "–"


def compare(old: Any, new: Editable) -> list[Difference]:
    if isinstance(new, Project):
        return _columns(old, new, *ProjectEntry.model_fields)
    if isinstance(new, Compartment):
        return _columns(old, new, "name") + differences(building.Compartment, old.input, new.input)
    if isinstance(new, Material):
        return _columns(old, new, "name", "source") + differences(Layer, old.input, new.input)
    names = {str(key): name for key, name in new.project.scenarios.values_list("pk", "name")}
    before, after = (repointed(new.method.input, row.input, names) for row in (old, new))
    return _columns(old, new, "name", "compartment") + differences(new.method.input, before, after)


def compare_backgrounds(old: building.Background | None, new: building.Background | None) -> list[Difference]:
    return changed(_background(old), _background(new))


def changed(old: Mapping[str, str], new: Mapping[str, str]) -> list[Difference]:
    """Each holds texts by their place."""
    rows = (Difference(place, old.get(place, NOTHING), new.get(place, NOTHING)) for place in {**old, **new})
    return [row for row in rows if row.old != row.new]


def image_words(image: str) -> str:
    return _("image with checksum %(checksum)s") % {"checksum": sha256(image.encode()).hexdigest()[:8]}


def _background(background: building.Background | None) -> dict[str, str]:
    if background is None:
        return {}
    return {
        _("Background map"): image_words(background.image),
        _("RD x of the left edge (m)"): number(background.left_m),
        _("RD y of the bottom edge (m)"): number(background.bottom_m),
        _("Width on the ground (m)"): number(background.width_m),
    }


def _columns(old: Any, new: Any, *names: str) -> list[Difference]:
    found = []
    for name in names:
        column, values = new._meta.get_field(name), (getattr(old, name), getattr(new, name))
        if values[0] != values[1]:
            before, after = (_words(dict(column.flatchoices).get(value, value)) for value in values)
            found.append(Difference(str(column.verbose_name), before, after))
    return found


def _words(value: Any) -> str:
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    return number(value) if isinstance(value, int | float) else str(value or NOTHING)
