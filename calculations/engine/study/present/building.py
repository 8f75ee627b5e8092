"""The building as a study took it, and where each part of it comes from."""

from collections.abc import Iterator

from ...fields import STATUS_LABELS, Status
from ...i18n import N_, _, number
from ...presentation import Cell, Table
from ..input import DOOR_CLOSERS, ELEMENTS, ENCLOSURES, NIPV_MAX_HEIGHT_M, SPRINKLERS_FROM_M, AstInput
from ..provisions import sprinkler_reliability_bounds
from ..route import ROUTE_LABELS
from ..sampling import Case
from .decision import lining_words
from .wording import capital, percent

Row = list[str | Cell]
CHOSEN = N_("chosen by the advisor")
_OPENING_SIZES = ("opening_before_flashover", "opening_after_flashover", "opening_sprinklered_m2_5", "opening_scale")


def provisions_table(case: Case) -> Table:
    rows = [*_dwelling_rows(case.data), *_provision_rows(case)]
    return Table(_("The building as studied"), [_("Part"), _("Taken as"), _("Origin")], rows, text_columns=3)


def _origin(data: AstInput, default: str | Cell, *names: str) -> str | Cell:
    """`default` while none of these fields departs from its own."""
    changed = any(data.applies(name) and getattr(data, name) != AstInput.model_fields[name].default for name in names)
    return Cell(_(CHOSEN), marked=True) if changed else default


def _dwelling_rows(data: AstInput) -> Iterator[Row]:
    def row(label: str, words: str, name: str, unused: str, default: str | Cell, *sizes: str) -> Row:
        if getattr(data, name) == "compartment":
            return [label, words, _("entered for the compartment")]
        return [label, Cell(words, unused if data.compartment else ""), _origin(data, default, name, *sizes)]

    yield [_("Building height"), f"{number(data.building_height_m)} m", _("entered")]
    yield row(
        _("Dwelling on fire"),
        _dwelling_words(data),
        "dwelling",
        _("the compartment's dimensions are not used"),
        _("default (NIPV, table {table})", table="2.4"),
        "floor_area_m2",
        "inner_height_m",
    )
    yield row(
        _("Enclosure"),
        _enclosure_words(data),
        "enclosure",
        _("the compartment's linings are not used"),
        _("default (NIPV, table {table})", table="2.3"),
        "lining_thickness_m",
    )
    yield row(
        _("Façade openings"),
        _openings_words(data),
        "ventilation",
        _("the compartment's openings are not used"),
        Cell(_("default setting"), _("size fitted in Fireweb")),
        *_OPENING_SIZES,
    )


def _provision_rows(case: Case) -> Iterator[Row]:
    data, has = case.data, case.provisions
    by_height = _("follows from the height (NIPV)")

    def installation(chance: float | None, origin: str) -> Cell:
        if chance is None:
            return Cell(_("absent"))
        return Cell(_("works in {chance} of fires", chance=percent(100 * chance)), origin)

    yield [
        _("Lobby before the stair"),
        _("present") if "lobby" in has.spaces else _("absent"),
        Cell(_(CHOSEN), marked=True) if data.route == "own" else _origin(data, by_height, "lobby"),
    ]
    yield [
        _("Sprinkler system"),
        installation(has.sprinkler_chance, sprinkler_origin(data)),
        _origin(data, by_height, "sprinklers"),
    ]
    yield [
        _("Pressurisation system"),
        installation(has.pressurisation_chance, pressurisation_origin(data)),
        _origin(data, by_height, "pressurisation"),
    ]
    doors = _("the dwelling's door closes in {chance} of fires", chance=percent(100 * has.dwelling_door_chance))
    yield [
        _("Door closers"),
        Cell(_(DOOR_CLOSERS[data.door_closers]), doors),
        _origin(data, _("default (NIPV, table {table})", table="2.5"), "door_closers"),
    ]
    for key, label in ELEMENTS.items():
        yield [capital(_(label)), f"{number(has.resistance_min[key])} min", _origin(data, by_height, f"{key}_min")]


def sprinkler_origin(data: AstInput) -> str:
    """Of its reliability."""
    if data.sprinkler_reliability_from == "own":
        return _(CHOSEN)
    low, high = (number(bound, 3) for bound in sprinkler_reliability_bounds(data.building_height_m))
    text = _("mean of uniform {low}–{high} (NIPV, table B1.1)", low=low, high=high)
    if SPRINKLERS_FROM_M <= data.building_height_m <= NIPV_MAX_HEIGHT_M:
        return text
    return text + "; " + _("that table runs from 70 to 400 m, and Fireweb applies it beyond")


def pressurisation_origin(data: AstInput) -> str:
    """Of its reliability."""
    return _(CHOSEN if data.pressurisation_reliability_from == "own" else STATUS_LABELS[Status.ASSUMED])


def _dwelling_words(data: AstInput) -> str:
    if data.compartment and data.dwelling == "compartment":
        sizes = (data.compartment.length_m, data.compartment.width_m, data.compartment.height_m)
        return " × ".join(map(number, sizes)) + " m"
    return _("drawn from a range of dwellings")


def _enclosure_words(data: AstInput) -> str:
    if data.compartment and data.enclosure == "compartment":
        surfaces = {
            _("Ceiling"): data.compartment.ceiling,
            _("Walls"): data.compartment.walls,
            _("Floor"): data.compartment.floor,
        }
        return "; ".join(f"{name.lower()}: {lining_words(layers)}" for name, layers in surfaces.items())
    return lining_words(data.lining) if data.enclosure == "own" else _(ENCLOSURES[data.enclosure])


def _openings_words(data: AstInput) -> str:
    if data.compartment and data.ventilation == "compartment":
        area_m2 = sum(opening.width_m * opening.height_m for opening in data.compartment.openings)
        words = _("those of the compartment, {area} m² in all", area=number(area_m2, 1))
    else:
        words = _("sized so that the fire develops fully (NIPV)")
    if data.opening_scale == AstInput.model_fields["opening_scale"].default:
        return words
    return f"{words}; {_('width × {scale}', scale=data.opening_scale.describe())}"


def route_table(case: Case) -> Table:
    data = case.data
    rows: list[list[str | Cell]] = [
        [
            capital(case.room_label(key)),
            _("one zone") if space.kind == "stair" else _("two zones"),
            space.length_m.describe(),
            space.width_m.describe(),
            space.height_m.describe() if space.kind == "stair" else _("as the dwelling"),
            space.outside_gap_m2.describe(),
        ]
        for key, space in case.provisions.spaces.items()
    ]
    head = [_("Room"), _("Model"), *(f"{_(size)} (m)" for size in (N_("Length"), N_("Width"), N_("Height")))]
    notes = {
        "corridor": _("Sizes from NIPV (2026), section 2.2.2; the opening to the outside is Fireweb's assumption."),
        "own": _("Sizes as entered."),
    }
    note = notes.get(data.route, _("NIPV gives no sizes for this route: they are Fireweb's assumptions."))
    if data.route == "own" and len(case.provisions.spaces) > len(data.spaces):
        note += " " + _("Fireweb added the lobby, with its default size.")
    caption = _("Attack route: {route}", route=_(ROUTE_LABELS[data.route]))
    return Table(caption, [*head, _("Open to the outside (m²)")], rows, text_columns=2, note=note)
