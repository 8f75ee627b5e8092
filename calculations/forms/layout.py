"""Arranges typed text for the templates: panels of controls, each with its label, notes and messages."""

import json
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from django.utils.translation import gettext

from fireweb.numerals import write_number

from ..engine.distribution import Distribution
from ..engine.fields import STATUS_LABELS, FieldPath, Model, Status
from ..engine.i18n import _
from ..engine.materials import Layer
from ..engine.registry import get_method
from .schema import Spec, specs, token
from .typed import PRESENT, UNCHOSEN, Typed, applies, from_values, to_sheet, written

NEW_ROW = "@row"  # in the template of a row; the script puts the row's own name in its place
MOST_OPEN_ROWS = 4


class Option(NamedTuple):
    value: str
    label: str
    selected: bool
    row: str = ""  # for a reference: the row that it stands for, so that it can follow that row's name


@dataclass(eq=False, kw_only=True)
class Node:
    """Something in the form that can hold a message."""

    name: str  # of its form field, and its anchor
    path: FieldPath
    trail: tuple[str, ...]  # its place in words
    panels: list["Panel"] = field(default_factory=list)
    rows: list["Node"] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)

    @property
    def label(self) -> str:
        return self.trail[-1]

    @property
    def key(self) -> str:
        return self.name.rpartition(".")[2]

    @property
    def controls(self) -> list["Control"]:
        return [control for panel in self.panels for control in panel.controls]

    def descendants(self) -> Iterator["Node"]:
        for child in (*self.controls, *self.rows):
            yield child
            yield from child.descendants()

    @property
    def needs_attention(self) -> bool:
        return any(node.errors or node.cautions for node in (self, *self.descendants()))


@dataclass(eq=False, kw_only=True)
class Control(Node):
    spec: Spec
    typed: Any
    applies: bool
    when: str  # JSON for the script: the values that its siblings must have
    shape: str  # for a list: which template its new rows come from
    options: list[Option]
    is_material: bool  # a layer's material, where the organisation's own are offered too
    cells: dict[FieldPath, Node] = field(default_factory=dict)  # of a sheet: only those that have a message

    def cell(self, index: Any, column: Any = "") -> Node:
        """Of a sheet; without a column, the row."""
        if (index, column) not in self.cells:
            path = (index, column) if column else (index,)
            row = " ".join(filter(None, (_row_title(index), self.typed[index].get("name", "").strip())))
            labels = [_(specs(self.spec.model)[column].about.label)] if column else []
            name = ".".join(map(str, (self.name, *path)))
            self.cells[index, column] = Node(name=name, path=(*self.path, *path), trail=(*self.trail, row, *labels))
        return self.cells[index, column]

    @property
    def sheet(self) -> dict[str, str]:
        """All that the script needs to show a sheet, as JSON."""
        columns = [
            {
                "name": name,
                "label": _(spec.about.label),
                "kind": spec.kind,
                "blank": written(spec, spec.default),
                "options": [(text, choice_label(spec, value)) for text, value in spec.options.items()],
                "when": spec.when,
                "geometry": " ".join(spec.about.geometry),
                "looksUp": spec.about.looks_up,
            }
            for name, spec in specs(self.spec.model).items()
        ]
        messages = [(*place, node.errors, node.cautions) for place, node in self.cells.items()]
        return {
            "rows": to_sheet(self.spec, self.typed),
            "columns": json.dumps(columns),
            "messages": json.dumps(messages),
        }

    @property
    def has_geometry(self) -> bool:
        return any(spec.about.geometry for spec in specs(self.spec.model).values())

    @property
    def field_path(self) -> str:
        """Its place in the input, whichever row it is in."""
        return ".".join(key for key in self.path if isinstance(key, str))

    @property
    def needs_attention(self) -> bool:
        return bool(self.cells) or super().needs_attention

    @property
    def template(self) -> str:
        """Empty for a single value, which `controls` writes."""
        if self.spec.is_sheet:
            return "inputs/sheet.html"
        return "" if self.spec.model is Model else f"inputs/{self.spec.kind}.html"

    @property
    def unit(self) -> str:
        return _(self.spec.about.unit)

    @property
    def help(self) -> str:
        hint = ""
        if self.spec.kind == "link" and not any(option.value for option in self.options):
            hint = gettext("The project has no scenario of “%(method)s” yet.")
            hint %= {"method": _(get_method(self.spec.about.links_to).title)}
        return f"{_help(self.spec)} {hint}".strip()

    @property
    def present(self) -> bool:
        return self.typed[PRESENT]

    @property
    def origin(self) -> str:
        return _origin(self.spec)

    @property
    def status(self) -> str:
        status = self.spec.about.status
        return _(STATUS_LABELS[status]) if status and status != Status.PUBLISHED else ""

    @property
    def departs(self) -> bool:
        return self.applies and self.typed != written(self.spec, self.spec.default)

    @property
    def columns(self) -> list[dict[str, str]]:
        return [
            {
                "label": _(spec.about.label),
                "unit": _(spec.about.unit),
                "help": _help(spec),
                "origin": _origin(spec),
            }
            for spec in specs(self.spec.model).values()
        ]

    @property
    def rows_open(self) -> bool:
        return len(self.rows) <= MOST_OPEN_ROWS


@dataclass
class Panel:
    title: str
    anchor: str
    controls: list[Control]

    @cached_property
    def basic(self) -> list[Control]:
        return [control for control in self.controls if not control.spec.about.advanced]

    @cached_property
    def advanced(self) -> list[Control]:
        return [control for control in self.controls if control.spec.about.advanced]

    @property
    def unfolded(self) -> bool:
        return any(control.needs_attention for control in self.advanced)

    @property
    def departures(self) -> int:
        """How many folded values are not the default, which nobody should have to unfold to learn."""
        return sum(control.departs for control in self.advanced)


