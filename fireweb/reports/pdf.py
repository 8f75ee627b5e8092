"""Sets an advice as an A4 PDF, in Dutch whatever the language of the site."""

import re
from base64 import b64encode
from pathlib import Path
from typing import Any

from django.conf import settings
from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe

from calculations.charts.style import font_file, spare_font_file
from calculations.engine.presentation import Chart, Diagram, Drawing

from ..language import speaking
from .advice import Advice
from .finish.characters import in_our_fonts
from .finish.colours import palette
from .finish.front import colophon, front
from .finish.images import LOGO_PT, PICTURE_PT, figure_alt, logo_alt, picture_alt, printed, unreadable
from .finish.own_tables import measured
from .markdown import as_html, as_tree
from .outline import Entry, OwnText, Picture, Placed

__all__ = ["LANGUAGE", "assets", "colophon", "render_html", "render_pdf", "typeset"]

LANGUAGE = "nl"

# matplotlib and WeasyPrint are imported inside functions: they take seconds, which starting the site should not cost.


def render_pdf(advice: Advice) -> bytes:
    """Tagged PDF/A-3a, with the project file attached."""
    from .typesetting.engine import archive

    document = typeset(render_html(advice))
    with speaking(LANGUAGE):
        return archive(document, advice.project_file, advice.date)


def render_html(advice: Advice) -> str:
    from .chapters import compose

    with speaking(LANGUAGE):
        outline = compose(advice)
        context = {
            "advice": advice,
            "language": LANGUAGE,
            "front": front(advice),
            "colours": palette(advice.style.colour),
            "logo": printed(advice.style.logo, LOGO_PT),
            "logo_alt": logo_alt(advice.organisation),
            "contents": outline.contents,
            "entries": [(entry, _prepared(entry)) for entry in outline.entries],
        }
        return in_our_fonts(render_to_string("reports/pdf/report.html", context))


def _prepared(entry: Entry) -> dict[str, Any]:
    """What the template needs beside the entry itself."""
    from calculations.charts.paper import chart_svg

    match entry:
        case Placed(block=Chart() as chart):
            # An image of its own, so that its ids and styles stay out of the document.
            address = "data:image/svg+xml;base64," + b64encode(in_our_fonts(chart_svg(chart)).encode()).decode()
            return {"svg": address, "alt": figure_alt(chart)}
        case Placed(block=Drawing() | Diagram() as figure):
            return {"svg": "", "alt": figure_alt(figure)}
        case Picture(image=image, caption=caption):
            return {"image": printed(image, PICTURE_PT), "alt": picture_alt(caption), "unreadable": unreadable()}
        case OwnText(markdown=text):
            return {"html": _own_html(text)}
    return {"svg": "", "alt": ""}


def _own_html(text: str) -> SafeString:
    """What the advisor typed is escaped by now, so every tag found here is the Markdown reader's."""
    tables = (measured(node) for node in as_tree(text).walk() if node.type == "table")

    def opening(_found: re.Match[str]) -> str:
        size, shares = next(tables)
        columns = "".join(f'<col style="width: {share:.2f}%">' for share in shares)
        return f'<div class="result-table {size}"><table><colgroup>{columns}</colgroup>'

    html = re.sub(r"<table\b[^>]*>", opening, as_html(text)).replace("</table>", "</table></div>")
    html = re.sub(r'<ol start="(\d+)"', lambda tag: f'<ol style="counter-reset: list-item {int(tag[1]) - 1}"', html)
    # Typed headings rank below all of the report's own, and so stay out of the bookmarks and the running head.
    html = re.sub(r"<h([1-6])\b[^>]*>", lambda tag: '<h6 class="major">' if tag[1] in "12" else "<h6>", html)
    return mark_safe(re.sub(r"</h[1-6]>", "</h6>", html))


def assets() -> dict[str, Path]:
    """The only files that a report may load, by their addresses."""
    return {
        "asset:report.css": settings.ASSETS_DIR / "static" / "css" / "report.css",
        "asset:regular.ttf": font_file(),
        "asset:semibold.ttf": font_file("Semibold"),
        "asset:italic.ttf": font_file("It"),
        "asset:semibold-italic.ttf": font_file("SemiboldIt"),
        "asset:symbols.ttf": spare_font_file(),
        "asset:code.ttf": spare_font_file("Mono"),
    }


def typeset(html: str) -> Any:
    """WeasyPrint's laid-out document. An address that is not one of our assets stops it."""
    from .typesetting.engine import lay_out

    return lay_out(html, assets())
