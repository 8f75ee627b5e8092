"""An input as tables that a reviewer can check: each value, whether it is the default, and where that comes from."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from pydantic_core import PydanticUndefined

from .abridge import checksum, shape_in_words
from .distribution import Distribution
from .fields import STATUS_LABELS, About, FieldPath, Model, Status, about, walk
from .i18n import _, number, superscript
from .materials import CUSTOM, LIBRARY, Layer
from .presentation import Cell, Section, Table
from .registry import get_method
from .rounding import digits_to_redo, to_digits

# What an A4 page holds: rows with more fields than this are turned, a few rows to a table.
MOST_COLUMNS = 7
MOST_TURNED_ROWS = 4
MOST_ROWS_TO_TURN = 12  # more would make page after page of small tables
# Of a list that is longer than the first number, the second number of rows is shown.
LONGEST_LIST, FIRST_PART = 100, 40
MOST_LINKED_VALUES = 6
LONGEST_TEXT_IN_ROW = 120  # longer running text gets a wider column

# Given a method's key and a linked input: where the reader finds that input, or "" to have it listed here.
Finder = Callable[[str, Model], str]


@dataclass(frozen=True)
class _Item:
    """A field as it was filled in."""

    key: str
    about: About
    value: Any
    default: Any  # PydanticUndefined without one
    origin: str  # of the default
    inherited: bool
    find: Finder | None
    stand_in: float | None = None  # used in place of an empty value

    @property
    def label(self) -> str:
        return _(self.about.label)

    @property
    def when_empty(self) -> str:
        """What it means to leave the field empty. The rest of the help speaks to whoever fills in the form."""
        found = re.search(rf"{_('Empty:')} (.+?)\.(?: (?=[A-Z])|$)", _(self.about.help)) if self.about.help else None
        return found[1] if found else ""

    @property
    def is_default(self) -> bool:
        return not self.inherited and self.default is not PydanticUndefined and self.value == self.default

    @property
    def departs(self) -> bool:
        # Names and references to them say how a building hangs together; they have no usual value.
        names = self.key == "name" or bool(self.about.refers_to)
        # Nor has a link, or a text, shape or question that starts empty.
        own = bool(self.about.links_to or self.about.multiline or self.about.geometry) and not self.default
        # Nor a value that starts empty, unless being empty has a meaning of its own.
        own = own or self.default == "" or (self.default is None and not self.when_empty)
        return not (self.inherited or names or own or self.default is PydanticUndefined or self.is_default)

    @property
    def link(self) -> Cell | None:
        """What stands in for a linked input that is not listed here."""
        if not (self.about.links_to and isinstance(self.value, Model)):
            return None
        if self.find is None:
            return Cell(_(get_method(self.about.links_to).title), _in_brief(self.value))
        place = self.find(self.about.links_to, self.value)
        return Cell(place) if place else None

    @property
    def parts(self) -> tuple[Model, ...]:
        """The nested models that get a table of their own."""
        if self.link:
            return ()
        values = self.value if isinstance(self.value, tuple) else (self.value,)
        return tuple(value for value in values if isinstance(value, Model) and not isinstance(value, Distribution))


@dataclass(frozen=True)
class _Row:
    owner: str  # the row of an outer list that this one belongs to
    name: str
    items: dict[str, _Item]
    in_changed_list: bool  # rows may be missing, which no cell would show
    abridged: str  # says so, if the list goes on beyond the rows shown


def input_sections(data: Model, find: Finder | None = None) -> list[Section]:
    """Every input that applies, grouped as in the form, then the library materials that it uses.

    Without `find`, a linked input takes one line.
    """
    items = _items(data, find)
    sections = [Section(title, list(_tables(title, members))) for title, members in _groups(items).items()]
    if materials := _materials(items):
        sections.append(Section(_("Materials"), [materials]))
    return sections


def locate(data: Model, path: FieldPath) -> str:
    """The place of a field in words, such as "Rooms › Kitchen › Height"."""
    words = []
    value: Any = data
    for key in path:
        if isinstance(key, int):
            value = value[key]
            words.append(_name(value) or str(key + 1))
        else:
            words.append(_(about(type(value).model_fields[key]).label))
            value = getattr(value, key)
    return " › ".join(words)


def _name(row: Any) -> str:
    name: str = getattr(row, "name", "")
    return name if name and row.applies("name") else ""


def value_head() -> list[str]:
    """The head of every table that has a field on each row."""
    return [_("Quantity"), _("Value used"), _("Origin")]


def _origin(source: str, status: Status | None) -> str:
    label = _(STATUS_LABELS[status]) if status and not (source and status == Status.PUBLISHED) else ""
    return f"{_(source)} ({label})" if source and label else _(source) or label


def _items(model: Model, find: Finder | None, holder: _Item | None = None, index: int = 0) -> list[_Item]:
    """The fields of `model`, which is part `index` of `holder`. The holder's default overrules the fields' own."""
    defaults = () if holder is None else holder.default if isinstance(holder.default, tuple) else (holder.default,)
    usual = defaults[index] if index < len(defaults) and type(defaults[index]) is type(model) else None
    # A list's source vouches for the list as a whole; a group's for each of its values.
    vouches = holder is not None and usual is not None and (holder.is_default or isinstance(holder.value, Model))
    items = []
    for key, info in type(model).model_fields.items():
        if not model.applies(key):
            continue
        field = about(info)
        default = info.default if usual is None else getattr(usual, key)
        origin = _origin(field.source, field.status) if default == info.default else ""
        if holder and vouches:
            origin = origin or holder.origin
        inherited = field.inherited or bool(holder and holder.inherited)
        value = getattr(model, key)
        stand_in = model.stand_in(key) if value is None else None
        items.append(_Item(key, field, value, default, origin, inherited, find, stand_in))
    return items


def _in_brief(data: Model) -> str:
    """The first values that were chosen, by which one knows a linked scenario."""
    chosen = [item for item in _items(data, None) if not (item.is_default or item.inherited) and item.value is not None]
    words = []
    for item in chosen:
        if not item.parts and not item.about.multiline:
            words.append(f"{item.label}: {_cell(item, with_unit=True).text}")
        elif isinstance(item.value, tuple):
            words.append(f"{item.label}: {_('{count} row(s)', count=len(item.value))}")
    return "; ".join(words[:MOST_LINKED_VALUES] + ["…"] * (len(chosen) > len(words[:MOST_LINKED_VALUES])))


def _groups(items: list[_Item]) -> dict[str, list[_Item]]:
    groups: dict[str, list[_Item]] = {}
    for item in items:
        # An empty list alone under its heading would make a table of one word.
        alone = item.value == () and sum(other.about.group == item.about.group for other in items) == 1
        groups.setdefault(_(item.about.group) if item.about.group and not alone else _("General"), []).append(item)
    return dict(sorted(groups.items(), key=lambda group: group[0] != _("General")))


def _tables(caption: str, items: list[_Item]) -> Iterator[Table]:
    prose = [item for item in items if item.about.multiline and len(item.value or "") > LONGEST_TEXT_IN_ROW]
    if plain := [item for item in items if not item.parts and item not in prose]:
        yield _values(caption, plain)
    if prose:
        rows = [[Cell(item.label, _provenance(item).text), Cell(item.value)] for item in prose]
        yield Table(caption, [_("Subject of the text"), _("Text as used")], rows, text_columns=2)
    lists: dict[type, list[_Item]] = {}
    for item in items:
        if item.parts and isinstance(item.value, tuple):
            lists.setdefault(type(item.value[0]), []).append(item)
        elif item.parts and item.about.links_to:
            # Its captions could be those of the input that holds it.
            for title, members in _groups(_items(item.value, item.find)).items():
                yield from (replace(t, caption=f"{item.label}: {t.caption}") for t in _tables(title, members))
        elif item.parts:
            groups = _groups(_items(item.value, item.find, item))
            for title, members in groups.items():
                yield from _tables(f"{item.label}: {title}" if len(groups) > 1 else item.label, members)
    # Lists of one kind, such as the layers of ceiling, walls and floor, share a table.
    for alike in lists.values():
        owned = [row for item in alike for row in _rows(item, item.label if len(alike) > 1 else "")]
        yield from _list_tables(caption if len(alike) > 1 else alike[0].label, owned)


def _values(caption: str, items: list[_Item]) -> Table:
    rows = [[Cell(item.label), _cell(item, with_unit=True), _provenance(item)] for item in items]
    return Table(caption, value_head(), rows, text_columns=3)


def _rows(holder: _Item, owner: str) -> list[_Row]:
    numbered = len(holder.parts) > 1 or not owner
    resized = holder.departs and isinstance(holder.default, tuple) and len(holder.default) not in (0, len(holder.parts))
    parts, abridged = _first_part(holder.parts)
    return [
        _Row(
            owner,
            _name(part) or (str(index + 1) if numbered else ""),
            {item.key: item for item in _items(part, holder.find, holder, index)},
            resized,
            f"{owner}: {abridged}" if owner and abridged else abridged,
        )
        for index, part in enumerate(parts)
    ]


def _first_part(values: tuple[Any, ...]) -> tuple[tuple[Any, ...], str]:
    """What is shown of a list, and the sentence that goes with it if that is not all."""
    if len(values) <= LONGEST_LIST:
        return values, ""
    return values[:FIRST_PART], _(
        "Only the first {shown} of {count} are shown; all count in the calculation. "
        "Checksum of the whole list (SHA-256): {checksum}.",
        shown=FIRST_PART,
        count=number(len(values)),
        checksum=checksum(values),
    )


def _title(row: _Row) -> str:
    return ", ".join(filter(None, (row.owner, row.name)))


def _list_tables(caption: str, rows: list[_Row]) -> Iterator[Table]:
    """One table for the rows' plain values, then one for each list or group inside them."""
    fields: dict[str, list[_Item]] = {}
    for row in rows:
        for key, item in row.items.items():
            fields.setdefault(key, []).append(item)
    fields.pop("name", None)
    nested = [key for key, items in fields.items() if any(item.parts for item in items)]
    empty = [
        key for key, items in fields.items() if all(item.value in (None, ()) and not item.departs for item in items)
    ]
    # Of one column of links, some may be referred to while others are listed below.
    linked = [key for key, items in fields.items() if any(item.link for item in items)]
    shown = {key: items[0] for key, items in fields.items() if key in linked or key not in (*nested, *empty)}
    left_empty = [fields[key][0] for key in empty]
    if len(shown) > MOST_COLUMNS and len(rows) == 1:
        yield _values(
            f"{caption} ({_title(rows[0])})", [items[0] for key, items in fields.items() if key not in nested]
        )
    elif len(shown) > MOST_COLUMNS and len(rows) <= MOST_ROWS_TO_TURN:
        for first in range(0, len(rows), MOST_TURNED_ROWS):
            yield _turned(caption, rows[first : first + MOST_TURNED_ROWS], shown, left_empty)
    elif shown or not nested or any(row.abridged for row in rows):
        yield _upright(caption, rows, shown, left_empty)
    for key in nested:
        inner = [part for row in rows if key in row.items for part in _rows(row.items[key], _title(row))]
        yield from _list_tables(f"{caption}: {fields[key][0].label}", inner)


