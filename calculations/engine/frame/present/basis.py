"""The method, its criterion, and where the calculation leaves its source."""

from ...i18n import _
from ...presentation import Bullets, Paragraph, Section, Table
from ..input import TYPED, FrameInput

REFERENCES = ("De Smet, E. (1999). FRAME 2.0, Fire Risk Assessment Method for Engineering: samenvatting handleiding.",)


def framework() -> Section:
    text = _(
        "FRAME (Fire Risk Assessment Method for Engineering) regards a compartment as adequately protected when its "
        "risks to property, people and activities are each at most 1. That limit is the method's own and no legal "
        "requirement: the outcome does not show compliance with the building regulations."
    )
    return Section(_("Criterion of FRAME"), [Paragraph(text)])


def sections(data: FrameInput) -> list[Section]:
    method = _(
        "The calculation follows FRAME 2.0 (De Smet, 1999), for one floor of one compartment. Each risk is the "
        "potential risk P, divided by the acceptable risk A and the protection level D. The method is empirical: a "
        "risk is an index for comparison, and neither a probability nor an expected loss."
    )
    return [
        Section(_("Method"), [Paragraph(method), Bullets(_assumptions(data))]),
        Section(_("Departures from the source"), [_departures()]),
    ]


def _assumptions(data: FrameInput) -> list[str]:
    found = [
        _(
            "Detection counts only if the alarm is passed on to the fire brigade. Fireweb's assumption: that holds too "
            "for the alarm signal for at most 300 people and for detection in zones critical to the business."
        ),
        _("The value of the contents is compared with € 7 million at the prices of 2000, without indexation."),
    ]
    if data.sector not in (TYPED, "administration"):
        found.append(
            _("Fireweb's assumption: d is the unfavourable end of the source's range for this kind of business.")
        )
    if data.exits_from != TYPED:
        found.append(_("Fireweb's assumption: each exit counts for the whole units of 0.6 m in its clear width."))
    if data.water.stock_m3 is not None:
        found.append(
            _("Fireweb's assumption: a shortage of water between two rows of FRAME's table takes the worse row.")
        )
    return found


def _departures() -> Table:
    checked, programs = _("checked against published figures or programs"), _("as in two other FRAME programs")
    later = _("from the 2008 and 2011 editions, at second hand")
    rows = [
        ["g", _("The root is taken of b² · l; the print has b² + l."), checked],
        ["F, F₀", _("The term with the power 2.5 is subtracted; the print adds it."), checked],
        ["F, F₀", _("A fire resistance above 120 minutes counts as 120."), _("one secondary source")],
        ["z", _("The depth of a basement is added; the print subtracts it."), programs],
        ["t", _("Height counts 1.25 times and depth twice; the print has H for both."), programs],
        ["K", _("Undefined in the print: the least of the routes to the open air, INT(120 x/X) and 4."), checked],
        ["u", _("The public fire brigade scores 8, 6, 4 or 2; the printed rows are shifted."), programs],
        ["a", _("Coating in a separate room scores 0.1; the print has 0.12."), programs],
        ["Qi, Qm", _("Qi is the building and Qm the contents; the print swaps them once."), checked],
        ["Qi, Qm, T, M, R₀", _("The summary lacks the tables of typical values and the scale of R₀."), later],
    ]
    head = [_("Symbol"), _("Departure"), _("How far verified")]
    return Table(_("Departures from the printed summary of FRAME 2.0"), head, rows, text_columns=3)
