"""Finds the indices and powers in the plain text of a derivation."""

import re
from collections.abc import Iterator

_WORD = r"[^\W_²³¹⁰-⁹]+"  # a power that follows is not part of it
# q_f,d and Q*_H are symbols of one or two letters with an index. Longer words stay as they are.
_INDEX = rf"(?<![^\W\d])(?P<symbol>[^\W\d]{{1,2}}\*?)_(?P<sub>{_WORD}(?:,{_WORD})*)"
# Only where its end is beyond doubt: one number, one letter, or brackets with none inside.
_POWER = r"\^(?:(?P<sup>\d+(?:[.,]\d+)?(?![.,]?\w)|[a-z](?!\w))|\((?P<group>[^()_^]+)\))"


def pieces(text: str, powers: bool = False) -> Iterator[tuple[str, str]]:
    """Each with its place: "" on the line, "sub" or "sup"."""
    end = 0
    for found in re.finditer(f"{_INDEX}|{_POWER}" if powers else _INDEX, text):
        yield text[end : found.start()] + (found["symbol"] or ""), ""
        yield (found["sub"], "sub") if found["sub"] else (found["sup"] or found["group"], "sup")
        end = found.end()
    yield text[end:], ""
