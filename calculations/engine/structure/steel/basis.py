"""The starting points of a steel member: a section for each subject, so that a report prints each only once."""

from collections.abc import Iterator

from ...fire.design.figures import zone_remark
from ...fire.wording import method_section
from ...i18n import _
from ...presentation import Paragraph, Section
from .input import SteelInput
from .model import SteelResult


def _subject(title: str, *sentences: str) -> Section:
    return Section(title, [Paragraph(" ".join(sentences))])


def basis(data: SteelInput, result: SteelResult) -> Iterator[Section]:
    yield _method()
    yield from _strength(data)
    yield from _member(data)
    yield from _fire(data, result)


def _method() -> Section:
    method = _(
        "The steel is taken to be equally hot throughout and is heated in steps of one second, by the "
        "simple method of EN 1993-1-2. It suffices while it stays at or below its critical temperature."
    )
    remarks = [
        _(
            "Fireweb was made without the text of EN 1993-1-2. Its heating and critical temperature were checked "
            "against another implementation; the shadow factor and the convection coefficients of fires other than the "
            "standard one are unverified."
        ),
        _(
            "Only the member's strength is judged: not its connections, its deflection or forces from "
            "restrained expansion."
        ),
    ]
    return method_section(_("Method for steel"), method, remarks)


def _strength(data: SteelInput) -> Iterator[Section]:
    if data.mu_0:
        text = _(
            "The critical temperature holds for a member of class 1 to 3 that cannot buckle. The strength in "
            "the unity check is the inverse of the same formula."
        )
        yield _subject(_("Computed critical temperature"), text)
    else:
        text = _(
            "The critical temperature was entered. The unity check is therefore a ratio of temperatures, not of forces."
        )
        yield _subject(_("Entered critical temperature"), text)
    if data.used_loads:
        yield _subject(
            _("Load in fire"),
            _(
                "Unless entered, the ψ factors are the recommended ones of DIFISEK table 7.1; the Dutch national "
                "annex can differ. No credit is taken for a cooler top flange (κ = 1)."
            ),
            _(
                "The load at room temperature follows eq. 6.10 of EN 1990. If the member was designed for a lower "
                "load, as with eq. 6.10a and 6.10b, enter those factors or μ0 itself: otherwise the critical "
                "temperature is too high."
            ),
        )


def _member(data: SteelInput) -> Iterator[Section]:
    if data.section is None:
        text = _("The section factor that was entered is used as it is, both with and without protection.")
        yield _subject(_("Section factor"), text)
    if data.protection:
        dry = _(
            "The protection is dry, has constant properties and stays in place. The steel behind it does not "
            "cool while the gas heats up."
        )
        held = _(
            "In a cooling fire eq. 4.27 of EN 1993-1-2 can take the steel above the hottest gas so far. Fireweb holds "
            "it to that gas temperature."
        )
        yield _subject(_("Fire protection"), dry, held)


def _fire(data: SteelInput, result: SteelResult) -> Iterator[Section]:
    if not data.is_nominal:
        text = _(
            "The member must survive the whole fire, including its cooling. A required fire resistance enters "
            "only through γ_r in the fire load."
        )
        yield _subject(_("Steel in a natural fire"), text)
    if data.used_localised:
        text = _(
            "The member lies under the ceiling. If the localised fire names a point in the plume, the hotter of "
            "the two places counts. Radiation from the flames onto a column beside the fire is not calculated."
        )
        yield _subject(_("Steel in a localised fire"), text)
    if result.zone:
        yield _subject(_("Zone model"), zone_remark(result.zone))
