"""What PDF/A-3a and a screen reader ask of the file, as far as its structure shows it; and its front matter."""

import io
import re
from collections import Counter
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader
from pypdf.generic import ContentStream

from fireweb.reports import pdf
from tests import specimen

PAINTING = {b"Tj", b"TJ", b"Do", b"S", b"s", b"f", b"f*", b"B", b"B*", b"b", b"b*", b"sh"}


def read(advice):
    return PdfReader(io.BytesIO(pdf.render_pdf(advice)), strict=True)


def texts(reader):
    return [" ".join(page.extract_text().split()) for page in reader.pages]


@pytest.fixture(scope="module")
def reader():
    return read(specimen.dressed_advice())


@pytest.fixture(scope="module")
def pages(reader):
    return texts(reader)


def below(node):
    for kid in (kid.get_object() for kid in node["/K"]):
        if isinstance(kid, dict) and "/S" in kid:
            assert kid["/P"].indirect_reference == node.indirect_reference
            yield kid
            yield from below(kid)


@pytest.fixture(scope="module")
def nodes(reader):
    return list(below(reader.root_object["/StructTreeRoot"]))


@pytest.fixture(scope="module")
def marks(reader):
    """For each page, the tag and properties of every marked piece. Nothing may be painted outside one."""
    found = []
    for page in reader.pages:
        found.append([])
        depth = 0
        for operands, operator in ContentStream(page["/Contents"], reader).operations:
            if operator in (b"BDC", b"BMC"):
                found[-1].append((operands[0], operands[1] if operator == b"BDC" else {}))
            depth += (operator in (b"BDC", b"BMC")) - (operator == b"EMC")
            assert depth or operator not in PAINTING
    return found


def test_it_declares_pdf_a_3a_with_title_language_and_colour_profile(reader):
    root, xmp = reader.root_object, ElementTree.fromstring(reader.root_object["/Metadata"].get_data())
    declared = {name.rpartition("}")[2]: value for node in xmp.iter() for name, value in node.items() if "pdfa" in name}
    assert declared == {"part": "3", "conformance": "A"}
    title = "Notitie Woontoren Voorbeeldkade (Fictief project)"
    assert reader.xmp_metadata.dc_title["x-default"] == reader.metadata.title == title
    assert reader.xmp_metadata.dc_creator == [reader.metadata.author]
    assert (root["/Lang"], root["/MarkInfo"]["/Marked"].value, reader.pdf_header) == ("nl", True, "%PDF-1.7")
    (intent,) = root["/OutputIntents"]
    assert intent["/S"] == "/GTS_PDFA1"
    assert intent["/DestOutputProfile"].get_data()[16:20] == b"RGB "
    assert len(reader.trailer["/ID"]) == 2


def test_the_project_file_is_attached_once_as_its_source(reader):
    assert dict(reader.attachments) == {"project.json": ['{"naam": "één"}'.encode()]}
    (file,) = (each.get_object() for each in reader.root_object["/AF"])
    assert (file["/AFRelationship"], file["/F"], file["/UF"]) == ("/Source", "project.json", "project.json")
    assert file["/EF"]["/F"]["/Subtype"] == "/application/json"


def test_fonts_are_embedded_with_their_unicode_and_images_are_plain_rgb(reader):
    resources = reader.pages[0]["/Resources"]
    fonts = [font.get_object() for font in resources["/Font"].values()]
    assert any("Italic" in font["/BaseFont"] for font in fonts)
    for font in fonts:
        assert "/ToUnicode" in font
        assert "/FontFile2" in font["/DescendantFonts"][0]["/FontDescriptor"]
    images = [each for each in map(reader.get_object, reader.xref[0]) if each.get("/Subtype") == "/Image"]
    assert len(images) == 3  # logo, picture and the map's background
    assert {(image["/ColorSpace"], image["/Interpolate"].value) for image in images} == {("/DeviceRGB", False)}


def test_every_marked_piece_has_one_owner_that_knows_it(reader, nodes, marks):
    owned = Counter()
    for node in nodes:
        for kid in node["/K"]:
            if isinstance(kid, int):
                owned[node["/Pg"]["/StructParents"], kid, node.indirect_reference.idnum] += 1
            elif isinstance(kid, dict) and kid["/Type"] == "/MCR":
                owned[kid["/Pg"]["/StructParents"], kid["/MCID"], node.indirect_reference.idnum] += 1
    parents = reader.root_object["/StructTreeRoot"]["/ParentTree"]["/Nums"][1::2]
    painted = Counter(
        (page, about["/MCID"], parents[page][about["/MCID"]].idnum)
        for page, pieces in enumerate(marks)
        for tag, about in pieces
        if tag != "/Artifact"
    )
    assert len(painted) > 500
    assert owned == painted


