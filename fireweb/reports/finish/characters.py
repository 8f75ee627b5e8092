"""Pasted text can hold characters that XML refuses and that an archive cannot interpret."""

import re

_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")
_MEANINGLESS = re.compile("[\ud800-\uf8ff\ufffe\uffff]")  # halves of a pair, private use, and non-characters


def printable(text: str) -> str:
    """A control character becomes a space, so that it never joins two numbers."""
    return _MEANINGLESS.sub("\N{REPLACEMENT CHARACTER}", _CONTROLS.sub(" ", text))
