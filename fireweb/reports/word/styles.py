"""The look of the document, all in named styles: an office changes those to get its own."""

from calculations.charts.style import WIDTH_PT

from ..finish.colours import Palette
from .xml import KEEP_WITH_NEXT, border, ink, shading, twips

FONT = "Calibri"  # every Word has it, and it runs about as wide as the PDF's font
INK, MUTED, RULE, PANEL, RED, BLUE = "1b2430", "55606e", "d5dae0", "f4f6f8", "b02a1e", "17547a"
WARNING_BAR, WARNING_TINT = "c98a00", "fdf6e7"
INDENT_PT = 16  # for each level of a list or quotation
_BOLD, _ITALIC = "<w:b/>", "<w:i/>"
_TOGETHER = KEEP_WITH_NEXT + "<w:keepLines/>"
_UNHYPHENATED = "<w:suppressAutoHyphens/>"
_RIGHT_TAB = f'<w:tabs><w:tab w:val="right" w:pos="{twips(WIDTH_PT)}"/></w:tabs>'
_LEADER = f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{twips(WIDTH_PT)}"/></w:tabs>'
_SYMBOLS = "Segoe UI Symbol"
_CODE = '<w:rFonts w:ascii="Consolas" w:hAnsi="Consolas" w:cs="Consolas"/>'


def styles_xml(colours: Palette) -> str:
    defaults = (
        f'<w:rFonts w:ascii="{FONT}" w:hAnsi="{FONT}" w:cs="{FONT}"/>{ink(INK)}{_size(10)}<w:lang w:val="nl-NL"/>'
    )
    return "".join(
        [
            f"<w:docDefaults><w:rPrDefault><w:rPr>{defaults}</w:rPr></w:rPrDefault></w:docDefaults>",
            '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/>'
            "<w:pPr><w:widowControl/></w:pPr></w:style>",
            '<w:style w:type="character" w:default="1" w:styleId="DefaultParagraphFont">'
            '<w:name w:val="Default Paragraph Font"/></w:style>',
            *_headings(ink(colours.accent), colours),
            *_texts(ink(colours.accent)),
            *_front(colours),
            *_characters(ink(colours.accent)),
            *_tables(colours),
        ]
    )


def _headings(accent: str, colours: Palette) -> list[str]:
    rule = f"<w:pBdr>{border('bottom', 0.75, colours.accent, 3)}</w:pBdr>"
    chapter, chapter_type = _TOGETHER + rule + _UNHYPHENATED + _space(26, 10), _BOLD + accent + _size(19)
    lower = {2: (16, 6, accent + _size(13)), 3: (13, 4, accent + _size(11)), 4: (10, 4, ""), 5: (10, 4, _ITALIC)}
    return [
        _paragraph("Heading1", "heading 1", chapter + _level(1), chapter_type, then="BodyText"),
        *(
            _paragraph(
                f"Heading{level}",
                f"heading {level}",
                _TOGETHER + _UNHYPHENATED + _space(before, after) + _level(level),
                _BOLD + look,
                then="BodyText",
            )
            for level, (before, after, look) in lower.items()
        ),
        _paragraph("TOCHeading", "TOC Heading", chapter, chapter_type),
        _paragraph("PlainHeading2", "Kop 2 buiten inhoud", base="Heading2", then="BodyText"),
        _paragraph("OwnHeading", "Tussenkop", _TOGETHER + _space(10, 4), _BOLD + _size(10.5), then="BodyText"),
        _paragraph("OwnSubheading", "Tussenkop klein", look=_ITALIC + _size(10), base="OwnHeading", then="BodyText"),
    ]


def _texts(accent: str) -> list[str]:
    def barred(points: float, colour: str) -> str:
        return f"<w:pBdr>{border('left', points, colour, 7)}</w:pBdr>"

    inset, small = '<w:ind w:left="200"/>', ink(MUTED) + _size(8)
    return [
        _paragraph("BodyText", "Body Text", _space(0, 7, 1.15)),
        _paragraph("ListBullet", "List Bullet", '<w:numPr><w:numId w:val="1"/></w:numPr>' + _space(0, 4, 1.15)),
        _paragraph("ListNumber", "List Number", _space(0, 4, 1.15)),
        _paragraph("Quote", "Quote", barred(2, RULE) + inset, ink(MUTED), base="BodyText"),
        _paragraph("CodeBlock", "Codeblok", shading(PANEL) + _UNHYPHENATED + _space(4, 8), _CODE + _size(9)),
        _paragraph("Rule", "Scheidingslijn", f"<w:pBdr>{border('bottom', 0.5, RULE)}</w:pBdr>" + _space(0, 8)),
        _paragraph("Warning", "Let op", barred(3, WARNING_BAR) + shading(WARNING_TINT) + _space(4, 4, 1.1) + inset),
        _paragraph("Step", "Rekenstap", _TOGETHER + barred(1, RULE) + _UNHYPHENATED + _space(6, 0) + inset, _size(9.5)),
        _paragraph("Formula", "Formule", _space(1, 0), base="Step"),
        _paragraph("Caption", "caption", _TOGETHER + _UNHYPHENATED + _space(10, 4), _size(9), then="BodyText"),
        _paragraph("Figure", "Figuur", _space(0, 0)),
        _paragraph("Note", "Noot", "<w:keepLines/>" + _UNHYPHENATED + _space(4, 10), small),
        _paragraph("Gap", "Witruimte", _space(0, 0), _size(6), then="BodyText"),
        _paragraph("TableText", "Tabeltekst", _UNHYPHENATED, _size(9)),
        _paragraph("TableHead", "Tabelkop", KEEP_WITH_NEXT, _BOLD + accent, base="TableText"),
        _paragraph("Verdict", "Oordeel", _space(0, 0, 1.1)),
        _paragraph("VerdictFigure", "Oordeel getal", _UNHYPHENATED + '<w:jc w:val="right"/>', _BOLD + _size(14)),
        _paragraph("Header", "header", _RIGHT_TAB, small),
        _paragraph("Footer", "footer", _RIGHT_TAB, small),
    ]