def _heading(item: _Item) -> str:
    return f"{item.label} ({_(item.about.unit)})" if item.about.unit else item.label


def _upright(caption: str, rows: list[_Row], shown: dict[str, _Item], left_empty: list[_Item]) -> Table:
    words = [
        key
        for key, item in shown.items()
        if isinstance(item.value, str | bool) or item.about.choices or item.about.links_to or item.about.geometry
    ]
    # A long table does without the columns that hold one default all the way down.
    same = [key for key in shown if len(rows) > MOST_ROWS_TO_TURN and _one_default(rows, key)]
    words = [key for key in words if key not in same]
    keys = [*words, *(key for key in shown if key not in (*words, *same))]
    named = any(row.items.get("name") and row.items["name"].value for row in rows)
    first = _("Belongs to") if rows[0].owner else _("Designation") if named else _("No.")
    body = [[Cell(_title(row), marked=row.in_changed_list), *(_cell_at(row, key) for key in keys)] for row in rows]
    head = [first, *(_heading(shown[key]) for key in keys)]
    note = _note(rows, [*keys, *same], left_empty)
    if values := "; ".join(f"{shown[key].label}: {_cell(shown[key], with_unit=True).text}" for key in same):
        note = f"{_('In every row shown: {values}.', values=values)} {note}".strip()
    return Table(caption, head, body, text_columns=1 + len(words), note=note)


