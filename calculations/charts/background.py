"""The part of a project's background image that a map shows."""

import io
from base64 import b64decode, b64encode

from PIL import Image, ImageOps

from ..engine.building import Background

_ADDRESSES = ("data:image/png;base64,", "data:image/jpeg;base64,")
_MOST_PIXELS = 60_000_000  # a small file can unpack to more than memory holds
_LONGEST_SIDE = 1500  # over 200 dots per inch on the page
_FADE = 0.3  # towards white, so that the lines on it stand out

Extent = tuple[float, float, float, float]  # left, bottom, right and top, in RD metres


def cut_out(background: Background, frame: Extent) -> tuple[str, Extent] | None:
    """A data address with the extent that it covers, or None if the image lies outside the frame.

    Only pixels that were decoded here reach a page or PDF. Raises ValueError if there are none.
    """
    west, north = background.left_m, background.bottom_m + background.height_m
    left, bottom = max(frame[0], west), max(frame[1], background.bottom_m)
    right, top = min(frame[2], west + background.width_m), min(frame[3], north)
    if left >= right or bottom >= top:
        return None
    image = read_image(background.image)
    across, down = image.width / background.width_m, image.height / background.height_m
    box = (
        (left - west) * across,
        (north - top) * down,
        min((right - west) * across, image.width),
        min((north - bottom) * down, image.height),
    )
    width, height = box[2] - box[0], box[3] - box[1]
    longest = max(width, height)
    factor = min(max(longest, _LONGEST_SIDE / 3), _LONGEST_SIDE) / longest
    part = image.resize((max(round(width * factor), 1), max(round(height * factor), 1)), box=box)
    paper = Image.new("RGBA", part.size, "white")
    out = io.BytesIO()
    Image.blend(Image.alpha_composite(paper, part), paper, _FADE).convert("RGB").save(out, "JPEG", quality=85)
    return _ADDRESSES[1] + b64encode(out.getvalue()).decode(), (left, bottom, right, top)


def read_image(address: str) -> Image.Image:
    """Upright, as RGBA. Raises ValueError."""
    if not address.startswith(_ADDRESSES):
        raise ValueError("Not the data address of a PNG or JPEG")
    try:
        image = Image.open(io.BytesIO(b64decode(address.partition(",")[2])), formats=("PNG", "JPEG"))
        if image.width * image.height > _MOST_PIXELS:
            raise ValueError("Too many pixels")
        # The user placed it as the browser showed it, which is turned as the camera noted.
        return ImageOps.exif_transpose(image).convert("RGBA")
    except (OSError, SyntaxError, Image.DecompressionBombError) as error:
        raise ValueError("Not a readable image") from error
