"""WordprocessingML as text, which is many times faster than python-docx's objects on long tables.

An argument named `text` is escaped here, and nowhere else; `content` and `more` are XML.
"""

import re
from collections.abc import Iterable
from xml.sax.saxutils import escape, quoteattr

from calculations.charts.formulas import prose_pieces

from ..finish.characters import printable

TAB = "<w:r><w:tab/></w:r>"
KEEP_WITH_NEXT = "<w:keepNext/>"
NEW_PAGE = "<w:pageBreakBefore/>"
GAP = '<w:p><w:pPr><w:pStyle w:val="Gap"/></w:pPr></w:p>'  # after a table: Word joins two that touch
_PLACES = {"": "", "sub": '<w:vertAlign w:val="subscript"/>', "sup": '<w:vertAlign w:val="superscript"/>'}
_BREAKS = {"\n": "<w:br/>", "\t": "<w:tab/>"}


def twips(points: float) -> int:
    return round(points * 20)


def quoted(text: str) -> str:
    """As an attribute's value, with its quotes."""
    return quoteattr(printable(text))


def run(text: str, style: str = "", more: str = "") -> str:
    pieces = filter(None, re.split("([\n\t])", re.sub("\r\n?", "\n", printable(text))))
    content = "".join(_BREAKS.get(piece) or f'<w:t xml:space="preserve">{escape(piece)}</w:t>' for piece in pieces)
    look = (f'<w:rStyle w:val="{style}"/>' if style else "") + more
    return f"<w:r>{look and f'<w:rPr>{look}</w:rPr>'}{content}</w:r>" if content else ""


def runs(pieces: Iterable[tuple[str, str]], style: str = "", more: str = "") -> str:
    """Texts on the line, below it and above it."""
    return "".join(run(text, style, more + _PLACES[place]) for text, place in pieces)


def prose(text: str, style: str = "", more: str = "") -> str:
    """As `run`, for generated text, in which symbols get their index."""
    return runs(prose_pieces(text), style, more)


def paragraph(content: str, style: str = "BodyText", more: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{more}</w:pPr>{content}</w:p>'


def field_start(code: str, style: str = "") -> str:
    """`code` is always ours, never a user's text."""
    look = f'<w:rPr><w:rStyle w:val="{style}"/></w:rPr>' if style else ""
    instruction = f'<w:r>{look}<w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
    return _field_mark("begin") + instruction + _field_mark("separate")


def field_end() -> str:
    return _field_mark("end")


def field(code: str, content: str = "", style: str = "") -> str:
    """`content` shows until Word has worked the field out."""
    return field_start(code, style) + content + field_end()


def shading(colour: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{colour.lstrip("#")}"/>'


def ink(colour: str) -> str:
    return f'<w:color w:val="{colour.lstrip("#")}"/>'


def border(side: str, points: float, colour: str, space: int = 0) -> str:
    return f'<w:{side} w:val="single" w:sz="{round(points * 8)}" w:space="{space}" w:color="{colour.lstrip("#")}"/>'


def _field_mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'
