"""The rooms of a zone scenario and their linings."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, Literal, NamedTuple

from ..fields import Model, Problem, field
from ..i18n import N_, _, quantity
from ..materials import MAX_LAYERS, Layer
from .vents import Face

ADIABATIC = ""
MAX_SECTION_ROWS = 20


class Lining(Model):
    name: str = field(label=N_("Name"), min_length=1, max_length=80)
    layers: tuple[Layer, ...] = field(
        (Layer(),),
        label=N_("Layers"),
        help=N_("Layers, from the side of the fire outwards."),
        min_length=1,
        max_length=MAX_LAYERS,
    )


class CrossSection(Model):
    height_m: float = field(label=N_("Height"), unit="m", ge=0, le=500)
    area_m2: float = field(label=N_("Area"), unit="m²", ge=0.01, le=1e6)


class Slot(NamedTuple):
    sill_m: float
    height_m: float
    width_m: float


def _surface(label: str) -> Any:
    return field(label=label, refers_to="linings", choices={ADIABATIC: N_("takes up no heat")})


def _leak(label: str) -> Any:
    help = N_("Equivalent leakage area to the outside, with a flow coefficient of 1.")
    return field(0.0, label=label, unit="m²", help=help, ge=0, le=1000, usual=(0, 2), advanced=True)


class Room(Model):
    name: str = field(label=N_("Name"), min_length=1, max_length=80)
    width_m: float = field(label=N_("Width"), unit="m", ge=0.2, le=1000, usual=(0.7, 100))
    depth_m: float = field(label=N_("Depth"), unit="m", ge=0.2, le=1000, usual=(0.7, 100))
    height_m: float = field(label=N_("Height"), unit="m", ge=0.2, le=500, usual=(1.8, 30))
    kind: Literal["two_zones", "one_zone", "corridor"] = field(
        "two_zones",
        label=N_("Model"),
        choices={
            "two_zones": N_("two zones: a hot layer above a cool one"),
            "one_zone": N_("one zone: well mixed, as a stair or shaft"),
            "corridor": N_("corridor: two zones, with a ceiling jet between the walls"),
        },
    )
    ceiling: str = _surface(N_("Ceiling"))
    walls: str = _surface(N_("Walls"))
    floor: str = _surface(N_("Floor"))
    floor_level_m: float = field(0.0, label=N_("Floor level"), unit="m", ge=-100, le=1000)
    x_m: float | None = field(
        None, label=N_("Left edge on the plan"), unit="m", help=N_("For the drawing only."), ge=-1e4, le=1e4
    )
    y_m: float | None = field(
        None, label=N_("Front edge on the plan"), unit="m", help=N_("For the drawing only."), ge=-1e4, le=1e4
    )
    wall_leak_m2: float = _leak(N_("Leakage of the walls"))
    floor_leak_m2: float = _leak(N_("Leakage of the floor"))
    ceiling_leak_m2: float = _leak(N_("Leakage of the ceiling"))
    cross_section: tuple[CrossSection, ...] = field(
        (),
        label=N_("Varying cross-section"),
        help=N_("The horizontal area at several heights, linear between them. Empty: width × depth throughout."),
        max_length=MAX_SECTION_ROWS,
        advanced=True,
    )

    def wall_length_m(self, face: Face) -> float:
        return self.width_m if face in ("front", "rear") else self.depth_m

    def sections(self) -> list[tuple[float, float]]:
        """The given cross-section as heights and areas, from the floor to the ceiling."""
        points = {0.0: self.cross_section[0].area_m2, self.height_m: self.cross_section[-1].area_m2}
        return sorted((points | {min(row.height_m, self.height_m): row.area_m2 for row in self.cross_section}).items())

    def leaks(self) -> Iterator[Slot]:
        """The leakage areas as slots in the walls. NIST TN 1889v1, section 4.4."""
        if self.wall_leak_m2:
            yield Slot(0.05 * self.height_m, 0.9 * self.height_m, self.wall_leak_m2 / (0.9 * self.height_m))
        for area_m2, at_ceiling in ((self.floor_leak_m2, False), (self.ceiling_leak_m2, True)):
            if area_m2:
                height_m = min(area_m2 / (0.45 * (self.width_m + self.depth_m)), self.height_m)
                yield Slot(self.height_m - height_m if at_ceiling else 0.0, height_m, area_m2 / height_m)

    def problems(self) -> Iterator[Problem]:
        for index, (before, row) in enumerate(pairwise(self.cross_section), 1):
            if row.height_m <= before.height_m:
                yield Problem(("cross_section", index, "height_m"), _("Must be greater than in the row above."))
        if self.cross_section and self.cross_section[-1].height_m > self.height_m + 1e-9:
            text = _("Must be at most {le}.", le=quantity(self.height_m, "m"))
            yield Problem(("cross_section", len(self.cross_section) - 1, "height_m"), text)
