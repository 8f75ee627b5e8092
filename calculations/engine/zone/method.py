"""The zone scenario as a method."""

from collections.abc import Iterable, Iterator
from typing import Any

from ..building import Building, Compartment
from ..i18n import N_, _, number
from ..method import Download, Method
from ..presentation import Bullets, Paragraph, Presentation, Section
from ..spreadsheets import csv_download
from . import findings
from .cfast.export import cfast_download
from .cfast.reader import read_cfast
from .crosscheck import cross_check
from .drawing import drawings
from .figures import result_sections
from .result import ZoneResult, summarise
from .scenario import ZoneInput
from .solver import simulate
from .validation import REFERENCES, validation_annex

_FACES = ("front", "rear", "left", "right")


class ZoneMethod(Method[ZoneInput, ZoneResult]):
    key = "zone"
    title = N_("Zone model")
    description = N_(
        "One fire scenario in one or more rooms: temperature, smoke layer, oxygen and visibility over time."
    )
    input = ZoneInput
    result = ZoneResult
    upload = (N_("CFAST input file"), ".in")
    downloads = {"cfast": N_("CFAST input file"), "csv": N_("Curves (CSV)")}
    follow_ups = {"cfast": cross_check(lambda data, _result: [("", data)])}

    def read_upload(self, content: bytes) -> tuple[ZoneInput, list[str]]:
        return read_cfast(content)

    def initial(self, building: Building) -> dict[str, Any]:
        """The compartment, or else a small room with a door, with a fire in the middle."""
        door = {"name": _("door"), "width_m": 0.9, "height_m": 2.3, "glazed": False}
        box = building.compartment or Compartment.model_validate(
            {"length_m": 6, "width_m": 4, "height_m": 2.6, "openings": [door]}
        )
        name, surfaces = _("fire room"), {"ceiling": _("ceiling"), "walls": _("walls"), "floor": _("floor")}
        return {
            "linings": [{"name": label, "layers": box.model_dump(mode="json")[key]} for key, label in surfaces.items()],
            "rooms": [
                {"name": name, "width_m": box.length_m, "depth_m": box.width_m, "height_m": box.height_m} | surfaces
            ],
            "wall_vents": list(_facade(box, name)),
            "fires": [{"name": _("fire"), "room": name}],
        }

    def preview(self, data: ZoneInput) -> Presentation:
        return Presentation((), [Section(_("What was entered"), drawings(data))])

    def run_chunk(self, data: ZoneInput, index: int) -> bytes:
        return summarise(data, findings.require_finished(simulate(data))).model_dump_json().encode()

    def combine(self, data: ZoneInput, chunks: Iterable[bytes]) -> ZoneResult:
        return ZoneResult.model_validate_json(next(iter(chunks)))

    def present(self, data: ZoneInput, result: ZoneResult) -> Presentation:
        return Presentation(
            verdicts=list(findings.verdicts(data, result)),
            results=result_sections(data, result),
            warnings=list(findings.warnings(data, result)),
            basis=[Section(_("The model of the building"), drawings(data)), _method_section(data, result)],
            recommendations=list(findings.recommendations(data, result)),
            annexes=[validation_annex()],
            references=REFERENCES,
        )

    def download(self, key: str, data: ZoneInput, result: ZoneResult, chunks: Iterable[bytes]) -> Download:
        if key == "cfast":
            return cfast_download(data, "scenario")
        if key != "csv":
            raise LookupError(key)
        headings, columns = zip(*_columns(result), strict=True)
        return csv_download(_("curves"), [headings, *zip(*columns, strict=True)])


def _facade(box: Compartment, room: str) -> Iterator[dict[str, Any]]:
    """Each opening goes in the first wall that has room left for it."""
    walls = dict(zip(_FACES, (box.length_m, box.length_m, box.width_m, box.width_m), strict=True))
    used = dict.fromkeys(_FACES, 0.0)
    for index, opening in enumerate(box.openings, 1):
        face = next((f for f in _FACES if used[f] + opening.width_m <= walls[f]), max(_FACES, key=walls.__getitem__))
        yield {
            "name": opening.name or _("opening {number}", number=index),
            "room": room,
            "face": face,
            "offset_m": round(used[face], 3),
            "control": "temperature" if opening.glazed else "open",
        } | opening.model_dump(include={"width_m", "height_m", "sill_m"})
        used[face] += opening.width_m + 0.2


def _columns(result: ZoneResult) -> Iterator[tuple[str, tuple[float, ...]]]:
    yield _("Time (s)"), result.time_s
    labels = {
        "temperature_c": _("Temperature (°C)"),
        "oxygen_pct": _("Oxygen (vol %)"),
        "co_ppm": "CO (ppm)",
        "visibility_m": _("Visibility (m)"),
    }
    for room in result.rooms:
        for name, layer in room.layers():
            yield from ((f"{label}: {name}", getattr(layer, curve)) for curve, label in labels.items())
        if room.lower:
            yield f"{_('Smoke-free height (m)')}: {room.name}", room.layer_height_m
    for fire in result.fires:
        yield f"kW: {_('{name}, requested', name=fire.name)}", fire.requested_kw
        yield f"kW: {_('{name}, released', name=fire.name)}", fire.hrr_kw


def _method_section(data: ZoneInput, result: ZoneResult) -> Section:
    assumptions = [
        _("The heat release is given, not predicted: only oxygen, flashover and sprinklers change it."),
        _("Linings conduct heat but do not burn, and no wall, door or floor fails. There is no wind."),
        _("How much oxygen a fire can take from the hot layer is fitted in Fireweb to the results of CFAST."),
    ]
    if any(vent.control == "temperature" for vent in data.vents):
        assumptions.append(
            _("Glass breaks at set gas temperatures. The default steps are unverified, and real panes vary widely.")
        )
    if any(detector.kind == "sprinkler" and detector.effect != "none" for detector in data.detectors):
        assumptions.append(
            _("A sprinkler that opens always controls or suppresses the fire. Its water does not cool the gas.")
        )
    if data.switch_to_one_zone or data.excess_fuel != "transported":
        assumptions.append(
            _("OZone's options follow DIFISEK part 1, section 6.3. Fireweb has not been compared with OZone itself.")
        )
    method = _(
        "The calculation uses a zone model. It divides each room into a hot upper and a cool lower layer, or treats "
        "it as one well-mixed zone, and balances mass, energy and oxygen over time. The equations for plume, "
        "openings, radiation, convection and conduction are those that NIST publishes for CFAST (Technical Note "
        "1889v1); the program is Fireweb's own."
    )
    closure = _(
        "In this run of {steps} steps the mass balance closes to {mass} % and the energy balance to {energy} %.",
        steps=result.steps,
        mass=number(abs(result.mass_error_pct), 2),
        energy=number(abs(result.energy_error_pct), 2),
    )
    return Section(_("Method"), [Paragraph(method), Bullets(assumptions), Paragraph(closure)])


METHOD = ZoneMethod()
