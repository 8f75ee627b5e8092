"""All that a report is made from, free of the database: the site and the command line both fill it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any

from calculations.engine.building import Background
from calculations.engine.fields import Model
from calculations.engine.method import Method


@dataclass(frozen=True, kw_only=True)
class Calculation:
    """One finished run. A follow-up's `scenario` and `compartment` are not printed: it goes by its method's title."""

    scenario: str  # its name
    method: Method[Any, Any]
    input: Model
    result: Model
    engine_version: str
    compartment: str = ""  # its name
    seed: int | None = None
    run_id: str = ""
    run_time: datetime | None = None
    follow_ups: Sequence["Calculation"] = ()
    scenario_id: str = ""  # for the keys of its sections, which without it go by its name


@dataclass(frozen=True, kw_only=True)
class Writing:
    """The advisor's own text or image, in the section with this key."""

    section: str
    place: str = "after"  # the generated content; or "before" it, or "instead" of its boilerplate
    text: str = ""  # Markdown
    image: str = ""  # a data: address of a PNG or JPEG
    caption: str = ""


@dataclass(frozen=True, kw_only=True)
class HouseStyle:
    logo: str = ""  # a data: address of a PNG or JPEG
    colour: str = ""  # as #rrggbb
    address: str = ""  # may have several lines


@dataclass(frozen=True, kw_only=True)
class Edition:
    """A row of the revision table."""

    number: int
    date: date
    final: bool  # otherwise it is a draft
    note: str = ""  # what changed
    author: str = ""
    checker: str = ""


@dataclass(frozen=True, kw_only=True)
class Advice:
    """Texts are shown as they are, so `use` is a translated label. An empty one leaves its line out."""

    project_name: str
    date: date
    calculations: Sequence[Calculation]
    organisation: str = ""
    author: str = ""
    client: str = ""
    address: str = ""
    municipality: str = ""
    project_number: str = ""
    building_height_m: float | None = None
    use: str = ""
    fictitious: bool = False
    compartments: Sequence[tuple[str, Model]] = ()  # name and `engine.building.Compartment`
    background: Background | None = None  # under every map
    style: HouseStyle = HouseStyle()
    title: str = ""  # the kind of document, above the project's name
    report_number: str = ""
    checker: str = ""
    edition: Edition | None = None  # None while it is not issued, which makes it a draft without a version
    earlier_editions: Sequence[Edition] = ()  # oldest first
    project_file: bytes = b""  # attached to the PDF
    writings: Sequence[Writing] = ()
    references: Sequence[str] = ()  # the advisor's own
    terms: Sequence[tuple[str, str]] = ()  # the advisor's own, each with its meaning
    compartment_ids: Mapping[str, str] = field(default_factory=dict)  # by name; as `Calculation.scenario_id`

    @property
    def is_final(self) -> bool:
        return bool(self.edition and self.edition.final)
