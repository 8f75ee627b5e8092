"""The LPG station as a method."""

from typing import Any

from ...building import Building
from ...i18n import N_, _
from ...method import InstantMethod
from ...presentation import Bullets, Paragraph, Presentation, Section
from ..legal import STAPPENPLAN, general_framework, legal_references, station_framework
from ..population.input import STATES
from . import evidence, findings
from .input import LpgInput
from .model import LpgResult, assess


class LpgMethod(InstantMethod[LpgInput, LpgResult]):
    key = "lpg"
    title = N_("LPG station")
    description = N_("Individual risk by fixed distances, and group risk by RIVM's Stappenplan.")
    input = LpgInput
    result = LpgResult

    def inherit(self, building: Building) -> dict[str, Any]:
        return {"legal_frame": building.legal_frame}

    def compute(self, data: LpgInput) -> LpgResult:
        return assess(data)

    def present(self, data: LpgInput, result: LpgResult) -> Presentation:
        return Presentation(
            verdicts=list(findings.verdicts(data, result)),
            results=evidence.sections(data, result),
            warnings=list(findings.warnings(data, result)),
            framework=[general_framework(data.legal_frame), station_framework(data.legal_frame)],
            basis=[_basis(data)],
            recommendations=list(findings.recommendations(data, result)),
            references=[STAPPENPLAN, *legal_references(data.legal_frame)],
        )


def _basis(data: LpgInput) -> Section:
    method = _(
        "The group risk follows RIVM's Stappenplan of 12 August 2008, for a tanker without a heat-resistant coating. "
        "It assumes that a BLEVE of the tanker at the fill point governs the risk, and that everyone within 100, 130 "
        "or 150 m dies, depending on how full the tanker is. The population is that of the {state}.",
        state=_(STATES[data.state]),
    )
    notes = [
        _(
            "The Stappenplan does not apply above 1500 m³ a year, to a reservoir above ground, or where the reservoir "
            "lies far from the fill point and has more people around it."
        ),
        _("Table 4 of the Stappenplan is looked up, not derived; between two throughputs the higher one holds."),
        _(
            "The Stappenplan may stop after step 1 or 2. Here the FN curve is always calculated, because people who "
            "gather near the fill point can exceed the orientation value while the tables are met."
        ),
    ]
    return Section(_("Method for the LPG station"), [Paragraph(method), Bullets(notes)])


METHOD = LpgMethod()
