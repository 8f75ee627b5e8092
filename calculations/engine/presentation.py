"""A result as people read it, once, for both the result page and the report.

Every text here is final: translated, with its numbers formatted, and plain (never markup).
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

Level = Literal["good", "attention", "bad", "info"]


@dataclass(frozen=True)
class Verdict:
    """One conclusion. `level` is "good" or "bad" only against a stated requirement."""

    title: str
    text: str
    level: Level = "info"
    figure: str = ""  # the number that it rests on, such as "90,5 %"


@dataclass(frozen=True)
class Paragraph:
    text: str
    warning: bool = False


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Cell:
    text: str
    detail: str = ""  # shown smaller, below: an interval or a source
    marked: bool = False  # stands out: a requirement, or a departure from the default
    level: Literal["good", "attention", "bad"] | None = None  # green, yellow or red, with a sign for print


@dataclass(frozen=True)
class Table:
    caption: str
    head: Sequence[str]
    rows: Sequence[Sequence[str | Cell]]
    text_columns: int = 1  # this many columns at the left hold words; the others hold numbers
    note: str = ""


@dataclass(frozen=True)
class Series:
    """None in `y` leaves a gap. A band fills from `y` to `y_high`; a bar or point takes them as its interval.

    A "barh" series has its categories in `x` and its lengths in `y`, first category on top.
    """

    name: str  # "" keeps it out of the legend
    x: Sequence[float] | Sequence[str]
    y: Sequence[float | None]
    kind: Literal["line", "step", "band", "bar", "barh", "points"] = "line"
    y_low: Sequence[float | None] | None = None
    y_high: Sequence[float | None] | None = None
    colour: int | None = None  # place in the palette; by default the series' own
    dash: Literal["solid", "dash", "dot", "dashdot"] | None = None  # by default it follows the colour
    picks: Sequence[int] | None = None  # for each point, the item that a click opens (`Method.present_item`)


@dataclass(frozen=True)
class Mark:
    """A labelled reference line at `value` on one axis."""

    axis: Literal["x", "y"]
    value: float
    label: str = ""


@dataclass(frozen=True)
class Axis:
    label: str  # with its unit
    range: tuple[float, float] | None = None
    log: bool = False


@dataclass(frozen=True)
class Chart:
    caption: str
    x: Axis  # the horizontal axis, also for "barh"
    y: Axis
    series: Sequence[Series]
    marks: Sequence[Mark] = ()
    note: str = ""


@dataclass(frozen=True)
class Shape:
    """A rectangle in a drawing, in metres, with y upwards. Zero width or height draws a line."""

    x: float
    y: float
    width: float
    height: float
    style: Literal["room", "opening", "hatch", "fan", "fire", "detector"]
    label: str = ""


@dataclass(frozen=True)
class Drawing:
    """A plan or section, to scale."""

    caption: str
    shapes: Sequence[Shape]
    note: str = ""


@dataclass(frozen=True)
class Outline:
    """A line, an area or, with one point, a marker. Outlines of one `name` share an entry in the legend."""

    points: Sequence[tuple[float, float]]
    name: str = ""
    closed: bool = False
    filled: bool = False
    colour: int | None = None  # place in the palette; by default the ink
    dash: Literal["solid", "dash", "dot", "dashdot"] = "solid"
    bold: bool = False


@dataclass(frozen=True)
class Label:
    x: float
    y: float
    text: str
    align: Literal["left", "centre", "right"] = "centre"
    bold: bool = False


@dataclass(frozen=True)
class Diagram:
    """Free lines and labels, with y upwards.

    A map is in RD metres, to scale, over the project's background image if it has one. Anything else, such as an
    event tree, is stretched to the page's width, with one unit of y for each line of text.
    """

    caption: str
    outlines: Sequence[Outline]
    labels: Sequence[Label] = ()
    is_map: bool = False
    note: str = ""


@dataclass(frozen=True)
class Step:
    """One step of a derivation: symbols, then numbers, then the outcome."""

    title: str
    symbols: str
    numbers: str
    outcome: str
    source: str = ""


Block = Paragraph | Bullets | Table | Chart | Drawing | Diagram | Step


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Presentation:
    """The result page shows verdicts, warnings and results first; the report spreads the parts over its chapters."""

    verdicts: Sequence[Verdict]  # Samenvatting, and Conclusies
    results: Sequence[Section]  # Berekeningen en resultaten
    warnings: Sequence[str] = ()  # beside the verdicts, wherever those appear
    framework: Sequence[Section] = ()  # Beleidskader; equal sections of several scenarios are printed once
    basis: Sequence[Section] = ()  # Uitgangspunten: the method, assumptions, departures from the source
    recommendations: Sequence[str] = ()
    annexes: Sequence[Section] = ()  # equal sections of several scenarios are printed once
    references: Sequence[str] = ()
