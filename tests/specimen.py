"""A made-up method whose presentation holds every kind of block and series. Its numbers mean nothing."""

import io
import math
from base64 import b64encode
from dataclasses import replace
from datetime import UTC, date, datetime

from PIL import Image

from calculations.engine.building import Background, Compartment
from calculations.engine.checks import parse
from calculations.engine.fields import Model
from calculations.engine.method import Method
from calculations.engine.presentation import (
    Axis,
    Bullets,
    Cell,
    Chart,
    Diagram,
    Drawing,
    Label,
    Mark,
    Outline,
    Paragraph,
    Presentation,
    Section,
    Series,
    Shape,
    Step,
    Table,
    Verdict,
)
from calculations.engine.zone.scenario import ZoneInput
from fireweb.reports.advice import Advice, Calculation, Edition, HouseStyle, Writing

MARKUP = '<b>vet</b> $x^2$ &amp; "<img src=x>" %{y}'
MINUTES = list(range(0, 121, 2))
PROSE = (
    "De gastemperatuur in de verkeersruimte is afhankelijk van de betrouwbaarheid van de deurdranger en van de "
    "vuurbelasting in het brandcompartiment. Dit is een proeftekst, met α, σ, √(m·s), CO₂, tₑ en ≥ 120 min."
)


def _curve(peak):
    return [20 + peak * (t / 40) ** 2 * math.exp(2 - t / 20) for t in MINUTES]


BANDS = Chart(
    "Temperatuur in de woning",
    Axis("Tijd (min)"),
    Axis("Temperatuur (°C)"),
    [
        Series("5e–95e percentiel", MINUTES, _curve(500), "band", y_high=_curve(1100), colour=0),
        Series("20e–80e percentiel", MINUTES, _curve(700), "band", y_high=_curve(950), colour=0),
        Series("mediaan", MINUTES, _curve(830), colour=0),
        Series("corridor", MINUTES, [None if 50 < t < 60 else v for t, v in zip(MINUTES, _curve(300), strict=True)]),
        Series("trappenhuis", MINUTES, _curve(90), colour=2),
    ],
    [
        *(Mark("y", value, f"{value} °C") for value in (100, 110, 150, 260)),
        Mark("y", 500, "vlamoverslag in de brandruimte"),
        Mark("x", 58, "mediaan 58 min"),
        Mark("x", 60, "eis: 60 min"),
        Mark("x", 63, "inzet brandweer"),
        Mark("x", 120, "einde van de berekening"),
    ],
    note="De band is de spreiding tussen de iteraties.",
)
BARS = Chart(
    "Betrouwbaarheid per brandwerendheid",
    Axis("Brandwerendheid (min)"),
    Axis("Betrouwbaarheid"),
    [
        Series("beton", ["30", "60", "90"], [0.2, 0.9, 0.99], "bar", [0.15, 0.85, 0.98], [0.25, 0.93, 1.0]),
        Series("hout", ["30", "60", "90"], [0.05, 0.5, None], "bar", [0.02, 0.45, None], [0.08, 0.55, None]),
        Series("_gemengd", ["30", "60", "90"], [0.1, 0.7, 0.95], "bar"),
    ],
    [Mark("y", 0.95, "doel 0,95")],
)
TORNADO = Chart(
    "Gevoeligheid",
    Axis("Rangcorrelatie"),
    Axis(""),
    [
        Series(
            "",
            ["Vuurbelasting", "Grootte van de opening na vlamoverslag (onze aanname)", MARKUP],
            [0.62, -0.41, 0.1],
            "barh",
            [0.58, -0.46, 0.04],
            [0.66, -0.36, 0.16],
        )
    ],
    [Mark("x", 0.3, "drempel")],
)
LOGARITHMIC = Chart(
    "Overschrijdingskans",
    Axis("Aantal", log=True),
    Axis("Kans per jaar", log=True),
    [
        Series(
            "berekend", [1, 10, 50, 200], [1e-5, 2e-6, 1e-8, 0], "step", [4e-6, 1e-6, 0, 0], [2e-5, 4e-6, 4e-8, 1e-8]
        ),
        Series(MARKUP, [10, 1000], [1e-5, 1e-9]),
    ],
    [Mark("y", 1e-6, "10⁻⁶"), Mark("x", 10, "tien")],
)
POINTS = Chart(
    "Iteraties",
    Axis("Vuurbelasting (MJ/m²)"),
    Axis("Vermogen (kW)"),
    [
        Series("iteratie", [600.5, 780, 910], [4100, 12_500.5, 18_000], "points", picks=[7, 42, 99]),
        Series("gemiddelde", [700], [9000], "points", [7000], [11_000]),
    ],
)
CHARTS = (BANDS, BARS, TORNADO, LOGARITHMIC, POINTS)
PLAN = Drawing(
    "Plattegrond",
    [
        Shape(0, 0, 10, 8, "room", "Woning"),
        Shape(10, 0, 1.8, 12, "room", "Corridor"),
        Shape(11.8, 9, 1, 1, "room", "Rookvrije voorruimte"),
        Shape(12.8, 7, 5, 5, "room", "Trappenhuis"),
        Shape(10, 1, 0, 0.9, "opening", "Voordeur"),
        Shape(2, 0, 4, 0, "opening", "Raam"),
        Shape(14, 10, 1, 1, "hatch", "Luik"),
        Shape(17, 8, 0, 0, "fan"),
        Shape(4, 3, 2, 2, "fire", "Bank"),
        Shape(7, 6, 0, 0, "detector", "S1"),
    ],
)
X, Y = 155_000, 463_000