def _front(colours: Palette) -> list[str]:
    on_band = ink(colours.on_band)
    frame = "".join(border(side, 1, RED, 8) for side in ("top", "left", "bottom", "right"))
    return [
        _paragraph("Title", "Title", _UNHYPHENATED + _space(4, 8), _BOLD + on_band + _size(32)),
        _paragraph("Subtitle", "Subtitle", _UNHYPHENATED, on_band + _size(13)),
        _paragraph("Issuer", "Afzender", _UNHYPHENATED + _space(0, 3), _BOLD + _size(13)),
        _paragraph("Fact", "Gegeven", _UNHYPHENATED + _space(1.5, 1.5)),
        _paragraph("Notice", "Melding", f'<w:pBdr>{frame}</w:pBdr>{_space(10, 20)}<w:ind w:left="180" w:right="180"/>'),
        _paragraph("TOC1", "toc 1", _LEADER + _space(6, 0), _BOLD),
        _paragraph("TOC2", "toc 2", _LEADER + _space(1, 0) + '<w:ind w:left="280"/>'),
    ]


def _characters(accent: str) -> list[str]:
    looks = {
        ("Strong", "Strong"): _BOLD,
        ("Emphasis", "Emphasis"): _ITALIC,
        ("Hyperlink", "Hyperlink"): accent + '<w:u w:val="single"/>',
        ("Code", "Code"): _CODE + _size(9),
        ("Label", "Bijschriftnummer"): _BOLD + accent,
        ("Muted", "Gedempt"): ink(MUTED),
        ("Detail", "Detail"): ink(MUTED) + _size(7.5),
        ("Outcome", "Uitkomst"): _BOLD + ink(BLUE),
        ("Level", "Oordeel niveau"): _BOLD + "<w:caps/>" + _size(7.5),
        ("Sign", "Teken"): f'<w:rFonts w:ascii="{_SYMBOLS}" w:hAnsi="{_SYMBOLS}" w:eastAsia="{_SYMBOLS}"/>',
        ("Alert", "Melding kop"): _BOLD + ink(RED),
    }
    return [
        f'<w:style w:type="character" w:styleId="{key}"><w:name w:val="{name}"/><w:qFormat/>'
        f"<w:rPr>{look}</w:rPr></w:style>"
        for (key, name), look in looks.items()
    ]


def _tables(colours: Palette) -> list[str]:
    rules = border("bottom", 0.5, RULE) + border("insideH", 0.5, RULE)
    head = border("top", 0.75, colours.accent) + border("bottom", 0.5, colours.accent)
    return [
        '<w:style w:type="table" w:default="1" w:styleId="TableNormal"><w:name w:val="Normal Table"/></w:style>',
        '<w:style w:type="table" w:styleId="Results"><w:name w:val="Rapporttabel"/><w:basedOn w:val="TableNormal"/>'
        f"<w:tblPr><w:tblBorders>{rules}</w:tblBorders></w:tblPr>"
        f'<w:tblStylePr w:type="firstRow"><w:tcPr><w:tcBorders>{head}</w:tcBorders></w:tcPr></w:tblStylePr></w:style>',
    ]


def _paragraph(key: str, name: str, layout: str = "", look: str = "", base: str = "Normal", then: str = "") -> str:
    """Word translates the English names of its built-in styles; the others are Dutch, as the document is."""
    return (
        f'<w:style w:type="paragraph" w:styleId="{key}"><w:name w:val="{name}"/><w:basedOn w:val="{base}"/>'
        f'<w:next w:val="{then or key}"/><w:qFormat/><w:pPr>{layout}</w:pPr><w:rPr>{look}</w:rPr></w:style>'
    )


def _space(before: float, after: float, lines: float = 1) -> str:
    line = f'w:line="{round(240 * lines)}" w:lineRule="auto"'
    return f'<w:spacing w:before="{twips(before)}" w:after="{twips(after)}" {line}/>'


def _level(level: int) -> str:
    return f'<w:outlineLvl w:val="{level - 1}"/>'


def _size(points: float) -> str:
    return f'<w:sz w:val="{round(points * 2)}"/>'
