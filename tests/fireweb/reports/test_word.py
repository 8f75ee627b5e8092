import io
import re
import zipfile
from dataclasses import fields, is_dataclass

import docx
import pytest
from lxml import etree
from PIL import Image

from calculations.engine.presentation import Bullets, Cell, Paragraph, Step, Table, Verdict
from fireweb.language import speaking
from fireweb.reports.chapters import compose
from fireweb.reports.outline import Findings, Heading, Picture, Placed
from fireweb.reports.pdf import colophon
from fireweb.reports.word import render_docx
from tests import specimen

W = {"w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main"}


@pytest.fixture(scope="module")
def content():
    with speaking("en"):  # the report is Dutch all the same
        return render_docx(specimen.dressed_advice())


@pytest.fixture(scope="module")
def document(content):
    return docx.Document(io.BytesIO(content))


@pytest.fixture(scope="module")
def outline():
    with speaking("nl"):
        return compose(specimen.dressed_advice())


def parts(content, pattern):
    with zipfile.ZipFile(io.BytesIO(content)) as file:
        return [etree.fromstring(file.read(name)) for name in file.namelist() if re.fullmatch(pattern, name)]


def plain(text):
    return " ".join(text.split())


def text_of(element):
    """With indices and powers written as the source has them."""
    pieces = []
    for run in etree._Element.xpath(element, ".//w:r | .//w:p", namespaces=W):
        if run.tag.endswith("}p"):
            pieces.append(" ")
            continue
        place = etree._Element.xpath(run, "string(w:rPr/w:vertAlign/@w:val)", namespaces=W)
        pieces.append({"subscript": "_", "superscript": "^"}.get(place, ""))
        pieces += [child.text or " " for child in run if child.tag.endswith(("}t", "}br", "}tab"))]
    return plain("".join(pieces))


def styled(document, name):
    return [plain(paragraph.text) for paragraph in document.paragraphs if paragraph.style.name == name]


def printed_texts(item):
    """In the order of reading. Of a figure only caption and note are text."""
    match item:
        case str():
            yield item
        case Heading():
            yield f"{item.number} {item.title}"
        case Placed():
            yield from printed_texts([item.label, item.block])
        case Picture():
            yield from (item.label, item.caption)
        case Table():
            yield from printed_texts([item.caption, item.head, item.rows, item.note])
        case Step():
            yield from (item.title, item.source, item.symbols, item.numbers, item.outcome)
        case Findings() | Verdict() | Paragraph() | Bullets() | Cell():
            yield from printed_texts([getattr(item, field.name) for field in fields(item) if field.name != "level"])
        case list() | tuple():
            for each in item:
                yield from printed_texts(each)
        case _ if is_dataclass(item) and hasattr(item, "caption"):
            yield from (item.caption, item.note)


def test_every_text_of_colophon_and_outline_is_there_in_order(document, outline):
    with speaking("nl"):
        wanted = list(filter(None, map(plain, printed_texts([colophon(specimen.dressed_advice()), outline.entries]))))
    assert len(wanted) > 700
    text, at = text_of(document.element.body), 0
    for words in wanted:
        at = text.find(words, at)
        assert at >= 0, words
        at += len(words)


def test_the_contents_are_a_field_whose_entries_lead_to_real_headings(document, outline):
    titles = [plain(f"{heading.number} {heading.title}") for heading in outline.contents]
    headings = [p for p in document.paragraphs if p.style.name in ("Heading 1", "Heading 2")]
    lines = [p for p in document.paragraphs if p.style.name.startswith("toc ")]
    assert [plain(p.text) for p in headings] == [plain(p.text) for p in lines] == titles
    assert [p._p.xpath("w:bookmarkStart/@w:name") for p in headings] == [
        p._p.xpath("w:hyperlink/@w:anchor") for p in lines
    ]
    assert lines[0]._p.xpath(".//w:instrText")[0].text.split()[0] == "TOC"
    kinds = document.element.xpath("//w:fldChar/@w:fldCharType")
    assert kinds.count("begin") == kinds.count("separate") == kinds.count("end")


def test_every_style_that_is_used_is_defined_and_the_language_is_dutch(content):
    (styles,) = parts(content, "word/styles.xml")
    used = {
        name
        for part in parts(content, r"word/\w+\.xml")
        for name in part.xpath("(//w:pStyle | //w:rStyle | //w:tblStyle | //w:basedOn)/@w:val", namespaces=W)
    }
    assert len(used) > 30
    assert used <= set(styles.xpath("//@w:styleId", namespaces=W))
    assert styles.xpath("//w:lang/@w:val", namespaces=W) == ["nl-NL"]


def test_pages_are_numbered_and_marked_as_a_draft(content, document):
    headers, footers = parts(content, r"word/header\d\.xml"), parts(content, r"word/footer\d\.xml")
    assert [header.xpath("//@string") for header in headers] == [["CONCEPT"]] * 3
    assert [footer.xpath("//w:instrText/text()", namespaces=W) for footer in footers] == [[" PAGE ", " NUMPAGES "]] * 2
    assert text_of(footers[0]).endswith("R-14 · versie 2, concept · 3 maart 2026 pagina van FICTIEF PROJECT")
    assert {(round(each.page_width.mm), round(each.page_height.mm)) for each in document.sections} == {(210, 297)}


