"""The images of a project: its background map, and the advisor's own in the report."""

import base64
import binascii

from ..images import encoded_anew

MAX_BYTES = 20_000_000
MAX_PIXELS = 50_000_000
LONGEST_SIDE = 3000
MAX_KEPT_BYTES = 2_000_000
_ADDRESSES = ("data:image/png;base64", "data:image/jpeg;base64")


def read_image(content: bytes) -> tuple[str, float]:
    """A data: address, and the height over the width. Raises ValueError with a message for the user."""
    return encoded_anew(content, MAX_BYTES, MAX_PIXELS, LONGEST_SIDE, MAX_KEPT_BYTES)


def read_address(address: str) -> tuple[str, float]:
    """As `read_image`, for the data: address in a project file."""
    start, _comma, text = address.partition(",")
    try:
        content = base64.b64decode(text, validate=True) if start in _ADDRESSES else b""
    except (binascii.Error, ValueError):
        content = b""
    return read_image(content)
