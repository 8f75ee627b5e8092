"""Sets an advice as an A4 PDF, in Dutch whatever the language of the site."""

import threading
from base64 import b64decode, b64encode
from pathlib import Path
from typing import Any

from django.conf import settings
from django.template.loader import render_to_string
from django.utils import formats, translation
from django.utils.translation import pgettext
from PIL import ImageFile

from calculations.engine import i18n
from calculations.engine.presentation import Chart

from .advice import Advice

LANGUAGE = "nl"
# A chart is an image of its own, so that its ids and styles stay out of the document.
_SVG = "data:image/svg+xml;base64,"
_PHOTO = "data:image/jpeg;base64,"  # the part of the background that a map shows
# Pango and fontconfig keep state that is shared by the whole process.
_lock = threading.Lock()


def render_pdf(advice: Advice) -> bytes:
    html = render_html(advice)
    with _lock:
        return typeset(html).write_pdf()


def render_html(advice: Advice) -> str:
    # Imported here, as is WeasyPrint: they take seconds, which starting the site should not cost.
    from calculations.charts.paper import chart_svg

    from .chapters import compose
    from .outline import Placed

    with translation.override(LANGUAGE), i18n.language(LANGUAGE):
        outline = compose(advice)
        blocks = [entry.block if isinstance(entry, Placed) else None for entry in outline.entries]
        charts = [_SVG + b64encode(chart_svg(b).encode()).decode() if isinstance(b, Chart) else "" for b in blocks]
        context = {
            "advice": advice,
            "language": LANGUAGE,
            "date": formats.date_format(advice.date, "j F Y"),
            "colophon": colophon(advice),
            "contents": outline.contents,
            "entries": list(zip(outline.entries, charts, strict=True)),
        }
        return render_to_string("reports/pdf/report.html", context)


def colophon(advice: Advice) -> list[tuple[str, str]]:
    runs = list(advice.calculations)
    for run in runs:  # grows as it goes, so it reaches follow-ups at any depth
        runs += run.follow_ups
    versions = ", ".join(sorted({run.engine_version for run in runs}))
    software = pgettext("report", "Fireweb, engine version {versions}").format(versions=versions)
    rows = [
        (pgettext("report", "Project"), advice.project_name),
        (pgettext("report", "Project number"), advice.project_number),
        (pgettext("report", "Address"), advice.address),
        (pgettext("report", "Municipality"), advice.municipality),
        (pgettext("report", "Client"), advice.client),
        (pgettext("report", "Issued by"), advice.organisation),
        (pgettext("report", "Author"), advice.author),
        (pgettext("report", "Date"), formats.date_format(advice.date, "j F Y")),
        (pgettext("report", "Software"), software if runs else ""),
    ]
    return [row for row in rows if row[1]]


def assets() -> dict[str, Path]:
    """The only files that a report may load, by their addresses."""
    import matplotlib

    from calculations.charts.style import font_file

    return {
        "asset:report.css": settings.ASSETS_DIR / "static" / "css" / "report.css",
        "asset:regular.ttf": font_file(),
        "asset:semibold.ttf": font_file("Semibold"),
        "asset:symbols.ttf": Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf"),
    }


def typeset(html: str) -> Any:
    """WeasyPrint's laid-out document. An address that is not one of our assets stops it."""
    import weasyprint
    from weasyprint.text.fonts import FontConfiguration
    from weasyprint.urls import FatalURLFetchingError, URLFetcher, URLFetcherResponse

    # Importing WeasyPrint makes Pillow accept cut-off images everywhere, which would let in half a background map.
    ImageFile.LOAD_TRUNCATED_IMAGES = False

    files = assets()

    class OwnAssets(URLFetcher):
        def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
            if url.startswith(_SVG):
                return URLFetcherResponse(url, b64decode(url.removeprefix(_SVG)), {"Content-Type": "image/svg+xml"})
            if url.startswith(_PHOTO):
                return URLFetcherResponse(url, b64decode(url.removeprefix(_PHOTO)), {"Content-Type": "image/jpeg"})
            if url not in files:
                raise FatalURLFetchingError(f"Not an asset of the report: {url}")
            kind = "text/css; charset=utf-8" if url.endswith(".css") else "font/ttf"
            return URLFetcherResponse(url, files[url].read_bytes(), {"Content-Type": kind})

    return weasyprint.HTML(string=html, url_fetcher=OwnAssets()).render(font_config=FontConfiguration())
