"""Cover, colophon and contents, and the pages' size and margins."""

from collections.abc import Sequence

from ..advice import Advice
from ..finish.front import Facts, Front
from ..finish.images import LOGO_PT, logo_alt, printed
from ..outline import Heading
from .entries import bookmark_of, title_of
from .package import Package
from .tables import Box, Row, aligned, frame, table_xml
from .xml import GAP, NEW_PAGE, TAB, border, field, field_end, field_start, paragraph, quoted, run, shading, twips

# As in report.css.
_PAGE = (
    '<w:pgSz w:w="11906" w:h="16838"/>'
    '<w:pgMar w:top="1440" w:right="1240" w:bottom="1280" w:left="1360" w:header="680" w:footer="560" w:gutter="0"/>'
)


def front_xml(advice: Advice, texts: Front, contents: Sequence[Heading], package: Package) -> str:
    parts = [_cover(advice, texts, package), paragraph(run(texts.colophon_title), "TOCHeading", NEW_PAGE)]
    parts.append(_facts(texts.colophon))
    if revisions := texts.revisions:
        parts += [paragraph(run(revisions.table.caption), "OwnHeading"), table_xml(*revisions), GAP]
    parts += [paragraph(run(texts.reservation), "Note"), paragraph(run(texts.contents_title), "TOCHeading", NEW_PAGE)]
    return "".join([*parts, _contents(contents), paragraph("", "Gap", section_xml(texts, package, opening=True))])


def section_xml(texts: Front, package: Package, opening: bool) -> str:
    """The opening section has the cover, and no chapter to name in its head."""

    def header(pages: str, content: str) -> str:
        watermark = _watermark(texts.watermark, 1 + opening + (pages == "first"))
        return package.margin("header", pages, paragraph(watermark + content, "Header"))

    page = run(f"{texts.page} ") + field("PAGE") + run(f" {texts.of} ") + field("NUMPAGES")
    notice = run(f"\n{texts.notice.upper()}", "Alert") if texts.notice else ""
    margins = [
        header("default", run(texts.head) + ("" if opening else TAB + field("STYLEREF 1"))),
        package.margin("footer", "default", paragraph(run(texts.foot) + TAB + page + notice, "Footer")),
        header("first", "") if opening else "",
    ]
    return f"<w:sectPr>{''.join(margins)}{_PAGE}{'<w:titlePg/>' * opening}</w:sectPr>"


def _cover(advice: Advice, texts: Front, package: Package) -> str:
    logo, colours = printed(advice.style.logo, LOGO_PT), package.colours
    issuer = paragraph(run(advice.organisation), "Issuer") + paragraph(run(texts.sender, "Muted"), "TableText")
    emblem = paragraph(package.image(logo, logo_alt(advice.organisation)) if logo else "", "Figure", aligned("right"))
    title = run(advice.project_name, more='<w:sz w:val="44"/>' * (len(advice.project_name) > 70))
    heading = paragraph(run(texts.kind, more="<w:caps/>"), "Subtitle") + paragraph(title, "Title")
    stripe = f"<w:tcBorders>{border('bottom', 6, colours.stripe)}</w:tcBorders>"
    band = Box(
        heading + paragraph(run(texts.place), "Subtitle"), f'{stripe}{shading(colours.band)}<w:vAlign w:val="bottom"/>'
    )
    notice = paragraph(run(texts.notice, "Alert") + run(f"\n{texts.notice_text}"), "Notice") if texts.notice else ""
    return "".join(
        [
            frame([Row([Box(issuer), Box(emblem)], _height(100))], (58, 42), (0, 0)),
            GAP,
            frame([Row([band], _height(260))], (100,), (26, 26)),
            paragraph(""),
            notice,
            _facts(texts.cover),
        ]
    )


def _height(points: float) -> str:
    return f'<w:trHeight w:val="{twips(points)}" w:hRule="atLeast"/>'


def _facts(facts: Facts) -> str:
    rows = (
        Row([Box(paragraph(run(label, "Muted"), "Fact")), Box(paragraph(run(value), "Fact"))]) for label, value in facts
    )
    return frame(rows, (24, 76), (0, 0)) + GAP


def _contents(headings: Sequence[Heading]) -> str:
    """One field over all its lines. The page numbers stay empty for Word to fill: a guess would look like a fact."""
    lines = []
    for heading in headings:
        name = bookmark_of(heading)
        content = run(title_of(heading)) + TAB + field(rf"PAGEREF {name} \h")
        start = field_start(r'TOC \o "1-2" \h \z') if heading is headings[0] else ""
        end = field_end() if heading is headings[-1] else ""
        link = f"<w:hyperlink w:anchor={quoted(name)}>{content}</w:hyperlink>"
        lines.append(paragraph(start + link + end, f"TOC{heading.level}"))
    return "".join(lines)


def _watermark(text: str, number: int) -> str:
    """By this id Word knows it as its own kind, which Design > Watermark removes."""
    if not text:
        return ""
    place = (
        "position:absolute;margin-left:0;margin-top:0;width:460pt;height:115pt;rotation:315;z-index:-251656192;"
        "mso-position-horizontal:center;mso-position-horizontal-relative:margin;"
        "mso-position-vertical:center;mso-position-vertical-relative:margin"
    )
    return (
        '<w:r><w:pict><v:shapetype id="_x0000_t136" coordsize="21600,21600" o:spt="136" '
        'path="m0,0l21600,0m0,21600l21600,21600e"><v:path textpathok="t"/><v:textpath on="t" fitshape="t"/>'
        f'</v:shapetype><v:shape id="PowerPlusWaterMarkObject{number}" type="#_x0000_t136" style="{place}" '
        'o:allowincell="f" fillcolor="silver" stroked="f"><v:fill opacity=".4"/>'
        f'<v:textpath style="font-family:Calibri;font-size:1pt" string={quoted(text)}/></v:shape></w:pict></w:r>'
    )
