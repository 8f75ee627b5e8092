import io
import re
from dataclasses import replace

import pytest
from pypdf import PdfReader

from calculations.engine.presentation import Bullets, Paragraph, Presentation, Section, Table, Verdict
from fireweb.language import speaking
from fireweb.reports import pdf
from fireweb.reports.chapters import compose
from fireweb.reports.fitting import fit
from fireweb.reports.outline import Heading
from tests import specimen

CHAPTERS = [
    "Colofon",
    "Inhoud",
    "Samenvatting",
    "1 Inleiding",
    "2 Beleidskader",
    "3 Uitgangspunten",
    "4 Berekeningen en resultaten",
    "5 Conclusies en aanbevelingen",
    "Literatuur",
    "Bijlage A Invoer",
    "Bijlage B Herleidbaarheid",
    "Bijlage C Validatie",
]


def texts(reader):
    return [" ".join(page.extract_text().split()) for page in reader.pages]


@pytest.fixture(scope="module")
def document():
    with speaking("en"):  # the report is Dutch all the same
        return pdf.typeset(pdf.render_html(specimen.advice()))


@pytest.fixture(scope="module")
def reader(document):
    return PdfReader(io.BytesIO(document.write_pdf()))


@pytest.fixture(scope="module")
def pages(reader):
    return texts(reader)


def test_bookmarks_and_contents_point_at_the_chapters(reader, pages):
    marks = [mark for mark in reader.outline if not isinstance(mark, list)]
    assert [mark.title for mark in marks] == CHAPTERS
    for mark in marks[2:]:
        title, index = mark.title.split()[-1], reader.get_destination_page_number(mark)
        assert title in pages[index]
        assert re.search(rf"{title} ?{index + 1}(?!\d)", pages[2])


def test_every_page_is_a4_numbered_and_marked_fictitious(reader, pages):
    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in reader.pages} == {(595, 842)}
    assert all("fictiefproject" in page.lower().replace(" ", "") for page in pages)
    assert all(f"pagina {n} van {len(pages)}" in page for n, page in enumerate(pages[1:], 2))


def test_metadata(reader):
    assert reader.metadata.title == "Brandveiligheidsadvies Woontoren Voorbeeldkade (Fictief project)"
    assert reader.metadata.author == "Voorbeeldadviseur, Voorbeeldbureau"
    assert reader.root_object["/Lang"] == "nl"


def test_findings_stand_in_summary_and_conclusions_with_all_that_qualifies_them(pages):
    text = " ".join(pages)
    assert "In “Bestaande situatie” wordt aan een gestelde eis niet voldaan." in text
    assert text.count("lager dan het doel van 95 %") == 3  # summary, results and conclusions
    assert text.count("De controle betreft twee iteraties.") == 2
    assert text.count("Twee iteraties zijn mislukt.") == text.count("› Schacht ›") == 3  # summary, two scenarios


def test_shared_sections_are_printed_once(pages):
    text = " ".join(pages[3:])
    assert text.count("Kader van de proef") == text.count("Een verzonnen titel") == text.count("De deur is dicht") == 1
    assert "Zie voor “Aannamen” paragraaf 3.2; hier geldt hetzelfde." in text


def test_sections_that_share_only_a_title_are_both_printed():
    other = replace(specimen.PRESENTATION, framework=[Section("Kader van de proef", [Paragraph("Anders.")])])
    outline = compose(specimen.advice(calculations=[specimen.calculation("A"), specimen.calculation("B", other)]))
    titles = [entry.title for entry in outline.entries if isinstance(entry, Heading) and entry.number[:2] == "2."]
    assert titles == ["Kader van de proef (A)", "Kader van de proef (B)"]


def test_a_run_can_be_traced(pages):
    text = " ".join(pages)
    for fact in ("20261234567", "5f0c9a52-7d0e-4c1b-9a57-0b6f3f1f2a11", "2 maart 2026, 10:30", "rekenkern versie 1.0"):
        assert fact in text


