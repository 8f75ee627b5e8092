"""An organisation's logo. It is encoded anew, on white like the paper, so it holds pixels and nothing else."""

import base64
import io

from django.utils.translation import gettext as _
from PIL import Image, ImageOps

MAX_BYTES = 5_000_000
MAX_PIXELS = 25_000_000
LONGEST_SIDE = 1200
MAX_KEPT_BYTES = 300_000  # it travels with every revision, and is loaded with the organisation


def read_logo(content: bytes) -> str:
    """A data: address. Raises ValueError with a message for the user."""
    if len(content) > MAX_BYTES:
        raise ValueError(_("The file is larger than %(size)s MB.") % {"size": MAX_BYTES // 1_000_000})
    image, kind = _opened(content)
    while True:
        file = io.BytesIO()
        image.save(file, kind, quality=90)
        if file.tell() <= MAX_KEPT_BYTES:
            return f"data:image/{kind};base64,{base64.b64encode(file.getvalue()).decode()}"
        if kind == "jpeg":
            image.thumbnail((max(image.size) * 3 // 4,) * 2)
        kind = "jpeg"


def _opened(content: bytes) -> tuple[Image.Image, str]:
    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as file:
            if file.width * file.height > MAX_PIXELS:
                raise Image.DecompressionBombError
            upright = ImageOps.exif_transpose(file)
            if upright.mode == "I;16":  # converting would clip its greys to white
                upright = upright.point(lambda value: value / 257)
            upright = upright.convert("RGBA")
            upright.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
            image = Image.new("RGB", upright.size, "white")
            image.paste(upright, mask=upright)
            return image, "png" if file.format == "PNG" else "jpeg"
    except Image.DecompressionBombError:
        text = _("The image has more than %(count)s million pixels.")
        raise ValueError(text % {"count": MAX_PIXELS // 1_000_000}) from None
    except (OSError, SyntaxError, ValueError):
        raise ValueError(_("This is not a PNG or JPEG image, or it is damaged.")) from None
