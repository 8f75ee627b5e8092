"""The site as a method, so that the other methods can link to it."""

from collections.abc import Sequence

from ...fields import Model
from ...i18n import N_, _, number
from ...method import InstantMethod
from ...presentation import Cell, Diagram, Label, Paragraph, Presentation, Section, Table, Verdict
from ..geometry import outlines, read_wkt
from ..legal import QRA
from ..wording import MOST_LISTED, headcount, left_out, paragraphs, persons, some
from .exposure import site_outlines
from .input import PLAN_STATUSES, VULNERABILITIES, Occupant, Site


class Headcount(Model):
    objects: int
    persons_day: float
    persons_night: float


class SiteResult(Model):
    current: Headcount
    future: Headcount
    plan_area_m2: float | None


def _headcount(occupants: Sequence[Occupant]) -> Headcount:
    day, night = sum(item.day for item in occupants), sum(item.night for item in occupants)
    return Headcount(objects=len(occupants), persons_day=day, persons_night=night)


class SiteMethod(InstantMethod[Site, SiteResult]):
    key = "population"
    title = N_("Site and population")
    description = N_("The plan area and the people in and around it, for the external safety of a station or a road.")
    input = Site
    result = SiteResult

    def compute(self, data: Site) -> SiteResult:
        return SiteResult(
            current=_headcount(data.occupants("current")),
            future=_headcount(data.occupants("future")),
            plan_area_m2=read_wkt(data.plan_area).area if data.plan_area else None,
        )

    def present(self, data: Site, result: SiteResult) -> Presentation:
        text = _(
            "In the objects entered, the number of people is now {day} by day and {night} by night. With the plan that "
            "becomes {future_day} and {future_night}.",
            day=headcount(result.current.persons_day),
            night=headcount(result.current.persons_night),
            future_day=headcount(result.future.persons_day),
            future_night=headcount(result.future.persons_night),
        )
        warnings = []
        if data.other_sources:
            names = some([source.name for source in data.other_sources])
            warnings.append(_("The risk of these sources was not calculated: {names}.", names=names))
        plan = paragraphs(data.description)
        if result.plan_area_m2:
            plan.append(Paragraph(_("The plan area measures {size} ha.", size=number(result.plan_area_m2 / 1e4, 2))))
        figures = _(
            "Where no number of people is given, it follows from key figures: {per_dwelling} people per dwelling, of "
            "whom {at_home} % are at home by day, and by day one person per {area} m² of business floor. The day runs "
            "from 8:00 to 18:30.",
            per_dwelling=number(data.persons_per_dwelling),
            at_home=number(100 * data.at_home_by_day),
            area=number(data.floor_area_per_person_m2),
        )
        return Presentation(
            verdicts=[Verdict(_("Population"), text)],
            results=[Section(_("Population"), [_map(data), _totals(data), _objects(data)])],
            warnings=warnings,
            basis=[*([Section(_("Plan area"), plan)] if plan else []), Section(_("Key figures"), [Paragraph(figures)])],
            references=[QRA],
        )


def _map(data: Site) -> Diagram:
    lines = list(site_outlines(data))
    for source in data.other_sources:
        lines += outlines(read_wkt(source.geometry), source.name, colour=1, bold=True)
    spots = [item.shape.representative_point() for item in data.occupants()] if len(data.objects) <= MOST_LISTED else []
    labels = [Label(spot.x, spot.y, str(index)) for index, spot in enumerate(spots, 1)]
    note = _("The numbers are those of the table of objects.") if labels else ""
    return Diagram(_("Site and population"), lines, labels, is_map=True, note=note)


def _totals(data: Site) -> Table:
    situations = (data.occupants("current"), data.occupants("future"))
    rows = []
    for key, label in [*VULNERABILITIES.items(), (None, N_("all objects"))]:
        counts = [_headcount([item for item in items if key in (None, item.row.vulnerability)]) for items in situations]
        rows.append([_(label), *(persons(n) for count in counts for n in (count.persons_day, count.persons_night))])
    head = [_("Vulnerability"), _("Current, day"), _("Current, night"), _("Future, day"), _("Future, night")]
    return Table(_("People before and after the plan"), head, rows)


def _objects(data: Site) -> Table:
    rows: list[list[str | Cell]] = []
    for index, item in enumerate(data.occupants()[:MOST_LISTED], 1):
        counts = ((item.day, item.row.persons_day), (item.night, item.row.persons_night))
        cells = [Cell(persons(count), _("key figure") if typed is None else "") for count, typed in counts]
        rows.append(
            [
                f"{index}. {item.name}",
                _(VULNERABILITIES[item.row.vulnerability]),
                _(PLAN_STATUSES[item.row.status]),
                *cells,
            ]
        )
    head = [_("Object"), _("Vulnerability"), _("Status in the plan"), _("People by day"), _("People by night")]
    return Table(_("Objects"), head, rows, 3, left_out(len(data.objects)))


METHOD = SiteMethod()