def test_watermark_and_margins_are_artifacts_on_every_page(pages, marks):
    kinds = [{about["/Subtype"] for tag, about in page if tag == "/Artifact" and "/Subtype" in about} for page in marks]
    assert kinds == [{"/Watermark"}] + [{"/Watermark", "/Header", "/Footer"}] * (len(pages) - 1)
    assert all("CONCEPT" in page.replace(" ", "") for page in pages)
    assert all("R-14 · versie 2, concept · 3 maart 2026" in page for page in pages[1:])


def test_a_table_over_several_pages_is_one_table_with_one_head(nodes, pages):
    assert sum("Kolom2" in page for page in pages) >= 2
    tables = [Counter(node["/S"] for node in below(table)) for table in nodes if table["/S"] == "/Table"]
    assert {"/THead": 1, "/TBody": 1, "/TR": 46, "/TH": 4, "/TD": 180} in tables
    assert {node["/A"]["/Scope"] for node in nodes if node["/S"] == "/TH"} == {"/Column", "/Row"}


def test_figures_and_signs_have_a_text_and_headings_skip_no_level(nodes):
    told = [node["/Alt"] for node in nodes if node["/S"] == "/Figure"]
    starts = ["Logo Voorbeeldbureau", "De gevel", "Betrouwbaarheid per", "Plattegrond. Toont: Woning;", "Kaart.", "Geb"]
    assert [text[: len(start)] for text, start in zip(told, starts, strict=True)] == starts
    assert {"gunstig", "ongunstig"} <= {node["/Alt"] for node in nodes if node["/S"] == "/Span"}
    levels = [int(node["/S"][2]) for node in nodes if re.fullmatch(r"/H\d", node["/S"])]
    assert max(after - before for before, after in zip([0, *levels], levels, strict=False)) == 1
    assert {tuple(kid.get_object()["/S"] for kid in node["/K"]) for node in nodes if node["/S"] == "/LI"} == {
        ("/Lbl", "/LBody")
    }


def test_links_are_tagged_described_and_printable(reader):
    parents = reader.root_object["/StructTreeRoot"]["/ParentTree"]["/Nums"][1::2]
    links = [link.get_object() for page in reader.pages for link in page.get("/Annots", ())]
    assert {(parents[link["/StructParent"]].get_object()["/S"], link["/F"]) for link in links} == {("/Link", 4)}
    assert all(link["/Contents"] for link in links)
    assert [link["/A"]["/URI"] for link in links if "/A" in link] == ["https://example.org/?a=1&b=2"]


def test_cover_and_colophon_say_who_issued_which_version(pages):
    for fact in ("Voorbeeldlaan 2 1234 AB Voorbeeldstad", "Rapportnummer R-14 Versie 2 Status concept"):
        assert fact in pages[0]
        assert fact in pages[1]
    assert "NOTITIE" in pages[0].replace(" ", "")
    assert "Gecontroleerd door Voorbeeldcontroleur" in pages[1]
    assert "1 1 februari 2026 definitief Eerdere opsteller – – 2 3 maart 2026 concept – – Deur verplaatst" in pages[1]


def test_own_text_is_printed_and_its_headings_stay_out_of_bookmarks_and_contents(reader, pages):
    text = " ".join(pages[3:])
    for words in ("Eigen kop", "<b>getypt</b> { PAGE }", "Een citaat.", "Hal 1.250,5", "letterlijk", "De gevel"):
        assert words in text
    assert re.search(r"3\. .*4\. ", next(page for page in pages if "vierde" in page))
    assert text.count("Eigen kop") == 1
    assert "Eigen kop" not in pages[2] + str(reader.outline)


def test_a_final_report_with_odd_characters_is_valid_and_has_no_watermark():
    odd = read(specimen.odd_advice("a\x00b\x0bc\ufffe</style><b>"))
    shown = "a b c\N{REPLACEMENT CHARACTER}</style><b>"
    assert odd.xmp_metadata.dc_title["x-default"].startswith(shown)
    printed = texts(odd)
    assert f"Rapportnummer {shown} Versie 1 Status definitief" in printed[0]
    assert "De afbeelding kon niet worden gelezen" in " ".join(printed)
    assert "concept" not in "".join(printed).replace(" ", "").lower()
    assert "/AF" not in odd.root_object


def test_a_character_that_no_bundled_font_has_is_printed_as_its_code(caplog):
    printed = texts(read(specimen.odd_advice("Şişli ✅ 🔥 上")))
    assert "Rapportnummer Şişli ✓ [U+1F525] [U+4E0A]" in printed[0]
    assert ".notdef" not in caplog.text  # WeasyPrint's warning of an empty box