def _one_default(rows: list[_Row], key: str) -> bool:
    items = [row.items.get(key) for row in rows]
    return all(item and items[0] and item.is_default and item.value == items[0].value for item in items)


def _turned(caption: str, rows: list[_Row], shown: dict[str, _Item], left_empty: list[_Item]) -> Table:
    keys = [key for key in shown if any(key in row.items for row in rows)]
    body = [[Cell(_heading(shown[key])), *(_cell_at(row, key) for row in rows)] for key in keys]
    head = [_("Quantity"), *map(_title, rows)]
    return Table(caption, head, body, text_columns=len(head), note=_note(rows, keys, left_empty))


def _cell_at(row: _Row, key: str) -> Cell:
    return _cell(row.items[key]) if key in row.items else Cell("–")


def _note(rows: list[_Row], keys: Sequence[str], left_empty: list[_Item]) -> str:
    """What the cells have no room for. A source is named only for the rows that hold its value."""
    items = [row.items[key] for row in rows for key in keys if key in row.items]
    sentences = list(dict.fromkeys(row.abridged for row in rows if row.abridged))
    if any(item.inherited for item in items):
        sentences.append(_("Taken from the project or compartment."))
    if any(item.departs for item in items) or any(row.in_changed_list for row in rows):
        sentences.append(_("Marked values depart from the default."))
    origins: dict[tuple[str, str], list[str]] = {}
    for key in keys:
        having = [row for row in rows if key in row.items]
        for origin in dict.fromkeys(row.items[key].origin for row in having):
            holding = [row for row in having if row.items[key].is_default and row.items[key].origin == origin]
            if origin and holding:
                where = "" if len(holding) == len(having) else _which(holding, having)
                origins.setdefault((origin, where), []).append(having[0].items[key].label)
    for (origin, where), labels in origins.items():
        sentences.append(f"{', '.join(labels)}{f' ({where})' if where else ''}: {origin}.")
    if left_empty:
        sentences.append(_("Left empty: {fields}.", fields=_with_meanings(left_empty)))
    if gaps := [item for item in items if item.value is None and item.when_empty]:
        sentences.append(_("Where left empty: {fields}.", fields=_with_meanings(gaps)))
    return " ".join(sentences)