def test_figures_are_numbered_vectors_in_our_own_fonts(reader, pages):
    assert re.findall(r"Figuur (\d\.\d)", " ".join(pages)) == [f"4.{n}" for n in range(1, 8)]
    assert any("Rangcorrelatie" in page for page in pages)
    assert not any(page.images for page in reader.pages)
    fonts = {font.get_object()["/BaseFont"] for font in reader.pages[6]["/Resources"]["/Font"].values()}
    assert {font.split("+")[1][:6] for font in fonts} == {"Source", "DejaVu"}


def test_a_long_table_repeats_its_head(pages):
    long = [page for page in pages if re.search(r"[2-5]\d,0 %", page)]
    assert len(long) > 1
    assert all("Kolom2" in page for page in long)


def test_a_table_is_split_only_when_it_cannot_fit_and_loses_no_column():
    assert len(fit(specimen.wide_table(9))) == 1
    table = specimen.wide_table(16)
    first, second = (part for part, _size in fit(table))
    assert [*first.head, *second.head[1:]] == table.head
    assert [*first.rows[2], *second.rows[2][1:]] == table.rows[2]


def overflowing(document):
    return [
        box.text
        for page in document.pages[1:]
        for box in page._page_box.children[0].descendants()
        if hasattr(box, "text")
        and box.position_x + box.width > page._page_box.content_box_x() + page._page_box.width + 1
    ]


def test_nothing_runs_into_the_margin_and_no_page_ends_in_a_heading(document):
    assert overflowing(document) == []
    for page in document.pages[1:]:
        boxes = page._page_box.children[0].descendants()
        last = [box for box in boxes if hasattr(box, "text") or hasattr(box, "replacement")][-1]
        assert last.element_tag not in ("h1", "h2", "h3", "h4", "figcaption", "th")


def test_the_columns_of_a_table_are_wide_enough_for_their_words(document):
    boxes = (box for page in document.pages[3:] for box in page._page_box.descendants())
    cells = [box for box in boxes if type(box).__name__ == "TableCellBox"]
    assert len(cells) > 500
    for cell in cells:
        lines = [box for box in cell.descendants() if hasattr(box, "text")]
        assert all(line.width <= cell.width + 0.5 for line in lines)
        words = " ".join(cell.element.itertext()).casefold().split()
        printed = " ".join(line.text for line in lines).casefold()
        assert [word for word in words if word.isalnum() and word not in printed] == [], printed


def test_endless_names_stay_on_the_page():
    name = "W" * 80
    shown = Presentation([Verdict(name, name)], [Section(name, [Table(name, [name] * 3, [[name] * 3], 3)])], [name])
    advice = specimen.advice(project_name=name, client=name, calculations=[specimen.calculation(name, shown)])
    assert overflowing(pdf.typeset(pdf.render_html(advice))) == []


def test_users_text_stays_text():
    text = specimen.MARKUP
    shown = Presentation([Verdict(text, text)], [Section(text, [Bullets([text]), Table(text, [text], [[text]])])])
    advice = specimen.advice(
        project_name=text, organisation=text, client=text, calculations=[specimen.calculation(text, shown)]
    )
    assert not re.search("<b>|<img", pdf.render_html(advice))
    assert f"Project {text}" in texts(PdfReader(io.BytesIO(pdf.render_pdf(advice))))[1]


def test_a_real_project_without_scenarios_says_so_and_is_not_marked_fictitious():
    html = pdf.render_html(specimen.advice(fictitious=False, calculations=[], compartments=[]))
    assert "geen scenario doorgerekend" in html
    assert "Fictief" not in html


def test_only_our_own_assets_are_read(tmp_path):
    # Imported late: it changes how Pillow reads images, until the next document is typeset.
    from weasyprint.urls import FatalURLFetchingError

    other = tmp_path / "other.css"
    other.write_text("p { color: red }")
    with pytest.raises(FatalURLFetchingError, match="Not an asset"):
        pdf.typeset(f'<link rel="stylesheet" href="{other.as_uri()}">')
