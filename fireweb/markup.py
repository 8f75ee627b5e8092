"""The Markdown of the advisor's own text. Typed HTML stays text, nothing is loaded, and no word is dropped."""

import re

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock, blockquote
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from .catalogues import gettext as _

MAX_LENGTH = 20_000
MAX_DEPTH = 6  # of lists and quotations, and of emphasis; the reader itself drops what lies deeper than 20 tags
MAX_COLUMNS = 10
_NESTING = ("bullet_list", "ordered_list", "blockquote", "em", "strong")
_CELL_BORDER = re.compile(r"(?<!\\)\|")
_GREATER_THAN = re.compile(r">\s*=?\s*\d+(?!\d|[.)]\s)")


class _Reader(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        return url.lower().startswith(("https://", "http://", "mailto:"))


def _times(state: StateInline, silent: bool) -> bool:
    """2*3*4 is a product, where emphasis would print 234."""
    before, star, after = (state.src[at : at + 1] for at in (state.pos - 1, state.pos, state.pos + 1))
    if star != "*" or not (before.isalnum() and after.isalnum()):
        return False
    state.pending += "" if silent else star
    state.pos += 1
    return True


def _quotation(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """A line that starts with > 500 °C keeps its sign."""
    at = state.bMarks[start] + state.tShift[start]
    return not _GREATER_THAN.match(state.src, at, state.eMarks[start]) and blockquote(state, start, end, silent)


# Without "reference", a line such as [1]: https://… is printed rather than swallowed.
READER = _Reader("commonmark", {"html": False, "breaks": True}).enable("table").disable(["image", "reference"])
READER.inline.ruler.before("emphasis", "times", _times)
READER.block.ruler.at("blockquote", _quotation, {"alt": ["paragraph", "reference", "blockquote", "list"]})


def fault(text: str) -> str:
    """Why the text cannot be printed whole, or ""."""
    if len(text) > MAX_LENGTH:
        message = _("This text has %(length)s characters, and may have %(most)s. Split it in two.")
        return message % {"length": len(text), "most": MAX_LENGTH}
    tokens = READER.parse(text)
    if any(_depth(each) > MAX_DEPTH for each in (tokens, *(token.children or [] for token in tokens))):
        return _("Lists, quotations and emphasis may be nested at most %(most)s deep.") % {"most": MAX_DEPTH}
    return _table_fault(tokens, re.split(r"\r\n?|\n", text))


def _depth(tokens: list[Token]) -> int:
    depth = deepest = 0
    for token in tokens:
        depth += token.nesting if token.type.rpartition("_")[0] in _NESTING else 0
        deepest = max(deepest, depth)
    return deepest


def _table_fault(tokens: list[Token], lines: list[str]) -> str:
    columns = 0
    for token in tokens:
        columns = 0 if token.type == "table_open" else columns + (token.type == "th_open")
        if columns > MAX_COLUMNS:
            return _("A table may have at most %(most)s columns.") % {"most": MAX_COLUMNS}
        if token.type == "tr_open" and token.map and columns:
            cells = _CELL_BORDER.split(lines[token.map[0]].lstrip("> \t").removeprefix("|"))
            if "".join(cells[columns:]).strip():
                return _("Line %(line)s has more cells than the head of its table.") % {"line": token.map[0] + 1}
    return ""
