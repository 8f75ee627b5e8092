"""Finds the indices and powers in plain text."""

import re
from collections.abc import Iterator

_WORD = r"[^\W_²³¹⁰-⁹]+"  # a power that follows is not part of it
# q_f,d and Q*_H are symbols of one or two letters with an index. Longer words stay as they are.
_INDEX = rf"(?<![^\W\d])(?P<symbol>RHR|[^\W\d]{{1,2}}\*?)_(?P<sub>{_WORD}(?:,{_WORD})*)"
# Only where its end is beyond doubt: one number, one letter, or brackets with none inside.
_POWER = r"\^(?:(?P<sup>\d+(?:[.,]\d+)?(?![.,]?\w)|[a-z](?!\w))|\((?P<group>[^()_^]+)\))"
# Sentences and tables also hold names that users typed, such as BC_01, so there only the methods' own symbols count.
_SYMBOLS = "G_k H_u Q_c Q_k RHR_f k_b p_1 p_fi p_t q_f,d q_t,d t_lim z_0 γ_G γ_Q γ_qf γ_r"
_KNOWN = rf"(?<!\w)(?=(?:{_SYMBOLS.replace(' ', '|')})(?!,?\w))(?P<symbol>[^_]+)_(?P<sub>\w+(?:,\w+)*)"


def pieces(text: str, powers: bool = False) -> Iterator[tuple[str, str]]:
    """Of a derivation. Each with its place: "" on the line, "sub" or "sup"."""
    return _split(text, f"{_INDEX}|{_POWER}" if powers else _INDEX)


def prose_pieces(text: str) -> Iterator[tuple[str, str]]:
    """As `pieces`, of a sentence or a cell."""
    return _split(text, _KNOWN) if "_" in text else iter([(text, "")])


def _split(text: str, pattern: str) -> Iterator[tuple[str, str]]:
    end = 0
    for found in re.finditer(pattern, text):
        yield text[end : found.start()] + (found["symbol"] or ""), ""
        yield (found["sub"], "sub") if found["sub"] else (found["sup"] or found["group"], "sup")
        end = found.end()
    yield text[end:], ""
