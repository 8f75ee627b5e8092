"""What changed from one revision to another: conclusions, inputs, particulars and text."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.engine.differences import Difference, differences
from calculations.engine.method import Method
from calculations.engine.presentation import Verdict
from calculations.engine.registry import METHODS, get_method

from ...language import speaking
from ...projects.comparing import NOTHING, changed, image_words
from ..outline import Entry, Heading, OwnText, Picture, Placed
from ..parts import level_words
from ..pdf import LANGUAGE
from .frozen import Frozen, FrozenRun


@dataclass(frozen=True)
class RunChange:
    title: str
    state: str  # "added", "removed", "changed" or "same"
    conclusions: list[Difference] = field(default_factory=list)
    inputs: list[Difference] = field(default_factory=list)
    other: list[Difference] = field(default_factory=list)
    results_differ: bool = False


@dataclass(frozen=True)
class Comparison:
    runs: list[RunChange]
    particulars: list[Difference]
    texts: list[Difference]
    sections: list[str]  # all that read differently, for whatever reason


def compare(old: Frozen, new: Frozen) -> Comparison:
    titles = {heading.key: f"{heading.number} {heading.title}".strip() for heading in old.headings + new.headings}
    was, now, pairs = _sections(old), _sections(new), list(_pairs(old.runs, new.runs))
    return Comparison(
        runs=[change for before, after in pairs for change in _run_changes(before, after)],
        particulars=changed(_particulars(old), _particulars(new)) + _order(pairs, old),
        texts=[row._replace(place=titles[row.place]) for row in changed(_own_text(was), _own_text(now))],
        # As text, since a gap in a chart is a NaN, which equals nothing.
        sections=[titles[key] for key in now | was if repr(was.get(key)) != repr(now.get(key))],
    )


def _pairs(old: Iterable[FrozenRun], new: Iterable[FrozenRun]) -> Iterator[tuple[FrozenRun | None, FrozenRun | None]]:
    """A scenario is known by its id or, if it was made anew or imported, by its name."""
    left, new = list(old), list(new)
    ids = {run.scenario_id for run in new}
    for run in new:
        alike = [each for each in left if each.method == run.method]
        by_name = (each for each in alike if each.scenario == run.scenario and each.scenario_id not in ids)
        match = next((each for each in alike if each.scenario_id == run.scenario_id), None) or next(by_name, None)
        left = [each for each in left if each is not match]
        yield match, run
    yield from ((run, None) for run in left)


def _order(pairs: list[tuple[FrozenRun | None, FrozenRun | None]], old: Frozen) -> list[Difference]:
    """Of the scenarios that both have. It decides the section numbers, to which comments refer."""
    now = [(before, after) for before, after in pairs if before and after]
    was = sorted(now, key=lambda pair: old.runs.index(pair[0]))
    names = "\n".join(before.scenario for before, _after in was), "\n".join(after.scenario for _before, after in now)
    return [] if was == now else [Difference(_("Order of the scenarios"), *names)]


def _run_changes(old: FrozenRun | None, new: FrozenRun | None, parent: FrozenRun | None = None) -> Iterator[RunChange]:
    either = new or old
    assert either
    title = f"{either.scenario}: {either.title}" if parent else either.scenario
    conclusions = changed(_verdicts(old), _verdicts(new)) + _warnings(old, new)
    if old and new:
        method = _method(new, parent)
        inputs = differences(method.input if method else None, json.loads(old.input), json.loads(new.input))
        other, results_differ = changed(_circumstances(old), _circumstances(new)), old.result != new.result
        state = "changed" if conclusions or inputs or other or results_differ else "same"
        yield RunChange(title, state, conclusions, inputs, other, results_differ)
    else:
        yield RunChange(title, "added" if new else "removed", conclusions)
    for before, after in _pairs(old.follow_ups if old else (), new.follow_ups if new else ()):
        yield from _run_changes(before, after, either)


def _method(run: FrozenRun, parent: FrozenRun | None) -> Method[Any, Any] | None:
    """Only for its labels. None if this version no longer has it."""
    if parent is None:
        return get_method(run.method) if run.method in METHODS else None
    owner = _method(parent, None)
    return owner.follow_ups[run.method].method if owner and run.method in owner.follow_ups else None


def _circumstances(run: FrozenRun) -> dict[str, str]:
    return {_("Name"): run.scenario, _("Compartment"): run.compartment or NOTHING, _("Engine"): run.engine_version}


def _verdicts(run: FrozenRun | None) -> dict[str, str]:
    found, seen = {}, Counter[str]()
    for verdict in run.verdicts if run else ():
        seen[verdict.title] += 1
        found[verdict.title + (f" ({seen[verdict.title]})" if seen[verdict.title] > 1 else "")] = _said(verdict)
    return found


def _said(verdict: Verdict) -> str:
    outcome = " · ".join(filter(None, (verdict.figure, level_words(verdict.level))))
    return f"{outcome}\n{verdict.text}".strip()


def _warnings(old: FrozenRun | None, new: FrozenRun | None) -> list[Difference]:
    before, after = old.warnings if old else (), new.warnings if new else ()
    gone = [Difference(_("Warning"), text, NOTHING) for text in before if text not in after]
    return gone + [Difference(_("Warning"), NOTHING, text) for text in after if text not in before]


def _particulars(frozen: Frozen) -> dict[str, str]:
    """Without version and date, which are no change to the advice."""
    with speaking(LANGUAGE):
        left_out = pgettext("finish", "Version"), pgettext("report", "Date")
    found = {label: value for label, value in frozen.particulars if label not in left_out}
    found |= {_("Title"): frozen.title, _("Fictitious"): _("yes") if frozen.fictitious else _("no")}
    if frozen.background_json:
        found[_("Background map")] = image_words(frozen.background_json)
    return found


def _sections(frozen: Frozen) -> dict[str, list[Entry]]:
    """What stands under each heading, by its key. A table that only has another number or look is the same table."""
    found: dict[str, list[Entry]] = {}
    section: list[Entry] = []
    for entry in frozen.entries:
        if isinstance(entry, Heading):
            section = found.setdefault(entry.key, [])
        elif isinstance(entry, Placed):
            section.append(Placed(entry.block))
        else:
            section.append(replace(entry, label="") if isinstance(entry, Picture) else entry)
    return found


def _own_text(sections: dict[str, list[Entry]]) -> dict[str, str]:
    def words(entry: Entry) -> str:
        if isinstance(entry, Picture):
            return f"[{entry.caption}; {image_words(entry.image)}]"
        return entry.markdown if isinstance(entry, OwnText) else ""

    return {key: "\n\n".join(filter(None, map(words, entries))) or NOTHING for key, entries in sections.items()}
