"""Uploaded images. What is kept is encoded anew, on white like the paper, so it holds pixels and nothing else."""

import base64
import io
import struct

from PIL import Image, ImageOps

from calculations.engine.i18n import number

from .catalogues import gettext as _


def encoded_anew(
    content: bytes, max_bytes: int, max_pixels: int, longest_side: int, max_kept_bytes: int, quality: int = 85
) -> tuple[str, float]:
    """A data: address, and the height over the width. Raises ValueError with a message for the user."""
    if len(content) > max_bytes:
        raise ValueError(_("The file is larger than %(size)s MB.") % {"size": max_bytes // 1_000_000})
    image, kind = _opened(content, max_pixels)
    aspect = image.height / image.width
    image.thumbnail((longest_side, longest_side))
    while True:
        file = io.BytesIO()
        image.save(file, kind, quality=quality)
        if file.tell() <= max_kept_bytes:
            return f"data:image/{kind};base64,{base64.b64encode(file.getvalue()).decode()}", aspect
        if kind == "jpeg":
            image.thumbnail((max(image.size) * 3 // 4,) * 2)
        kind = "jpeg"


def _opened(content: bytes, max_pixels: int) -> tuple[Image.Image, str]:
    too_large = _("The image has more than %(count)s million pixels.") % {"count": number(max_pixels / 1e6)}
    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as file:
            if file.width * file.height > max_pixels:
                raise Image.DecompressionBombError
            file.load()
            ImageOps.exif_transpose(file, in_place=True)
            # Sixteen bits of grey would be cut off at 255, which leaves a white page.
            upright = (file.point(lambda grey: grey / 257) if file.mode.startswith("I") else file).convert("RGBA")
            image = Image.new("RGB", upright.size, "white")
            image.paste(upright, mask=upright)
            return image, "png" if file.format == "PNG" else "jpeg"
    except Image.DecompressionBombError:
        raise ValueError(too_large) from None
    except (OSError, SyntaxError, ValueError, TypeError, struct.error):
        raise ValueError(_("This is not a PNG or JPEG image, or it is damaged.")) from None
