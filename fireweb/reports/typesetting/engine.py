"""Runs WeasyPrint. It has no hook for page breaks or tags, so two of its functions are swapped while it runs."""

import gc
import threading
from base64 import b64decode
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time
from pathlib import Path
from typing import Any

import pydyf
import weasyprint
import weasyprint.layout.page
import weasyprint.pdf
from django.utils.translation import pgettext
from PIL import ImageFile
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import FatalURLFetchingError, URLFetcher, URLFetcherResponse

from .pages import Paginator
from .tags import add_tags

# Importing WeasyPrint makes Pillow accept cut-off images everywhere, which would let in half a background map.
ImageFile.LOAD_TRUNCATED_IMAGES = False

# Pango and fontconfig keep state that is shared by the whole process, and so are the swapped functions.
_lock = threading.Lock()
_IMAGES = {f"data:{kind};base64": kind for kind in ("image/svg+xml", "image/jpeg", "image/png")}


class _OwnAssets(URLFetcher):
    def __init__(self, files: dict[str, Path]) -> None:
        super().__init__()
        self.files = files

    def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
        start, _, content = url.partition(",")
        if start in _IMAGES:
            return URLFetcherResponse(url, b64decode(content), {"Content-Type": _IMAGES[start]})
        if url not in self.files:
            raise FatalURLFetchingError(f"Not an asset of the report: {url}")
        kind = "text/css; charset=utf-8" if url.endswith(".css") else "font/ttf"
        return URLFetcherResponse(url, self.files[url].read_bytes(), {"Content-Type": kind})


def lay_out(html: str, files: dict[str, Path]) -> Any:
    with _running(weasyprint.layout.page, "remake_page", Paginator()):
        return weasyprint.HTML(string=html, url_fetcher=_OwnAssets(files)).render(font_config=FontConfiguration())


def archive(document: Any, project_file: bytes, day: date) -> bytes:
    """As PDF/A-3a."""
    moment = datetime.combine(day, time())
    source = weasyprint.Attachment(
        string=project_file,
        name="project.json",
        description=pgettext("finish", "Project file with all inputs, to repeat the calculations with Fireweb"),
        created=moment,
        modified=moment,
        relationship="Source",
    )
    with _running(weasyprint.pdf, "add_tags", add_tags):
        attachments = [source] if project_file else []
        return document.write_pdf(pdf_variant="pdf/a-3a", output_intent="srgb", attachments=attachments, finisher=_mend)


@contextmanager
def _running(module: Any, name: str, ours: Any) -> Iterator[None]:
    with _lock:
        theirs, thresholds = getattr(module, name), gc.get_threshold()
        setattr(module, name, ours)
        # Millions of boxes and styles live to the end; searching them for cycles takes a tenth of the time or more.
        gc.set_threshold(200_000, 50, 1000)
        try:
            yield
        finally:
            setattr(module, name, theirs)
            gc.set_threshold(*thresholds)


def _mend(document: Any, pdf: pydyf.PDF) -> None:
    for item in pdf.objects:
        if isinstance(item, pydyf.Stream) and "Interpolate" in item.extra:
            item.extra["Interpolate"] = "false"  # PDF/A forbids it
    if "AF" in pdf.catalog:
        pdf.catalog["AF"] = pydyf.Array(dict.fromkeys(pdf.catalog["AF"]))  # WeasyPrint lists each file twice
    pdf.catalog["PageMode"] = "/UseOutlines"
