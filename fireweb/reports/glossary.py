"""What the methods' terms mean, in our own words. None is a legal definition."""

from django.utils.translation import pgettext

_AST = {"ast", "ast-sweep"}
_STUDIES = _AST | {"steel-study"}
_RISKS = {"lpg", "road", "situations", "justification"}


def glossary() -> list[tuple[set[str], str, str]]:
    """The keys of the methods that use a term, the term, and its meaning."""
    return [
        (
            _AST,
            pgettext("term", "AST (available safe time)"),
            pgettext(
                "term",
                "The time from the start of the fire until the gas temperature in a room passes the limit set for "
                "the fire brigade's work.",
            ),
        ),
        (
            {"ast"},
            pgettext("term", "RST (required safe time)"),
            pgettext("term", "The time that the fire brigade needs for its work. It is compared with the AST."),
        ),
        (
            _AST,
            pgettext("term", "Reliability"),
            pgettext(
                "term",
                "The chance, given a fire, that the equivalent fire duration does not exceed the fire resistance.",
            ),
        ),
        (
            _STUDIES,
            pgettext("term", "Monte Carlo study"),
            pgettext(
                "term",
                "A calculation that is repeated many times, each time with values drawn from the distributions of "
                "the uncertain inputs. One repetition is an iteration.",
            ),
        ),
        (
            _STUDIES,
            pgettext("term", "Percentile"),
            pgettext("term", "The value that a given share of the outcomes does not exceed: 20 % of them for P20."),
        ),
        (
            _STUDIES,
            pgettext("term", "Interval"),
            pgettext(
                "term",
                "The margin of an outcome due to the limited number of iterations. It does not cover the error of "
                "the model.",
            ),
        ),
        (
            _AST | {"fire-curves", "parametric-fire"},
            pgettext("term", "Equivalent fire duration"),
            pgettext(
                "term",
                "The duration of the standard fire that loads a building element as heavily as the fire considered.",
            ),
        ),
        (
            _AST | {"fire-load", "fire-curves", "steel"},
            pgettext("term", "Fire resistance"),
            pgettext(
                "term",
                "The number of minutes for which a structure or a separation keeps its function in the standard fire.",
            ),
        ),
        (
            _AST | {"fire-curves", "parametric-fire", "steel"},
            pgettext("term", "Standard fire"),
            pgettext(
                "term",
                "The agreed course of the temperature in fire tests (ISO 834). It keeps rising and has no cooling "
                "phase.",
            ),
        ),
        (
            _AST | {"zone", "localised-fire", "fire-curves"},
            pgettext("term", "Flashover"),
            pgettext(
                "term",
                "The rapid change from a local fire to one in which nearly all combustible material in the room "
                "takes part.",
            ),
        ),
        (
            _AST | {"zone", "fire-curves"},
            pgettext("term", "Zone model"),
            pgettext(
                "term",
                "A model that divides each room into one or two layers of gas, each with one temperature and "
                "composition.",
            ),
        ),
        (
            _AST | {"zone"},
            pgettext("term", "CFAST"),
            pgettext("term", "The zone model of NIST, the national measurement institute of the United States."),
        ),
        (
            _AST | {"zone", "design-fire", "localised-fire"},
            pgettext("term", "Heat release rate"),
            pgettext("term", "The heat that a fire gives off in a unit of time, in kW or MW."),
        ),
        (
            _AST | {"fire-load", "design-fire", "parametric-fire", "steel-study", "frame"},
            pgettext("term", "Fire load density"),
            pgettext(
                "term",
                "The heat released when all combustible material in a room burns, per square metre of floor, in MJ/m².",
            ),
        ),
        (
            {"fire-load"},
            pgettext("term", "Risk factor"),
            pgettext(
                "term",
                "The factor that makes the design fire heavier or lighter according to the chance of a serious fire.",
            ),
        ),
        (
            {"design-fire"},
            pgettext("term", "Design fire"),
            pgettext(
                "term",
                "The assumed course of the heat release rate: growth, a steady phase and decay, or a measured curve.",
            ),
        ),
        (
            {"design-fire", "parametric-fire"},
            pgettext("term", "Fuel controlled, ventilation controlled"),
            pgettext(
                "term",
                "A fire is fuel controlled when the fuel limits its heat release rate, and ventilation controlled "
                "when the supply of air does.",
            ),
        ),
        (
            {"parametric-fire", "fire-curves"},
            pgettext("term", "Parametric fire"),
            pgettext(
                "term",
                "A temperature curve with a heating and a cooling phase, which follows from the fire load, openings"
                " and enclosure of a compartment.",
            ),
        ),
        (
            {"localised-fire"},
            pgettext("term", "Localised fire"),
            pgettext("term", "A fire that stays within a limited area, without flashover."),
        ),
        (
            {"event-tree"},
            pgettext("term", "Event tree"),
            pgettext(
                "term",
                "A diagram of the courses that a fire can take as each barrier works or fails, with the chance of "
                "each course.",
            ),
        ),
        (
            {"steel", "steel-study"},
            pgettext("term", "Critical steel temperature"),
            pgettext("term", "The temperature at which a steel member can only just carry its load in a fire."),
        ),
        (
            {"steel"},
            pgettext("term", "UC (unity check)"),
            pgettext(
                "term",
                "The load divided by the resistance or, where the critical temperature is given, a ratio of "
                "temperatures. A member passes at 1 or less.",
            ),
        ),
        (
            {"steel"},
            pgettext("term", "Section factor"),
            pgettext(
                "term",
                "The heated surface of a member divided by its volume. The higher it is, the faster the steel heats"
                " up.",
            ),
        ),
        (
            {"frame"},
            pgettext("term", "FRAME"),
            pgettext(
                "term",
                "Fire Risk Assessment Method for Engineering: an empirical method that weighs the fire risk of a "
                "compartment against its protection.",
            ),
        ),
        (
            {"frame"},
            pgettext("term", "R, R₁ and R₂"),
            pgettext(
                "term",
                "FRAME's risks for property, people and activities: the potential risk P, divided by the acceptable"
                " risk A and the protection level D. They are indices, not chances.",
            ),
        ),
        (
            _RISKS,
            pgettext("term", "Individual risk (PR)"),
            pgettext(
                "term",
                "The yearly chance that a person who stays at one place, always and unprotected, dies of an "
                "accident with hazardous substances.",
            ),
        ),
        (
            _RISKS,
            pgettext("term", "Group risk (GR)"),
            pgettext(
                "term",
                "The yearly chance that ten or more people die at once of one accident with hazardous substances.",
            ),
        ),
        (
            _RISKS,
            pgettext("term", "FN curve"),
            pgettext("term", "The graph of the yearly chance F of an accident with N or more deaths."),
        ),
        (
            _RISKS,
            pgettext("term", "Orientation value (OV)"),
            pgettext("term", "The line with which the FN curve is compared. It is not a legal limit."),
        ),
        (
            _RISKS,
            pgettext("term", "10⁻⁶ contour"),
            pgettext("term", "The line on which the individual risk is one in a million a year."),
        ),
        (
            {"lpg", "justification"},
            pgettext("term", "Area of influence"),
            pgettext("term", "The area around a risk source in which people count towards the group risk."),
        ),
        (
            {"lpg", "road"},
            pgettext("term", "BLEVE"),
            pgettext(
                "term",
                "Boiling liquid expanding vapour explosion: a tank of liquefied gas bursts and its contents "
                "evaporate at once. With LPG a fireball can follow.",
            ),
        ),
        (
            {"lpg", "road"},
            pgettext("term", "Attention area"),
            pgettext(
                "term",
                "Under the Omgevingswet, the area around a risk source in which people indoors may be "
                "insufficiently protected against a fire, an explosion or a toxic cloud.",
            ),
        ),
        (
            {"road"},
            pgettext("term", "Basisnet"),
            pgettext(
                "term",
                "The national network of roads, railways and waterways designated for the transport of hazardous "
                "substances.",
            ),
        ),
        (
            {"road"},
            pgettext("term", "RBM II"),
            pgettext(
                "term",
                "The government's software for the risks of transporting hazardous substances. Fireweb's "
                "calculations are not made with it.",
            ),
        ),
        (
            {"justification"},
            pgettext("term", "Self-rescue"),
            pgettext(
                "term",
                "The ability of people to bring themselves to safety, by fleeing or sheltering, without help from "
                "the emergency services.",
            ),
        ),
        (
            {"population"},
            pgettext("term", "RD coordinates"),
            pgettext("term", "Coordinates in metres in the Dutch national grid, the Rijksdriehoeksstelsel."),
        ),
    ]
