"""The background image of a project. What is kept is always encoded anew, so it holds pixels and nothing else."""

import base64
import binascii
import io
import struct

from PIL import Image, ImageOps

from calculations.engine.i18n import number

from ..catalogues import gettext as _

MAX_BYTES = 20_000_000
MAX_PIXELS = 50_000_000
LONGEST_SIDE = 3000
MAX_KEPT_BYTES = 2_000_000
_ADDRESSES = ("data:image/png;base64", "data:image/jpeg;base64")


def read_image(content: bytes) -> tuple[str, float]:
    """A data: address, and the height over the width. Raises ValueError with a message for the user."""
    if len(content) > MAX_BYTES:
        raise ValueError(_("The file is larger than %(size)s MB.") % {"size": MAX_BYTES // 1_000_000})
    image, kind = _opened(content)
    aspect = image.height / image.width
    image.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    while len(kept := _encoded(image, kind)) > MAX_KEPT_BYTES:
        if kind == "jpeg":
            image.thumbnail((max(image.size) * 3 // 4,) * 2)
        kind = "jpeg"
    return f"data:image/{kind};base64,{base64.b64encode(kept).decode()}", aspect


def read_address(address: str) -> tuple[str, float]:
    """As `read_image`, for the data: address in a project file."""
    start, _comma, text = address.partition(",")
    try:
        content = base64.b64decode(text, validate=True) if start in _ADDRESSES else b""
    except (binascii.Error, ValueError):
        content = b""
    return read_image(content)


def _opened(content: bytes) -> tuple[Image.Image, str]:
    too_large = _("The image has more than %(count)s million pixels.") % {"count": number(MAX_PIXELS / 1e6)}
    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as file:
            if file.width * file.height > MAX_PIXELS:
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


def _encoded(image: Image.Image, kind: str) -> bytes:
    file = io.BytesIO()
    image.save(file, kind, quality=85)
    return file.getvalue()
