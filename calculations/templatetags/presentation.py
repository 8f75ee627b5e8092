"""Shows a `Presentation` on a page. The report uses the same templates for verdicts and blocks."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language, pgettext

from ..charts.drawing import drawing_svg
from ..charts.finder import BUNDLE
from ..charts.formulas import pieces, prose_pieces
from ..charts.maps import map_svg
from ..charts.screen import plotly_figure
from ..charts.tables import ShownCell, runs_long, shown_rows, tie
from ..charts.tree import tree_svgs
from ..engine import i18n
from ..engine.building import Background
from ..engine.presentation import Block, Chart, Diagram, Drawing, Presentation, Section, Table

register = template.Library()
register.filter("tie", tie)
register.filter("runs_long", runs_long)


@register.inclusion_tag("presentation/verdicts.html")
def verdicts(presentation: Presentation) -> dict[str, Any]:
    """The verdicts, with the warnings that belong beside them."""
    return {"verdicts": presentation.verdicts, "warnings": presentation.warnings}


@register.inclusion_tag("presentation/sections.html")
def sections(sections: Sequence[Section], item_url: str = "", background: Background | None = None) -> dict[str, Any]:
    """With `item_url`, a click on a point that has a pick opens `item_url` + its number + "/".

    Maps are drawn over `background`.
    """
    return {"sections": sections, "item_url": item_url, "background": background}


@register.inclusion_tag("presentation/scripts.html")
def chart_scripts() -> dict[str, Any]:
    """The style sheet and scripts that the other two tags need, once on a page."""
    return {"bundle": BUNDLE}


@register.filter
def block_kind(block: Block) -> str:
    return type(block).__name__.lower()


@register.filter
def table_rows(table: Table) -> list[list[ShownCell]]:
    return shown_rows(table)


@register.filter
def has_picks(chart: Chart) -> bool:
    return any(series.picks is not None for series in chart.series)


@register.filter
def as_svg(drawing: Drawing) -> SafeString:
    with i18n.language(_language()):
        return mark_safe(drawing_svg(drawing))  # it escapes every text


@register.filter
def as_svgs(diagram: Diagram, background: Background | None) -> list[SafeString]:
    """Strips to be stacked. A page may end between two."""
    with i18n.language(_language()):
        strips = [map_svg(diagram, background or None)] if diagram.is_map else tree_svgs(diagram)
    return [mark_safe(strip) for strip in strips]  # they escape every text


@register.filter
def as_plotly(chart: Chart) -> str:
    with i18n.language(_language()):
        figure = plotly_figure(chart)
    return json.dumps(figure | {"config": _plotly_config()}, separators=(",", ":"), allow_nan=False)


def _language() -> str:
    return get_language() or i18n.DEFAULT_LANGUAGE


def _plotly_config() -> dict[str, Any]:
    download = pgettext("chart", "Download as an image")
    # The keys are Plotly's own texts.
    dictionary = {
        "Download plot as a PNG": download,
        "Download plot": download,
        "Zoom": pgettext("chart", "Zoom"),
        "Pan": pgettext("chart", "Pan"),
        "Reset axes": pgettext("chart", "Reset the axes"),
        "Double-click to zoom back out": pgettext("chart", "Double-click to zoom back out"),
        "Double-click on legend to isolate one trace": pgettext("chart", "Double-click to show one series only"),
        "Preparing image - this may take a few seconds": pgettext("chart", "Making the image…"),
        "Image download succeeded": pgettext("chart", "The image is ready"),
        "Sorry, there was a problem downloading your image!": pgettext("chart", "The image could not be made"),
    }
    return {
        "locale": "fireweb",
        "locales": {"fireweb": {"dictionary": dictionary}},
        "modeBarButtons": [["zoom2d", "pan2d", "resetScale2d", "toImage"]],
        "toImageButtonOptions": {"filename": pgettext("chart", "chart"), "scale": 2},
        "showSendToCloud": False,
        "displaylogo": False,
        "doubleClick": "reset",
        "typesetMath": False,
        "responsive": True,
    }


@register.filter
def subscripts(text: str, powers: bool = False) -> SafeString:
    return _marked(pieces(text, powers))


@register.filter
def symbols(text: str) -> SafeString:
    return _marked(prose_pieces(text))


def _marked(found: Iterable[tuple[str, str]]) -> SafeString:
    return mark_safe("".join(f"<{tag}>{escape(piece)}</{tag}>" if tag else escape(piece) for piece, tag in found))
