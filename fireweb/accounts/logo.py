"""An organisation's logo."""

from ..images import encoded_anew

MAX_BYTES = 5_000_000
MAX_PIXELS = 25_000_000
LONGEST_SIDE = 1200
MAX_KEPT_BYTES = 300_000  # it travels with every revision, and is loaded with the organisation


def read_logo(content: bytes) -> str:
    """A data: address. Raises ValueError with a message for the user."""
    return encoded_anew(content, MAX_BYTES, MAX_PIXELS, LONGEST_SIDE, MAX_KEPT_BYTES, quality=90)[0]
