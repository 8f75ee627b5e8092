"""A report as one flat list of headings and blocks, numbered as they are added."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import pgettext

from calculations.engine.presentation import Block, Chart, Diagram, Drawing, Section, Table, Verdict

from .fitting import column_shares, fit


@dataclass(frozen=True)
class Heading:
    level: int
    number: str  # as printed, or ""
    title: str
    anchor: str
    new_page: bool = False
    key: str = ""  # the same in every revision, whatever the number: own text and comments hang on it
    kind = "heading"


@dataclass(frozen=True)
class Findings:
    verdicts: Sequence[Verdict]
    warnings: Sequence[str]
    kind = "findings"


@dataclass(frozen=True)
class Placed:
    block: Block
    label: str = ""  # such as "Tabel 4.1"
    size: str = ""  # classes that make a table fit
    shares: Sequence[float] = ()  # of a table's width for each column, in percent
    kind = "block"


@dataclass(frozen=True)
class OwnText:
    """Written by the advisor. `markdown.py` reads it."""

    markdown: str
    kind = "text"


@dataclass(frozen=True)
class Picture:
    """Added by the advisor."""

    image: str  # a data: address of a PNG or JPEG
    caption: str
    label: str = ""  # such as "Figuur 4.1"
    kind = "picture"


Entry = Heading | Findings | Placed | OwnText | Picture


class Outline:
    """Tables and figures are counted per chapter or annex."""

    def __init__(self) -> None:
        self.entries: list[Entry] = []
        self._counts: Counter[str] = Counter()
        self._place: list[str] = []  # the number of the last heading, part by part
        self._parts: Counter[tuple[str, ...]] = Counter()

    @property
    def contents(self) -> list[Heading]:
        """Chapters, and their numbered sections."""
        headings = (entry for entry in self.entries if isinstance(entry, Heading))
        return [heading for heading in headings if heading.level == 1 or (heading.level == 2 and heading.number)]

    def chapter(self, title: str, numbered: bool = True, new_page: bool = False) -> None:
        self._counts["chapter"] += numbered
        self._place = [str(self._counts["chapter"])] if numbered else []
        self._heading(1, "".join(self._place), title, new_page)

    def annex(self, title: str) -> None:
        rounds, index = divmod(self._counts["annex"], 26)
        self._place = [chr(ord("A") + index) * (rounds + 1)]
        label = pgettext("report", "Annex {letter}").format(letter=self._place[0])
        self._heading(1, label, title)
        self._counts["annex"] += 1

    def section(self, title: str, level: int = 2) -> str:
        """Returns its number. Only the second and third level of a numbered chapter have one."""
        number = ""
        if self._place and level <= 3:
            parent = tuple(self._place[: level - 1])
            self._parts[parent] += 1
            self._place = [*parent, str(self._parts[parent])]
            number = ".".join(self._place)
        self._heading(level, number, title)
        return number

    def sections(self, sections: Iterable[Section], level: int) -> None:
        for section in sections:
            if section.title:
                self.section(section.title, level)
            self.add(*section.blocks)

    def findings(self, verdicts: Sequence[Verdict], warnings: Sequence[str]) -> None:
        self.entries.append(Findings(verdicts, warnings))

    def add(self, *blocks: Block, shares: Sequence[float] = ()) -> None:
        """With `shares`, tables get those column widths, so that they line up."""
        for block in blocks:
            if isinstance(block, Table):
                label = pgettext("report", "Table {number}").format(number=self._next("table"))
                continued = pgettext("report", "{caption} (continued)").format(caption=block.caption)
                for index, (part, size) in enumerate(fit(block)):
                    captioned = replace(part, caption=continued) if index else part
                    self.entries.append(Placed(captioned, label, size, shares or column_shares(part, size)))
            elif isinstance(block, Chart | Drawing | Diagram):
                label = pgettext("report", "Figure {number}").format(number=self._next("figure"))
                self.entries.append(Placed(block, label))
            else:
                self.entries.append(Placed(block))

    def _next(self, kind: str) -> str:
        key = f"{kind} {self._place[:1]}"
        self._counts[key] += 1
        return ".".join([*self._place[:1], str(self._counts[key])])

    def _heading(self, level: int, number: str, title: str, new_page: bool = False) -> None:
        self.entries.append(
            Heading(level, number, title, f"heading-{len(self.entries)}", new_page, f"{number} {title}")
        )
