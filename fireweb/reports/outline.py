"""A report as one flat list of headings and blocks, numbered as they are added."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import count

from django.utils.translation import pgettext

from calculations.engine.presentation import Block, Chart, Diagram, Drawing, Paragraph, Section, Table, Verdict

from .advice import Writing
from .fitting import column_shares, fit
from .keys import shortened, slug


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
    """Tables and figures are counted per chapter or annex. The advisor's writings find their section as it is added."""

    def __init__(self, writings: Iterable[Writing] = ()) -> None:
        self.entries: list[Entry] = []
        self.replaceable: set[str] = set()  # the keys of the sections that have boilerplate
        self._counts: Counter[str] = Counter()
        self._place: list[str] = []  # the number of the last heading, part by part
        self._parts: Counter[tuple[str, ...]] = Counter()
        self._key = ""  # of the last heading
        self._keys: set[str] = set()
        self._writings: dict[str, list[Writing]] = {}  # those that are still to be printed
        for writing in writings:
            self._writings.setdefault(writing.section, []).append(writing)
        self._replaced = False

    @property
    def headings(self) -> list[Heading]:
        return [entry for entry in self.entries if isinstance(entry, Heading)]

    @property
    def contents(self) -> list[Heading]:
        """Chapters, and their numbered sections."""
        return [heading for heading in self.headings if heading.level == 1 or (heading.level == 2 and heading.number)]

    @property
    def unplaced(self) -> list[Writing]:
        """The writings whose section has not come."""
        return [writing for writings in self._writings.values() for writing in writings]

    def awaits(self, key: str) -> bool:
        """Whether the advisor wrote something for this section."""
        return bool(self._writings.get(key))

    def chapter(self, title: str, numbered: bool = True, new_page: bool = False, key: str = "") -> None:
        self.close()
        self._counts["chapter"] += numbered
        self._place = [str(self._counts["chapter"])] if numbered else []
        self._heading(1, "".join(self._place), title, key, new_page)

    def annex(self, title: str, key: str = "") -> None:
        self.close()
        rounds, index = divmod(self._counts["annex"], 26)
        self._place = [chr(ord("A") + index) * (rounds + 1)]
        label = pgettext("report", "Annex {letter}").format(letter=self._place[0])
        self._heading(1, label, title, key)
        self._counts["annex"] += 1

    def section(self, title: str, level: int = 2, key: str = "") -> str:
        """Returns its number. Only the second and third level of a numbered chapter have one."""
        self.close()
        number = ""
        if self._place and level <= 3:
            parent = tuple(self._place[: level - 1])
            self._parts[parent] += 1
            self._place = [*parent, str(self._parts[parent])]
            number = ".".join(self._place)
        self._heading(level, number, title, key)
        return number

    def sections(self, sections: Iterable[Section], level: int, keys: Sequence[str] = ()) -> None:
        for index, section in enumerate(sections):
            if section.title:
                self.section(section.title, level, keys[index] if keys else "")
            self.add(*section.blocks)

    def close(self) -> None:
        """Ends the section. Text that was to replace boilerplate that is not there is printed all the same."""
        self._write("instead")
        self._write("after")

    def boilerplate(self, *sentences: str) -> None:
        """A paragraph that holds no finding, so that the advisor may replace it."""
        self.replaceable.add(self._key)
        self._replaced |= self._write("instead")
        if not self._replaced:
            self.add(Paragraph(" ".join(filter(None, sentences))))

    def findings(self, verdicts: Sequence[Verdict], warnings: Sequence[str]) -> None:
        self.entries.append(Findings(verdicts, warnings))

    def add(self, *blocks: Block, shares: Sequence[float] = (), look: str = "") -> None:
        """With `shares`, tables get those column widths, so that they line up. `look` is a further class for them."""
        for block in blocks:
            if isinstance(block, Table):
                label = pgettext("report", "Table {number}").format(number=self._next("table"))
                continued = pgettext("report", "{caption} (continued)").format(caption=block.caption)
                for index, (part, size) in enumerate(fit(block)):
                    captioned = replace(part, caption=continued) if index else part
                    classes = f"{size} {look}".strip()
                    self.entries.append(Placed(captioned, label, classes, shares or column_shares(part, size)))
            elif isinstance(block, Chart | Drawing | Diagram):
                self.entries.append(Placed(block, self._figure_label()))
            else:
                self.entries.append(Placed(block))

    def _next(self, kind: str) -> str:
        key = f"{kind} {self._place[:1]}"
        self._counts[key] += 1
        return ".".join([*self._place[:1], str(self._counts[key])])

    def _heading(self, level: int, number: str, title: str, key: str, new_page: bool = False) -> None:
        key = key or slug(title)
        candidates = (shortened(f"{key}~{index}" if index > 1 else key) for index in count(1))
        self._key, self._replaced = next(each for each in candidates if each not in self._keys), False
        self._keys.add(self._key)
        # Counted by headings, so that an anchor stays where it is when text is added.
        self.entries.append(Heading(level, number, title, f"heading-{len(self._keys)}", new_page, self._key))
        self._write("before")

    def _write(self, place: str) -> bool:
        """Whether there was anything to write."""
        waiting = self._writings.get(self._key, [])
        self._writings[self._key] = [writing for writing in waiting if writing.place != place]
        due = [writing for writing in waiting if writing.place == place]
        for writing in due:
            if writing.image:
                self.entries.append(Picture(writing.image, writing.caption, self._figure_label()))
            else:
                self.entries.append(OwnText(writing.text))
        return bool(due)

    def _figure_label(self) -> str:
        return pgettext("report", "Figure {number}").format(number=self._next("figure"))