@dataclass
class Layout:
    """Builds the nodes of one form."""

    model: type[Model]
    typed: Typed
    inherited: Mapping[str, Any]
    prefix: str
    offers: Callable[[str], list[tuple[str, str]]]  # key and name of the scenarios of a method, for a link

    def root(self) -> Node:
        return self._fill(Node(name=self.prefix, path=(), trail=()), self.model, self.typed)

    def blank_rows(self) -> Iterator[tuple[str, Spec, Node]]:
        """A new row for every kind of list, wherever it is nested."""
        for shape, spec in {_shape(spec): spec for spec in _lists(self.model)}.items():
            row = Node(name=NEW_ROW, path=(NEW_ROW,), trail=(gettext("New row"),))
            yield shape, spec, self._fill(row, spec.model, from_values(spec.model, None), spec.is_table)

    def _fill(self, node: Node, model: type[Model], typed: Typed, ungrouped: bool = False) -> Node:
        inherited = {} if node.path else self.inherited
        groups: dict[str, list[Control]] = {}
        for name, spec in specs(model).items():
            control = Control(
                name=f"{node.name}.{name}",
                path=(*node.path, name),
                trail=(*node.trail, _(spec.about.label)),
                spec=spec,
                typed=typed[name],
                applies=applies(model, name, typed, inherited),
                when=_conditions(model, spec, typed, inherited),
                shape=_shape(spec),
                options=self._options(spec, typed[name]),
                is_material=issubclass(model, Layer) and name == "material",
            )
            if spec.kind == "rows":
                shown = () if spec.is_sheet else control.typed
                control.rows = [self._row(control, index, row) for index, row in enumerate(shown)]
            elif spec.model is not Model:
                self._fill(control, spec.model, control.typed)
            groups.setdefault("" if ungrouped else spec.about.group, []).append(control)
        node.panels = [Panel(_(title), f"{node.name}-{index}", groups[title]) for index, title in enumerate(groups)]
        return node

    def _row(self, rows: Control, index: int, typed: Typed) -> Node:
        title = typed.get("name", "").strip() or _row_title(index)
        row = Node(name=f"{rows.name}.{index}", path=(*rows.path, index), trail=(*rows.trail, title))
        return self._fill(row, rows.spec.model, typed, rows.spec.is_table)

    def _options(self, spec: Spec, typed: Any) -> list[Option]:
        if spec.kind not in ("choice", "choices", "reference", "link"):
            return []
        chosen = typed if spec.kind == "choices" else [typed]
        options = [Option(text, choice_label(spec, value), text in chosen) for text, value in spec.options.items()]
        if spec.kind == "link":
            offers = [("", gettext("no link")), *self.offers(spec.about.links_to)]
            options = [Option(key, name, key == typed) for key, name in offers]
        for index, row in enumerate(self.typed.get(spec.about.refers_to, ())):
            if name := row["name"].strip():
                options.append(Option(name, name, name == typed, f"{self.prefix}.{spec.about.refers_to}.{index}"))
        # The browser would otherwise show, and send, the first option as if it had been chosen.
        if spec.kind != "choices" and not any(option.selected for option in options):
            options.insert(0, Option(typed, "…" if typed in ("", UNCHOSEN) else f"{typed} (?)", True))
        return options


def _row_title(index: int) -> str:
    return gettext("Row %(number)s") % {"number": index + 1}


def _help(spec: Spec) -> str:
    hint = gettext("Separate the values with semicolons.") if spec.kind == "numbers" else ""
    return f"{_(spec.about.help)} {hint}".strip()


def _origin(spec: Spec) -> str:
    """The default is named with its source: the source does not vouch for what is typed instead."""
    if not (spec.about.source or spec.about.status):
        return ""
    default = in_words(spec, spec.default)
    start = gettext("Default: %(value)s") % {"value": default} if default else gettext("Default")
    return " · ".join(filter(None, (start, _(spec.about.source))))


def _conditions(model: type[Model], spec: Spec, typed: Typed, inherited: Mapping[str, Any]) -> str:
    """Empty when nothing in the form can change whether the field applies."""
    own = {other: values for other, values in spec.when.items() if other in typed}
    defaults = {other: model.model_fields[other].default for other in spec.when if other not in own}
    possible = all(token(inherited.get(other, default)) in spec.when[other] for other, default in defaults.items())
    return json.dumps(own) if own and possible else ""


def _shape(spec: Spec) -> str:
    return f"{spec.model.__module__}.{spec.model.__qualname__}" if spec.kind == "rows" else ""


def _lists(model: type[Model]) -> Iterator[Spec]:
    for spec in specs(model).values():
        if spec.kind == "rows" and not spec.is_sheet:
            yield spec
        yield from _lists(spec.model)


def choice_label(spec: Spec, value: Any) -> str:
    if spec.about.choices and value in spec.about.choices:
        return _(spec.about.choices[value])
    if isinstance(value, bool):
        return gettext("yes") if value else gettext("no")
    return "–" if value is None else token(value)


def in_words(spec: Spec, value: Any) -> str:
    if isinstance(value, Distribution):
        return value.describe()
    if value is None or spec.kind not in ("number", "choice", "flag"):
        return ""
    return write_number(value) if spec.kind == "number" else choice_label(spec, value)
