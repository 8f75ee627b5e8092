"""The two annexes that every report has: its inputs, and what is needed to repeat its calculations."""

from django.utils import formats, timezone
from django.utils.translation import pgettext

from calculations.engine.describe import input_sections, value_head
from calculations.engine.fields import Model
from calculations.engine.presentation import Block, Cell, Section, Table

from . import keys
from .advice import Advice, Calculation
from .outline import Outline
from .parts import Scenario, nothing_calculated, paragraph, unless_printed
from .subjects import is_external_only

_VALUE_SHARES = (35, 33, 32)


def inputs_annex(report: Outline, advice: Advice, scenarios: list[Scenario]) -> None:
    report.annex(pgettext("report", "Inputs"), "inputs")
    text = pgettext(
        "report",
        "This annex lists every input that counts in the calculations. A value in bold on a tinted ground departs "
        "from the software's default. A default comes with its source where it has one, and with the remark that it "
        "is assumed, fitted or unverified where that is so. A dash stands for a quantity that does not apply.",
    )
    abridged = pgettext(
        "report",
        "A very long list or a drawn shape is abridged and given a checksum; the project file holds it in full.",
    )
    report.add(paragraph(text, abridged))
    printed: list[tuple[Section, str]] = []

    def scenario_with(key: str, data: Model) -> str:
        for index, (own, *_further) in enumerate(scenarios, 1):
            if own.calculation.method.key == key and own.calculation.input == data:
                words = pgettext("report", "as scenario “{name}”, section {number}")
                return words.format(name=own.title, number=f"A.{index}")
        return ""

    def tables(data: Model, here: str) -> None:
        # Captions serve as headings. Tables that share one are printed, or referred to, together.
        captioned: dict[str, list[Block]] = {}
        for block in (block for section in input_sections(data, scenario_with) for block in section.blocks):
            captioned.setdefault(getattr(block, "caption", ""), []).append(block)
        for section in unless_printed(report, (Section(*pair) for pair in captioned.items()), printed, here):
            for block in section.blocks:
                report.add(block, shares=_VALUE_SHARES if getattr(block, "head", None) == value_head() else ())

    for own, *further in scenarios:
        tables(own.calculation.input, report.section(own.title, key=own.key("inputs")))
        for part in further:
            tables(part.calculation.input, report.section(part.title, 3, part.key("inputs")))
    for name, compartment in () if is_external_only(advice.calculations) else advice.compartments:
        key = keys.Key(keys.COMPARTMENT, advice.compartment_ids.get(name) or keys.stand_in(name), "inputs")
        title = pgettext("report", "Compartment “{name}”").format(name=name)
        tables(compartment, report.section(title, key=str(key)))


def traceability_annex(report: Outline, scenarios: list[Scenario]) -> None:
    report.annex(pgettext("report", "Traceability"), "traceability")
    if not scenarios:
        report.add(nothing_calculated())
        return
    text = pgettext(
        "report",
        "A calculation can be repeated from the inputs in annex A, with the engine version and, where it draws random "
        "numbers, the seed below.",
    )
    head = [
        pgettext("report", "Calculation"),
        pgettext("report", "Engine version"),
        pgettext("report", "Seed"),
        pgettext("report", "Run"),
    ]
    rows = [
        [
            Cell(parts[0].title, part.method if part is parts[0] else part.title),
            Cell(part.calculation.engine_version),
            Cell("–" if part.calculation.seed is None else str(part.calculation.seed)),
            Cell(_moment(part.calculation), part.calculation.run_id),
        ]
        for parts in scenarios
        for part in parts
    ]
    report.boilerplate(text)
    report.add(Table(pgettext("report", "Record of the calculations"), head, rows, text_columns=4))


def _moment(calculation: Calculation) -> str:
    moment = calculation.run_time
    if moment is None:
        return "–"
    return formats.date_format(timezone.localtime(moment) if timezone.is_aware(moment) else moment, "j F Y, H:i")
