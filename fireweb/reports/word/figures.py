"""Charts, drawings, maps and trees as PNG: every version of Word shows that alike, without our font."""

import io

import resvg_py
from PIL import Image

from calculations.charts.drawing import drawing_svg
from calculations.charts.maps import map_svg
from calculations.charts.style import FONT, WIDTH_PT, font_file, spare_font_file
from calculations.charts.tree import tree_svgs
from calculations.engine.building import Background
from calculations.engine.presentation import Chart, Diagram, Drawing

from ..finish.characters import printable
from ..finish.images import Printed

DPI = 240
_TALLEST_PT = 640  # Word cuts off what is taller than the page


def strips(figure: Chart | Drawing | Diagram, background: Background | None) -> list[Printed]:
    """To be stacked. Only a tall tree has more than one."""
    from calculations.charts.paper import chart_png  # late: matplotlib takes a second to load

    if isinstance(figure, Chart):
        return [_sized(chart_png(figure, DPI))]
    if isinstance(figure, Drawing):
        return [_rendered(drawing_svg(figure))]
    return [_rendered(svg) for svg in ([map_svg(figure, background)] if figure.is_map else tree_svgs(figure))]


def _rendered(svg: str) -> Printed:
    png = resvg_py.svg_to_bytes(
        svg_string=printable(svg),
        width=WIDTH_PT * DPI // 72,
        dpi=72,
        background="#ffffff",
        skip_system_fonts=True,
        font_files=[str(file) for file in (font_file(), font_file("Semibold"), spare_font_file())],
        font_family=FONT,
    )
    return _sized(bytes(png))


def _sized(png: bytes) -> Printed:
    width, height = Image.open(io.BytesIO(png)).size
    scale = min(WIDTH_PT / width, _TALLEST_PT / height)
    return Printed(png, "image/png", width * scale, height * scale)
