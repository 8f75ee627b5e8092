"""Logo and pictures as they are printed, and what is read aloud in place of a figure."""

import io
from base64 import b64encode
from typing import NamedTuple

from django.utils.translation import pgettext
from PIL import Image

from calculations.charts.background import read_image
from calculations.engine.presentation import Chart, Diagram, Drawing

LOGO_PT = (190.0, 64.0)
PICTURE_PT = (465.0, 400.0)
_PT_PER_PIXEL = 0.75  # a small image is not blown up beyond its size on a screen
_MOST_PIXELS_PER_PT = 300 / 72


class Printed(NamedTuple):
    content: bytes
    media_type: str
    width_pt: float
    height_pt: float

    @property
    def address(self) -> str:
        return f"data:{self.media_type};base64,{b64encode(self.content).decode()}"


def printed(address: str, room_pt: tuple[float, float]) -> Printed | None:
    """Upright, on white, in RGB as PDF/A asks, and without a camera's notes. None if it is no readable image."""
    try:
        image = read_image(address)
    except ValueError:
        return None
    scale = min(_PT_PER_PIXEL, room_pt[0] / image.width, room_pt[1] / image.height)
    width, height = image.width * scale, image.height * scale
    image.thumbnail((max(width * _MOST_PIXELS_PER_PT, 1), max(height * _MOST_PIXELS_PER_PT, 1)))
    paper, out = Image.new("RGB", image.size, "white"), io.BytesIO()
    paper.paste(image, mask=image)
    kind = "jpeg" if address.startswith("data:image/jpeg") else "png"
    paper.save(out, kind, quality=90)
    return Printed(out.getvalue(), f"image/{kind}", width, height)


def unreadable() -> str:
    return pgettext("finish", "The image could not be read and is left out.")


def logo_alt(organisation: str) -> str:
    return pgettext("finish", "Logo {organisation}").format(organisation=organisation).strip()


def picture_alt(caption: str) -> str:
    return caption or pgettext("finish", "Image without a caption")


def figure_alt(figure: Chart | Drawing | Diagram) -> str:
    """Its caption, and the names of what it shows."""
    axes = []
    if isinstance(figure, Chart):
        names, axes = [series.name for series in figure.series], [figure.x.label, figure.y.label]
    elif isinstance(figure, Drawing):
        names = [shape.label for shape in figure.shapes]
    elif figure.is_map:
        names = [outline.name for outline in figure.outlines]
    else:
        names = [label.text for label in figure.labels if label.bold]
    lists = ((pgettext("finish", "Axes: {names}."), axes), (pgettext("finish", "Shows: {names}."), names))
    told = [text.format(names=_first(words)) for text, words in lists if any(words)]
    return " ".join([f"{figure.caption.removesuffix('.')}.", *told])


def _first(words: list[str], most: int = 12) -> str:
    distinct = list(dict.fromkeys(filter(None, words)))
    return "; ".join(distinct[:most] + ["…"] * (len(distinct) > most))