def test_cover_has_the_house_style_and_the_colophon_the_revisions(document):
    assert "Voorbeeldlaan 2" in document.tables[0].cell(0, 0).text
    assert document.tables[1]._tbl.xpath(".//w:shd/@w:fill") == ["ffd400"]
    assert str(document.styles["Title"].font.color.rgb) == "000000"
    assert [[cell.text for cell in row.cells] for row in document.tables[4].rows[1:]] == [
        ["1", "1 februari 2026", "definitief", "Eerdere opsteller", "–", "–"],
        ["2", "3 maart 2026", "concept", "–", "–", "Deur verplaatst"],
    ]


def test_tables_repeat_their_head_and_show_levels_by_tint_and_sign(document, outline):
    tables = [table for table in document.tables if table.style.name == "Rapporttabel"]
    generated = sum(isinstance(getattr(entry, "block", None), Table) for entry in outline.entries)
    assert len(tables) == generated + 2  # the revisions, and the advisor's own
    assert all(len(table._tbl.xpath("w:tr[1]/w:trPr/w:tblHeader")) == 1 for table in tables)
    levels = next(table for table in tables if table.cell(0, 0).text == "Aspect").column_cells(2)[1:]
    assert [plain(cell.text) for cell in levels] == ["✓ 0,85", "⚠ 0,85", "✗ 0,85"]
    assert len({cell._tc.xpath(".//w:shd/@w:fill")[0] for cell in levels}) == 3
    wide = next(table for table in tables if table.cell(0, 0).text == "Ruimte")
    assert [cell.paragraphs[0].runs[0].style.name == "Strong" for cell in wide.rows[1].cells] == [0, 0, 1, 0]


def test_figures_are_sharp_images_with_a_text(document):
    shapes = list(document.inline_shapes)
    told = [shape._inline.docPr.get("descr").split(".")[0] for shape in shapes]
    figures = [specimen.BARS.caption, "Plattegrond", "Kaart", "Gebeurtenissenboom"]
    assert told == ["Logo Voorbeeldbureau", "De gevel", *figures]
    for shape in shapes[2:]:
        blob = document.part.related_parts[shape._inline.xpath(".//a:blip/@r:embed")[0]].blob
        image = Image.open(io.BytesIO(blob)).convert("L")
        assert image.width / shape.width.inches > 230
        assert image.width / image.height == pytest.approx(shape.width / shape.height, rel=1e-3)
    letters = image.crop((0, 0, image.width, 40))  # the tree's first line holds only text, so its font was found
    assert letters.getextrema()[0] < 80


def test_own_text_has_words_own_formatting(content, document):
    assert styled(document, "Tussenkop") == ["Versiebeheer", "Eigen kop"]
    assert (styled(document, "Quote"), styled(document, "Codeblok")) == (["Een citaat."], ["letterlijk"])
    by_start = {paragraph.text[:10]: paragraph for paragraph in document.paragraphs}
    line = by_start["Met nadruk"]
    assert [(run.text, run.bold, run.italic) for run in line.runs if run.bold or run.italic] == [
        ("nadruk", True, None),
        ("schuin", None, True),
    ]
    assert [(link.text, link.url) for link in line.hyperlinks] == [("verwijzing", "https://example.org/?a=1&b=2")]
    assert line.text.endswith("<b>getypt</b> { PAGE }")
    assert [by_start[item]._p.xpath(".//w:ilvl/@w:val") for item in ("appel", "pit")] == [["0"], ["1"]]
    (number,) = {by_start[item]._p.xpath(".//w:numId/@w:val")[0] for item in ("derde", "vierde")}
    (numbering,) = parts(content, "word/numbering.xml")
    assert numbering.xpath(f"w:num[@w:numId={number}]//w:startOverride/@w:val", namespaces=W) == ["3"]
    assert by_start["45000. Zov"]._p.xpath(".//w:numPr") == []  # beyond Word's counting, so typed
    own = next(table for table in document.tables if table.cell(0, 0).text == "Vertrek").cell(1, 1)
    assert (own.text, own.paragraphs[0].alignment.name) == ("1.250,5", "RIGHT")


def test_odd_characters_markup_and_field_codes_stay_text_in_a_final_report():
    typed = '</w:t><w:instrText>DDE "x"</w:instrText> & {DATE}'
    content = render_docx(specimen.odd_advice(f"a\x00\x0bb\x13\ufffe{typed}"))
    every = parts(content, r".*\.(xml|rels)")  # so each is well-formed
    codes = {code.split()[0] for part in every for code in part.xpath("//w:instrText/text()", namespaces=W)}
    assert codes == {"TOC", "PAGEREF", "SEQ", "PAGE", "NUMPAGES", "STYLEREF"}
    text = text_of(*parts(content, "word/document.xml"))
    assert f"Rapportnummer a b \N{REPLACEMENT CHARACTER}{typed} Versie 1 Status definitief" in text
    assert "De afbeelding kon niet worden gelezen" in text
    assert not any(part.xpath("//@string | //@TargetMode") for part in every)  # no watermark, and nothing outside