def square(x, y, size):
    return [(x, y), (x + size, y), (x + size, y + size), (x, y + size)]


def site_map(houses=40):
    side = math.ceil(math.sqrt(houses))
    lots = [square(X + 400 * (n % side) / side, Y + 400 * (n // side) / side, 250 / side) for n in range(houses)]
    ring = [(X + 200 + 150 * math.cos(n / 10), Y + 200 + 150 * math.sin(n / 10)) for n in range(63)]
    outlines = [
        *(Outline(lot, "Woningen", closed=True, filled=True, colour=0) for lot in lots),
        Outline(ring, "Invloedsgebied", closed=True, colour=1, dash="dash"),
        Outline([(X - 100, Y + 180), (X + 500, Y + 230)], "Weg", bold=True),
        Outline([(X + 200, Y + 200)], "Vulpunt", colour=1),
    ]
    labels = [Label(X + 200, Y + 200, "Vulpunt", bold=True), Label(X + 200, Y + 350, "150 m")]
    return Diagram("Kaart", outlines, [*labels, Label(X + 500, Y + 230, "Provinciale weg", "left")], is_map=True)


def event_tree(barriers=3):
    outlines, labels = [], []
    for depth in range(barriers + 1):
        step = 2 ** (barriers - depth + 1)
        labels.append(Label(depth, 2, f"Barrière {depth}" if depth else "Brand", "left", bold=True))
        for n in range(2**depth):
            y = 1 - step * (n + 0.5)
            parent = y + (step / 2 if n % 2 else -step / 2) * bool(depth)
            outlines.append(Outline([(depth, parent), (depth, y), (depth + 1, y)]))
            labels.append(Label(depth + 0.05, y + 0.55, "faalt 0,02" if n % 2 else "werkt 0,98", "left"))
            if depth == barriers:
                labels.append(Label(depth + 1.05, y, f"Scenario {n + 1}: 2,4·10⁻⁵ per jaar", "left"))
    return Diagram("Gebeurtenissenboom", outlines, labels)


def background(kind="PNG"):
    """400 m square, red in its north-west quarter and grey elsewhere."""
    image, out = Image.new("RGB", (200, 200), "silver"), io.BytesIO()
    image.paste("red", (0, 0, 100, 100))
    image.save(out, kind)
    address = f"data:image/{kind.lower()};base64,{b64encode(out.getvalue()).decode()}"
    return Background(image=address, left_m=X, bottom_m=Y, width_m=400, height_m=400)


LEVELS = Table(
    "Beoordeling",
    ["Aspect", "Oordeel", "Risico"],
    [[level, Cell("oordeel", level=level), Cell("0,85", level=level)] for level in ("good", "attention", "bad")],
    text_columns=2,
)


def wide_table(columns, rows=4):
    cells = [[Cell(f"{r + 10},{c} %", "89,7–91,3 %", marked=c == 1) for c in range(columns)] for r in range(rows)]
    head = ["Ruimte", *(f"Kolom{c} (min)" for c in range(columns))]
    return Table(f"Tabel met {columns} kolommen", head, [["Trappenhuis", *row] for row in cells], note="Met interval.")


PRESENTATION = Presentation(
    verdicts=[
        Verdict("Draagconstructie", "De betrouwbaarheid bij 60 min is lager dan het doel van 95 %.", "bad", "90,5 %"),
        Verdict("Trappenhuis", PROSE, "good", "≥ 120 min"),
        Verdict("Corridor", "Het 20e percentiel ligt op een rand.", "attention"),
        Verdict("Woning", "Na deze tijd is het warmer dan 100 °C.", "info", "5,4 min"),
    ],
    warnings=["De opening is gefit.", "Twee iteraties zijn mislukt."],
    results=[
        Section("Temperaturen", [Paragraph(PROSE), BANDS, wide_table(9), Paragraph("Een kanttekening.", True)]),
        Section("Kansen", [BARS, TORNADO, LOGARITHMIC, POINTS, wide_table(16), wide_table(3, rows=45)]),
        Section("Afleiding", [PLAN, Step("Vermogen", "Q = α·t²", "Q = 0,0117 · 300²", "Q = 1053 kW", "proefbron")]),
    ],
    framework=[Section("Kader van de proef", [Paragraph(PROSE)])],
    basis=[Section("Aannamen", [Paragraph(PROSE), Bullets(["De deur is dicht.", PROSE])])],
    recommendations=["Onderhoud de deurdrangers."],
    annexes=[Section("Validatie", [Paragraph(PROSE), wide_table(2)])],
    references=["Proefbron (2026). Een verzonnen titel."],
)

ZONE = {
    "duration_s": 3600,
    "linings": [
        {"name": "Beton"},
        {
            "name": "Voorzetwand",
            "layers": [
                {
                    "material": "custom",
                    "thickness_m": 0.0125,
                    "density_kg_m3": 790,
                    "properties": [{"conductivity_w_mk": 0.16, "specific_heat_j_kgk": 900}],
                },
                {"material": "masonry", "thickness_m": 0.1},
            ],
        },
    ],
    "rooms": [
        {
            "name": name,
            "width_m": 5,
            "depth_m": 4,
            "height_m": height,
            "ceiling": "Beton",
            "walls": "Voorzetwand",
            "floor": "",
        }
        for name, height in (("Woning", 2.6), ("Schacht", 35))
    ],
    "wall_vents": [
        {"name": "Raam", "room": "Woning", "width_m": 2, "height_m": 1.2, "sill_m": 0.9, "control": "temperature"},
        {"name": "Deur", "room": "Woning", "to_room": "Schacht", "width_m": 0.9, "height_m": 2.1},
    ],
    "fires": [{"name": "Bank", "room": "Woning", "fire_load_mj_m2": 900}],
    "detectors": [{"name": "S1", "room": "Woning", "x_m": 1, "y_m": 1}],
}


class Specimen(Method):
    key = "specimen"
    title = "Proefmethode"
    description = "Een methode die alleen de opmaak beproeft."
    input, result = ZoneInput, Model

    def __init__(self, presentation=PRESENTATION):
        self.presentation = presentation

    def run_chunk(self, data, index):
        return b""

    def combine(self, data, chunks):
        return Model()

    def present(self, data, result):
        return self.presentation


def calculation(name="Bestaande situatie", presentation=PRESENTATION, **more):
    data = parse(ZoneInput, ZONE)
    return Calculation(
        scenario=name, method=Specimen(presentation), input=data, result=Model(), engine_version="1.0", **more
    )


def advice(**changes):
    check = Presentation(
        [Verdict("Controle", "De verschillen zijn klein.", figure="3 %")],
        [Section("Verschillen", [wide_table(4)])],
        warnings=["De controle betreft twee iteraties."],
    )
    first = calculation(
        compartment="Appartement",
        seed=20261234567,
        run_id="5f0c9a52-7d0e-4c1b-9a57-0b6f3f1f2a11",
        run_time=datetime(2026, 3, 2, 9, 30, tzinfo=UTC),
        follow_ups=[calculation("", check)],
    )
    second = replace(PRESENTATION, verdicts=PRESENTATION.verdicts[1:], results=PRESENTATION.results[:1])
    box = {"length_m": 10, "width_m": 8, "height_m": 2.6, "openings": [{"width_m": 4, "height_m": 1.5}]}
    whole = Advice(
        project_name="Woontoren Voorbeeldkade",
        date=date(2026, 3, 3),
        calculations=[first, calculation("Met sprinklers", second)],
        organisation="Voorbeeldbureau",
        author="Voorbeeldadviseur",
        client="Voorbeeld Vastgoed B.V.",
        address="Voorbeeldkade 1",
        municipality="Voorbeeldstad",
        project_number="2026-001",
        building_height_m=72.5,
        use="woonfunctie",
        fictitious=True,
        compartments=[("Appartement", parse(Compartment, box))],
    )
    return replace(whole, **changes)


def picture(kind="PNG", size=(300, 100), mode="RGB"):
    out = io.BytesIO()
    Image.new("RGB", size, "teal").convert(mode).save(out, kind)
    return f"data:image/{kind.lower()};base64,{b64encode(out.getvalue()).decode()}"


OWN_TEXT = """\
# Eigen kop
Met **nadruk**, *schuin*, `code` en een [verwijzing](https://example.org/?a=1&b=2). <b>getypt</b> { PAGE }

- appel
  - pit

3. derde
4. vierde

> Een citaat.

45000. Zoveel liter.

| Vertrek | Vloer |
|---|--:|
| Hal | 1.250,5 |

```
letterlijk
```
"""


def dressed_advice(**changes):
    """With a house style, editions, the advisor's own text and image, and every kind of figure."""
    step = Step("Vlam", "L_f = 0,0148 · Q^0,4", "L_f = 0,0148 · 1000^0,4", "L_f = 0,23 m", "proefbron")
    blocks = [BARS, PLAN, site_map(4), event_tree(2), LEVELS, wide_table(3, rows=45), step, Paragraph("Pas op.", True)]
    shown = replace(PRESENTATION, results=[Section("Alles", blocks)], annexes=[])
    whole = advice(
        calculations=[calculation(presentation=shown)],
        compartments=[],
        background=background(),
        style=HouseStyle(logo=picture(), colour="#FFD400", address="Voorbeeldlaan 2\n1234 AB Voorbeeldstad"),
        title="Notitie",
        report_number="R-14",
        checker="Voorbeeldcontroleur",
        edition=Edition(number=2, date=date(2026, 3, 3), final=False, note="Deur verplaatst"),
        earlier_editions=[Edition(number=1, date=date(2026, 2, 1), final=True, author="Eerdere opsteller")],
        project_file='{"naam": "één"}'.encode(),
        writings=[
            Writing(section="summary", text=OWN_TEXT),
            Writing(section="summary", image=picture("JPEG", mode="CMYK"), caption="De gevel"),
        ],
    )
    return replace(whole, **changes)


def odd_advice(text):
    """With `text` wherever a user's words can end up."""
    chart = Chart(text, Axis(text), Axis(text), [Series(text, [text], [1], "bar")])
    figures = [chart, Drawing(text, [Shape(0, 0, 9, 3, "room", text)]), Diagram(text, [], [Label(0, 0, text)])]
    blocks = [Bullets([text]), Table(text, [text], [[Cell(text, text)]], note=text), Step(text, text, text, text)]
    shown = Presentation([Verdict(text, text)], [Section(text, [*blocks, *figures])], [text])
    names = ("project_name", "organisation", "author", "client", "title", "report_number", "checker", "address")
    return advice(
        **dict.fromkeys(names, text),
        calculations=[replace(calculation(text, shown), input=Model())],
        compartments=[],
        style=HouseStyle(logo=text, colour=text, address=text),
        edition=Edition(number=1, date=date(2026, 3, 3), final=True, note=text),
        writings=[Writing(section="summary", text=text), Writing(section="summary", image=text, caption=text)],
    )