def _with_meanings(empty: list[_Item]) -> str:
    names = (f"{item.label} ({item.when_empty})" if item.when_empty else item.label for item in empty)
    return "; ".join(dict.fromkeys(names))


def _which(some: list[_Row], rows: list[_Row]) -> str:
    partial = {row.owner for row in rows if row not in some}
    return "; ".join(
        dict.fromkeys(row.owner if row.owner and row.owner not in partial else _title(row) for row in some)
    )


def _provenance(item: _Item) -> Cell:
    if item.inherited:
        return Cell(_("from the project or compartment"))
    if item.link:
        return Cell(_("from a linked scenario"))
    if item.departs:
        default = replace(item, value=item.default)
        usual = _("{count} row(s)", count=len(default.parts)) if default.parts else _cell(default, True).text
        return Cell(_("departs from the default"), _("default: {value}", value=usual))
    if item.value is None and item.when_empty:
        return Cell(_("left empty"), "" if item.stand_in is None else item.when_empty)
    if item.is_default and not item.about.refers_to:
        return Cell(item.origin or _("default value"))
    return Cell(_("entered"))


def _cell(item: _Item, with_unit: bool = False) -> Cell:
    if link := item.link:
        return link
    if item.parts:
        return Cell(_("listed below"))
    if item.about.geometry and item.value:
        return Cell(*shape_in_words(item.value), marked=item.departs)
    value, detail = _first_part(item.value) if isinstance(item.value, tuple) else (item.value, "")
    text, unit = _words(value, item.about), _(item.about.unit) if with_unit and item.about.unit else ""
    if value is None:
        if with_unit and item.stand_in is not None:
            text = f"{_calculated(item.stand_in)} {unit}".strip()
        elif with_unit:
            text = item.when_empty or text
    elif isinstance(value, Distribution) and value.kind != "fixed":
        text += f" ({_('in {unit}', unit=unit)})" if unit else ""
        detail = _unrounded(value)
    elif unit and value != () and not _is_choice(value, item.about):
        text += f" {unit}"
    return Cell(text, detail, marked=item.departs)


