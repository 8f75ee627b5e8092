"""The report as it stands, with whichever chosen scenarios have a result that is up to date."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from calculations.models import Run, digest
from calculations.services import finished_follow_ups, standings

from ...projects.models import Project
from .. import keys
from ..gathering import gather, outline_of
from ..models import Passage, Place
from ..origins import chosen_ids
from ..subjects import unprinted_links

if TYPE_CHECKING:
    from ..outline import Entry, Heading

_ABOUT_ALL_RESULTS = ("summary", "results", "conclusions")


@dataclass(frozen=True)
class Section:
    heading: "Heading"
    path: str  # its title after those that it stands under
    replaceable: bool
    passages: list[Passage] = field(default_factory=list)  # as printed

    @property
    def label(self) -> str:
        return f"{self.heading.number} {self.heading.title}".strip()


class Draft:
    def __init__(self, project: Project) -> None:
        self.project, self.rows, self.chosen_ids = project, standings(project), chosen_ids(project)
        chosen = [row for row in self.rows if str(row.scenario.pk) in self.chosen_ids]
        self.runs = [row.current for row in chosen if row.current]
        self.lacking = [row.scenario for row in chosen if not row.current]
        self.advice = gather(project, self.runs, None)
        self.outline = outline_of(self.advice)
        self.passages = sorted(project.passages.defer("image"), key=lambda row: Place.values.index(row.place))

    @cached_property
    def sections(self) -> dict[str, Section]:
        found: dict[str, Section] = {}
        above: list[Heading] = []
        for heading in self.outline.headings:
            above = [*(each for each in above if each.level < heading.level), heading]
            path = " › ".join(each.title for each in above)
            found[heading.key] = Section(heading, path, heading.key in self.outline.replaceable)
        for passage in self.passages:
            if passage.section in found:
                found[passage.section].passages.append(passage)
        return found

    @property
    def chapters(self) -> list[list[Section]]:
        found: list[list[Section]] = []
        for section in self.sections.values():
            if section.heading.level == 1:
                found.append([])
            found[-1].append(section)
        return found

    @cached_property
    def waiting(self) -> list[Passage]:
        """Their scenario is left out, or has no result that is up to date. They come back with it."""
        absent = {str(row.scenario.pk) for row in self.rows} - set(self._results)
        return [row for row in self.passages if keys.split(row.section).owner in absent or self._may_return(row)]

    def _may_return(self, passage: Passage) -> bool:
        """A section such as the conclusions is there only once there are results."""
        general = not keys.split(passage.section).kind and passage.section != keys.NOWHERE
        return bool(self.lacking) and general and passage.section not in self.sections

    @cached_property
    def unplaced(self) -> list[Passage]:
        return [row for row in self.passages if row.section not in self.sections and row not in self.waiting]

    @cached_property
    def to_check(self) -> list[Passage]:
        """Those in the report that were written for other results."""
        placed = [row for row in self.passages if row.section in self.sections]
        return [row for row in placed if self.results_of(row.section) not in ("", row.results)]

    @cached_property
    def unsupported(self) -> list[str]:
        """The methods of the scenarios that are left out although another builds on them."""
        runs = () if self.lacking else self.advice.calculations  # what is lacking will come
        return sorted({method for run in runs for method in unprinted_links(run, runs)})

    @property
    def all_results(self) -> str:
        return digest(sorted(self._results.values()))

    def results_of(self, section: str) -> str:
        """A digest of the results that a text in this section may speak of, or "".

        It holds no ids, so the same outcome gives the same digest: after recalculating, in a copy, and elsewhere.
        """
        key = keys.split(section)
        if key.kind:
            return self._results.get(key.owner, "")
        return self.all_results if section.partition("/")[0] in _ABOUT_ALL_RESULTS else ""

    def entries_of(self, section: str) -> list["Entry"]:
        """What stands between its heading and the next."""
        found, here = [], False
        for entry in self.outline.entries:
            if entry.kind == "heading":
                here = getattr(entry, "key", None) == section
            elif here:
                found.append(entry)
        return found

    @cached_property
    def _results(self) -> dict[str, str]:
        return {str(run.scenario_id): _digest(run) for run in self.runs}


def _digest(run: Run) -> str:
    return digest([[each.input, each.result] for each in (run, *finished_follow_ups(run))])
