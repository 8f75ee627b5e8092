"""Reads a CFAST input file of version 7 or 8 as a zone scenario.

What does not affect the gas is skipped with a note. Anything else that is not supported is refused by name and line.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from ...checks import InputError, parse
from ...fields import FieldPath, Problem
from ...i18n import _
from ...materials import CUSTOM
from ...text import decode, is_guessed
from ..rooms import ADIABATIC
from ..scenario import MAX_ROOMS, ZoneInput
from ..vents import OUTSIDE
from .namelist import Record, read_records, refusal

MAX_FILE_BYTES = 2_000_000
Raw = dict[str, Any]

_READ = ("HEAD", "TIME", "INIT", "MISC", "MATL", "COMP", "VENT", "FIRE", "CHEM", "TABL", "DEVC", "TAIL")
# Output, Smokeview, and the set-up of CData's Monte-Carlo runs.
_HARMLESS = ("SLCF", "ISOF", "OUTP", "DUMP", "MHDR", "MRND", "MFLD", "MFIR", "MSTT")
_MENTIONED = re.compile(rf"&(?:{'|'.join(_READ)})\b", re.IGNORECASE)
_COLUMNS = {
    "TIME": "time_s",
    "HRR": "hrr_kw",
    "HEIGHT": "elevation_m",
    "AREA": "area_m2",
    "CO_YIELD": "co_yield",
    "SOOT_YIELD": "soot_yield",
}
_UNTRACKED = ("HCN_YIELD", "HCL_YIELD", "TRACE_YIELD")
_DETECTORS = {"SPRINKLER": "sprinkler", "HEAT_DETECTOR": "heat", "SMOKE_DETECTOR": "smoke"}
_ATOMS = ("CARBON", "HYDROGEN", "OXYGEN", "NITROGEN", "CHLORINE")


def read_cfast(content: bytes) -> tuple[ZoneInput, list[str]]:
    """The scenario, and notes on what was skipped. Raises InputError."""
    if len(content) > MAX_FILE_BYTES:
        raise InputError([Problem((), _("The file is larger than {size} MB.", size=MAX_FILE_BYTES // 10**6))])
    reader = _Reader(decode(content))
    if is_guessed(content):
        reader.notes.append(_("The file is not UTF-8, and was read as Windows-1252. Check the letters with accents."))
    data = reader.scenario()
    try:
        return parse(ZoneInput, data), list(dict.fromkeys(reader.notes))
    except InputError as error:
        raise InputError(map(reader.at_its_line, error.problems)) from None


class _Reader:
    def __init__(self, text: str) -> None:
        self.groups: dict[str, list[Record]] = defaultdict(list)
        self.notes: list[str] = []
        self.origins: dict[FieldPath, Record] = {}
        self.linings: dict[tuple[tuple[str, float], ...], Raw] = {}
        self.rooms: dict[str, Raw] = {}
        for record in read_records(text):
            if record.group not in (*_READ, *_HARMLESS):
                raise record.refuse("", _("This record is not supported."))
            self.groups[record.group].append(record)
        if not self.groups["COMP"]:
            raise refusal(1, _("There is no &COMP record. Only the namelist files of CFAST 7.3 and later are read."))
        if len(rooms := self.groups["COMP"]) > MAX_ROOMS:
            raise rooms[MAX_ROOMS].refuse("", _("The file has more than {count} rooms.", count=MAX_ROOMS))
        read = {record.line for records in self.groups.values() for record in records}
        for line, content in enumerate(text.split("\n"), 1):
            if line not in read and (hidden := _MENTIONED.search(content.partition("!")[0])):
                note = _("{record} is skipped, as CFAST does, because other text stands before it.", record=hidden[0])
                self.notes.append(str(refusal(line, note)))
        for group in _HARMLESS:
            if self.groups[group]:
                self.notes.append(_("&{group} is skipped: it does not affect the gas.", group=group))
        self.materials = {name: self._material(record) for name, record in self._by_id("MATL").items()}

    def at_its_line(self, problem: Problem) -> Problem:
        for length in range(len(problem.path), 0, -1):
            if record := self.origins.get(problem.path[:length]):
                field = next(key for key in reversed(problem.path) if isinstance(key, str))
                return refusal(record.line, f"&{record.group} ({field}): {problem.message}").problems[0]
        return problem

    def _by_id(self, group: str) -> dict[str, Record]:
        found: dict[str, Record] = {}
        for record in self.groups[group]:
            name = record.text("ID")
            if found.setdefault(name, record) is not record:
                raise record.refuse("ID", _("This name is already in use."))
        return found

    def _single(self, group: str) -> Record:
        for again in self.groups[group][1:]:
            raise again.refuse("", _("This record may appear only once."))
        return next(iter(self.groups[group]), Record(group, 1))

    def _rows(self, key: str, made: list[tuple[Record, Raw]]) -> list[Raw]:
        self.origins |= {(key, index): record for index, (record, _row) in enumerate(made)}
        return [row for _record, row in made]

    def scenario(self) -> Raw:
        data = self._settings()
        adiabatic = self._single("MISC").flag("ADIABATIC")
        self._single("MISC").finish("MAX_TIME_STEP", "MAX_ITERATION", "OVERWRITE")
        rooms = [(record, self._room(name, record, adiabatic)) for name, record in self._by_id("COMP").items()]
        data["rooms"] = self._rows("rooms", rooms)
        vents: dict[str, list[tuple[Record, Raw]]] = {"wall_vents": [], "ceiling_vents": [], "fans": []}
        for number, record in enumerate(self.groups["VENT"], 1):
            key, vent = self._vent(record, number)
            vents[key].append((record, vent))
        data |= {key: self._rows(key, made) for key, made in vents.items()}
        data["fires"] = self._rows("fires", list(self._fires()))
        data["detectors"] = self._rows("detectors", list(self._detectors()))
        data["linings"] = list(self.linings.values())
        return data

    def _settings(self) -> Raw:
        head, time, init, misc = map(self._single, ("HEAD", "TIME", "INIT", "MISC"))
        if not 7000 <= head.number("VERSION", 7000) < 9000:
            raise head.refuse("VERSION", _("Only versions 7 and 8 are read."))
        settings = {
            time: {
                "duration_s": time.number("SIMULATION", 900),
                "output_interval_s": time.number("SPREADSHEET", 15) or 15,
            },
            init: {
                "interior_c": init.number("INTERIOR_TEMPERATURE", 20),
                "exterior_c": init.number("EXTERIOR_TEMPERATURE", 20),
                "pressure_pa": init.number("PRESSURE", 101_325),
                "relative_humidity_pct": init.number("RELATIVE_HUMIDITY", 50),
            },
            misc: {"oxygen_limit": misc.number("LOWER_OXYGEN_LIMIT", 0.15)},
        }
        for name in ("INTERIOR_O2_MASS_FRACTION", "EXTERIOR_O2_MASS_FRACTION"):
            _only_default(init, name, 0.23)
        if misc.numbers("SPECIFIC_EXTINCTION", 1, 2)[:1] not in ([], [8700]):
            self.notes.append(_("SPECIFIC_EXTINCTION is skipped: visibility and smoke detectors use 8700 m²/kg."))
        head.finish("TITLE")
        time.finish("PRINT", "SMOKEVIEW")
        init.finish()
        self.origins |= {(key,): record for record, values in settings.items() for key in values}
        return {key: value for values in settings.values() for key, value in values.items()}

    def _material(self, record: Record) -> tuple[Record, Raw]:
        properties = {
            "conductivity_w_mk": record.number("CONDUCTIVITY"),
            "specific_heat_j_kgk": round(1000 * record.number("SPECIFIC_HEAT"), 9),
        }
        layer = {
            "material": CUSTOM,
            "thickness_m": record.number("THICKNESS", 0),
            "emissivity": record.number("EMISSIVITY", 0.9),
            "density_kg_m3": record.number("DENSITY"),
            "properties": [properties],
        }
        record.finish("MATERIAL")
        return record, layer

    def _lining(self, record: Record, surface: str) -> str:
        """The name of the lining with these layers; surfaces with the same layers share one."""
        names = record.texts(f"{surface}_MATL_ID", 1, 3)
        thicknesses = [*record.numbers(f"{surface}_THICKNESS", 1, 3), 0, 0, 0]
        layers = []
        for name, thickness in zip(names, thicknesses, strict=False):
            if name.upper() not in ("OFF", "NULL", ""):
                name = _known(record, f"{surface}_MATL_ID", name, self.materials)
                layers.append((name, thickness or self.materials[name][1]["thickness_m"]))
        if not layers:
            return ADIABATIC
        if tuple(layers) not in self.linings:
            label = " + ".join(name for name, _thickness in layers)[:70]
            if any(lining["name"] == label for lining in self.linings.values()):
                label += f" ({len(self.linings) + 1})"
            for index, (name, _thickness) in enumerate(layers):
                self.origins["linings", len(self.linings), "layers", index] = self.materials[name][0]
            rows = [self.materials[name][1] | {"thickness_m": thickness} for name, thickness in layers]
            self.linings[tuple(layers)] = {"name": label, "layers": rows}
        return str(self.linings[tuple(layers)]["name"])

    def _room(self, name: str, record: Record, adiabatic: bool) -> Raw:
        width, depth, height = (record.number(size) for size in ("WIDTH", "DEPTH", "HEIGHT"))
        x, y, floor = record.numbers("ORIGIN", 3, 3) or (0, 0, 0)
        shaft, hall = record.flag("SHAFT"), record.flag("HALL")
        areas, heights = record.numbers("CROSS_SECT_AREAS"), record.numbers("CROSS_SECT_HEIGHTS")
        if len(areas) != len(heights):
            raise record.refuse("CROSS_SECT_AREAS", _("Needs as many values as {name}.", name="CROSS_SECT_HEIGHTS"))
        surfaces = (2 * (width + depth) * height, width * depth, width * depth)
        ratios, leaks = (
            [*record.numbers("LEAK_AREA_RATIO", 1, 3), 0, 0, 0],
            [*record.numbers("LEAK_AREA", 1, 3), 0, 0, 0],
        )
        _only_default(record, "FLOW_COEFFICIENT", 0)
        room = {
            "name": name,
            "width_m": width,
            "depth_m": depth,
            "height_m": height,
            "kind": "one_zone" if shaft else "corridor" if hall else "two_zones",
            "x_m": x,
            "y_m": y,
            "floor_level_m": floor,
            "cross_section": [{"height_m": h, "area_m2": a} for h, a in sorted(zip(heights, areas, strict=True))],
        }
        for index, key in enumerate(("wall_leak_m2", "floor_leak_m2", "ceiling_leak_m2")):
            room[key] = leaks[index] + ratios[index] * surfaces[index]
        for surface, key in (("CEILING", "ceiling"), ("WALL", "walls"), ("FLOOR", "floor")):
            lining = self._lining(record, surface)
            room[key] = ADIABATIC if adiabatic else lining
        record.finish("GRID")
        self.rooms[name] = room
        return room

    def _room_name(self, record: Record, parameter: str, name: str) -> str:
        return OUTSIDE if name.upper() == "OUTSIDE" else _known(record, parameter, name, self.rooms)

    def _host(self, record: Record) -> Raw:
        return self.rooms[_known(record, "COMP_ID", record.text("COMP_ID"), self.rooms)]

    def _vent(self, record: Record, number: int) -> tuple[str, Raw]:
        kind = record.keyword("TYPE", ("WALL", "CEILING", "FLOOR", "MECHANICAL"))
        first, second = (self._room_name(record, "COMP_IDS", name) for name in record.texts("COMP_IDS", 2, 2, True))
        vent = {"name": record.text("ID", "") or f"VENT {number}"} | _control(record)
        if kind == "WALL":
            key, shape = "wall_vents", self._wall_vent(record, first, second)
        elif kind == "MECHANICAL":
            key, shape = "fans", _fan(record, first, second)
        else:
            key, shape = "ceiling_vents", {"upper_room": first, "lower_room": second, "area_m2": record.number("AREA")}
            shape["shape"] = record.keyword("SHAPE", ("SQUARE", "ROUND"), "ROUND").lower()
        record.finish("OFFSET", "OFFSETS", "FACE")
        return key, vent | shape

    def _wall_vent(self, record: Record, first: str, second: str) -> Raw:
        bottom = record.number("BOTTOM", 0)
        height = record.number("TOP") - bottom if "TOP" in record.values else record.number("HEIGHT")
        if first == OUTSIDE:
            first, second = second, first
        width, face = (
            record.number("WIDTH"),
            record.keyword("FACE", ("FRONT", "RIGHT", "REAR", "LEFT"), "FRONT").lower(),
        )
        room = self.rooms.get(first)
        if room and width > room["width_m" if face in ("front", "rear") else "depth_m"]:
            # CFAST uses the face for its pictures only, so files are careless with it.
            face = "front" if room["width_m"] >= room["depth_m"] else "left"
        return {
            "room": first,
            "to_room": second,
            "sill_m": bottom,
            "height_m": height,
            "width_m": width,
            "face": face,
            "offset_m": max(record.number("OFFSET", 0), 0),
            "flow_coefficient": record.number("FLOW_COEFFICIENT", 0.7),
        }

    def _tables(self) -> dict[str, list[tuple[Record, Raw]]]:
        labels: dict[str, list[str]] = {}
        for record in self.groups["TABL"]:
            if "LABELS" in record.values:
                columns = labels[record.text("ID")] = [label.upper() for label in record.texts("LABELS")]
                for label in columns:
                    if label not in (*_COLUMNS, *_UNTRACKED) or columns.count(label) > 1:
                        raise record.refuse("LABELS", _("“{text}” cannot be read.", text=label))
                record.finish()
        tables: dict[str, list[tuple[Record, Raw]]] = defaultdict(list)
        for record in self.groups["TABL"]:
            if "LABELS" not in record.lines:
                name = _known(record, "ID", record.text("ID"), labels)
                row = dict(
                    zip(labels[name], record.numbers("DATA", len(labels[name]), len(labels[name]), True), strict=True)
                )
                if any(row.get(label) for label in _UNTRACKED):
                    self.notes.append(_("The yields of HCN, HCl and trace species are skipped: they are not tracked."))
                tables[name].append((record, {key: row[label] for label, key in _COLUMNS.items() if label in row}))
                record.finish()
        return tables

    def _fuel(self, record: Record) -> tuple[str, Raw, Raw]:
        """The name of its table, the fuel, and the values of columns that the table lacks."""
        fuel = {atom.lower(): record.number(atom, 0) for atom in _ATOMS}
        fuel["heat_of_combustion_mj_kg"] = record.number("HEAT_OF_COMBUSTION", 50_000) / 1000
        fuel["radiative_fraction"] = record.number("RADIATIVE_FRACTION", 0.35)
        fuel["soot_yield"], fuel["co_yield"] = record.number("SOOT_YIELD", 0), record.number("CO_YIELD", 0)
        constants = {"time_s": 0, "hrr_kw": record.number("HRR", 0), "area_m2": record.number("AREA", 0)}
        _only_default(record, "FLAMING_TRANSITION_TIME", 0)
        table = record.text("TABLE_ID", "NULL")
        record.finish("COMP_ID", *_UNTRACKED)
        return table, fuel, constants

    def _fires(self) -> Iterator[tuple[Record, Raw]]:
        tables, chemistry = self._tables(), self._by_id("CHEM")
        fuels = {name: self._fuel(record) for name, record in chemistry.items()}
        for index, (name, record) in enumerate(self._by_id("FIRE").items()):
            room, fuel_id = self._host(record), _known(record, "FIRE_ID", record.text("FIRE_ID"), fuels)
            table_id, fuel, constants = fuels[fuel_id]
            if table_id == "NULL" and constants["hrr_kw"] and fuel_id not in tables:
                rows = [(chemistry[fuel_id], constants)]
            else:
                rows = tables[_known(record, "FIRE_ID", fuel_id if table_id == "NULL" else table_id, tables)]
            self.origins["fires", index, "fuel"] = chemistry[fuel_id]
            self.origins |= {("fires", index, "table", number): row[0] for number, row in enumerate(rows)}
            x, y = record.numbers("LOCATION", 2, 2, required=True)
            walls = (x in (0, room["width_m"])) + (y in (0, room["depth_m"]))
            record.keyword("IGNITION_CRITERION", ("TIME",), "TIME")
            fire = {"name": name, "room": room["name"], "x_m": x, "y_m": y, "curve": "table"}
            fire |= {"placement": ("free", "wall", "corner")[walls], "ignition_s": record.number("SETPOINT", 0)}
            record.finish("DEVC_ID")
            yield record, _lift_constants(fire | {"fuel": dict(fuel), "table": [constants | row for _, row in rows]})

    def _detectors(self) -> Iterator[tuple[Record, Raw]]:
        for number, record in enumerate(self.groups["DEVC"], 1):
            kind = record.keyword("TYPE", (*_DETECTORS, "PLATE", "CYLINDER"), "PLATE")
            if kind not in _DETECTORS:
                self.notes.append(_("Targets are skipped: they do not affect the gas."))
                continue
            room, (x, y, z) = self._host(record), record.numbers("LOCATION", 3, 3, required=True)
            detector = {"name": record.text("ID", "") or f"DEVC {number}", "room": room["name"], "x_m": x, "y_m": y}
            detector |= {"kind": _DETECTORS[kind], "below_ceiling_m": round(room["height_m"] - z, 9)}
            if kind == "SMOKE_DETECTOR":
                flaming = record.numbers("SETPOINTS", 2, 2)[1:]
                detector["obscuration_pct_m"] = record.number("SETPOINT", flaming[0] if flaming else 23.93)
            else:
                detector |= {"activation_c": record.number("SETPOINT", 57.22), "rti": record.number("RTI", 50)}
            if kind == "SPRINKLER":
                spray = round(1000 * record.number("SPRAY_DENSITY", 0), 12)
                detector |= {"spray_density_mm_s": spray} if spray else {"effect": "none"}
            record.finish("RTI", "SPRAY_DENSITY")
            yield record, detector


def _known(record: Record, parameter: str, name: str, names: dict[str, Any]) -> str:
    """The name as it was defined; letter case and the spelling of accents are forgiven where that leaves no doubt."""
    matches = [name] if name in names else [known for known in names if _loosely(known) == _loosely(name)]
    if len(matches) != 1:
        known = ", ".join(list(names)[:20])
        raise record.refuse(parameter, _("“{name}” does not exist. Choose from: {known}.", name=name, known=known))
    return matches[0]


def _loosely(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold()


def _only_default(record: Record, name: str, default: float) -> None:
    if record.number(name, default) != default:
        raise record.refuse(name, _("Only {value} is supported.", value=f"{default:g}"))


def _control(record: Record) -> Raw:
    record.keyword("CRITERION", ("TIME",), "TIME")
    times, fractions = record.numbers("T"), record.numbers("F")
    if len(times) != len(fractions):
        raise record.refuse("F", _("Needs as many values as {name}.", name="T"))
    for name in ("PRE_FRACTION", "POST_FRACTION"):
        _only_default(record, name, 1)
    record.number("SETPOINT", 0)
    schedule = [{"time_s": time, "fraction": fraction} for time, fraction in zip(times, fractions, strict=True)]
    return {"control": "time", "schedule": schedule} if schedule else {}


def _fan(record: Record, first: str, second: str) -> Raw:
    fan: Raw = {"from_room": first, "to_room": second, "flow_m3_s": record.number("FLOW")}
    fan["from_area_m2"], fan["to_area_m2"] = record.numbers("AREAS", 2, 2, required=True)
    fan["from_height_m"], fan["to_height_m"] = record.numbers("HEIGHTS", 2, 2, required=True)
    fan["cutoff_start_pa"], fan["cutoff_end_pa"] = record.numbers("CUTOFFS", 2, 2) or (200, 300)
    orientations = [*map(str.lower, record.texts("ORIENTATIONS", 1, 2)), "vertical", "vertical"]
    fan["from_orientation"], fan["to_orientation"] = orientations[:2]
    record.number("FILTER_TIME", 0)
    _only_default(record, "FILTER_EFFICIENCY", 0)
    return fan


def _lift_constants(fire: Raw) -> Raw:
    """A column that never changes becomes one value of the fire or its fuel, which is easier to edit."""
    for key, owner in (("elevation_m", fire), ("soot_yield", fire["fuel"]), ("co_yield", fire["fuel"])):
        if len(values := {row.get(key) for row in fire["table"]}) == 1 and None not in values:
            owner[key] = values.pop()
            for row in fire["table"]:
                del row[key]
    return fire