def _is_choice(value: Any, field: About) -> bool:
    return isinstance(value, str | int | float) and value in (field.choices or ())


def _words(value: Any, field: About) -> str:
    if field.choices and _is_choice(value, field):
        return _(field.choices[value])
    if value is None or value == "":
        return _("left empty")
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, Distribution):
        return _exact(value.value or 0.0) if value.kind == "fixed" else value.describe()
    if isinstance(value, tuple):
        return "; ".join(_words(part, field) for part in value) or _("none")
    return _exact(value) if isinstance(value, int | float) else str(value)


def _exact(value: float) -> str:
    """All digits, or ten after "≈"."""
    if value == int(value) and abs(value) < 1e15:
        return number(value, 0)
    mantissa, _e, exponent = number(value).partition("e")
    text = f"{mantissa}·10{superscript(int(exponent))}" if exponent else mantissa
    return text if _survives(value, 10) else f"≈ {text}"


def _calculated(value: float) -> str:
    """With the digits that a derivation gives it."""
    shown = to_digits(value, max(digits_to_redo(value), len(str(int(value)))))
    return _exact(shown) if math.isclose(shown, value, rel_tol=1e-12) else f"≈ {_exact(shown)}"


def _survives(value: float, digits: int) -> bool:
    return math.isclose(float(f"{value:.{digits}g}"), value, rel_tol=1e-14)


def _unrounded(distribution: Distribution) -> str:
    """The parameters that `describe` rounds, in full."""
    values = [(_(about(info).label), value) for _path, info, value in walk(distribution) if isinstance(value, float)]
    digits = 10 if distribution.kind == "discrete" else 5
    rounded = [f"{label} {_exact(value)}" for label, value in values if not _survives(value, digits)]
    return _("unrounded: {values}", values="; ".join(rounded)) if rounded else ""


def _layers(items: list[_Item]) -> Iterator[Layer]:
    """Those in the tables: a linked input that is described elsewhere has its materials there."""
    for item in items:
        for part in item.parts[:LONGEST_LIST]:
            yield from [part] if isinstance(part, Layer) else _layers(_items(part, item.find))


def _materials(items: list[_Item]) -> Table | None:
    keys = dict.fromkeys(layer.material for layer in _layers(items))
    rows: list[list[str | Cell]] = []
    for material in (LIBRARY[key] for key in keys if key != CUSTOM):
        name = Cell(_(material.label), _origin(material.source, material.status))
        for index, row in enumerate(material.rows):
            start: list[str | Cell] = ["", ""] if index else [name, _exact(material.density_kg_m3)]
            rows.append([*start, *map(_exact, row)])
    head = [
        _("Material"),
        f"{_('Density')} (kg/m³)",
        f"{_('Temperature')} (°C)",
        f"{_('Conductivity')} (W/(m·K))",
        f"{_('Specific heat')} (J/(kg·K))",
    ]
    note = _("Properties are linear between the temperatures listed, and constant beyond them.")
    return Table(_("Properties of the library materials"), head, rows, note=note) if rows else None
